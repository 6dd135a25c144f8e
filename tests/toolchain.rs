//! Which Lean is chosen, and how it is installed. `.ci/run` also installs it for real.

mod support;

use std::fs;
use std::os::unix::fs::symlink;
use std::process::{Command, Stdio};

use support::machine::{Machine, eventually, managed_lean};
use support::traces::{FLAT, LAYERED, RECOLOURED, names, outcomes};
use support::{Finish, Finished};

const PACKAGE: &str = "lean4-4.33.0-h6c1889d_0";
const ELAN_REMEDY: &str = "elan toolchain install leanprover/lean4:v4.33.0";
/// An installer's work, without the download.
const INSTALLS: &str = r#"mkdir lean; ln -s "$REAL_LEAN/bin" "$REAL_LEAN/lib" lean; cp -r "$REAL_LEAN/conda-meta" lean"#;

fn origin(finished: &Finished) -> [String; 2] {
    let lean = &finished.json()["traces"][0]["lean"];
    ["toolchain", "source"].map(|key| lean[key].as_str().unwrap().to_owned())
}

#[test]
fn lake_on_the_path_builds_the_proof_unless_the_managed_lean_is_chosen() {
    let machine = Machine::with_lake(r#"echo "$*" >>"$MACHINE/log""#);
    for name in ["managed", "wheel"] {
        let finished = machine.prove(&[LAYERED, FLAT]).args(["--lean", name]).finish().exits(0);
        assert_eq!(origin(&finished), ["wheel", "conda-forge"]);
    }
    machine.muskv("setup").env("MUSKV_LEAN", "wheel").finish().exits(0).says("conda-forge");
    assert!(!machine.path("log").exists());

    let finished = machine.prove(&[LAYERED, FLAT, FLAT]).finish().exits(0);
    assert_eq!(outcomes(&finished), ["proved", "proved"]);
    assert_eq!(origin(&finished), ["official", "path"]);
    let log = fs::read_to_string(machine.path("log")).unwrap();
    assert!(log.lines().any(|line| line.starts_with("build") && line.ends_with("Trace")), "{log}");
}

#[test]
fn a_lean_of_another_version_is_passed_over_or_refused() {
    let machine = Machine::with_lake("echo 'Lean (version 4.20.1, commit 0, Release)'; exit");
    let mut prove = machine.prove(&[LAYERED, FLAT]);
    let cause = "runs Lean 4.20.1, and muskv needs 4.33.0";
    assert_eq!(origin(&prove.finish().exits(0).says(cause)), ["wheel", "conda-forge"]);
    prove.args(["--lean", "official"]).finish().exits(2).says(cause).says(ELAN_REMEDY);
}

#[test]
fn elan_is_asked_for_the_pinned_toolchain_but_not_made_to_download_it() {
    let machine = Machine::bare();
    let proxy = r#"[ "$1" != toolchain ] || exec echo "$INSTALLED (default)"
        echo "$ELAN_TOOLCHAIN" >>"$MACHINE/log"; exec "$REAL_LEAN/bin/lake" "$@""#;
    machine.program("elan", proxy);
    fs::hard_link(machine.path("bin/elan"), machine.path("bin/lake")).unwrap();

    let mut setup = machine.muskv("setup");
    setup.args(["--lean", "official"]).env("INSTALLED", "leanprover/lean4:v4.33.0-rc1");
    setup.finish().exits(2).says("belongs to elan, which lacks leanprover/lean4:v4.33.0");
    assert!(!machine.path("log").exists());

    let mut doctor = machine.muskv("doctor");
    doctor.env("INSTALLED", "leanprover/lean4:v4.33.0").finish().exits(0).says("from elan");
    assert_eq!(fs::read_to_string(machine.path("log")).unwrap(), "leanprover/lean4:v4.33.0\n");
}

/// Says that it is this version, and else runs `script`.
fn posing_as(version: &str, script: &str) -> Machine {
    let answer =
        format!("Lean (version {version}, x86_64-unknown-linux-gnu, commit 0abc, Release)");
    Machine::with_lake(&format!("[ \"$3\" != --version ] || exec echo '{answer}'\n{script}"))
}

#[test]
fn only_a_release_from_the_pinned_one_on_is_accepted() {
    for version in ["4.33.1", "4.34.0", "4.100.0", "5.0.0"] {
        let doctor = posing_as(version, "").muskv("doctor").finish();
        doctor.says(&format!("Lean {version} (commit 0abc, from PATH"));
    }
    for version in [
        "4.32.9",
        "4.4.0",
        "3.51.1",
        "4.33.0-rc2",
        "4.34.0-rc1",
        "4.35.0-pre",
        "4.35.0-nightly-2026-09-01",
        "4.35",
    ] {
        let setup = posing_as(version, "").muskv("setup").args(["--lean", "official"]).finish();
        setup.exits(2).says(&format!("runs Lean {version}, and muskv needs 4.33.0 or a later"));
    }
}

#[test]
fn a_later_lean_builds_a_library_of_its_own_and_is_named_in_the_result() {
    let machine = posing_as("4.34.0", "");
    let mut prove = machine.prove(&[LAYERED, FLAT, RECOLOURED]);
    let finished = prove.args(["--lean", "official"]).finish().exits(1);
    assert_eq!(outcomes(&finished), ["proved", "mismatch"]);
    assert_eq!(finished.json()["traces"][0]["lean"]["version"], "4.34.0");
    assert!(names(&managed_lean().with_file_name("libraries")).contains("4.34.0-"));
}

#[test]
fn a_later_lean_that_cannot_build_the_library_is_passed_over_or_refused() {
    let machine = posing_as("4.99.0", "echo 'unknown tactic'; exit 1");
    let mut prove = machine.prove(&[LAYERED, FLAT]);
    assert_eq!(origin(&prove.finish().exits(0).says("unknown tactic")), ["wheel", "conda-forge"]);
    prove.args(["--lean", "official"]).finish().exits(2).says("This is Lean 4.99.0");
}

#[test]
fn elan_runs_the_chosen_release_or_the_pinned_one_or_the_newest() {
    let machine = Machine::bare();
    let proxy = r#"[ "$1" != toolchain ] || exec printf '%s\n' $INSTALLED
        echo "Lean (version ${ELAN_TOOLCHAIN#*:v}, commit 0abc, Release)""#;
    machine.program("elan", proxy);
    fs::hard_link(machine.path("bin/elan"), machine.path("bin/lake")).unwrap();
    for (installed, chosen, outcome) in [
        ("@4.32.0 @4.34.0 @4.33.1 @4.35.0-rc1", "", "Lean 4.34.0 (commit"),
        ("@4.33.0 @4.34.0", "", "Lean 4.33.0 (commit 0abc"),
        ("@4.33.0 @4.33.1 @4.34.0", "@4.33.1", "Lean 4.33.1 (commit"),
        ("@4.32.0 @4.33.1", "@4.32.0", "Lean 4.33.1 (commit"),
        ("@4.33.1", "@4.34.0", "Lean 4.33.1 (commit"),
        ("fork/lean4:v4.34.0 local", "local", "belongs to elan, which lacks"),
    ] {
        let [installed, chosen] =
            [installed, chosen].map(|it| it.replace('@', "leanprover/lean4:v"));
        let mut doctor = machine.muskv("doctor");
        doctor.env("INSTALLED", installed).env("ELAN_TOOLCHAIN", chosen).finish().says(outcome);
    }
}

/// `muskv setup` on a cache that has the library and no Lean.
fn setup(machine: &Machine) -> Command {
    let cache = machine.path("a cache: 名前");
    if fs::create_dir(&cache).is_ok() {
        symlink(managed_lean().with_file_name("libraries"), cache.join("libraries")).unwrap();
    }
    let mut setup = machine.muskv("setup");
    setup.env("MUSKV_CACHE", cache).stdout(Stdio::piped()).stderr(Stdio::piped());
    setup
}

fn installed(machine: &Machine) -> Option<String> {
    let folder = machine.path("a cache: 名前").join(PACKAGE);
    folder.exists().then(|| names(&folder))
}

#[test]
fn a_failed_install_gives_the_cause_and_the_remedy_and_leaves_nothing() {
    let machine = Machine::bare();
    let fails = || {
        let finished = setup(&machine).finish().exits(2).says(ELAN_REMEDY);
        assert_eq!(installed(&machine), None);
        finished
    };
    fails().says("no micromamba, mamba, conda or python3").says("python3-pip");
    machine.program("python3", "echo 'no route to the index' >&2; exit 1");
    fails().says("600 MB to fetch").says("no route to the index").says("no network");
    machine.program("conda", "mkdir lean; echo 'No space left on device' >&2; exit 1");
    fails().says("No space left on device").says("free space");
    machine.program("mamba", "exit 0");
    fails().says("is incomplete");
    let forge = "sed -i s/cb623d64/00000000/ lean/conda-meta/lean4-*";
    machine.program("micromamba", &format!("{INSTALLS}; {forge}"));
    fails().says("SHA-256");
    let swap = r#"rm lean/bin; mkdir lean/bin; echo 'touch "$MACHINE/ran"' | tee lean/bin/lake lean/bin/lean"#;
    machine.program("micromamba", &format!("{INSTALLS}; {swap}; chmod +x lean/bin/*"));
    fails().says("have the hash");
    assert!(!machine.path("ran").exists());
    let other_gmp = r#"rm lean/lib; mkdir lean/lib; ln -s "$REAL_LEAN"/lib/* lean/lib
        rm lean/lib/libgmp.so.10; { cat "$REAL_LEAN/lib/libgmp.so.10"; echo; } >lean/lib/libgmp.so.10"#;
    machine.program("micromamba", &format!("{INSTALLS}; {other_gmp}"));
    fails().says("have the hash");

    fs::write(machine.path("file"), "").unwrap();
    setup(&machine).env("MUSKV_CACHE", machine.path("file")).finish().exits(2).says("MUSKV_CACHE");
}

#[test]
fn an_interrupted_install_is_done_again_once_by_runs_at_the_same_time() {
    let machine = Machine::bare();
    machine.program("micromamba", &format!(r#"{INSTALLS}; touch "$MACHINE/started"; sleep 600"#));
    let mut interrupted = setup(&machine).spawn().unwrap();
    eventually("the installer runs", || machine.path("started").exists().then_some(()));
    interrupted.kill().unwrap();
    interrupted.wait().unwrap();
    eventually("its files are gone", || installed(&machine)?.is_empty().then_some(()));

    machine.program("micromamba", &format!(r#"echo once >>"$MACHINE/log"; {INSTALLS}"#));
    for run in [(); 3].map(|()| setup(&machine).spawn().unwrap()) {
        Finished::from(run.wait_with_output().unwrap()).exits(0).says("is ready");
    }
    assert_eq!(fs::read_to_string(machine.path("log")).unwrap(), "once\n");
    assert_eq!(installed(&machine).unwrap(), "bin conda-meta lib verified");
}

/// Root can write to any folder, so this looks at whether anything was written.
#[test]
fn proving_writes_nothing_to_a_cache_that_is_set_up() {
    let machine = Machine::bare();
    machine.program("micromamba", INSTALLS);
    let cache = machine.path("cache");
    let copy = r#"mkdir -p "$1"/libraries; for built in "$0"/../libraries/*/checksum; do
        cp -a "${built%/*}" "$1/libraries"; done"#;
    Command::new("sh").args(["-c", copy]).args([managed_lean(), &cache]).finish().exits(0);
    machine.muskv("setup").env("MUSKV_CACHE", &cache).finish().exits(0);
    let listing = || Command::new("find").arg(&cache).args(["-printf", "%p %C@\n"]).finish().stdout;
    let before = listing();
    machine.prove(&[LAYERED, FLAT]).env("MUSKV_CACHE", &cache).finish().exits(0);
    assert_eq!(listing(), before);
}
