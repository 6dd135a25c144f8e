//! What a newcomer reads: the end of a batch, explanations, and `Proof.lean`.

mod support;

use std::fs;

use support::traces::{FLAT, LAYERED, RECOLOURED, picture, steps, trace};
use support::{listing, project, run};
use tempfile::tempdir;

#[test]
fn a_quiet_batch_shows_only_what_failed_and_ends_with_its_name() {
    let home = tempdir().unwrap();
    for number in 0..13 {
        trace(home.path().join(format!("right-{number}")), &[LAYERED, FLAT]);
    }
    trace(home.path().join("middle-wrong"), &[LAYERED, RECOLOURED]);
    let quiet = run("prove", &[&home.path(), &"-q"]).exits(1);
    assert!(quiet.stdout.lines().count() + quiet.stderr.lines().count() < 50, "{quiet:?}");
    assert!(!quiet.stdout.contains("right-"));
    assert!(quiet.stdout.lines().last().unwrap().contains("middle-wrong: src_eq_opt1 is"));

    picture(home.path().join("lone/site.json"), FLAT);
    let whole = run("prove", &[&home.path()]).exits(2).stdout;
    let last: Vec<&str> = whole.lines().skip_while(|line| *line != "Failed:").collect();
    assert!(
        last.len() == 3 && last[1].contains("middle-wrong") && last[2].ends_with("lone: error"),
        "{whole}"
    );
}

#[test]
fn trace_prove_reports_as_prove_does() {
    let home = tempdir().unwrap();
    let (input, junit) =
        (picture(home.path().join("a.json"), LAYERED), home.path().join("junit.xml"));
    let (missing, out) = (home.path().join("missing.skp"), home.path().join("traces"));
    let finished = run(
        "trace",
        &[&input, &missing, &"-o", &out, &"--prove", &"--json", &"--junit", &junit, &"--github"],
    );
    assert!(steps(&finished).iter().all(|step| step["verdict"] == "proved"));
    assert!(finished.json()["errors"][0].as_str().unwrap().contains("missing.skp"));
    finished.exits(2).says("::error title=muskv::");
    assert!(fs::read_to_string(junit).unwrap().contains("<error"));
}

#[test]
fn the_help_marks_what_needs_skia() {
    let help = run("--help", &[]).exits(0).stdout;
    let is_marked = |line: &&str| line.contains("needs the `skia` feature");
    let marked: Vec<_> =
        help.lines().filter(is_marked).filter_map(|it| it.split_whitespace().next()).collect();
    assert_eq!(marked, ["render", "diff", "bench", "report"]);
}

#[test]
fn mixed_formats_are_named_as_the_cause() {
    let home = tempdir().unwrap();
    let (skp, json) =
        (project("examples/captures/cards__layer_0.skp"), home.path().join("cards.json"));
    fs::write(&json, run("dump", &[&skp]).exits(0).stdout).unwrap();
    let finished =
        run("check", &[&skp, &json]).exits(1).says("is an .skp and the one after is JSON");
    assert!(!finished.stdout.contains("differ as JSON too"));
}

#[test]
fn a_folder_of_captures_is_not_taken_for_a_trace() {
    let home = tempdir().unwrap();
    for (folder, stem) in [("layers", "page__layer_"), ("shots", "shot")] {
        picture(home.path().join(format!("{folder}/{stem}0.json")), FLAT);
        picture(home.path().join(format!("{folder}/{stem}1.json")), RECOLOURED);
    }
    for folder in [home.path().join("layers"), project("examples/captures")] {
        run("prove", &[&folder]).exits(2).says("a folder of captures").says("muskv trace");
    }
    run("prove", &[&home.path().join("shots")]).exits(1).says("If they are different pictures");
}

#[test]
fn different_sizes_are_given() {
    let home = tempdir().unwrap();
    let [small, large] = [64, 300].map(|width| {
        let mut dump: serde_json::Value = serde_json::from_str(&listing::to_json(FLAT)).unwrap();
        dump["dim"] = serde_json::json!([width, 48]);
        let path = home.path().join(format!("{width}.json"));
        fs::write(&path, dump.to_string()).map(|()| path).unwrap()
    });
    run("check", &[&small, &large]).exits(1).says("64×48 before and 300×48 after");
}

#[test]
fn a_listing_uses_skias_words() {
    let listing =
        run("dump", &[&project("tests/fixtures/versions/v110.skp"), &"--listing"]).exits(0).stdout;
    assert!(listing.contains("DrawPicture @") && listing.contains(" backdrop"), "{listing}");
    assert!(
        ["Other", "extras", "Batch", "Outline", "Unknown"]
            .iter()
            .all(|word| !listing.contains(word))
    );
}

#[test]
fn the_kept_proof_has_a_legend_pass_names_and_short_colours() {
    let home = tempdir().unwrap();
    let input = picture(home.path().join("a.json"), LAYERED);
    let folder = muskv::trace(input, home.path(), &[muskv::Pass::SrcOverLayer]).unwrap();
    let manifest = fs::read_to_string(folder.join("trace.json")).unwrap();
    fs::write(
        folder.join("trace.json"),
        manifest.replace("srcover-layer", r"srcover-layer\n-/ #exit"),
    )
    .unwrap();
    run("prove", &[&folder]).exits(0);
    let proof = fs::read_to_string(folder.join("Proof.lean")).unwrap();
    for text in [
        "How to read this file",
        "Step 1, srcover-layer- exit: from src to opt1",
        "olor 0xe02020ff",
        "-- In src",
    ] {
        assert!(proof.contains(text), "no {text:?} in\n{proof}");
    }
    run("lean", &[&folder.join("Proof.lean")]).exits(0).says("'Audit.src_eq_opt1' depends");
}

#[test]
fn the_examples_of_verdicts_get_what_the_docs_say() {
    let wrong = if cfg!(feature = "skia") { "refuted" } else { "unknown" };
    for (name, verdict, guarantee) in [
        ("exact", "proved", Some("exact")),
        ("loose", "proved", Some("loose")),
        ("wrong", wrong, None),
        ("unknown", "unknown", None),
    ] {
        let [before, after] = ["before", "after"]
            .map(|side| project(&format!("examples/verdicts/{name}/{side}.json")));
        let keep = tempdir().unwrap();
        let step = &steps(&run("check", &[&before, &after, &"--json", &"--keep", &keep.path()]))[0];
        assert_eq!(
            (step["verdict"].as_str(), step["guarantee"].as_str()),
            (Some(verdict), guarantee)
        );
    }
}
