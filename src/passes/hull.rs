//! Boxes that hold what is drawn, computed so that exact arithmetic agrees with every "yes".

use crate::picture::{Rect, fraction_digits};

/// The edges may be infinite, or out of order where clips leave nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hull {
    low: [f64; 2],
    high: [f64; 2],
}

impl Hull {
    pub const EVERYWHERE: Self = Self { low: [f64::NEG_INFINITY; 2], high: [f64::INFINITY; 2] };
    pub const NOWHERE: Self = Self { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2] };

    pub fn of(rect: Rect) -> Self {
        let [left, top, right, bottom] = rect.sorted().edges().map(f64::from);
        if rect.is_in_range() {
            Self { low: [left, top], high: [right, bottom] }
        } else {
            Self::EVERYWHERE
        }
    }

    pub fn around(rect: Option<Rect>) -> Self {
        rect.map_or(Self::EVERYWHERE, Self::of)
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

    pub fn is_within(self, outer: Self) -> bool {
        (0..2).all(|axis| outer.low[axis] <= self.low[axis] && self.high[axis] <= outer.high[axis])
    }

    pub fn is_apart(self, other: Self) -> bool {
        (0..2).any(|axis| self.high[axis] <= other.low[axis] || other.high[axis] <= self.low[axis])
    }

    pub fn area(self) -> f64 {
        (0..2).map(|axis| (self.high[axis] - self.low[axis]).max(0.0)).product()
    }

    /// The smallest rectangle of whole numbers around it, if there is one.
    pub fn rounded_out(self) -> Option<Rect> {
        let ([left, top], [right, bottom]) = (self.low.map(f64::floor), self.high.map(f64::ceil));
        let rect = Rect::new(left as f32, top as f32, right as f32, bottom as f32);
        (rect.is_in_range() && !rect.is_empty() && self.is_within(Self::of(rect))).then_some(rect)
    }
}

/// How many binary digits the matrices in force take when multiplied out.
#[derive(Clone, Copy, Debug, Default)]
pub struct Digits(u32);

impl Digits {
    pub fn after(self, [sx, kx, _, ky, sy, _]: [f32; 6]) -> Self {
        let digits = |entry: f32| fraction_digits(entry) + (entry.abs() as u32).max(1).ilog2();
        Self(self.0.saturating_add(digits(sx).max(digits(kx)).max(digits(ky)).max(digits(sy))))
    }

    /// The checker's numbers have 192 digits after the point, and coordinates need the rest.
    pub fn fit(self) -> bool {
        self.0 <= 110
    }
}

pub fn is_upright([sx, kx, _, ky, sy, _]: [f32; 6]) -> bool {
    kx == 0.0 && ky == 0.0 && sx > 0.0 && sy > 0.0
}

/// A map that translates, and scales by positive factors.
#[derive(Clone, Copy, Debug)]
pub struct ScaleTranslate {
    scale: [f64; 2],
    shift: [f64; 2],
    /// A bound on the rounding in `shift`. Zero only while nothing at all was rounded.
    slack: f64,
    digits: Digits,
}

impl ScaleTranslate {
    /// The identity, under matrices that have used up `digits`.
    pub fn under(digits: Digits) -> Option<Self> {
        digits.fit().then_some(Self { scale: [1.0; 2], shift: [0.0; 2], slack: 0.0, digits })
    }

    pub fn is_identity(&self) -> bool {
        self.scale == [1.0; 2] && self.shift == [0.0; 2] && self.slack == 0.0
    }

    pub fn concat(mut self, entries: [f32; 6]) -> Option<Self> {
        self.digits = self.digits.after(entries);
        let [sx, _, tx, _, sy, ty] = entries.map(f64::from);
        let mut slack = self.slack;
        for (axis, (scale, shift)) in [(sx, tx), (sy, ty)].into_iter().enumerate() {
            let (shift, error) = self.image(axis, shift);
            let (scale, is_exact) = product(self.scale[axis], scale);
            slack = slack.max(error).max(if is_exact { 0.0 } else { f64::MIN_POSITIVE });
            (self.scale[axis], self.shift[axis]) = (scale, shift);
        }
        (is_upright(entries) && self.digits.fit()).then_some(Self { slack, ..self })
    }

    pub fn map(&self, hull: Hull) -> Hull {
        if self.is_identity() {
            return hull;
        }
        let edge = |axis, value, outwards: f64| {
            let (image, error) = self.image(axis, value);
            image + outwards * error
        };
        Hull {
            low: [0, 1].map(|axis| edge(axis, hull.low[axis], -1.0)),
            high: [0, 1].map(|axis| edge(axis, hull.high[axis], 1.0)),
        }
    }

    /// Where a coordinate goes, and a bound on the error in that.
    fn image(&self, axis: usize, value: f64) -> (f64, f64) {
        /// Far more than the rounding of all the products that `Digits` allows.
        const RELATIVE_ERROR: f64 = 1e-12;
        let ((scaled, is_exact), shift) = (product(self.scale[axis], value), self.shift[axis]);
        let sum = scaled + shift;
        let is_exact = is_exact && sum - scaled == shift && sum - shift == scaled;
        if !value.is_finite() || (is_exact && self.slack == 0.0) {
            return (sum, 0.0);
        }
        (sum, self.slack + (scaled.abs() + shift.abs()) * RELATIVE_ERROR)
    }
}

/// The product, and whether it is surely exact.
fn product(a: f64, b: f64) -> (f64, bool) {
    let significant = |value: f64| 53 - (value.to_bits() | 1 << 52).trailing_zeros();
    (a * b, a == 1.0 || significant(a) + significant(b) <= 53)
}
