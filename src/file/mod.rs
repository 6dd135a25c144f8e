//! Pictures as files: recognising, reading and writing them.

use std::path::Path;

use crate::picture::Picture;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Skp,
    Json,
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Skp => "skp",
            Self::Json => "json",
        }
    }
}

/// Why a file is not a picture that muskv can read.
#[derive(Debug, thiserror::Error)]
#[error("the readers have not landed yet")]
pub struct ReadError;

/// Why Skia m143 cannot be given this picture.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct DrawableError(String);

/// An `.skp` that Skia m143 loads.
pub struct Drawable {
    pub bytes: Vec<u8>,
    /// Whether images or fonts that the source lacks were replaced.
    pub stand_ins: bool,
}

#[derive(Clone)]
pub struct Document {
    pub picture: Picture,
}

impl Document {
    pub fn read(_path: &Path) -> Result<Document, ReadError> {
        Err(ReadError)
    }

    pub fn from_bytes(_bytes: Vec<u8>) -> Result<Document, ReadError> {
        Err(ReadError)
    }

    pub fn format(&self) -> Format {
        unimplemented!()
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        unimplemented!()
    }

    pub fn to_json(&self) -> String {
        unimplemented!()
    }

    pub fn to_drawable(&self) -> Result<Drawable, DrawableError> {
        unimplemented!()
    }
}
