//! Pairs up the draws of two snapshots, which is what keeps their commands in step.

use std::ops::Range;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag};

use super::outline::{Draw, Item};

/// From the strictest on: each pairs up what those before it have left.
const LIKENESSES: [fn(&Draw) -> Draw; 3] = [
    |draw| *draw,
    |draw| Draw { paint: draw.shape.unwrap_or(draw.paint), ..*draw },
    |draw| Draw { shape: None, matrix: [0; 6], ..*draw },
];

/// For each side and each position in its draws, how many before it have a partner.
pub struct Matching([Vec<usize>; 2]);

impl Matching {
    pub fn new(draws: [&[Draw]; 2]) -> Self {
        // Past this, a coarser answer will do.
        let deadline = Instant::now() + Duration::from_secs(5);
        let mut has_partner = draws.map(|side| vec![false; side.len()]);
        let [before, after] = &mut has_partner;
        pair(draws, [before, after], &LIKENESSES, deadline);
        Self(has_partner.map(|side| {
            let totals = side.into_iter().scan(0, |total, has_partner| {
                *total += usize::from(has_partner);
                Some(*total)
            });
            [0].into_iter().chain(totals).collect()
        }))
    }

    /// How many of the item's draws have a partner.
    pub fn paired(&self, side: usize, item: &Item) -> usize {
        let Range { start, end } = item.draws;
        self.0[side][end] - self.0[side][start]
    }

    pub fn has_lone_draw(&self, side: usize, item: &Item) -> bool {
        self.paired(side, item) < item.draws.len()
    }
}

fn pair(
    [before, after]: [&[Draw]; 2],
    [left, right]: [&mut [bool]; 2],
    likenesses: &[fn(&Draw) -> Draw],
    deadline: Instant,
) {
    let is_in_place = |(a, b): (&Draw, &Draw)| (a.shape, a.matrix) == (b.shape, b.matrix);
    if before.len() == after.len()
        && (likenesses.is_empty() || before.iter().zip(after).all(is_in_place))
    {
        left.fill(true);
        right.fill(true);
    } else if let Some((likeness, others)) = likenesses.split_first() {
        let [old, new] = [before, after].map(|side| side.iter().map(likeness).collect::<Vec<_>>());
        let ops =
            similar::capture_diff_slices_deadline(Algorithm::Patience, &old, &new, Some(deadline));
        for (tag, old, new) in ops.iter().map(|op| op.as_tag_tuple()) {
            if matches!(tag, DiffTag::Equal | DiffTag::Replace) {
                let draws = [&before[old.clone()], &after[new.clone()]];
                let others = if tag == DiffTag::Equal { &[] } else { others };
                pair(draws, [&mut left[old], &mut right[new]], others, deadline);
            }
        }
    }
}
