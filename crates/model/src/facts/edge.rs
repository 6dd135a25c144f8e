//! How Skia treats the edge of a figure. It follows `Spec/Edge.lean`.

use super::{Edge, Figure, Hull, Outline, Space};
use crate::picture::Point;

/// The limits below hold on screens that scale by up to this much, and on any that are named.
pub const ORDINARY_SCALE: f64 = 3.0;
/// From here on a soft curved clip is hard, while a draw is tiled (`SkScan::AntiFillPath`, `SkDrawTiler`).
const LAST_SOFT_PIXEL: f64 = 8190.0;
/// A narrower shape is filled through a mask, unless a soft clip is in force. This is
/// `MaskAdditiveBlitter::kMAX_WIDTH`, and a pixel for rounding.
const MASK_WIDTH: f64 = 33.0;

impl Figure {
    /// The edge of a smooth draw that fills it.
    pub(super) fn soft_edge(&self, space: &Space, is_path: bool) -> Edge {
        match self.outline {
            Outline::Rect if !is_path && self.is_covered_by_area(space) => Edge::SoftRect,
            Outline::Image if self.is_covered_by_area(space) => Edge::Soft,
            Outline::Glyphs => Edge::Soft,
            _ if self.is_drawn_like_a_clip(space) => Edge::Soft,
            _ => Edge::SoftPath,
        }
    }

    /// A box that does not fit 16.16 numbers is drawn as a path (`Draw::drawRect`).
    fn is_covered_by_area(&self, space: &Space) -> bool {
        let fits = self.is_within(space, 4.0 * LAST_SOFT_PIXEL);
        space.keeps_rects() && (fits || space.screens.is_whole(self.hull(space)))
    }

    /// Only circles, and circular corners on half pixels, drift by no more than rounding does.
    fn is_drawn_like_a_clip(&self, space: &Space) -> bool {
        let scale = space.upright_scales().filter(|[x, y]| x == y);
        let (Outline::RRect(radii), Some([scale, _])) = (self.outline, scale) else { return false };
        let (size, hull) = (Hull::of(self.bounds).size(), self.hull(space));
        let is_circle = self.circular_radius().is_some_and(|it| size == [2.0 * f64::from(it); 2]);
        let is_on_halves = |Hull { low, high }| {
            let doubled = Hull { low: low.map(|it| 2.0 * it), high: high.map(|it| 2.0 * it) };
            space.screens.is_whole(doubled)
        };
        let is_regular =
            |it: Point| it.x == it.y && is_on_halves(hull.outset([-f64::from(it.x) * scale; 2]));
        (is_circle || (is_on_halves(hull) && radii.into_iter().all(is_regular)))
            && !self.is_narrow(space)
            && !self.is_far(space)
    }

    pub(super) fn is_narrow(&self, space: &Space) -> bool {
        self.hull(space).size()[0] * space.screens.least <= MASK_WIDTH
    }

    /// Whether it lies within so many pixels of the origin, on every ordinary screen.
    fn is_within(&self, space: &Space, pixels: f64) -> bool {
        let limit = pixels / space.screens.most.max(ORDINARY_SCALE);
        space.map_rect(self.bounds).is_below(limit)
    }

    /// Whether Skia may draw it in tiles, which start at a corner of the clip, or take it for a hard clip.
    pub fn is_far(&self, space: &Space) -> bool {
        !self.is_within(space, LAST_SOFT_PIXEL)
    }

    /// Whether it goes through the scan converter.
    pub fn is_scanned(&self, space: &Space) -> bool {
        match self.outline {
            Outline::Rect if matches!(self.edge, Edge::Soft | Edge::SoftPath) => {
                !space.keeps_rects() || !space.screens.is_whole(self.hull(space))
            }
            Outline::Image if self.edge == Edge::SoftPath => true,
            Outline::Rect | Outline::Image => !space.keeps_rects(),
            outline => outline != Outline::Glyphs,
        }
    }

    /// Whether Skia may paint a pixel to the left or right of its hull (`aaa_walk_convex_edges`).
    pub fn drifts(&self, space: &Space) -> bool {
        self.edge == Edge::SoftPath && !(self.outline == Outline::Rect && space.keeps_rects())
    }

    /// Its hull, with the drift.
    pub fn reach(&self, space: &Space) -> Hull {
        if self.drifts(space) { self.hull(space).widened() } else { self.hull(space) }
    }

    /// Whether a soft clip on its surface changes how it is filled.
    pub fn feels_soft_clips(&self) -> bool {
        self.edge == Edge::SoftPath || (self.edge == Edge::Soft && self.outline == Outline::Rect)
    }

    /// Whether it depends on the pixel at which its surface starts.
    pub fn feels_origin(&self, space: &Space) -> bool {
        self.edge == Edge::Hard || self.is_far(space)
    }

    /// Whether, as a clip, it leaves more than a box of whole pixels in some window.
    pub fn may_be_complex(&self, space: &Space, is_difference: bool) -> bool {
        is_difference || self.is_scanned(space)
    }

    /// Whether Skia may keep it, as a clip, as a region of several rectangles.
    pub fn is_stepped(&self, space: &Space, is_difference: bool) -> bool {
        (is_difference && self.outline == Outline::Rect)
            || (self.edge == Edge::Hard && self.may_be_complex(space, is_difference))
    }

    /// Whether, as a soft clip, Skia may lose the part of it that lies in `area`: it fills no path past
    /// 16383 (`clip_to_limit`).
    pub fn is_lost_as_clip(&self, space: &Space, area: Hull) -> bool {
        let end = self.hull(space).meet(area).high.into_iter().fold(0.0, f64::max);
        self.edge != Edge::Hard
            && self.is_scanned(space)
            && (self.outline != Outline::Inverse || end.is_finite())
            && end * space.screens.most > 2.0 * LAST_SOFT_PIXEL
    }

    /// Whether it is a rectangle that is drawn as a smooth path.
    pub fn is_rect_path(&self) -> bool {
        self.outline == Outline::Rect && self.edge == Edge::SoftPath
    }
}
