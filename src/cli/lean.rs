//! `muskv lean`

use std::path::PathBuf;
use std::time::Duration;

use muskv_judge::lean::{Limits, Workspace};

use super::options::LeanOptions;
use super::{Outcome, Status, terminal};
use crate::system::FileContext;
use crate::toolchain::{Library, ToolchainError};

/// Run Lean on a file that imports muskv's library
///
/// This prints what Lean prints, and gives no verdict. A Lean file can run any code, so use it
/// only on files that you trust.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  muskv lean traces/site/Proof.lean")]
pub struct Arguments {
    /// A file that imports `Muskia`, or another of the library's modules
    file: PathBuf,
    #[command(flatten)]
    toolchain: LeanOptions,
}

pub fn run(arguments: Arguments) -> Outcome {
    let source = std::fs::read_to_string(&arguments.file).or_cannot("read", &arguments.file)?;
    let notify = |text: &str| terminal::note(text);
    let library = Library::for_file(arguments.toolchain.lean, &source, &notify)?;
    let limits = Limits { time: Duration::MAX, ..Limits::default() };
    let output = Workspace::new(&library.lean, limits).and_then(|it| it.run(&source, &[]));
    let output = output.map_err(ToolchainError::from)?.ok_or("Lean did not finish")?;
    terminal::print([output.stdout, output.stderr].concat())?;
    Ok(if output.status.success() { Status::Success } else { Status::Unproved })
}
