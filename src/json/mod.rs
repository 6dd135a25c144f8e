//! The JSON that Skia's `skp_parser` prints.
//!
//! [`read`] and [`write`] go between it and the model. [`dump`] prints an `.skp` as JSON, and
//! [`rebuild`] makes an `.skp` from JSON so that Skia can draw it.

mod command;
mod digest;
mod dump;
mod error;
mod flattenable;
mod geometry;
mod keys;
mod names;
mod number;
mod paint;
mod path;
mod print;
mod read;
mod rebuild;
mod repair;
mod resources;
mod text;
mod value;
mod write;

pub use dump::dump;
pub use error::JsonError;
pub use read::read;
pub use rebuild::{RebuildError, rebuild};
pub use repair::start;
pub use resources::JsonResources;
pub use write::write;
