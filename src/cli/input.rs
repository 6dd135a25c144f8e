//! A picture that the command line names: a file, a page of a document, or `-` for standard input.

use std::io;
use std::path::Path;

use muskv_judge::file::{read_file, read_stream};

use super::Outcome;
use crate::file::{Document, ReadError, Reading, pages};

/// Whether a path stands for standard input or output.
pub fn is_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// For messages.
pub fn name(path: &Path) -> &Path {
    if is_stream(path) { "standard input".as_ref() } else { path }
}

/// What the files that come from it are named after.
pub fn file_name(path: &Path) -> &Path {
    if is_stream(path) { "stdin".as_ref() } else { path }
}

pub fn bytes(path: &Path) -> Result<Vec<u8>, ReadError> {
    let bytes = match pages::document_of(path) {
        _ if is_stream(path) => read_stream(io::stdin(), 0),
        Some(document) => pages::read(document, path),
        None => read_file(path),
    };
    bytes.map_err(|cause| ReadError::new(Some(name(path)), cause))
}

pub fn read(path: &Path, reading: Reading) -> Result<Document, ReadError> {
    Document::named(name(path), bytes(path)?, reading)
}

/// Also gives the very bytes that were read.
pub fn read_with_bytes(path: &Path, reading: Reading) -> Result<(Document, Vec<u8>), ReadError> {
    let bytes = bytes(path)?;
    Ok((Document::named(name(path), bytes.clone(), reading)?, bytes))
}

pub fn require_one_stream(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Outcome<()> {
    match paths.into_iter().filter(|path| is_stream(path.as_ref())).count() {
        0 | 1 => Ok(()),
        _ => Err("standard input can be read only once, so only one picture may be -".into()),
    }
}
