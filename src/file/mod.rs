//! Pictures as files: opening, reading and writing them.

mod error;
pub mod pages;

use std::fs::File;
use std::io::{self, BufReader, Write};
use std::path::Path;

pub use error::ReadError;
pub use muskv_judge::file::Cause;
use muskv_judge::file::read_file;
pub use muskv_picture::file::{Content, Format, Source};
use muskv_picture::file::{is_gzipped, read};

use crate::export;
pub use crate::export::{Drawable, DrawableError};
use crate::picture::Picture;

/// What the readers accept.
#[derive(Clone, Copy, Debug, Default, clap::Args)]
pub struct Reading {
    /// Read an .skp of a newer version than muskv knows, if all of it parses. Verdicts are marked
    #[arg(long, help_heading = "Input")]
    pub allow_newer: bool,
}

/// A picture, and the file that it came from.
#[derive(Clone)]
pub struct Document {
    pub picture: Picture,
    pub was_gzipped: bool,
}

impl Document {
    pub fn read(path: &Path, reading: Reading) -> Result<Self, ReadError> {
        let parsed = read_file(path).and_then(|bytes| Self::parse(bytes, reading));
        parsed.map_err(|cause| ReadError::new(Some(path), cause))
    }

    /// `name` is only for messages.
    pub fn named(name: &Path, bytes: Vec<u8>, reading: Reading) -> Result<Self, ReadError> {
        Self::parse(bytes, reading).map_err(|cause| ReadError::new(Some(name), cause))
    }

    pub fn from_bytes(bytes: Vec<u8>, reading: Reading) -> Result<Self, ReadError> {
        Self::parse(bytes, reading).map_err(|cause| ReadError::new(None, cause))
    }

    fn parse(bytes: Vec<u8>, reading: Reading) -> Result<Self, Cause> {
        let was_gzipped = is_gzipped(&bytes);
        Ok(Self { picture: read(bytes, reading.allow_newer)?, was_gzipped })
    }

    /// Its version, if that is newer than any that muskv knows.
    pub fn newer_version(&self) -> Option<u32> {
        Source::of(&self.picture).newer_version()
    }

    pub fn format(&self) -> Format {
        Source::of(&self.picture).format()
    }

    /// The picture, as edited, in the format that it came in.
    pub fn to_bytes(&self) -> Vec<u8> {
        export::to_bytes(&self.picture)
    }

    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        export::write_json(out, &self.picture)
    }

    pub fn to_json(&self) -> String {
        export::to_json(&self.picture)
    }

    pub fn to_drawable(&self) -> Result<Drawable, DrawableError> {
        export::to_drawable(&self.picture)
    }
}

/// What a file seems to hold. `is_json` is what its name claims.
pub fn content(path: &Path, is_json: bool) -> Content {
    // Reading a pipe or a device could wait for ever.
    if path.metadata().is_ok_and(|it| !it.is_file()) {
        return Content::Other;
    }
    File::open(path).map_or(Content::Unreadable, |file| Content::of(BufReader::new(file), is_json))
}
