//! Runs Lean, with the library that this crate holds the sources of.
//!
//! The caller says which `lake` to run, and in which folder the compiled library is kept.

mod lake;
mod library;
pub mod sources;
mod workspace;

pub use lake::Lake;
pub use library::Lean;
pub use workspace::{Limits, MODULE, Workspace};

/// Where Lake puts compiled modules.
const COMPILED: &str = ".lake/build/lib/lean";

/// Trouble with the machine, which says nothing about a proof.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    File(#[from] crate::system::FileError),
    #[error("cannot start Lean: {0}")]
    Start(std::io::Error),
    #[error("Lean cannot build the library:\n{0}")]
    Build(String),
}
