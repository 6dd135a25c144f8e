//! Reads the bytes of a picture's file.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use muskv_picture::file::FileError;
use muskv_picture::picture::limits::{Exceeded, MAX_FILE_BYTES};

/// Why a file gives no picture.
#[derive(Debug, thiserror::Error)]
pub enum Cause {
    #[error("{0}")]
    Io(#[from] io::Error),
    #[error("it is a folder, not a picture")]
    Folder,
    #[error(transparent)]
    Content(#[from] FileError),
}

pub fn read_file(path: &Path) -> Result<Vec<u8>, Cause> {
    if path.is_dir() {
        return Err(Cause::Folder);
    }
    let file = File::open(path)?;
    let length = file.metadata()?.len();
    if length > MAX_FILE_BYTES as u64 {
        return Err(FileError::Limit(Exceeded::FileSize).into());
    }
    read_stream(file, length as usize)
}

/// Reads no more than the limit, even from a pipe or a device.
pub fn read_stream(stream: impl Read, expected_length: usize) -> Result<Vec<u8>, Cause> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(expected_length).map_err(io::Error::from)?;
    stream.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
