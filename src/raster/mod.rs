//! Drawing pictures with Skia, and comparing what it draws.

mod difference;
mod image;
mod scene;

pub use difference::{Comparison, compare};
pub use image::Image;
pub use scene::{Area, Scene, TRANSPARENT};

use crate::file::DrawableError;

#[derive(Debug, thiserror::Error)]
pub enum RasterError {
    #[error(transparent)]
    Drawable(#[from] DrawableError),
    #[error("Skia m143 does not load this picture")]
    Load,
    #[error("Skia cannot make a surface of {0}×{1} pixels")]
    Surface(i32, i32),
}
