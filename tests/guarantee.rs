//! Each proved step says whether it keeps edges, and `--exact` insists on that.

mod support;

use std::fs;

use muskv::{Guarantee, Pass, Picture};
use support::traces::{FLAT, LAYERED, picture, steps, trace};
use support::{listing, prove_by_lean, run};
use tempfile::tempdir;

const CLIPPED_LAYER: &str = "clip rrect 8 8 120 120 16; layer; paint black; paint white; restore";
const BLEEDING: &str = "clip rrect 8 8 120 120 16; paint black; paint white";

#[test]
fn every_report_shows_the_guarantee_and_exact_fails_a_loose_step() {
    let home = tempdir().unwrap();
    let (traces, junit) = (home.path().join("traces"), home.path().join("junit.xml"));
    trace(traces.join("exact"), &[LAYERED, FLAT]);
    let loose = trace(traces.join("loose"), &[CLIPPED_LAYER, BLEEDING]);
    let all = steps(&prove_by_lean(&[&traces, &"--json"]).exits(0));
    assert_eq!([&all[0]["guarantee"], &all[1]["guarantee"]], ["exact", "loose"]);
    assert!(
        fs::read_to_string(traces.join("exact/Proof.lean"))
            .unwrap()
            .contains("denoteExactly src = denoteExactly opt1")
    );
    assert!(!fs::read_to_string(loose.join("Proof.lean")).unwrap().contains("denoteExactly src"));

    let strict = prove_by_lean(&[&traces, &"--exact", &"--junit", &junit]).exits(1);
    strict
        .says("loose      proved (not exact)")
        .says("soft edge of a clip")
        .says("command 0 (ClipRRect)");
    let junit = fs::read_to_string(junit).unwrap();
    assert!(
        junit.contains(r#"name="guarantee" value="exact""#) && junit.contains(r#"failures="1""#),
        "{junit}"
    );

    let proof = muskv::check_exactly(loose.join("src.json"), loose.join("opt1.json")).unwrap();
    assert!(!proof.is_proved() && proof.steps[0].guarantee == Some(Guarantee::Loose));
}

#[test]
fn what_depends_on_the_surface_is_loose_and_the_surface_is_named() {
    let home = tempdir().unwrap();
    let pairs = [
        (
            "clear; layer blend=Multiply; rect 8 8 80 80 red; rect 48 48 120 120 blue",
            &*format!("clear; {LAYERED}"),
            "no alpha channel",
        ),
        (
            "rect 8 8 80 80 #808080 filter=luma",
            "rect 8 8 80 80 #00000080",
            "only on an sRGB surface",
        ),
    ];
    for (number, (before, after, cause)) in pairs.into_iter().enumerate() {
        let folder = trace(home.path().join(number.to_string()), &[before, after]);
        prove_by_lean(&[&folder, &"--exact"]).exits(1).says("proved (not exact)").says(cause);
    }
}

#[test]
fn what_skia_scans_another_way_is_not_exact() {
    let home = tempdir().unwrap();
    let pairs = [
        // Skia pads the layer of an image filter, even of one that only filters colours.
        (
            "layer imagefilter=color:gray; oval 36.5 8 48.5 20.5 red aliased; restore",
            "oval 36.5 8 48.5 20.5 red aliased filter=gray",
        ),
        // A hard clip rounds to the nearest pixel, and the curve is cut there.
        (
            "layer; oval 8 8 40 40 red; layer blend=DstIn; rect 8.7 0 64 64 aliased; restore; restore",
            "layer; clip rect 8.7 0 64 64 aliased; oval 8 8 40 40 red; restore",
        ),
        // It takes this clip for a hard one.
        (
            "clip rect 20 20 60 60 difference; layer; oval 8 8 40 40; rect 90 90 99 99; restore",
            "clip rect 20 20 60 60 difference; oval 8 8 40 40; rect 90 90 99 99",
        ),
    ];
    for (number, (before, after)) in pairs.into_iter().enumerate() {
        let folder = trace(home.path().join(number.to_string()), &[before, after]);
        prove_by_lean(&[&folder, &"--exact"]).exits(1).says("proved (not exact)");
    }
}

#[test]
fn a_blend_that_may_overflow_does_not_move_onto_a_draw() {
    let home = tempdir().unwrap();
    for (status, below) in [(0, "rect 8 8 40 40 blue"), (1, "rect 8 8 40 40 blend=ColorDodge")] {
        let before = format!("{below}; layer blend=Overlay; rect 8 8 80 80 red; restore");
        let after = format!("{below}; rect 8 8 80 80 red blend=Overlay");
        let folder = trace(home.path().join(status.to_string()), &[&before, &after]);
        prove_by_lean(&[&folder]).exits(status);
    }
}

#[test]
fn the_optimizer_keeps_edges_unless_it_is_told_otherwise() {
    let home = tempdir().unwrap();
    let input = picture(home.path().join("in.json"), CLIPPED_LAYER);
    run("opt", &[&input, &"--explain"]).says("layers 1 → 1").says("--loose would remove it");
    run("opt", &[&input, &"--explain", &"--loose"]).says("layers 1 → 0");
    run("trace", &[&input, &"-o", &home.path().join("out"), &"--passes", &"paper"])
        .says("layers 1 → 0");
    let record = fs::read_to_string(home.path().join("out/in/trace.json")).unwrap();
    assert!(record.contains(r#""loose": true"#) && record.contains(r#""eager": true"#), "{record}");
    let mut picture = Picture::from_bytes(listing::to_json(CLIPPED_LAYER)).unwrap();
    assert_eq!([picture.optimize(Pass::ALL), picture.optimize_loosely(Pass::ALL)], [0, 1]);
}

#[test]
fn lean_itself_refuses_numbers_that_are_out_of_range() {
    let claim = |width: &str| {
        let home = tempdir().unwrap();
        let draw = format!("draw (path 1 soft 0.0 0.0 {width} 9.0) (rgba 0.0 0.0 0.0 1.0)");
        let text = format!(
            "import Muskia\nopen Muskia Muskia.Notation\nexample : check .loose ({draw}) (save ({draw})) := by decide +kernel"
        );
        fs::write(home.path().join("Claim.lean"), text).unwrap();
        run("lean", &[&home.path().join("Claim.lean")]).status
    };
    assert_eq!([claim("131072.0"), claim("131073.0")], [Some(0), Some(1)]);
}
