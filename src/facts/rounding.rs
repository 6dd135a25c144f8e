//! A budget for the error of rounding to 8 bits, in levels of 255.
//!
//! Each blend rounds, and each draw covers a part of the error below it. So the error stays small
//! under draws that are a quarter opaque or more. Under fainter ones it adds up, and some blends and
//! filters multiply it. What would pass the budget at some pixel is not listed.

use std::collections::BTreeMap;

use super::{ColorFilter, Draw, Hull, Listed, blend, require};
use crate::picture::{Blend, Paint};

const BUDGET: f32 = 10.0;
/// Of the filters around a layer, together.
const MAX_GAIN: f32 = 4.0;
/// What any number of draws leave that are not faint.
const FLOOR: f32 = 2.0;

/// What the layers around a command do to its errors.
#[derive(Clone, Copy, Debug)]
pub struct Magnifier {
    gain: f32,
    /// A draw with less alpha is faint.
    least_alpha: f32,
    /// How many of the layers change colours, and round them anew.
    stages: f32,
}

impl Magnifier {
    pub const NONE: Self = Self { gain: 1.0, least_alpha: 0.25, stages: 0.0 };

    pub fn faded(self, alpha: f32) -> Self {
        Self { least_alpha: self.least_alpha / alpha, ..self }
    }

    /// `filters` are all that the layer applies to a pixel's colour, and `gain` is theirs.
    pub fn in_layer(self, paint: &Paint, filters: ColorFilter, gain: f32) -> Listed<Self> {
        let least_alpha = match (filters.keeps_opaque, paint.blend) {
            (false, _) => f32::INFINITY,
            (_, Blend::SrcOver) => self.least_alpha,
            // Under another blend, a draw that is nearly opaque may hide nothing.
            _ => self.least_alpha.max(1.0),
        };
        let inside = Self {
            gain: self.gain * gain * blend::source_gain(paint.blend),
            least_alpha,
            stages: self.stages + f32::from(paint.color.alpha != 1.0 || filters.parts > 0),
        };
        require(inside.gain <= MAX_GAIN, "a filter that can magnify a rounding error")?;
        require(FLOOR + inside.stages <= BUDGET, "a layer in so many that their roundings add up")?;
        Ok(inside.faded(paint.color.alpha))
    }

    /// Whether the draw may round a pixel and hide little of the error below.
    pub fn is_faint(&self, draw: &Draw, paint: &Paint) -> bool {
        let hides_enough = draw.is_flat && paint.color.alpha >= self.least_alpha;
        match paint.blend {
            Blend::Src | Blend::Clear if self.least_alpha <= Self::NONE.least_alpha => false,
            blend => !(hides_enough && blend::covers(blend)),
        }
    }
}

#[derive(Clone, Copy)]
struct Pile {
    hull: Hull,
    /// The most error anywhere in the hull, and how much of that the latest command added.
    error: f32,
    added: f32,
}

/// The faint draws so far, by the power of four that bounds their height and then by their top.
#[derive(Default)]
pub struct Piles(BTreeMap<u32, BTreeMap<i64, Vec<Pile>>>);

impl Piles {
    /// The pictures that are nested in another share a small budget of their own.
    pub const NESTED_FLOOR: f32 = 6.0;

    /// Adds a faint draw or layer, unless that would pass the budget. `floor` is added to the error below.
    pub fn add(&mut self, hull: Hull, blend: Blend, around: Magnifier, floor: f32) -> Listed {
        const FAR: f64 = 1e9;
        if hull.is_empty() {
            return Ok(());
        }
        let [top, bottom] = [hull.low[1], hull.high[1]].map(|it| it.clamp(-FAR, FAR) as i64);
        let near = self.0.iter().flat_map(|(size, piles)| {
            piles.range(top - 4_i64.pow(*size) - 1..=bottom + 1).flat_map(|(_, piles)| piles)
        });
        // Both bound the error at each pixel, and each is tight where the other is not.
        let (mut largest, mut sum) = (FLOOR, FLOOR);
        for pile in near.filter(|pile| !pile.hull.is_apart(hull)) {
            (largest, sum) = (largest.max(pile.error), sum + pile.added);
        }
        let below = largest.min(sum);
        let error = match blend::backdrop_gain(blend) {
            1.0 => below + around.gain,
            gain => below.max(FLOOR * around.gain) * gain,
        };
        require(
            error + floor <= BUDGET,
            "a faint draw or a blend on so many others that their roundings add up",
        )?;
        let size = (bottom - top + 1).ilog(4) + 1;
        let pile = Pile { hull, error, added: error - below };
        self.0.entry(size).or_default().entry(top).or_default().push(pile);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn accepted(draws: impl Iterator<Item = ([f64; 4], Blend)>) -> usize {
        let mut piles = Piles::default();
        let mut add = |([left, top, right, bottom], blend): ([f64; 4], Blend)| {
            piles.add(Hull { low: [left, top], high: [right, bottom] }, blend, Magnifier::NONE, 0.0)
        };
        draws.map(&mut add).filter(Result::is_ok).count()
    }

    #[test]
    fn eight_faint_draws_may_meet_at_a_pixel() {
        let growing = (1..20).map(|at| [-(3_f64.powi(at)), -(3_f64.powi(at)), 0.5, 0.5]);
        assert_eq!(accepted(growing.map(|it| (it, Blend::SrcOver))), 8);
        assert_eq!(accepted([([0.0, 0.0, 9.0, 9.0], Blend::Overlay); 5].into_iter()), 2);
    }

    #[test]
    fn a_row_of_shadows_under_a_veil_is_no_pile() {
        let row = (0..100).map(f64::from).map(|at| [0.0, 10.0 * at, 9.0, 10.0 * at + 14.0]);
        let all = row.chain([[0.0, 0.0, 2000.0, 2000.0]]);
        assert_eq!(accepted(all.map(|it| (it, Blend::SrcOver))), 101);
    }
}
