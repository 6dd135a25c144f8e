//! What a folder holds, with its pictures known by their content.

use std::io;
use std::path::{Path, PathBuf};

use super::entry::Entry;
use super::sequence::name;
use super::{Ignore, TraceError, manifest};
use crate::file::{self, Content, Document, Reading};
use crate::system::{self, FileContext};

#[derive(Default)]
pub struct Folder {
    pub folders: Vec<PathBuf>,
    pub pictures: Vec<PathBuf>,
    /// What is named or placed like a snapshot, and is no picture.
    pub broken: Vec<(PathBuf, Content)>,
    /// Links that lead nowhere. Each may have stood for a picture, or a whole trace.
    pub dangling: Vec<PathBuf>,
    pub has_manifest: bool,
}

impl Folder {
    /// Each list is sorted.
    pub fn read(path: &Path, ignored: &[Ignore]) -> Result<Self, TraceError> {
        let paths =
            path.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = paths.or_cannot("read", path)?;
        paths.retain(|path| name(path) != ".git" && !system::is_scratch(&name(path)));
        paths.retain(|path| !ignored.iter().any(|pattern| pattern.matches(path)));
        paths.sort();
        let (mut folder, mut entries) = (Self::default(), Vec::new());
        for path in paths {
            match path.metadata() {
                Err(_) if path.is_symlink() => folder.dangling.push(path),
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                Ok(found) if found.is_dir() => {
                    folder.folders.push(path.clone());
                    entries.extend(Some(Entry::read(path)).filter(Entry::has_picture_ending));
                }
                // As in `muskv prove . --json > results.json`.
                Ok(found) if found.len() == 0 && system::is_standard_output(&found) => {}
                _ if is_manifest(&path) => folder.has_manifest = true,
                _ => entries.push(Entry::read(path)),
            }
        }
        for entry in &entries {
            if entry.content == Content::Picture {
                folder.pictures.push(entry.path.clone());
            } else if (entry.passes_for_picture() && !entry.path.is_dir())
                || entry.is_placed_among(&entries)
            {
                folder.broken.push((entry.path.clone(), entry.content));
            }
        }
        Ok(folder)
    }

    pub fn has_snapshots(&self) -> bool {
        !self.pictures.is_empty() || !self.broken.is_empty()
    }
}

/// A picture may be called `trace.json` too.
fn is_manifest(path: &Path) -> bool {
    name(path) == manifest::FILE
        && path.is_file()
        && (file::content(path, true) != Content::Picture
            || Document::read(path, Reading::default()).is_err())
}
