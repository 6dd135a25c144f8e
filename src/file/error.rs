//! Why a file is not a picture that muskv can read, or not one that Skia can draw.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::export::RebuildError;
use crate::json::JsonError;
use crate::picture::limits::Exceeded;
use crate::skp::{DowngradeError, SkpError};

/// Why a file is not a picture that muskv can read. The message names the file and the cause.
#[derive(Debug, thiserror::Error)]
pub struct ReadError {
    path: Option<PathBuf>,
    cause: Cause,
}

#[derive(Debug, thiserror::Error)]
pub enum Cause {
    #[error("{0}")]
    Io(#[from] io::Error),
    #[error("it is a folder, not a picture")]
    Folder,
    #[error("the file is empty; copy or record it again")]
    Empty,
    #[error("it is a SketchUp model, which shares only the extension .skp with a Skia picture")]
    SketchUp,
    #[error(
        "it is a multi-page Skia document (.mskp), and muskv reads single pictures; \
         record each page or frame as an .skp of its own"
    )]
    MultiPage,
    #[error("it is {0}, not a Skia picture; muskv reads .skp files and skp_parser's JSON")]
    Foreign(&'static str),
    #[error("it is not a Skia picture; muskv reads .skp files and skp_parser's JSON")]
    Unknown,
    #[error(
        "it is a Skia picture that was saved as text, as by `>` in PowerShell, which destroys it; \
         copy it again as a binary file"
    )]
    SavedAsText,
    #[error("its gzip data is truncated or damaged ({0}); compress or copy it again")]
    Gzip(io::Error),
    #[error("its text is truncated or damaged: it is not valid {0}")]
    Encoding(&'static str),
    #[error(transparent)]
    Limit(#[from] Exceeded),
    #[error(transparent)]
    Skp(#[from] SkpError),
    #[error(transparent)]
    Json(#[from] JsonError),
}

impl ReadError {
    pub(super) fn new(path: Option<&Path>, cause: Cause) -> Self {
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

/// Why Skia m143 cannot be given a picture.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct DrawableError(Obstacle);

#[derive(Debug, thiserror::Error)]
enum Obstacle {
    #[error(transparent)]
    Skp(DowngradeError),
    #[error(transparent)]
    Json(RebuildError),
}

impl DrawableError {
    pub(super) fn from_skp(error: DowngradeError) -> Self {
        Self(Obstacle::Skp(error))
    }

    pub(super) fn from_json(error: RebuildError) -> Self {
        Self(Obstacle::Json(error))
    }
}
