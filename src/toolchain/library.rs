//! Builds the Lean library into the cache, under a hash of its sources and of the Lean that built it.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::sources::{self, Modules};
use super::{Choice, Notify, Source, Toolchain, ToolchainError, cache};
use crate::system::{atomic, process};

/// The module that generated proofs import.
pub const ROOT: &str = "Muskia";
const THEORY: &str = "MuskiaTheory";
/// Where Lake puts compiled modules.
pub const COMPILED: &str = ".lake/build/lib/lean";

const CHECKSUM: &str = "checksum";
const BUILD_LIMIT: Duration = Duration::from_secs(3600);

/// A Lean, and modules that it has compiled.
#[derive(Clone)]
pub struct Library {
    pub toolchain: Toolchain,
    pub folder: PathBuf,
}

impl Library {
    /// What a generated proof needs. Installs Lean and builds the library, as far as they are missing.
    pub fn standard(choice: Choice, notify: Notify) -> Result<Self, ToolchainError> {
        Self::obtain(choice, &[ROOT], notify)
    }

    /// What the Lean file `source` imports.
    pub fn for_file(choice: Choice, source: &str, notify: Notify) -> Result<Self, ToolchainError> {
        let roots: Vec<&str> = sources::imports(source).chain([ROOT]).collect();
        let needs_theory = sources::closure(&roots) != sources::closure(&[ROOT]);
        Self::obtain(choice, if needs_theory { &[ROOT, THEORY] } else { &[ROOT] }, notify)
    }

    pub fn is_standard_built(toolchain: &Toolchain) -> bool {
        let modules = sources::closure(&[ROOT]);
        folder(toolchain, &modules).is_ok_and(|folder| is_intact(&folder, &modules))
    }

    fn obtain(choice: Choice, roots: &[&str], notify: Notify) -> Result<Self, ToolchainError> {
        let toolchain = Toolchain::obtain(choice, notify)?;
        let has_fallback = choice == Choice::Auto && toolchain.source != Source::CondaForge;
        match Self::build(toolchain, roots, notify) {
            Err(ToolchainError::Build(cause)) if has_fallback => {
                notify(&format!("`lake build` failed; using the managed Lean instead:\n{cause}"));
                Self::obtain(Choice::Managed, roots, notify)
            }
            library => library,
        }
    }

    fn build(toolchain: Toolchain, roots: &[&str], notify: Notify) -> Result<Self, ToolchainError> {
        let modules = sources::closure(roots);
        let folder = folder(&toolchain, &modules)?;
        let fill = || {
            notify("building the Lean library, once; this takes about a minute");
            for (path, text) in files(&modules) {
                atomic::write(&folder.join(path), text.as_bytes())?;
            }
            run(toolchain
                .lake()
                .args(["build", "--quiet", "--no-ansi"])
                .args(roots)
                .current_dir(&folder))?;
            let missing = || ToolchainError::Build(format!("a module is missing in {COMPILED}"));
            let checksum = contents_hash(&folder, &modules).ok_or_else(missing)?;
            Ok(atomic::write(&folder.join(CHECKSUM), checksum.as_bytes())?)
        };
        match cache::ensure(&folder, || is_intact(&folder, &modules), fill, notify) {
            Err(ToolchainError::Build(cause)) if toolchain.version != sources::version() => {
                let (found, pinned) = (&toolchain.version, sources::version());
                Err(ToolchainError::Build(format!(
                    "{cause}\nThis is Lean {found}, and the library is written for {pinned}, which `--lean managed` uses."
                )))
            }
            built => built.map(|()| Self { toolchain, folder }),
        }
    }
}

fn files(modules: &Modules) -> impl Iterator<Item = (String, &str)> {
    let settings =
        [(sources::LAKEFILE, sources::lakefile()), (sources::TOOLCHAIN_FILE, sources::toolchain())];
    (modules.iter())
        .map(|(module, text)| (format!("{}.lean", sources::stem(module)), *text))
        .chain(settings.map(|(path, text)| (path.to_owned(), text)))
}

fn olean(module: &str) -> String {
    format!("{COMPILED}/{}.olean", sources::stem(module))
}

fn folder(toolchain: &Toolchain, modules: &Modules) -> Result<PathBuf, ToolchainError> {
    // Two builds of one commit may not read each other's modules, so the source counts too.
    let inputs =
        serde_json::json!([toolchain.source, toolchain.commit, files(modules).collect::<Vec<_>>()]);
    let key = blake3::hash(inputs.to_string().as_bytes()).to_hex();
    Ok(cache::cache_folder()?.join("libraries").join(format!("{}-{key:.20}", toolchain.version)))
}

/// Lean believes whatever a compiled module says, so each use starts by checking all of them.
fn is_intact(folder: &Path, modules: &Modules) -> bool {
    fs::read_to_string(folder.join(CHECKSUM))
        .is_ok_and(|checksum| Some(checksum) == contents_hash(folder, modules))
}

fn contents_hash(folder: &Path, modules: &Modules) -> Option<String> {
    let mut hasher = blake3::Hasher::new();
    for path in files(modules).map(|(path, _)| path).chain(modules.keys().map(|name| olean(name))) {
        hasher.update(blake3::hash(&fs::read(folder.join(path)).ok()?).as_bytes());
    }
    Some(hasher.finalize().to_string())
}

fn run(command: &mut std::process::Command) -> Result<(), ToolchainError> {
    match process::run(command, BUILD_LIMIT).map_err(ToolchainError::Start)? {
        Some(output) if output.status.success() => Ok(()),
        Some(output) => Err(ToolchainError::Build(process::last_words(&output))),
        None => Err(ToolchainError::Build("it did not finish within an hour".to_owned())),
    }
}
