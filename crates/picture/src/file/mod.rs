//! From the bytes of a file to its picture, whatever its format, compression or text encoding.

mod content;
mod error;
mod recognise;
mod skim;

use std::any::Any;

pub use content::Content;
pub use error::FileError;
use recognise::other_format;
pub use recognise::{DOCUMENT_MAGIC, Text, is_gzipped, unpack};

use crate::json::{self, JsonError, JsonResources};
use crate::picture::Picture;
use crate::skp::tag::MAGIC;
use crate::skp::{self, SkpResources, version};

/// With `allow_newer`, an `.skp` of a version that muskv does not know is read if all of it parses.
pub fn read(bytes: Vec<u8>, allow_newer: bool) -> Result<Picture, FileError> {
    let bytes = unpack(bytes)?;
    if bytes.starts_with(MAGIC) || (MAGIC.starts_with(&bytes) && !bytes.is_empty()) {
        return Ok(skp::read(bytes, allow_newer)?);
    }
    other_format(&bytes).map_or(Ok(()), Err)?;
    let Text { text, damage } = Text::of(&bytes);
    damage.map_or(Ok(()), Err)?;
    let text = text.trim_start_matches('\u{FEFF}');
    match text.trim_start().as_bytes() {
        [] => Err(FileError::Empty),
        start if start.starts_with(MAGIC) => Err(FileError::SavedAsText),
        _ if json::start(text).is_none() => Err(FileError::Unknown),
        // Parsing JSON of another kind would take many times its size.
        _ if text.len() > skim::LARGE
            && !skim::may_have_commands(text.as_bytes()).unwrap_or(true) =>
        {
            Err(JsonError::NotADump.into())
        }
        _ => Ok(json::read(text)?),
    }
}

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

/// The file that a picture came from.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    Skp(&'a SkpResources),
    Json(&'a JsonResources),
}

impl<'a> Source<'a> {
    pub fn of(picture: &'a Picture) -> Self {
        let resources: &dyn Any = &*picture.resources;
        let json = || resources.downcast_ref().expect("only the two readers make pictures");
        resources.downcast_ref().map_or_else(|| Self::Json(json()), Self::Skp)
    }

    pub fn format(self) -> Format {
        if let Self::Skp(_) = self { Format::Skp } else { Format::Json }
    }

    /// Its version, if that is newer than any that muskv knows.
    pub fn newer_version(self) -> Option<u32> {
        if let Self::Skp(resources) = self { version::newer(&resources.file) } else { None }
    }
}
