//! Faults that the random programs found, shrunk.

use crate::judge::{Pair, proved};
use crate::optimized;
use crate::program::Program;

/// Right rewrites that `prove` did not follow.
const ONCE_UNPROVED: &[&str] = &[
    // A patch was cut between a mask and the cleared surface below it.
    "clear; clip oval 0 0 64 64; layer blend=DstIn; restore; path 0 64 32 0 64 64",
    "clear; clip rect 32 16 64 32; layer; clip path 0 64 32 0 64 64; \
     oval 8 0 24 16 green blend=Multiply; layer blend=DstIn; restore; restore; path 0 64 32 0 64 64",
];

#[test]
fn what_was_once_unproved_proves_and_draws_the_same() {
    let pairs: Vec<Pair> =
        ONCE_UNPROVED.iter().map(|listing| optimized(&Program::parse(listing), 0)).collect();
    for ((listing, pair), is_proved) in ONCE_UNPROVED.iter().zip(&pairs).zip(proved(&pairs)) {
        assert!(pair.before != pair.after && is_proved && !pair.draws_differently(), "{listing}");
    }
}
