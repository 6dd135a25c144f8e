//! One picture of a pair, optimized, with a way back to the commands that the user gave.

use super::mark::{Clip, Mark, Marks};
use crate::passes::{self, Pass, Schedule, Selection, Stay};
use crate::picture::Picture;
use crate::{Guarantee, listing};

pub struct Side<'a> {
    pub name: &'static str,
    pub given: &'a Picture,
    pub optimized: Picture,
    pub marks: Marks,
    pub stays: Vec<Stay>,
    origins: Vec<usize>,
    /// The index of each given SaveLayer that a pass rewrote.
    rewrites: Vec<(usize, Pass)>,
}

impl<'a> Side<'a> {
    /// Of the given commands, only those with the indices `kept` count.
    pub fn new(
        given: &'a Picture,
        kept: Vec<usize>,
        name: &'static str,
        guarantee: Guarantee,
    ) -> Self {
        let passes: Vec<_> = Pass::ALL
            .iter()
            .copied()
            .filter(|it| {
                !matches!(
                    it,
                    Pass::TightBounds | Pass::HiddenDraw | Pass::HiddenClip | Pass::CornerRows
                )
            })
            .collect();
        let chosen =
            Selection { caution: passes::Caution::None, ..Selection::new(&passes, guarantee) };
        let commands = kept.iter().map(|&index| given.commands[index]).collect();
        let mut optimized = Picture { commands, ..given.clone() };
        let mut schedule = Schedule::tracking(&chosen, &optimized);
        let (mut origins, mut rewrites) = (kept.clone(), Vec::new());
        while let Some(step) = schedule.next_step(&mut optimized) {
            rewrites.extend(step.rewrites.iter().map(|&index| (origins[index], step.pass)));
            origins = schedule.origins().iter().map(|&index| kept[index]).collect();
        }
        let (marks, stays) =
            (Marks::new(&optimized), passes::remaining_layers(&optimized, &chosen));
        Self { name, given, optimized, marks, stays, origins, rewrites }
    }

    /// The latest first.
    pub fn clips_on(&self, mark: &Mark) -> impl Iterator<Item = &Clip> {
        self.marks.clips_on(&self.optimized, mark)
    }

    /// The given command that an optimized one comes from.
    pub fn origin(&self, index: usize) -> usize {
        self.origins[index]
    }

    /// As in "command 3 (ClipRect)".
    pub fn mention(&self, index: usize) -> String {
        let text = listing::describe(self.given, self.origin(index));
        format!("command {} ({})", self.origin(index), text.split(' ').next().unwrap_or_default())
    }

    /// The innermost rewritten layer that is, or holds, the given command.
    pub fn rewrite_around(&self, given: usize) -> Option<(usize, Pass)> {
        let mut earlier: Vec<_> =
            self.rewrites.iter().filter(|(start, _)| *start <= given).collect();
        earlier.sort_by_key(|(start, _)| std::cmp::Reverse(*start));
        earlier.into_iter().find(|(start, _)| given <= self.given.end_of_block(start + 1)).copied()
    }

    /// The one around the given command, and then the others by distance.
    pub fn rewrites_near(&self, given: usize) -> Vec<(usize, Pass)> {
        let mut others = self.rewrites.clone();
        others.sort_by_key(|(start, _)| start.abs_diff(given));
        self.rewrite_around(given).into_iter().chain(others).collect()
    }
}
