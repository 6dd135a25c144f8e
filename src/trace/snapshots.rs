//! Reads a trace from disk.

use std::collections::BTreeSet;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::sequence::{self, name};
use super::{Manifest, TraceError, lock, manifest};
use crate::file::Document;
use crate::system::visible_entries;

pub struct Snapshot {
    pub path: PathBuf,
    /// Shared with the snapshot before, if the two files are the same.
    pub document: Arc<Document>,
}

pub struct Trace {
    /// The folder, or for a pair its second file.
    pub path: PathBuf,
    /// At least two.
    pub snapshots: Vec<Snapshot>,
    pub manifest: Option<Manifest>,
    /// `.skp` files in the folder whose names give them no place in the trace.
    pub left_out: Vec<PathBuf>,
}

impl Trace {
    pub fn open(folder: &Path) -> Result<Self, TraceError> {
        let _lock = lock(folder, File::lock_shared);
        let invalid = |problem: &str| TraceError::invalid(folder, problem);
        let files = visible_entries(folder)?;
        let manifest = Manifest::read(folder)?;
        if manifest.as_ref().is_some_and(|manifest| !manifest.unfinished.is_empty()) {
            return Err(invalid("tracing was interrupted; run `muskv trace` again"));
        }
        let listed: BTreeSet<&str> = manifest.iter().flat_map(Manifest::snapshots).collect();
        let paths = sequence::order(&files, &listed).map_err(|problem| invalid(&problem))?;
        for (position, listed) in manifest.iter().flat_map(Manifest::snapshots).enumerate() {
            if paths.get(position).is_none_or(|path| name(path) != listed) {
                return Err(invalid(&format!("{listed} is in {}, but missing", manifest::FILE)));
            }
        }
        if paths.len() < 2 {
            return Err(invalid("nothing to prove: a trace has at least two snapshots"));
        }
        let is_left_out = |file: &PathBuf| {
            file.extension().is_some_and(|extension| extension == "skp") && !paths.contains(file)
        };
        let left_out = files.into_iter().filter(is_left_out).collect();
        Ok(Self { path: folder.to_owned(), snapshots: read(paths)?, manifest, left_out })
    }

    pub fn pair(before: &Path, after: &Path) -> Result<Self, TraceError> {
        let snapshots = read(vec![before.to_owned(), after.to_owned()])?;
        Ok(Self { path: after.to_owned(), snapshots, manifest: None, left_out: Vec::new() })
    }
}

fn read(paths: Vec<PathBuf>) -> Result<Vec<Snapshot>, TraceError> {
    let mut snapshots: Vec<Snapshot> = Vec::new();
    for path in paths {
        let document = match snapshots.last() {
            Some(last) if same_content(&last.path, &path) => Arc::clone(&last.document),
            _ => Arc::new(Document::read(&path)?),
        };
        snapshots.push(Snapshot { path, document });
    }
    Ok(snapshots)
}

fn same_content(one: &Path, other: &Path) -> bool {
    // A pipe can be read only once.
    let length = |path: &Path| path.metadata().ok().filter(|it| it.is_file()).map(|it| it.len());
    let content = |path: &Path| std::fs::read(path).ok();
    length(one).is_some_and(|one| Some(one) == length(other))
        && content(one).is_some_and(|one| Some(one) == content(other))
}
