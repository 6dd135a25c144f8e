//! Why a file is not a picture that muskv can read.

use std::fmt;
use std::path::{Path, PathBuf};

use muskv_judge::file::Cause;

/// Why a file is not a picture that muskv can read. The message names the file and the cause.
#[derive(Debug, thiserror::Error)]
pub struct ReadError {
    path: Option<PathBuf>,
    cause: Cause,
}

impl ReadError {
    pub(crate) fn new(path: Option<&Path>, cause: Cause) -> Self {
        Self { path: path.map(Path::to_owned), cause }
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub(crate) fn cause(&self) -> &Cause {
        &self.cause
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match &self.path {
            Some(path) => write!(formatter, "cannot read {}: {}", path.display(), self.cause),
            None => write!(formatter, "cannot read the picture: {}", self.cause),
        }
    }
}
