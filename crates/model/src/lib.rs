//! What is known of how Skia draws a picture. Every verdict trusts this crate.

pub mod facts;
mod guarantee;

pub use guarantee::Guarantee;
use muskv_picture::picture;
