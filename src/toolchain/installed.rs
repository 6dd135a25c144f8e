//! The managed Lean in the cache, and whether it is what conda-forge published.

use std::fs::{self, Metadata};
use std::io;
use std::ops::Range;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::{ToolchainError, cache, lake};
use crate::system::{atomic, files_below};

pub const PACKAGE: &str = "lean4-4.33.0-h6c1889d_0";
pub const COMMIT: &str = "5da8a13c67369827303c441170d2f4051339df4c";
pub const LAKE: &str = "bin/lake";

const PACKAGE_SHA256: &str = "cb623d648243b9668c8753fb2efd61a00163cf92eb133ccdfd51bc48c2023f29";
/// From other packages. GMP does the kernel's arithmetic.
const LIBRARIES: [&str; 4] =
    ["lib/libgmp.so.10", "lib/libuv.so.1", "lib/libstdc++.so.6", "lib/libgcc_s.so.1"];
/// Of the files that a proof runs or imports.
const FILES_BLAKE3: &str = "83253141cb77a89a0ca573be5ba69dcc113255314dba0679ff1d0a01c14389c4";
/// Installers write their folder into these bytes of this file: options for linking programs.
const RELOCATED: (&str, [Range<usize>; 2]) =
    ("lib/lean/libleanshared.so", [163_310_656..163_312_846, 163_312_848..163_314_988]);
const NOTE: &str = "verified";

pub fn folder() -> Result<PathBuf, ToolchainError> {
    Ok(cache::cache_folder()?.join(PACKAGE))
}

/// Hashing takes longer than most proofs, so it is done again only once a file changes.
pub fn is_intact(folder: &Path) -> bool {
    let noted = fs::read_to_string(folder.join(NOTE));
    noted.is_ok_and(|noted| Some(noted) == state(folder).ok() || verify(folder).is_ok())
}

/// Runs nothing from the folder until its hashes are right.
pub fn verify(folder: &Path) -> Result<(), String> {
    #[derive(Deserialize)]
    struct Record {
        sha256: String,
    }

    let incomplete = |error: io::Error| format!("{PACKAGE} is incomplete: {error}");
    let state = state(folder).map_err(incomplete)?;
    let record = fs::read(folder.join(format!("conda-meta/{PACKAGE}.json"))).map_err(incomplete)?;
    let Record { sha256 } =
        serde_json::from_slice(&record).map_err(|error| incomplete(error.into()))?;
    if sha256 != PACKAGE_SHA256 {
        return Err(format!(
            "the SHA-256 of {PACKAGE} is {sha256}, and should be {PACKAGE_SHA256}"
        ));
    }
    let found = contents_hash(folder).map_err(incomplete)?;
    if found != FILES_BLAKE3 {
        return Err(format!(
            "the files of {PACKAGE} have the hash {found}, and should have {FILES_BLAKE3}"
        ));
    }
    lake::probe(&folder.join(LAKE))?;
    match atomic::write(&folder.join(NOTE), state.as_bytes()) {
        Err(error) if !folder.join(NOTE).exists() => Err(error.to_string()),
        // A read-only cache still works, only more slowly.
        _ => Ok(()),
    }
}

/// The programs, their shared libraries and the core library, relative to `folder` and sorted.
fn trusted_files(folder: &Path) -> io::Result<Vec<(PathBuf, Metadata)>> {
    let mut files = files_below(&folder.join("lib/lean/Init"), usize::MAX)?;
    files.extend(files_below(&folder.join("lib/lean"), 0)?);
    files.retain(|(path, _)| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        name.contains(".olean") || name.ends_with(".so") || name.ends_with(".ir")
    });
    for file in [LAKE, "bin/lean"].iter().chain(&LIBRARIES).map(|file| folder.join(file)) {
        files.push((file.clone(), file.metadata()?));
    }
    for (path, _) in &mut files {
        *path = path.strip_prefix(folder).expect("the file is below the folder").to_owned();
    }
    files.sort_by(|(one, _), (other, _)| one.cmp(other));
    Ok(files)
}

fn contents_hash(folder: &Path) -> io::Result<String> {
    let mut hasher = blake3::Hasher::new();
    for (path, _) in trusted_files(folder)? {
        let mut bytes = fs::read(folder.join(&path))?;
        for range in RELOCATED.1.into_iter().filter(|_| path == Path::new(RELOCATED.0)) {
            bytes.get_mut(range).unwrap_or_default().fill(0);
        }
        hasher.update(path.as_os_str().as_bytes()).update(blake3::hash(&bytes).as_bytes());
    }
    Ok(hasher.finalize().to_string())
}

/// Changes when a file does. It leaves out all that `cp -a` would not keep.
fn state(folder: &Path) -> io::Result<String> {
    let mut hasher = blake3::Hasher::new();
    for (_, file) in trusted_files(folder)? {
        hasher.update(&file.len().to_le_bytes()).update(&file.mtime().to_le_bytes());
    }
    Ok(hasher.finalize().to_string())
}
