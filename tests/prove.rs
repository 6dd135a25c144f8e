//! `muskv prove` and `muskv check`, with the real Lean.

mod support;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use support::traces::{FLAT, LAYERED, RECOLOURED, names, outcomes, picture, steps, trace};
use support::{Finish, entries, muskv, project, run};
use tempfile::tempdir;

fn copy_files(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for file in entries(from) {
        fs::copy(&file, to.join(file.file_name().unwrap())).unwrap();
    }
}

#[test]
fn each_step_says_whether_it_was_drawn_and_a_build_without_skia_says_so_once() {
    let home = tempdir().unwrap();
    trace(home.path().join("a"), &[LAYERED, FLAT, FLAT]);
    trace(home.path().join("b"), &[FLAT, RECOLOURED]);
    let has_skia = cfg!(feature = "skia");
    for flag in [None, Some("--no-pixels")] {
        let finished = muskv("prove").arg(home.path()).arg("--json").args(flag).finish().exits(1);
        let drawn: Vec<_> = steps(&finished).iter().map(|step| step["drawn"].clone()).collect();
        assert_eq!(drawn, [has_skia && flag.is_none(), false, has_skia]);
        let notes = finished.stderr.matches("nothing was drawn").count();
        assert_eq!(notes, usize::from(!has_skia && flag.is_none()), "{}", finished.stderr);
    }
    run("prove", &[&home.path(), &"--pixels", &"--no-pixels"]).exits(2).says("cannot be used with");
}

#[test]
fn a_scale_is_a_factor_in_a_sensible_range_and_needs_no_proof() {
    let home = tempdir().unwrap();
    let input = picture(home.path().join("site.json"), LAYERED);
    let scales = ["--scale", "1.25, 1.5", "--scale=2.625,1"];
    let traced =
        muskv("trace").arg(&input).arg("-o").arg(home.path().join("out")).args(scales).finish();
    assert_eq!(traced.exits(0).stderr, "");
    for command in ["trace", "opt", "prove", "check", "bench", "report"] {
        for wrong in ["0", "-1", "nan", "inf", "125", "1.25,", "125%", ""] {
            run(command, &[&input, &"--scale", &wrong]).exits(2).says("a factor from 0.1 to 16");
        }
    }
}

#[test]
fn the_examples_prove_and_fire_the_papers_four_passes() {
    let home = tempdir().unwrap();
    for example in entries(&project("traces")).iter().filter(|it| it.join("trace.json").exists()) {
        copy_files(example, &home.path().join(example.file_name().unwrap()));
    }
    let steps = steps(&run("prove", &[&home.path(), &"--json"]).exits(0));
    for pass in muskv::Pass::PAPER.iter().map(|pass| pass.name()) {
        let fires = |step: &&serde_json::Value| step["layers_before"] != step["layers_after"];
        assert!(steps.iter().filter(fires).any(|step| step["pass"] == pass), "{pass}");
    }
}

#[test]
fn a_trace_of_format_1_proves_and_leaves_lean_that_checks() {
    let home = tempdir().unwrap();
    copy_files(&project("tests/fixtures/trace-v1"), home.path());
    let finished = run("prove", &[&home.path()]).exits(0);
    assert_eq!(
        finished.stdout.lines().skip(1).take(6).collect::<Vec<_>>(),
        [
            "  step         pass           layers  guarantee  verdict",
            "  src_eq_opt1  dstin-to-clip  1 → 1   exact      proved",
            "  src_eq_opt2  srcover-layer  1 → 0   exact      proved",
            "  The snapshots are JSON, so this holds for the dumps as printed.",
            "",
            "2 of 2 steps proved in 1 trace.",
        ]
    );
    finished.says("Checked by Lean 4.33.0");

    let proof = home.path().join("Proof.lean");
    let lean = fs::read_to_string(&proof).unwrap();
    assert!(lean.contains("theorem src_eq_opt2 : denote src = denote opt2"), "{lean}");
    fs::write(&proof, lean + "#print axioms src_eq_opt2\n").unwrap();
    let checked = run("lean", &[&proof]).exits(0);
    let (_, list) = checked.stdout.split_once("'src_eq_opt2' depends on axioms: [").unwrap();
    for axiom in list.trim_end().trim_end_matches(']').split(',').map(str::trim) {
        assert!(["propext", "Quot.sound", "Classical.choice"].contains(&axiom), "{axiom}");
    }
}

#[test]
fn a_failed_step_is_explained_and_hides_no_other() {
    let home = tempdir().unwrap();
    let folder = trace(home.path().into(), &[LAYERED, FLAT, RECOLOURED, RECOLOURED]);
    let finished = run("prove", &[&folder, &"--json"]).exits(1);
    assert_eq!(outcomes(&finished), ["proved", "mismatch", "proved"]);
    let failed = &steps(&finished)[1];
    assert_eq!(failed["theorem"], "src_eq_opt2");
    assert_eq!(failed["lemma"], "opt1_eq_opt2");
    assert_eq!(failed["verdict"], if cfg!(feature = "skia") { "refuted" } else { "unknown" });
    assert_eq!(folder.join("refuted-opt2.png").exists(), cfg!(feature = "skia"));
    assert!(failed["mismatch"].is_object());
    assert_eq!(finished.json()["traces"][0]["as_printed"], true);
    run("prove", &[&folder]).exits(1).says("src_eq_opt2 is").says("command 2");

    trace(folder.clone(), &[LAYERED, FLAT, FLAT, FLAT]);
    run("prove", &[&folder]).exits(0);
    assert!(!folder.join("refuted-opt2.png").exists());
}

#[test]
fn check_proves_one_pair_and_writes_only_where_asked() {
    let home = tempdir().unwrap();
    let [a, b, c] = [("a", LAYERED), ("b", FLAT), ("c", RECOLOURED)]
        .map(|(name, listing)| picture(home.path().join(name), listing));
    assert_eq!(outcomes(&run("check", &[&a, &b, &"--json"]).exits(0)), ["proved"]);
    assert_eq!(names(home.path()), "a b c");
    let keep = home.path().join("keep");
    run("check", &[&a, &c, &"--keep", &keep]).exits(1).says("(mismatch)");
    assert!(keep.join("Proof.lean").is_file());
    run("check", &[&a, &"absent.skp"]).exits(2).says("absent.skp");

    let pixels = run("check", &[&a, &b, &"--pixels"]);
    if cfg!(feature = "skia") {
        pixels.exits(0)
    } else {
        pixels.exits(2).says("--features skia")
    };
}

#[test]
fn a_wrong_colour_is_not_blamed_on_a_right_rewrite() {
    let home = tempdir().unwrap();
    let folder = trace(home.path().into(), &[LAYERED, RECOLOURED]);
    let mismatch = &steps(&run("prove", &[&folder, &"--json"]).exits(1))[0]["mismatch"];
    assert!(
        mismatch["difference"].as_str().unwrap().starts_with("The paint differs"),
        "{mismatch}"
    );
    assert!(mismatch["closest_rule"].is_null(), "{mismatch}");
}

#[test]
fn a_time_out_is_no_mismatch() {
    let home = tempdir().unwrap();
    let folder = trace(home.path().into(), &[LAYERED, FLAT, LAYERED]);
    let finished = run("prove", &[&folder, &"--json", &"--timeout", &"0.000001"]).exits(1);
    assert_eq!(outcomes(&finished), ["timeout", "timeout"]);
    assert!(
        steps(&finished).iter().all(|it| it["verdict"] == "unknown" && it["mismatch"].is_null())
    );
    let finished = run("prove", &[&folder, &"--json", &"--memory", &"1"]).exits(1);
    assert_eq!(outcomes(&finished), ["memory", "memory"]);
    assert!(steps(&finished)[0]["lean_says"].as_str().unwrap().contains("excessive memory"));
    run("prove", &[&folder, &"--timeout", &"0"]).exits(2).says("positive number");
}

#[test]
fn numbered_files_are_a_trace_unless_one_is_missing() {
    let home = tempdir().unwrap();
    for number in 1..=11 {
        let listing = if number < 10 { LAYERED } else { FLAT };
        picture(home.path().join(format!("site.{number}.json")), listing);
    }
    let steps = steps(&run("prove", &[&home.path(), &"--json"]).exits(0));
    let layers: Vec<_> = steps.iter().map(|step| step["layers_after"].clone()).collect();
    assert_eq!(layers, [1, 1, 1, 1, 1, 1, 1, 1, 0, 0]);

    fs::remove_file(home.path().join("site.7.json")).unwrap();
    run("prove", &[&home.path()]).exits(2).says("gap in the numbering between site.6.json and");
}

#[test]
fn the_manifest_cannot_hide_a_snapshot_or_its_loss() {
    let home = tempdir().unwrap();
    copy_files(&project("tests/fixtures/trace-v1"), home.path());
    picture(home.path().join("opt3.json"), RECOLOURED);
    let finished = run("prove", &[&home.path(), &"--json"]).exits(1);
    assert_eq!(outcomes(&finished), ["proved", "proved", "mismatch"]);

    for file in ["opt3.json", "opt2.json"] {
        fs::remove_file(home.path().join(file)).unwrap();
    }
    run("prove", &[&home.path()]).exits(2).says("opt2.json is in trace.json, but missing");
    fs::write(home.path().join("trace.json"), r#"{"version": 2}"#).unwrap();
    run("prove", &[&home.path()]).exits(2).says("trace format 2").says("upgrade muskv");
}

#[test]
fn nothing_to_prove_is_an_error_and_stops_no_other_trace() {
    let home = tempdir().unwrap();
    run("prove", &[&home.path()]).exits(2).says("nothing to prove");
    run("prove", &[&home.path(), &"--shard", &"2/2"]).exits(2).says("nothing to prove");
    run("prove", &[&home.path().join("absent")]).exits(2).says("absent");

    let lonely = trace(home.path().join("lonely"), &[LAYERED]);
    run("prove", &[&lonely.join("src.json")]).exits(2).says("not a trace folder");
    let damaged = trace(home.path().join("damaged"), &[LAYERED, FLAT]);
    fs::write(damaged.join("opt1.json"), r#"{"commands": ["#).unwrap();
    trace(home.path().join("deep/good"), &[LAYERED, FLAT]);
    let finished = run("prove", &[&home.path(), &"--json"]).exits(2);
    assert_eq!(outcomes(&finished), ["proved"]);
    assert_eq!(finished.json()["errors"].as_array().unwrap().len(), 2);
    finished.says("at least two snapshots").says("damaged/opt1.json");
}

#[test]
fn lean_found_in_a_trace_is_neither_trusted_nor_destroyed() {
    let home = tempdir().unwrap();
    let folder = trace(home.path().into(), &[LAYERED, FLAT]);
    run("prove", &[&folder]).exits(0);
    trace(folder.clone(), &[LAYERED, RECOLOURED]);
    run("prove", &[&folder]).exits(1);

    let forged = "prelude\naxiom src_eq_opt1 : Prop\n";
    for file in ["Proof.lean", "Muskia.lean", "Muskia.olean"] {
        fs::write(folder.join(file), forged).unwrap();
    }
    let mut prove = muskv("prove");
    prove.args([".", "--json"]).current_dir(&folder).env("LEAN_PATH", &folder);
    assert_eq!(outcomes(&prove.finish().exits(1).says("not muskv's")), ["mismatch"]);
    assert_eq!(fs::read_to_string(folder.join("Proof.lean")).unwrap(), forged);
}

#[test]
fn a_trace_proves_even_if_its_lean_cannot_be_kept() {
    let home = tempdir().unwrap();
    let folder = trace(home.path().into(), &[LAYERED, FLAT]);
    let set_mode = |mode| fs::set_permissions(&folder, fs::Permissions::from_mode(mode)).unwrap();
    set_mode(0o555);
    let finished = run("prove", &[&folder]);
    set_mode(0o755);
    finished.exits(0);
    assert_eq!(names(&folder), "opt1.json src.json");

    // Not even root can create a folder below a file.
    let (before, after) = (folder.join("src.json"), folder.join("opt1.json"));
    run("check", &[&before, &after, &"--keep", &before.join("x")]).exits(0).says("was not kept");
}

#[test]
fn text_in_a_picture_or_a_name_stays_out_of_lean() {
    let home = tempdir().unwrap();
    let folder = home.path().join("-/ INJECTED /-");
    fs::create_dir_all(&folder).unwrap();
    let dump = serde_json::json!({"version": 1, "commands": [
        {"command": "DrawAnnotation", "coords": [0, 0, 9, 9], "key": "\"\naxiom INJECTED : False"},
        {"command": "DrawINJECTED", "text": "-/\naxiom INJECTED : False /-"},
    ]});
    for file in ["INJECTED.0.json", "INJECTED.1.json"] {
        fs::write(folder.join(file), dump.to_string()).unwrap();
    }
    run("prove", &[&folder]).exits(0);
    assert!(!fs::read_to_string(folder.join("Proof.lean")).unwrap().contains("INJECTED"));
}

#[test]
fn shards_share_the_traces_out_exactly() {
    let home = tempdir().unwrap();
    for name in ["a", "b", "c"] {
        trace(home.path().join(name), &[FLAT, FLAT]);
    }
    let shard = |shard: &str| {
        let mut prove = muskv("prove");
        prove.args(["c", "b", "a", "--json", "--jobs", "1", "--shard", shard]);
        let all = prove.current_dir(home.path()).finish().exits(0).json();
        let traces = all["traces"].as_array().unwrap().iter();
        traces.map(|trace| trace["path"].as_str().unwrap()).collect::<String>()
    };
    assert_eq!(["1/2", "2/2", "4/4"].map(shard), ["ac", "b", ""]);
    for wrong in ["0/2", "3/2", "1/0", "1"] {
        run("prove", &[&home.path(), &"--shard", &wrong]).exits(2).says("expected I/N");
    }
}
