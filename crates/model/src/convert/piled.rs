//! Whether the budget for rounding has room for a step to round colours.
//!
//! A rounded colour adds about a level to the one that its blend adds, and the budget counts only that.

use foldhash::HashMap;

use super::Source;
use super::symbol::{Namer, Symbols};
use crate::facts::{BUDGET, Boxes, DrawKind, Hull, NESTED_SHARE, Survey};
use crate::picture::{Blend, Digest};

/// In levels of 255. Under so small an error, at most three faint draws meet, and all of them may be rounded.
const SMALL_ERROR: f32 = 5.0;

/// A listed draw.
struct Ink {
    /// Of its place, its colours and the alpha of the layers around it.
    name: Digest,
    hull: Hull,
    /// What a rounding of its colours may add to a pixel.
    levels: f32,
    /// Whether it hides what the draws below it added.
    is_solid: bool,
}

pub struct Inks<'a> {
    survey: &'a Survey,
    all: Vec<Ink>,
    has_nested: bool,
}

impl<'a> Inks<'a> {
    pub fn of(source: Source<'a>, symbols: &Symbols) -> Self {
        let (mut all, mut has_nested) = (Vec::new(), false);
        source.with_nested(|Source { picture, survey, .. }| {
            let ink = |index: usize| {
                let (painted, state) = (survey.painted(index)?, survey.state(index));
                let (hull, magnifier) = (state.spread(painted.hull), state.magnifier);
                let paint = picture.paint_or_default(picture.commands[index].paint());
                let name = Namer { picture, symbols }.digest("ink", |key| {
                    key.doubles(&hull.low).doubles(&hull.high).ink(paint);
                    key.floats(&[magnifier.least_alpha])
                });
                let is_solid = survey.draw_kind(index) == Some(DrawKind::Opaque)
                    && paint.blend == Blend::SrcOver
                    && magnifier.is_idle();
                Some(Ink { name, hull, levels: magnifier.joint_gain, is_solid })
            };
            all.extend((0..picture.commands.len()).filter_map(ink));
            has_nested |= survey.is_nested();
        });
        Self { survey: source.survey, all, has_nested }
    }

    /// Any draw that the step gains may have been rounded.
    pub fn may_round_to(&self, after: &Self) -> bool {
        let mut kept = HashMap::<Digest, isize>::default();
        self.all.iter().for_each(|it| *kept.entry(it.name).or_default() += 1);
        let is_gained = |ink: &&Ink| {
            let left = kept.entry(ink.name).or_default();
            *left -= 1;
            *left < 0
        };
        // Each box has the most that it and the earlier ones add to a pixel in it.
        let mut added = Boxes::<f32>::default();
        after.all.iter().filter(is_gained).all(|ink| {
            let (mut levels, most) = (ink.levels, BUDGET - SMALL_ERROR);
            for &below in added.meeting(ink.hull) {
                levels = levels.max(if ink.is_solid { below } else { below + ink.levels });
                if levels >= most {
                    break;
                }
            }
            added.add(ink.hull, levels);
            [self, after].iter().all(|side| side.is_within(ink.hull, BUDGET - levels.min(most)))
        })
    }

    fn is_within(&self, hull: Hull, levels: f32) -> bool {
        !self.survey.error_exceeds(hull, levels - if self.has_nested { NESTED_SHARE } else { 0.0 })
    }
}
