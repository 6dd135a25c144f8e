//! Changes one command of a proved snapshot. A mutant that still proves must draw the same.

use fastrand::Rng;
use muskv::{Pass, Picture};
use serde_json::{Value, json};

use crate::support::judge::{Pair, proved};
use crate::support::{self, listing::BLENDS};

#[test]
fn a_mutant_that_still_proves_draws_the_same() {
    let captures = support::entries(&support::project("examples/captures"));
    let captures = captures.iter().map(|path| Picture::load(path).unwrap());
    let programs = crate::seeds(60)
        .step_by(8)
        .filter_map(crate::source)
        .map(|it| crate::load(&crate::listed(&it)));
    let snapshots: Vec<(Pair, Value)> = captures.chain(programs).map(optimized).collect();
    let originals: Vec<Pair> = snapshots.iter().map(|(pair, _)| pair.clone()).collect();
    assert!(!proved(&originals).contains(&false), "a snapshot does not prove to begin with");

    let (descriptions, mutants): (Vec<String>, Vec<Pair>) = crate::seeds(60)
        .map(|seed| {
            let (pair, dump) = &snapshots[seed as usize % snapshots.len()];
            let mut dump = dump.clone();
            let change =
                mutate(dump["commands"].as_array_mut().unwrap(), &mut Rng::with_seed(seed));
            let after = Picture::from_bytes(dump.to_string()).unwrap().to_skp().unwrap();
            (format!("seed {seed}: {change}"), Pair { before: pair.before.clone(), after })
        })
        .unzip();
    let verdicts = proved(&mutants);
    let survivors: Vec<usize> = (0..mutants.len()).filter(|&at| verdicts[at]).collect();
    println!("{} mutants, {} still proved", mutants.len(), survivors.len());
    for &at in &survivors {
        assert!(!mutants[at].draws_differently(), "proved, yet harmful: {}", descriptions[at]);
    }
    let harmful = mutants.iter().filter(|mutant| mutant.draws_differently()).count();
    assert!(harmful >= mutants.len() / 5, "only {harmful} mutants change the image");
}

/// Both sides go through JSON, so that they are rounded alike.
fn optimized(source: Picture) -> (Pair, Value) {
    let mut dump: Value = serde_json::from_str(&source.to_json()).unwrap();
    dump["dim"] = json!([480, 360]);
    // Something to mutate, even if the passes remove all else.
    let marker = json!({"command": "DrawRect", "coords": [0, 0, 8, 8], "paint": {}});
    dump["commands"].as_array_mut().unwrap().push(marker);
    let mut picture = Picture::from_bytes(dump.to_string()).unwrap();
    let before = picture.to_skp().unwrap();
    picture.optimize(Pass::ALL);
    (
        Pair { before, after: picture.to_skp().unwrap() },
        serde_json::from_slice(&picture.to_bytes()).unwrap(),
    )
}

/// Makes one change, and says which.
fn mutate(commands: &mut Vec<Value>, rng: &mut Rng) -> String {
    loop {
        let (original, at) = (commands.clone(), rng.usize(..commands.len()));
        let command = &mut commands[at];
        let has_paint = command["paint"].is_object() || command["command"] == "SaveLayer";
        let kind = rng.choice(["colour", "blend", "coordinate", "order", "deletion"]).unwrap();
        match kind {
            "colour" if has_paint => {
                let mut color =
                    command["paint"].get("color").cloned().unwrap_or(json!([255, 0, 0, 0]));
                let channel = &mut color[rng.usize(..4)];
                *channel = json!(channel.as_u64().unwrap() ^ 0x60);
                command["paint"]["color"] = color;
            }
            "blend" if has_paint => {
                command["paint"]["blendMode"] = json!(rng.choice(BLENDS).unwrap())
            }
            "coordinate" => {
                let places = [
                    "/coords/0",
                    "/coords/3",
                    "/coords/0/2",
                    "/bounds/1",
                    "/bounds/2",
                    "/dst/2",
                    "/matrix/0/3",
                    "/matrix/1/3",
                    "/x",
                    "/points/0/0",
                    "/path/verbs/1/line/0",
                ];
                let place = rng.choice(places).unwrap();
                if let Some(number) = command.pointer_mut(place).filter(|value| value.is_number()) {
                    *number = json!(number.as_f64().unwrap() + rng.choice([-6.0, 6.0]).unwrap());
                }
            }
            "order" if at > 0 => commands.swap(at - 1, at),
            "deletion" if rng.bool() => drop(commands.remove(at)),
            _ => {}
        }
        if *commands != original {
            return format!("{kind} of command {at} in {}", Value::from(original));
        }
    }
}
