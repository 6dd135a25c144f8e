//! Chooses the Lean that checks.

use std::fmt;
use std::path::PathBuf;

use serde::Serialize;

use super::lake::Lake;
use super::{Notify, ToolchainError, sources, wheel};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Choice {
    /// An official toolchain if `lake` on PATH has the right version, or else the wheel
    #[default]
    Auto,
    /// Only an official toolchain
    Official,
    /// Only the copy of Lean that `muskv setup` installs
    Wheel,
}

pub enum Toolchain {
    Official(Lake),
    /// The path of Lean's shared library.
    Wheel(PathBuf),
}

/// Which Lean gave a result.
#[derive(Clone, Debug, Serialize)]
pub struct Identity {
    pub version: &'static str,
    pub commit: String,
    /// `official` or `wheel`.
    pub toolchain: &'static str,
}

impl Toolchain {
    /// Installs the wheel if that is the choice and it is missing.
    pub fn obtain(choice: Choice, notify: Notify) -> Result<Self, ToolchainError> {
        match (choice, (choice != Choice::Wheel).then(Lake::find).flatten()) {
            (_, Some(Ok(lake))) => return Ok(Self::Official(lake)),
            (Choice::Official, found) => return Err(no_official(found.and_then(Result::err))),
            (_, Some(Err(cause))) => notify(&format!("{cause}; using the wheel's Lean instead")),
            (_, None) => {}
        }
        wheel::install(notify).map(Self::Wheel)
    }

    pub fn official() -> Result<Self, ToolchainError> {
        Self::obtain(Choice::Official, &|_| {})
    }

    pub fn installed_wheel() -> Option<Self> {
        wheel::installed().map(Self::Wheel)
    }

    pub fn path(&self) -> &std::path::Path {
        match self {
            Self::Official(lake) => &lake.program,
            Self::Wheel(library) => library,
        }
    }

    pub fn identity(&self) -> Identity {
        let (toolchain, commit) = match self {
            Self::Official(lake) => ("official", lake.commit.clone()),
            Self::Wheel(_) => ("wheel", wheel::COMMIT.to_owned()),
        };
        Identity { version: sources::version(), commit, toolchain }
    }
}

fn no_official(cause: Option<String>) -> ToolchainError {
    ToolchainError::NoOfficial(cause.unwrap_or_else(|| "there is no `lake` on PATH".to_owned()))
}

impl fmt::Display for Identity {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Lean {} (commit {:.10}, ", self.version, self.commit)?;
        match self.toolchain {
            "wheel" => write!(out, "a third party's copy in the wheel {})", wheel::PACKAGE),
            _ => write!(out, "official toolchain)"),
        }
    }
}
