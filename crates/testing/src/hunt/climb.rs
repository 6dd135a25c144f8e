//! Looks for a case of one property that Skia draws differently.

use std::time::Instant;

use fastrand::Rng;

use super::aim::{Aim, Tape};
use super::case::Case;
use super::properties::Property;

/// How many fresh cases a climb looks at, for the best one to start from.
const STARTS: usize = 24;
/// How many changes it tries in any case, as long as nothing differs.
const APPROACH: usize = 40;

pub struct Climb {
    pub property: Property,
    pub random: Rng,
    /// Which [kind](Aim::way) of case it writes.
    pub ways: usize,
    /// How many more changes it tries.
    pub steps: usize,
    /// Whether it keeps to what the model lists. The largest differences lie outside, where nothing is proved.
    pub is_fenced: bool,
    /// Whether only a difference over an area will do. Nothing less contradicts a loose proof.
    pub needs_area: bool,
    pub deadline: Option<Instant>,
}

/// Whether the difference goes beyond anti-aliasing, and its largest error.
type Height = (bool, u8);

impl Climb {
    /// The case with the largest difference, and how many were drawn.
    pub fn run(mut self) -> (Option<Case>, usize) {
        let (mut best, mut drawn): (Option<(Height, Tape, Case)>, _) = (None, 0);
        let (mut starts, mut approach, mut steps) = (0..STARTS, 0..APPROACH, 0..self.steps);
        while self.deadline.is_none_or(|it| Instant::now() < it) {
            // The best of many starts would always be of the same kind, so the first that differs will do.
            let is_enough = |&((has_area, largest), ..): &(Height, Tape, Case)| {
                has_area || (!self.needs_area && largest > 16)
            };
            let differs = best.as_ref().is_some_and(is_enough);
            let tape = match &best {
                _ if !differs && starts.next().is_some() => Tape::new(),
                Some((_, tape, _)) if !differs && approach.next().is_some() => {
                    self.changed(tape.clone())
                }
                Some((_, tape, _)) if steps.next().is_some() => self.changed(tape.clone()),
                _ => break,
            };
            let aim = Aim::new(tape, self.random.fork(), self.ways);
            let case = Case::new(self.property.case(&aim));
            if case.files[0] == case.files[1] || (self.is_fenced && !case.is_listed()) {
                continue;
            }
            let difference = case.load().difference();
            let height = (difference.has_area(), difference.largest);
            drawn += 1;
            if best.as_ref().is_none_or(|(highest, ..)| height >= *highest) {
                best = Some((height, aim.into_tape(), case));
            }
        }
        (best.map(|(.., case)| case), drawn)
    }

    /// With a few of its choices made anew, or nudged. Many choices have no effect on a case.
    fn changed(&mut self, mut tape: Tape) -> Tape {
        let random = &mut self.random;
        for _ in 0..random.usize(1..=1 + tape.len() / 12) {
            let at = random.usize(..tape.len());
            let nudge = random.i32(..) >> random.u32(2..10);
            tape[at] =
                if random.bool() { random.u32(..) } else { tape[at].saturating_add_signed(nudge) };
        }
        tape
    }
}
