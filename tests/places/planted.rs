//! One wrong rewrite among right ones, in real captures.

use std::fs;

use fastrand::Rng;
use muskv::{Pass, Picture};
use muskv_model::facts::{Facts, Survey};
use muskv_testing::seeds;
use serde_json::{Value, json};

use crate::failures;
use crate::support::traces::steps;
use crate::support::{corpus, entries, prove_by_lean};

/// A step that proves has changed nothing that shows, and does not count.
#[test]
#[ignore = "needs the corpus"]
fn the_one_wrong_rewrite_is_named() {
    let mut captures = entries(&corpus("chromium"));
    captures.retain(|path| path.extension().is_some_and(|extension| extension == "skp"));
    let home = tempfile::tempdir().unwrap();
    let plant = |seed: u64| {
        let mut random = Rng::with_seed(seed);
        let source = Picture::load(random.choice(&captures).unwrap()).unwrap().to_json();
        let mut picture = Picture::from_bytes(source.clone()).unwrap();
        picture.optimize(Pass::ALL);
        let mut dump: Value = serde_json::from_slice(&picture.to_bytes()).unwrap();
        let commands = dump["commands"].as_array_mut().unwrap();
        add_idle_saves(commands, end_of_read_backs(&picture), &mut random);
        let planted = spoil(commands, &mut random);
        let folder = home.path().join(format!("{seed:020}"));
        fs::create_dir(&folder).unwrap();
        fs::write(folder.join("src.json"), source).unwrap();
        fs::write(folder.join("opt1.json"), dump.to_string()).unwrap();
        (seed, planted)
    };
    let planted: Vec<_> = seeds(20).map(plant).collect();

    let steps = steps(&prove_by_lean(&[&home.path(), &"--json"]).exits(1));
    let failed: Vec<_> =
        planted.iter().zip(&steps).filter(|(_, step)| step["verdict"] != "proved").collect();
    let mut missed = 0;
    for ((seed, (kind, at)), step) in &failed {
        // A command that has gone stood just past the last one of its place.
        if !matches!(failures(step)[..], [[.., first, last]] if (first..=last + 1).contains(at)) {
            println!(
                "seed {seed}: {kind} at {at}, but {:?}: {}",
                failures(step),
                step["mismatch"]["difference"]
            );
            missed += 1;
        }
    }
    println!(
        "{} of {} fail, and {missed} of those name another place or several",
        failed.len(),
        steps.len()
    );
    assert!(2 * failed.len() > steps.len() && 20 * missed <= failed.len());
}

fn is_draw(command: &Value) -> bool {
    command["command"].as_str().unwrap().starts_with("Draw") && command["paint"].is_object()
}

/// What lies below a command that reads its surface back must keep its spelling.
fn end_of_read_backs(picture: &Picture) -> usize {
    let picture = muskv_picture::file::read(picture.to_bytes(), false).unwrap();
    Survey::new(&picture, &Facts::default()).end_of_read_backs().min(picture.commands.len() - 1)
}

/// Right rewrites besides those of the passes, from the command at `start` on.
fn add_idle_saves(commands: &mut Vec<Value>, start: usize, random: &mut Rng) {
    for _ in 0..30 {
        let at = random.usize(start..commands.len());
        if commands[at]["command"] == "DrawRect" {
            commands.insert(at + 1, json!({"command": "Restore"}));
            commands.insert(at, json!({"command": "Save"}));
        }
    }
}

/// Makes one wrong rewrite. Gives its kind and its command.
fn spoil(commands: &mut Vec<Value>, random: &mut Rng) -> (&'static str, i64) {
    loop {
        let at = random.usize(..commands.len());
        let (command, kind) = (
            &mut commands[at],
            random.choice(["colour", "blend", "shift", "loss", "layer"]).unwrap(),
        );
        let name = command["command"].as_str().unwrap().to_owned();
        match kind {
            "colour" if is_draw(command) => command["paint"]["color"] = json!([200, 250, 3, 177]),
            "blend" if is_draw(command) => command["paint"]["blendMode"] = json!("Difference"),
            "shift" if command["coords"][0].is_number() => {
                command["coords"][0] = json!(command["coords"][0].as_f64().unwrap() + 5.0);
            }
            "loss" if is_draw(command) || name.starts_with("Clip") => drop(commands.remove(at)),
            "layer" if name == "SaveLayer" => *command = json!({"command": "Save"}),
            _ => continue,
        }
        return (kind, at as i64);
    }
}
