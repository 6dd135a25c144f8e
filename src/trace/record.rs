//! Runs the passes and writes a trace folder.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use super::folder::Folder;
use super::manifest::{self, Manifest, Source, StepRecord};
use super::sequence::{Candidate, name};
use super::{PROOF_FILE, TraceError, counterexample_file, lock, may_replace_proof, snapshot_name};
use crate::Guarantee;
use crate::file::Document;
use crate::passes::{Caution, Schedule, Selection};
use crate::system::{FileContext, FileError, Scratch, atomic};

/// Writes the traces of one batch of inputs below one folder.
pub struct Recorder<'a> {
    root: &'a Path,
    selection: &'a Selection,
    /// How many inputs have each stem.
    stems: HashMap<OsString, usize>,
    written: HashSet<PathBuf>,
}

impl<'a> Recorder<'a> {
    pub fn new(root: &'a Path, selection: &'a Selection, inputs: &[&Path]) -> Self {
        let mut stems = HashMap::new();
        for input in inputs {
            *stems.entry(stem(input)).or_default() += 1;
        }
        Self { root, selection, stems, written: HashSet::new() }
    }

    /// Gives the trace's folder and what was written to its `trace.json`.
    pub fn record(
        &mut self,
        input: &Path,
        document: Document,
    ) -> Result<(PathBuf, Manifest), TraceError> {
        fs::create_dir_all(self.root).or_cannot("create", self.root)?;
        let scratch = Scratch::within(self.root)?;
        let staged = scratch.path().join("trace");
        let manifest = self.stage(input, document, &staged).or_cannot("write to", self.root)?;

        let _lock = lock(self.root, File::lock);
        let (folder, old) = self.choose_folder(input, &manifest.source);
        if folder.exists() {
            replace(&folder, old.as_ref(), &staged, &manifest)?;
        } else {
            fs::rename(&staged, &folder).or_cannot("create", &folder)?;
        }
        self.written.insert(folder.clone());
        Ok((folder, manifest))
    }

    fn stage(&self, input: &Path, mut document: Document, staged: &Path) -> io::Result<Manifest> {
        fs::create_dir(staged)?;
        let extension = document.format().extension();
        let write = |position, bytes: &[u8]| {
            let file = format!("{}.{extension}", snapshot_name(position));
            fs::write(staged.join(&file), bytes).map(|()| file)
        };
        let mut bytes = document.to_bytes();
        let location = fs::canonicalize(input).or_else(|_| std::path::absolute(input))?;
        let source = Source {
            snapshot: write(0, &bytes)?,
            path: input.to_string_lossy().into_owned(),
            location: short_hash(location.as_os_str().as_bytes()),
            content: short_hash(&bytes),
        };
        let mut steps = Vec::new();
        let mut schedule = Schedule::new(self.selection);
        while let Some(step) = schedule.next_step(&mut document.picture) {
            if !step.rewrites.is_empty() {
                bytes = document.to_bytes();
            }
            steps.push(StepRecord {
                pass: step.pass.name().to_owned(),
                rule: step.pass.theorem().to_owned(),
                snapshot: write(steps.len() + 1, &bytes)?,
                rewrites: step.rewrites,
                layers_before: step.layers_before,
                layers_after: step.layers_after,
            });
        }
        let manifest = Manifest {
            version: manifest::VERSION,
            generator: concat!("muskv ", env!("CARGO_PKG_VERSION")).to_owned(),
            source,
            loose: self.selection.guarantee == Guarantee::Loose,
            eager: self.selection.caution < Caution::Full,
            steps,
            unfinished: Vec::new(),
        };
        fs::write(staged.join(manifest::FILE), manifest.to_bytes())?;
        Ok(manifest)
    }

    /// The first of `stem`, `parent-stem`, `parent-stem-2`, … that holds this input's earlier
    /// trace, with its manifest, or that holds no snapshots at all.
    fn choose_folder(&self, input: &Path, source: &Source) -> (PathBuf, Option<Manifest>) {
        let stem = stem(input);
        let absolute = fs::canonicalize(input).unwrap_or_default();
        let mut long = absolute.parent().map(visible_name).unwrap_or_default();
        long.extend([OsStr::new(if long.is_empty() { "" } else { "-" }), &stem]);
        let numbered = |number| [&*long, format!("-{number}").as_ref()].join(OsStr::new(""));
        let is_unique = self.stems.get(&stem).is_none_or(|&inputs| inputs == 1);

        let names = is_unique.then_some(stem).into_iter().chain([long.clone()]);
        let usable = |folder: PathBuf| match Manifest::read(&folder) {
            Ok(Some(old)) => (old.source.location == source.location
                || old.source.content == source.content)
                .then_some((folder, Some(old))),
            _ => is_free(&folder).then_some((folder, None)),
        };
        (names.chain((2u64..).map(numbered)).map(|name| self.root.join(name)))
            .filter(|folder| !self.written.contains(folder))
            .find_map(usable)
            .expect("some numbered name is free")
    }
}

fn is_free(folder: &Path) -> bool {
    folder.symlink_metadata().is_err()
        || Folder::read(folder, &[]).is_ok_and(|held| !held.has_snapshots() && !held.has_manifest)
}

/// Moves a staged trace into a folder that may also hold the user's own files.
fn replace(
    folder: &Path,
    old: Option<&Manifest>,
    staged: &Path,
    new: &Manifest,
) -> Result<(), TraceError> {
    let _lock = lock(folder, File::lock);
    let mut ours: BTreeSet<&str> = (old.iter())
        .flat_map(|old| old.snapshots().chain(old.unfinished.iter().map(String::as_str)))
        .filter(|file| is_snapshot_name(file))
        .collect();
    let mut foreign = new.snapshots().filter(|file| !ours.contains(file)).map(|f| folder.join(f));
    if let Some(file) = foreign.find(|file| file.symlink_metadata().is_ok()) {
        let problem = "muskv did not write this file, so it will not replace it. Move it away";
        return Err(TraceError::invalid(&file, problem));
    }
    ours.extend(new.snapshots());

    // If the run ends half-way, this tells `prove` to refuse and the next run what to clear.
    let unfinished = ours.iter().map(|&file| file.to_owned()).collect();
    let journal = Manifest { unfinished, ..new.clone() };
    atomic::write(&folder.join(manifest::FILE), &journal.to_bytes())?;

    let images = (1..ours.len()).map(counterexample_file);
    let proof = may_replace_proof(&folder.join(PROOF_FILE)).then(|| PROOF_FILE.to_owned());
    for file in journal.unfinished.into_iter().chain(images).chain(proof) {
        remove(&folder.join(file))?;
    }
    for file in new.snapshots().chain([manifest::FILE]) {
        let target = folder.join(file);
        fs::rename(staged.join(file), &target).or_cannot("write", &target)?;
    }
    Ok(())
}

fn is_snapshot_name(file: &str) -> bool {
    let path = Path::new(file);
    let candidate = Candidate::new(path);
    let has_own_ending = candidate.is_skp() || candidate.is_json();
    name(path) == file && has_own_ending && candidate.standard_position().is_some()
}

fn remove(file: &Path) -> Result<(), FileError> {
    match fs::remove_file(file) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        result => result.or_cannot("remove", file),
    }
}

fn stem(input: &Path) -> OsString {
    let is_gzip = input.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
    let unzipped = if is_gzip { input.with_extension("") } else { input.to_owned() };
    let stem = visible_name(unzipped.file_stem().unwrap_or_default().as_ref());
    if stem.is_empty() { "picture".into() } else { stem }
}

/// Leading dots would hide a trace from `prove`, or name the folder above.
fn visible_name(path: &Path) -> OsString {
    let name = path.file_name().unwrap_or_default().as_bytes();
    let dots = name.iter().take_while(|&&byte| byte == b'.').count();
    OsStr::from_bytes(&name[dots..]).to_owned()
}

fn short_hash(bytes: &[u8]) -> String {
    blake3::hash(bytes).to_hex()[..32].to_owned()
}
