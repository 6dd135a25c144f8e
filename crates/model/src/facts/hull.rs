//! Boxes on a surface.

use std::array::from_fn;

use crate::picture::Rect;

/// The edges may be infinite, or out of order where clips leave nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hull {
    pub low: [f64; 2],
    pub high: [f64; 2],
}

impl Hull {
    pub const EVERYWHERE: Self = Self { low: [f64::NEG_INFINITY; 2], high: [f64::INFINITY; 2] };
    pub const NOWHERE: Self = Self { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2] };

    pub fn of(rect: Rect) -> Self {
        let [left, top, right, bottom] = rect.sorted().edges().map(f64::from);
        Self { low: [left, top], high: [right, bottom] }
    }

    pub fn outset(self, by: [f64; 2]) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis] - by[axis]),
            high: [0, 1].map(|axis| self.high[axis] + by[axis]),
        }
    }

    /// One pixel wider to the left and to the right.
    pub fn widened(self) -> Self {
        self.outset([1.0, 0.0])
    }

    /// The same, on each side where the window has a further pixel.
    pub fn widened_in(mut self, window: Self) -> Self {
        self.low[0] -= f64::from(window.low[0] < self.low[0].floor());
        self.high[0] += f64::from(window.high[0] > self.high[0].ceil());
        self
    }

    /// The rows and columns on its edge of which it covers something, but less than `coverage`.
    pub fn faint_sides(self, coverage: f64) -> impl Iterator<Item = Self> {
        let side = move |(axis, start): (usize, f64)| {
            let mut side = self.rounded_out();
            (side.low[axis], side.high[axis]) = (start, start + 1.0);
            (self.meet(side).size()[axis] < coverage).then_some(side)
        };
        let ends = move |axis: usize| {
            let (first, last) = (self.low[axis].floor(), self.high[axis].ceil() - 1.0);
            [(first <= last).then_some((axis, first)), (first < last).then_some((axis, last))]
        };
        [0, 1].into_iter().flat_map(ends).flatten().filter_map(side)
    }

    pub fn size(self) -> [f64; 2] {
        [0, 1].map(|axis| self.high[axis] - self.low[axis])
    }

    /// The box around what the hole leaves of it.
    pub fn less(mut self, hole: Self) -> Self {
        let spans = |it: Self, axis: usize| {
            hole.low[axis] <= it.low[axis] && it.high[axis] <= hole.high[axis]
        };
        for axis in [0, 1] {
            if spans(self, 1 - axis) && hole.low[axis] <= self.low[axis] {
                self.low[axis] = self.low[axis].max(hole.high[axis]);
            } else if spans(self, 1 - axis) && hole.high[axis] >= self.high[axis] {
                self.high[axis] = self.high[axis].min(hole.low[axis]);
            }
        }
        self
    }

    pub fn meet(self, other: Self) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis].max(other.low[axis])),
            high: [0, 1].map(|axis| self.high[axis].min(other.high[axis])),
        }
    }

    pub fn join(self, other: Self) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis].min(other.low[axis])),
            high: [0, 1].map(|axis| self.high[axis].max(other.high[axis])),
        }
    }

    /// The box around it and the point. A comparison is quicker than `min` and `max`.
    pub fn with(self, point: [f64; 2]) -> Self {
        let Self { low, high } = self;
        Self {
            low: from_fn(|axis| if point[axis] < low[axis] { point[axis] } else { low[axis] }),
            high: from_fn(|axis| if point[axis] > high[axis] { point[axis] } else { high[axis] }),
        }
    }

    pub fn is_within(self, outer: Self) -> bool {
        (0..2).all(|axis| outer.low[axis] <= self.low[axis] && self.high[axis] <= outer.high[axis])
    }

    pub fn is_apart(self, other: Self) -> bool {
        (0..2).any(|axis| self.high[axis] <= other.low[axis] || other.high[axis] <= self.low[axis])
    }

    pub fn area(self) -> f64 {
        self.size().iter().map(|side| side.max(0.0)).product()
    }

    pub fn is_empty(self) -> bool {
        (0..2).any(|axis| self.high[axis] <= self.low[axis])
    }

    /// Whether no edge is further than `limit` from the origin.
    pub fn is_below(self, limit: f64) -> bool {
        self.low.iter().chain(&self.high).all(|edge| edge.abs() < limit)
    }

    pub fn rounded_out(self) -> Self {
        Self { low: self.low.map(f64::floor), high: self.high.map(f64::ceil) }
    }

    /// To the nearest pixel, as Skia rounds a hard edge.
    pub fn rounded(self) -> Self {
        let round = |edge: f64| (edge + 0.5).floor();
        Self { low: self.low.map(round), high: self.high.map(round) }
    }

    pub fn rounded_in(self) -> Self {
        Self { low: self.low.map(f64::ceil), high: self.high.map(f64::floor) }
    }

    /// The smallest rectangle of 32-bit floats around it.
    pub fn to_rect(self) -> Rect {
        let down = |edge: f64| {
            if f64::from(edge as f32) > edge { (edge as f32).next_down() } else { edge as f32 }
        };
        Rect::new(down(self.low[0]), down(self.low[1]), -down(-self.high[0]), -down(-self.high[1]))
    }
}
