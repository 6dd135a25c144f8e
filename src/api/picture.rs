//! A picture in memory.

use std::path::Path;

use super::{Error, OptimizeOptions};
use crate::file::{Document, Reading};
use crate::passes;

/// A Skia picture, read from an `.skp` file or an `skp_parser` dump.
#[derive(Clone)]
pub struct Picture(Document);

impl Picture {
    /// Reads a file, whose format is recognised by its content.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Document::read(path.as_ref(), Reading::default()).map(Self).map_err(Error::input)
    }

    /// Reads the content of a file, such as the result of `SkPicture::serialize`.
    pub fn from_bytes(bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        Document::from_bytes(bytes.into(), Reading::default()).map(Self).map_err(Error::input)
    }

    /// The number of SaveLayer commands, not counting those of nested pictures.
    pub fn layer_count(&self) -> usize {
        self.0.picture.layer_count()
    }

    /// Runs the passes until none changes anything, and returns the number of rewrites.
    pub fn optimize_with(&mut self, options: &OptimizeOptions) -> usize {
        let steps = passes::optimize(&mut self.0.picture, &options.0);
        steps.iter().map(|step| step.rewrites.len()).sum()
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
