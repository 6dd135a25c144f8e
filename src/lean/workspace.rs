//! A private temporary folder in which Lean checks generated modules.

use std::process::{Command, Output};
use std::time::Duration;

use super::library::{COMPILED, Library};
use super::messages::{self, Failure};
use super::module::{self, Claim, TERMS};
use super::{Toolchain, ToolchainError, host, sources};
use crate::system::{FileContext, Scratch, atomic, process};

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
pub type Checked<T> = Result<Result<T, Failure>, ToolchainError>;

pub struct Workspace<'a> {
    toolchain: &'a Toolchain,
    limits: Limits,
    folder: Scratch,
}

impl<'a> Workspace<'a> {
    pub fn new(library: &'a Library, limits: Limits) -> Result<Self, ToolchainError> {
        let workspace = Self { toolchain: &library.toolchain, limits, folder: Scratch::new()? };
        // The link keeps the cache's path, whatever is in it, out of LEAN_PATH and the lakefile.
        let link = workspace.folder.path().join("library");
        std::os::unix::fs::symlink(&library.folder, &link).or_cannot("create", &link)?;
        if let Toolchain::Official(_) = workspace.toolchain {
            workspace.write(sources::LAKEFILE, &module::lakefile(&workspace.options()))?;
            workspace.write(sources::TOOLCHAIN_FILE, sources::toolchain())?;
        }
        Ok(workspace)
    }

    /// Runs Lean on a file, and gives what it printed, or `None` if it ran out of time.
    pub fn run(&self, source: &str, options: &[&str]) -> Result<Option<Output>, ToolchainError> {
        const FILE: &str = "Proof.lean";
        self.write(FILE, source)?;
        self.wait_for(self.lean().args(options).arg(FILE))
    }

    /// Compiles a module whose name starts with `Trace.`, so that later ones can import it.
    pub(super) fn compile(&self, name: &str, source: &str) -> Checked<()> {
        let stem = sources::stem(name);
        let (file, compiled) = (format!("{stem}.lean"), format!("{stem}.olean"));
        self.write(&file, source)?;
        let Toolchain::Official(lake) = self.toolchain else {
            let output = self.wait_for(self.lean().args(["--json", "-o", &compiled, &file]))?;
            return Ok(messages::clean(output).map(drop));
        };
        Ok(match self.wait_for(lake.command().args(["build", &format!("+{name}")]))? {
            None => Err(Failure::TimedOut),
            Some(output) => match output.status.code() {
                Some(0) => Ok(()),
                Some(_) => Err(Failure::Rejected(messages::complaints(&output))),
                None => Err(Failure::Crashed(output.status.to_string())),
            },
        })
    }

    /// Checks that `parts` prove every claim, and gives the axioms of each.
    pub(super) fn prove(
        &self,
        imports: &[&str],
        parts: &[&str],
        claims: &[Claim],
    ) -> Checked<Vec<Vec<String>>> {
        let audit = module::audit(claims);
        let source = match self.toolchain {
            Toolchain::Wheel(_) => module::module(imports, &[parts, &[&audit]].concat()),
            // Lake builds the proof. Then Lean itself is asked what was built.
            Toolchain::Official(_) => {
                const MODULE: &str = "Trace.Steps";
                if let Err(failure) = self.compile(MODULE, &module::module(imports, parts))? {
                    return Ok(Err(failure));
                }
                module::module(&[MODULE], &[&audit])
            }
        };
        Ok(messages::clean(self.run(&source, &["--json"])?).and_then(|output| {
            claims.iter().map(|claim| messages::axioms(&output, &claim.audited())).collect()
        }))
    }

    /// Checks one step against the compiled module [`TERMS`].
    pub(super) fn prove_step(&self, proof: &str, claim: &Claim) -> Checked<Vec<String>> {
        Ok(self.prove(&[TERMS], &[proof], std::slice::from_ref(claim))?.map(|lists| lists.concat()))
    }

    fn options(&self) -> Vec<String> {
        vec![
            "--error=hasSorry".to_owned(),
            format!("--memory={}", self.limits.megabytes),
            format!("--threads={}", self.limits.threads),
        ]
    }

    fn lean(&self) -> Command {
        let mut command;
        match self.toolchain {
            Toolchain::Wheel(lean) => {
                command = host::command(lean);
                command.env("LEAN_PATH", format!("library/{COMPILED}:."));
            }
            Toolchain::Official(lake) => {
                command = lake.command();
                command.args(["env", "lean"]);
            }
        }
        command.args(self.options());
        command
    }

    fn write(&self, file: &str, text: &str) -> Result<(), ToolchainError> {
        Ok(atomic::write(&self.folder.path().join(file), text.as_bytes())?)
    }

    fn wait_for(&self, command: &mut Command) -> Result<Option<Output>, ToolchainError> {
        process::run(command.current_dir(self.folder.path()), self.limits.time)
            .map_err(ToolchainError::Start)
    }
}
