//! Turning a SaveLayer into a Save, and what becomes of its bounds.

use std::ops::Range;

use super::edge::Region;
use super::effort::MAX_CLIPS;
use super::{Rewrite, Ruling, require, require_at};
use crate::Guarantee;
use crate::facts::Hull;
use crate::passes::outline::Fate;
use crate::picture::{ClipOp, Command, Rect, Shape};

/// Each layer whose bounds cut its content looks at all the draws, which takes quadratic time.
const MAX_COMMANDS_TO_SEARCH: usize = 2048;

impl Rewrite<'_> {
    /// Requires all that dissolving needs, whatever the layer's paint. Gives the clip that must
    /// stand in for its bounds, if they may cut anything off.
    pub(super) fn prepare_to_dissolve(&self) -> Ruling<Option<Rect>> {
        let clip = self.clip_for_bounds()?;
        self.require_edges_kept()?;
        self.require_clip_steps_kept()?;
        let is_limited = self.layer().bounds.is_some() || self.state().window != Hull::EVERYWHERE;
        // A padded layer starts at another pixel than the surface below it, and than a layer inside it.
        if is_limited || self.state().is_padded || self.paint().image_filter.is_some() {
            self.require_movable(self.site().body())?;
        }
        if self.paint().image_filter.is_some() {
            self.require_any_channel_order(self.site().body())?;
        }
        if self.host().is_none() {
            self.require_no_lcd_text(self.site().body())?;
        }
        self.require_cheap_to_dissolve()?;
        if let Some(bounds) = clip.filter(|_| self.guarantee == Guarantee::Exact) {
            self.require_no_neighbour(self.state().space.map_rect(bounds))?;
        }
        Ok(clip)
    }

    /// For what leaves a layer for the outermost surface.
    pub(super) fn require_no_lcd_text(&self, content: Range<usize>) -> Ruling {
        if self.guarantee == Guarantee::Loose {
            return Ok(());
        }
        self.walk(content, |item| {
            let is_lcd = self.facts.asks_for_lcd(self.picture, &self.picture.commands[item.index]);
            let reason = "it turns off LCD text, which the outermost surface may have";
            require_at(item.index, !is_lcd, reason)
        })
    }

    /// Without the layer, its bounds no longer narrow the window, and the clips in it meet those around it.
    fn require_clip_steps_kept(&self) -> Ruling {
        let (site, state) = (self.site(), self.state());
        let outside = if state.space.is_scaled() { Hull::EVERYWHERE } else { state.window };
        let kept = self.layer().bounds.map_or(Hull::EVERYWHERE, |it| state.space.map_rect(it));
        let is_in_complex_clip = state.last_complex_clip.is_some();
        let is_clip = |&index: &usize| matches!(self.picture.commands[index], Command::Clip { .. });
        let mut checked = 0;
        for clip in self.delicate(site.body()).filter(is_clip) {
            require_at(
                clip,
                !(state.may_harden_clips() && self.region(clip).is_some_and(|it| it.may_be_soft())),
                "the surface outside it is so large that Skia may make a smooth clip hard",
            )?;
            if clip >= checked && self.may_be_box_by_row(clip) {
                checked = self.picture.end_of_block(clip);
                self.require_any_clip_steps(clip + 1..checked)?;
            }
        }
        if outside.is_within(kept) && !is_in_complex_clip {
            return Ok(());
        }
        // The steps start at the first complex clip, with the window after it.
        let first_window = |index: usize| {
            let starts_inside = !is_in_complex_clip && !self.state_at(index).is_filtered;
            let first = starts_inside.then(|| self.first_complex_clip_at(index)).flatten();
            first.map_or(outside, |clip| {
                let own = if clip.is_difference { outside } else { clip.figure.hull(&clip.space) };
                outside.meet(own).meet(self.state_at(clip.index).clip_hull)
            })
        };
        let may_change = |&index: &usize| {
            !first_window(index).is_within(kept)
                || (is_in_complex_clip && self.state_at(index).last_clip != Some(site.start))
        };
        self.require_any_clip_steps(site.body().filter(may_change))
    }

    /// Whether it may depend on the row in which its layer starts if Skia takes the clip for a box.
    fn may_be_box_by_row(&self, index: usize) -> bool {
        let (Some(clip), state) = (self.region(index), self.state_at(index)) else { return false };
        let may_start_layer = |layer: usize| {
            let own =
                if clip.is_difference { Hull::EVERYWHERE } else { clip.figure.hull(&clip.space) };
            own.meet(state.clip_hull).rounded_out().low[1] <= self.state_at(layer + 1).window.low[1]
        };
        (clip.may_be_soft() && state.is_filled_by(&clip.figure))
            || (state.may_leave_a_box(&clip.figure, clip.is_difference)
                && state.last_layer.is_some_and(may_start_layer))
    }

    /// `None` also if there are too many to find it.
    fn first_complex_clip_at(&self, index: usize) -> Option<Region> {
        let (count, first) =
            (1..).zip(self.complex_indices_at(index)).take(MAX_CLIPS + 1).last()?;
        self.region(first).filter(|_| count <= MAX_CLIPS)
    }

    fn clip_for_bounds(&self) -> Ruling<Option<Rect>> {
        let Some(bounds) = self.layer().bounds else { return Ok(None) };
        let (site, state) = (self.site(), self.state());
        let (kept, content) =
            (state.space.map_rect(bounds), self.content_hull(site).meet(state.clip_hull));
        let uncut = || self.require_uncut(site.body(), Some(state.window), kept);
        if site.is_ambiguous {
            uncut()?;
            let is_idle = state.space.keeps_rects() && self.reach(content).is_within(kept);
            return require(is_idle, "its bounds matter, and Skia may drop them on loading")
                .map(|()| None);
        } else if content.is_within(kept) && uncut().is_ok() {
            return Ok(None);
        }
        require(state.space.keeps_rects(), "its bounds matter, under a matrix that rotates them")?;
        require(
            self.reach(content.meet(kept)).is_within(kept),
            "its bounds cut through pixels, which a clip would round another way",
        )?;
        self.require_uncut(site.body(), None, kept.rounded())?;
        require(
            !state.loading.within(kept.rounded()).kept.is_empty(),
            "its bounds lie outside the picture",
        )?;
        Ok(Some(bounds))
    }

    /// On a screen that scales, bounds round outwards and a clip to the nearest pixel. That would open a
    /// seam beside any other draw at their edge, but for one that goes on under all of it.
    fn require_no_neighbour(&self, kept: Hull) -> Ruling {
        let (site, count) = (self.site(), self.picture.commands.len());
        require(
            count <= MAX_COMMANDS_TO_SEARCH,
            "its bounds matter, and a clip could open a seam",
        )?;
        let (outer, inner) = (kept.outset([1.0; 2]), kept.outset([-1.0; 2]));
        (0..site.start).chain(site.end..count).try_for_each(|index| {
            let is_ground = || self.limits(index).all(|it| self.spares(&it, outer));
            let is_clear = self.view.unlisted(index).is_none()
                && self
                    .draw_hull(index)
                    .is_none_or(|it| it.is_apart(outer) || it.is_within(inner) || is_ground());
            require_at(
                index,
                is_clear,
                "its bounds matter, and a clip could open a seam beside a draw",
            )
        })
    }

    pub(super) fn dissolve(&mut self, clip: Option<Rect>) {
        let host = self.host();
        let site = &mut self.sites[self.position];
        (site.fate, site.host) = (Fate::Dissolved, host);
        self.picture.commands[site.start] = Command::Save;
        if let Some(bounds) = clip {
            let (shape, op) = (Shape::Rect(bounds), ClipOp::Intersect);
            // Bounds cut at whole pixels too.
            let clip = Command::Clip { shape, op, anti_alias: false };
            self.edits.insert(site.start + 1, clip, site.start);
        }
    }
}
