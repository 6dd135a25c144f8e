//! What is known of how Skia draws a picture, and pictures as μSkia terms. Every verdict trusts
//! this crate.

pub mod convert;
pub mod facts;
mod guarantee;
mod interner;
pub mod term;

pub use guarantee::Guarantee;
use muskv_picture::picture;
