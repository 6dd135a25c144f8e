//! What is named or placed like a snapshot and is none fails `prove`. Ordinary files do not.

mod support;

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use support::traces::{FLAT, LAYERED, RECOLOURED, outcomes, picture, trace};
use support::{Finish, Finished, listing, muskv, run};
use tempfile::tempdir;

const ERROR: &[u8] = b"skp_parser: cannot open the file\n";
const JSON: &[u8] = br#"{"error": "out of memory"}"#;
const LFS: &[u8] = b"version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 120\n";
const XZ: &[u8] = b"\xFD7zXZ\0\0\x04";
const BINARY: &[u8] = b"\x01\x02\0\xFF";

/// Each name with a `!` in front gets these bytes, and every other a picture.
fn fill(folder: &Path, names: &str, bytes: &[u8]) {
    fs::create_dir_all(folder).unwrap();
    for name in names.split(' ') {
        match name.strip_prefix('!') {
            Some(name) => fs::write(folder.join(name), bytes).unwrap(),
            None => _ = picture(folder.join(name), FLAT),
        }
    }
}

fn prove(folder: &Path) -> Finished {
    run("prove", &[&folder, &"--json"])
}

/// Puts each layout, with each content, beside a good trace. Every `!` file must be named.
#[track_caller]
fn assert_named(layouts: &[&str], contents: &[&[u8]]) {
    let home = tempdir().unwrap();
    trace(home.path().join("good"), &[FLAT, FLAT]);
    let cases = || layouts.iter().flat_map(|&it| contents.iter().map(move |&bytes| (it, bytes)));
    for (number, (names, bytes)) in cases().enumerate() {
        fill(&home.path().join(format!("case-{number}")), names, bytes);
    }
    let result = prove(home.path()).exits(2).json();
    let errors = result["errors"].as_array().unwrap().iter().map(|it| it.as_str().unwrap());
    for (number, (names, bytes)) in cases().enumerate() {
        let error = errors.clone().find(|it| it.contains(&format!("case-{number}/")));
        for name in names.split(' ').filter_map(|name| name.strip_prefix('!')) {
            let content = bytes.escape_ascii();
            assert!(error.is_some_and(|it| it.contains(name)), "{names}, {content}: {error:?}");
        }
    }
}

#[test]
fn a_broken_snapshot_is_named_wherever_it_stands() {
    let layouts = [
        "site.00.json site.01.json !site.02.json",
        "site.00.json !site.01.json site.02.json",
        "!site.00.json site.01.json site.02.json",
        "site.00.json site.01.json !site.04.json !site.05.json",
        "site.00.json site.01.json !SITE.02.JSON",
        "site.00.json.gz site.01.json.gz !site.02.json.gz",
        "site.00.txt site.01.txt !site.02.txt",
        "site.00 site.01 !site.02",
        "site.pass0 site.pass1 !site.pass2",
        "m143.1.json m143.2.json !m143.3.json",
        "!site.json site.01.json site.02.json",
        "site.json !site.01.json",
        "!a_5.json a_5.01.json a_5.02.json",
        "!input.json 1-fold.json 2-cull.json",
        "input.json 1-fold.json !2-cull.json",
        "before.json !after.json",
        "!v2-old.json v2-new.json",
        "site.json !site.opt.json",
        "src opt1 !opt2",
        "src.dump opt1.dump !opt2.dump",
        "!input.dump 1-fold.dump 2-cull.dump",
        "!src opt1 opt2",
        "src.json opt1.json !opt2",
        "src.json opt1.json !Opt2.json",
        "src.json opt1.json !opt2.json.tmp",
        "src.json opt1.json !opt1.json.xz",
        "!src !opt1",
    ];
    assert_named(&layouts, &[b"", b"\n", ERROR, JSON, LFS, XZ, BINARY]);
}

#[test]
fn a_trace_with_no_readable_snapshot_is_named() {
    let layouts = [
        "!before.json !after.json",
        "!site.00.json !site.01.json",
        "!site.json !site.opt.json",
        "!input.json !1-fold.json",
        "!src.json.xz !opt1.json.xz",
        "!src.skp.zst !opt1.skp.zst",
        "!old.json.br !new.json.br",
        "!a.1.JSON.BZ2 !a.2.JSON.BZ2",
        "!site.skp.zip",
        "site.0.skp site.1.skp !site.2.json",
    ];
    assert_named(&layouts, &[b"", ERROR, LFS, XZ, BINARY]);
    assert_named(&["!before !after", "!site.00.xz !site.01.xz", "!final.json"], &[b"", LFS, XZ]);
}

#[test]
fn the_error_gives_the_cause_and_ignore_lifts_it() {
    let home = tempdir().unwrap();
    fill(home.path(), "site.0.json site.1.json !site.2.json", LFS);
    prove(home.path()).exits(2).says("git lfs pull").says("--ignore");
    run("prove", &[&home.path(), &"--ignore", &"site.2.json"]).exits(0);
}

#[test]
fn a_folder_a_pipe_or_a_dead_link_is_no_snapshot() {
    let home = tempdir().unwrap();
    let makers = ["mkdir", "mkfifo", "ln -s gone"];
    for (number, make) in makers.into_iter().enumerate() {
        let folder = trace(home.path().join(number.to_string()), &[FLAT, FLAT]);
        let script = format!("{make} opt2.json");
        Command::new("sh").args(["-c", &script]).current_dir(folder).finish().exits(0);
    }
    let finished = prove(home.path()).exits(2).says("0/opt2.json").says("1/opt2.json");
    assert!(outcomes(&finished.says("2/opt2.json")).is_empty());
}

#[test]
fn a_picture_is_found_behind_any_amount_of_warnings() {
    let home = tempdir().unwrap();
    let dump = "unsupported: DrawSlug\n".repeat(9000) + &listing::to_json(RECOLOURED);
    fill(&home.path().join("a"), "site.00.json site.01.json !site.02.json", dump.as_bytes());
    assert_eq!(outcomes(&prove(home.path()).exits(1).says("site.02.json")), ["proved", "mismatch"]);
    fill(&home.path().join("a"), "!result", dump.as_bytes());
    prove(home.path()).exits(2).says("no step would check result");
}

#[test]
fn a_trace_in_any_hidden_folder_is_proved() {
    let home = tempdir().unwrap();
    let hidden = [".muskv-traces", ".muskv-Ab12Cd/trace", ".muskv", ".github", ".git-traces"];
    for name in hidden {
        trace(home.path().join(name), &[LAYERED, RECOLOURED]);
    }
    assert_eq!(outcomes(&prove(home.path()).exits(1)), ["mismatch"; 5]);
}

#[test]
fn ordinary_files_beside_a_trace_raise_no_alarm() {
    let home = tempdir().unwrap();
    let traces =
        ["src.json opt1.json", "site.0.json site.1.json", "input.json 1-fold.json", "src opt1"];
    let folders = traces.map(|names| {
        let folder = home.path().join(names.replace(' ', "+"));
        fill(&folder, names, b"");
        folder
    });
    for folder in folders.iter().chain([&home.path().join("other")]) {
        let text = "!README !Makefile !notes.txt !opt2.log !site.2.err !tsconfig.json !opt1.sha256 \
                    !src.json.sha256 !build.log.1 !build.log.2 !stdout";
        fill(folder, text, ERROR);
        let json = "!package.json !run1.json !run2.json !opt1.stats.json !site.1.stats.json \
                    !1-stats.json !2026-12-27.json !bench-before.json !bench-after.json";
        fill(folder, json, JSON);
        fill(folder, "!.gitkeep !opt1.log !before.txt !after.txt !job.1.log !job.2.log", b"");
        fill(folder, "!src.png !opt1.png !site.2.png !src.skp.png", LFS);
        fill(folder, "!build.log.xz !src.tar.xz !logs.1.txt.xz !logs.2.txt.xz", XZ);
        fill(
            folder,
            "!._src.json !._opt1.json !._a.skp !traces.zip !out-1.zip !out-2.zip !a.out",
            BINARY,
        );
        fs::create_dir(folder.join("opt2")).unwrap();
    }
    fill(&home.path().join("chrome"), "!trace.json", br#"{"traceEvents": []}"#);
    fill(&home.path().join(".git"), "src.json !opt1.json", b"");
    fill(&home.path().join(".muskv~Ab12Cd/trace"), "src.json !opt1.json", b"");
    for _ in 0..2 {
        let mut prove = muskv("prove");
        prove.args([".", "--json", "--junit", "junit.xml", "--summary", "summary.md"]);
        let results = home.path().join("results.json");
        let finished = prove.current_dir(&home).stdout(File::create(&results).unwrap()).finish();
        let finished = Finished { stdout: fs::read_to_string(results).unwrap(), ..finished };
        assert_eq!(outcomes(&finished.exits(0)), ["proved"; 4]);
    }
}
