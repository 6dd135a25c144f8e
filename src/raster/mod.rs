//! Drawing pictures with Skia, and comparing what it draws.

mod area;
mod backend;
mod difference;
#[cfg(any(feature = "gl", feature = "vulkan"))]
mod ganesh;
#[cfg(feature = "gl")]
mod gl;
#[cfg(any(feature = "gl", feature = "vulkan"))]
mod gpu;
#[cfg(feature = "graphite")]
mod graphite;
mod image;
mod magnify;
mod scene;
mod thin;
#[cfg(feature = "vulkan")]
mod vulkan;

pub use area::Area;
pub use backend::Backend;
pub use difference::{BACKDROPS, Comparison, Counterexample, compare};
pub use image::Image;
pub use scene::{Scene, TRANSPARENT, at_one_size};

use crate::file::DrawableError;

#[derive(Debug, thiserror::Error)]
pub enum RasterError {
    #[error(transparent)]
    Drawable(#[from] DrawableError),
    #[error("Skia m143 does not load this picture")]
    Load,
    #[error("Skia cannot make a surface of {0}×{1} pixels")]
    Surface(i32, i32),
    #[error("{0} fails to draw this picture")]
    Drawing(String),
}
