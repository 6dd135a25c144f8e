//! Real captures and dumps, against what Skia's own `skp_parser` prints.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::read_to_string;
use std::path::PathBuf;

use flate2::read::GzDecoder;
use serde_json::Value;

use crate::support::{corpus, entries, run};
use crate::{dump, laws};

fn captures() -> Vec<PathBuf> {
    let mut captures = entries(&corpus("chromium"));
    captures.retain(|path| path.extension().is_some_and(|extension| extension == "skp"));
    assert_eq!(captures.len(), 30);
    captures
}

#[test]
#[ignore = "needs the corpus"]
fn with_no_pass_every_capture_is_written_back_byte_for_byte() {
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("out.skp");
    for capture in captures() {
        run("opt", &[&capture, &"-o", &output, &"--passes", &"none"]).exits(0);
        assert!(fs::read(&output).unwrap() == fs::read(&capture).unwrap(), "{capture:?}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn dump_prints_what_skp_parser_prints_and_what_skia_skips() {
    let (mut identical, mut skipped_layers) = (0, 0);
    for capture in captures() {
        let name = capture.with_extension("json.gz");
        let reference = File::open(corpus("chromium-json").join(name.file_name().unwrap()));
        let theirs = read_to_string(GzDecoder::new(reference.unwrap())).unwrap();
        let ours = run("dump", &[&capture]).exits(0).stdout;
        if ours.trim_end() == theirs.trim_end() {
            identical += 1;
            continue;
        }
        let skipped = skipped(commands(&ours), commands(&theirs));
        let skipped = skipped.unwrap_or_else(|index| panic!("{capture:?} at command {index}"));
        skipped_layers += skipped.iter().filter(|it| it["command"] == "SaveLayer").count();
    }
    assert_eq!((identical, skipped_layers), (27, 26));
}

#[test]
#[ignore = "needs the corpus"]
fn every_dump_is_written_back_with_all_that_it_says() {
    let dumps = [entries(&corpus("top-sites")), entries(&corpus("unit"))].concat();
    assert_eq!(dumps.len(), 69 + 20);
    for path in dumps {
        let text = fs::read_to_string(&path).unwrap();
        let [before, after] = [&text, &dump(&text)].map(|text| essence(commands(text).into()));
        assert!(before == after, "{path:?}");
        assert!(laws::check(text.as_bytes()), "{path:?}");
    }
}

fn commands(dump: &str) -> Vec<Value> {
    let mut root: Value = serde_json::from_str(dump).unwrap();
    serde_json::from_value(root["commands"].take()).unwrap()
}

/// With numbers as Skia holds them, and without the summaries for people.
fn essence(value: Value) -> Value {
    match value {
        Value::Number(number) => (number.as_f64().unwrap() as f32).into(),
        Value::Array(items) => items.into_iter().map(essence).collect(),
        Value::Object(mut entries) => {
            entries.remove("shortDesc");
            entries.into_iter().map(|(key, value)| (key, essence(value))).collect()
        }
        other => other,
    }
}

/// Once a clip leaves nothing visible, Skia skips to its Restore, and `skp_parser` never sees the
/// commands between. Gives those, or the index of a command that differs in any other way.
fn skipped(ours: Vec<Value>, theirs: Vec<Value>) -> Result<Vec<Value>, usize> {
    let (mut ours, mut skipped) = (ours.into_iter().peekable(), Vec::new());
    let (mut names, mut follows_clip) = ([HashMap::new(), HashMap::new()], false);
    for (index, mut expected) in theirs.into_iter().enumerate() {
        if follows_clip && expected["command"] == "Restore" {
            let mut depth = 0;
            while let Some(command) = ours.next_if(|it| depth > 0 || it["command"] != "Restore") {
                depth += i32::from(command["command"].as_str().unwrap().starts_with("Save"));
                depth -= i32::from(command["command"] == "Restore");
                skipped.push(command);
            }
        }
        follows_clip = expected["command"].as_str().unwrap().starts_with("Clip");
        let mut found = ours.next().ok_or(index)?;
        let [our_names, their_names] = &mut names;
        renumber(&mut found, our_names);
        renumber(&mut expected, their_names);
        if found != expected {
            return Err(index);
        }
    }
    ours.next().map_or(Ok(skipped), |_| Err(usize::MAX))
}

/// A skipped command can use up a `data/N`.
fn renumber(value: &mut Value, names: &mut HashMap<String, usize>) {
    match value {
        Value::String(name) if name.starts_with("data/") => {
            let next = names.len();
            *value = (*names.entry(name.clone()).or_insert(next)).into();
        }
        Value::Array(items) => items.iter_mut().for_each(|item| renumber(item, names)),
        Value::Object(entries) => entries.values_mut().for_each(|item| renumber(item, names)),
        _ => {}
    }
}
