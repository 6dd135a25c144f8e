//! Recognising a mask of one opaque shape, and the content that it applies to.

use std::ops::Range;

use super::edge::Region;
use super::effort::MAX_CLIPS;
use super::rewrite::is_mask;
use super::walk::Item;
use super::{Refusal, Rewrite, Ruling, require, require_at};
use crate::facts::{DrawKind, Edge, ImageFilter};
use crate::passes::outline::Site;
use crate::picture::{Blend, Command, Matrix, Shape, Style};

/// Each mask walks all that is below it, so a surface with a great many would take quadratic time.
const MAX_MASKS_ON_SURFACE: usize = 16;

pub struct Mask {
    /// The index of its one draw, unless it is empty.
    pub draw: Option<usize>,
    /// The commands that draw it.
    pub body: Range<usize>,
    /// The commands that it masks. For a DstIn layer, that is all that was drawn on the surface before,
    /// and starts inside a block that is still open at the mask.
    pub content: Range<usize>,
    /// The transforms on the surface that are in force at the start of the content.
    pub outer_transforms: Vec<usize>,
    /// The transforms and clips since the start of the content that apply to the mask's draw.
    pub state: Vec<usize>,
    /// Whether the content ends at the depth, and in the state, that it starts with.
    pub is_self_contained: bool,
    /// How many Saves the content leaves open.
    pub open_saves: usize,
}

impl Rewrite<'_> {
    /// Takes the layer on offer for the mask.
    pub fn examine_mask(&self) -> Ruling<Mask> {
        let (site, stages) = (self.site(), self.stages());
        require(stages.alpha == 1.0, "the mask is translucent")?;
        let is_unfiltered = stages.image_filter == ImageFilter::None && stages.filters.keeps_opaque;
        require(is_unfiltered, "the mask has a filter")?;
        let first_inside = self.sites.get(self.position + 1).filter(|inner| inner.start < site.end);
        first_inside
            .map_or(Ok(()), |inner| Err(Refusal::at(inner.start, "the mask holds a layer")))?;
        let draw = self.mask_draw(site.body())?;

        let surface_start =
            site.surface_start.ok_or(Refusal::new("the mask reaches the backdrop"))?;
        self.require_alpha()?;
        self.require_few_masks()?;
        let mut first = None;
        self.walk(surface_start..site.start, |item| {
            first.get_or_insert(item.index);
            self.require_hard_clips(item)
        })?;

        let mut state = self.in_force(surface_start..site.start);
        let at_first = self.in_force(surface_start..first.unwrap_or(site.start));
        let shared = state.iter().zip(&at_first).take_while(|(a, b)| a == b).count();
        let start = at_first.get(shared).copied().or(first).unwrap_or(site.start);
        let is_clip =
            |index: &&usize| matches!(self.picture.commands[**index], Command::Clip { .. });
        if let Some(&clip) = state[shared..].iter().find(is_clip) {
            return Err(Refusal::at(
                clip,
                "the mask erases nothing outside a clip that its content is not under",
            ));
        }
        let mut outer: Vec<usize> = state.drain(..shared).collect();
        let is_self_contained = state.is_empty();
        let open_saves =
            state.iter().filter(|&&index| self.picture.commands[index] == Command::Save).count();
        state.extend(self.in_force(site.start + 1..draw.unwrap_or(site.start + 1)));
        state.retain(|&index| self.changes_state(index));
        outer.retain(|index| self.changes_state(*index) && !is_clip(&index));
        Ok(Mask {
            draw,
            body: site.body(),
            content: start..site.start,
            outer_transforms: outer,
            state,
            is_self_contained,
            open_saves,
        })
    }

    /// Takes the layer on offer for the content, and all below it on its surface for the mask.
    pub fn examine_mask_below(&self) -> Ruling<Mask> {
        let site = self.site();
        let surface_start = site.surface_start.ok_or(Refusal::new("its mask is the backdrop"))?;
        self.require_alpha()?;
        let draw = self.mask_draw(surface_start..site.start)?;
        if let Some(index) = draw {
            self.require_hard_clips(&Item { index, site: None })?;
        }
        let is_draw = |&index: &usize| self.view.painted(self.picture, index).is_some();
        let first = (surface_start..site.start).find(is_draw).unwrap_or(site.start);
        let (shared, at_first) =
            (self.in_force(surface_start..site.start), self.in_force(surface_start..first));
        let own = at_first
            .strip_prefix(&shared[..])
            .ok_or(Refusal::new("it is under a matrix or a clip that its mask is not under"))?;
        let start = own.first().copied().unwrap_or(first);
        let mut state = self.in_force(start..draw.unwrap_or(start));
        state.retain(|&index| self.changes_state(index));
        Ok(Mask {
            draw,
            body: start..site.start,
            content: site.body(),
            outer_transforms: Vec::new(),
            state,
            is_self_contained: true,
            open_saves: 0,
        })
    }

    /// Requires that the layer on offer blends in full wherever the item has drawn.
    fn require_hard_clips(&self, item: &Item) -> Ruling {
        let (hull, reason) =
            (self.hull(item), "the mask acts only in part on the soft edge of a clip");
        self.require_few_clips(0)?;
        self.uneven_clips_at(self.site().start)
            .try_for_each(|clip| require_at(clip.index, self.is_hard(&clip, hull), reason))
    }

    fn changes_state(&self, index: usize) -> bool {
        match self.picture.commands[index] {
            Command::Transform { matrix, spelling } => {
                spelling.replaces() || *self.picture.matrix(matrix) != Matrix::IDENTITY
            }
            command => command != Command::Save,
        }
    }

    /// The one draw among the commands that paints anything.
    fn mask_draw(&self, body: Range<usize>) -> Ruling<Option<usize>> {
        let mut draw = None;
        self.walk(body.clone(), |item @ &Item { index, site }| {
            let (command, paint) = (&self.picture.commands[index], self.paint_at(index));
            require_at(index, site.is_none(), "the mask holds a layer")?;
            let is_plain = paint.blend == Blend::SrcOver && paint.color_filter.is_none();
            if is_plain && paint.color.alpha == 0.0 && self.kind(item) == DrawKind::PaintsOnce {
                return Ok(());
            }
            require_at(index, draw.replace(index).is_none(), "the mask has more than one draw")?;
            let is_shape = matches!(command, Command::Draw { .. } | Command::DrawPaint(_));
            require_at(index, is_shape, "the mask is text, an image or the like, and no shape")?;
            require_at(index, paint.style == Style::Fill, "the mask is a stroke")?;
            require_at(index, paint.blend == Blend::SrcOver, "the mask is drawn with a blend")?;
            let reason = match paint.shader {
                Some(_) => "the mask's shader is not opaque everywhere",
                None => "the mask is not opaque",
            };
            require_at(index, self.kind(item) == DrawKind::Opaque, reason)
        })?;
        self.require_no_annotation(body)?;
        Ok(draw)
    }

    fn require_few_masks(&self) -> Ruling {
        let host = self.site().host;
        let siblings = |sites: &mut dyn Iterator<Item = &Site>| {
            let same_surface =
                sites.take_while(|site| site.host >= host).filter(|site| site.host == host);
            same_surface
                .filter(|site| is_mask(self.paint_at(site.start)))
                .take(MAX_MASKS_ON_SURFACE)
                .count()
        };
        let (before, after) = self.sites.split_at(self.position);
        let count = siblings(&mut before.iter().rev()) + siblings(&mut after.iter());
        require(count < MAX_MASKS_ON_SURFACE, "its surface has too many masks")
    }

    /// The Saves, transforms and clips of a walkable range that still apply at its end.
    fn in_force(&self, mut range: Range<usize>) -> Vec<usize> {
        let mut state = Vec::new();
        while let Some(index) = range.next() {
            match self.picture.commands[index] {
                Command::SaveLayer(_) => range.start = self.sites[self.position_of(index)].end + 1,
                Command::Restore => {
                    let save =
                        state.iter().rposition(|&at| self.picture.commands[at] == Command::Save);
                    state.truncate(save.unwrap_or(state.len()));
                }
                Command::Save | Command::Transform { .. } | Command::Clip { .. } => {
                    state.push(index)
                }
                _ => {}
            }
        }
        state
    }

    /// The clips and the shape that together are what the mask keeps.
    pub(super) fn regions(&self, mask: &Mask) -> impl Iterator<Item = Region> {
        // Each may come to lie in another window.
        let anywhere = |it: Region| Region {
            is_complex: it.figure.may_be_complex(&it.space, it.is_difference),
            ..it
        };
        mask.state.iter().chain(&mask.draw).filter_map(|&index| self.region(index)).map(anywhere)
    }

    /// Requires that the mask erases nothing.
    pub(super) fn require_covered(&self, mask: &Mask) -> Ruling {
        require(mask.draw.is_some(), "the mask is empty")?;
        self.regions(mask).try_for_each(|region| {
            self.walk(mask.content.clone(), |item| {
                let own = || self.region(item.index).into_iter().chain(self.clips_at(item.index));
                let is_covered = self.spares(&region, self.hull(item))
                    || own().take(MAX_CLIPS).any(|it| self.is_repeat(&it, &region));
                require_at(item.index, is_covered, "the mask may not cover all of its content")
            })
        })
    }

    /// Whether the second region changes nothing after the first. A soft one squares its coverage.
    fn is_repeat(&self, first: &Region, second: &Region) -> bool {
        let shape = |region: &Region| match self.picture.commands[region.index] {
            Command::Draw { shape: shape @ Shape::Path(_), .. }
            | Command::Clip { shape: shape @ Shape::Path(_), .. } => Some(shape),
            _ => None,
        };
        let place = |it: &Region| (it.figure.outline, it.figure.bounds, it.space, it.is_difference);
        let is_hard = [first, second].iter().all(|it| {
            let is_disturbed = it.figure.is_scanned(&it.space) && self.reads_clip_steps(it);
            it.figure.edge == Edge::Hard && it.space.is_exact() && !is_disturbed
        });
        place(first) == place(second)
            && shape(first) == shape(second)
            && (self.is_sharp() || is_hard)
    }
}
