//! Telling from its content what a file is, and taking off compression and text encodings.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;

use super::error::Cause;
use crate::json;
use crate::picture::limits::{Exceeded, MAX_FILE_BYTES};
use crate::skp::tag::MAGIC;

pub const GZIP: &[u8] = b"\x1F\x8B";
const FOREIGN: [(&[u8], &str); 5] = [
    (b"\x89PNG", "a PNG image"),
    (b"\xFF\xD8\xFF", "a JPEG image"),
    (b"%PDF", "a PDF document"),
    (b"PK\x03\x04", "a zip archive"),
    (b"<", "HTML, SVG or XML"),
];
/// Each of these may stand for a picture.
const WITHHELD: [(&[u8], &str); 6] = [
    (b"\x28\xB5\x2F\xFD", "a Zstandard archive"),
    (b"\xFD7zXZ", "an xz archive"),
    (b"BZh", "a bzip2 archive"),
    (b"\x04\x22\x4D\x18", "an LZ4 archive"),
    (GZIP, "a file that was compressed twice"),
    (b"version https://git-lfs", "a Git LFS pointer (run `git lfs pull`)"),
];

pub enum Recognised {
    Skp(Vec<u8>),
    Json(String),
}

pub fn read_file(path: &Path) -> Result<Vec<u8>, Cause> {
    if path.is_dir() {
        return Err(Cause::Folder);
    }
    let file = File::open(path)?;
    let length = file.metadata()?.len();
    if length > MAX_FILE_BYTES as u64 {
        return Err(Exceeded::FileSize.into());
    }
    read_stream(file, length as usize)
}

/// Reads no more than the limit, even from a pipe or a device.
pub fn read_stream(stream: impl Read, expected_length: usize) -> Result<Vec<u8>, Cause> {
    let mut bytes = Vec::with_capacity(expected_length);
    stream.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub fn recognise(mut bytes: Vec<u8>) -> Result<Recognised, Cause> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Exceeded::FileSize.into());
    }
    if bytes.starts_with(GZIP) {
        bytes = decompress(&bytes)?;
    }
    if bytes.is_empty() {
        return Err(Cause::Empty);
    }
    if bytes.starts_with(MAGIC) || MAGIC.starts_with(&bytes) {
        return Ok(Recognised::Skp(bytes));
    }
    if let Some(cause) = other_format(&bytes) {
        return Err(cause);
    }
    let text = decode(bytes)?;
    match text.trim_start().as_bytes() {
        [] => Err(Cause::Empty),
        start if start.starts_with(MAGIC) => Err(Cause::SavedAsText),
        _ if json::start(&text).is_some() => Ok(Recognised::Json(text)),
        _ => Err(Cause::Unknown),
    }
}

/// Whether these bytes, with gzip taken off, only point to a file or pack it in another way.
pub fn is_withheld(bytes: &[u8]) -> bool {
    WITHHELD.iter().any(|(magic, _)| bytes.starts_with(magic))
}

fn other_format(bytes: &[u8]) -> Option<Cause> {
    // SketchUp's header is in UTF-16, after a few bytes that vary.
    let head: Vec<u8> = bytes.iter().take(80).copied().filter(|&byte| byte != 0).collect();
    if memchr::memmem::find(&head, b"SketchUp Model").is_some_and(|start| start < 8) {
        return Some(Cause::SketchUp);
    }
    if bytes.starts_with(b"Skia Multi-Picture Doc") {
        return Some(Cause::MultiPage);
    }
    if bytes.get(257..262) == Some(b"ustar") {
        return Some(Cause::Foreign("a tar archive"));
    }
    FOREIGN
        .iter()
        .chain(&WITHHELD)
        .find(|(magic, _)| bytes.starts_with(magic))
        .map(|&(_, name)| Cause::Foreign(name))
}

/// What is larger than a usual dump is measured first, so that a bomb takes no memory.
fn decompress(compressed: &[u8]) -> Result<Vec<u8>, Cause> {
    const USUAL: u64 = 32 << 20;
    let (mut decoder, mut bytes) = (MultiGzDecoder::new(compressed), Vec::new());
    decoder.by_ref().take(USUAL).read_to_end(&mut bytes).map_err(Cause::Gzip)?;
    let mut rest = decoder.take(MAX_FILE_BYTES as u64 + 1 - USUAL);
    let length = bytes.len() + io::copy(&mut rest, &mut io::sink()).map_err(Cause::Gzip)? as usize;
    if length > MAX_FILE_BYTES {
        return Err(Exceeded::FileSize.into());
    }
    if length > bytes.len() {
        bytes = Vec::with_capacity(length);
        MultiGzDecoder::new(compressed).read_to_end(&mut bytes).map_err(Cause::Gzip)?;
    }
    Ok(bytes)
}

/// Without a byte-order mark, the zeros in the first characters give a wide encoding away.
fn decode(bytes: Vec<u8>) -> Result<String, Cause> {
    let mut text = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [1..=255, 0, 0, 0, 1..=255, 0, 0, 0, ..] => {
            utf32(&bytes, u32::from_le_bytes)
        }
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=255, 0, 0, 0, 1..=255, ..] => {
            utf32(&bytes, u32::from_be_bytes)
        }
        [0xFF, 0xFE, ..] | [1..=255, 0, 1..=255, 0, ..] => utf16(&bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=255, 0, 1..=255, ..] => utf16(&bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    }?;
    text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
    Ok(text)
}

/// Only annotations and the source text of glyphs can hold more than ASCII, and neither is drawn.
/// So a byte that is not UTF-8, as from a legacy code page, is read as Latin-1.
fn utf8(bytes: Vec<u8>) -> Result<String, Cause> {
    String::from_utf8(bytes).or_else(|error| match error.as_bytes() {
        binary if binary.contains(&0) => Err(Cause::Unknown),
        text => Ok((text.utf8_chunks())
            .flat_map(|it| it.valid().chars().chain(it.invalid().iter().map(|&byte| byte.into())))
            .collect()),
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Cause> {
    let (units, rest) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(units.iter().copied().map(unit)).collect();
    text.ok().filter(|_| rest.is_empty()).ok_or(Cause::Encoding("UTF-16"))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, Cause> {
    let (units, rest) = bytes.as_chunks();
    let text: Option<String> = units.iter().copied().map(unit).map(char::from_u32).collect();
    text.filter(|_| rest.is_empty()).ok_or(Cause::Encoding("UTF-32"))
}
