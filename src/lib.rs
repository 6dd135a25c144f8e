//! Makes Skia pictures cheaper to draw, and proves in Lean that the image did not change.

#![warn(missing_docs)]

mod api;
mod cli;
mod explain;
mod file;
mod lean;
mod listing;
mod passes;
mod picture;
mod system;

pub use api::{Error, Picture};
#[doc(hidden)]
pub use cli::run as run_command_line;
pub use passes::Pass;
