//! What a file seems to hold, without reading it as a picture.

use std::io::{self, BufRead, Read};

use flate2::bufread::MultiGzDecoder;
use serde::de::IgnoredAny;

use super::error::FileError;
use super::recognise::{Text, is_gzipped, other_format};
use crate::json;
use crate::picture::limits::MAX_FILE_BYTES;
use crate::skp::tag::MAGIC;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// Whole or damaged. The reader will say which.
    Picture,
    /// Nothing, or only white space.
    Blank,
    /// A Git LFS pointer, or something compressed in a way that muskv does not read.
    Withheld,
    /// Well-formed JSON of another kind.
    Json,
    Other,
    /// The file does not open, or its gzip data is damaged.
    Unreadable,
}

impl Content {
    /// `is_json` is what the file's name claims. Of a binary file it takes only the start.
    pub fn of(mut file: impl BufRead, is_json: bool) -> Self {
        let content = match file.fill_buf().is_ok_and(is_gzipped) {
            true => Self::of_unpacked(MultiGzDecoder::new(file), is_json),
            false => Self::of_unpacked(file, is_json),
        };
        content.unwrap_or(Self::Unreadable)
    }

    fn of_unpacked(mut file: impl Read, is_json: bool) -> io::Result<Self> {
        const SNIFFED_BYTES: u64 = 1 << 16;
        let mut bytes = Vec::new();
        file.by_ref().take(SNIFFED_BYTES).read_to_end(&mut bytes)?;
        match other_format(&bytes) {
            _ if bytes.starts_with(MAGIC) => return Ok(Self::Picture),
            Some(FileError::MultiPage) => return Ok(Self::Picture),
            Some(FileError::Withheld(_)) => return Ok(Self::Withheld),
            _ => {}
        }
        // A dump may follow any amount of text. Only what is plainly binary is left unread.
        if is_json || !bytes.iter().any(|byte| (1..=3).contains(byte)) {
            file.take(MAX_FILE_BYTES as u64).read_to_end(&mut bytes)?;
        }
        // Damage leaves zeros, and bytes that are no text.
        let is_debris = |it| matches!(it, '\0' | '\u{80}'..='\u{FF}' | '\u{FEFF}' | '\u{FFFD}');
        let text = Text::of(&bytes).text.replace(is_debris, "");
        let parse = serde_json::from_str::<IgnoredAny>;
        let is_cut_short = |json| is_json && parse(json).is_err_and(|error| error.is_eof());
        Ok(match json::start(&text).map(|start| &text[start..]) {
            Some(json) if json::has_commands(json) || is_cut_short(json) => Self::Picture,
            _ if text.trim().is_empty() => Self::Blank,
            _ if is_json && parse(&text).is_ok() => Self::Json,
            _ => Self::Other,
        })
    }
}
