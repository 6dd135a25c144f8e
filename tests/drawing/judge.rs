//! Skia draws each proved step, and lowers its verdict where it must.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use tempfile::tempdir;

use crate::support::traces::{FLAT, LAYERED, steps, trace};
use crate::support::{Finish, corpus, entries, listing, muskv, run};

/// The clip is on whole pixels at a scale of 1 or 2, and cuts through them at 1.25.
fn flag(folder: PathBuf) -> PathBuf {
    let layered = "clip rect 10 10 50 50; layer; paint black; paint white; restore";
    trace(folder, &[layered, &layered.replace("layer", "save")])
}

#[test]
fn an_edge_that_moves_at_a_named_scale_makes_an_exact_step_loose() {
    let home = tempdir().unwrap();
    let folder = flag(home.path().into());
    let step = |flags: &[&str], status| {
        let finished = muskv("prove").arg(&folder).arg("--json").args(flags).finish();
        steps(&finished.exits(status)).remove(0)
    };
    let kept = step(&["--scale=2", "--exact"], 0);
    assert!(kept["drawn"] == true && kept.get("note").is_none(), "{kept}");
    assert_eq!(step(&["--scale=1.25", "--no-pixels"], 0)["guarantee"], "exact");

    let lowered = step(&["--scale=2,1.25"], 0);
    assert_eq!([&lowered["guarantee"], &lowered["lowered_from"]], ["loose", "exact"]);
    assert_eq!(step(&["--scale=1.25", "--pixels"], 1)["reason"], "contradiction");

    let failed = step(&["--scale=1.25", "--exact"], 1);
    assert_eq!([&failed["verdict"], &failed["reason"]], ["proved", "loose"]);
    assert_eq!(failed["counterexample"]["scale"], 1.25);
    assert!(Path::new(failed["counterexample"]["image"].as_str().unwrap()).exists());
}

#[test]
fn every_report_shows_a_lowering() {
    const NOTE: &str = "at a scale of 1.25 Skia moves the edge at pixel";
    let home = tempdir().unwrap();
    let folder = flag(home.path().join("flag"));
    for (exact, status, annotation) in [(None, 0, "::warning"), (Some("--exact"), 1, "::error")] {
        let files = ["xml", "md"].map(|kind| home.path().join(format!("{status}.{kind}")));
        let mut prove = muskv("prove");
        prove.arg(&folder).args(["--scale=1.25", "--github"]).args(exact);
        prove.arg("--junit").arg(&files[0]).arg("--summary").arg(&files[1]);
        let printed = prove.finish().exits(status).stdout;
        for start in ["    Lean proved", annotation] {
            let tells = |line: &str| line.starts_with(start) && line.contains(NOTE);
            assert!(printed.lines().any(tells), "{printed}");
        }
        assert!(files.iter().all(|file| fs::read_to_string(file).unwrap().contains(NOTE)));
    }
}

#[test]
fn the_library_draws_too() {
    let home = tempdir().unwrap();
    let proof = muskv::prove(trace(home.path().into(), &[LAYERED, FLAT])).unwrap();
    assert!(proof.is_proved() && proof.steps[0].drawn);
}

#[test]
fn a_step_that_skia_cannot_be_given_keeps_its_proof_and_says_why() {
    let home = tempdir().unwrap();
    let [before, after] = [("a.skp", LAYERED), ("b.skp", FLAT)].map(|(name, listing)| {
        // Version 111, and a Save around an unknown command before the others.
        const LENGTH: std::ops::Range<usize> = 33..37;
        let words: [u32; 4] = [30 << 24 | 4, 200 << 24 | 8, 1, 28 << 24 | 4];
        let picture = muskv::Picture::from_bytes(listing::to_json(listing)).unwrap();
        let mut bytes = picture.to_skp().unwrap();
        bytes[8] = 111;
        let length = u32::from_le_bytes(bytes[LENGTH].try_into().unwrap());
        bytes.splice(LENGTH.end..LENGTH.end, words.into_iter().flat_map(u32::to_le_bytes));
        bytes[LENGTH].copy_from_slice(&(length + 16).to_le_bytes());
        fs::write(home.path().join(name), bytes).unwrap();
        home.path().join(name)
    });
    (run("check", &[&before, &after, &"--allow-newer"]).exits(0))
        .says("proved (not drawn)")
        .says("a.skp: it has a command of version 111");
    let output = home.path().join("c.skp");
    run("opt", &[&before, &"-o", &output, &"--allow-newer", &"--prove"]).exits(0).says("not drawn");
    run("check", &[&before, &after, &"--allow-newer", &"--pixels"]).exits(2).says("cannot draw");
}

/// The step of each pair, unless muskv refuses to read it.
fn judged(pairs: &str) -> Vec<Value> {
    let keep = tempdir().unwrap();
    let check = |pair: &PathBuf| {
        let (before, after) = (pair.join("src.skp"), pair.join("opt1.skp"));
        steps(&run("check", &[&before, &after, &"--json", &"--keep", &keep.path()]))
    };
    entries(&corpus(pairs)).iter().flat_map(check).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn no_tie_is_exact_and_no_edge_raises_a_false_alarm() {
    for (pairs, count) in [("pairs/ties", 2), ("pairs/bleed", 11), ("pairs/edge-traps", 7)] {
        let steps = judged(pairs);
        assert_eq!(steps.len(), count);
        for step in steps {
            assert!(step["drawn"] == true && step["guarantee"] != "exact", "{step}");
            assert_ne!(step["reason"], "contradiction", "{step}");
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_pairs_that_keep_their_edges_are_not_lowered() {
    let steps = judged("pairs/exact");
    let is_exact = |step: &&Value| step["drawn"] == true && step["guarantee"] == "exact";
    assert_eq!(steps.iter().filter(is_exact).count(), 6, "{steps:#?}");
}
