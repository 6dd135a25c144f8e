//! Reads the JSON that Skia's `skp_parser` prints.

mod content;
pub mod digest;
pub mod error;
pub mod flattenable;
pub mod geometry;
pub mod keys;
pub mod names;
pub mod paint;
pub mod path;
mod read;
mod repair;
mod resources;
pub mod text;
pub mod value;

pub use content::Content;
pub use error::JsonError;
pub use read::{has_commands, read};
pub use repair::{WARNINGS, start};
pub use resources::JsonResources;
