//! The boxes behind [`Resources::extent`](super::Resources::extent), for both formats.
//!
//! Each function gives `None` for a draw that Skia's canvas would discard.

use super::{Point, RRect, Rect};

fn fillable(rect: Rect) -> Option<Rect> {
    let finite = (rect.right - rect.left).is_finite() && (rect.bottom - rect.top).is_finite();
    (finite && !rect.is_empty()).then_some(rect)
}

pub fn of_image(source: Rect, target: Rect) -> Option<Rect> {
    fillable(source).and(fillable(target))
}

/// Also `None` for one with no hole, which Skia draws as a plain shape.
pub fn of_ring(outer: &RRect, inner: &RRect) -> Option<Rect> {
    let (outer, inner) = (outer.as_loaded().rect, inner.as_loaded().rect);
    fillable(outer).filter(|_| !inner.is_empty() && outer.union(&inner) == outer)
}

/// Also `None` for one that runs over itself, which it may do eleven times (`SkPathPriv::CreateDrawArcPath`).
pub fn of_arc(oval: Rect, start: f32, sweep: f32) -> Option<Rect> {
    // The control points of a quarter that starts between the axes lie outside the oval's box.
    let [x, y] = [oval.right - oval.left, oval.bottom - oval.top].map(|side| 0.21 * side);
    let hull = Rect::new(oval.left - x, oval.top - y, oval.right + x, oval.bottom + y);
    fillable(oval)
        .and(fillable(hull))
        .filter(|_| start.is_finite() && sweep.abs() <= 360.0 && sweep != 0.0)
}

/// The longest side of a font's em (`SkStrikeSpec::ShouldDrawAsPath`).
pub fn em(size: f32, scale_x: f32, skew_x: f32) -> f32 {
    size.abs() * scale_x.abs().max(skew_x.hypot(1.0))
}

/// Two boxes around the origin of any glyph of a font.
pub struct GlyphReach {
    /// What a blob's stated bounds must hold.
    least: Rect,
    /// What no glyph is taken to leave.
    most: Rect,
}

impl GlyphReach {
    /// In ems. It stands in for the box of a font whose file is not at hand, and lies inside that of
    /// nearly any font.
    const SMALL_CAPITAL: Rect = Rect::new(0.0, -0.65, 0.5, 0.0);
    /// In ems, for rounding.
    const SLACK: f32 = 0.005;

    /// `glyph_box` is the box that the font states for all its glyphs, in ems.
    pub fn new([size, scale_x, skew_x]: [f32; 3], glyph_box: Option<Rect>) -> Self {
        let height = 2.0 * size.abs();
        let width = height * (scale_x.abs().max(1.0) + skew_x.abs());
        let Rect { left, top, right, bottom } = glyph_box.unwrap_or(Self::SMALL_CAPITAL);
        let corner = |x: f32, y: f32| {
            let (x, y) = (size * (scale_x * x + skew_x * y), size * y);
            Rect::new(x, y, x, y)
        };
        let [left, top] = [left, top].map(|edge| edge + Self::SLACK);
        let [right, bottom] = [right, bottom].map(|edge| edge - Self::SLACK);
        let side = |x| corner(x, top).union(&corner(x, bottom));
        Self {
            least: side(left).union(&side(right)),
            most: Rect::new(-width, -height, width, height),
        }
    }
}

/// The extent of a text blob, gathered run by run.
///
/// Skia skips a blob whose stated bounds miss the clip, and else draws all of it. So text whose
/// glyphs may lie outside those bounds has no extent.
pub struct TextExtent {
    stated: Rect,
    bounds: Rect,
    glyphs: usize,
    is_held: bool,
}

impl TextExtent {
    /// Skia's canvas discards a blob with more.
    const MAX_GLYPHS: usize = 1 << 21;
    const NEAR: f32 = 16_384.0;

    pub fn new(stated: Rect) -> Self {
        Self { stated, bounds: stated, glyphs: 0, is_held: fillable(stated).is_some() }
    }

    pub fn add_run(&mut self, origins: impl ExactSizeIterator<Item = Point>, reach: &GlyphReach) {
        self.glyphs += origins.len();
        let Some(Rect { left, top, right, bottom }) = Rect::around(origins) else {
            self.is_held = false;
            return;
        };
        let [least, most] = [reach.least, reach.most].map(|it| {
            Rect::new(it.left + left, it.top + top, it.right + right, it.bottom + bottom)
        });
        self.is_held &=
            least.is_finite() && most.is_finite() && self.stated.union(&least) == self.stated;
        self.bounds = self.bounds.union(&most);
    }

    pub fn drawn_at(self, origin: Point) -> Option<Rect> {
        // A far origin that the glyphs' own places take back would swallow a translation.
        let is_near = |it: &Rect| {
            let far = it.edges().map(f32::abs).into_iter().fold(Self::NEAR, f32::max);
            origin.x.abs().max(origin.y.abs()) <= 2.0 * far
        };
        fillable(shifted(self.bounds, origin))
            .filter(is_near)
            .filter(|_| self.is_held && (1..=Self::MAX_GLYPHS).contains(&self.glyphs))
    }
}

pub fn shifted(Rect { left, top, right, bottom }: Rect, Point { x, y }: Point) -> Rect {
    Rect::new(left + x, top + y, right + x, bottom + y)
}
