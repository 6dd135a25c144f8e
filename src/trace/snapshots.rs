//! Reads a trace from disk.

use std::collections::BTreeSet;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::folder::Folder;
use super::sequence::{self, Candidate, name};
use super::{Ignore, Manifest, TraceError, lock, manifest};
use crate::file::{Document, Reading, same_content};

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
}

impl Trace {
    /// Fails unless every picture in the folder that is not ignored has its place in the trace, and
    /// all that looks like a snapshot is one.
    pub fn open(folder: &Path, ignored: &[Ignore], reading: Reading) -> Result<Self, TraceError> {
        let _lock = lock(folder, File::lock_shared);
        let invalid = |problem: &str| TraceError::invalid(folder, problem);
        let Folder { pictures, broken, dangling, has_manifest, .. } =
            Folder::read(folder, ignored)?;
        let mut broken: Vec<&Path> = broken.iter().map(|(file, _)| file.as_path()).collect();
        broken.retain(|file| !pictures.iter().any(|picture| stands_for(picture, file)));
        refuse_broken(&broken, reading)?;
        let manifest = if has_manifest { Manifest::read(folder)? } else { None };
        let paths = match &manifest {
            None => sequence::order(&pictures, &BTreeSet::new()),
            Some(manifest) => as_listed(folder, &pictures, manifest),
        };
        let paths = paths.map_err(|problem| invalid(&problem))?;
        let is_covered = |file: &&PathBuf| {
            paths.len() > 1 && paths.iter().any(|snapshot| stands_for(snapshot, file))
        };
        let unchecked: Vec<_> = pictures
            .iter()
            .filter(|file| !is_covered(file))
            .chain(&dangling)
            .map(|file| name(file))
            .collect();
        if !unchecked.is_empty() {
            return Err(invalid(&format!(
                "no step would check {}. A trace has at least two snapshots: name them src, opt1, …, list them \
                 in {}, or leave files out with --ignore",
                unchecked.join(", "),
                manifest::FILE,
            )));
        } else if paths.len() < 2 {
            return Err(invalid("nothing to prove: a trace has at least two snapshots"));
        }
        Ok(Self { path: folder.to_owned(), snapshots: read(paths, reading)?, manifest })
    }

    pub fn pair(before: &Path, after: &Path, reading: Reading) -> Result<Self, TraceError> {
        let snapshots = read(vec![before.to_owned(), after.to_owned()], reading)?;
        Ok(Self { path: after.to_owned(), snapshots, manifest: None })
    }

    /// Two pictures that are in no file. Reports call them `before` and `after`.
    pub fn in_memory(
        before: Vec<u8>,
        after: Vec<u8>,
        reading: Reading,
    ) -> Result<Self, TraceError> {
        let snapshot = |name: &str, bytes| -> Result<_, TraceError> {
            let document = Arc::new(Document::from_bytes(bytes, reading)?);
            Ok(Snapshot { path: name.into(), document })
        };
        let snapshots = vec![snapshot("before", before)?, snapshot("after", after)?];
        Ok(Self { path: "after".into(), snapshots, manifest: None })
    }

    /// The newest version among the snapshots, if muskv does not know it.
    pub fn newer_version(&self) -> Option<u32> {
        self.snapshots.iter().filter_map(|it| it.document.newer_version()).max()
    }

    /// Whether only the numbers in their names say that the snapshots belong together.
    pub fn is_guessed(&self) -> bool {
        let first = Candidate::new(&self.snapshots[0].path);
        self.manifest.is_none()
            && self.path.is_dir()
            && first.standard_position().is_none()
            && first.stem.ends_with(|last: char| last.is_ascii_digit())
    }

    /// A note, if some snapshots give their size and some do not.
    pub fn one_sided_size(&self) -> Option<String> {
        let with = |has_size| {
            self.snapshots.iter().find(|it| it.document.picture.cull.is_some() == has_size)
        };
        let (sized, sizeless) = (with(true)?.path.display(), with(false)?.path.display());
        Some(format!(
            "{sized} gives its size and {sizeless} does not, so their sizes were not compared"
        ))
    }
}

/// Fails with the cause for the first of these files, and the names of the rest.
fn refuse_broken(files: &[&Path], reading: Reading) -> Result<(), TraceError> {
    let Some((first, rest)) = files.split_first() else { return Ok(()) };
    let error = first.is_file().then(|| Document::read(first, reading).err()).flatten();
    let cause = error.map_or("it is not a regular file".to_owned(), |it| it.cause().to_string());
    let rest: String = rest.iter().map(|file| format!(" Nor can {}.", name(file))).collect();
    let problem = format!(
        "this is taken for a snapshot, and cannot be read: {cause}.{rest} Leave out what is no snapshot with --ignore"
    );
    Err(TraceError::invalid(first, problem))
}

/// The snapshots that `trace.json` names, and any that go on from them by their numbers.
fn as_listed(
    folder: &Path,
    pictures: &[PathBuf],
    manifest: &Manifest,
) -> Result<Vec<PathBuf>, String> {
    if !manifest.unfinished.is_empty() {
        return Err("tracing was interrupted; run `muskv trace` again".to_owned());
    }
    let mut listed = Vec::new();
    for file in manifest.snapshots() {
        let path = folder.join(file);
        if name(&path) != file || !path.exists() {
            return Err(format!("{file} is in {}, but missing", manifest::FILE));
        }
        listed.push(path);
    }
    let by_name = sequence::order(pictures, &manifest.snapshots().collect());
    if manifest.source.snapshot.is_empty() {
        let others: Vec<PathBuf> = pictures
            .iter()
            .filter(|file| !listed.iter().any(|it| stands_for(it, file)))
            .cloned()
            .collect();
        let first = by_name.iter().flatten().next().filter(|first| others.contains(first));
        let source = first.or(others.first().filter(|_| others.len() == 1));
        listed.insert(
            0,
            source
                .ok_or(format!("{} does not say which snapshot is the source", manifest::FILE))?
                .clone(),
        );
    }
    Ok(by_name.ok().filter(|order| order.starts_with(&listed)).unwrap_or(listed))
}

/// Whether checking the snapshot checks the file: it is the snapshot, a copy of it, or its dump.
fn stands_for(snapshot: &Path, file: &Path) -> bool {
    let (checked, other) = (Candidate::new(snapshot), Candidate::new(file));
    snapshot == file
        || (checked.stem == other.stem
            && ((checked.is_skp() && other.is_json()) || same_content(snapshot, file)))
}

fn read(paths: Vec<PathBuf>, reading: Reading) -> Result<Vec<Snapshot>, TraceError> {
    let mut snapshots: Vec<Snapshot> = Vec::new();
    for path in paths {
        let document = match snapshots.last() {
            Some(last) if same_content(&last.path, &path) => Arc::clone(&last.document),
            _ => Arc::new(Document::read(&path, reading)?),
        };
        snapshots.push(Snapshot { path, document });
    }
    Ok(snapshots)
}
