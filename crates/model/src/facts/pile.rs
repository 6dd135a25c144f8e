//! Where on the surface the errors of rounding lie, by the boxes of the commands that left them.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::Hull;

/// The error that any number of draws leave, if none is faint.
pub const FLOOR: f32 = 2.0;

#[derive(Clone, Copy)]
struct Pile {
    hull: Hull,
    /// The most error anywhere in the hull, and how much of that the latest command added.
    error: f32,
    added: f32,
}

#[derive(Default)]
pub struct Piles {
    /// By the power of four that bounds their height, and then by their top row.
    piles: BTreeMap<u32, BTreeMap<i64, Vec<Pile>>>,
    repeats: HashMap<[i32; 4], u32>,
}

fn rows(hull: Hull) -> [i64; 2] {
    [hull.low[1], hull.high[1]].map(|row| row.clamp(-1e9, 1e9) as i64)
}

impl Piles {
    /// The most error at any pixel of the box.
    pub fn error_in(&self, hull: Hull) -> f32 {
        let [top, bottom] = rows(hull);
        let near = self.piles.iter().flat_map(|(size, piles)| {
            piles.range(top - 4_i64.pow(*size) - 1..=bottom + 1).flat_map(|(_, piles)| piles)
        });
        // Both are upper bounds, and each is tight where the other is not.
        let (mut largest, mut sum) = (FLOOR, FLOOR);
        for pile in near.filter(|pile| !pile.hull.is_apart(hull)) {
            (largest, sum) = (largest.max(pile.error), sum + pile.added);
        }
        largest.min(sum)
    }

    pub fn add(&mut self, hull: Hull, error: f32, added: f32) {
        let [top, bottom] = rows(hull);
        let size = (bottom - top + 1).ilog(4) + 1;
        self.piles.entry(size).or_default().entry(top).or_default().push(Pile {
            hull,
            error,
            added,
        });
    }

    /// Notes a shape with this box, and counts the earlier ones that have it, to the nearest pixel.
    pub fn count_earlier(&mut self, hull: Hull) -> u32 {
        let Hull { low, high } = hull.rounded();
        let count =
            self.repeats.entry([low[0], low[1], high[0], high[1]].map(|it| it as i32)).or_default();
        *count += 1;
        *count - 1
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
            piles.add(hull, piles.error_in(hull) + 1.0, 1.0);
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
