//! Has Lean check the steps between snapshots.

mod cache;
mod grind;
mod host;
mod lake;
mod library;
mod messages;
mod module;
mod sources;
mod steps;
mod term;
#[cfg(test)]
mod tests;
mod toolchain;
mod wheel;
mod workspace;

pub use cache::cache_folder;
pub use library::Library;
pub use messages::Failure;
pub use steps::{Checker, Tactic};
pub use toolchain::{Choice, Identity, Toolchain};
pub use workspace::{Limits, Workspace};

use crate::system::FileError;

/// Tells the user of slow work, and of choices made for them.
pub type Notify<'a> = &'a (dyn Fn(&str) + Sync);

/// Why there is no Lean to ask. Each message ends with the remedy.
#[derive(Debug, thiserror::Error)]
pub enum ToolchainError {
    #[error("{0}. Set MUSKV_CACHE, and TMPDIR, to writable folders with free space")]
    File(#[from] FileError),
    #[error("there is no folder for the cache. Set MUSKV_CACHE or HOME")]
    NoCache,
    #[error("--tactic grind needs Lean's core library, which the wheel lacks, and there is {0}")]
    NoGrind(Box<ToolchainError>),
    #[error("no official Lean: {0}\n{remedy}", remedy = lake::remedy())]
    NoOfficial(String),
    #[error("cannot install Lean: {0}\n{wheel}\n{lake}", lake = lake::remedy(), wheel = wheel::REMEDY)]
    Install(String),
    #[error(
        "Lean cannot build muskv's library:\n{0}\nCheck that the cache's disk has space, and see `muskv doctor`"
    )]
    Build(String),
    #[error("cannot start Lean: {0}. See `muskv doctor`")]
    Start(std::io::Error),
}
