//! Whether a file is a picture, or is named or placed like one.

use std::path::{Path, PathBuf};

use super::sequence::{self, name};
use crate::file::{self, Content};

/// Endings that say how a file is packed, or that it is still being written.
const WRAPPERS: [&str; 17] = [
    "gz", "gzip", "xz", "lzma", "lz", "lz4", "lzo", "zst", "zstd", "bz2", "br", "z", "zip", "7z",
    "tmp", "part", "partial",
];
const PICTURE_ENDINGS: [&str; 3] = ["skp", "mskp", "json"];

pub struct Entry {
    pub path: PathBuf,
    pub content: Content,
    /// In lower case, without its wrappers and its ending.
    stem: String,
    /// `json` for `a.json.xz`, `log` for `a.log.1`, and empty for `a.01`.
    ending: String,
}

impl Entry {
    pub fn read(path: PathBuf) -> Self {
        let name = name(&path).to_lowercase();
        let mut parts: Vec<&str> = name.split('.').collect();
        while parts.len() > 1 && parts.last().is_some_and(|last| WRAPPERS.contains(last)) {
            parts.pop();
        }
        let mut words = parts[1..].iter().map(|it| it.trim_end_matches(|c: char| c.is_numeric()));
        let ending = words.rfind(|it| it.starts_with(char::is_alphabetic) && !sequence::is_end(it));
        let ending = ending.unwrap_or_default().to_owned();
        if parts.last() == Some(&&*ending) {
            parts.pop();
        }
        let content = file::content(&path, ending == "json");
        Self { stem: parts.join("."), ending, content, path }
    }

    /// Whether it has a claim to be a picture that does not depend on the files beside it.
    pub fn passes_for_picture(&self) -> bool {
        let is_standard = sequence::standard_position(&self.stem).is_some();
        match (self.content, &*self.ending) {
            (Content::Picture | Content::Unreadable, _) => true,
            _ if is_resource_fork(&self.path) => false,
            (_, "skp" | "mskp") | (Content::Blank | Content::Withheld, "json") => true,
            (_, "json") => is_standard,
            // Not `src.zip`.
            _ => is_standard && self.path.extension().is_none(),
        }
    }

    /// Whether its name would make it a snapshot in one trace with a picture, or with a file that
    /// has gone wrong as it has.
    pub fn is_placed_among(&self, entries: &[Self]) -> bool {
        let pictures = || entries.iter().filter(|it| it.content == Content::Picture);
        let is_alike = |other: &&Self| match other.content {
            Content::Picture => self.ending == other.ending || self.is_spoilt(),
            _ => self.is_spoilt() && other.is_spoilt(),
        };
        let mut alike = entries.iter().filter(is_alike).peekable();
        if alike.peek().is_none() || is_resource_fork(&self.path) {
            return false;
        }
        let taken: Vec<&str> = pictures().map(|it| &*it.stem).collect();
        sequence::has_place(&self.stem, alike.map(|it| &*it.stem), &taken)
    }

    /// Whether it could have been a picture by its ending, and is not plainly something else.
    fn is_spoilt(&self) -> bool {
        match self.content {
            Content::Json => false,
            Content::Blank | Content::Withheld if self.ending.is_empty() => true,
            _ => self.has_picture_ending() && !self.path.is_dir(),
        }
    }

    pub fn has_picture_ending(&self) -> bool {
        PICTURE_ENDINGS.contains(&&*self.ending)
    }
}

/// macOS puts one beside each file that it copies to another kind of disk.
fn is_resource_fork(path: &Path) -> bool {
    name(path).starts_with("._")
}
