//! Files as people have them give the same result as a clean one.

use serde_json::{Map, Value, json};

use crate::support::muskv;
use crate::{capture, dump, dump_of, gzip, on_file, sampler};

const BOM: &str = "\u{FEFF}";
const NOTE: &str = r#"{"command": "DrawAnnotation", "coords": [0, 0, 1, 1], "key": "é 日本 🙂"}"#;

/// Has every kind of command, and text beyond ASCII.
fn clean() -> String {
    let noted = dump(sampler(110)).replacen("[\n", &format!("[\n{NOTE},\n"), 1);
    dump(noted)
}

#[track_caller]
fn assert_same(form: impl AsRef<[u8]>) {
    assert!(dump(form) == clean());
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// Applies `edit` to every object of the clean dump.
fn with_objects(edit: fn(&mut Map<String, Value>)) -> String {
    fn visit(value: &mut Value, edit: fn(&mut Map<String, Value>)) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(|item| visit(item, edit)),
            Value::Object(entries) => {
                entries.values_mut().for_each(|item| visit(item, edit));
                edit(entries);
            }
            _ => {}
        }
    }
    let mut root = serde_json::from_str(&clean()).unwrap();
    visit(&mut root, edit);
    root.to_string()
}

#[test]
fn the_name_of_a_file_does_not_matter() {
    let (skp, json) = (capture(), dump(capture()));
    let names = ["a.skp", "a.json", "a.gz", "a.PNG", "a", "my page (1).skp", "страница 日本語.skp"];
    for name in names {
        for content in [&skp, json.as_bytes(), &gzip(&skp)] {
            assert_eq!(on_file(&mut muskv("dump"), name, content).exits(0).stdout, json, "{name}");
        }
    }
}

#[test]
fn a_byte_order_mark() {
    assert_same(format!("{BOM}{}", clean()));
}

#[test]
fn wide_encodings_with_and_without_a_mark() {
    for text in [clean(), format!("{BOM}{}", clean())] {
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_same(utf16(&text, unit));
        }
        for unit in [u32::to_le_bytes, u32::to_be_bytes] {
            assert_same(text.chars().map(u32::from).flat_map(unit).collect::<Vec<_>>());
        }
    }
}

#[test]
fn a_byte_that_is_not_utf8_spoils_no_other_text() {
    let mut bytes = dump_of(&NOTE.replace('é', "?")).into_bytes();
    *bytes.iter_mut().find(|byte| **byte == b'?').unwrap() = 0xE9;
    assert_eq!(dump(bytes), dump(dump_of(NOTE)));
}

#[test]
fn other_line_ends() {
    for end in ["\r\n", "\r", "\r\r\n", ""] {
        assert_same(clean().replace('\n', end));
    }
}

#[test]
fn reordered_keys() {
    assert_same(with_objects(Map::sort_keys));
    assert_same(with_objects(|entries| *entries = entries.clone().into_iter().rev().collect()));
}

#[test]
fn the_audit_trail_of_a_gpu() {
    assert_same(with_objects(|entries| {
        // Not all their operands are printed, so whatever they have is kept.
        let is_opaque = |name: &Value| {
            ["DrawAtlas", "DrawVertices", "DrawPatch"].contains(&name.as_str().unwrap())
        };
        if entries.get("command").is_some_and(|name| !is_opaque(name)) {
            entries.insert("auditTrail".into(), json!({"Ops": [null, "data/7"]}));
        }
    }));
}

#[test]
fn gzip_whole_or_in_parts() {
    let text = clean().into_bytes();
    assert_same(gzip(&text));
    assert_same(text.chunks(10_000).flat_map(gzip).collect::<Vec<_>>());
}

#[test]
fn warning_lines_before_within_and_after() {
    let warning = "unsupported: saveLayer flags\n";
    assert_same(format!("$ skp_parser a.skp\n{warning}{}{warning}$ exit\n", clean()));
    assert_same(clean().replace('\n', &format!("\n{warning}")));
    let image_warning = "DrawCommand::flatten SkImage: readPixels failed\n";
    assert_same(clean().replace("},\n", &format!("}},\n{image_warning}")));
}

#[test]
fn a_powershell_redirect_with_warnings_then_compressed() {
    let text = format!("{BOM}unsupported: saveLayer flags\n{}", clean()).replace('\n', "\r\n");
    assert_same(gzip(utf16(&text, u16::to_le_bytes)));
}

#[test]
fn a_command_from_a_later_skia_is_carried_along() {
    let written = dump(dump_of(r#"{"command": "DrawMesh2", "mesh": {"sides": [1, "b", null]}}"#));
    let root: Value = serde_json::from_str(&written).unwrap();
    assert_eq!(
        root["commands"],
        json!([{"command": "DrawMesh2", "mesh": {"sides": [1, "b", null]}}])
    );
}
