//! Refuses rewrites that are right but slower. `benches/path_clip.rs` measures the limits.
//!
//! A layer passes through an anti-aliased curved clip once. Without the layer every draw does, and
//! Skia's CPU back end then fills in short runs.

use std::ops::Range;

use super::edge::Region;
use super::{Rewrite, Ruling, require, require_at};
use crate::facts::{Edge, Hull, Outline};

const MAX_CLIP_VERBS: usize = 256;
/// How many times the boxes of the draws may cover the box around them all.
const MAX_OVERDRAW: f64 = 3.0;

impl Rewrite<'_> {
    pub(super) fn require_simple_path(&self, draw: usize, verbs: usize) -> Ruling {
        let reason = "the mask's path is so complex that a clip would be slower";
        require_at(draw, verbs <= MAX_CLIP_VERBS || !self.heeds_cost, reason)
    }

    pub(super) fn require_cheap_to_dissolve(&self) -> Ruling {
        let is_curve =
            |clip: Region| clip.figure.edge == Edge::Soft && clip.figure.outline != Outline::Rect;
        if self.clips_at(self.site().start).any(is_curve) {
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
        let is_heavy = self.heeds_cost && painted > MAX_OVERDRAW * all.area();
        require(!is_heavy, "so many draws overlap that a curved clip on each would be slower")
    }
}
