//! Reads a trace from disk.

use std::collections::BTreeSet;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use muskv_judge::Hash;

use super::folder::Folder;
use super::sequence::{self, Candidate, name};
use super::{Ignore, Manifest, TraceError, lock, manifest};
use crate::file::{Cause, Document, ReadError, Reading};

pub struct Snapshot {
    pub path: PathBuf,
    /// As the judge has read it.
    pub original: muskv_judge::Snapshot,
    /// A copy to explain and to draw. Shared with the snapshot before, if the two files are the same.
    pub document: Arc<Document>,
}

impl Snapshot {
    fn read(path: &Path, reading: Reading, before: Option<&Self>) -> Result<Self, ReadError> {
        let original =
            muskv_judge::Snapshot::read(path, reading.allow_newer, before.map(|it| &it.original));
        Self::new(path, original, before)
    }

    /// `name` is only for messages.
    pub fn in_memory(
        name: impl AsRef<Path>,
        bytes: Vec<u8>,
        reading: Reading,
        before: Option<&Self>,
    ) -> Result<Self, ReadError> {
        let original = muskv_judge::Snapshot::from_bytes(
            bytes,
            reading.allow_newer,
            before.map(|it| &it.original),
        );
        Self::new(name.as_ref(), original, before)
    }

    fn new(
        path: &Path,
        original: Result<muskv_judge::Snapshot, Cause>,
        before: Option<&Self>,
    ) -> Result<Self, ReadError> {
        let original = original.map_err(|cause| ReadError::new(Some(path), cause))?;
        let document = match before.filter(|before| before.original.hash() == original.hash()) {
            Some(before) => Arc::clone(&before.document),
            None => Arc::new(Document { picture: original.picture().clone(), was_gzipped: false }),
        };
        Ok(Self { path: path.to_owned(), original, document })
    }
}

pub struct Trace {
    /// The folder, or for a pair its second file.
    pub path: PathBuf,
    /// At least two.
    pub snapshots: Vec<Snapshot>,
    /// Every picture that it is to check.
    pub found: Vec<PathBuf>,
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
        Ok(Self {
            path: folder.to_owned(),
            snapshots: read(&paths, reading)?,
            found: pictures,
            manifest,
        })
    }

    pub fn pair(before: &Path, after: &Path, reading: Reading) -> Result<Self, TraceError> {
        let found = vec![before.to_owned(), after.to_owned()];
        Ok(Self {
            path: after.to_owned(),
            snapshots: read(&found, reading)?,
            found,
            manifest: None,
        })
    }

    /// How many it holds in memory. A snapshot that repeats the one before shares its picture.
    pub fn pictures(&self) -> usize {
        self.snapshots.chunk_by(|a, b| Arc::ptr_eq(&a.document, &b.document)).count()
    }

    /// Two pictures that are in no file. Reports call them `before` and `after`.
    pub fn in_memory(
        before: Vec<u8>,
        after: Vec<u8>,
        reading: Reading,
    ) -> Result<Self, TraceError> {
        Self::named(["before", "after"].map(Path::new), [before, after], reading)
    }

    /// Two pictures that have been read, and what reports call them.
    pub fn named(
        names: [&Path; 2],
        [before, after]: [Vec<u8>; 2],
        reading: Reading,
    ) -> Result<Self, TraceError> {
        let before = Snapshot::in_memory(names[0], before, reading, None)?;
        let after = Snapshot::in_memory(names[1], after, reading, Some(&before))?;
        let snapshots = vec![before, after];
        Ok(Self { path: names[1].to_owned(), snapshots, found: Vec::new(), manifest: None })
    }

    pub fn originals(&self) -> Vec<muskv_judge::Snapshot> {
        self.snapshots.iter().map(|snapshot| snapshot.original.clone()).collect()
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
    let is_copy = || Hash::of_file(snapshot).is_some_and(|it| Some(it) == Hash::of_file(file));
    snapshot == file
        || (checked.stem == other.stem && ((checked.is_skp() && other.is_json()) || is_copy()))
}

fn read(paths: &[PathBuf], reading: Reading) -> Result<Vec<Snapshot>, TraceError> {
    let mut snapshots: Vec<Snapshot> = Vec::new();
    for path in paths {
        snapshots.push(Snapshot::read(path, reading, snapshots.last())?);
    }
    Ok(snapshots)
}
