//! No report is written over a picture, or appended to one.

mod support;

use std::fs;
use std::os::unix::fs::symlink;

use support::traces::{FLAT, LAYERED, names, picture, trace};
use support::{Finish, entries, muskv, project, run};
use tempfile::tempdir;

#[test]
fn a_report_that_would_spoil_a_picture_is_refused_before_any_work() {
    let home = tempdir().unwrap();
    let dump = fs::read_to_string(picture(home.path().join("a.json"), LAYERED)).unwrap();
    picture(home.path().join("b.json"), FLAT);
    fs::copy(project("examples/captures/badge__layer_0.skp"), home.path().join("c.xml")).unwrap();
    symlink("a.json", home.path().join("link.md")).unwrap();
    for (name, text) in [
        ("cut.json", &dump[..20]),
        ("late", &("unsupported: <testsuites\n".repeat(9000) + &dump)),
        ("lfs.json", "version https://git-lfs.github.com/spec/v1"),
        ("packed.skp.br", "?"),
        ("trace.json", r#"{"version": 1, "steps": []}"#),
    ] {
        fs::write(home.path().join(name), text).unwrap();
    }
    let state = || entries(home.path()).iter().map(|it| fs::read(it).ok()).collect::<Vec<_>>();
    let before = state();
    for file in names(home.path()).split(' ') {
        for command in ["trace --prove b.json", "check a.json b.json", "prove .", "prove --slip"] {
            for option in ["--junit", "--summary"] {
                let (name, arguments) = command.split_once(' ').unwrap();
                let mut muskv = muskv(name);
                muskv.args(arguments.split(' ')).args([option, file]).current_dir(&home);
                let finished = muskv.finish().exits(2);
                if !command.ends_with("slip") {
                    assert_eq!(finished.stderr.matches("will not write to it").count(), 1);
                    finished.says(file);
                }
                assert!(state() == before, "{command} {option} {file}");
            }
        }
    }
}

#[test]
fn the_other_report_tells_of_the_refusal() {
    let home = tempdir().unwrap();
    let (folder, junit) = (trace(home.path().join("t"), &[FLAT, FLAT]), home.path().join("a.json"));
    fs::write(&junit, "").unwrap();
    run("prove", &[&folder, &"--junit", &junit, &"--summary", &folder.join("src.json")]).exits(2);
    assert!(fs::read_to_string(junit).unwrap().contains("src.json: this is a picture"));
}

#[test]
fn a_snapshot_that_the_same_run_writes_is_spared_too() {
    let home = tempdir().unwrap();
    picture(home.path().join("site.json"), FLAT);
    let mut trace = muskv("trace");
    trace.args(["site.json", "--prove", "--summary", "traces/site/src.json"]).current_dir(&home);
    trace.finish().exits(2).says("this is a picture");
    assert!(!fs::read_to_string(home.path().join("traces/site/src.json")).unwrap().contains("##"));
}
