//! A private, temporary Lake package in which Lean checks generated modules.

use std::fs;
use std::process::{Command, Output};
use std::time::Duration;

use super::{COMPILED, Error, Lean, library, sources};
use crate::system::{FileContext, Scratch, process};
use crate::text::{self, ROOT};

/// The module that holds the goals.
pub const MODULE: &str = "Trace";

/// A folder with less room than this is full.
const ROOM_BYTES: usize = 64 << 10;

/// What one run of Lean may use.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub time: Duration,
    pub megabytes: u32,
    pub threads: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { time: Duration::from_secs(600), megabytes: 8192, threads: 1 }
    }
}

pub struct Workspace<'a> {
    lean: &'a Lean,
    limits: Limits,
    folder: Scratch,
}

impl<'a> Workspace<'a> {
    pub fn new(lean: &'a Lean, limits: Limits) -> Result<Self, Error> {
        // Lake puts this folder into LEAN_PATH, where a colon would split it.
        let has_colon = std::env::temp_dir().to_string_lossy().contains(':');
        let folder = if has_colon { Scratch::within("/tmp".as_ref()) } else { Scratch::new() }?;
        let workspace = Self { lean, limits, folder };
        workspace.write(sources::LAKEFILE, &text::lakefile(&workspace.options()))?;
        workspace.write(sources::TOOLCHAIN_FILE, sources::toolchain())?;

        // Lake would write into a package that this one required, and the cache may be read-only.
        let compiled = workspace.folder.path().join(COMPILED);
        fs::create_dir_all(&compiled).or_cannot("create", &compiled)?;
        let library = lean.folder.join(COMPILED);
        for module in library.read_dir().or_cannot("read", &library)? {
            let module = module.or_cannot("read", &library)?;
            let link = compiled.join(module.file_name());
            std::os::unix::fs::symlink(module.path(), &link).or_cannot("create", &link)?;
        }
        Ok(workspace)
    }

    /// Runs Lean on a file, and gives what it printed, or `None` if it ran out of time.
    pub fn run(&self, source: &str, options: &[&str]) -> Result<Option<Output>, Error> {
        const FILE: &str = "Proof.lean";
        self.write(FILE, source)?;
        let mut lake = self.lean.lake.command();
        self.wait_for(
            lake.args(["--quiet", "env", "lean"]).args(self.options()).args(options).arg(FILE),
        )
    }

    /// Runs `lake build` on a module and those before it, which lack their headers. Gives the same.
    pub(crate) fn build(&self, imported: &[String], body: &str) -> Result<Option<Output>, Error> {
        let mut import = ROOT.to_owned();
        for (position, terms) in imported.iter().enumerate() {
            self.write(
                &format!("{MODULE}/Terms{position}.lean"),
                &(text::header(&import) + terms),
            )?;
            import = format!("{MODULE}.Terms{position}");
        }
        self.write(&format!("{MODULE}.lean"), &(text::header(&import) + body))?;
        self.wait_for(self.lean.lake.command().args(["build", "--quiet", "--no-ansi", MODULE]))
    }

    fn options(&self) -> Vec<String> {
        vec![
            "--error=hasSorry".to_owned(),
            // One trace's errors must not keep Lean from reading the next trace.
            "-DmaxErrors=0".to_owned(),
            format!("-DElab.async={}", self.limits.threads > 1),
            format!("--memory={}", self.limits.megabytes),
            format!("--threads={}", self.limits.threads),
        ]
    }

    fn write(&self, file: &str, text: &str) -> Result<(), Error> {
        library::write(&self.folder.path().join(file), text)
    }

    fn wait_for(&self, command: &mut Command) -> Result<Option<Output>, Error> {
        let folder = self.folder.path();
        let output =
            process::run(command.current_dir(folder), self.limits.time).map_err(Error::Start)?;
        if output.as_ref().is_some_and(|output| !output.status.success()) {
            // A full disk says nothing about a proof. Lean has many ways to report one, so try it.
            self.write("room", &" ".repeat(ROOM_BYTES))?;
        }
        Ok(output)
    }
}
