//! `muskv doctor`

use std::path::PathBuf;

use super::terminal::{self, indented};
use super::{Outcome, Status};
use crate::capture;
use crate::toolchain::{self, Library, Toolchain};

/// Say which Lean, Skia and Chromium there are, and how to get what is missing
///
/// This installs nothing.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  muskv doctor")]
pub struct Arguments {}

pub fn run(_: Arguments) -> Outcome {
    let not_installed = "not installed. `muskv setup` installs it, and so does the first `muskv prove` \
                    that finds no official Lean.";
    let cache = toolchain::cache_folder().map(|folder| folder.display().to_string());
    let findings = [
        (
            "Official Lean",
            Toolchain::official().map(describe).unwrap_or_else(|why| why.to_string()),
        ),
        (
            "Managed Lean",
            Toolchain::managed_if_installed().map_or(not_installed.to_owned(), describe),
        ),
        ("Cache", cache.unwrap_or_else(|error| error.to_string())),
        ("Skia", skia().to_owned()),
        ("Chromium", chromium()),
    ];
    let sections = findings.map(|(title, text)| format!("{title}\n{}", indented(&text, "  ")));
    terminal::print(format!("muskv {}\n{}", env!("CARGO_PKG_VERSION"), sections.concat()))?;
    Ok(Status::Success)
}

fn describe(toolchain: Toolchain) -> String {
    let library = if Library::is_standard_built(&toolchain) {
        "The library is built."
    } else {
        "The library is not built yet. `muskv setup` builds it."
    };
    format!("{}\n{}\n{library}", toolchain, toolchain.lake.display())
}

fn skia() -> &'static str {
    if cfg!(feature = "gl") {
        "m143, on the CPU and OpenGL"
    } else if cfg!(feature = "skia") {
        "m143, on the CPU. Build with `--features gl` to time OpenGL too."
    } else {
        "not built in, so nothing can be drawn or timed, and no step refuted.\n\
         Build muskv with `--features prebuilt`, or with `--features skia` under scripts/with-skia."
    }
}

fn chromium() -> String {
    match std::env::var_os("MUSKV_CHROMIUM").map(PathBuf::from).or_else(capture::find_chromium) {
        Some(path) if which::which(&path).is_ok() => path.display().to_string(),
        Some(path) => format!("MUSKV_CHROMIUM names {}, which is no program.", path.display()),
        None => "not found, and only `muskv capture` needs it.\n\
                 Install Chromium or Chrome (Debian: chromium) and put it on PATH."
            .to_owned(),
    }
}
