//! Finds the pictures, or the traces, below the paths that the user names.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use super::sequence::{self, Candidate};
use super::{TraceError, manifest};
use crate::system::{FileContext, visible_entries};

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
        walk(path, &mut HashSet::new(), &mut found, &|folder, files, _| {
            if folder != path && has_manifest(files) {
                return Vec::new();
            }
            files.iter().filter(|file| looks_like_picture(file)).cloned().collect()
        });
        if found.len() == before {
            found.push(Err(TraceError::invalid(path, "there is no picture in this folder")));
        }
    }
    without_repeats(found)
}

/// Each trace folder at or below `paths`, once. A broken trace counts, so that it is reported.
pub fn discover(paths: &[PathBuf]) -> Found {
    let mut found = Found::new();
    for path in paths {
        if path.is_file() {
            let problem = "not a trace folder. Make one with `muskv trace`, or give two files to \
                           `muskv check`";
            found.push(Err(TraceError::invalid(path, problem)));
            continue;
        }
        let before = found.len();
        walk(path, &mut HashSet::new(), &mut found, &|folder, files, is_leaf| {
            if is_trace(files, is_leaf) { vec![folder.to_owned()] } else { Vec::new() }
        });
        if found.len() == before {
            let problem = "nothing to prove: no folder here holds snapshots named src, opt1, … \
                           or numbered like site.01.skp. Make a trace with `muskv trace`";
            found.push(Err(TraceError::invalid(path, problem)));
        }
    }
    without_repeats(found)
}

fn has_manifest(files: &[PathBuf]) -> bool {
    files.iter().any(|file| file.ends_with(manifest::FILE))
}

fn is_trace(files: &[PathBuf], is_leaf: bool) -> bool {
    let is_standard = |file: &PathBuf| Candidate::new(file)?.standard_position();
    // Numbered names are common, so they count only beside something that is a picture.
    let is_series = || {
        let needed = if is_leaf { 1 } else { 2 };
        files.iter().any(|file| looks_like_picture(file))
            && !sequence::order(files, &[].into()).is_ok_and(|order| order.len() < needed)
    };
    has_manifest(files) || files.iter().any(|file| is_standard(file).is_some()) || is_series()
}

/// Generous, since the reader will say what is wrong with a file, and one left out goes unnoticed.
fn looks_like_picture(file: &Path) -> bool {
    const SNIFFED_BYTES: u64 = 1 << 16;
    let name = sequence::name(file).to_ascii_lowercase();
    if [".skp", ".mskp", ".skp.gz", ".json.gz"].iter().any(|end| name.ends_with(end)) {
        return true;
    }
    let mut start = Vec::new();
    let read = |open: File| open.take(SNIFFED_BYTES).read_to_end(&mut start);
    if !file.is_file() || File::open(file).and_then(read).is_err() {
        return name.ends_with(".json");
    }
    if start.starts_with(b"skiapict") {
        return true;
    }
    // Dropping the zeros turns UTF-16 into ASCII.
    start.retain(|&byte| byte != 0);
    let text = String::from_utf8_lossy(&start);
    let may_be_json = name.ends_with(".json") || name.ends_with(".txt") || !name.contains('.');
    may_be_json && text.contains("\"commands\"")
}

/// Chooses among a folder and its files. The flag says that it has no folders in it.
type Pick<'a> = dyn Fn(&Path, &[PathBuf], bool) -> Vec<PathBuf> + 'a;

fn walk(folder: &Path, visited: &mut HashSet<PathBuf>, found: &mut Found, pick: &Pick) {
    let entries = fs::canonicalize(folder).or_cannot("read", folder).and_then(|real| {
        if visited.insert(real) { visible_entries(folder) } else { Ok(Vec::new()) }
    });
    match entries {
        Err(error) => found.push(Err(error.into())),
        Ok(entries) => {
            let (folders, files): (Vec<_>, Vec<_>) = entries.into_iter().partition(|e| e.is_dir());
            found.extend(pick(folder, &files, folders.is_empty()).into_iter().map(Ok));
            for folder in folders {
                walk(&folder, visited, found, pick);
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
