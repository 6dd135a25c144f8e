//! The passes and the writers. No verdict trusts this crate, and it needs no files, processes,
//! clock or Lean.
//!
//! Read a picture with [`file::read`], edit it with [`passes::optimize`], and write it with
//! [`export::to_bytes`].

pub mod export;
pub mod passes;

pub use muskv_model::Guarantee;
use muskv_model::facts;
pub use muskv_picture::{file, picture};
use muskv_picture::{json, skp};
