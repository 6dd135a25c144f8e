//! What a file seems to hold, without reading it as a picture.

use std::io::{self, BufRead, Read};

use flate2::bufread::MultiGzDecoder;
use serde::de::IgnoredAny;

use super::error::FileError;
use super::recognise::{Text, is_gzipped, other_format};
use super::skim::{LARGE, may_have_commands};
use crate::json;
use crate::skp::tag::MAGIC;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// Whole or damaged. The reader will say which.
    Picture,
    /// Nothing, or only white space.
    Blank,
    /// A Git LFS pointer, or something compressed in a way that muskv does not read.
    Withheld,
    /// JSON of another kind. If it is small, it is well-formed.
    Json,
    Other,
    /// The file does not open, or its gzip data is damaged.
    Unreadable,
}

impl Content {
    /// `is_json` is what the file's name claims. It holds only the start of a file in memory.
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
            file.by_ref().take(LARGE as u64).read_to_end(&mut bytes)?;
        }
        let is_large = bytes.len() > LARGE;
        if is_large && may_have_commands(bytes.as_slice().chain(file))? {
            return Ok(Self::Picture);
        }
        // Damage leaves zeros, and bytes that are no text.
        let is_debris = |it| matches!(it, '\0' | '\u{80}'..='\u{FF}' | '\u{FEFF}' | '\u{FFFD}');
        let text = Text::of(&bytes).text.replace(is_debris, "");
        let parse = serde_json::from_str::<IgnoredAny>;
        let is_cut_short = |json| is_json && parse(json).is_err_and(|error| error.is_eof());
        Ok(match json::start(&text).map(|start| &text[start..]) {
            Some(json) if !is_large && (json::has_commands(json) || is_cut_short(json)) => {
                Self::Picture
            }
            _ if text.trim().is_empty() => Self::Blank,
            _ if is_json && parse(&text).is_ok() => Self::Json,
            _ if is_json && is_large && text.trim_start().starts_with(['{', '[']) => Self::Json,
            _ => Self::Other,
        })
    }
}
