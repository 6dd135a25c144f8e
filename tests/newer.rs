//! Files from a Skia that is newer than muskv.

mod support;

use std::fs;
use std::path::{Path, PathBuf};

use muskv::Picture;
use support::traces::{LAYERED, outcomes};
use support::{listing, project, run};
use tempfile::tempdir;

const UNKNOWN: u32 = 200 << 24;
const SAVE: u32 = 30 << 24 | 4;
const RESTORE: u32 = 28 << 24 | 4;

/// The listing as a picture of version 111, with more words before its commands.
fn newer(path: PathBuf, listing: &str, words: &[u32]) -> PathBuf {
    const LENGTH: std::ops::Range<usize> = 33..37;
    let mut bytes = Picture::from_bytes(listing::to_json(listing)).unwrap().to_skp().unwrap();
    bytes[8] = 111;
    let length = u32::from_le_bytes(bytes[LENGTH].try_into().unwrap());
    bytes.splice(LENGTH.end..LENGTH.end, words.iter().flat_map(|word| word.to_le_bytes()));
    bytes[LENGTH].copy_from_slice(&(length + 4 * words.len() as u32).to_le_bytes());
    fs::write(&path, bytes).unwrap();
    path
}

fn optimized_listing(input: &Path) -> String {
    let output = input.with_extension("out.skp");
    run("opt", &[&input, &"-o", &output, &"--allow-newer", &"--prove"])
        .exits(0)
        .says("version 111");
    assert_eq!(fs::read(&output).unwrap()[8], 111);
    run("dump", &[&output, &"--allow-newer"]).exits(0).says("UnknownOp200");
    run("dump", &[&output, &"--listing", &"--allow-newer"]).exits(0).stdout
}

#[test]
fn the_refusal_names_the_way_through_and_the_verdict_is_marked() {
    let home = tempdir().unwrap();
    let (input, traces) =
        (newer(home.path().join("a.skp"), LAYERED, &[]), home.path().join("traces"));
    run("trace", &[&input, &"-o", &traces]).exits(2).says("version 111").says("--allow-newer");
    run("trace", &[&input, &"-o", &traces, &"--allow-newer"]).exits(0);
    run("prove", &[&traces]).exits(2).says("--allow-newer");
    run("prove", &[&traces, &"--allow-newer"]).exits(0).says("Picture version 111 is newer");
    let result = run("prove", &[&traces, &"--allow-newer", &"--json"]).exits(0).json();
    assert_eq!(result["traces"][0]["newer_version"], 111);

    let mut bytes = fs::read(&input).unwrap();
    bytes.extend([0; 4]);
    fs::write(&input, bytes).unwrap();
    run("dump", &[&input, &"--allow-newer"]).exits(2).says("a layout that muskv does not know");
}

#[test]
fn an_unknown_command_is_kept_and_stops_only_what_it_may_see() {
    let home = tempdir().unwrap();
    let apart = newer(home.path().join("apart.skp"), LAYERED, &[SAVE, UNKNOWN | 8, 1, RESTORE]);
    let listing = optimized_listing(&apart);
    assert!(listing.contains("UnknownOp200") && !listing.contains("SaveLayer"), "{listing}");

    let opening = newer(home.path().join("opening.skp"), LAYERED, &[UNKNOWN | 4, RESTORE]);
    assert!(optimized_listing(&opening).contains("SaveLayer"));
    let jumping =
        newer(home.path().join("jumping.skp"), LAYERED, &[SAVE, UNKNOWN | 8, 12, RESTORE]);
    assert!(optimized_listing(&jumping).contains("SaveLayer"));
}

#[test]
fn an_unknown_command_may_use_a_paint_that_no_other_does() {
    let home = tempdir().unwrap();
    let [red, blue] = ["red", "blue"].map(|color| {
        let listing = format!("rect 0 0 9 9 {color}; rect 0 0 20 20 green");
        newer(home.path().join(format!("{color}.skp")), &listing, &[UNKNOWN | 8, 1])
    });
    assert_eq!(
        outcomes(&run("check", &[&red, &blue, &"--allow-newer", &"--json"]).exits(1)),
        ["mismatch"]
    );
}

#[test]
fn synthetic_bold_and_oblique_fonts_are_read_and_kept() {
    let plain = fs::read(project("tests/fixtures/versions/v110.skp")).unwrap();
    // After the table's tag and count, a style of five bytes starts the first font.
    let first_key = plain.windows(4).position(|tag| tag == b"cfpt").unwrap() + 13;
    let synthetic = [&plain[..first_key], &[0xF6, 0xF7], &plain[first_key..]].concat();
    let picture = Picture::from_bytes(synthetic.clone()).unwrap();
    assert_eq!(picture.to_bytes(), synthetic);
    assert_eq!(picture.to_skp().unwrap(), Picture::from_bytes(plain).unwrap().to_skp().unwrap());
}
