//! `trace.json`: what each pass did. It can put the snapshots in order, and leaves none out.

use std::collections::HashMap;
use std::path::Path;
use std::{fs, io};

use muskv_picture::file::Text;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::value::RawValue;

use super::TraceError;
use crate::system::FileContext;

pub const FILE: &str = "trace.json";
/// Raised only when a field changes its meaning. Readers skip fields they do not know.
pub const VERSION: u32 = 1;

/// A larger file is another tool's.
const MAX_BYTES: u64 = 64 << 20;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Manifest {
    pub version: u32,
    #[serde(default, deserialize_with = "or_default")]
    pub generator: String,
    #[serde(default, deserialize_with = "or_default")]
    pub source: Source,
    /// Whether the passes were free to change edges.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "std::ops::Not::not")]
    pub loose: bool,
    /// Whether they also made the rewrites that pay only in CanvasKit.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "std::ops::Not::not")]
    pub eager: bool,
    #[serde(default, deserialize_with = "or_default")]
    pub steps: Vec<StepRecord>,
    /// While a trace is being replaced: the snapshots of both the old and the new one.
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Vec::is_empty")]
    pub unfinished: Vec<String>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Source {
    /// Empty if the file does not say.
    #[serde(default, deserialize_with = "or_default")]
    pub snapshot: String,
    /// The input's path, as it was typed.
    #[serde(default, deserialize_with = "or_default")]
    pub path: String,
    /// A hash of its absolute path. This and `content` tell apart inputs with the same stem.
    #[serde(default, deserialize_with = "or_default")]
    pub location: String,
    /// A hash of the first snapshot.
    #[serde(default, deserialize_with = "or_default")]
    pub content: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct StepRecord {
    pub pass: String,
    /// The Lean theorem that states the pass's rule.
    #[serde(default, deserialize_with = "or_default")]
    pub rule: String,
    pub snapshot: String,
    /// The index of each rewritten SaveLayer or draw, in the snapshot before.
    #[serde(default, deserialize_with = "or_default")]
    pub rewrites: Vec<usize>,
    #[serde(default, deserialize_with = "or_default")]
    pub layers_before: usize,
    #[serde(default, deserialize_with = "or_default")]
    pub layers_after: usize,
}

/// Takes `null` for a field that is left out.
fn or_default<'de, D, T>(field: D) -> Result<T, D::Error>
where
    D: Deserializer<'de>,
    T: Default + Deserialize<'de>,
{
    Option::deserialize(field).map(Option::unwrap_or_default)
}

/// In any encoding that a dump may have.
fn read_text(file: &Path) -> io::Result<String> {
    if file.metadata()?.len() > MAX_BYTES {
        let cause = format!("it is over {} MiB, so it is no record of a trace", MAX_BYTES >> 20);
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, cause));
    }
    let bytes = fs::read(file)?;
    match Text::of(&bytes) {
        Text { text, damage: None } => Ok(text.trim_start_matches('\u{feff}').to_owned()),
        _ => Err(io::Error::new(io::ErrorKind::InvalidData, "it is not text, or is damaged")),
    }
}

/// Whether a file is JSON that some other tool wrote, such as Chrome's performance log.
pub fn is_foreign(file: &Path) -> bool {
    let text = match read_text(file) {
        Ok(text) => text,
        Err(error) => return error.kind() == io::ErrorKind::FileTooLarge,
    };
    serde_json::from_str::<&RawValue>(&text).is_ok_and(|json| {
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
        let json = match read_text(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            text => text.or_cannot("read", &path)?,
        };
        let invalid = |problem: String| {
            let remedy = "The snapshots can be proved without this file";
            TraceError::invalid(&path, format!("{problem}. {remedy}"))
        };
        let damaged = |error: serde_json::Error| {
            let line = json.lines().nth(error.line().saturating_sub(1)).unwrap_or_default().trim();
            let shown = Some(line).filter(|line| (1..=120).contains(&line.len()));
            let shown = shown.map(|line| format!(": `{line}`")).unwrap_or_default();
            invalid(format!("not a muskv trace record ({error}{shown})"))
        };
        let Versioned { version } = serde_json::from_str(&json).map_err(damaged)?;
        if version != VERSION {
            return Err(invalid(format!(
                "trace format {version}, but this muskv reads format {VERSION}; upgrade muskv"
            )));
        }
        serde_json::from_str(&json).map(Some).map_err(damaged)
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
