//! Files and child processes, handled so that an interrupted run leaves nothing behind.

pub mod atomic;
mod janitor;
pub mod process;
mod scratch;

use std::io;
use std::path::{Path, PathBuf};

pub use scratch::Scratch;

/// A file operation that failed, with the file's name.
#[derive(Debug, thiserror::Error)]
#[error("cannot {action} {}: {cause}", path.display())]
pub struct FileError {
    action: &'static str,
    path: PathBuf,
    cause: io::Error,
}

pub trait FileContext<T> {
    /// `action` completes "cannot … `path`".
    fn or_cannot(self, action: &'static str, path: &Path) -> Result<T, FileError>;
}

impl<T> FileContext<T> for io::Result<T> {
    fn or_cannot(self, action: &'static str, path: &Path) -> Result<T, FileError> {
        self.map_err(|cause| FileError { action, path: path.to_owned(), cause })
    }
}

/// The entries of a folder whose names do not start with a dot, sorted.
pub fn visible_entries(folder: &Path) -> Result<Vec<PathBuf>, FileError> {
    let mut entries = Vec::new();
    for entry in folder.read_dir().or_cannot("read", folder)? {
        let entry = entry.or_cannot("read", folder)?;
        if !entry.file_name().as_encoded_bytes().starts_with(b".") {
            entries.push(entry.path());
        }
    }
    entries.sort();
    Ok(entries)
}
