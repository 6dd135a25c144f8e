//! Soft edges. A layer meets a clip once, and its draws each meet it by themselves. The two agree
//! where the clip is hard, or where at most one draw reaches a pixel of its edge.

use std::ops::Range;

use super::walk::Item;
use super::{Rewrite, Ruling, require_at};
use crate::facts::{DrawKind, Edge, Figure, Hull, ImageFilter, Outline, Space};
use crate::passes::outline::Fate;
use crate::picture::{Blend, ClipOp, Command, Shape};

/// The checker compares every pair of items that must not overlap.
pub const MAX_SEPARATE_ITEMS: usize = 16;

/// What a clip keeps, or a draw covers.
#[derive(Clone, Copy)]
pub struct Region {
    pub index: usize,
    pub figure: Figure,
    pub space: Space,
    pub is_difference: bool,
}

impl Rewrite<'_> {
    /// `None` for a draw that fills its clip, or a command that is neither clip nor draw.
    pub fn region(&self, index: usize) -> Option<Region> {
        let (command, space) = (&self.picture.commands[index], self.survey.state(index).space);
        let (figure, is_difference) = match *command {
            Command::Clip { shape, op, anti_alias } => (
                self.facts.figure(self.picture, shape, Edge::of(anti_alias))?,
                op == ClipOp::Difference,
            ),
            Command::Draw { .. } | Command::DrawContent { .. } => {
                (self.facts.draw(self.picture, command, &space).ok()?.figure?, false)
            }
            _ => return None,
        };
        Some(Region { index, figure, space, is_difference })
    }

    /// The indices of the clips and SaveLayers in force at a command, the latest first.
    pub fn in_force_at(&self, index: usize) -> impl Iterator<Item = usize> {
        let earlier = |&index: &usize| self.survey.state(index).last_clip;
        std::iter::successors(earlier(&index), earlier)
    }

    /// The clips on a command's own surface, the latest first.
    pub fn clips_at(&self, index: usize) -> impl Iterator<Item = Region> {
        let ends_surface = |index: usize| {
            let site = self.sites.get(self.position_of(index));
            site.is_some_and(|site| site.start == index && site.fate == Fate::Stays)
        };
        let chain = self.in_force_at(index).take_while(move |&at| !ends_surface(at));
        chain.filter_map(|index| self.region(index))
    }

    /// The box around the pixels that `hull` touches.
    pub fn reach(&self, hull: Hull) -> Hull {
        if self.is_sharp() { hull } else { hull.rounded_out() }
    }

    /// Whether the region wholly covers each pixel that `hull` touches. It follows `Region.spares`.
    pub fn spares(&self, Region { figure, space, is_difference, .. }: &Region, hull: Hull) -> bool {
        if *is_difference {
            return self.reach(hull).is_apart(self.reach(figure.hull(space)));
        }
        let [x, y] = figure.largest_radii().map(f64::from);
        let holds = |[x, y]: [f64; 2]| {
            let core = Hull::of(figure.bounds).outset([-x, -y]);
            !core.is_empty() && self.reach(hull).is_within(space.map(core))
        };
        matches!(figure.outline, Outline::Rect | Outline::RRect(_))
            && space.keeps_rects()
            && [[x, 0.0], [0.0, y], [x * 0.3125, y * 0.3125]].into_iter().any(holds)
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
        self.require_no_lost_pixels(region, content.clone())?;
        if self.is_hard(region, window) {
            return Ok(());
        }
        let (mut on_edge, mut count, mut holds_more) = (Vec::new(), 0, false);
        self.walk(content, |item| {
            count += 1;
            let is_path =
                matches!(
                    self.picture.commands[item.index],
                    Command::Draw { shape: Shape::Path(_), .. }
                ) && self.region(item.index).is_some_and(|it| it.figure.outline == Outline::Path);
            // The checker does not ask for this. It moves an edge by little more than rounding does.
            require_at(
                region.index,
                !is_path,
                "Skia fills a path another way, and more slowly, under a soft clip",
            )?;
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
        self.clips_at(site.start)
            .try_for_each(|clip| self.require_edge_kept(&clip, site.body(), window))
    }
}
