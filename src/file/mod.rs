//! Pictures as files: recognising, reading and writing them.

mod error;
mod recognise;

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use error::Cause;
pub use error::{DrawableError, ReadError};
pub use recognise::is_withheld;
use recognise::{GZIP, Recognised, read_file, read_stream, recognise};

use crate::export;
use crate::json::{self, JsonResources};
use crate::picture::Picture;
use crate::skp::{SkpFile, version};

/// The two forms that a picture's file can take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Skia's own binary format.
    Skp,
    /// What Skia's `skp_parser` prints.
    Json,
}

impl Format {
    /// Without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Skp => "skp",
            Self::Json => "json",
        }
    }
}

/// An `.skp` that Skia m143 loads.
pub struct Drawable {
    pub bytes: Vec<u8>,
    /// Whether images or fonts that the source lacks were replaced, or draws left out.
    #[cfg_attr(not(feature = "skia"), allow(dead_code))]
    pub stand_ins: bool,
}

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
    source: Source,
    pub was_gzipped: bool,
}

#[derive(Clone)]
enum Source {
    Skp(Arc<SkpFile>),
    Json(Arc<JsonResources>),
}

impl Document {
    pub fn read(path: &Path, reading: Reading) -> Result<Self, ReadError> {
        let parsed = read_file(path).and_then(|bytes| Self::parse(bytes, reading));
        parsed.map_err(|cause| ReadError::new(Some(path), cause))
    }

    pub fn read_standard_input(reading: Reading) -> Result<Self, ReadError> {
        let parsed = read_stream(io::stdin(), 0).and_then(|bytes| Self::parse(bytes, reading));
        parsed.map_err(|cause| ReadError::new(Some("standard input".as_ref()), cause))
    }

    /// Also gives the very bytes that were read. With no path, they come from standard input.
    pub fn read_with_bytes(
        path: Option<&Path>,
        reading: Reading,
    ) -> Result<(Self, Vec<u8>), ReadError> {
        let bytes = path.map_or_else(|| read_stream(io::stdin(), 0), read_file);
        let parsed = bytes.and_then(|bytes| Ok((Self::parse(bytes.clone(), reading)?, bytes)));
        parsed.map_err(|cause| ReadError::new(path.or(Some("standard input".as_ref())), cause))
    }

    pub fn from_bytes(bytes: Vec<u8>, reading: Reading) -> Result<Self, ReadError> {
        Self::parse(bytes, reading).map_err(|cause| ReadError::new(None, cause))
    }

    fn parse(bytes: Vec<u8>, reading: Reading) -> Result<Self, Cause> {
        let was_gzipped = bytes.starts_with(GZIP);
        Ok(match recognise(bytes)? {
            Recognised::Skp(bytes) => {
                let (file, picture) = SkpFile::read(bytes, reading.allow_newer)?;
                Self { picture, source: Source::Skp(Arc::new(file)), was_gzipped }
            }
            Recognised::Json(text) => {
                let (resources, picture) = json::read(&text)?;
                Self { picture, source: Source::Json(resources), was_gzipped }
            }
        })
    }

    /// Its version, if that is newer than any that muskv knows.
    pub fn newer_version(&self) -> Option<u32> {
        let Source::Skp(file) = &self.source else { return None };
        version::newer(&file.resources.file)
    }

    pub fn format(&self) -> Format {
        match self.source {
            Source::Skp(_) => Format::Skp,
            Source::Json(_) => Format::Json,
        }
    }

    /// The picture, as edited, in the format that it came in.
    pub fn to_bytes(&self) -> Vec<u8> {
        match &self.source {
            Source::Skp(file) => file.write(&self.picture),
            Source::Json(_) => self.to_json().into_bytes(),
        }
    }

    /// As `skp_parser` prints it. Only what came from an `.skp` is rounded.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        match &self.source {
            Source::Skp(file) => export::dump(out, &file.resources, &self.picture),
            Source::Json(resources) => export::write(out, resources, &self.picture),
        }
    }

    pub fn to_json(&self) -> String {
        let mut text = Vec::new();
        self.write_json(&mut text).expect("writing to memory cannot fail");
        String::from_utf8(text).expect("the printer writes only strings and ASCII")
    }

    pub fn to_drawable(&self) -> Result<Drawable, DrawableError> {
        let (bytes, stand_ins) = match &self.source {
            Source::Skp(file) => {
                (file.write_drawable(&self.picture).map_err(DrawableError::from_skp)?, false)
            }
            Source::Json(resources) => {
                export::rebuild(resources, &self.picture).map_err(DrawableError::from_json)?
            }
        };
        Ok(Drawable { bytes, stand_ins })
    }
}
