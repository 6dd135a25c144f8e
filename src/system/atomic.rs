//! Writes a file completely or not at all.

use std::cell::Cell;
use std::path::Path;
use std::{fs, io};

use super::{FileContext, FileError, Scratch};

/// Creates missing folders, follows a symbolic link, and keeps an existing file's permissions.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    Writer::default().write(path, bytes)
}

/// For many files. A temporary folder takes a process, so the files of one folder share theirs.
#[derive(Default)]
pub struct Writer(Cell<Option<Scratch>>);

impl Writer {
    pub fn write(&self, path: &Path, bytes: &[u8]) -> Result<(), FileError> {
        self.replace(path, bytes).or_cannot("write", path)
    }

    fn replace(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            // Renaming over a device or a pipe would destroy it.
            return fs::write(path, bytes);
        }
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = path.parent().unwrap_or(&path);
        fs::create_dir_all(folder)?;
        let scratch = match self.0.take().filter(|last| last.path().parent() == Some(folder)) {
            Some(last) => last,
            None => Scratch::within(folder).map_err(|error| error.cause)?,
        };
        let staged = scratch.path().join("file");
        fs::write(&staged, bytes)?;
        if let Some(existing) = existing {
            fs::set_permissions(&staged, existing.permissions())?;
        }
        fs::rename(staged, &path)?;
        self.0.set(Some(scratch));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::fs::Permissions;
    use std::os::unix::fs::PermissionsExt;

    use super::*;

    #[test]
    fn writes_through_a_link_and_keeps_permissions() {
        let folder = tempfile::tempdir().unwrap();
        let (file, link) = (folder.path().join("new/file"), folder.path().join("link"));
        write(&file, b"old").unwrap();
        fs::set_permissions(&file, Permissions::from_mode(0o640)).unwrap();
        std::os::unix::fs::symlink(&file, &link).unwrap();

        write(&link, b"new").unwrap();

        assert!(link.is_symlink());
        assert_eq!(fs::read(&file).unwrap(), b"new");
        assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
        assert_eq!(fs::read_dir(file.parent().unwrap()).unwrap().count(), 1);
    }
}
