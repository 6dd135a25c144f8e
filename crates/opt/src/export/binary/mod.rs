//! Writes Skia's binary picture format.

mod downgrade;
pub mod output;
pub mod paint;
pub mod path;
pub mod record;
mod write;

pub use downgrade::{DowngradeError, downgrade};
pub use write::write;
