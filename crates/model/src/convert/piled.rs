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

/// A listed draw of a kind that may be rounded.
struct Ink {
    /// Of its colours, and the alpha of the layers around it.
    colors: Digest,
    /// The bits of its box, before any clip.
    place: [[u64; 2]; 2],
    shown: Hull,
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
        source.with_nested(|it| {
            all.extend((0..it.picture.commands.len()).filter_map(|at| Ink::at(it, at, symbols)));
            has_nested |= it.survey.is_nested();
        });
        Self { survey: source.survey, all, has_nested }
    }

    /// A draw that the step gains may have been rounded. So may one that it loses, to one that was hidden.
    pub fn may_round_to(&self, after: &Self) -> bool {
        let [lost, gained] = [self.less(after), after.less(self)];
        let sides = [recolored(&lost, &gained), recolored(&gained, &lost)];
        sides.into_iter().flat_map(piled).all(|(hull, levels)| {
            [self, after].iter().all(|side| side.is_within(hull, BUDGET - levels))
        })
    }

    /// The draws that the other picture lacks.
    fn less(&self, other: &Self) -> Vec<&Ink> {
        let mut surplus = HashMap::<_, isize>::default();
        other.all.iter().for_each(|it| *surplus.entry((it.colors, it.place)).or_default() -= 1);
        let is_surplus = |ink: &&Ink| {
            let count = surplus.entry((ink.colors, ink.place)).or_default();
            *count += 1;
            *count > 0
        };
        self.all.iter().filter(is_surplus).collect()
    }

    fn is_within(&self, hull: Hull, levels: f32) -> bool {
        !self.survey.error_exceeds(hull, levels - if self.has_nested { NESTED_SHARE } else { 0.0 })
    }
}

impl Ink {
    fn at(Source { picture, survey, .. }: Source, index: usize, symbols: &Symbols) -> Option<Self> {
        let (hull, state) = (survey.painted(index)?.hull, survey.state(index));
        let paint = picture.paint_or_default(picture.commands[index].paint());
        let is_over = paint.blend == Blend::SrcOver;
        ((is_over && paint.color.alpha > 0.0) || paint.blend == Blend::Src).then(|| Self {
            colors: Namer { picture, symbols }
                .digest("ink", |key| key.ink(paint).floats(&[state.magnifier.alpha])),
            place: [hull.low, hull.high].map(|it| it.map(f64::to_bits)),
            shown: state.spread(hull),
            levels: state.magnifier.joint_gain,
            is_solid: is_over
                && survey.draw_kind(index) == Some(DrawKind::Opaque)
                && state.magnifier.is_idle(),
        })
    }
}

/// Without those that only took another shape, and so meet one of the others in the same colours.
fn recolored<'a>(own: &[&'a Ink], others: &[&Ink]) -> Vec<&'a Ink> {
    let mut places = HashMap::<Digest, Boxes<()>>::default();
    others.iter().for_each(|it| places.entry(it.colors).or_default().add(it.shown, ()));
    let is_new = |ink: &&Ink| {
        places.get_mut(&ink.colors).is_none_or(|it| it.meeting(ink.shown).next().is_none())
    };
    own.iter().copied().filter(is_new).collect()
}

/// The box of each, with the most that rounding it and the earlier ones adds to a pixel there.
fn piled(inks: Vec<&Ink>) -> impl Iterator<Item = (Hull, f32)> {
    const MOST: f32 = BUDGET - SMALL_ERROR;
    let mut added = Boxes::<f32>::default();
    inks.into_iter().map(move |ink| {
        let mut levels = ink.levels;
        for &below in added.meeting(ink.shown) {
            levels = levels.max(if ink.is_solid { below } else { below + ink.levels });
            if levels >= MOST {
                break;
            }
        }
        added.add(ink.shown, levels);
        (ink.shown, levels.min(MOST))
    })
}
