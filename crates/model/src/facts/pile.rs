//! Where on the surface the errors of rounding lie, by the boxes of the commands that left them.

use super::Hull;
use super::boxes::Boxes;

/// The error that any number of opaque draws leave.
pub const FLOOR: f32 = 2.0;
/// A draw with less alpha, or less coverage, is faint.
pub const LEAST_ALPHA: f32 = 0.25;

struct Pile {
    /// The most error anywhere in its box, and how much of that the latest command added.
    error: f32,
    added: f32,
}

/// A draw or a layer that is translucent, but not faint.
#[derive(Clone, Copy)]
pub struct Veil {
    /// Once the layers around it have faded it, and divided by their gain.
    pub alpha: f32,
    pub gain: f32,
    /// Whether it may blend a pixel any number of times.
    pub repeats: bool,
}

#[derive(Default)]
pub struct Piles {
    piles: Boxes<Pile>,
    largest: f32,
    veils: Boxes<Veil>,
}

impl Piles {
    /// The most error at any pixel of the box.
    pub fn error_in(&mut self, hull: Hull) -> f32 {
        // Both are upper bounds, and each is tight where the other is not.
        let (mut largest, mut sum) = (FLOOR, FLOOR);
        for pile in self.piles.meeting(hull) {
            (largest, sum) = (largest.max(pile.error), sum + pile.added);
        }
        largest.min(sum)
    }

    /// The most error that the draws which are not faint leave in the box. Each translucent one may add
    /// two levels, and hides its alpha's share of those before.
    pub fn floor_in(&mut self, hull: Hull) -> f32 {
        /// Any more are taken to be as faint as they may be.
        const MANY: usize = 256;
        let (mut count, mut least, mut gain, mut repeats) = (0, 1.0_f32, 1.0_f32, false);
        for veil in self.veils.meeting(hull).take(MANY) {
            (count, least, gain) = (count + 1, least.min(veil.alpha), gain.max(veil.gain));
            repeats |= veil.repeats;
        }
        let blends = if repeats { f32::INFINITY } else { count as f32 };
        let least = if count == MANY { LEAST_ALPHA } else { least };
        (2.0 / least).min(gain * (1.0 + 2.0 * blends)).max(FLOOR)
    }

    /// The larger of those two.
    pub fn most_in(&mut self, hull: Hull) -> f32 {
        self.error_in(hull).max(self.floor_in(hull))
    }

    pub fn add_veil(&mut self, hull: Hull, veil: Veil) {
        self.veils.add(hull, veil);
    }

    /// The most error anywhere.
    pub fn largest(&self) -> f32 {
        self.largest.max(FLOOR)
    }

    pub fn add(&mut self, hull: Hull, error: f32, added: f32) {
        self.largest = self.largest.max(error);
        self.piles.add(hull, Pile { error, added });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// After a faint draw in each box.
    fn largest_error(boxes: impl Iterator<Item = [f64; 4]>) -> f32 {
        let mut piles = Piles::default();
        for [left, top, right, bottom] in boxes {
            let hull = Hull { low: [left, top], high: [right, bottom] };
            let below = piles.error_in(hull);
            piles.add(hull, below + 1.0, 1.0);
        }
        piles.error_in(Hull::EVERYWHERE)
    }

    #[test]
    fn boxes_of_any_size_meet_at_a_pixel() {
        let growing = (1..=19).map(|power| -(3_f64.powi(power))).map(|far| [far, far, 0.5, 0.5]);
        assert_eq!(largest_error(growing), FLOOR + 19.0);
    }

    #[test]
    fn a_row_of_shadows_under_a_veil_is_no_pile() {
        let row = (0..100).map(f64::from).map(|at| [0.0, 10.0 * at, 9.0, 10.0 * at + 14.0]);
        assert_eq!(largest_error(row.chain([[0.0, 0.0, 2000.0, 2000.0]])), FLOOR + 3.0);
    }
}
