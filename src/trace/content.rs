//! What a file seems to hold, without reading it as a picture.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;

use flate2::read::MultiGzDecoder;
use serde::de::IgnoredAny;

use crate::file;
use crate::picture::limits::MAX_FILE_BYTES;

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
    /// `is_json` is what the file's name claims.
    pub fn of(path: &Path, is_json: bool) -> Self {
        // Reading a pipe or a device could wait for ever.
        if path.metadata().is_ok_and(|it| !it.is_file()) {
            return Self::Other;
        }
        Self::read(path, is_json).unwrap_or(Self::Unreadable)
    }

    fn read(path: &Path, is_json: bool) -> io::Result<Self> {
        const SNIFFED_BYTES: u64 = 1 << 16;
        let (mut content, mut bytes) = (unzipped(path)?, Vec::new());
        content.by_ref().take(SNIFFED_BYTES).read_to_end(&mut bytes)?;
        if bytes.starts_with(b"skiapict") || bytes.starts_with(b"Skia Multi-Picture Doc") {
            return Ok(Self::Picture);
        } else if file::is_withheld(&bytes) {
            return Ok(Self::Withheld);
        }
        // A dump may follow any amount of text. Only what is plainly binary is left unread.
        if is_json || !bytes.iter().any(|byte| (1..=3).contains(byte)) {
            content.take(MAX_FILE_BYTES as u64).read_to_end(&mut bytes)?;
        }
        // Dropping the zeros turns UTF-16 into ASCII.
        let text = String::from_utf8_lossy(&bytes).replace(['\0', '\u{feff}', '\u{fffd}'], "");
        let parse = serde_json::from_str::<IgnoredAny>;
        let opens_list = |rest: &str| {
            rest.trim_start().strip_prefix(':').is_some_and(|it| it.trim_start().starts_with('['))
        };
        let is_dump = |json| {
            str::split(json, "\"commands\"").skip(1).any(opens_list)
                || (is_json && parse(json).is_err_and(|error| error.is_eof()))
        };
        Ok(match crate::json::start(&text) {
            Some(start) if is_dump(&text[start..]) => Self::Picture,
            _ if text.trim().is_empty() => Self::Blank,
            _ if is_json && parse(&text).is_ok() => Self::Json,
            _ => Self::Other,
        })
    }
}

fn unzipped(path: &Path) -> io::Result<Box<dyn Read>> {
    let (mut file, mut magic) = (File::open(path)?, Vec::new());
    file.by_ref().take(2).read_to_end(&mut magic)?;
    file.rewind()?;
    Ok(if magic == b"\x1F\x8B" { Box::new(MultiGzDecoder::new(file)) } else { Box::new(file) })
}

/// Whether two regular files hold the same bytes, once any compression is taken off.
pub fn same_content(one: &Path, other: &Path) -> bool {
    let content = |path: &Path| {
        let mut bytes = Vec::new();
        // A pipe can be read only once.
        let length = unzipped(Some(path).filter(|it| it.is_file())?)
            .ok()?
            .take(MAX_FILE_BYTES as u64 + 1)
            .read_to_end(&mut bytes)
            .ok()?;
        (length <= MAX_FILE_BYTES).then_some(bytes)
    };
    content(one).is_some_and(|one| Some(one) == content(other))
}
