//! Temporary folders and child processes, handled so that an interrupted run leaves nothing behind.

mod cleanup;
mod error;
pub mod process;
mod scratch;

pub use error::{FileContext, FileError};
pub use scratch::{SCRATCH_PREFIX, Scratch};
