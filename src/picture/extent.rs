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

pub fn of_ring(outer: &RRect, inner: &RRect) -> Option<Rect> {
    let (outer, inner) = (outer.rect, inner.rect);
    fillable(outer).filter(|_| inner.is_empty() || outer.union(&inner) == outer)
}

pub fn of_arc(oval: Rect, start: f32, sweep: f32) -> Option<Rect> {
    // The control points of a quarter that starts between the axes lie outside the oval's box.
    let [x, y] = [oval.right - oval.left, oval.bottom - oval.top].map(|side| 0.21 * side);
    let hull = Rect::new(oval.left - x, oval.top - y, oval.right + x, oval.bottom + y);
    fillable(oval)
        .and(fillable(hull))
        .filter(|_| start.is_finite() && sweep.is_finite() && sweep != 0.0)
}

/// The longest side of a font's em (`SkStrikeSpec::ShouldDrawAsPath`).
pub fn em(size: f32, scale_x: f32, skew_x: f32) -> f32 {
    size.abs() * scale_x.abs().max(skew_x.hypot(1.0))
}

/// The extent of a text blob, gathered glyph by glyph.
pub struct TextExtent {
    bounds: Rect,
    glyphs: usize,
    finite: bool,
}

impl TextExtent {
    /// Skia's canvas discards a blob with more.
    const MAX_GLYPHS: usize = 1 << 21;

    pub fn new(stated: Rect) -> Self {
        Self { bounds: stated, glyphs: 0, finite: fillable(stated).is_some() }
    }

    pub fn add_glyph(&mut self, Point { x, y }: Point, size: f32, scale_x: f32, skew_x: f32) {
        let height = 2.0 * size.abs();
        let width = height * (scale_x.abs().max(1.0) + skew_x.abs());
        let glyph = Rect::new(x - width, y - height, x + width, y + height);
        self.finite &= glyph.is_finite() && scale_x.is_finite();
        self.bounds = self.bounds.union(&glyph);
        self.glyphs += 1;
    }

    pub fn drawn_at(self, Point { x, y }: Point) -> Option<Rect> {
        let Rect { left, top, right, bottom } = self.bounds;
        fillable(Rect::new(left + x, top + y, right + x, bottom + y))
            .filter(|_| self.finite && (1..=Self::MAX_GLYPHS).contains(&self.glyphs))
    }
}
