//! Files and child processes, handled so that an interrupted run leaves nothing behind.

pub mod atomic;
mod janitor;
pub mod process;
mod scratch;

use std::fs::{File, Metadata};
use std::io;
use std::os::fd::AsFd;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

pub use scratch::Scratch;

/// How the names of muskv's temporary files and folders start. `prove` passes them over, so this is
/// nothing that a person would choose, as `.muskv-traces` is.
const SCRATCH_PREFIX: &str = ".muskv~";

pub fn is_scratch(name: &str) -> bool {
    name.starts_with(SCRATCH_PREFIX)
}

pub fn is_standard_output(file: &Metadata) -> bool {
    let output = io::stdout().as_fd().try_clone_to_owned().and_then(|it| File::from(it).metadata());
    output.is_ok_and(|output| {
        output.is_file() && (output.dev(), output.ino()) == (file.dev(), file.ino())
    })
}

/// A file operation that failed, with the file's name.
#[derive(Debug, thiserror::Error)]
#[error("cannot {action} {}: {cause}", path.display())]
pub struct FileError {
    action: &'static str,
    pub path: PathBuf,
    pub cause: io::Error,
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

/// Everything but folders, down to `depth` folders below this one, sorted. Links are not followed.
pub fn files_below(folder: &Path, depth: usize) -> io::Result<Vec<(PathBuf, Metadata)>> {
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        let (path, file) = entry.and_then(|entry| Ok((entry.path(), entry.metadata()?)))?;
        if !file.is_dir() {
            files.push((path, file));
        } else if depth > 0 {
            files.extend(files_below(&path, depth - 1)?);
        }
    }
    files.sort_by(|(one, _), (other, _)| one.cmp(other));
    Ok(files)
}

/// For serde, which refuses a path that is not UTF-8.
pub fn lossy<S: serde::Serializer>(path: &Path, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&path.display())
}
