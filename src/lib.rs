//! Makes Skia pictures cheaper to draw, and proves in Lean that the image did not change.

pub mod file;
pub mod listing;
pub mod picture;
mod explain;
mod passes;
