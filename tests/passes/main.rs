//! Each pass on small listings: where it applies, and near misses where it must not.
//!
//! A file is named after its pass. A case is a title, a listing, and after `=>` the result with the
//! reason for each layer that stays. That of `--loose` follows, if it differs. `MUSKV_BLESS=1` rewrites the results.

#[path = "../support/mod.rs"]
mod support;

use std::fs;
use std::path::{Path, PathBuf};

use muskv::{Pass, Picture};
use support::traces::{outcomes, picture};
use support::{Finish, listing, muskv, project, prove_by_lean, run};
use tempfile::tempdir;

struct Case {
    title: String,
    listing: String,
}

fn file_of(pass: Pass) -> PathBuf {
    project("tests/passes").join(pass.name()).with_extension("txt")
}

fn cases(pass: Pass) -> Vec<Case> {
    let text = fs::read_to_string(file_of(pass)).unwrap();
    let case = |text: &str| {
        let (title, rest) = text.split_once('\n').unwrap();
        let listing = rest.split("=>").next().unwrap().trim_end().to_owned();
        Case { title: title.to_owned(), listing }
    };
    format!("\n{text}").split("\n# ").skip(1).map(case).collect()
}

fn result(pass: Pass, case: &Case, folder: &Path) -> String {
    let (input, output) = (picture(folder.join("in.json"), &case.listing), folder.join("out.json"));
    let dump = |file: &Path| run("dump", &[&file, &"--listing"]).exits(0).stdout;
    let [exact, loose] = [None, Some("--loose")].map(|flag| {
        let mut command = muskv("opt");
        command.args([&input, Path::new("-o"), &output]).args([
            "--passes",
            pass.name(),
            "--explain",
        ]);
        let said = command.args(flag).finish().exits(0);
        let stays = said.stdout.lines().filter_map(|line| line.strip_prefix("  stays: "));
        let stays: String = stays.map(|reason| format!("stays: {reason}\n")).collect();
        if dump(&input) == dump(&output) {
            format!(" unchanged\n{stays}")
        } else {
            format!("\n{}{stays}", dump(&output))
        }
    });
    if exact == loose { format!("=>{exact}") } else { format!("=>{exact}=> with --loose{loose}") }
}

#[test]
fn each_pass_gives_the_expected_listing() {
    let folder = tempdir().unwrap();
    for &pass in Pass::ALL {
        let describe = |case: &Case| {
            format!("# {}\n{}\n{}", case.title, case.listing, result(pass, case, folder.path()))
        };
        let actual = cases(pass).iter().map(describe).collect::<Vec<_>>();
        if std::env::var_os("MUSKV_BLESS").is_some() {
            fs::write(file_of(pass), actual.join("\n")).unwrap();
        }
        let expected = fs::read_to_string(file_of(pass)).unwrap();
        for case in &actual {
            assert!(
                format!("{expected}\n").contains(&format!("{case}\n")),
                "{} now gives:\n{case}",
                pass.name()
            );
        }
        let is_miss = |case: &&String| case.contains("=> unchanged") && !case.contains("=> with");
        let misses = actual.iter().filter(is_miss).count();
        assert!(0 < misses && misses < actual.len(), "{} needs hits and near misses", pass.name());
    }
}

#[test]
fn every_case_is_proved_alone_and_with_all_passes() {
    let home = tempdir().unwrap();
    let (inputs, traces) = (home.path().join("inputs"), home.path().join("traces"));
    for &pass in Pass::ALL {
        for (number, case) in cases(pass).iter().enumerate() {
            let input =
                picture(inputs.join(format!("{}-{number}.json", pass.name())), &case.listing);
            if Picture::load(&input).unwrap().optimize(&[pass]) > 0 {
                muskv::trace(&input, traces.join("alone"), &[pass]).unwrap();
            }
            if Picture::load(&input).unwrap().optimize(Pass::ALL) > 0 {
                muskv::trace(&input, traces.join("all"), Pass::ALL).unwrap();
            }
            if Picture::load(&input).unwrap().optimize_loosely(&[pass]) > 0 {
                muskv::trace_loosely(&input, home.path().join("loose"), &[pass]).unwrap();
            }
        }
    }
    prove_by_lean(&[&home.path().join("loose")]).exits(0);
    let outcomes = outcomes(&prove_by_lean(&[&traces, &"--json", &"--exact"]).exits(0));
    assert!(outcomes.len() > 300 && outcomes.iter().all(|outcome| outcome == "proved"));
}

#[test]
fn a_mask_with_a_complex_path_stays() {
    let rewrites = |corners: usize| {
        let path: String = (0..corners).map(|at| format!(" {} {}", at % 2 * 64, 5 * at)).collect();
        let mask = format!("layer; rect 8 8 80 80; layer blend=DstIn; path{path}");
        Picture::from_bytes(listing::to_json(&mask)).unwrap().optimize_loosely(&[Pass::DstInToClip])
    };
    assert_eq!([rewrites(200), rewrites(300)], [1, 0]);
}

#[test]
fn a_deep_nest_goes_whole_if_it_is_plain_and_else_from_the_inside() {
    let layers_left = |shape: &str, depth: usize| {
        let listing = "layer; rect 0 0 9 9 blue; ".repeat(depth) + shape + " 8 8 80 80 red";
        let mut picture = Picture::from_bytes(listing::to_json(&listing)).unwrap();
        picture.optimize(&[Pass::SrcOverLayer]);
        picture.layer_count()
    };
    // Each of the eight rounds reaches 17 levels.
    let left = [layers_left("rect", 200), layers_left("oval", 100), layers_left("oval", 200)];
    assert_eq!(left, [0, 0, 200 - 8 * 17]);
}

#[test]
fn boxes_in_force_are_free_and_other_clips_are_limited() {
    let rewrites = |clip: &str, moves: usize| {
        let (clips, moves) = (clip.repeat(100), "translate 0 0; ".repeat(moves));
        let draws = "rect 40 40 50 50 red; rect 45 45 55 55 blue";
        let listing = listing::to_json(&format!("{clips}layer; {moves}{draws}; restore"));
        Picture::from_bytes(listing).unwrap().optimize(&[Pass::SrcOverLayer])
    };
    let (square, round) = ("clip rect 0 0 128 128; ", "clip rrect 0 0 128 128 4; ");
    assert_eq!([rewrites(square, 2), rewrites(round, 2), rewrites(round, 100)], [1, 0, 1]);
}

/// The planted bug is a `srcover-layer` that forgets to look at what a layer holds, or at its bounds.
#[test]
fn a_pass_that_skips_a_side_condition_is_caught() {
    let careless = |listing: &str| {
        let start = listing.find("layer").unwrap();
        let end = start + listing[start..].find([';', '\n']).unwrap();
        format!("{}save{}", &listing[..start], &listing[end..])
    };
    let home = tempdir().unwrap();
    let wrong: Vec<Case> = (cases(Pass::SrcOverLayer).into_iter())
        .filter(|case| case.title.starts_with("Not ") || case.title.starts_with("Bounds become"))
        .collect();
    for (number, case) in wrong.iter().enumerate() {
        let input = picture(home.path().join(format!("{number}.json")), &case.listing);
        let trace =
            muskv::trace(&input, home.path().join("traces"), &[Pass::SrcOverLayer]).unwrap();
        fs::write(trace.join("opt1.json"), listing::to_json(&careless(&case.listing))).unwrap();
    }
    let finished = prove_by_lean(&[&home.path().join("traces"), &"--json"]).exits(1);
    assert!(wrong.len() >= 5);
    assert_eq!(outcomes(&finished), vec!["mismatch"; wrong.len()]);
}

#[cfg(feature = "skia")]
#[test]
fn every_case_draws_the_same_after_all_passes() {
    for case in Pass::ALL.iter().flat_map(|&pass| cases(pass)) {
        let dump = Picture::from_bytes(listing::to_json(&case.listing)).unwrap();
        let before = dump.to_skp().unwrap();
        let mut picture = Picture::from_bytes(before.clone()).unwrap();
        picture.optimize(Pass::ALL);
        assert!(
            support::pixels::largest_error(&before, &picture.to_bytes()) <= 16,
            "{}",
            case.title
        );
        picture.optimize_loosely(Pass::ALL);
        assert!(!support::pixels::draw_differently(&before, &picture.to_bytes()), "{}", case.title);
    }
}
