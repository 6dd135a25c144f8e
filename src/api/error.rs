//! Why a call failed, in a form that a program can act on.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use muskv_picture::file::FileError;

use crate::file::{self, DrawableError, ReadError};
use crate::json::JsonError;
use crate::prove::ProveError;
use crate::skp::SkpError;
use crate::trace::TraceError;

type Cause = Box<dyn std::error::Error + Send + Sync>;

/// Why a call failed. The message names the file and the cause, and [`Error::kind`] gives that cause
/// as a value.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A picture or a trace is missing, damaged, of another format or past a limit.
    #[error(transparent)]
    Input(Cause),
    /// A trace could not be written.
    #[error(transparent)]
    Output(Cause),
    /// Lean could not be found, installed or started.
    #[error(transparent)]
    Toolchain(Cause),
    /// An option is out of range, or needs a feature that this build lacks.
    #[error(transparent)]
    Options(Cause),
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file or a folder could not be read or written.
    Io(io::ErrorKind),
    /// The input is neither an `.skp` nor an `skp_parser` dump.
    NotAPicture,
    /// The picture is truncated or malformed.
    Damaged {
        /// Where the fault starts in an `.skp`, in bytes after any gzip is unpacked.
        offset: Option<usize>,
    },
    /// The `.skp` has this version, which is older or newer than muskv reads.
    Version(u32),
    /// The picture may be sound, but is in a form that muskv does not read.
    Unsupported,
    /// The picture is past a limit on its size or its nesting.
    TooLarge,
    /// The files of a folder do not make up a trace, or a trace may not replace them.
    InvalidTrace,
    /// Skia m143 cannot be given the picture, or cannot draw it.
    NotDrawable,
    /// Lean could not be found, installed or started.
    NoLean,
    /// An option needs the feature `skia`.
    NoSkia,
    /// An option is out of range.
    InvalidOption,
    /// muskv itself failed, which is a bug, or the error was not made by muskv.
    Other,
}

impl Error {
    /// The cause, for a program to match on.
    pub fn kind(&self) -> ErrorKind {
        self.details().map_or(ErrorKind::Other, |details| details.kind)
    }

    /// The file or folder that it is about.
    pub fn path(&self) -> Option<&Path> {
        self.details()?.path.as_deref()
    }

    fn details(&self) -> Option<&Details> {
        let (Self::Input(cause)
        | Self::Output(cause)
        | Self::Toolchain(cause)
        | Self::Options(cause)) = self;
        cause.downcast_ref()
    }

    pub(super) fn input(cause: impl Into<Details>) -> Self {
        Self::Input(Box::new(cause.into()))
    }

    pub(super) fn output(cause: TraceError) -> Self {
        Self::Output(Box::new(Details::from(cause)))
    }

    pub(super) fn options(message: String) -> Self {
        let (kind, cause) = (ErrorKind::InvalidOption, message.into());
        Self::Options(Box::new(Details { kind, path: None, cause }))
    }

    pub(super) fn proving(cause: ProveError) -> Self {
        let (variant, kind): (fn(Cause) -> Self, _) = match cause {
            ProveError::Trace(cause) => return Self::input(cause),
            ProveError::Toolchain(_) => (Self::Toolchain, ErrorKind::NoLean),
            ProveError::NoSkia => (Self::Options, ErrorKind::NoSkia),
            ProveError::Drawing { .. } => (Self::Input, ErrorKind::NotDrawable),
            ProveError::Bug(_) => (Self::Input, ErrorKind::Other),
        };
        let path = cause.path().map(Path::to_owned);
        variant(Box::new(Details { kind, path, cause: cause.into() }))
    }
}

/// What each variant of [`Error`] holds in its box.
#[derive(Debug)]
pub(super) struct Details {
    kind: ErrorKind,
    path: Option<PathBuf>,
    cause: Cause,
}

impl fmt::Display for Details {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cause.fmt(out)
    }
}

impl std::error::Error for Details {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.cause.source()
    }
}

impl From<ReadError> for Details {
    fn from(error: ReadError) -> Self {
        let (kind, path) = (of_reading(error.cause()), error.path().map(Path::to_owned));
        Self { kind, path, cause: error.into() }
    }
}

impl From<TraceError> for Details {
    fn from(error: TraceError) -> Self {
        let kind = match &error {
            TraceError::Picture(error) => of_reading(error.cause()),
            TraceError::File(error) => ErrorKind::Io(error.cause.kind()),
            TraceError::Invalid { .. } => ErrorKind::InvalidTrace,
        };
        Self { kind, path: error.path().map(Path::to_owned), cause: error.into() }
    }
}

impl From<DrawableError> for Details {
    fn from(error: DrawableError) -> Self {
        Self { kind: ErrorKind::NotDrawable, path: None, cause: error.into() }
    }
}

fn of_reading(cause: &file::Cause) -> ErrorKind {
    match cause {
        file::Cause::Io(error) => ErrorKind::Io(error.kind()),
        file::Cause::Folder => ErrorKind::Io(io::ErrorKind::IsADirectory),
        file::Cause::Content(error) => of_content(error),
    }
}

fn of_content(error: &FileError) -> ErrorKind {
    use FileError::*;
    match error {
        Empty | SketchUp | Foreign(_) | Withheld(_) | Unknown | Json(JsonError::NotADump) => {
            ErrorKind::NotAPicture
        }
        Skp(SkpError::TooOld(version) | SkpError::TooNew(version))
        | Skp(SkpError::NewLayout(version, _)) => ErrorKind::Version(*version),
        MultiPage
        | Skp(SkpError::Nameless | SkpError::Unsupported(_))
        | Json(JsonError::Version) => ErrorKind::Unsupported,
        Limit(_) | Skp(SkpError::Limit(_)) | Json(JsonError::Limit(_)) => ErrorKind::TooLarge,
        Skp(SkpError::Truncated { offset } | SkpError::Malformed { offset, .. }) => {
            ErrorKind::Damaged { offset: Some(*offset) }
        }
        SavedAsText | Gzip(_) | Encoding(_) | Json(_) => ErrorKind::Damaged { offset: None },
    }
}
