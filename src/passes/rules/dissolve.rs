//! Turning a SaveLayer into a Save, and what becomes of its bounds.

use super::{Rewrite, Ruling, require};
use crate::passes::hull::Hull;
use crate::passes::outline::Fate;
use crate::picture::{ClipOp, Command, Rect, Shape};

impl Rewrite<'_> {
    /// The clip that must stand in for the layer's bounds, if they may cut anything off.
    pub(super) fn clip_for_bounds(&self) -> Ruling<Option<Rect>> {
        let site = self.site();
        let cuts = |bounds: &Rect| !self.content_hull(site).is_within(Hull::of(*bounds));
        let Some(bounds) = self.layer().bounds.filter(cuts) else { return Ok(None) };
        require(!site.is_ambiguous, "its bounds matter, and Skia may drop them on loading")?;
        require(site.is_upright, "its bounds matter, under a matrix that may rotate them")?;
        Ok(Some(bounds))
    }

    pub(super) fn dissolve(&mut self, clip: Option<Rect>) {
        let site = &mut self.sites[self.position];
        site.fate = Fate::Dissolved;
        self.picture.commands[site.start] = Command::Save;
        if let Some(bounds) = clip {
            let (shape, op) = (Shape::Rect(bounds), ClipOp::Intersect);
            // Bounds cut at whole pixels too.
            let clip = Command::Clip { shape, op, anti_alias: false };
            self.edits.insert(site.start + 1, clip, site.start);
        }
    }
}
