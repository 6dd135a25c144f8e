//! Soft edges. A layer meets a clip once, and its draws each meet it by themselves. The two agree
//! where the clip is hard, or where at most one draw reaches a pixel of its edge.

use std::ops::Range;

use super::effort::MAX_CLIPS;
use super::walk::Item;
use super::{Rewrite, Ruling, require_at};
use crate::facts::{DrawKind, Edge, Figure, Hull, ImageFilter, Space};
use crate::picture::{Blend, ClipOp, Command};

/// The checker compares every pair of items that must not overlap.
pub const MAX_SEPARATE_ITEMS: usize = 16;

/// What a clip keeps, or a draw covers.
#[derive(Clone, Copy)]
pub struct Region {
    pub index: usize,
    pub figure: Figure,
    pub space: Space,
    pub is_difference: bool,
    /// Whether, as a clip, it leaves more than a box of whole pixels.
    pub is_complex: bool,
}

impl Rewrite<'_> {
    /// `None` for a draw that fills its clip, or a command that is neither clip nor draw.
    pub fn region(&self, index: usize) -> Option<Region> {
        let command = &self.picture.commands[index];
        let (figure, is_difference) = match *command {
            Command::Clip { shape, op, anti_alias } => (
                self.facts.figure(self.picture, shape, Edge::of_clip(anti_alias))?,
                op == ClipOp::Difference,
            ),
            Command::Draw { .. } | Command::DrawContent { .. } => {
                let space = &self.state_at(index).space;
                (self.facts.figure_of(self.picture, command, space).ok()??, false)
            }
            _ => return None,
        };
        let state = self.state_at(index);
        let is_complex = state.finds_complex(&figure, is_difference);
        Some(Region { index, figure, space: state.space, is_difference, is_complex })
    }

    /// The indices of the clips and SaveLayers in force at a command, the latest first.
    pub fn in_force_at(&self, index: usize) -> impl Iterator<Item = usize> {
        let earlier = |&index: &usize| self.state_at(index).last_clip;
        std::iter::successors(earlier(&index), earlier)
    }

    /// The clips on a command's own surface, the latest first.
    pub fn clips_at(&self, index: usize) -> impl Iterator<Item = Region> {
        self.on_surface(index, self.in_force_at(index)).filter_map(|index| self.region(index))
    }

    /// The same without the boxes of whole pixels, which cut all things alike.
    pub fn uneven_clips_at(&self, index: usize) -> impl Iterator<Item = Region> {
        self.uneven_indices_at(index).filter_map(|index| self.region(index))
    }

    pub(super) fn uneven_indices_at(&self, index: usize) -> impl Iterator<Item = usize> {
        let earlier = |&index: &usize| self.state_at(index).last_uneven_clip;
        self.on_surface(index, std::iter::successors(earlier(&index), earlier))
    }

    /// As many of the earlier commands as lie on the surface of the one at `index`.
    fn on_surface(
        &self,
        index: usize,
        earlier: impl Iterator<Item = usize>,
    ) -> impl Iterator<Item = usize> {
        let site = self.state_at(index).last_layer.map(|layer| self.position_of(layer));
        let layer = self.surviving(site).map(|position| self.sites[position].start);
        earlier.take_while(move |&index| Some(index) > layer)
    }

    /// The box around the pixels that `hull` touches.
    pub fn reach(&self, hull: Hull) -> Hull {
        if self.is_sharp() { hull } else { self.state().space.screens.touched(hull) }
    }

    /// Whether the region wholly covers each pixel that `hull` touches. It follows `Region.spares`.
    pub fn spares(&self, region: &Region, hull: Hull) -> bool {
        match region.is_difference {
            true => self.reach(hull).is_apart(self.reach(region.figure.hull(&region.space))),
            false => region.figure.holds(&region.space, self.reach(hull)),
        }
    }

    /// Whether it covers each pixel wholly or not at all, given that what it acts on lies in `hull`.
    pub fn is_hard(&self, region: &Region, hull: Hull) -> bool {
        let kept =
            if region.is_difference { hull } else { hull.meet(region.figure.hull(&region.space)) };
        self.is_sharp() || region.figure.edge == Edge::Hard || self.spares(region, kept)
    }

    /// Requires that each item may meet the region by itself, instead of all at once.
    pub fn require_edge_kept(
        &self,
        region: &Region,
        content: Range<usize>,
        window: Hull,
    ) -> Ruling {
        const BLEEDS: &str =
            "its draws overlap on the soft edge of a clip, where the lower would show";
        self.require_same_fill(region, content.clone())?;
        if self.is_hard(region, window) {
            return Ok(());
        }
        let (mut on_edge, mut count, mut holds_more) = (Vec::new(), 0, false);
        self.walk(content, |item| {
            count += 1;
            let hull = self.hull(item).meet(window);
            if self.is_hard(region, hull) {
                return Ok(());
            }
            let hull = self.reach(if region.is_difference {
                hull
            } else {
                hull.meet(region.figure.hull(&region.space))
            });
            let is_alone = self.kind(item) != DrawKind::Overlapping
                && self.paint_at(item.index).blend == Blend::SrcOver
                && on_edge.len() < MAX_SEPARATE_ITEMS
                && on_edge.iter().all(|&other| hull.is_apart(other));
            on_edge.push(hull);
            holds_more |= self.may_be_seen_through(item);
            require_at(region.index, is_alone, BLEEDS)
        })?;
        require_at(region.index, count == 1 || !holds_more, BLEEDS)
    }

    /// Whether it is a layer that the checker may take apart, so that its draws count one by one.
    fn may_be_seen_through(&self, item: &Item) -> bool {
        item.site.is_some() && self.stages_at(item.index).image_filter != ImageFilter::Other
    }

    /// Requires that the layer's content may meet the clips around the layer by itself.
    pub fn require_edges_kept(&self) -> Ruling {
        let (site, window) = (self.site(), self.state().clip_hull);
        self.require_few_clips(site.body().len())?;
        let mut kinds = Vec::new();
        for clip in self.uneven_clips_at(site.start) {
            // Clips of one kind that spare all of the content ask the same of it.
            let is_stepped = clip.figure.is_stepped(&clip.space, clip.is_difference);
            let kind = (clip.is_complex, is_stepped, clip.figure.edge);
            if !(kinds.contains(&kind) && self.is_hard(&clip, self.content_hull(site).meet(window)))
            {
                kinds.push(kind);
                require_at(clip.index, kinds.len() <= MAX_CLIPS, "too many soft clips cut it")?;
                self.require_edge_kept(&clip, site.body(), window)?;
            }
        }
        Ok(())
    }
}
