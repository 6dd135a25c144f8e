//! A machine with a PATH of the test's choosing, and the real Lean to put on it.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use tempfile::{TempDir, tempdir};

use super::{muskv, run, traces};

/// The folder of the managed Lean in the user's cache. The first call installs it if need be.
pub fn managed_lean() -> &'static Path {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    FOLDER.get_or_init(|| {
        run("setup", &[&"--lean", &"managed"]).exits(0);
        let doctor = run("doctor", &[]).exits(0).stdout;
        let (_, section) = doctor.split_once("Managed Lean").unwrap();
        section.lines().find_map(|line| line.trim().strip_suffix("/bin/lake")).unwrap().into()
    })
}

pub struct Machine {
    home: TempDir,
}

impl Machine {
    /// With nothing on PATH.
    pub fn bare() -> Self {
        let home = tempdir().unwrap();
        fs::create_dir(home.path().join("bin")).unwrap();
        Self { home }
    }

    /// With a `lake` that runs `script`, and then the real one.
    pub fn with_lake(script: &str) -> Self {
        let machine = Self::bare();
        machine.program("lake", &format!("{script}\nexec \"$REAL_LEAN/bin/lake\" \"$@\""));
        machine
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    /// The script finds the managed Lean in `$REAL_LEAN`, and this machine's folder in `$MACHINE`.
    pub fn program(&self, name: &str, script: &str) {
        // Written by another process, since an open file that a parallel test inherits cannot be run.
        let (source, program) = (self.path("script"), self.path("bin").join(name));
        fs::write(&source, format!("#!/bin/sh\nPATH=/usr/bin:/bin\n{script}\n")).unwrap();
        assert!(Command::new("cp").args([&source, &program]).status().unwrap().success());
        fs::set_permissions(program, fs::Permissions::from_mode(0o755)).unwrap();
    }

    pub fn muskv(&self, subcommand: &str) -> Command {
        let mut command = muskv(subcommand);
        command.env("PATH", self.path("bin")).env("MACHINE", self.home.path());
        command.env("REAL_LEAN", managed_lean()).env_remove("MUSKV_LEAN");
        command
    }

    pub fn prove(&self, listings: &[&str]) -> Command {
        let mut prove = self.muskv("prove");
        prove.arg(traces::trace(self.path("trace"), listings)).arg("--json");
        prove
    }
}

#[track_caller]
pub fn eventually<T>(what: &str, mut poll: impl FnMut() -> Option<T>) -> T {
    let start = std::time::Instant::now();
    loop {
        if let Some(value) = poll() {
            return value;
        }
        assert!(start.elapsed().as_secs() < 300, "gave up waiting until {what}");
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
}
