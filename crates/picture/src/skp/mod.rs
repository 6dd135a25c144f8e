//! Skia's binary picture format.
//!
//! Reading checks the commands and finds the entries of every table, but copies and decodes no
//! path, text, font, image or effect. Those stay in the file's bytes until something asks.

mod audit;
mod color_space;
pub mod container;
pub mod contents;
pub mod cursor;
mod digest;
pub mod effect;
mod error;
pub mod fields;
mod gradient;
mod image;
pub mod jumps;
pub mod kind;
pub mod op;
mod operands;
pub mod ops;
pub mod paint;
pub mod path;
mod region;
mod resources;
pub mod schema;
pub mod scope;
pub mod tables;
pub mod tag;
pub mod text;
pub mod typeface;
pub mod unknown;
pub mod version;
pub mod walk;

pub use cursor::{Cursor, Sampling};
pub use error::{Result, SkpError};
pub use resources::SkpResources;
pub use scope::MAX_FACTORIES;

use crate::picture::Picture;

/// Why decoding the same bytes a second time cannot fail.
pub const CHECKED: &str = "the reader has checked these bytes";

pub fn read(file: Vec<u8>, allow_newer: bool) -> Result<Picture> {
    match version::newer(&file) {
        None => resources::read(file),
        Some(newer) if allow_newer => {
            resources::read(file).map_err(|cause| SkpError::NewLayout(newer, cause.into()))
        }
        Some(newer) => Err(SkpError::TooNew(newer)),
    }
}
