//! Refuses rewrites that are right but slower. `docs/benchmarks.md` measures the limits.
//!
//! A layer passes through an anti-aliased curved clip once. Without the layer every draw does, and
//! Skia's CPU back end then fills in short runs. So a layer costs by its area, and a curved clip by the
//! length of its curves.

use std::ops::Range;

use super::edge::Region;
use super::effort::MAX_CLIPS;
use super::rewrite::is_plain;
use super::{Caution, Rewrite, Ruling, require, require_at};
use crate::facts::{Edge, Hull, Outline};
use crate::picture::{Command, ContentKind};

const MAX_CLIP_VERBS: usize = 256;
/// How many times the boxes of the draws may cover the box around them all.
const MAX_OVERDRAW: f64 = 3.0;

/// How many pixels of a layer cost as much as one pixel along a curved clip.
const AREA_PER_LENGTH: f64 = 64.0;
/// The same for a clip that only erases, and so saves less.
const AREA_PER_ERASED_LENGTH: f64 = 128.0;

/// The width and the height, in pixels, of what lies between the corners of a clip.
const MIN_HOLE_MIDDLE: [f64; 2] = [0.0, 96.0];
const MIN_LAYER_MIDDLE: [f64; 2] = [256.0, 144.0];

impl Region {
    fn is_soft_curve(&self) -> bool {
        self.figure.edge != Edge::Hard && self.figure.outline != Outline::Rect
    }

    /// In pixels, counted along the axes.
    fn curve_length(&self) -> f64 {
        let Hull { low, high } = Hull::of(self.figure.bounds);
        let [x, y] = match self.figure.outline {
            Outline::RRect(_) => self.figure.largest_radii().map(|radius| 2.0 * f64::from(radius)),
            _ => [high[0] - low[0], high[1] - low[1]],
        };
        2.0 * (x + y) * self.space.largest()
    }
}

impl Rewrite<'_> {
    /// Whether the layer on offer costs less than passing through this clip.
    fn is_small_beside(&self, clip: &Region) -> bool {
        let area = self.state().window.area();
        self.caution == Caution::Full
            && clip.is_soft_curve()
            && area < AREA_PER_LENGTH * clip.curve_length()
    }

    pub(super) fn require_large_mask(&self, shape: &Region) -> Ruling {
        let reason = "the mask is so small that a curved clip would be slower";
        require_at(shape.index, !self.is_small_beside(shape), reason)
    }

    /// An eraser fills in short runs too, and saves only the layer's blend.
    pub(super) fn require_cheap_to_erase(&self, shape: &Region, is_inside: bool) -> Ruling {
        let least = if is_inside { AREA_PER_LENGTH } else { AREA_PER_ERASED_LENGTH };
        let area = self.state().window.meet(self.cull()).area();
        let is_small = shape.figure.outline != Outline::Rect && area < least * shape.curve_length();
        let reason = "the mask is so small that erasing along its curve would be slower";
        require_at(shape.index, !is_small || self.caution < Caution::Full, reason)
    }

    /// Drawing it apart repeats draws and adds clips, which its pixels must pay for.
    pub(super) fn require_large_middle(&self, middle: Hull, is_hole: bool) -> Ruling {
        let least = if is_hole { MIN_HOLE_MIDDLE } else { MIN_LAYER_MIDDLE };
        let size = middle.meet(self.state().window).size();
        require(size[0] >= least[0] && size[1] >= least[1], "too little lies between its corners")
    }

    /// One draw passes through the clip in place of the layer. A second one is a loss if there is an
    /// image or a shader, each run of which has a cost of its own.
    fn require_cheap_edge(&self, clip: &Region) -> Ruling {
        let (mut on_edge, mut is_shaded) = (0, false);
        self.walk(self.site().body(), |item| {
            if !self.spares(clip, self.hull(item)) {
                let command = self.picture.commands[item.index];
                on_edge += 1;
                is_shaded |= self.paint_at(item.index).shader.is_some()
                    || matches!(command, Command::DrawContent { kind: ContentKind::Image, .. });
            }
            let reason = "it is so small that a curved clip on its image or shader would be slower";
            require_at(item.index, on_edge < 2 || !is_shaded, reason)
        })
    }

    pub(super) fn require_simple_path(&self, draw: usize, verbs: usize) -> Ruling {
        let reason = "the mask's path is so complex that a clip would be slower";
        require_at(draw, verbs <= MAX_CLIP_VERBS || self.caution == Caution::None, reason)
    }

    pub(super) fn require_cheap_to_dissolve(&self) -> Ruling {
        let clips = || self.uneven_clips_at(self.site().start).take(MAX_CLIPS);
        // A filter or an alpha makes the layer dearer than its area says.
        (clips().filter(|clip| is_plain(self.paint()) && self.is_small_beside(clip)))
            .try_for_each(|clip| self.require_cheap_edge(&clip))?;
        if clips().any(|clip| clip.is_soft_curve()) {
            self.require_cheap_to_clip(self.site().body())
        } else {
            Ok(())
        }
    }

    /// Content with no known edges passes: its layers are large, and worth removing.
    pub(super) fn require_cheap_to_clip(&self, content: Range<usize>) -> Ruling {
        let (mut painted, mut all) = (0.0, Hull::NOWHERE);
        self.walk(content, |item| {
            let hull = self.hull(item);
            (painted, all) = (painted + hull.area(), all.join(hull));
            Ok(())
        })?;
        let is_heavy = self.caution > Caution::None && painted > MAX_OVERDRAW * all.area();
        require(!is_heavy, "so many draws overlap that a curved clip on each would be slower")
    }
}
