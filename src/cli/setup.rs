//! `muskv setup`

use super::options::LeanOptions;
use super::{Outcome, Status, terminal};
use crate::toolchain::{self, Library};

/// Find or install Lean, and build muskv's library into the cache
///
/// `prove` and `check` do this by themselves when they need to.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  muskv setup
  MUSKV_CACHE=/opt/muskv muskv setup --lean managed")]
pub struct Arguments {
    #[command(flatten)]
    toolchain: LeanOptions,
}

pub fn run(arguments: Arguments) -> Outcome {
    let notify = |text: &str| terminal::note(text);
    let lean = terminal::plain(Library::standard(arguments.toolchain.lean, &notify)?.toolchain);
    let cache = terminal::plain(toolchain::cache_folder()?.display());
    terminal::print(format!("{lean} is ready, with the library in {cache}\n"))?;
    Ok(Status::Success)
}
