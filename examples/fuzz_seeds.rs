//! Cuts pictures into seeds for `scripts/fuzz`: one small picture for each kind of command in them.
//!
//! Usage: `fuzz_seeds skp|json FOLDER PICTURE…`

use std::collections::HashSet;
use std::error::Error;
use std::path::Path;

use muskv::Picture;
use serde_json::{Value, json};

const MAX_BYTES: usize = 2048;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [format, folder, pictures @ ..] = arguments.as_slice() else {
        return Err("usage: fuzz_seeds skp|json FOLDER PICTURE…".into());
    };
    let mut kinds = HashSet::new();
    for path in pictures {
        let dump: Value = serde_json::from_str(&Picture::load(path)?.to_json())?;
        for command in dump["commands"].as_array().into_iter().flatten() {
            if !kinds.insert(kind(command)) {
                continue;
            }
            let text = json!({"version": 1, "commands": [command]}).to_string().into_bytes();
            let seed = if format == "skp" { as_skp(text) } else { Some(text) };
            if let Some(seed) = seed.filter(|seed| seed.len() <= MAX_BYTES) {
                std::fs::write(Path::new(folder).join(format!("seed-{}", kinds.len())), seed)?;
            }
        }
    }
    Ok(())
}

fn as_skp(dump: Vec<u8>) -> Option<Vec<u8>> {
    Picture::from_bytes(dump).ok()?.to_skp().ok()
}

/// Its keys, and the names of its command and effects.
fn kind(value: &Value) -> String {
    let field = |(key, value): (&String, &Value)| match key.as_str() {
        "command" | "name" => value.to_string(),
        _ => format!("{key}({})", kind(value)),
    };
    value.as_object().into_iter().flatten().map(field).collect()
}
