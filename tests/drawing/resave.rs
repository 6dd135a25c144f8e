//! Skia as a peer: a capture that it loads and saves again proves, or the cause is named.

use std::fs;
use std::process::Command;

use crate::support::traces::steps;
use crate::support::{Finish, corpus, entries, project, prove_by_lean};

const CAUSES: [&str; 3] = ["The font \"", "The encoded image", "under a pixel wide"];

#[test]
#[ignore = "needs the corpus"]
fn a_capture_that_skia_saves_again_proves_or_has_its_cause_named() {
    let mut captures = entries(&corpus("chromium"));
    captures.retain(|path| path.extension().is_some_and(|extension| extension == "skp"));
    assert_eq!(captures.len(), 30);
    let home = tempfile::tempdir().unwrap();
    let [by_canvaskit, by_ours] = ["canvaskit", "linked"].map(|name| home.path().join(name));
    for (number, capture) in captures.iter().enumerate() {
        // The Skia that we link reads an older version than Chromium writes.
        let older = muskv::Picture::load(capture).unwrap().to_skp().unwrap();
        let saved = skia_safe::Picture::from_bytes(&older).unwrap().serialize();
        let [theirs, ours] =
            [&by_canvaskit, &by_ours].map(|folder| folder.join(number.to_string()));
        fs::create_dir_all(&theirs).and(fs::create_dir_all(&ours)).unwrap();
        fs::copy(capture, theirs.join("src.skp")).unwrap();
        fs::write(ours.join("src.skp"), older)
            .and(fs::write(ours.join("opt1.skp"), &*saved))
            .unwrap();
    }
    let mut canvaskit = Command::new(project("scripts/with-canvaskit"));
    canvaskit
        .arg("node")
        .arg(project("tests/drawing/resave.cjs"))
        .arg(&by_canvaskit)
        .args(&captures)
        .finish()
        .exits(0);

    for folder in [by_canvaskit, by_ours] {
        let steps = steps(&prove_by_lean(&[&folder, &"--json"]));
        let causes: Vec<&str> =
            steps.iter().filter_map(|step| step["mismatch"]["difference"].as_str()).collect();
        let proved = steps.iter().filter(|step| step["verdict"] == "proved").count();
        println!("{}: {proved} of {} prove", folder.display(), steps.len());
        assert!(
            proved + causes.len() == captures.len() && 2 * proved >= captures.len(),
            "{proved} prove"
        );
        assert!(
            causes.iter().all(|it| CAUSES.iter().any(|cause| it.contains(cause))),
            "{causes:#?}"
        );
    }
}
