//! Records the pictures that Chromium paints for a page, one for each compositor layer.

mod devtools;
mod page;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::system::{FileContext, FileError, Scratch};
use devtools::Browser;
pub use page::Page;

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
    #[error("Chromium recorded no picture; this build may lack --enable-gpu-benchmarking")]
    NoPicture,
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

/// The content of each layer's `.skp` file. Every page gets a new browser with an empty profile.
pub fn record(page: &Page, settings: &Settings) -> Result<Vec<Vec<u8>>, CaptureError> {
    let scratch = Scratch::new()?;
    let deadline = Instant::now() + settings.timeout + settings.settle;
    let mut browser = Browser::start(&settings.chromium, scratch.path(), deadline)?;
    browser.open_tab()?;
    let (width, height) = settings.viewport;
    let metrics =
        json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false});
    browser.call("Emulation.setDeviceMetricsOverride", metrics)?;
    load(&mut browser, &page.url)?;
    std::thread::sleep(settings.settle);

    // The second frame starts only after the first is painted.
    const PAINTED: &str = "document.fonts.ready.then(() => \
        new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done))))";
    evaluate(&mut browser, PAINTED)?;
    let folder = scratch.path().join("layers");
    let quoted = Value::from(folder.to_string_lossy());
    evaluate(
        &mut browser,
        &format!("globalThis.chrome?.gpuBenchmarking?.printToSkPicture({quoted})"),
    )?;
    read_layers(&folder)
}

fn load(browser: &mut Browser, url: &str) -> Result<(), CaptureError> {
    browser.call("Page.enable", json!({}))?;
    let reply = browser.call("Page.navigate", json!({"url": url}))?;
    if let Some(cause) = reply["errorText"].as_str() {
        return Err(CaptureError::Load(cause.to_owned()));
    }
    // Asking the page, unlike waiting for an event, also follows a script's redirect.
    const LOADED: &str = "location.href != 'about:blank' && document.readyState == 'complete'";
    loop {
        match evaluate(browser, LOADED) {
            Ok(Value::Bool(true)) => break,
            Ok(_) | Err(CaptureError::Refused { .. }) => {}
            Err(error) => return Err(error),
        }
        std::thread::sleep(Duration::from_millis(50));
    }
    const STATUS: &str = "performance.getEntriesByType('navigation')[0]?.responseStatus";
    match evaluate(browser, STATUS)?.as_u64() {
        Some(status @ 400..) => Err(CaptureError::Load(format!("HTTP status {status}"))),
        _ => Ok(()),
    }
}

fn evaluate(browser: &mut Browser, script: &str) -> Result<Value, CaptureError> {
    const METHOD: &str = "Runtime.evaluate";
    let mut reply = browser.call(METHOD, json!({"expression": script, "awaitPromise": true}))?;
    if let Some(message) = reply["exceptionDetails"]["exception"]["description"].as_str() {
        return Err(CaptureError::Refused { method: METHOD, message: message.to_owned() });
    }
    Ok(reply["result"]["value"].take())
}

fn read_layers(folder: &Path) -> Result<Vec<Vec<u8>>, CaptureError> {
    let paths = (0..).map(|number| folder.join(format!("layer_{number}.skp")));
    let layers = paths
        .take_while(|path| path.exists())
        .map(|path| std::fs::read(&path).or_cannot("read", &path))
        .collect::<Result<Vec<_>, _>>()?;
    if layers.is_empty() { Err(CaptureError::NoPicture) } else { Ok(layers) }
}
