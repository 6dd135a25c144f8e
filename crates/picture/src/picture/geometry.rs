//! Points, rectangles and matrices, in Skia's own precision.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub left: f32,
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
}

impl Rect {
    pub const fn new(left: f32, top: f32, right: f32, bottom: f32) -> Self {
        Self { left, top, right, bottom }
    }

    /// The box around the points, if there are any and they are finite.
    pub fn around(mut points: impl Iterator<Item = Point>) -> Option<Self> {
        let first = points.next()?;
        // Zero times a number is zero only if that is finite. Comparisons are quicker than `min` and `max`.
        let (mut all, mut zero) = (Self::new(first.x, first.y, first.x, first.y), 0.0);
        for Point { x, y } in std::iter::once(first).chain(points) {
            zero += 0.0 * x + 0.0 * y;
            all.left = if x < all.left { x } else { all.left };
            all.top = if y < all.top { y } else { all.top };
            all.right = if x > all.right { x } else { all.right };
            all.bottom = if y > all.bottom { y } else { all.bottom };
        }
        (zero == 0.0).then_some(all)
    }

    pub fn edges(&self) -> [f32; 4] {
        [self.left, self.top, self.right, self.bottom]
    }

    pub fn is_finite(&self) -> bool {
        self.edges().iter().all(|edge| edge.is_finite())
    }

    /// True also if an edge is NaN or the edges are out of order.
    pub fn is_empty(&self) -> bool {
        !(self.left < self.right && self.top < self.bottom)
    }

    /// Whether its edges are in order and its sides are finite (`SkIsValidRect`).
    pub fn is_valid(&self) -> bool {
        let sides = [self.right - self.left, self.bottom - self.top];
        sides.iter().all(|side| (0.0..=f32::MAX).contains(side))
    }

    /// Skia puts the edges in order before it draws or clips.
    pub fn sorted(&self) -> Self {
        Self::new(
            self.left.min(self.right),
            self.top.min(self.bottom),
            self.left.max(self.right),
            self.top.max(self.bottom),
        )
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::new(
            self.left.min(other.left),
            self.top.min(other.top),
            self.right.max(other.right),
            self.bottom.max(other.bottom),
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RRect {
    pub rect: Rect,
    /// Clockwise from the upper left corner.
    pub radii: [Point; 4],
}

impl RRect {
    pub fn oval(rect: Rect) -> Self {
        let radius = Point { x: (rect.right - rect.left) / 2.0, y: (rect.bottom - rect.top) / 2.0 };
        Self { rect, radii: [radius; 4] }
    }
}

/// How many binary digits follow the point.
pub fn fraction_digits(value: f32) -> u32 {
    let (exponent, mantissa) = (value.to_bits() >> 23 & 0xff, value.to_bits() & 0x7f_ffff);
    let unused = (mantissa | 1 << 23).trailing_zeros();
    if value == 0.0 { 0 } else { 150_u32.saturating_sub(exponent.max(1) + unused) }
}

/// A 4×4 matrix, row by row. A 3×3 one leaves the third row and column as in the identity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Matrix(pub [[f32; 4]; 4]);

impl Matrix {
    pub const IDENTITY: Self = Self::affine([1.0, 0.0, 0.0, 0.0, 1.0, 0.0]);

    /// The map `(x, y) ↦ (sx·x + kx·y + tx, ky·x + sy·y + ty)`.
    pub const fn affine([sx, kx, tx, ky, sy, ty]: [f32; 6]) -> Self {
        Self([[sx, kx, 0.0, tx], [ky, sy, 0.0, ty], [0.0, 0.0, 1.0, 0.0], [0.0, 0.0, 0.0, 1.0]])
    }

    /// From a 3×3 matrix, row by row.
    pub fn from_3x3([a, b, c, d, e, f, g, h, i]: [f32; 9]) -> Self {
        Self([[a, b, 0.0, c], [d, e, 0.0, f], [0.0, 0.0, 1.0, 0.0], [g, h, 0.0, i]])
    }

    /// The inverse of [`Matrix::affine`], unless the matrix has depth, perspective or a NaN.
    pub fn as_affine(&self) -> Option<[f32; 6]> {
        let [[sx, kx, _, tx], [ky, sy, _, ty], ..] = self.0;
        let entries = [sx, kx, tx, ky, sy, ty];
        (Self::affine(entries) == *self).then_some(entries)
    }

    /// For an affine one: about the smallest factor by which it scales a length.
    pub fn least_stretch(&self) -> f32 {
        let [[sx, kx, ..], [ky, sy, ..], ..] = self.0;
        (sx * sy - kx * ky).abs() / sx.abs().max(kx.abs()).max(ky.abs()).max(sy.abs())
    }

    /// For an affine one: how far along an axis it may take a point that lies within `extent`.
    pub fn extent_after(&self, extent: f32) -> f32 {
        let along = |[x, y, _, shift]: [f32; 4]| (x.abs() + y.abs()) * extent + shift.abs();
        along(self.0[0]).max(along(self.0[1]))
    }

    /// Whether it is affine, and so far from singular that a product with another such matrix, or
    /// with the canvas's, is sure to have an inverse.
    pub fn is_moderate(&self) -> bool {
        self.as_affine().is_some_and(|[sx, kx, tx, ky, sy, ty]| {
            let (largest, area) =
                (sx.abs().max(kx.abs()).max(ky.abs()).max(sy.abs()), (sx * sy - kx * ky).abs());
            (1e-4..1e9).contains(&area)
                && largest * largest < 1e4 * area
                && tx.abs().max(ty.abs()) < 1e7
        })
    }
}
