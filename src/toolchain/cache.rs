//! The user's cache, whose entries are checked before each use and made again when damaged.

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use super::{Notify, ToolchainError};
use crate::system::FileContext;

pub fn cache_folder() -> Result<PathBuf, ToolchainError> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let folder = variable("MUSKV_CACHE")
        .or_else(|| Some(variable("XDG_CACHE_HOME")?.join("muskv")))
        .or_else(|| Some(env::home_dir()?.join(".cache/muskv")))
        .ok_or(ToolchainError::NoCache)?;
    Ok(std::path::absolute(&folder).or_cannot("find", &folder)?)
}

/// Unless `open` finds `folder` intact, empties it and calls `fill`. Of several runs, one does and the
/// others wait.
pub fn ensure<T>(
    folder: &Path,
    open: impl Fn() -> Option<T>,
    fill: impl FnOnce() -> Result<T, ToolchainError>,
    notify: Notify,
) -> Result<T, ToolchainError> {
    if let Some(entry) = open() {
        return Ok(entry);
    }
    let parent = folder.parent().expect("an entry lies inside the cache");
    fs::create_dir_all(parent).or_cannot("create", parent)?;
    let mut lock_file = folder.as_os_str().to_owned();
    lock_file.push(".lock");
    let lock = File::create(&lock_file).or_cannot("create", lock_file.as_ref())?;
    if lock.try_lock().is_err() {
        notify(&format!("waiting for another muskv to finish {}", folder.display()));
        lock.lock().or_cannot("lock", lock_file.as_ref())?;
    }
    if let Some(entry) = open() {
        return Ok(entry);
    }
    if folder.exists() {
        fs::remove_dir_all(folder).or_cannot("remove", folder)?;
    }
    fs::create_dir(folder).or_cannot("create", folder)?;
    fill().inspect_err(|_| drop(fs::remove_dir_all(folder)))
}
