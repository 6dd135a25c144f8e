//! From proved steps to a proved trace.

use std::path::PathBuf;

use muskv_model::Guarantee;

use crate::{Hash, Proved, Snapshot};

/// How many steps of a trace may round colours, each by one part in 255.
pub const MAX_ROUNDINGS: usize = 4;

/// Every step from a first picture to a last one is proved, and no picture is left out.
#[derive(Clone, Debug)]
pub struct Chain {
    ends: [Hash; 2],
}

/// Why some steps are no chain. A step is counted from 1.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Gap {
    #[error("there is no step")]
    NoStep,
    #[error("step {0} has no proof about its own two files")]
    Unproved(usize),
    #[error("step {0} has a weaker guarantee than was asked for")]
    TooWeak(usize),
    #[error("more than {MAX_ROUNDINGS} steps round a colour")]
    Rounding,
    #[error("no step checked {}", .0.display())]
    LeftOut(PathBuf),
}

impl Chain {
    pub fn new(
        snapshots: &[Snapshot],
        steps: &[Proved],
        least: Guarantee,
        found: &[PathBuf],
    ) -> Result<Self, Gap> {
        let [first, .., last] = snapshots else { return Err(Gap::NoStep) };
        for (index, pair) in snapshots.windows(2).enumerate() {
            let hashes = [pair[0].hash(), pair[1].hash()];
            let step = steps.get(index).filter(|step| step.hashes() == hashes);
            if step.ok_or(Gap::Unproved(index + 1))?.guarantee() < least {
                return Err(Gap::TooWeak(index + 1));
            }
        }
        if steps.iter().filter(|step| step.rounds()).count() > MAX_ROUNDINGS {
            return Err(Gap::Rounding);
        }
        Self::leaves_none_out(snapshots, found).map(|()| Self { ends: [first.hash(), last.hash()] })
    }

    /// Each file that was `found` must be a snapshot, a copy of one, or the dump beside one.
    pub fn leaves_none_out(snapshots: &[Snapshot], found: &[PathBuf]) -> Result<(), Gap> {
        let is_copy = |hash| snapshots.iter().any(|snapshot| snapshot.hash() == hash);
        let is_checked = |file: &&PathBuf| {
            snapshots.iter().any(|snapshot| snapshot.stands_for(file))
                || Hash::of_file(file).is_some_and(is_copy)
        };
        found
            .iter()
            .find(|file| !is_checked(file))
            .map_or(Ok(()), |it| Err(Gap::LeftOut(it.clone())))
    }

    /// Whether it starts and ends with these very files.
    pub fn leads(&self, from: Hash, to: Hash) -> bool {
        self.ends == [from, to]
    }
}
