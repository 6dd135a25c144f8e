//! Skia's scan converter cuts an outline to the box around its clips, and that moves its whole edge a
//! little. So an exact rewrite must leave each outline cut as it was. It follows `Canvas.cut`.

use std::ops::Range;

use super::edge::Region;
use super::{Rewrite, Ruling, require_at};
use crate::Guarantee;
use crate::facts::{Edge, Hull};

impl Region {
    fn cut_by(&self, window: Hull) -> Hull {
        self.space.map(Hull::of(self.figure.bounds)).rounded_out().meet(window)
    }
}

impl Rewrite<'_> {
    fn edges_count(&self, index: usize) -> bool {
        self.guarantee == Guarantee::Exact || self.survey.state(index).is_filtered
    }

    /// The clips and draws, at any depth, whose edges depend on their window and must be kept.
    fn scanned(&self, commands: impl Iterator<Item = usize>) -> impl Iterator<Item = Region> {
        let regions = commands
            .filter(|&index| self.edges_count(index))
            .filter_map(|index| self.region(index));
        regions.filter(|it| it.figure.is_scanned(&it.space))
    }

    /// Requires that `limit` cuts none of the commands more than `window` does, or else their own.
    pub(super) fn require_uncut(
        &self,
        commands: impl Iterator<Item = usize>,
        window: Option<Hull>,
        limit: Hull,
    ) -> Ruling {
        self.scanned(commands).try_for_each(|region| {
            let cut = region.cut_by(window.unwrap_or(self.survey.state(region.index).window));
            let reason = "a curve would be cut in another place, which moves its edge";
            require_at(region.index, cut.is_within(limit.rounded_out()), reason)
        })
    }

    /// Requires that no outline comes under this clip, if it is ragged.
    pub(super) fn require_no_lost_pixels(&self, clip: &Region, commands: Range<usize>) -> Ruling {
        if !clip.figure.is_ragged(&clip.space, clip.is_difference) {
            return Ok(());
        }
        let mut regions = commands.clone().filter_map(|index| self.region(index));
        let is_safe =
            !regions.any(|it| it.figure.is_rect_path()) && self.scanned(commands).next().is_none();
        require_at(clip.index, is_safe, "a shape can lose pixels to a clip with steps or holes")
    }

    /// Requires that the commands draw the same on a layer that starts at another pixel.
    pub(super) fn require_movable(&self, commands: Range<usize>) -> Ruling {
        let has_seams = |&index: &usize| {
            self.edges_count(index)
                && self.facts.has_seams(
                    self.picture,
                    &self.picture.commands[index],
                    &self.survey.state(index).space,
                )
        };
        if let Some(index) = commands.clone().find(has_seams) {
            return require_at(
                index,
                false,
                "a seam in a gradient or an image may fall on other pixels on another surface",
            );
        }
        self.require_movable_shapes(commands)
    }

    /// Requires, of an exact rewrite, that nothing goes through the scan converter. On a layer that
    /// starts at another pixel its coordinates round another way, which can move a smooth edge too.
    /// That is rare, and the checker does not ask for this.
    pub(super) fn require_no_outline(&self, commands: Range<usize>) -> Ruling {
        let reason = "a curve may be flattened another way on a layer that starts at another pixel";
        self.scanned(commands)
            .try_for_each(|it| require_at(it.index, self.guarantee == Guarantee::Loose, reason))
    }

    /// Requires that the commands draw the same on a layer with any margin around it.
    pub(super) fn require_any_margin(&self, commands: Range<usize>) -> Ruling {
        self.require_movable(commands.clone())?;
        let reason = "a curve may be cut in another place on a layer with another margin";
        self.scanned(commands).try_for_each(|it| require_at(it.index, false, reason))
    }

    /// The same as `require_movable`, for their shapes alone.
    pub(super) fn require_movable_shapes(&self, commands: Range<usize>) -> Ruling {
        let reason = "a curve with no anti-aliasing may round another way on another surface";
        self.scanned(commands)
            .try_for_each(|it| require_at(it.index, it.figure.edge != Edge::Hard, reason))
    }
}
