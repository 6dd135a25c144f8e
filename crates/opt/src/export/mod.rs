//! Writes a picture, with any edits, in either format.

pub mod binary;
mod command;
mod dump;
mod number;
mod print;
mod rebuild;
mod rename;
mod spell;
mod write;

use std::io::{self, Write};

use crate::file::Source;
use crate::picture::{Picture, Rect};

/// An `.skp` that Skia m143 loads.
pub struct Drawable {
    pub bytes: Vec<u8>,
    /// Whether images or fonts that the source lacks were replaced, or draws left out.
    pub stand_ins: bool,
}

/// Why Skia m143 cannot be given a picture.
#[derive(Debug, thiserror::Error)]
pub enum DrawableError {
    #[error(transparent)]
    Skp(#[from] binary::DowngradeError),
    #[error(transparent)]
    Json(#[from] rebuild::RebuildError),
}

/// In the format that it came in.
pub fn to_bytes(picture: &Picture) -> Vec<u8> {
    match Source::of(picture) {
        Source::Skp(file) => binary::write(file, picture),
        Source::Json(_) => to_json(picture).into_bytes(),
    }
}

/// As `skp_parser` prints it. Only what came from an `.skp` is rounded.
pub fn write_json(out: &mut dyn Write, picture: &Picture) -> io::Result<()> {
    match Source::of(picture) {
        Source::Skp(file) => dump::dump(out, file, picture),
        Source::Json(dump) => write::write(out, dump, picture),
    }
}

pub fn to_json(picture: &Picture) -> String {
    let mut text = Vec::new();
    write_json(&mut text, picture).expect("writing to memory cannot fail");
    String::from_utf8(text).expect("the printer writes only strings and ASCII")
}

/// The size at which to draw pictures that are to be compared, if one of them gives none.
pub fn common_size(pictures: &[&Picture]) -> Rect {
    let union = |a: Rect, b: Rect| a.union(&b);
    let given = pictures.iter().filter_map(|it| it.cull).reduce(union);
    let guessed = || pictures.iter().map(|it| rebuild::guess_cull(it)).reduce(union);
    given.or_else(guessed).unwrap_or_default()
}

pub fn to_drawable(picture: &Picture) -> Result<Drawable, DrawableError> {
    let (bytes, stand_ins) = match Source::of(picture) {
        Source::Skp(file) => (binary::downgrade(&binary::write(file, picture))?, false),
        Source::Json(dump) => rebuild::rebuild(dump, picture)?,
    };
    Ok(Drawable { bytes, stand_ins })
}
