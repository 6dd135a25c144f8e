//! The passes and the writers. No verdict trusts this crate, and it needs no files, processes,
//! clock or Lean.

pub mod export;
pub mod passes;

use muskv_model::{Guarantee, facts};
use muskv_picture::{file, json, picture, skp};
