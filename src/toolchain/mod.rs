//! Finds or installs Lean, and builds muskv's library with it.

mod cache;
mod install;
mod installed;
mod lake;
mod library;

use std::fmt;
use std::path::PathBuf;

pub use cache::cache_folder;
pub use library::Library;
use muskv_judge::lean::{self, Lake, sources};
use serde::Serialize;

use crate::system::FileError;

/// Tells the user of slow work, and of choices made for them.
pub type Notify<'a> = &'a (dyn Fn(&str) + Sync);

/// Why there is no Lean to ask. Each message ends with the remedy.
#[derive(Debug, thiserror::Error)]
pub enum ToolchainError {
    #[error("{0}. Set MUSKV_CACHE, and TMPDIR, to writable folders with free space")]
    File(#[from] FileError),
    #[error("there is no folder for the cache. Set MUSKV_CACHE or HOME")]
    NoCache,
    #[error("no official Lean: {0}\n{remedy}", remedy = lake::remedy())]
    NoOfficial(String),
    #[error("cannot install Lean: {0}\n{lake}", lake = lake::remedy())]
    Install(String),
    #[error(
        "Lean cannot build muskv's library:\n{0}\nCheck that the cache's disk has space, and see `muskv doctor`"
    )]
    Build(String),
    #[error("cannot start Lean: {0}. See `muskv doctor`")]
    Start(std::io::Error),
}

impl From<lean::Error> for ToolchainError {
    fn from(error: lean::Error) -> Self {
        match error {
            lean::Error::File(cause) => Self::File(cause),
            lean::Error::Start(cause) => Self::Start(cause),
            lean::Error::Build(cause) => Self::Build(cause),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Choice {
    /// The `lake` on PATH if it runs the pinned Lean or a later release, or else the managed one
    #[default]
    Auto,
    /// Only the `lake` on PATH
    Official,
    /// Only the copy of Lean that `muskv setup` installs. Also called `wheel`
    #[value(alias = "wheel")]
    Managed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Source {
    Elan,
    Path,
    CondaForge,
}

/// A Lean, and where it came from.
#[derive(Clone, Debug, Serialize)]
pub struct Toolchain {
    version: String,
    commit: String,
    #[serde(skip)]
    elan_name: String,
    /// The value of `--lean` that chooses it, in the spelling that every release knows.
    toolchain: &'static str,
    source: Source,
    #[serde(serialize_with = "crate::system::lossy")]
    pub lake: PathBuf,
}

impl Toolchain {
    fn new(source: Source, lake: PathBuf, lean: lake::Lean) -> Self {
        let toolchain = if source == Source::CondaForge { "wheel" } else { "official" };
        let lake::Lean { version, commit, elan_name } = lean;
        Self { version, commit, elan_name, toolchain, source, lake }
    }

    /// Installs Lean if the managed one is the choice and it is missing.
    pub fn obtain(choice: Choice, notify: Notify) -> Result<Self, ToolchainError> {
        match (choice, (choice != Choice::Managed).then(lake::find).flatten()) {
            (_, Some(Ok(toolchain))) => return Ok(toolchain),
            (Choice::Official, found) => return Err(no_official(found.and_then(Result::err))),
            (_, Some(Err(cause))) => notify(&format!("{cause}; using the managed Lean instead")),
            (_, None) => {}
        }
        install::ensure(notify).map(Self::managed)
    }

    pub fn official() -> Result<Self, ToolchainError> {
        Self::obtain(Choice::Official, &|_| {})
    }

    pub fn managed_if_installed() -> Option<Self> {
        installed::folder().ok().filter(|folder| installed::is_intact(folder)).map(Self::managed)
    }

    fn managed(folder: PathBuf) -> Self {
        let lean = lake::Lean {
            version: sources::version().to_owned(),
            commit: installed::COMMIT.to_owned(),
            elan_name: sources::toolchain().to_owned(),
        };
        Self::new(Source::CondaForge, folder.join(installed::LAKE), lean)
    }

    fn lake(&self) -> Lake {
        Lake { program: self.lake.clone(), elan_name: self.elan_name.clone() }
    }
}

fn no_official(cause: Option<String>) -> ToolchainError {
    ToolchainError::NoOfficial(cause.unwrap_or_else(|| "there is no `lake` on PATH".to_owned()))
}

impl fmt::Display for Toolchain {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Lean {} (commit {:.10}, ", self.version, self.commit)?;
        match self.source {
            Source::Elan => write!(out, "official toolchain from elan)"),
            Source::Path => write!(out, "from PATH: {})", self.lake.display()),
            Source::CondaForge => write!(out, "conda-forge's {})", installed::PACKAGE),
        }
    }
}
