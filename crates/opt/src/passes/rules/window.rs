//! An exact rewrite must leave each outline the key of its edge, as `Canvas.edgeKey` has it. Any
//! rewrite must leave each resampled image its sampler.

use std::ops::Range;

use super::edge::Region;
use super::effort::all_of_few;
use super::{Rewrite, Ruling, require_at};
use crate::Guarantee;
use crate::facts::{Edge, Hull, Outline, Resampled, complex_clips};
use crate::picture::Command;

impl Region {
    /// Whether, as a clip in some window or layer, it is soft and complex.
    pub(super) fn may_be_soft(&self) -> bool {
        self.figure.edge != Edge::Hard
            && self.figure.may_be_complex(&self.space, self.is_difference)
    }

    fn cut_by(&self, window: Hull) -> Hull {
        self.figure.reach(&self.space).rounded_out().meet(window)
    }

    /// The same on every screen. The window is known at a scale of 1 only.
    fn pixels(&self, window: Hull) -> Hull {
        match self.space.is_scaled() {
            true => self.space.screens.touched(self.figure.reach(&self.space)),
            false => self.cut_by(window),
        }
    }

    /// Whether the box around this clip surely cuts no more off the outline. It follows `ClipStep.leaves`.
    fn leaves(&self, outline: &Self, window: Hull) -> bool {
        let Self { figure, space, .. } = self;
        let place = |it: &Self| (it.figure.outline, it.figure.bounds, it.space);
        let is_same_shape = || {
            matches!(figure.outline, Outline::RRect(_))
                && place(self) == place(outline)
                && space.keeps_rects()
                && space.screens.is_whole(figure.hull(space))
                && !outline.figure.drifts(space)
        };
        match self.is_difference {
            true => outline.pixels(window).is_apart(space.screens.touched(figure.hull(space))),
            false => figure.holds(space, outline.pixels(window)) || is_same_shape(),
        }
    }
}

impl Rewrite<'_> {
    pub(super) fn edges_count(&self, index: usize) -> bool {
        self.guarantee == Guarantee::Exact
            || self.state_at(index).is_filtered
            || self.blurred_outline(index).is_some()
    }

    pub(super) fn blurred_outline(&self, index: usize) -> Option<Hull> {
        let (command, space) = (&self.picture.commands[index], &self.state_at(index).space);
        self.facts.blurred_outline(self.picture, command, space)
    }

    /// The clips and draws, at any depth, whose edges have a key and must be kept.
    fn scanned(&self, commands: impl Iterator<Item = usize>) -> impl Iterator<Item = Region> {
        let may_be_scanned = |&index: &usize| match self.view.painted(self.picture, index) {
            Some(painted) => painted.is_scanned,
            None => matches!(self.picture.commands[index], Command::Clip { .. }),
        };
        let indices = self.delicate(commands).filter(may_be_scanned);
        let regions = indices.filter(|&it| self.edges_count(it)).filter_map(|it| self.region(it));
        regions.filter(|it| it.figure.is_scanned(&it.space))
    }

    /// Whether its edge must be kept, and depends on how much its paint lets through.
    pub(super) fn shows_second_blit(&self, index: usize) -> bool {
        let (command, space) = (&self.picture.commands[index], &self.state_at(index).space);
        self.edges_count(index) && self.facts.blends_twice(self.picture, command, space)
    }

    pub(super) fn resampled(&self, index: usize) -> Option<Resampled> {
        Resampled::of(self.picture, &self.picture.commands[index], &self.state_at(index).space)
    }

    pub(super) fn has_coarse_sampler(&self, index: usize) -> bool {
        self.resampled(index).is_some_and(|it| it.has_coarse_sampler)
    }

    fn may_be_copied(&self, index: usize) -> bool {
        self.resampled(index).is_some_and(|it| it.may_be_copied)
    }

    /// Requires that `limit` cuts none of the commands more than `window` does, or else their own.
    pub(super) fn require_uncut(
        &self,
        commands: impl Iterator<Item = usize>,
        window: Option<Hull>,
        limit: Hull,
    ) -> Ruling {
        let limit = if self.state().space.is_scaled() { limit } else { limit.rounded_out() };
        self.scanned(commands).try_for_each(|region| {
            let cut = region.pixels(window.unwrap_or(self.state_at(region.index).window));
            let reason = "a curve would be cut in another place, which moves its edge";
            require_at(region.index, cut.is_within(limit), reason)
        })
    }

    /// On every surface, the latest first.
    pub(super) fn complex_clips_at(&self, index: usize) -> impl Iterator<Item = Region> {
        self.complex_indices_at(index).filter_map(|index| self.region(index))
    }

    pub(super) fn complex_indices_at(&self, index: usize) -> impl Iterator<Item = usize> {
        complex_clips(index, |it| self.state_at(it))
    }

    /// Whether its key holds every step in the making of its clip.
    pub(super) fn reads_clip_steps(&self, region: &Region) -> bool {
        let state = self.state_at(region.index);
        state.is_filtered
            || region.figure.is_far(&region.space)
            || state.changes_fill(&region.figure)
            || (region.figure.feels_soft_clips() && self.may_be_under_soft_clip(region.index))
            || !all_of_few(self.complex_clips_at(region.index), |it| {
                it.leaves(region, state.window)
            })
    }

    fn may_be_under_soft_clip(&self, index: usize) -> bool {
        !all_of_few(self.uneven_clips_at(index), |it| !it.may_be_soft())
    }

    /// Requires that the commands draw the same after any change to the steps that make their clips.
    pub(super) fn require_any_clip_steps(
        &self,
        commands: impl Iterator<Item = usize> + Clone,
    ) -> Ruling {
        let is_held =
            |&index: &usize| self.may_be_copied(index) && self.may_be_under_soft_clip(index);
        if let Some(image) = self.delicate(commands.clone()).find(is_held) {
            return require_at(image, false, SAMPLED);
        }
        let reason = "the box around a curved clip would cut a curve in another place";
        self.scanned(commands)
            .try_for_each(|it| require_at(it.index, !self.reads_clip_steps(&it), reason))
    }

    /// Requires that the box around a new clip cuts no outline among the commands.
    pub(super) fn require_left_whole(&self, clip: &Region, commands: Range<usize>) -> Ruling {
        let reason = "the box around the clip may cut a curve, which moves its edge";
        self.scanned(commands.filter(|_| clip.is_complex)).try_for_each(|it| {
            require_at(it.index, clip.leaves(&it, self.state_at(it.index).window), reason)
        })
    }

    /// Requires that the commands are filled as before once this clip is on the surface that they start on.
    pub(super) fn require_same_fill(&self, clip: &Region, commands: Range<usize>) -> Ruling {
        if !clip.is_complex {
            return Ok(());
        }
        if clip.figure.is_stepped(&clip.space, clip.is_difference) {
            let mut regions =
                self.delicate(commands.clone()).filter_map(|index| self.region(index));
            let is_safe = !regions.any(|it| it.figure.is_rect_path())
                && self.scanned(commands.clone()).next().is_none();
            require_at(
                clip.index,
                is_safe,
                "a shape can lose pixels to a clip with steps or holes",
            )?;
        }
        if clip.figure.edge == Edge::Hard {
            return Ok(());
        }
        // A clip in a layer may yet move out of it in this pass.
        let is_clip = |&index: &usize| matches!(self.picture.commands[index], Command::Clip { .. });
        let mut reached: Vec<usize> = self.delicate(commands.clone()).filter(is_clip).collect();
        self.walk(commands, |item| {
            reached.push(item.index);
            require_at(item.index, !self.may_be_copied(item.index), SAMPLED)
        })?;
        let reason = "Skia fills a path or a small shape another way under a soft clip";
        self.scanned(reached.into_iter())
            .try_for_each(|it| require_at(it.index, !it.figure.feels_soft_clips(), reason))
    }

    /// Requires that the commands draw the same on a layer that starts at another pixel.
    pub(super) fn require_movable(&self, commands: Range<usize>) -> Ruling {
        let has_seams = |&index: &usize| {
            self.edges_count(index)
                && self.facts.has_seams(
                    self.picture,
                    &self.picture.commands[index],
                    &self.state_at(index).space,
                )
        };
        if let Some(index) = self.delicate(commands.clone()).find(has_seams) {
            return require_at(
                index,
                false,
                "a seam in a gradient or an image may fall on other pixels on another surface",
            );
        }
        self.require_movable_shapes(commands)
    }

    /// Requires, of an exact rewrite or for a filter's layer, that nothing goes through the scan converter.
    /// On a layer that starts at another pixel, a coordinate on a tie may round the other way.
    pub(super) fn require_no_outline(&self, commands: Range<usize>, is_filtered: bool) -> Ruling {
        let may_move = self.guarantee == Guarantee::Loose && !is_filtered;
        let reason = "a curve may be flattened another way on a layer that starts at another pixel";
        self.scanned(commands).try_for_each(|it| require_at(it.index, may_move, reason))
    }

    /// For what leaves the layer of an image filter, unless it stays in that of another.
    pub(super) fn require_any_channel_order(&self, commands: Range<usize>) -> Ruling {
        let mut filtered_until = 0;
        self.delicate(commands).try_for_each(|index| {
            let is_layer = matches!(self.picture.commands[index], Command::SaveLayer(_));
            if is_layer && self.paint_at(index).image_filter.is_some() {
                filtered_until = filtered_until.max(self.sites[self.position_of(index)].end);
            }
            let reason = "Skia may sample a scaled image another way outside an image filter";
            require_at(index, index < filtered_until || !self.samples_by_surface(index), reason)
        })
    }

    pub(super) fn samples_by_surface(&self, index: usize) -> bool {
        let (command, space) = (&self.picture.commands[index], &self.state_at(index).space);
        self.facts.samples_by_surface(self.picture, command, space)
    }

    /// Requires that the commands draw the same on a layer with any margin around it.
    pub(super) fn require_any_margin(&self, commands: Range<usize>) -> Ruling {
        self.require_movable(commands.clone())?;
        let reason = "a curve may be cut in another place on a layer with another margin";
        self.scanned(commands).try_for_each(|it| require_at(it.index, false, reason))
    }

    /// The same as `require_movable`, for their shapes alone.
    pub(super) fn require_movable_shapes(&self, commands: Range<usize>) -> Ruling {
        self.scanned(commands).try_for_each(|it| {
            let reason = match it.figure.edge {
                Edge::Hard => {
                    "a curve with no anti-aliasing may round another way on another surface"
                }
                _ => "a curve far down the page may be cut into other tiles on another surface",
            };
            require_at(it.index, !it.figure.feels_origin(&it.space), reason)
        })
    }
}

const SAMPLED: &str = "Skia may sample a scaled image another way under a soft clip";
