//! The public interface.

use std::path::Path;

use crate::file::Document;
use crate::passes::{self, Pass};

/// A Skia picture, read from an `.skp` file or an `skp_parser` dump.
#[derive(Clone)]
pub struct Picture(Document);

impl Picture {
    /// Reads a file, whose format is recognised by its content.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Document::read(path.as_ref()).map(Self).map_err(Error::input)
    }

    /// Reads the content of a file, such as the result of `SkPicture::serialize`.
    pub fn from_bytes(bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        Document::from_bytes(bytes.into()).map(Self).map_err(Error::input)
    }

    /// The number of SaveLayer commands, not counting those of nested pictures.
    pub fn layer_count(&self) -> usize {
        self.0.picture.layer_count()
    }

    /// Runs `passes` until none changes anything, and returns the number of rewrites.
    pub fn optimize(&mut self, passes: &[Pass]) -> usize {
        passes::optimize(&mut self.0.picture, passes).iter().map(|step| step.rewrites.len()).sum()
    }

    /// The picture in the format, and the version, that it came in.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.0.to_bytes()
    }

    /// The picture as `skp_parser` prints it.
    pub fn to_json(&self) -> String {
        self.0.to_json()
    }

    /// The picture as an `.skp` that Skia m143 loads. A dump has no images or fonts, so it gets
    /// stand-ins for them.
    pub fn to_skp(&self) -> Result<Vec<u8>, Error> {
        self.0.to_drawable().map(|drawable| drawable.bytes).map_err(Error::input)
    }
}

impl std::fmt::Debug for Picture {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (out.debug_struct("Picture"))
            .field("commands", &self.0.picture.commands.len())
            .field("layers", &self.layer_count())
            .finish_non_exhaustive()
    }
}

type Cause = Box<dyn std::error::Error + Send + Sync>;

/// Why a call failed. The message names the file and the cause.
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
}

impl Error {
    fn input(cause: impl Into<Cause>) -> Self {
        Self::Input(cause.into())
    }
}
