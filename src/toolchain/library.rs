//! Builds the Lean library into the cache, under a hash of its sources and of the Lean that built it.

use std::path::PathBuf;

use muskv_judge::lean::{Lean, sources};
use muskv_judge::text::ROOT;

use super::{Choice, Notify, Source, Toolchain, ToolchainError, cache};

const SCOUT: &str = "MuskiaScout";
const THEORY: &str = "MuskiaTheory";

/// A Lean that has compiled the library, and where that Lean came from.
#[derive(Clone)]
pub struct Library {
    pub toolchain: Toolchain,
    pub lean: Lean,
}

impl Library {
    /// What a generated proof and the scout need. Installs Lean and builds the library, as far as they are missing.
    pub fn standard(choice: Choice, notify: Notify) -> Result<Self, ToolchainError> {
        Self::obtain(choice, &[ROOT, SCOUT], notify)
    }

    /// What the Lean file `source` imports.
    pub fn for_file(choice: Choice, source: &str, notify: Notify) -> Result<Self, ToolchainError> {
        let roots: Vec<&str> = sources::imports(source).chain([ROOT, SCOUT]).collect();
        let needs_theory = sources::closure(&roots) != sources::closure(&[ROOT, SCOUT]);
        Self::obtain(
            choice,
            if needs_theory { &[ROOT, SCOUT, THEORY] } else { &[ROOT, SCOUT] },
            notify,
        )
    }

    pub fn is_standard_built(toolchain: &Toolchain) -> bool {
        folder(toolchain, &[ROOT, SCOUT])
            .is_ok_and(|it| Lean::open(&toolchain.lake(), &it, &[SCOUT]).is_some())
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
        let (lake, folder) = (toolchain.lake(), folder(&toolchain, roots)?);
        let fill = || {
            notify("building the Lean library, once; this takes about a minute");
            Ok(Lean::build(&lake, &folder, roots)?)
        };
        match cache::ensure(&folder, || Lean::open(&lake, &folder, roots), fill, notify) {
            Err(ToolchainError::Build(cause)) if toolchain.version != sources::version() => {
                let (found, pinned) = (&toolchain.version, sources::version());
                Err(ToolchainError::Build(format!(
                    "{cause}\nThis is Lean {found}, and the library is written for {pinned}, which `--lean managed` uses."
                )))
            }
            built => built.map(|lean| Self { toolchain, lean }),
        }
    }
}

fn folder(toolchain: &Toolchain, roots: &[&str]) -> Result<PathBuf, ToolchainError> {
    let files: Vec<_> = sources::files(&sources::closure(roots)).collect();
    // Two builds of one commit may not read each other's modules, so the source counts too.
    let inputs = serde_json::json!([toolchain.source, toolchain.commit, files]);
    let key = blake3::hash(inputs.to_string().as_bytes()).to_hex();
    Ok(cache::cache_folder()?.join("libraries").join(format!("{}-{key:.20}", toolchain.version)))
}
