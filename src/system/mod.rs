//! Files and child processes, handled so that an interrupted run leaves nothing behind.

pub mod atomic;

use std::fs::{File, Metadata};
use std::io;
use std::os::fd::AsFd;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use muskv_judge::system::SCRATCH_PREFIX;
pub use muskv_judge::system::{FileContext, FileError, Scratch, process};

pub fn is_scratch(name: &str) -> bool {
    name.starts_with(SCRATCH_PREFIX)
}

pub fn is_standard_output(file: &Metadata) -> bool {
    let output = io::stdout().as_fd().try_clone_to_owned().and_then(|it| File::from(it).metadata());
    output.is_ok_and(|output| {
        output.is_file() && (output.dev(), output.ino()) == (file.dev(), file.ino())
    })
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
