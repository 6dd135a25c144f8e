//! Temporary folders that do not outlive muskv.

use std::fs::{self, DirBuilder};
use std::io;
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};

use super::cleanup::Cleanup;
use super::{FileContext, FileError};

/// How the names of muskv's temporary files and folders start. `prove` passes them over, so this is
/// nothing that a person would choose, as `.muskv-traces` is.
pub const SCRATCH_PREFIX: &str = ".muskv~";

/// The second try outwaits a dying child that was still writing there.
const REMOVE: &str = r#"[ ! -e "$1" ] || command -p rm -rf -- "$1" || { command -p sleep 1; command -p rm -rf -- "$1"; }"#;

pub struct Scratch {
    folder: PathBuf,
    _cleanup: Cleanup,
}

impl Scratch {
    pub fn new() -> Result<Self, FileError> {
        Self::within(&std::env::temp_dir())
    }

    /// A hidden folder in `parent`, from which files can be renamed into place.
    pub fn within(parent: &Path) -> Result<Self, FileError> {
        // The clean-up starts first, so that the folder is never without it.
        let create = |folder: &Path| -> io::Result<Self> {
            let cleanup = Cleanup::start(REMOVE, folder.as_os_str())?;
            DirBuilder::new().mode(0o700).create(folder)?;
            Ok(Self { folder: folder.to_owned(), _cleanup: cleanup })
        };
        // The name is too long for two runs to choose the same.
        let mut names = tempfile::Builder::new();
        let named = names.prefix(SCRATCH_PREFIX).rand_bytes(10).disable_cleanup(true);
        let created = named.make_in(parent, create).map(|it| it.into_file());
        created.or_cannot("create a temporary folder in", parent)
    }

    pub fn path(&self) -> &Path {
        &self.folder
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        // This saves the clean-up from starting a program.
        let _ = fs::remove_dir_all(&self.folder);
    }
}
