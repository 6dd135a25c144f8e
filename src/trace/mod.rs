//! Trace folders: a snapshot of a picture before the first pass and after each.

mod entry;
mod folder;
mod ignore;
mod manifest;
mod overwrite;
mod record;
mod search;
mod sequence;
mod snapshots;

use std::fs::File;
use std::path::{Path, PathBuf};

pub use ignore::Ignore;
pub use manifest::Manifest;
use muskv_judge::text::MARK;
use muskv_model::term::snapshot_name;
pub use overwrite::spare_picture;
pub use record::Recorder;
pub use search::{Found, discover, pictures};
#[cfg(feature = "skia")]
pub use snapshots::Snapshot;
pub use snapshots::Trace;

use crate::file::ReadError;
use crate::system::FileError;

/// The Lean that `prove` leaves in a trace.
pub const PROOF_FILE: &str = "Proof.lean";

#[derive(Debug, thiserror::Error)]
pub enum TraceError {
    #[error(transparent)]
    Picture(#[from] ReadError),
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{}: {problem}", path.display())]
    Invalid { path: PathBuf, problem: String },
}

impl TraceError {
    pub fn invalid(path: &Path, problem: impl Into<String>) -> Self {
        Self::Invalid { path: path.to_owned(), problem: problem.into() }
    }

    /// The file or folder that it is about.
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Picture(error) => error.path(),
            Self::File(FileError { path, .. }) | Self::Invalid { path, .. } => Some(path),
        }
    }
}

/// The image that `prove` leaves in a trace for a refuted step, counted from 1.
pub fn counterexample_file(step: usize) -> String {
    format!("refuted-{}.png", snapshot_name(step))
}

/// Whether `path` is free, or holds Lean that muskv generated.
pub fn may_replace_proof(path: &Path) -> bool {
    use std::io::Read;
    let Ok(existing) = path.symlink_metadata() else { return true };
    let mut start = [0; MARK.len()];
    existing.is_file()
        && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == MARK.as_bytes()
}

/// Holds a lock on a folder until dropped. Some network file systems have no such locks, and
/// are used without.
fn lock(folder: &Path, take: fn(&File) -> std::io::Result<()>) -> Option<File> {
    File::open(folder).ok().filter(|folder| take(folder).is_ok())
}
