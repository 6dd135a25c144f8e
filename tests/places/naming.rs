//! Which places are listed, and what is said of each.

use std::fs;
use std::path::Path;

use serde_json::Value;
use tempfile::tempdir;

use crate::support::traces::{FLAT, LAYERED, RECOLOURED, picture, steps, trace};
use crate::support::{Finished, prove_by_lean, run};
use crate::{cards, failures};

/// The one step of each pair.
fn judged(pairs: &[[&str; 2]], options: &[&str]) -> Vec<Value> {
    let home = tempdir().unwrap();
    for (number, pair) in pairs.iter().enumerate() {
        trace(home.path().join(format!("{number:02}")), pair);
    }
    let folder = home.path();
    let mut arguments: Vec<&dyn AsRef<std::ffi::OsStr>> = vec![&folder, &"--json"];
    arguments.extend(options.iter().map(|option| option as &dyn AsRef<_>));
    steps(&prove_by_lean(&arguments))
}

fn check(folder: &Path, pair: [&str; 2], options: &[&dyn AsRef<std::ffi::OsStr>]) -> Finished {
    let [before, after] =
        [("a.json", pair[0]), ("b.json", pair[1])].map(|(name, it)| picture(folder.join(name), it));
    run("check", &[&[&before as &dyn AsRef<_>, &after], options].concat())
}

#[test]
fn every_wrong_rewrite_is_listed_and_no_right_one() {
    let lacking = "save; rect 8 8 80 80 red; restore";
    let (before, after) = (cards(&[LAYERED; 5]), cards(&[FLAT, RECOLOURED, FLAT, lacking, FLAT]));
    let step = &judged(&[[&before, &after]], &[])[0];
    assert_eq!(failures(step), [[10, 13, 10, 13], [26, 29, 26, 28]]);
    assert_eq!(step["places_that_hold"], 3);
    let cause = |at: usize| step["failures"][at]["mismatch"]["difference"].as_str().unwrap();
    assert!(cause(0).starts_with("The paint differs between command 12"), "{}", cause(0));
    assert!(cause(1).contains("command 28"), "{}", cause(1));
    assert_eq!(step["mismatch"], step["failures"][0]["mismatch"]);
}

#[test]
fn a_draw_that_only_joins_the_allow_list_is_named_only_if_nothing_else_fails() {
    let faint = |at: usize| format!("rect 0 0 {} 60 red alpha=0.1", 60 + at);
    let pile = (1..=6).map(faint).collect::<Vec<_>>().join("; ");
    let covered = format!("rect 0 0 99 99 blue; {pile}");
    let [shown, hidden] = [&pile, &covered].map(|rest| format!("{}; {rest}", faint(0)));
    let steps = judged(&[[&shown, &pile], [&hidden, &covered]], &[]);
    assert_eq!(steps.iter().map(failures).collect::<Vec<_>>(), [[[0, 0, 0, -1]], [[7, 7, 6, 6]]]);
    let cause = steps[1]["mismatch"]["difference"].as_str().unwrap();
    assert!(cause.contains("a change elsewhere moves them onto the allow-list"), "{cause}");
}

#[test]
fn a_side_with_no_command_ends_before_it_starts() {
    let [red, blue] = ["rect 0 0 9 9 red", "rect 20 0 29 9 blue"];
    let both = format!("{red}; {blue}");
    let steps = judged(&[[&both, red], [blue, &both]], &[]);
    assert_eq!(steps.iter().map(failures).collect::<Vec<_>>(), [[[1, 1, 1, 0]], [[0, -1, 0, 0]]]);
}

#[test]
fn a_place_that_is_right_in_its_picture_is_not_listed() {
    // The cover is too far from the draw that it hides for the place to see it.
    let dots: String = (0..600).map(|at| format!("oval {at} 134 {} 139 blue;", at + 5)).collect();
    let page =
        |hidden: &str, card| format!("{hidden} {dots} rect 200 0 260 60 green; {}", cards(&[card]));
    let before = page("rect 210 10 250 50 red;", LAYERED);
    let steps = judged(&[[&before, &page("", FLAT)], [&before, &page("", RECOLOURED)]], &[]);
    assert_eq!(steps[0]["guarantee"], "exact");
    assert_eq!(failures(&steps[1]), [[604, 607, 603, 606]]);
    assert_eq!(steps[1]["places_that_hold"], 1);
}

#[test]
fn a_cover_hides_only_what_it_covers_and_only_on_its_own_surface() {
    let pairs = [
        ("rect 0 0 60 60 blue", true),
        ("oval 70 70 80 80 red; save; translate 5 5; rect 0 0 60 60 blue; restore", true),
        ("rect 0 0 40 60 blue", false),
        ("rect 0 0 60 60 blue alpha=0.5", false),
        ("rect 0 0 60 60 blue blend=Multiply", false),
        ("save; translate 20 0; rect 0 0 60 60 blue; restore", false),
        ("save; clip oval 0 0 60 60; rect 0 0 60 60 blue; restore", false),
        ("layer alpha=0.5; rect 0 0 60 60 blue; rect 1 1 5 5 red; restore", false),
    ];
    let hidden = pairs.map(|(cover, _)| format!("rect 8 8 50 50 red; {cover}"));
    let listings: Vec<[&str; 2]> =
        hidden.iter().zip(pairs).map(|(before, (after, _))| [&**before, after]).collect();
    let proved: Vec<bool> =
        judged(&listings, &[]).iter().map(|it| it["verdict"] == "proved").collect();
    assert_eq!(proved, pairs.map(|(_, is_right)| is_right));
}

#[test]
fn a_layer_dissolves_exactly_only_where_its_content_cannot_tell() {
    let content = "rect 8 8 80 80 red; oval 48 48 120 120 blue";
    let pairs = [
        ("", "", "", content, "exact"),
        ("clip rect 4 4 100 100;", "", "", content, "exact"),
        ("", "bounds=0,0,126,126", "", content, "exact"),
        ("", "bounds=4,4,60,60", "clip rect 4 4 60 60 aliased;", content, "exact"),
        (
            "",
            "bounds=0,0,70,70",
            "",
            "layer bounds=4,4,60,60 alpha=0.5; paint red; paint blue; restore",
            "exact",
        ),
        (
            "",
            "bounds=0,0,50,70",
            "",
            "layer bounds=4,4,60,60 alpha=0.5; paint red; paint blue; restore",
            "",
        ),
        ("clip oval 4 4 100 100;", "", "", content, "loose"),
        ("", "bounds=4,4,60,60", "", content, ""),
        ("", "bounds=4,4,60,60", "clip rect 4 4 64 60 aliased;", content, ""),
        ("", "", "clip rect 4 4 60 60 aliased;", content, ""),
        (
            "",
            "",
            "",
            "rect 8 8 80 80 red; rect 9 9 70 70 blue blend=Multiply; rect 90 0 99 9 blend=Src alpha=0.5",
            "",
        ),
        (
            "",
            "",
            "",
            "rect 8 8 80 80 red; layer blend=DstIn; rect 9 9 70 70; rect 1 1 5 5; restore",
            "",
        ),
    ];
    let listings = pairs.map(|(around, bounds, clip, content, _)| {
        [format!("layer {bounds};"), format!("save; {clip}")]
            .map(|start| format!("paint green; {around} {start} {content}; restore"))
    });
    let steps = judged(&listings.each_ref().map(|[a, b]| [&**a, &**b]), &[]);
    let guarantees: Vec<&str> =
        steps.iter().map(|it| it["guarantee"].as_str().unwrap_or("")).collect();
    assert_eq!(guarantees, pairs.map(|pair| pair.4));
}

#[test]
fn a_step_that_is_not_exact_lists_its_loose_places() {
    let [layered, flat] = [LAYERED, FLAT].map(|it| format!("clip oval 4 4 100 100; {it}"));
    let pair = [&*cards(&[LAYERED, &layered, LAYERED]), &*cards(&[FLAT, &flat, FLAT])];
    assert!(failures(&judged(&[pair], &[])[0]).is_empty());
    let step = &judged(&[pair], &["--exact"])[0];
    assert_eq!((failures(step), &step["reason"]), (vec![[11, 14, 11, 14]], &"loose".into()));
}

#[test]
fn every_report_shows_the_places() {
    let home = tempdir().unwrap();
    let (junit, summary) = (home.path().join("results.xml"), home.path().join("summary.md"));
    let pair = [&*cards(&[LAYERED; 4]), &*cards(&[RECOLOURED, FLAT, RECOLOURED, FLAT])];
    let finished =
        check(home.path(), pair, &[&"--junit", &junit, &"--summary", &summary, &"--github"])
            .exits(1);
    let (table, annotation) = finished.stdout.split_once("::error").unwrap();
    for report in [
        table,
        annotation,
        &fs::read_to_string(junit).unwrap(),
        &fs::read_to_string(summary).unwrap(),
    ] {
        for text in [
            "2 places fail, and 2 others hold",
            "commands 2 to 5 before",
            "commands 18 to 21 after",
        ] {
            assert!(report.contains(text), "no {text:?} in {report}");
        }
    }
}

#[test]
fn each_kept_place_is_a_small_pair_that_fails_by_itself() {
    let home = tempdir().unwrap();
    let page = |row: &[&str]| format!("clip rect 0 0 500 100; scale 0.5 0.5; {}", cards(row));
    let pair = [&*page(&[LAYERED; 4]), &*page(&[FLAT, RECOLOURED, FLAT, RECOLOURED])];
    let keep = home.path().join("keep");
    let step = &steps(&check(home.path(), pair, &[&"--json", &"--keep", &keep]).exits(1))[0];
    for (place, shift) in step["failures"].as_array().unwrap().iter().zip(["130", "390"]) {
        let folder = Path::new(place["pair"].as_str().unwrap());
        let listing = run("dump", &[&folder.join("src.json"), &"--listing"]).exits(0).stdout;
        assert!(
            listing.lines().count() <= 10
                && listing.contains("ClipRect")
                && listing.contains(shift),
            "{listing}"
        );
    }
    let alone = steps(&prove_by_lean(&[&keep, &"--json"]).exits(1));
    assert_eq!(alone.iter().map(failures).collect::<Vec<_>>(), [[[4, 7, 4, 7]]; 2]);
}

#[cfg(feature = "skia")]
#[test]
fn the_pixel_that_refutes_a_step_belongs_to_a_place_that_differs() {
    // The first change is too small to show, and lies under the second.
    let page = |ground, card| format!("rect 0 0 390 128 {ground}; {}", cards(&[FLAT, FLAT, card]));
    let step = &judged(&[[&page("black", LAYERED), &page("#040404", RECOLOURED)]], &[])[0];
    let differs: Vec<_> =
        step["failures"].as_array().unwrap().iter().map(|it| it["differs"].clone()).collect();
    assert_eq!((differs, &step["verdict"]), (vec![false.into(), true.into()], &"refuted".into()));
    assert_eq!(step["counterexample"], step["failures"][1]["counterexample"]);
    assert_eq!(step["mismatch"], step["failures"][1]["mismatch"]);
    assert!((308..380).contains(&step["counterexample"]["x"].as_i64().unwrap()), "{step}");
}

#[test]
fn the_library_lists_the_places_too() {
    let prover =
        muskv::Prover::new(&muskv::ProveOptions::new().drawing(muskv::Drawing::UnprovedOnly))
            .unwrap();
    let [before, after] = [cards(&[LAYERED; 2]), cards(&[FLAT, "rect 8 8 80 80 red"])]
        .map(|it| crate::support::listing::to_json(&it));
    let step = prover.check_bytes(before, after).unwrap().steps.remove(0);
    step.explanation
        .unwrap()
        .split("Side by side: ")
        .skip(1)
        .for_each(|image| fs::remove_file(image).unwrap());
    assert_eq!(step.failures, [[10..14, 10..11]]);
}

#[test]
fn a_matte_that_becomes_an_eraser_is_one_place_with_its_content() {
    let content = "rect 0 0 128 64 red; rect 0 64 128 128 blue";
    let before = format!("layer; oval 8 8 120 120; layer blend=SrcIn; {content}; restore; restore");
    let after = format!(
        "layer; {content}; save; clip oval 8 8 120 120 difference; paint blend=Clear; restore; restore"
    );
    let step = &judged(&[[&cards(&[&before]), &cards(&[&after])]], &[])[0];
    assert_eq!((&step["closed_by"], &step["places_that_hold"]), (&"grind".into(), &1.into()));
}
