//! Builds the Lean library into the cache, under a hash of its sources and of the Lean that built it.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Duration;

use super::sources::{self, Modules};
use super::{Notify, Toolchain, ToolchainError, cache, host};
use crate::system::{FileContext, atomic, process};

/// The module that generated proofs import.
pub const ROOT: &str = "Muskia";
/// The same with annotations for `grind`, on Lean's own core library.
pub const GRIND_ROOT: &str = "MuskiaGrind";
/// Where Lake puts compiled modules. The wheel's go there too.
pub const COMPILED: &str = ".lake/build/lib/lean";

const SEAL: &str = "seal";
const BUILD_LIMIT: Duration = Duration::from_secs(3600);

/// A Lean, and modules that it has compiled.
pub struct Library {
    pub toolchain: Arc<Toolchain>,
    pub folder: PathBuf,
}

impl Library {
    /// The embedded modules that `roots` need.
    pub(super) fn modules(roots: &[&str]) -> Modules {
        sources::closure(roots, |module| match module {
            "Muskia.Core" if roots.contains(&GRIND_ROOT) => Some("prelude\nimport Init\n"),
            _ => sources::source(module),
        })
    }

    /// What a generated proof needs.
    pub fn standard(toolchain: Arc<Toolchain>, notify: Notify) -> Result<Self, ToolchainError> {
        Self::build(toolchain, &Self::modules(&[ROOT]), &[], notify)
    }

    pub(super) fn for_grind(
        toolchain: Arc<Toolchain>,
        notify: Notify,
    ) -> Result<Self, ToolchainError> {
        Self::build(toolchain, &Self::modules(&[GRIND_ROOT]), &[], notify)
    }

    /// What the Lean file `source` imports.
    pub fn for_file(
        toolchain: Arc<Toolchain>,
        source: &str,
        notify: Notify,
    ) -> Result<Self, ToolchainError> {
        let roots: Vec<&str> = sources::imports(source).chain([ROOT]).collect();
        Self::build(toolchain, &Self::modules(&roots), &[], notify)
    }

    pub fn is_standard_built(toolchain: &Toolchain) -> bool {
        let modules = Self::modules(&[ROOT]);
        folder(toolchain, &modules, &[]).is_ok_and(|folder| is_sealed(&folder, &modules))
    }

    /// `options` go to the wheel's Lean.
    pub(super) fn build(
        toolchain: Arc<Toolchain>,
        modules: &Modules,
        options: &[&str],
        notify: Notify,
    ) -> Result<Self, ToolchainError> {
        let folder = folder(&toolchain, modules, options)?;
        let fill = || {
            notify("building the Lean library, once");
            for (path, text) in files(modules) {
                atomic::write(&folder.join(path), text.as_bytes())?;
            }
            match &*toolchain {
                Toolchain::Wheel(lean) => compile_all(lean, &folder, modules, options)?,
                Toolchain::Official(lake) => {
                    let targets = modules.keys().map(|module| format!("+{module}"));
                    run(lake.command().arg("build").args(targets).current_dir(&folder))?;
                }
            }
            let missing = || ToolchainError::Build(format!("a module is missing in {COMPILED}"));
            let seal = contents_hash(&folder, modules).ok_or_else(missing)?;
            Ok(atomic::write(&folder.join(SEAL), seal.as_bytes())?)
        };
        cache::ensure(&folder, || is_sealed(&folder, modules), fill)?;
        Ok(Self { toolchain, folder })
    }
}

fn files(modules: &Modules) -> impl Iterator<Item = (String, &str)> {
    let settings = [sources::LAKEFILE, sources::TOOLCHAIN_FILE]
        .map(|path| (path.to_owned(), sources::file(path).expect("the project has its settings")));
    (modules.iter())
        .map(|(module, text)| (format!("{}.lean", sources::stem(module)), *text))
        .chain(settings)
}

fn olean(module: &str) -> String {
    format!("{COMPILED}/{}.olean", sources::stem(module))
}

fn folder(
    toolchain: &Toolchain,
    modules: &Modules,
    options: &[&str],
) -> Result<PathBuf, ToolchainError> {
    let identity = toolchain.identity();
    let inputs = serde_json::json!([identity, options, files(modules).collect::<Vec<_>>()]);
    let key = blake3::hash(inputs.to_string().as_bytes()).to_hex();
    Ok(cache::cache_folder()?.join("libraries").join(format!("{}-{key:.20}", identity.toolchain)))
}

/// Lean believes whatever a compiled module says, so each use starts by checking all of them.
fn is_sealed(folder: &Path, modules: &Modules) -> bool {
    fs::read_to_string(folder.join(SEAL))
        .is_ok_and(|seal| Some(seal) == contents_hash(folder, modules))
}

fn contents_hash(folder: &Path, modules: &Modules) -> Option<String> {
    let mut hasher = blake3::Hasher::new();
    for path in files(modules).map(|(path, _)| path).chain(modules.keys().map(|name| olean(name))) {
        hasher.update(blake3::hash(&fs::read(folder.join(path)).ok()?).as_bytes());
    }
    Some(hasher.finalize().to_string())
}

/// Compiles each module as soon as its imports are done.
fn compile_all(
    lean: &Path,
    folder: &Path,
    modules: &Modules,
    options: &[&str],
) -> Result<(), ToolchainError> {
    let order = sources::build_order(modules)
        .map_err(|module| ToolchainError::Build(format!("the imports of {module} form a cycle")))?;
    let done: HashMap<&str, OnceLock<bool>> =
        order.iter().map(|&module| (module, OnceLock::new())).collect();
    let compile = |module: &str| {
        let output = olean(module);
        let parent = folder.join(&output).with_file_name("");
        fs::create_dir_all(&parent).or_cannot("create", &parent)?;
        run(host::command(lean)
            .args(options)
            .args(["--error=hasSorry", "-o", &output, &format!("{}.lean", sources::stem(module))])
            .env("LEAN_PATH", COMPILED)
            .current_dir(folder))
    };
    let compile_when_ready = |module: &str| {
        let mut imports = sources::imports(modules[module]).filter_map(|import| done.get(import));
        let result = imports.all(|import| *import.wait()).then(|| compile(module));
        let _ = done[module].set(matches!(result, Some(Ok(()))));
        result.unwrap_or(Ok(()))
    };
    thread::scope(|scope| {
        let threads: Vec<_> =
            order.iter().map(|module| scope.spawn(|| compile_when_ready(module))).collect();
        threads.into_iter().try_for_each(|thread| thread.join().expect("compiling does not panic"))
    })
}

fn run(command: &mut std::process::Command) -> Result<(), ToolchainError> {
    match process::run(command, BUILD_LIMIT).map_err(ToolchainError::Start)? {
        Some(output) if output.status.success() => Ok(()),
        Some(output) => Err(ToolchainError::Build(process::last_words(&output))),
        None => Err(ToolchainError::Build("it did not finish within an hour".to_owned())),
    }
}
