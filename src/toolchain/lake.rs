//! The `lake` on PATH, and how any `lake` is started.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use super::{Source, Toolchain, sources};
use crate::system::{Scratch, process};

const PROBE_LIMIT: Duration = Duration::from_secs(60);

pub fn remedy() -> String {
    format!(
        "For an official Lean, install elan (https://github.com/leanprover/elan), run \
         `elan toolchain install {}`, and put its `lake` on PATH.",
        sources::toolchain()
    )
}

/// Gives `None` if there is no `lake` on PATH, and says why if that one will not do.
pub fn find() -> Option<Result<Toolchain, String>> {
    let lake = std::path::absolute(which::which("lake").ok()?).ok()?;
    let source = if is_elans(&lake) { Source::Elan } else { Source::Path };
    Some(probe(&lake).map(|commit| Toolchain::new(source, lake, commit)))
}

pub fn command(program: &Path) -> Command {
    const STACK_SIZE: &str = "LEAN_STACK_SIZE_KB";
    let mut command = Command::new(program);
    command.env("ELAN_TOOLCHAIN", sources::toolchain());
    // These would redirect Lake to another Lean, other modules, or artifacts built elsewhere.
    for variable in ["LEAN", "LEAN_PATH", "LEAN_SYSROOT", "LAKE_OVERRIDE_LEAN"] {
        command.env_remove(variable);
    }
    command.env("LAKE_NO_CACHE", "true").env("LAKE_ARTIFACT_CACHE", "false");
    // Each of Lean's threads reserves a gigabyte for its stack, which such a limit counts in full.
    if let Some(bytes) = process::address_space_limit()
        && std::env::var_os(STACK_SIZE).is_none()
    {
        command.env(STACK_SIZE, ((bytes / 64).clamp(8 << 20, 1 << 30) >> 10).to_string());
    }
    command
}

/// The commit of the Lean behind `lake`, if that Lean has the pinned version.
pub fn probe(lake: &Path) -> Result<String, String> {
    // An empty folder, so that Lake loads no package of the user's.
    let folder = Scratch::new().map_err(|error| error.to_string())?;
    let ask = |program: &Path, arguments: &[&str]| {
        let mut command = command(program);
        let cause =
            match process::run(command.args(arguments).current_dir(folder.path()), PROBE_LIMIT) {
                Ok(Some(output)) if output.status.success() => {
                    return Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned());
                }
                Ok(Some(output)) => process::last_words(&output),
                Ok(None) => "no answer".to_owned(),
                Err(error) => error.to_string(),
            };
        Err(format!("`{} {}` failed: {cause}", program.display(), arguments.join(" ")))
    };

    // elan's `lake` would silently download a toolchain that it lacks.
    let (elan, toolchain) = (lake.with_file_name("elan"), sources::toolchain());
    if is_elans(lake)
        && !ask(&elan, &["toolchain", "list"])?.split_whitespace().any(|name| name == toolchain)
    {
        return Err(format!("{} belongs to elan, which lacks {toolchain}", lake.display()));
    }
    // As in "Lean (version 4.33.0, commit 5da8a13c…, Release)".
    let (answer, wanted) = (ask(lake, &["env", "lean", "--version"])?, sources::version());
    let field = |name: &str| answer.split_once(name)?.1.split([',', ')']).next();
    match field("version ") {
        Some(found) if found == wanted => Ok(field("commit ").unwrap_or("unknown").to_owned()),
        found => {
            let found = found.unwrap_or("of an unknown version");
            Err(format!("{} runs Lean {found}, and muskv needs {wanted}", lake.display()))
        }
    }
}

/// elan's proxies are links to it or copies of it.
fn is_elans(lake: &Path) -> bool {
    let length = |path: &Path| path.metadata().ok().map(|file| file.len());
    length(lake) == length(&lake.with_file_name("elan"))
}
