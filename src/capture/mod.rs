//! Records the pictures that Chromium paints for a page, one for each compositor layer.

mod devtools;
mod gaps;
mod page;
mod tab;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::system::{FileContext, FileError, Scratch};
use devtools::Browser;
pub use page::Page;
use tab::Tab;

#[derive(Debug, thiserror::Error)]
pub enum CaptureError {
    #[error("cannot start {}: {cause}", program.display())]
    Start { program: PathBuf, cause: std::io::Error },
    #[error("Chromium ended early; is it Chromium or Chrome?\n{log}")]
    Ended { log: String },
    #[error("the page did not finish in time; raise --timeout")]
    Timeout,
    #[error("Chromium refused {method}: {message}")]
    Refused { method: &'static str, message: String },
    #[error("the page did not load: {0}")]
    Load(String),
    #[error("this Chromium cannot record pictures; it may lack --enable-gpu-benchmarking")]
    NoRecorder,
    #[error(
        "Chromium left no picture in {}. If it has a private /tmp, set TMPDIR to a folder that it can write",
        .0.display()
    )]
    NoPicture(PathBuf),
    #[error(transparent)]
    File(#[from] FileError),
}

pub struct Settings {
    pub chromium: PathBuf,
    pub viewport: (u32, u32),
    /// How long scripts and animations run between the load event and the recording.
    pub settle: Duration,
    pub timeout: Duration,
}

pub fn find_chromium() -> Option<PathBuf> {
    const NAMES: [&str; 6] = [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "google-chrome-stable",
        "chrome",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    ];
    NAMES.iter().find_map(|name| which::which(name).ok())
}

pub struct Capture {
    /// The content of each layer's `.skp` file.
    pub layers: Vec<Vec<u8>>,
    /// What the page shows and the layers lack, as sentences.
    pub warnings: Vec<String>,
}

/// Every page gets a new browser with an empty profile.
pub fn record(page: &Page, settings: &Settings) -> Result<Capture, CaptureError> {
    let outcome = record_in(&Scratch::new()?, page, settings);
    match (&outcome, snap_folder()) {
        (Err(CaptureError::NoPicture(_) | CaptureError::Ended { .. }), Some(shared)) => {
            record_in(&Scratch::within(&shared)?, page, settings)
        }
        _ => outcome,
    }
}

/// Chromium from a snap has a `/tmp` of its own. This folder it shares, once it has run.
fn snap_folder() -> Option<PathBuf> {
    Some(std::env::home_dir()?.join("snap/chromium/common")).filter(|folder| folder.is_dir())
}

fn record_in(scratch: &Scratch, page: &Page, settings: &Settings) -> Result<Capture, CaptureError> {
    // Relative, since `printToSkPicture` takes no path that is not ASCII.
    const FOLDER: &str = "layers";
    let deadline = Instant::now() + settings.timeout + settings.settle;
    let browser = Browser::start(&settings.chromium, scratch.path(), deadline)?;
    let (mut tab, mut warnings) = (Tab::open(browser, settings.viewport)?, Vec::new());
    tab.visit(&page.url, settings.settle)?;
    if !tab.runs_scripts()? {
        tab.visit_without_policy(&page.url, settings.settle)?;
        warnings.push(
            "its Content-Security-Policy forbids scripts, so it was recorded with its scripts off and without \
             that policy. Images and styles that the policy blocks are in the capture"
                .to_owned(),
        );
    }
    tab.print(FOLDER)?;
    let layers = read_layers(&scratch.path().join(FOLDER))?;
    warnings.extend(gaps::find(&mut tab));
    Ok(Capture { layers, warnings })
}

fn read_layers(folder: &Path) -> Result<Vec<Vec<u8>>, CaptureError> {
    let paths = (0..).map(|number| folder.join(format!("layer_{number}.skp")));
    let layers = paths
        .take_while(|path| path.exists())
        .map(|path| std::fs::read(&path).or_cannot("read", &path))
        .collect::<Result<Vec<_>, _>>()?;
    if layers.is_empty() { Err(CaptureError::NoPicture(folder.to_owned())) } else { Ok(layers) }
}
