//! `muskv trace` and `muskv opt`: what they write, and what they leave alone.

mod support;

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::process::{Command, Stdio};

use muskv::Picture;
use serde_json::{Value, json};
use support::traces::{FLAT, LAYERED, RECOLOURED, names, picture};
use support::{Finish, Finished, muskv, run};
use tempfile::tempdir;

const ONE_PASS: [&str; 2] = ["--passes", "srcover-layer"];

/// Runs `muskv trace` with `home` as the working folder.
fn trace(home: &Path, arguments: &[&str]) -> Finished {
    muskv("trace").args(arguments).current_dir(home).finish()
}

fn manifest(folder: &Path) -> Value {
    serde_json::from_slice(&fs::read(folder.join("trace.json")).unwrap()).unwrap()
}

fn set_manifest(folder: &Path, pointer: &str, key: &str, value: Value) {
    let mut edited = manifest(folder);
    edited.pointer_mut(pointer).unwrap()[key] = value;
    fs::write(folder.join("trace.json"), edited.to_string()).unwrap();
}

#[test]
fn writes_a_snapshot_per_pass_and_what_each_changed() {
    let home = tempdir().unwrap();
    picture(home.path().join("site.json"), LAYERED);
    let finished = trace(home.path(), &["site.json", "--passes", "paper"]).exits(0);
    assert_eq!(finished.stdout, "traces/site: 4 steps, layers 1 → 0, from site.json\n");
    assert_eq!(finished.stderr, "");

    let folder = home.path().join("traces/site");
    assert_eq!(names(&folder), "opt1.json opt2.json opt3.json opt4.json src.json trace.json");
    assert_eq!(manifest(&folder)["version"], 1);
    assert_eq!(
        manifest(&folder)["steps"][3],
        json!({
            "pass": "srcover-layer", "rule": "SrcOverLayer", "snapshot": "opt4.json",
            "rewrites": [0], "layers_before": 1, "layers_after": 0,
        })
    );
    let layers = |file| Picture::load(folder.join(file)).unwrap().layer_count();
    assert_eq!((layers("opt3.json"), layers("opt4.json")), (1, 0));
}

#[test]
fn snapshots_take_the_format_of_the_content_not_of_the_name() {
    let home = tempdir().unwrap();
    let input = picture(home.path().join("site.json"), LAYERED);
    let skp = Picture::load(&input).unwrap().to_skp().unwrap();
    fs::write(&input, &skp).unwrap();
    trace(home.path(), &[&["site.json"], &ONE_PASS[..]].concat()).exits(0);
    assert_eq!(names(&home.path().join("traces/site")), "opt1.skp src.skp trace.json");
    assert_eq!(fs::read(home.path().join("traces/site/src.skp")).unwrap(), skp);
}

#[test]
fn inputs_with_one_stem_never_overwrite_each_other() {
    let home = tempdir().unwrap();
    let inputs = ["a/layer_0.json", "b/layer_0.json", "c/b/layer_0.json"];
    for (input, listing) in inputs.iter().zip([LAYERED, FLAT, RECOLOURED]) {
        picture(home.path().join(input), listing);
    }
    for _ in 0..2 {
        trace(home.path(), &[&inputs[..], &["-o", "together"]].concat()).exits(0);
        for input in inputs {
            trace(home.path(), &[input, "-o", "apart"]).exits(0);
        }
    }
    assert_eq!(names(&home.path().join("together")), "a-layer_0 b-layer_0 b-layer_0-2");
    assert_eq!(names(&home.path().join("apart")), "b-layer_0 b-layer_0-2 layer_0");
    assert_eq!(manifest(&home.path().join("apart/layer_0"))["source"]["path"], inputs[0]);
}

#[test]
fn a_folder_gives_its_pictures_but_not_its_traces() {
    let home = tempdir().unwrap();
    picture(home.path().join("one.json"), LAYERED);
    picture(home.path().join("deep/er/two"), FLAT);
    fs::write(home.path().join("package.json"), "{}").unwrap();
    std::os::unix::fs::symlink("..", home.path().join("deep/loop")).unwrap();
    for _ in 0..2 {
        trace(home.path(), &[".", "one.json"]).exits(0);
        assert_eq!(names(&home.path().join("traces")), "one two");
    }
    fs::create_dir(home.path().join("empty")).unwrap();
    trace(home.path(), &["empty"]).exits(2).says("no picture in this folder");
}

#[test]
fn a_trace_json_hides_only_the_snapshots_that_it_lists() {
    let home = tempdir().unwrap();
    for (name, text) in [
        ("chrome", r#"{"traceEvents": []}"#),
        ("cut", r#"[{"ph": "B"},"#),
        ("empty", ""),
        ("later", r#"{"version": 7}"#),
        ("versioned", r#"{"version": 1, "steps": []}"#),
    ] {
        picture(home.path().join(format!("in/{name}/{name}.json")), LAYERED);
        fs::write(home.path().join(format!("in/{name}/trace.json")), text).unwrap();
    }
    picture(home.path().join("in/dump/trace.json"), LAYERED);
    trace(home.path(), &["in/cut/cut.json", "-o", "in/earlier"]).exits(0);
    picture(home.path().join("in/earlier/cut/stray.json"), LAYERED);

    trace(home.path(), &["in"]).exits(0);
    assert_eq!(names(&home.path().join("traces")), "chrome cut empty later stray trace versioned");
    run("opt", &[&home.path().join("in"), &"-o", &home.path().join("out")])
        .exits(0)
        .says("7 pictures");
}

#[test]
fn a_folder_gives_an_error_for_each_picture_that_did_not_arrive() {
    let home = tempdir().unwrap();
    picture(home.path().join("in/page.1.json"), LAYERED);
    fs::write(home.path().join("in/page.2.json"), "Segmentation fault").unwrap();
    fs::write(home.path().join("in/home.json"), "version https://git-lfs.github.com/spec/v1")
        .unwrap();
    fs::write(home.path().join("in/page.json"), r#"{"url": "about:blank"}"#).unwrap();
    let finished = trace(home.path(), &["in"]).exits(2).says("page.2.json").says("git lfs pull");
    assert_eq!(finished.stderr.lines().count(), 2);
    assert_eq!(names(&home.path().join("traces")), "page.1");
}

#[test]
fn any_name_gives_a_visible_folder_that_proves() {
    let home = tempdir().unwrap();
    let output = home.path().join("out: «é»");
    let cases: [(&[u8], &[u8]); 5] = [
        ("my page 日本語.v2.json".as_bytes(), "my page 日本語.v2".as_bytes()),
        (b"latin\xe9.json", b"latin\xe9"),
        (b"a\nb $(c) -\" sorry.json", b"a\nb $(c) -\" sorry"),
        (b".hidden.json", b"hidden"),
        (b"...json", b"picture"),
    ];
    for (name, folder) in cases {
        let input = picture(home.path().join(OsStr::from_bytes(name)), LAYERED);
        let finished = muskv("trace").arg(input).arg("-o").arg(&output).args(ONE_PASS).finish();
        assert_eq!(finished.exits(0).stdout.lines().count(), 1);
        assert!(output.join(OsStr::from_bytes(folder)).join("src.json").is_file(), "{folder:?}");
    }
    let proved = run("prove", &[&output, &"--json"]).exits(0);
    assert_eq!(support::traces::outcomes(&proved), ["proved"; 5]);
}

#[test]
fn tracing_again_clears_its_own_files_and_no_others() {
    let home = tempdir().unwrap();
    let folder = home.path().join("traces/site");
    picture(home.path().join("site.json"), LAYERED);
    trace(home.path(), &["site.json", "--prove"]).exits(0);
    assert!(folder.join("Proof.lean").exists());
    for file in ["notes.txt", "opt99.json", "../outside.json"] {
        fs::write(folder.join(file), "mine").unwrap();
    }
    set_manifest(&folder, "", "unfinished", json!(["../outside.json", "notes.txt"]));

    picture(home.path().join("site.json"), RECOLOURED);
    trace(home.path(), &[&["site.json"], &ONE_PASS[..]].concat()).exits(0);
    assert_eq!(names(&folder), "notes.txt opt1.json opt99.json src.json trace.json");
    assert_eq!(names(&home.path().join("traces")), "outside.json site");
    assert_eq!(Picture::load(folder.join("src.json")).unwrap().layer_count(), 0);

    fs::write(folder.join("opt2.json"), "mine").unwrap();
    trace(home.path(), &["site.json"]).exits(2).says("opt2.json: muskv did not write this file");
    assert_eq!(fs::read_to_string(folder.join("opt2.json")).unwrap(), "mine");
    assert_eq!(manifest(&folder)["steps"].as_array().unwrap().len(), 1);
}

#[test]
fn another_optimizers_trace_is_left_alone() {
    let home = tempdir().unwrap();
    let foreign = support::traces::trace(home.path().join("traces/site"), &[FLAT, FLAT]);
    picture(home.path().join("new/site.json"), LAYERED);
    trace(home.path(), &["new/site.json"]).exits(0).says("traces/new-site:");
    assert_eq!(names(&foreign), "opt1.json src.json");
}

#[test]
fn an_interrupted_replacement_does_not_prove_and_is_repaired() {
    let home = tempdir().unwrap();
    let folder = home.path().join("traces/site");
    picture(home.path().join("site.json"), LAYERED);
    let arguments = [&["site.json"], &ONE_PASS[..]].concat();
    trace(home.path(), &arguments).exits(0);
    picture(folder.join("opt2.json"), FLAT);
    set_manifest(&folder, "", "unfinished", json!(["src.json", "opt1.json", "opt2.json"]));

    run("prove", &[&folder]).exits(2).says("interrupted");
    trace(home.path(), &arguments).exits(0);
    assert_eq!(names(&folder), "opt1.json src.json trace.json");
}

#[test]
fn a_bad_file_leaves_nothing_and_does_not_stop_the_rest() {
    let home = tempdir().unwrap();
    let good = picture(home.path().join("good.json"), LAYERED);
    let skp = Picture::load(good).unwrap().to_skp().unwrap();
    fs::write(home.path().join("cut.skp"), &skp[..skp.len() / 2]).unwrap();
    (trace(home.path(), &["cut.skp", "absent.skp", "good.json"]).exits(2))
        .says("cut.skp")
        .says("absent.skp");
    assert_eq!(names(&home.path().join("traces")), "good");
}

#[test]
fn a_full_disk_keeps_the_old_output() {
    let home = tempdir().unwrap();
    let input = picture(home.path().join("site.json"), LAYERED);
    trace(home.path(), &["site.json"]).exits(0);
    let folder = home.path().join("traces/site");
    let state = || (names(home.path()), names(&folder), fs::read(folder.join("src.json")).unwrap());
    let large = fs::read(picture(input.clone(), &[LAYERED; 50].join(";"))).unwrap();
    let before = state();

    // With this signal ignored, a write past the limit fails as it does on a full disk.
    for arguments in ["trace site.json", "opt site.json -o site.json"] {
        (Command::new("sh").args(["-c", r#"trap '' XFSZ; ulimit -f 4; exec "$0" "$@""#]))
            .arg(env!("CARGO_BIN_EXE_muskv"))
            .args(arguments.split(' '))
            .current_dir(home.path())
            .finish()
            .exits(2)
            .says("cannot write");
    }
    assert_eq!(state(), before);
    assert_eq!(names(&home.path().join("traces")), "site");
    assert_eq!(fs::read(input).unwrap(), large);
}

#[test]
fn runs_at_once_leave_one_whole_trace() {
    let home = tempdir().unwrap();
    picture(home.path().join("site.json"), LAYERED);
    let start = |passes| {
        let mut command = muskv("trace");
        command.args(["site.json", "--passes", passes]).current_dir(home.path());
        command.stdout(Stdio::null()).spawn().unwrap()
    };
    for mut child in ["all", "srcover-layer", "paper", "all", "srcover-layer", "paper"].map(start) {
        assert!(child.wait().unwrap().success());
    }
    let folder = home.path().join("traces/site");
    assert_eq!(names(&home.path().join("traces")), "site");
    let steps = manifest(&folder)["steps"].as_array().unwrap().len();
    assert_eq!(support::entries(&folder).len(), steps + 2);
    run("prove", &[&folder]).exits(0);
}

#[test]
fn opt_runs_the_chosen_passes_and_explains_what_stays() {
    let home = tempdir().unwrap();
    let blurred = "layer imagefilter=blur:3; rect 0 0 9 9; rect 5 5 20 20; restore";
    let input = picture(home.path().join("in.json"), &format!("{LAYERED}; {blurred}"));
    let output = home.path().join("new/out.json");
    for (passes, layers) in [("none", 2), ("gradient-mask,subsume-luma", 2), ("paper", 1)] {
        let finished = run("opt", &[&input, &"-o", &output, &"--passes", &passes]).exits(0);
        assert_eq!(finished.says(&format!("layers 2 → {layers}, not proved")).stdout, "");
        assert_eq!(Picture::load(&output).unwrap().layer_count(), layers);
    }
    run("opt", &[&input, &"--explain"]).exits(0).says("layers 2 → 1").says("image filter");
    run("opt", &[&input, &"-o", &output, &"--passes", &"fast"]).exits(2).says("srcover-layer");
}
