//! `muskv capture`.

use std::collections::HashSet;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::arguments::seconds;
use crate::capture::{self, Capture, Page, Settings};
use crate::cli::{Outcome, Status, terminal};
use crate::system::{FileContext, atomic};

/// Record pages with Chromium, as one picture for each compositor layer
#[derive(clap::Args)]
#[command(after_help = "Example:
  muskv capture page.html http://localhost:8000/ -o captures

Chromium records only with its sandbox off, so capture only pages that you trust.")]
pub struct Arguments {
    #[arg(required = true, value_name = "URL|FILE")]
    pages: Vec<OsString>,
    /// The folder for the files NAME__layer_N.skp
    #[arg(short, long, value_name = "DIR", default_value = "captures")]
    output: PathBuf,
    /// The browser to run [default: Chromium or Chrome on PATH]
    #[arg(long, value_name = "PROGRAM", env = "MUSKV_CHROMIUM")]
    chromium: Option<PathBuf>,
    #[arg(long, value_name = "WIDTHxHEIGHT", default_value = "1280x720", value_parser = viewport)]
    viewport: (u32, u32),
    /// How long to let a page run after it has loaded
    #[arg(long, value_name = "SECONDS", default_value = "0.5", value_parser = seconds)]
    settle: Duration,
    /// How long to wait for a page
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    timeout: Duration,
    /// Replace an earlier capture of the same name
    #[arg(long)]
    force: bool,
}

pub fn run(arguments: Arguments) -> Outcome {
    let chromium = arguments.chromium.clone().or_else(capture::find_chromium).ok_or(
        "found no Chromium on PATH. Install it (Debian: apt install chromium), or name it with --chromium",
    )?;
    let Arguments { viewport, settle, timeout, .. } = arguments;
    let settings = Settings { chromium, viewport, settle, timeout };
    let (mut names, mut status) = (HashSet::new(), Status::Success);
    for page in &arguments.pages {
        match capture_one(page, &arguments, &settings, &mut names) {
            Ok(paths) => {
                let lines = paths.iter().map(|path| terminal::plain(path.display()) + "\n");
                terminal::print(lines.collect::<String>())?;
            }
            Err(error) => {
                terminal::error(format!("{}: {error}", terminal::plain(page.display())));
                status = Status::Trouble;
            }
        }
    }
    Ok(status)
}

fn capture_one(
    argument: &OsStr,
    arguments: &Arguments,
    settings: &Settings,
    names: &mut HashSet<String>,
) -> Outcome<Vec<PathBuf>> {
    let page = Page::locate(argument)?;
    let mut candidates =
        std::iter::once(page.name.clone()).chain((2..).map(|n| format!("{}-{n}", page.name)));
    let name =
        candidates.find(|name| names.insert(name.to_lowercase())).expect("there is no last number");
    let earlier: Vec<PathBuf> =
        layer_paths(&arguments.output, &name).take_while(|path| path.exists()).collect();
    if let Some(path) = earlier.first().filter(|_| !arguments.force) {
        return Err(format!("{} exists; pass --force to replace it", path.display()).into());
    }
    let Capture { layers, warnings } = capture::record(&page, settings)?;
    for warning in warnings {
        terminal::warning(format!("{}: {warning}", terminal::plain(argument.display())));
    }
    let paths: Vec<PathBuf> = layer_paths(&arguments.output, &name).take(layers.len()).collect();
    for (path, layer) in paths.iter().zip(&layers) {
        atomic::write(path, layer)?;
    }
    for stale in earlier.iter().skip(layers.len()) {
        std::fs::remove_file(stale).or_cannot("remove", stale)?;
    }
    Ok(paths)
}

fn layer_paths(folder: &Path, name: &str) -> impl Iterator<Item = PathBuf> {
    (0..).map(move |number| folder.join(format!("{name}__layer_{number}.skp")))
}

fn viewport(text: &str) -> Result<(u32, u32), &'static str> {
    let side = |text: &str| text.parse().ok().filter(|side| (1..=16_384).contains(side));
    let size = text.split_once('x').and_then(|(width, height)| side(width).zip(side(height)));
    size.ok_or("expected a size such as 1280x720, at most 16384 a side")
}
