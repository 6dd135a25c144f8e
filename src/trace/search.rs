//! Finds the pictures, or the traces, below the paths that the user names.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::folder::Folder;
use super::{Ignore, TraceError};
use crate::system::FileContext;

/// One path that cannot be searched does not hide the rest.
pub type Found = Vec<Result<PathBuf, TraceError>>;

/// Each file that is named, and each picture below a folder that is named, once. Traces that
/// muskv wrote below such a folder are left out.
pub fn pictures(paths: &[PathBuf]) -> Found {
    let mut found = Found::new();
    for path in paths {
        if !path.is_dir() {
            found.push(Ok(path.clone()));
            continue;
        }
        let before = found.len();
        walk(path, &[], &mut HashSet::new(), &mut found, &|folder, held| {
            if folder != path && held.has_manifest { Vec::new() } else { held.pictures.clone() }
        });
        if found.len() == before {
            found.push(Err(TraceError::invalid(path, "there is no picture in this folder")));
        }
    }
    without_repeats(found)
}

/// Each folder at or below `paths` that holds a picture, once. It is a trace, or else is reported.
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
            Vec::from_iter(
                (held.has_manifest || !held.pictures.is_empty()).then(|| folder.to_owned()),
            )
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
