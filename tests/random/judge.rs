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
    // To start Lean less often, pairs follow each other in one trace. The steps between them are idle.
    const PAIRS_IN_A_TRACE: usize = 10;
    if pairs.is_empty() {
        return Vec::new();
    }
    let folder = tempfile::tempdir().unwrap();
    for (number, batch) in pairs.chunks(PAIRS_IN_A_TRACE).enumerate() {
        let trace = folder.path().join(format!("{number:06}"));
        fs::create_dir(&trace).unwrap();
        for (position, skp) in batch.iter().flat_map(|pair| [&pair.before, &pair.after]).enumerate()
        {
            fs::write(trace.join(format!("pairs.{:02}.skp", position + 1)), skp).unwrap();
        }
    }
    let finished = support::run("prove", &[&folder.path(), &"--json"]);
    assert!(matches!(finished.status, Some(0 | 1)), "{finished:?}");
    let outcomes = traces::outcomes(&finished);
    let of_pairs =
        outcomes.chunks(2 * PAIRS_IN_A_TRACE - 1).flat_map(|trace| trace.iter().step_by(2));
    let verdicts: Vec<bool> = of_pairs
        .map(|outcome| match outcome.as_str() {
            "proved" => true,
            "mismatch" => false,
            other => panic!("Lean gave no answer: {other}"),
        })
        .collect();
    assert_eq!(verdicts.len(), pairs.len());
    verdicts
}
