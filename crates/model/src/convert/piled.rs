//! The paints to which a step may have rounded others. The budget must have room wherever one is used.
//!
//! A rounded colour adds about a level to the one that its blend adds, and the budget counts only that.

use foldhash::HashMap;

use crate::facts::{BUDGET, Boxes, Hull, NESTED_SHARE, Survey};
use crate::term::TermId;

/// In levels of 255. Under so small an error, at most three faint draws meet, and all of them may be rounded.
const SMALL_ERROR: f32 = 5.0;

/// A draw, or a layer that has an alpha or a filter.
pub struct Ink {
    /// For a layer, a black one with its filters.
    pub paint: TermId,
    pub hull: Hull,
    /// What a rounding of its colours may add to a pixel.
    pub levels: f32,
    /// Whether it hides what the draws below it added.
    pub is_solid: bool,
}

/// Those of one picture, in order.
#[derive(Default)]
pub struct Inks {
    pub all: Vec<Ink>,
    pub has_nested: bool,
}

/// Only a paint that is used more often after the step can stand for one that has gone.
pub fn roundable(sides @ [(before, _), (after, _)]: [(&Inks, &Survey); 2]) -> Vec<TermId> {
    let mut gains = HashMap::<TermId, isize>::default();
    before.all.iter().for_each(|ink| *gains.entry(ink.paint).or_default() -= 1);
    after.all.iter().for_each(|ink| *gains.entry(ink.paint).or_default() += 1);
    if gains.values().all(|&gain| gain >= 0) {
        return Vec::new();
    }
    gains.retain(|_, gain| *gain > 0);
    // Each box has the most that it and the earlier ones add to a pixel in it.
    let mut added = Boxes::default();
    for ink in &after.all {
        if !gains.contains_key(&ink.paint) {
            continue;
        }
        let levels = ink.on_top_of(&mut added);
        let has_room = |(inks, survey): (&Inks, &Survey)| {
            let nested = if inks.has_nested { NESTED_SHARE } else { 0.0 };
            !survey.error_exceeds(ink.hull, BUDGET - nested - levels)
        };
        match sides.into_iter().all(has_room) {
            true => added.add(ink.hull, levels),
            false => _ = gains.remove(&ink.paint),
        }
    }
    let mut paints: Vec<TermId> = gains.into_keys().collect();
    paints.sort_unstable();
    paints
}

impl Ink {
    fn on_top_of(&self, added: &mut Boxes<f32>) -> f32 {
        const MOST: f32 = BUDGET - SMALL_ERROR;
        let mut levels = self.levels;
        for &below in added.meeting(self.hull) {
            levels = levels.max(if self.is_solid { below } else { below + self.levels });
            if levels >= MOST {
                break;
            }
        }
        levels.min(MOST)
    }
}
