//! What a Skia picture is, and how its two formats are read. Every verdict trusts this crate.
//!
//! Start at [`file::read`].

pub mod file;
pub mod json;
pub mod picture;
pub mod skp;
