//! Finds the pictures, or the traces, below the paths that the user names.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::folder::Folder;
use super::sequence::Candidate;
use super::{Ignore, Manifest, TraceError, manifest};
use crate::file::{Content, pages};
use crate::system::FileContext;

/// One path that cannot be searched does not hide the rest.
pub type Found = Vec<Result<PathBuf, TraceError>>;

/// Each file that is named, and each picture below a folder that is named, once. The snapshots
/// that a `trace.json` lists below such a folder are left out. A document stands for its pages.
pub fn pictures(paths: &[PathBuf], ignored: &[Ignore]) -> Found {
    let is_wanted = |path: &PathBuf| !ignored.iter().any(|pattern| pattern.matches(path));
    let with_pages = |file: Result<PathBuf, TraceError>| match file {
        Ok(file) if pages::is_document(&file) => match pages::list(&file) {
            Ok(pages) => pages.into_iter().filter(is_wanted).map(Ok).collect(),
            Err(error) => vec![Err(error.into())],
        },
        other => vec![other],
    };
    let files = files(paths.iter().filter(|path| is_wanted(path)), ignored);
    let mut found: Found = files.into_iter().flat_map(with_pages).collect();
    if let ([], [first, ..]) = (&found[..], paths) {
        found.push(Err(TraceError::invalid(first, "--ignore leaves out every picture")));
    }
    found
}

fn files<'a>(paths: impl Iterator<Item = &'a PathBuf>, ignored: &[Ignore]) -> Found {
    let mut found = Found::new();
    for path in paths {
        if !path.is_dir() {
            found.push(Ok(path.clone()));
            continue;
        }
        let before = found.len();
        walk(path, ignored, &mut HashSet::new(), &mut found, &|folder, held| {
            let traced = if folder != path && held.has_manifest {
                listed_stems(folder)
            } else {
                HashSet::new()
            };
            let broken = held
                .broken
                .iter()
                .filter(|(file, content)| *content != Content::Json && !file.is_dir());
            let mut files = held.pictures.clone();
            files.extend(broken.map(|(file, _)| file.clone()));
            files.retain(|file| !traced.contains(&Candidate::new(file).stem));
            files.sort();
            files
        });
        if found.len() == before {
            let rest =
                if ignored.is_empty() { "" } else { ", apart from what --ignore leaves out" };
            let problem = format!("there is no picture in this folder{rest}");
            found.push(Err(TraceError::invalid(path, problem)));
        }
    }
    without_repeats(found)
}

/// Empty unless the folder's `trace.json` is the record of a trace.
fn listed_stems(folder: &Path) -> HashSet<String> {
    let Ok(Some(manifest)) = Manifest::read(folder) else { return HashSet::new() };
    let files = manifest.snapshots().chain(manifest.unfinished.iter().map(String::as_str));
    files.map(|file| Candidate::new(file.as_ref()).stem).collect()
}

/// Each folder at or below `paths` that holds snapshots, once. It is a trace, or else is reported.
pub fn discover(paths: &[PathBuf], ignored: &[Ignore]) -> Found {
    let mut found = Found::new();
    for path in paths {
        if path.is_file() {
            let problem = "not a trace folder. Make one with `muskv trace`, or give two files to \
                           `muskv check`";
            found.push(Err(TraceError::invalid(path, problem)));
            continue;
        }
        let before = found.len();
        walk(path, ignored, &mut HashSet::new(), &mut found, &|folder, held| {
            let has_record =
                || held.has_manifest && !manifest::is_foreign(&folder.join(manifest::FILE));
            Vec::from_iter((held.has_snapshots() || has_record()).then(|| folder.to_owned()))
        });
        if found.len() == before {
            let problem = "nothing to prove: no folder here holds snapshots named src, opt1, … \
                           or numbered like site.01.skp. Make a trace with `muskv trace`";
            found.push(Err(TraceError::invalid(path, problem)));
        }
    }
    without_repeats(found)
}

/// Chooses among a folder and its files.
type Pick<'a> = dyn Fn(&Path, &Folder) -> Vec<PathBuf> + 'a;

fn walk(
    folder: &Path,
    ignored: &[Ignore],
    visited: &mut HashSet<PathBuf>,
    found: &mut Found,
    pick: &Pick,
) {
    let held =
        match fs::canonicalize(folder).or_cannot("read", folder).map(|real| visited.insert(real)) {
            Ok(true) => Folder::read(folder, ignored),
            Ok(false) => return,
            Err(error) => Err(error.into()),
        };
    match held {
        Err(error) => found.push(Err(error)),
        Ok(held) => {
            found.extend(
                held.dangling
                    .iter()
                    .map(|link| Err(TraceError::invalid(link, "this link leads nowhere"))),
            );
            found.extend(pick(folder, &held).into_iter().map(Ok));
            for folder in &held.folders {
                walk(folder, ignored, visited, found, pick);
            }
        }
    }
}

fn without_repeats(mut found: Found) -> Found {
    let mut seen = HashSet::new();
    found.retain(|path| {
        let real = path.as_ref().ok().and_then(|path| fs::canonicalize(path).ok());
        real.is_none_or(|real| seen.insert(real))
    });
    found
}
