//! How the time and memory of `opt` and `prove` grow on a picture ten times as large, and those of
//! `prove` on layers with bounds, nested ten times as deep.
//!
//! Each copy of the picture has other coordinates, so that none can be shared with another.
//! Usage: `cargo bench --bench growth -- FILE…`

mod support;

use std::path::Path;

use muskv::{Pass, Picture};
use serde_json::{Value, json};

use support::{Cost, cost};

fn main() {
    cost(&[&"setup"]);
    for input in support::inputs("examples/captures/badge__layer_0.skp") {
        let dump: Value = serde_json::from_str(&Picture::load(&input).unwrap().to_json()).unwrap();
        println!("{}", input.display());
        let folder = tempfile::tempdir().unwrap();
        let [small, large] = [1, 10].map(|copies| measure(&dump, copies, folder.path()));
        compare("opt", small[0], large[0]);
        compare("prove", small[1], large[1]);
    }
    println!("100 and 1000 nested layers with bounds");
    compare("prove", prove_nested(100), prove_nested(1000));
}

fn compare(name: &str, small: Cost, large: Cost) {
    println!(
        "  {name:5}  {:.3} s → {:.3} s ({:.1}×)  {:.0} MB → {:.0} MB ({:.1}×)",
        small.seconds,
        large.seconds,
        large.seconds / small.seconds,
        small.megabytes,
        large.megabytes,
        large.megabytes / small.megabytes,
    );
}

/// Each layer holds a translucent rectangle, and then the next layer.
fn prove_nested(depth: usize) -> Cost {
    let level = |at: usize| {
        let (x, y, paint) =
            (at % 50, at / 50, json!({"antiAlias": true, "color": [128, at % 256, 40, 90]}));
        [
            json!({"command": "SaveLayer", "bounds": [0, 0, 2000 - at, 2000 - at]}),
            json!({"command": "DrawRect", "coords": [x, y, x + 40, y + 40], "paint": paint}),
        ]
    };
    let restores = vec![json!({"command": "Restore"}); depth];
    let commands: Vec<Value> = (0..depth).flat_map(level).chain(restores).collect();
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("nested.json");
    std::fs::write(&file, json!({"version": 1, "commands": commands}).to_string()).unwrap();
    cost(&[
        &"prove",
        &"--no-pixels",
        &muskv::trace(&file, folder.path().join("traces"), Pass::ALL).unwrap(),
    ])
}

/// The cost of `opt` and of `prove`.
fn measure(dump: &Value, copies: usize, folder: &Path) -> [Cost; 2] {
    let commands: Vec<Value> = (0..copies).flat_map(|copy| shifted(dump, copy as f64)).collect();
    let count = commands.len();
    let dump = json!({"version": 1, "dim": [1280, 16_384], "commands": commands});
    let skp = Picture::from_bytes(dump.to_string()).unwrap().to_skp().unwrap();
    let file = folder.join(format!("times-{copies}.skp"));
    std::fs::write(&file, &skp).unwrap();
    let mut picture = Picture::from_bytes(skp).unwrap();
    let layers = picture.layer_count();
    picture.optimize(Pass::ALL);
    println!("  {copies:2}×: {count} commands, {layers} → {} layers", picture.layer_count());

    let mut runs = [(); 5].map(|()| cost(&[&"opt", &file, &"-o", &folder.join("optimized.skp")]));
    runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    let trace = muskv::trace(&file, folder.join("traces"), Pass::ALL).unwrap();
    [
        runs[2],
        cost(&[&"prove", &"--no-pixels", &trace, &"--timeout", &"3600", &"--memory", &"16000"]),
    ]
}

/// The commands, in a Save of their own, with every shape moved along the diagonal.
fn shifted(dump: &Value, distance: f64) -> Vec<Value> {
    let mut commands = dump["commands"].as_array().unwrap().clone();
    for command in &mut commands {
        // A rounded rectangle has its radii after its edges.
        let coords = if command["coords"][0].is_array() { "/coords/0" } else { "/coords" };
        for place in [coords, "/bounds", "/dst", "/path/verbs"] {
            command.pointer_mut(place).into_iter().for_each(|value| shift(value, distance));
        }
    }
    [vec![json!({"command": "Save"})], commands, vec![json!({"command": "Restore"})]].concat()
}

fn shift(value: &mut Value, distance: f64) {
    match value {
        Value::Number(number) => *value = json!(number.as_f64().unwrap() + distance),
        Value::Object(verb) => verb.values_mut().for_each(|points| shift(points, distance)),
        Value::Array(items) => {
            // A conic has its weight after its points.
            let is_flat = items.iter().all(Value::is_number);
            let moved = items.iter_mut().filter(|item| is_flat || !item.is_number());
            moved.for_each(|item| shift(item, distance));
        }
        _ => {}
    }
}
