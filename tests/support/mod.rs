//! What the integration tests share: running the binary, and finding their input.

// Each test binary uses a part of this.
#![allow(dead_code)]

#[cfg(feature = "skia")]
pub mod canvaskit;
#[cfg(feature = "skia")]
pub mod judge;
pub mod listing;
pub mod machine;
#[cfg(feature = "skia")]
pub mod pixels;
pub mod server;
pub mod traces;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The binary, with none of the environment that would change what it prints.
pub fn muskv(subcommand: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_muskv"));
    command.arg(subcommand).env_remove("GITHUB_ACTIONS").env_remove("CLICOLOR_FORCE");
    command
}

/// `run("prove", &[&folder, &"--json"])`
pub fn run(subcommand: &str, arguments: &[&dyn AsRef<OsStr>]) -> Finished {
    muskv(subcommand).args(arguments).finish()
}

/// `muskv prove` with Lean as the only judge of a proof, so that Skia hides no fault of the model.
pub fn prove_by_lean(arguments: &[&dyn AsRef<OsStr>]) -> Finished {
    muskv("prove").arg("--no-pixels").args(arguments).finish()
}

pub trait Finish {
    fn finish(&mut self) -> Finished;
}

impl Finish for Command {
    fn finish(&mut self) -> Finished {
        self.output().expect("the command starts").into()
    }
}

#[derive(Debug)]
pub struct Finished {
    /// `None` after a signal.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<std::process::Output> for Finished {
    fn from(output: std::process::Output) -> Self {
        Self {
            status: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }
}

impl Finished {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "\n{}\n{}", self.stdout, self.stderr);
        self
    }

    /// Asserts that standard output or standard error contains `text`.
    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        let said = self.stdout.contains(text) || self.stderr.contains(text);
        assert!(said, "no {text:?} in:\n{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|error| panic!("{error} in:\n{}\n{}", self.stdout, self.stderr))
    }
}

/// A path in this repository.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A path in the corpus. Tests that call this are `#[ignore = "needs the corpus"]`.
pub fn corpus(path: &str) -> PathBuf {
    let root = std::env::var_os("MUSKV_CORPUS").expect("MUSKV_CORPUS names the corpus folder");
    let path = Path::new(&root).join(path);
    assert!(path.exists(), "the corpus has no {}", path.display());
    path
}

/// The entries of a folder, sorted.
pub fn entries(folder: &Path) -> Vec<PathBuf> {
    let listing = folder.read_dir().unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    let mut entries: Vec<PathBuf> = listing.map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    entries
}
