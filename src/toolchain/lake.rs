//! The `lake` on PATH, and which Lean it runs.

use std::path::Path;
use std::time::Duration;

use muskv_judge::lean::{Lake, sources};

use super::{Source, Toolchain};
use crate::system::{Scratch, process};

const ELAN_CHOICE: &str = "ELAN_TOOLCHAIN";
const PROBE_LIMIT: Duration = Duration::from_secs(60);

/// A Lean that will do.
pub struct Lean {
    pub version: String,
    pub commit: String,
    /// What makes elan run it.
    pub elan_name: String,
}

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
    Some(probe(&lake).map(|lean| Toolchain::new(source, lake, lean)))
}

/// The Lean behind `lake`, if it is the pinned release or a later one.
pub fn probe(lake: &Path) -> Result<Lean, String> {
    // An empty folder, so that Lake loads no package of the user's.
    let folder = Scratch::new().map_err(|error| error.to_string())?;
    let ask = |program: &Path, elan_name: &str, arguments: &[&str]| {
        let mut command =
            Lake { program: program.to_owned(), elan_name: elan_name.to_owned() }.command();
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
    let pinned = sources::toolchain();
    let elan_name = if is_elans(lake) {
        let installed = ask(&lake.with_file_name("elan"), pinned, &["toolchain", "list"])?;
        let lacks = || {
            format!("{} belongs to elan, which lacks {pinned} or a later release", lake.display())
        };
        choose(&installed).ok_or_else(lacks)?.to_owned()
    } else {
        pinned.to_owned()
    };
    // As in "Lean (version 4.33.0, commit 5da8a13c…, Release)".
    let answer = ask(lake, &elan_name, &["env", "lean", "--version"])?;
    let field = |name: &str| answer.split_once(name)?.1.split([',', ')']).next();
    match field("version ") {
        Some(version) if accepted(version).is_some() => {
            let commit = field("commit ").unwrap_or("unknown").to_owned();
            Ok(Lean { version: version.to_owned(), commit, elan_name })
        }
        found => Err(format!(
            "{} runs Lean {}, and muskv needs {} or a later release",
            lake.display(),
            found.unwrap_or("of an unknown version"),
            sources::version()
        )),
    }
}

/// The numbers of the pinned release or a later one. A release candidate, a nightly and a build
/// from source have more than numbers in their versions.
fn accepted(version: &str) -> Option<[u32; 3]> {
    let numbers = |version: &str| {
        let numbers: Option<Vec<u32>> = version.split('.').map(|it| it.parse().ok()).collect();
        <[u32; 3]>::try_from(numbers?).ok()
    };
    numbers(version).filter(|&found| Some(found) >= numbers(sources::version()))
}

/// Of the official releases that elan lists: the user's choice, or else the pinned one, which is
/// known to build the library, or else the newest.
fn choose(installed: &str) -> Option<&str> {
    let (pinned, asked) = (sources::toolchain(), std::env::var(ELAN_CHOICE).unwrap_or_default());
    let origin = pinned.strip_suffix(sources::version())?;
    let rank =
        |name: &str| Some((name == asked, name == pinned, accepted(name.strip_prefix(origin)?)?));
    installed.split_whitespace().filter(|name| rank(name).is_some()).max_by_key(|name| rank(name))
}

/// elan's proxies are links to it or copies of it.
fn is_elans(lake: &Path) -> bool {
    let length = |path: &Path| path.metadata().ok().map(|file| file.len());
    length(lake) == length(&lake.with_file_name("elan"))
}
