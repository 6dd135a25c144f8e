//! The clip as Skia sees it while it loads a picture: in whole pixels at the picture's own scale, and
//! inside its cull rectangle. After a clip that leaves nothing of that, the rest of the block is never
//! loaded (`SkPicturePlayback::handleOp`, `SkNoPixelsDevice::ClipState::op`).

use super::{Edge, Figure, Hull, Outline, Space};
use crate::picture::Rect;

#[derive(Clone, Copy, Debug)]
pub struct LoadingClip {
    /// Skia's box holds at least this.
    pub kept: Hull,
    /// A box around all that could show, at any scale and also outside the cull rectangle.
    shown: Hull,
}

impl LoadingClip {
    pub fn new(cull: Option<Rect>) -> Self {
        let kept = |cull: Rect| if cull.is_empty() { Hull::NOWHERE } else { Hull::of(cull) };
        Self { kept: cull.map_or(Hull::EVERYWHERE, kept).rounded_out(), shown: Hull::EVERYWHERE }
    }

    /// Skia measures clips in floats from the cull rectangle's corner, so a far corner loses small ones.
    /// The rectangle's size must also fit an integer.
    pub fn is_precise(cull: Rect) -> bool {
        let within = |limit: f32, edges: [f32; 2]| edges.iter().all(|edge| edge.abs() <= limit);
        within(2f32.powi(16), [cull.left, cull.top])
            && within(2f32.powi(30), [cull.right, cull.bottom])
    }

    pub fn clipped(self, figure: &Figure, space: &Space, is_difference: bool) -> Self {
        let (hull, is_hard) = (space.map_rect(figure.bounds), figure.edge == Edge::Hard);
        if is_difference == (figure.outline == Outline::Inverse) {
            let pixels = if is_hard { hull.rounded() } else { hull.rounded_out() };
            Self { kept: self.kept.meet(pixels), shown: self.shown.meet(hull) }
        } else if figure.outline == Outline::Rect && space.keeps_rects() {
            let pixels = if is_hard { hull.rounded() } else { hull.rounded_in() };
            Self { kept: self.kept.less(pixels), shown: self.shown.less(hull) }
        } else {
            self
        }
    }

    /// Inside an image filter that moves its input by up to `shift`.
    pub fn filtered(self, shift: f64) -> Self {
        let shown = if self.shown.is_empty() { Hull::NOWHERE } else { Hull::EVERYWHERE };
        Self { kept: self.kept.outset([-shift; 2]), shown }
    }

    pub fn within(self, pixels: Hull) -> Self {
        Self { kept: self.kept.meet(pixels), shown: self.shown.meet(pixels) }
    }

    /// Whether Skia may skip something that would show.
    pub fn loses_content(&self) -> bool {
        self.kept.is_empty() && !self.shown.is_empty()
    }
}
