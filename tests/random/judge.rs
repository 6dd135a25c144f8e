//! What Skia and Lean say of pairs of pictures.

use std::fs;

use crate::support::{self, pixels, traces};

/// Two `.skp` files.
#[derive(Clone)]
pub struct Pair {
    pub before: Vec<u8>,
    pub after: Vec<u8>,
}

impl Pair {
    pub fn draws_differently(&self) -> bool {
        self.before != self.after && pixels::draw_differently(&self.before, &self.after)
    }
}

/// Whether Lean proves each pair. Anything but a proof or a rejection, such as a time-out, panics.
pub fn proved(pairs: &[Pair]) -> Vec<bool> {
    if pairs.is_empty() {
        return Vec::new();
    }
    let folder = tempfile::tempdir().unwrap();
    for (number, pair) in pairs.iter().enumerate() {
        let trace = folder.path().join(format!("{number:06}"));
        fs::create_dir(&trace).unwrap();
        fs::write(trace.join("src.skp"), &pair.before).unwrap();
        fs::write(trace.join("opt1.skp"), &pair.after).unwrap();
    }
    let finished = support::run("prove", &[&folder.path(), &"--json"]);
    assert!(matches!(finished.status, Some(0 | 1)), "{finished:?}");
    let verdicts: Vec<bool> = traces::outcomes(&finished)
        .iter()
        .map(|outcome| match outcome.as_str() {
            "proved" => true,
            "mismatch" => false,
            other => panic!("Lean gave no answer: {other}"),
        })
        .collect();
    assert_eq!(verdicts.len(), pairs.len());
    verdicts
}
