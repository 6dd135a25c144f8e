//! Compiles the Lean library into a folder, and checks such a folder before each use.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::sources::{self, Modules};
use super::{COMPILED, Error, Lake};
use crate::system::{FileContext, process};
use crate::text::ROOT;

const CHECKSUM: &str = "checksum";
const BUILD_LIMIT: Duration = Duration::from_secs(3600);

/// A `lake`, and the library as it has compiled it.
#[derive(Clone)]
pub struct Lean {
    pub(super) lake: Lake,
    pub(super) folder: PathBuf,
}

impl Lean {
    /// `None` unless the folder holds just what [`Lean::build`] left there. Lean believes whatever a
    /// compiled module says.
    pub fn open(lake: &Lake, folder: &Path, roots: &[&str]) -> Option<Self> {
        let is_intact =
            fs::read_to_string(folder.join(CHECKSUM)).ok()? == checksum(folder, &modules(roots))?;
        is_intact.then(|| Self { lake: lake.clone(), folder: folder.to_owned() })
    }

    /// Compiles [`ROOT`], `roots` and all that they import, in a folder that is empty.
    pub fn build(lake: &Lake, folder: &Path, roots: &[&str]) -> Result<Self, Error> {
        let modules = modules(roots);
        for (file, text) in sources::files(&modules) {
            write(&folder.join(file), text)?;
        }
        let mut command = lake.command();
        command.args(["build", "--quiet", "--no-ansi", ROOT]).args(roots).current_dir(folder);
        match process::run(&mut command, BUILD_LIMIT).map_err(Error::Start)? {
            Some(output) if output.status.success() => {}
            Some(output) => return Err(Error::Build(process::last_words(&output))),
            None => return Err(Error::Build("it did not finish within an hour".to_owned())),
        }
        let missing = || Error::Build(format!("a module is missing in {COMPILED}"));
        write(&folder.join(CHECKSUM), &checksum(folder, &modules).ok_or_else(missing)?)?;
        Ok(Self { lake: lake.clone(), folder: folder.to_owned() })
    }
}

fn modules(roots: &[&str]) -> Modules {
    sources::closure(&[&[ROOT], roots].concat())
}

/// Of the sources and the compiled modules. `None` if one is missing, or a source is not ours.
fn checksum(folder: &Path, modules: &Modules) -> Option<String> {
    let (read, mut hasher) = (|file| fs::read(folder.join(file)).ok(), blake3::Hasher::new());
    for (file, text) in sources::files(modules) {
        hasher.update(blake3::hash(&read(file).filter(|it| it == text.as_bytes())?).as_bytes());
    }
    for module in modules.keys() {
        let file = format!("{COMPILED}/{}.olean", sources::stem(module));
        hasher.update(blake3::hash(&read(file)?).as_bytes());
    }
    Some(hasher.finalize().to_string())
}

/// Creates missing folders.
pub(super) fn write(file: &Path, text: &str) -> Result<(), Error> {
    let created = file.parent().map_or(Ok(()), fs::create_dir_all);
    Ok(created.and_then(|()| fs::write(file, text)).or_cannot("write", file)?)
}
