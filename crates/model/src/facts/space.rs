//! The matrix in force, and the range in which Skia's arithmetic follows the model.
//!
//! Lean checks the range for itself (`Spec/Range.lean`). The limits here are a little tighter, so
//! that what is near one is left unlisted, and does not spoil a proof.

use super::{Hull, Screens};
use crate::picture::{Matrix, Rect, Spelling, fraction_digits};

const SCALES: std::ops::Range<f64> = 0.001..1000.0;
const MAX_SHIFT: f64 = 65_000.0;
/// The square of the largest entry over the determinant, for a matrix that turns or skews.
const MAX_DISTORTION: f64 = 60.0;
const MAX_ROUNDED_PRODUCTS: u32 = 64;
const MAX_DRIFT: f32 = 1.0 / 32.0;
/// The checker's numbers have 192 binary digits after the point, and coordinates need the rest.
const MAX_DIGITS: u32 = 150;
const MAX_COORDINATE: f64 = 130_000.0;
const MAX_RECT_COORDINATE: f64 = 67e6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Space {
    /// As in [`Matrix::affine`].
    entries: [f64; 6],
    /// The entries that scale, turn and skew, as Skia's floats hold them at a scale of 1.
    floats: [f32; 4],
    /// The same for its translation, on a surface that starts at the origin.
    float_shift: [f32; 2],
    /// How many products Skia's floats may have rounded.
    rounded: u32,
    drift: f32,
    digits: u32,
    pub screens: Screens,
}

impl Space {
    pub fn start(screens: Screens) -> Self {
        let (entries, floats) = ([1.0, 0.0, 0.0, 0.0, 1.0, 0.0], [1.0, 0.0, 0.0, 1.0]);
        Self { entries, floats, float_shift: [0.0; 2], rounded: 0, drift: 0.0, digits: 0, screens }
    }

    /// `None` if the result is out of range.
    pub fn after(self, matrix: &Matrix, spelling: Spelling) -> Option<Self> {
        let outer = if spelling.replaces() { Self::start(self.screens) } else { self };
        if *matrix == Matrix::IDENTITY {
            return Some(outer);
        }
        let given = matrix.as_affine().filter(|entries| entries.iter().all(|it| it.abs() < 1e9))?;
        let ([sx, kx, tx, ky, sy, ty], [a, b, c, d, e, f]) = (outer.entries, given.map(f64::from));
        let entries = [
            sx * a + kx * d,
            sx * b + kx * e,
            sx * c + kx * f + tx,
            ky * a + sy * d,
            ky * b + sy * e,
            ky * c + sy * f + ty,
        ];
        let floats = [(0, 0), (0, 1), (2, 0), (2, 1)].map(|(row, column)| {
            outer.floats[row] * given[column] + outer.floats[row + 1] * given[3 + column]
        });
        let float_shift = [0, 1].map(|axis| {
            let [across, down] = [0, 1].map(|column| outer.floats[2 * axis + column]);
            across * given[2] + (down * given[5] + outer.float_shift[axis])
        });
        // An entry that cancels must do so in floats too, or Skia would not find the matrix upright.
        let terms = [(0, sx * a), (1, sx * b), (3, ky * a), (4, ky * b)];
        let leaves_a_trace = |((at, term), float): ((usize, f64), f32)| {
            entries[at].abs() <= 1e-9 * term.abs() && float != 0.0
        };
        if terms.into_iter().zip(floats).any(leaves_a_trace) {
            return None;
        }
        // An entry that is next to nothing, like a cosine of 90°, shows in no comparison.
        let digits = [0, 1, 3, 4].map(|at| fraction_digits(given[at]).min(34)).into_iter().max();
        let mut space = Self {
            entries,
            floats,
            float_shift,
            digits: outer.digits + digits.unwrap_or(0),
            ..outer
        };
        let is_on_grid = space.is_scale() && entries.iter().all(|it| (it * 128.0).fract() == 0.0);
        space.rounded += u32::from(outer.rounded > 0 || !is_on_grid);
        if !space.is_exact() && [c, f] != [0.0; 2] {
            let terms = [[sx * c, kx * f, tx, entries[2]], [ky * c, sy * f, ty, entries[5]]];
            let [across, down] = terms.map(|it| it.iter().map(|term| term.abs()).sum::<f64>());
            space.drift += across.max(down) as f32 * f32::EPSILON / 2.0;
            space.drift += (outer.linear_error() * (c.abs() + f.abs())) as f32;
        }
        space.is_in_range().then_some(space)
    }

    fn is_in_range(&self) -> bool {
        let [sx, _, tx, _, sy, ty] = self.entries;
        let is_sound = match self.is_scale() {
            true => SCALES.contains(&sx.abs()) && SCALES.contains(&sy.abs()),
            false => {
                SCALES.contains(&self.largest())
                    && self.largest().powi(2) < MAX_DISTORTION * self.area_scale()
            }
        };
        is_sound
            && tx.abs().max(ty.abs()) < MAX_SHIFT
            && self.rounded <= MAX_ROUNDED_PRODUCTS
            && self.drift <= MAX_DRIFT
            && self.digits <= MAX_DIGITS
    }

    /// Whether Skia's floats hold the matrix with no rounding.
    pub fn is_exact(&self) -> bool {
        self.rounded == 0
    }

    /// In pixels: how far it moves the origin along an axis.
    pub(super) fn shift(&self) -> f64 {
        self.entries[2].abs().max(self.entries[5].abs())
    }

    /// In pixels: how far the rounding of Skia's floats may have moved the origin.
    pub(super) fn drift(&self) -> f64 {
        self.drift.into()
    }

    /// Whether floats hold it and its inverse with no rounding, and it neither turns nor flips.
    pub(super) fn has_exact_inverse(&self) -> bool {
        let is_power_of_two = |scale: f64| (-2..=2).any(|power| scale == 2_f64.powi(power));
        self.is_exact()
            && self.upright_scales().is_some_and(|it| it.into_iter().all(is_power_of_two))
    }

    /// In pixels: how far its product with its inverse may move a point, on a layer that starts nearby.
    pub(super) fn round_trip_error(&self) -> f64 {
        const NEARBY: f64 = 2048.0;
        let shift = self.shift() + NEARBY;
        if self.has_exact_inverse() { 0.0 } else { 8.0 * f64::from(f32::EPSILON) * shift }
    }

    /// As in [`Matrix::affine`].
    pub fn entries(&self) -> [f32; 6] {
        self.entries.map(|it| it as f32)
    }

    /// The entries that scale, turn and skew, row by row.
    pub fn linear_part(&self) -> [f64; 4] {
        [0, 1, 3, 4].map(|at| self.entries[at])
    }

    /// The same as Skia has them, after it has rounded each product.
    pub fn rounded_linear_part(&self) -> [f32; 4] {
        self.floats
    }

    /// In pixels: how far Skia's floats are off in its translation.
    pub fn shift_error(&self) -> [f32; 2] {
        [0, 1].map(|axis| (f64::from(self.float_shift[axis]) - self.entries[2 + 3 * axis]) as f32)
    }

    /// The most that Skia's floats are off in one of those entries.
    fn linear_error(&self) -> f64 {
        let pairs = self.linear_part().into_iter().zip(self.floats);
        pairs.map(|(exact, float)| (exact - f64::from(float)).abs()).fold(0.0, f64::max)
    }

    /// The same for glyphs, for which Skia rounds them to 1024ths (`sk_relax`).
    pub(super) fn glyph_rounding(&self) -> f64 {
        let error = |entry: f64| {
            let part = (entry.abs() * 1024.0) % 1.0;
            part.min(1.0 - part) / 1024.0
        };
        self.linear_part().map(error).into_iter().fold(0.0, f64::max)
    }

    /// Its scale, if that is the same in every direction.
    pub fn even_scale(&self) -> Option<f64> {
        let ([sx, kx, ky, sy], scale) = (self.linear_part(), self.area_scale().sqrt());
        let distortion = (sx - sy).hypot(kx + ky).min((sx + sy).hypot(kx - ky));
        (distortion <= 1e-6 * scale).then_some(scale)
    }

    pub fn largest(&self) -> f64 {
        self.linear_part().map(f64::abs).into_iter().fold(0.0, f64::max)
    }

    /// The most that it stretches any line, or a little more, on the screen with the smallest pixels.
    pub fn stretch(&self) -> f64 {
        self.largest() * self.screens.most * if self.is_scale() { 1.0 } else { 2.0 }
    }

    /// The least that it stretches any line, or a little less, on the screen with the largest pixels.
    pub fn least_stretch(&self) -> f64 {
        self.area_scale() / self.stretch() * self.screens.least
    }

    /// What it multiplies an area by.
    pub fn area_scale(&self) -> f64 {
        let [sx, kx, _, ky, sy, _] = self.entries;
        (sx * sy - kx * ky).abs()
    }

    /// Whether playback may scale it further.
    pub fn is_scaled(&self) -> bool {
        self.screens != Screens::UNSCALED
    }

    pub(super) fn is_scale(&self) -> bool {
        self.entries[1] == 0.0 && self.entries[3] == 0.0
    }

    /// The two scales, if it only translates, and scales by positive factors.
    pub fn upright_scales(&self) -> Option<[f64; 2]> {
        let [sx, _, _, _, sy, _] = self.entries;
        (self.is_scale() && sx > 0.0 && sy > 0.0).then_some([sx, sy])
    }

    /// Whether Skia may find it so. Skews can cancel in its floats, and leave a trace in doubles.
    pub fn may_be_upright(&self) -> bool {
        let [sx, kx, ky, sy] = self.linear_part();
        sx.min(sy) > 0.0 && kx.abs().max(ky.abs()) <= 1e-4 * self.largest()
    }

    pub fn keeps_rects(&self) -> bool {
        self.is_scale() || (self.entries[0] == 0.0 && self.entries[4] == 0.0)
    }

    /// Whether it may make an acute corner of a rectangle's.
    pub(super) fn skews(&self) -> bool {
        let [sx, kx, ky, sy] = self.linear_part();
        !self.keeps_rects() && (sx * kx + ky * sy).abs() > 1e-4 * self.area_scale()
    }

    /// Where a point lies on the surface.
    pub fn place(&self, point: [f64; 2]) -> [f64; 2] {
        self.map(Hull { low: point, high: point }).low
    }

    /// The box on the surface around a finite one.
    pub fn map(&self, hull: Hull) -> Hull {
        map(self.entries, hull)
    }

    /// The same for a rectangle, whose edges may be in any order.
    pub fn map_rect(&self, Rect { left, top, right, bottom }: Rect) -> Hull {
        self.map(Hull { low: [left.into(), top.into()], high: [right.into(), bottom.into()] })
    }

    /// The box in local coordinates around a finite one on the surface.
    pub fn unmap(&self, hull: Hull) -> Hull {
        unmap(self.entries, hull)
    }

    /// `is_rect` says that the box is itself the shape.
    pub fn holds_in_range(&self, bounds: Rect, is_rect: bool) -> bool {
        let is_box = is_rect && self.keeps_rects();
        let limit = if is_box { MAX_RECT_COORDINATE } else { MAX_COORDINATE };
        let edges = bounds.edges().map(|edge| f64::from(edge).abs());
        let is_in_place = |edge: &f64| {
            edge * self.linear_error() <= MAX_DRIFT.into()
                || (is_box && edge * self.least_stretch() > MAX_COORDINATE + MAX_SHIFT)
        };
        edges.iter().all(|&edge| edge < 1e11)
            && self.map_rect(bounds).is_below(limit)
            && (self.is_exact() || edges.iter().all(is_in_place))
    }
}

pub(super) fn unmap([sx, kx, tx, ky, sy, ty]: [f64; 6], hull: Hull) -> Hull {
    let adjugate = [sy, -kx, kx * ty - sy * tx, -ky, sx, ky * tx - sx * ty];
    map(adjugate.map(|entry| entry / (sx * sy - kx * ky)), hull)
}

fn map([sx, kx, tx, ky, sy, ty]: [f64; 6], Hull { low, high }: Hull) -> Hull {
    // A comparison is quicker than `min` and `max`, which also look for NaN.
    let sorted = |a: f64, b: f64| [if a < b { a } else { b }, if a > b { a } else { b }];
    let edges = |of_x: f64, of_y: f64, shift: f64| {
        let (x, y) = (sorted(of_x * low[0], of_x * high[0]), sorted(of_y * low[1], of_y * high[1]));
        [x[0] + y[0] + shift, x[1] + y[1] + shift]
    };
    let ([left, right], [top, bottom]) = (edges(sx, kx, tx), edges(ky, sy, ty));
    Hull { low: [left, top], high: [right, bottom] }
}
