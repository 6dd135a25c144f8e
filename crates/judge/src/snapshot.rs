//! Pictures, each tied to the hash of its bytes.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use muskv_picture::file::{is_gzipped, read, unpack};
use muskv_picture::picture::Picture;

use crate::file::{Cause, read_file};

/// The hash of a file's content. Gzip is taken off first, as the readers do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hash(blake3::Hash);

impl Hash {
    pub fn of(bytes: &[u8]) -> Self {
        // No picture's content starts as gzip does, so a damaged file equals none.
        let unpacked = is_gzipped(bytes).then(|| unpack(bytes.to_vec()).ok()).flatten();
        Self(blake3::hash(unpacked.as_deref().unwrap_or(bytes)))
    }

    /// `None` unless it is a regular file that can be read.
    pub fn of_file(path: &Path) -> Option<Self> {
        // A pipe can be read only once.
        Some(Self::of(&path.is_file().then(|| read_file(path))?.ok()?))
    }
}

impl fmt::Display for Hash {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

#[derive(Clone)]
pub struct Snapshot {
    file: Option<PathBuf>,
    hash: Hash,
    picture: Arc<Picture>,
}

impl Snapshot {
    pub fn read(file: &Path, allow_newer: bool, before: Option<&Self>) -> Result<Self, Cause> {
        let snapshot = Self::from_bytes(read_file(file)?, allow_newer, before)?;
        Ok(Self { file: Some(file.to_owned()), ..snapshot })
    }

    /// Shares its picture with the snapshot `before`, if both have the same content.
    pub fn from_bytes(
        bytes: Vec<u8>,
        allow_newer: bool,
        before: Option<&Self>,
    ) -> Result<Self, Cause> {
        let hash = Hash::of(&bytes);
        let picture = match before.filter(|before| before.hash == hash) {
            Some(before) => Arc::clone(&before.picture),
            None => Arc::new(read(bytes, allow_newer)?),
        };
        Ok(Self { file: None, hash, picture })
    }

    pub fn hash(&self) -> Hash {
        self.hash
    }

    pub fn picture(&self) -> &Picture {
        &self.picture
    }

    /// Whether it was read from this file, or from the `.skp` whose dump this file is by its name.
    pub(crate) fn stands_for(&self, file: &Path) -> bool {
        let is_dump_of = |own| stem(file, ".json").is_some_and(|it| Some(it) == stem(own, ".skp"));
        self.file.as_deref().is_some_and(|own| own == file || is_dump_of(own))
    }
}

/// The path without this ending, which `.gz` may follow.
fn stem<'a>(path: &'a Path, ending: &str) -> Option<&'a [u8]> {
    let strip = |name: &'a [u8], ending: &str| {
        let (stem, rest) = name.split_at(name.len().checked_sub(ending.len())?);
        rest.eq_ignore_ascii_case(ending.as_bytes()).then_some(stem)
    };
    let name = path.as_os_str().as_encoded_bytes();
    strip(strip(name, ".gz").unwrap_or(name), ending)
}
