//! Temporary folders that do not outlive muskv.

use std::path::Path;

use tempfile::TempDir;

use super::janitor::Janitor;
use super::{FileContext, FileError};

pub struct Scratch {
    folder: TempDir,
    _janitor: Janitor,
}

impl Scratch {
    pub fn new() -> Result<Self, FileError> {
        Self::within(&std::env::temp_dir())
    }

    /// A hidden folder in `parent`, from which files can be renamed into place.
    pub fn within(parent: &Path) -> Result<Self, FileError> {
        let create = || {
            let folder =
                tempfile::Builder::new().prefix(super::SCRATCH_PREFIX).tempdir_in(parent)?;
            // The second try outwaits a dying child that was still writing there.
            let script = r#"command -p rm -rf -- "$1" || { command -p sleep 1; command -p rm -rf -- "$1"; }"#;
            let janitor = Janitor::start(script, folder.path().as_os_str())?;
            Ok(Self { folder, _janitor: janitor })
        };
        create().or_cannot("create a temporary folder in", parent)
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }
}
