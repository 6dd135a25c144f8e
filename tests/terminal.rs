//! How the program behaves towards shells, pipes and terminals.

mod support;

use std::fs::File;
use std::process::{Command, Stdio};

use support::traces::{FLAT, LAYERED, picture, trace};
use support::{Finish, Finished, muskv, run};
use tempfile::tempdir;

const GREEN: &str = "\x1b[32m";

#[test]
fn colour_and_progress_need_a_terminal_and_no_color_is_heeded() {
    let home = tempdir().unwrap();
    trace(home.path().into(), &[LAYERED, FLAT]);
    run("setup", &[]).exits(0);
    let piped = run("prove", &[&home.path(), &"--no-pixels"]).exits(0);
    assert!(!piped.stdout.contains('\x1b'));
    assert_eq!(piped.stderr, "");

    let mut terminal = Command::new("script");
    (terminal.args(["--quiet", "--return", "--command", r#""$MUSKV" prove ."#, "/dev/null"]))
        .envs([("MUSKV", env!("CARGO_BIN_EXE_muskv")), ("TERM", "xterm"), ("SHELL", "/bin/sh")])
        .env_remove("NO_COLOR")
        .env_remove("CLICOLOR")
        .current_dir(home.path());
    terminal.finish().exits(0).says(GREEN).says("proving");
    assert!(!terminal.env("NO_COLOR", "1").finish().exits(0).says("proved").stdout.contains(GREEN));
}

#[test]
fn a_closed_pipe_is_quiet_and_a_full_one_is_an_error() {
    let home = tempdir().unwrap();
    let input = picture(home.path().join("site.json"), LAYERED);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let closed: Finished = muskv("dump").arg(&input).stdout(writer).finish();
    assert_eq!(closed.exits(0).stderr, "");

    let full = Stdio::from(File::options().write(true).open("/dev/full").unwrap());
    muskv("dump").arg(&input).stdout(full).finish().exits(2).says("standard output");
}

#[test]
fn completions_load_and_know_the_options() {
    let script = run("completions", &[&"bash"]).exits(0).stdout;
    let complete = r#"COMP_WORDS=(muskv prove --sh); COMP_CWORD=2; _muskv muskv --sh prove; echo "${COMPREPLY[@]}""#;
    let completed = Command::new("bash").args(["-c", &(script + complete)]).finish().exits(0);
    assert_eq!(completed.stdout, "--shard\n");
}

#[test]
fn doctor_says_how_to_get_what_is_missing_and_installs_nothing() {
    let home = tempdir().unwrap();
    let mut doctor = muskv("doctor");
    doctor.env("PATH", home.path()).env("MUSKV_CACHE", home.path()).env_remove("MUSKV_CHROMIUM");
    (doctor.finish().exits(0))
        .says("elan toolchain install leanprover/lean4:v4.33.0")
        .says("not installed. `muskv setup`")
        .says(if cfg!(feature = "skia") { "m143" } else { "--features skia" })
        .says("Install Chromium");
    assert!(support::entries(home.path()).is_empty());

    run("setup", &[&"--lean", &"managed"]).exits(0);
    run("doctor", &[]).exits(0).says("conda-forge").says("The library is built");
}

#[test]
fn each_command_that_takes_a_picture_takes_a_pipe() {
    let home = tempdir().unwrap();
    let input = picture(home.path().join("a.json"), LAYERED);
    picture(home.path().join("b.json"), FLAT);
    let piped = |line: &str| {
        let (command, arguments) = line.split_once(' ').unwrap();
        let mut muskv = muskv(command);
        muskv.args(arguments.split(' ')).current_dir(&home).stdin(File::open(&input).unwrap());
        muskv.finish()
    };
    let step = piped("check - b.json --json").exits(0).json()["traces"][0]["steps"][0].take();
    assert_eq!([&step["before"], &step["after"]], ["standard input", "b.json"]);
    assert_eq!([&step["layers_before"], &step["layers_after"]], [1, 0]);
    piped("check b.json -").exits(0).says("0 → 1");
    piped("check - -").exits(2).says("only once");
    piped("trace -").exits(0).says("traces/stdin: ");
    if cfg!(feature = "skia") {
        piped("diff - b.json").exits(0).says("the same");
        piped("render -").exits(0).says("stdin.png");
    }
}

#[test]
fn the_steps_that_changed_nothing_share_one_line_of_the_table_only() {
    let home = tempdir().unwrap();
    let (input, junit) = (picture(home.path().join("a.json"), LAYERED), home.path().join("j.xml"));
    let mut trace = muskv("trace");
    trace.arg(input).args(["--passes", "paper", "--prove", "--junit"]).arg(&junit);
    let table = trace.current_dir(&home).finish().exits(0).says("4 of 4 steps proved").stdout;
    assert_eq!(
        table.lines().skip(2).take(3).collect::<Vec<_>>(),
        [
            "  step         pass           layers  guarantee  verdict",
            "  src_eq_opt4  srcover-layer  1 → 0   exact      proved",
            "  3 steps changed nothing (proved): gradient-mask, subsume-luma, dstin-to-clip",
        ]
    );
    assert_eq!(std::fs::read_to_string(junit).unwrap().matches("<testcase").count(), 4);
}
