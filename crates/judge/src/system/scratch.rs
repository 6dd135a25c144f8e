//! Temporary folders that do not outlive muskv.

use std::path::Path;

use tempfile::TempDir;

use super::cleanup::Cleanup;
use super::{FileContext, FileError};

/// How the names of muskv's temporary files and folders start. `prove` passes them over, so this is
/// nothing that a person would choose, as `.muskv-traces` is.
pub const SCRATCH_PREFIX: &str = ".muskv~";

pub struct Scratch {
    folder: TempDir,
    _cleanup: Cleanup,
}

impl Scratch {
    pub fn new() -> Result<Self, FileError> {
        Self::within(&std::env::temp_dir())
    }

    /// A hidden folder in `parent`, from which files can be renamed into place.
    pub fn within(parent: &Path) -> Result<Self, FileError> {
        let create = || {
            let folder = tempfile::Builder::new().prefix(SCRATCH_PREFIX).tempdir_in(parent)?;
            // The second try outwaits a dying child that was still writing there.
            let script = r#"command -p rm -rf -- "$1" || { command -p sleep 1; command -p rm -rf -- "$1"; }"#;
            let cleanup = Cleanup::start(script, folder.path().as_os_str())?;
            Ok(Self { folder, _cleanup: cleanup })
        };
        create().or_cannot("create a temporary folder in", parent)
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }
}
