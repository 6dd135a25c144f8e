//! A private, temporary Lake package in which Lean checks generated modules.

use std::fs;
use std::process::{Command, Output};
use std::time::Duration;

use super::log::{self, BuildFailure};
use super::messages::{self, Failure};
use super::module;
use crate::system::{FileContext, Scratch, atomic, process, visible_entries};
use crate::toolchain::{COMPILED, Library, ROOT, ToolchainError, sources};

/// The module that [`Workspace::build`] compiles.
pub const MODULE: &str = "Trace";

/// The text of that module, and of the modules that come before it, each without its header.
pub struct Source {
    pub imported: Vec<String>,
    pub body: String,
}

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

/// The outer error is trouble with the machine. The inner one is a fact about the proof.
pub type Checked<T, E = Failure> = Result<Result<T, E>, ToolchainError>;

pub struct Workspace<'a> {
    library: &'a Library,
    limits: Limits,
    folder: Scratch,
}

impl<'a> Workspace<'a> {
    pub fn new(library: &'a Library, limits: Limits) -> Result<Self, ToolchainError> {
        // Lake puts this folder into LEAN_PATH, where a colon would split it.
        let has_colon = std::env::temp_dir().to_string_lossy().contains(':');
        let folder = if has_colon { Scratch::within("/tmp".as_ref()) } else { Scratch::new() }?;
        let workspace = Self { library, limits, folder };
        workspace.write(sources::LAKEFILE, &module::lakefile(&workspace.options()))?;
        workspace.write(sources::TOOLCHAIN_FILE, sources::toolchain())?;

        // Lake would write into a package that this one required, and the cache may be read-only.
        let compiled = workspace.folder.path().join(COMPILED);
        fs::create_dir_all(&compiled).or_cannot("create", &compiled)?;
        for module in visible_entries(&library.folder.join(COMPILED))? {
            let link = compiled.join(module.file_name().expect("an entry has a name"));
            std::os::unix::fs::symlink(module, &link).or_cannot("create", &link)?;
        }
        Ok(workspace)
    }

    /// Runs Lean on a file, and gives what it printed, or `None` if it ran out of time.
    pub fn run(&self, source: &str, options: &[&str]) -> Result<Option<Output>, ToolchainError> {
        const FILE: &str = "Proof.lean";
        self.write(FILE, source)?;
        let mut lake = self.library.toolchain.lake();
        self.wait_for(
            lake.args(["--quiet", "env", "lean"]).args(self.options()).args(options).arg(FILE),
        )
    }

    pub(super) fn build(&self, source: &Source) -> Checked<(), BuildFailure> {
        let folder = self.folder.path().join(MODULE);
        fs::create_dir_all(&folder).or_cannot("create", &folder)?;
        let mut import = ROOT.to_owned();
        for (position, terms) in source.imported.iter().enumerate() {
            let text = module::header(&import) + terms;
            self.write(&format!("{MODULE}/Terms{position}.lean"), &text)?;
            import = format!("{MODULE}.Terms{position}");
        }
        self.write(&format!("{MODULE}.lean"), &(module::header(&import) + &source.body))?;
        let mut lake = self.library.toolchain.lake();
        Ok(match self.wait_for(lake.args(["build", "--quiet", "--no-ansi", MODULE]))? {
            None => Err(BuildFailure::Whole(Failure::TimedOut)),
            Some(output) if output.status.success() => Ok(()),
            Some(output) => Err(log::read(&output, MODULE)),
        })
    }

    /// Asks Lean itself what Lake built, and gives its answers.
    pub(super) fn audit(&self, questions: &str) -> Checked<Vec<String>> {
        let output = self.run(&(module::header(MODULE) + questions), &["--json"])?;
        Ok(messages::clean(output).map(|output| messages::information(&output)))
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

    fn write(&self, file: &str, text: &str) -> Result<(), ToolchainError> {
        Ok(atomic::write(&self.folder.path().join(file), text.as_bytes())?)
    }

    fn wait_for(&self, command: &mut Command) -> Result<Option<Output>, ToolchainError> {
        process::run(command.current_dir(self.folder.path()), self.limits.time)
            .map_err(ToolchainError::Start)
    }
}
