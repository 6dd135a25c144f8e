//! Telling from its content what a file is, and taking off compression and text encodings.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};
use flate2::read::MultiGzDecoder;

use super::error::FileError;
use crate::picture::limits::{Exceeded, MAX_FILE_BYTES};

/// How a multi-page document starts.
pub const DOCUMENT_MAGIC: &[u8] = b"Skia Multi-Picture Doc\n\n";
const GZIP: &[u8] = b"\x1F\x8B";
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

pub fn is_gzipped(bytes: &[u8]) -> bool {
    bytes.starts_with(GZIP)
}

/// Takes off gzip, if there is any.
pub fn unpack(bytes: Vec<u8>) -> Result<Vec<u8>, FileError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Exceeded::FileSize.into());
    }
    if is_gzipped(&bytes) { decompress(&bytes) } else { Ok(bytes) }
}

/// Why these bytes are no picture, if their start shows that.
pub fn other_format(bytes: &[u8]) -> Option<FileError> {
    // SketchUp's header is in UTF-16, after a few bytes that vary.
    let head: Vec<u8> = bytes.iter().take(80).copied().filter(|&byte| byte != 0).collect();
    if memchr::memmem::find(&head, b"SketchUp Model").is_some_and(|start| start < 8) {
        return Some(FileError::SketchUp);
    }
    if bytes.starts_with(DOCUMENT_MAGIC) {
        return Some(FileError::MultiPage);
    }
    if bytes.get(257..262) == Some(b"ustar") {
        return Some(FileError::Foreign("a tar archive"));
    }
    let find = |known: &[(&[u8], &'static str)]| {
        known.iter().find(|(magic, _)| bytes.starts_with(magic)).map(|&(_, name)| name)
    };
    find(&FOREIGN).map(FileError::Foreign).or(find(&WITHHELD).map(FileError::Withheld))
}

/// What is larger than a usual dump is measured first, so that a bomb takes no memory.
fn decompress(compressed: &[u8]) -> Result<Vec<u8>, FileError> {
    const USUAL: u64 = 32 << 20;
    let (mut decoder, mut bytes) = (MultiGzDecoder::new(compressed), Vec::new());
    decoder.by_ref().take(USUAL).read_to_end(&mut bytes).map_err(FileError::Gzip)?;
    let mut rest = decoder.take(MAX_FILE_BYTES as u64 + 1 - USUAL);
    let length =
        bytes.len() + io::copy(&mut rest, &mut io::sink()).map_err(FileError::Gzip)? as usize;
    if length > MAX_FILE_BYTES {
        return Err(Exceeded::FileSize.into());
    }
    if length > bytes.len() {
        bytes = Vec::with_capacity(length);
        MultiGzDecoder::new(compressed).read_to_end(&mut bytes).map_err(FileError::Gzip)?;
    }
    Ok(bytes)
}

pub struct Text<'a> {
    /// As much as could be decoded.
    pub text: Cow<'a, str>,
    pub damage: Option<FileError>,
}

impl<'a> Text<'a> {
    /// Without a byte-order mark, the zeros in the first characters give a wide encoding away.
    pub fn of(bytes: &'a [u8]) -> Self {
        let unmarked = match bytes {
            [0xFF, 0xFE, 0, 0, ..] | [1..=255, 0, 0, 0, 1..=255, 0, 0, 0, ..] => {
                return Self::utf32(bytes, u32::from_le_bytes);
            }
            [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=255, 0, 0, 0, 1..=255, ..] => {
                return Self::utf32(bytes, u32::from_be_bytes);
            }
            [1..=255, 0, 1..=255, 0, ..] => UTF_16LE,
            [0, 1..=255, 0, 1..=255, ..] => UTF_16BE,
            _ => UTF_8,
        };
        match unmarked.decode(bytes) {
            (text, _, false) => Self { text, damage: None },
            (_, encoding, _) if encoding == UTF_8 => Self::with_latin1(bytes),
            (text, ..) => Self { text, damage: Some(FileError::Encoding("UTF-16")) },
        }
    }

    /// Only annotations and the source text of glyphs can hold more than ASCII, and neither is
    /// drawn. So a byte that is not UTF-8, as from a legacy code page, is read as Latin-1.
    fn with_latin1(bytes: &[u8]) -> Self {
        let text = (bytes.utf8_chunks())
            .flat_map(|it| it.valid().chars().chain(it.invalid().iter().map(|&byte| byte.into())));
        Self { text: text.collect(), damage: bytes.contains(&0).then_some(FileError::Unknown) }
    }

    /// `encoding_rs` has no UTF-32.
    fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Self {
        let (units, rest) = bytes.as_chunks();
        let text: String = units.iter().copied().map(unit).filter_map(char::from_u32).collect();
        let is_damaged = !rest.is_empty() || text.chars().count() < units.len();
        Self { text: text.into(), damage: is_damaged.then_some(FileError::Encoding("UTF-32")) }
    }
}
