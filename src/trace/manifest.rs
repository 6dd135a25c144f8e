//! `trace.json`: what each pass did. It can put the snapshots in order, and leaves none out.

use std::collections::HashMap;
use std::path::Path;
use std::{fs, io};

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::TraceError;
use crate::system::FileContext;

pub const FILE: &str = "trace.json";
/// Raised only when a field changes its meaning. Readers skip fields they do not know.
pub const VERSION: u32 = 1;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Manifest {
    pub version: u32,
    #[serde(default)]
    pub generator: String,
    #[serde(default)]
    pub source: Source,
    /// Whether the passes were free to change edges.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub loose: bool,
    /// Whether they also made the rewrites that pay only in CanvasKit.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub eager: bool,
    #[serde(default)]
    pub steps: Vec<StepRecord>,
    /// While a trace is being replaced: the snapshots of both the old and the new one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unfinished: Vec<String>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Source {
    /// Empty if the file does not say.
    #[serde(default)]
    pub snapshot: String,
    /// The input's path, as it was typed.
    #[serde(default)]
    pub path: String,
    /// A hash of its absolute path. This and `content` tell apart inputs with the same stem.
    #[serde(default)]
    pub location: String,
    /// A hash of the first snapshot.
    #[serde(default)]
    pub content: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct StepRecord {
    pub pass: String,
    /// The Lean theorem that states the pass's rule.
    #[serde(default)]
    pub rule: String,
    pub snapshot: String,
    /// The index of each rewritten SaveLayer or draw, in the snapshot before.
    #[serde(default)]
    pub rewrites: Vec<usize>,
    #[serde(default)]
    pub layers_before: usize,
    #[serde(default)]
    pub layers_after: usize,
}

/// Whether a file is well-formed JSON that some other tool wrote, such as Chrome's performance log.
pub fn is_foreign(file: &Path) -> bool {
    let text = fs::read_to_string(file).unwrap_or_default();
    serde_json::from_str::<&RawValue>(text.trim_start_matches('\u{feff}')).is_ok_and(|json| {
        let keys: HashMap<String, &RawValue> = serde_json::from_str(json.get()).unwrap_or_default();
        !keys.contains_key("steps")
    })
}

impl Manifest {
    pub fn read(folder: &Path) -> Result<Option<Self>, TraceError> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }

        let path = folder.join(FILE);
        let bytes = match fs::read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            bytes => bytes.or_cannot("read", &path)?,
        };
        let json = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
        let invalid = |problem: String| {
            let remedy = "The snapshots can be proved without this file";
            TraceError::invalid(&path, format!("{problem}. {remedy}"))
        };
        let damaged = |error| invalid(format!("not a muskv trace record ({error})"));
        let Versioned { version } = serde_json::from_slice(json).map_err(damaged)?;
        if version != VERSION {
            return Err(invalid(format!(
                "trace format {version}, but this muskv reads format {VERSION}; upgrade muskv"
            )));
        }
        serde_json::from_slice(json).map(Some).map_err(damaged)
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        (serde_json::to_string_pretty(self).expect("a manifest is plain data") + "\n").into_bytes()
    }

    /// File names, as found in the manifest, which anybody may have written.
    pub fn snapshots(&self) -> impl Iterator<Item = &str> {
        let later = self.steps.iter().map(|step| step.snapshot.as_str());
        Some(self.source.snapshot.as_str()).filter(|it| !it.is_empty()).into_iter().chain(later)
    }
}
