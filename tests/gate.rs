//! `prove` checks every picture below its folder or fails, and its reports say no more than was shown.

mod support;

use std::fs;
use std::io::Write;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use support::traces::{FLAT, LAYERED, RECOLOURED, outcomes, picture, steps, trace};
use support::{Finish, Finished, listing, muskv, run};
use tempfile::{TempDir, tempdir};

fn write(path: PathBuf, listing: &str) {
    let skp = muskv::Picture::from_bytes(listing::to_json(listing)).unwrap().to_skp().unwrap();
    let mut file =
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::File::create(&path)).unwrap();
    match path.extension().is_some_and(|ending| ending == "gz") {
        true => flate2::write::GzEncoder::new(file, Default::default()).write_all(&skp).unwrap(),
        false => file.write_all(&skp).unwrap(),
    }
}

/// A good trace, and beside it a folder `other` with these pictures.
fn beside_a_good_trace(files: &[(&str, &str)]) -> TempDir {
    let home = tempdir().unwrap();
    trace(home.path().join("good"), &[LAYERED, LAYERED]);
    files.iter().for_each(|(name, listing)| write(home.path().join("other").join(name), listing));
    home
}

fn prove(folder: &Path) -> Finished {
    run("prove", &[&folder, &"--json"])
}

#[test]
fn a_wrong_first_step_is_found_in_each_plain_layout() {
    let home = tempdir().unwrap();
    let layouts: [&[&str]; 8] = [
        &["input.skp", "1-fold.skp", "2-cull.skp"],
        &["before.skp", "after.skp"],
        &["site.skp", "site.opt.skp"],
        &["src", "opt1"],
        &["Shop__layer_5.skp", "Shop__layer_5.01.skp", "Shop__layer_5.02.skp"],
        &[".hidden/src.skp", ".hidden/opt1.skp"],
        &["src.dump", "opt1.dump"],
        &["input.bin.gz", "1-fold.pic"],
    ];
    for (number, names) in layouts.iter().enumerate() {
        for (position, name) in names.iter().enumerate() {
            write(
                home.path().join(number.to_string()).join(name),
                if position == 0 { LAYERED } else { RECOLOURED },
            );
        }
    }
    let finished = prove(home.path()).exits(1);
    let failed = steps(&finished).into_iter().filter(|step| step["verdict"] != "proved");
    let sources: Vec<Value> = failed.map(|step| step["before"].clone()).collect();
    assert_eq!(sources.len(), layouts.len());
    for (source, names) in sources.iter().zip(layouts) {
        assert!(source.as_str().unwrap().ends_with(names[0]), "{source}");
    }
}

#[test]
fn a_picture_in_no_step_fails_the_run_by_name_unless_it_is_ignored() {
    for stray in [
        "final.skp",
        "Opt2.skp",
        "opt1.skp.gz",
        "result.bin",
        "packed.gz",
        ".opt2.skp",
        "lone/site.skp",
    ] {
        let home = beside_a_good_trace(&[
            ("src.skp", LAYERED),
            ("opt1.skp", LAYERED),
            (stray, RECOLOURED),
        ]);
        let name = stray.rsplit('/').next().unwrap();
        prove(home.path()).exits(2).says(&format!("no step would check {name}"));
        if ["final.skp", "lone/site.skp"].contains(&stray) {
            run("prove", &[&home.path(), &"--ignore", &"f*.skp", &"--ignore", &"other/lone/"])
                .exits(0);
        }
    }
}

#[test]
fn a_dump_or_a_copy_beside_its_own_picture_is_fine() {
    let home =
        beside_a_good_trace(&[("src.skp", LAYERED), ("opt1.skp", FLAT), ("opt1.skp.gz", FLAT)]);
    picture(home.path().join("other/opt1.json"), FLAT);
    fs::write(home.path().join("other/timings.json"), r#"{"commands": 4}"#).unwrap();
    assert_eq!(outcomes(&prove(home.path()).exits(0)), ["proved"; 2]);
}

#[test]
fn a_dangling_link_or_a_loop_of_links_fails_the_run() {
    for target in ["gone", "link"] {
        let home = beside_a_good_trace(&[]);
        symlink(target, home.path().join("link")).unwrap();
        prove(home.path()).exits(2).says("link: this link leads nowhere");
    }
}

#[test]
fn a_folder_that_cannot_be_read_fails_the_run() {
    // Root reads any folder, but not by a path that is longer than the system allows.
    let home = beside_a_good_trace(&[]);
    let name = "n".repeat(200);
    let script = format!("for level in $(seq 22); do mkdir {name} && cd -P {name}; done");
    std::process::Command::new("bash").args(["-c", &script]).current_dir(&home).finish().exits(0);
    prove(home.path()).exits(2).says(&name);
}

#[test]
fn trace_json_puts_any_names_in_order_and_needs_no_source() {
    let listed =
        json!([{"pass": "fold", "snapshot": "z.skp"}, {"pass": "cull", "snapshot": "a.skp"}]);
    for manifest in [
        json!({"version": 1, "steps": listed}),
        json!({"version": 1, "source": {"snapshot": "m.skp"}, "steps": listed}),
    ] {
        let home =
            beside_a_good_trace(&[("m.skp", LAYERED), ("z.skp", FLAT), ("a.skp", RECOLOURED)]);
        fs::write(home.path().join("other/trace.json"), manifest.to_string()).unwrap();
        assert_eq!(outcomes(&prove(&home.path().join("other")).exits(1)), ["proved", "mismatch"]);
    }
}

#[test]
fn trace_json_may_be_in_utf16_and_have_nulls_and_a_fault_is_quoted() {
    let home = beside_a_good_trace(&[("m.skp", LAYERED), ("a.skp", FLAT)]);
    let step = json!({"pass": "fold", "snapshot": "a.skp", "rule": null, "rewrites": null, "layers_after": null});
    let mut manifest =
        json!({"version": 1, "generator": null, "source": null, "loose": null, "steps": [step]});
    let (folder, file) = (home.path().join("other"), home.path().join("other/trace.json"));
    let wide = format!("\u{feff}{manifest:#}");
    fs::write(&file, wide.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()).unwrap();
    assert_eq!(steps(&prove(&folder).exits(0))[0]["pass"], "fold");

    manifest["steps"][0]["pass"] = Value::Null;
    fs::write(&file, format!("{manifest:#}")).unwrap();
    run("prove", &[&folder]).exits(2).says("trace.json").says(r#"`"pass": null,`"#);
}

#[test]
fn tracing_a_folder_reports_an_empty_or_cut_off_dump() {
    for (content, cause) in [("", "empty"), ("{\"version\": 1, \"comm", "truncated")] {
        let home = tempdir().unwrap();
        picture(home.path().join("in/good.json"), LAYERED);
        fs::write(home.path().join("in/bad.json"), content).unwrap();
        run("trace", &[&home.path().join("in"), &"-o", &home.path().join("out")])
            .exits(2)
            .says("bad.json")
            .says(cause);
    }
}

#[test]
fn after_a_failed_step_a_row_has_its_own_lemmas_name() {
    let home = tempdir().unwrap();
    let (folder, junit) =
        (trace(home.path().join("t"), &[RECOLOURED, LAYERED, FLAT]), home.path().join("junit.xml"));
    let table = run("prove", &[&folder, &"--junit", &junit]).exits(1).stdout;
    for report in [table, fs::read_to_string(&junit).unwrap()] {
        assert!(report.contains("opt1_eq_opt2") && !report.contains("src_eq_opt2"), "{report}");
    }
    assert_eq!(steps(&prove(&folder))[1]["theorem"], "src_eq_opt2");
}

#[test]
fn a_run_that_exits_2_says_so_in_junit_and_json() {
    let home = beside_a_good_trace(&[]);
    let junit = home.path().join("junit.xml");
    let no_lean = |command: &mut std::process::Command| {
        _ = command.args(["--lean", "official"]).env("PATH", "")
    };
    let bad_flag = |command: &mut std::process::Command| _ = command.args(["--timeout", "soon"]);
    for spoil in [no_lean, bad_flag] {
        run("prove", &[&home.path(), &"--junit", &junit]).exits(0);
        let mut command = muskv("prove");
        spoil(command.arg(home.path()).arg("--junit").arg(&junit).arg("--json"));
        assert_eq!(command.finish().exits(2).json()["errors"].as_array().unwrap().len(), 1);
        assert!(fs::read_to_string(&junit).unwrap().contains("<error "));
    }
}

fn edited_pair(folder: PathBuf, edit: impl Fn(&mut Value, usize)) -> PathBuf {
    fs::create_dir_all(&folder).unwrap();
    for (side, name) in ["src.json", "opt1.json"].into_iter().enumerate() {
        let mut dump = serde_json::from_str(&listing::to_json(LAYERED)).unwrap();
        edit(&mut dump, side);
        fs::write(folder.join(name), dump.to_string()).unwrap();
    }
    folder
}

#[test]
fn an_unknown_key_is_content_at_any_depth() {
    let home = tempdir().unwrap();
    let places = ["", "/commands/0", "/commands/1", "/commands/1/paint", "/commands/3"];
    for (number, place) in places.into_iter().enumerate() {
        for (name, values) in [("differ", [1, 2]), ("same", [1, 1])] {
            let folder = home.path().join(name).join(number.to_string());
            edited_pair(folder, |dump, side| {
                dump.pointer_mut(place).unwrap()["glow"] = values[side].into()
            });
        }
        // It is also kept when the picture is written.
        let input = home.path().join(format!("same/{number}/src.json"));
        let written = muskv::Picture::load(input).unwrap().to_bytes();
        assert!(String::from_utf8(written).unwrap().contains("\"glow\": 1"), "{place}");
    }
    assert_eq!(outcomes(&prove(&home.path().join("differ")).exits(1)), ["mismatch"; 5]);
    prove(&home.path().join("same")).exits(0);
}

#[test]
fn data_under_an_unknown_key_of_the_file_is_not_renumbered() {
    for data in ["a note", "data/7", "\0"] {
        let dump = serde_json::json!({"commands": [], "about": {"data": data}});
        let written = muskv::Picture::from_bytes(dump.to_string().into_bytes()).unwrap().to_bytes();
        assert_eq!(serde_json::from_slice::<Value>(&written).unwrap()["about"], dump["about"]);
    }
}

#[test]
fn a_size_on_one_side_only_is_a_note() {
    let home = tempdir().unwrap();
    let drop_size = |dump: &mut Value, side| {
        _ = dump.as_object_mut().filter(|_| side == 1).map(|it| it.remove("dim"))
    };
    let result = prove(&edited_pair(home.path().into(), drop_size)).exits(0).json();
    assert!(result["traces"][0]["notes"][0].as_str().unwrap().contains("sizes were not compared"));
}

/// The search of a folder and the reader must agree on what a picture is.
#[test]
fn a_dump_that_only_a_parser_recognises_is_not_passed_over() {
    let spellings = [r#""comm\u0061nds": ["#, "\"commands\":\nunsupported: saveLayer flags\n["];
    for spelling in spellings {
        let home = beside_a_good_trace(&[]);
        let folder = home.path().join("other");
        fs::create_dir(&folder).unwrap();
        for (name, listing) in [("page.01.txt", LAYERED), ("page.02.txt", RECOLOURED)] {
            let dump: Value = serde_json::from_str(&listing::to_json(listing)).unwrap();
            let text = dump.to_string().replacen(r#""commands":["#, spelling, 1);
            assert!(text.contains(spelling));
            fs::write(folder.join(name), text).unwrap();
        }
        prove(home.path()).exits(1);
    }
}
