//! The passes and the writers. No verdict trusts this crate, and it needs no files, processes,
//! clock or Lean.
//!
//! [`optimize`] goes from bytes to bytes. For the picture in between, read it with [`file::read`],
//! edit it with [`passes::optimize`], and write it with [`export::to_bytes`].

pub mod export;
pub mod options;
pub mod passes;

pub use muskv_model::Guarantee;
use muskv_model::facts;
pub use muskv_picture::{file, picture};
use muskv_picture::{json, skp};

/// Optimizes the content of a file. The result has the same format, and is never gzipped.
pub fn optimize(bytes: &[u8], selection: &passes::Selection) -> Result<Vec<u8>, file::FileError> {
    // The reader would refuse it too, but only after it was copied.
    if bytes.len() > picture::limits::MAX_FILE_BYTES {
        return Err(picture::limits::Exceeded::FileSize.into());
    }
    let mut picture = file::read(bytes.to_vec(), false)?;
    passes::optimize(&mut picture, selection);
    Ok(export::to_bytes(&picture))
}
