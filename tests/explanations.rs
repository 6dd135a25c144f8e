//! An explanation names the matrix or the clip that is at fault, on the allow-list and off it.

mod support;

use support::prove_by_lean;
use support::traces::{steps, trace};

/// Before, after, and the sentence that tells them apart.
const CASES: [[&str; 3]; 6] = [
    [
        "oval 0 0 40 40; rect 8 8 60 60 red alpha=0.5",
        "oval 0 0 40 40 blend=Multiply; rect 8 8 60 60 red alpha=0.5",
        "expected the default paint, found `Multiply`",
    ],
    [
        "translate 8 8; save; scale 2 2; restore; translate 0 0; oval 0 0 40 40",
        "oval 0 0 40 40",
        "The matrix differs between command 5 (DrawOval) before and command 0 (DrawOval) after; \
         see command 0 (Concat) before",
    ],
    [
        "clip rect 0 0 20 20; layer alpha=0.5; oval 0 0 40 40; rect 8 8 60 60 red; restore",
        "layer alpha=0.5; oval 0 0 40 40; rect 8 8 60 60 red; restore",
        "command 0 (ClipRect) cuts it only before",
    ],
    [
        "layer bounds=0,0,20,20 alpha=0.5; oval 0 0 40 40; rect 8 8 60 60 red; restore",
        "layer alpha=0.5; oval 0 0 40 40; rect 8 8 60 60 red; restore",
        "command 0 (SaveLayer) cuts it only before",
    ],
    [
        "scale 2000 1; oval 0 0 0.01 40",
        "scale 3000 1; oval 0 0 0.01 40",
        "The matrix or clip differs between command 0 (Concat) before and command 0 (Concat) after",
    ],
    [
        "layer backdrop=blur:3; translate 8 8; oval 0 0 40 40 red; restore",
        "layer backdrop=blur:3; translate 8 8; oval 0 0 40 40 blue; restore",
        "The paint differs between command 2 (DrawOval) before and command 2 (DrawOval) after",
    ],
];

#[test]
fn the_command_at_fault_is_named() {
    let home = tempfile::tempdir().unwrap();
    for (number, [before, after, _]) in CASES.into_iter().enumerate() {
        trace(home.path().join(number.to_string()), &[before, after]);
    }
    let steps = steps(&prove_by_lean(&[&home.path(), &"--json"]).exits(1));
    assert_eq!(steps.len(), CASES.len());
    for (step, [.., sentence]) in steps.iter().zip(CASES) {
        let difference = step["mismatch"]["difference"].as_str().unwrap();
        assert!(difference.contains(sentence), "{difference}");
    }
}
