//! Rewrites that other optimizers make: each right one proves, and its near miss does not.

mod support;

use support::run;
use support::traces::{steps, trace};
use tempfile::tempdir;

const TWO: &str = "rect 8 8 80 80 red; rect 48 48 120 120 blue";

/// A source, a right rewrite of it, and a wrong one. `TWO` stands for two draws that overlap.
const CASES: [[&str; 3]; 12] = [
    ["TWO; paint green blend=Src", "paint green", "paint blend=Src gradient=linear,decal,1,1"],
    [
        "clip rect 0 0 64 64; oval 70 8 120 60; oval 60 8 120 60",
        "clip rect 0 0 64 64; oval 60 8 120 60",
        "clip rect 0 0 64 64",
    ],
    ["TWO; oval 8 8 60 60 alpha=0", "TWO", "TWO; oval 8 8 60 60 alpha=0 blend=Src"],
    [
        "oval 40 40 88 88 red; rect 32 32 96 96 blue",
        "rect 32 32 96 96 blue",
        "oval 32 32 96 96 blue",
    ],
    [
        "oval 8 8 40 40; oval 48 8 90 40 red; rect 80 8 99 40",
        "oval 48 8 90 40 red; oval 8 8 40 40; rect 80 8 99 40",
        "oval 8 8 40 40; rect 80 8 99 40; oval 48 8 90 40 red",
    ],
    [
        "rect 8 8 40 80 red; rect 40 8 64 80 red; rect 64 8 99 80 red",
        "rect 8 8 99 80 red",
        "rect 8 8 99 90 red",
    ],
    ["translate 8 4; rect 0 0 40 40", "rect 8 4 48 44", "rect 4 8 44 48"],
    ["clip rrect 8 8 120 120 16; rect 24 8 104 120", "rect 24 8 104 120", "rect 8 8 120 120"],
    [
        "rrect 8 8 99 99 9 red",
        "save; clip rrect 8 8 99 99 9; paint red; restore",
        "save; clip rect 8 8 99 99; paint red; restore",
    ],
    [
        "layer alpha=0.5; save; clip rect 0 0 60 128; TWO; restore; save; clip rect 60 0 128 128; TWO",
        "layer alpha=0.5; clip rect 0 0 60 128; TWO; restore; layer alpha=0.5; clip rect 60 0 128 128; TWO",
        "layer alpha=0.5; clip rect 0 0 70 128; TWO; restore; layer alpha=0.5; clip rect 60 0 128 128; TWO",
    ],
    [
        "layer; TWO; rect 40 40 88 88 blend=DstOut",
        "clip rect 40 40 88 88 difference; TWO",
        "clip rect 40 40 88 88; TWO",
    ],
    [
        "layer; rect 32 32 96 96; layer blend=SrcIn; TWO",
        "clip rect 32 32 96 96; TWO",
        "clip oval 32 32 96 96; TWO",
    ],
];

#[test]
fn the_right_rewrites_prove_exactly_and_the_wrong_ones_do_not() {
    let home = tempdir().unwrap();
    for (number, case) in CASES.iter().enumerate() {
        let [source, right, wrong] = case.map(|listing| listing.replace("TWO", TWO));
        trace(home.path().join(format!("right/{number:02}")), &[&source, &right]);
        trace(home.path().join(format!("wrong/{number:02}")), &[&source, &wrong]);
    }
    run("prove", &[&home.path().join("right"), &"--exact"]).exits(0);
    let wrong = steps(&run("prove", &[&home.path().join("wrong"), &"--json"]).exits(1));
    assert_eq!(wrong.len(), CASES.len());
    assert!(wrong.iter().all(|step| step["reason"] == "mismatch"), "{wrong:#?}");
}
