//! `--known` and `--write-known`.

use std::fs;
use std::path::PathBuf;

use tempfile::{TempDir, tempdir};

use crate::support::traces::{FLAT, LAYERED, picture, steps, trace};
use crate::support::{Finished, run};

/// It differs from `FLAT` by too little for Skia to show.
const NUDGED: &str = "save; rect 8 8 80 80 #e42020; rect 48 48 120 120 blue; restore";

struct Gate {
    home: TempDir,
    list: PathBuf,
}

impl Gate {
    /// With a list of the unknown steps in a trace of these snapshots.
    fn new(listings: &[&str]) -> Self {
        let home = tempdir().unwrap();
        let gate = Self { list: home.path().join("known.txt"), home };
        gate.prove(listings, &[&"--write-known", &gate.list]).exits(1);
        gate
    }

    fn prove(&self, listings: &[&str], options: &[&dyn AsRef<std::ffi::OsStr>]) -> Finished {
        let folder = trace(self.home.path().join("trace"), listings);
        run("prove", &[&[&folder as &dyn AsRef<_>], options].concat())
    }

    fn passes(&self, listings: &[&str]) -> Finished {
        self.prove(listings, &[&"--known", &self.list, &"--json"])
    }
}

#[test]
fn a_listed_step_stays_unknown_and_does_not_fail_the_run() {
    let listings = [LAYERED, FLAT, NUDGED];
    let gate = Gate::new(&listings);
    let junit = gate.home.path().join("results.xml");
    let options: [&dyn AsRef<_>; 6] =
        [&"--known", &gate.list, &"--junit", &junit, &"--github", &"-q"];
    let table = gate
        .prove(&listings, &options)
        .exits(0)
        .says("unknown (listed as known)")
        .says("::warning");
    assert!(
        !table.stdout.contains("Failed") && !table.stdout.contains("::error"),
        "{}",
        table.stdout
    );
    let junit = fs::read_to_string(junit).unwrap();
    assert!(
        junit.contains(r#"<skipped message="unknown"#) && junit.contains(r#"failures="0""#),
        "{junit}"
    );

    let step = &steps(&gate.passes(&listings).exits(0))[1];
    assert_eq!((&step["verdict"], &step["known"]), (&"unknown".into(), &true.into()));
    assert!(fs::read_to_string(&gate.list).unwrap().contains(step["hashes"][1].as_str().unwrap()));
}

#[test]
fn an_entry_holds_for_its_own_two_snapshots_only() {
    let gate = Gate::new(&[FLAT, NUDGED]);
    gate.passes(&[NUDGED, FLAT]).exits(1).says("the entry on line 2 is no longer needed");
    gate.passes(&[FLAT, NUDGED, FLAT]).exits(1);
}

#[test]
fn the_entry_of_a_proved_step_gets_a_note() {
    let gate = Gate::new(&[FLAT, NUDGED]);
    let hashes = steps(&gate.passes(&[LAYERED, FLAT]).exits(0))[0]["hashes"].clone();
    fs::write(
        &gate.list,
        format!("{} {}", hashes[0].as_str().unwrap(), hashes[1].as_str().unwrap()),
    )
    .unwrap();
    let finished =
        gate.passes(&[LAYERED, FLAT]).exits(0).says("no longer needed, since its step is proved");
    assert_eq!(steps(&finished)[0]["known"], false);
}

#[cfg(feature = "skia")]
#[test]
fn a_refuted_step_always_fails() {
    let listings = [FLAT, crate::support::traces::RECOLOURED];
    let gate = Gate::new(&listings);
    assert_eq!(fs::read_to_string(&gate.list).unwrap().lines().count(), 1);
    let hashes = steps(&gate.passes(&listings))[0]["hashes"].clone();
    fs::write(
        &gate.list,
        format!("{} {}", hashes[0].as_str().unwrap(), hashes[1].as_str().unwrap()),
    )
    .unwrap();
    gate.passes(&listings).exits(1).says("its step is refuted");
}

#[test]
fn the_list_may_be_saved_by_windows_but_not_damaged() {
    let gate = Gate::new(&[FLAT, NUDGED]);
    let text =
        format!("\u{feff}{}\n", fs::read_to_string(&gate.list).unwrap()).replace('\n', "\r\n");
    for bytes in
        [text.clone().into_bytes(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()]
    {
        fs::write(&gate.list, bytes).unwrap();
        gate.passes(&[FLAT, NUDGED]).exits(0);
    }
    fs::write(&gate.list, "# looked at\ntraces/site\n").unwrap();
    gate.passes(&[FLAT, NUDGED]).exits(2).says("known.txt: line 2 is not");
    fs::remove_file(&gate.list).unwrap();
    gate.passes(&[FLAT, NUDGED]).exits(2).says("known.txt");
}

#[test]
fn the_list_replaces_no_picture_and_loses_nothing_to_an_error() {
    let gate = Gate::new(&[FLAT, NUDGED]);
    let other = picture(gate.home.path().join("other.json"), FLAT);
    gate.prove(&[FLAT, NUDGED], &[&"--write-known", &other]).exits(2).says("is a picture");

    let list = fs::read(&gate.list).unwrap();
    fs::write(gate.home.path().join("trace/opt2.json"), "error").unwrap();
    gate.prove(&[FLAT, NUDGED], &[&"--write-known", &gate.list]).exits(2).says("was not written");
    assert_eq!(fs::read(&gate.list).unwrap(), list);
}
