//! Writes Skia's binary picture format.

mod downgrade;
mod edits;
mod layout;
pub mod output;
mod pages;
pub mod paint;
pub mod path;
pub mod record;
mod write;

pub use downgrade::{DowngradeError, RUNTIME_FILTER, downgrade};
pub use pages::Pages;
pub use write::write;
