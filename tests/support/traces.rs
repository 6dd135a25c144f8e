//! Small pictures and traces on disk.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::{Finished, entries, listing, project, prove_by_lean};

/// A layer that can go.
pub const LAYERED: &str = "layer; rect 8 8 80 80 red; rect 48 48 120 120 blue; restore";
/// The same image.
pub const FLAT: &str = "save; rect 8 8 80 80 red; rect 48 48 120 120 blue; restore";
/// Another image.
pub const RECOLOURED: &str = "save; rect 8 8 80 80 red; rect 48 48 120 120 green; restore";

/// Writes a listing as a dump, and any missing folders.
pub fn picture(path: PathBuf, listing: &str) -> PathBuf {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, listing::to_json(listing)).unwrap();
    path
}

/// Writes `src.json`, `opt1.json`, … and no `trace.json`.
pub fn trace(folder: PathBuf, listings: &[&str]) -> PathBuf {
    for (position, listing) in listings.iter().enumerate() {
        let name = if position == 0 { "src.json".into() } else { format!("opt{position}.json") };
        picture(folder.join(name), listing);
    }
    folder
}

/// The names in a folder, hidden ones too, sorted and joined by spaces.
pub fn names(folder: &Path) -> String {
    let name = |path: &PathBuf| path.file_name().unwrap().to_string_lossy().into_owned();
    entries(folder).iter().map(name).collect::<Vec<_>>().join(" ")
}

/// The steps of all traces in the output of `--json`.
pub fn steps(finished: &Finished) -> Vec<serde_json::Value> {
    let all = finished.json();
    let traces = all["traces"].as_array().unwrap();
    traces.iter().flat_map(|trace| trace["steps"].as_array().unwrap().clone()).collect()
}

/// For each step `proved`, or the reason why not.
pub fn outcomes(finished: &Finished) -> Vec<String> {
    let outcome = |step: &serde_json::Value| {
        let key = if step["verdict"] == "proved" { "verdict" } else { "reason" };
        step[key].as_str().unwrap().to_owned()
    };
    steps(finished).iter().map(outcome).collect()
}

/// `prove` writes into a trace, so it gets a copy.
pub fn copy_of_traces(traces: &Path) -> TempDir {
    let copy = tempfile::tempdir().unwrap();
    for trace in entries(traces) {
        let folder = copy.path().join(trace.file_name().unwrap());
        fs::create_dir(&folder).unwrap();
        for file in entries(&trace) {
            fs::copy(&file, folder.join(file.file_name().unwrap())).unwrap();
        }
    }
    copy
}

/// The outcomes of a folder of recorded pairs, by Lean alone.
pub fn recorded_outcomes(pairs: &str) -> Vec<String> {
    outcomes(&prove_by_lean(&[&copy_of_traces(&project(pairs)).path(), &"--json"]).exits(1))
}
