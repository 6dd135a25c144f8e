//! Faults that the random programs found, shrunk.

use crate::optimized;
use crate::support::judge::{Pair, proved};

/// Right rewrites that `prove` did not follow.
const ONCE_UNPROVED: &[&str] = &[
    // A patch was cut between a mask and the cleared surface below it.
    "clear; clip oval 0 0 64 64; layer blend=DstIn; restore; path 0 64 32 0 64 64",
    "clear; clip rect 32 16 64 32; layer; clip path 0 64 32 0 64 64; \
     oval 8 0 24 16 green blend=Multiply; layer blend=DstIn; restore; restore; path 0 64 32 0 64 64",
    // Only the first of two lumas was taken.
    "layer filter=luma; rrect 24 8 48 32 6 white filter=luma",
    // Tight bounds parted a group from its neighbours, on one side only.
    "layer alpha=0.5; rect 32 24 64 48 blend=SrcIn; clip rect 8 8 8 40; path 24 24 40 8 56 24 green",
    "layer alpha=0.5; rect 8 8 8 40 grey; layer; rect 8 32 32 48 blue blend=SrcATop",
    "layer filter=gray; path 24 8 40 8 40 24 24 24 green; layer; oval 24 32 56 64 green; \
     rect 24 24 56 48 blue blend=Modulate",
    // Once bounds became a clip, a mask did not seem to reach the group below it.
    "clear; layer bounds=24,24,40,40; rect 24 0 40 32 grey blend=DstOut; setmatrix 1 0 0 0 1 0; \
     layer blend=DstIn",
    // Bounds parted two draws of a plain inner layer, and the clip outside that layer did not.
    "layer bounds=32,32,56,64 imagefilter=color:luma; layer; path 0 16 32 16 32 48 0 48 white; \
     path 8 24 32 40 32 24 8 40 black",
    // A near miss of that fault, which proves in either order.
    "layer bounds=32,0,64,64 filter=gray; layer; rect 0 16 24 48 green alpha=0.5; rect 8 24 56 40 blue",
];

#[test]
fn what_was_once_unproved_proves_and_draws_the_same() {
    let pairs: Vec<Pair> = ONCE_UNPROVED
        .iter()
        .map(|listing| optimized(&format!("size 64 64; {listing}"), 0))
        .collect();
    for ((listing, pair), is_proved) in ONCE_UNPROVED.iter().zip(&pairs).zip(proved(&pairs)) {
        assert!(pair.before != pair.after && is_proved && !pair.draws_differently(), "{listing}");
    }
}
