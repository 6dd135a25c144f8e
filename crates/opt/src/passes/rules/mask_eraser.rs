//! Erasing what a mask hides with one draw, in place of the layer that blends mask and content.
//!
//! A clip would cut the curves of the content, which moves their edges. This leaves the content as it is.

use std::ops::Range;

use super::edge::Region;
use super::mask::Mask;
use super::mask_clip::{as_clip, require_covered_like_a_clip, require_loaded, require_simple};
use super::rewrite::has_filter;
use super::{Refusal, Rewrite, Ruling, require, require_at};
use crate::picture::{Blend, ClipOp, Command, Paint};

/// Where it covers a pixel wholly, Skia fills memory. With DstOut it would blend.
const ERASER: Blend = Blend::Clear;

pub struct Eraser {
    /// The one of the mask's shape and clips that cuts the others.
    region: Region,
    /// Whether it erases the inside of that, as SrcOut does.
    is_inside: bool,
}

impl Eraser {
    pub fn find(layer: &Rewrite, mask: &Mask) -> Ruling<Self> {
        let (paint, state) = (layer.paint(), layer.state());
        require(paint.color.alpha == 1.0 && !has_filter(paint), "it has an alpha or a filter")?;
        // So the layer that goes has the window and the origin of the one around it.
        let is_bare = layer.clips_at(layer.index).next().is_none() && !state.is_padded;
        require(is_bare, "the mask is under a clip or an image filter")?;
        let is_last = layer.sites[layer.position_of(layer.site().end)..]
            .first()
            .is_none_or(|next| next.host != layer.site().host);
        require(is_last, "another layer follows the mask")?;

        let region = narrowest(layer, mask)?;
        let is_inside = paint.blend == Blend::SrcOut;
        layer.require_cheap_to_erase(&region, is_inside)?;
        layer.require_any_clip_steps(region.index..region.index + 1)?;
        if !is_inside {
            require_simple(layer, &region)?;
            require_covered_like_a_clip(layer, &region)?;
        }
        let clip = Region { is_difference: !is_inside, ..region };
        require_loaded(layer, [clip].into_iter())?;
        Ok(Self { region, is_inside })
    }

    /// Turns the layer on offer into a Save, and moves the mask to `before` as an eraser.
    pub fn replace(self, layer: &mut Rewrite, mask: &Mask, before: usize) {
        let origin = self.region.index;
        let transforms =
            mask.state.iter().filter(|index| (mask.body.start..origin).contains(index));
        let mut body: Vec<_> = transforms
            .map(|&index| (layer.picture.commands[index], index))
            .filter(|(command, _)| matches!(command, Command::Transform { .. }))
            .collect();
        let anti_alias = layer.paint_at(origin).anti_alias;
        let paint = layer.picture.add_paint(Paint { blend: ERASER, anti_alias, ..Paint::DEFAULT });
        match layer.picture.commands[origin] {
            Command::Draw { shape, .. } if self.is_inside => {
                body.push((Command::Draw { shape, paint }, origin));
            }
            _ => {
                let op = if self.is_inside { ClipOp::Intersect } else { ClipOp::Difference };
                let commands =
                    as_clip(layer, origin, op).into_iter().chain([Command::DrawPaint(paint)]);
                body.extend(commands.map(|command| (command, origin)));
            }
        }
        layer.edits.insert_block(before, body, origin);
        layer.edits.remove(mask.body.clone());
        layer.dissolve(None);
    }
}

impl Rewrite<'_> {
    /// The shape that a command keeps, if it erases all the rest of its surface.
    pub(super) fn kept_by_eraser(&self, index: usize) -> Option<Region> {
        let fills = matches!(self.picture.commands[index], Command::DrawPaint(_));
        (fills && self.paint_at(index).blend == ERASER).then_some(())?;
        let mut clips = self.clips_at(index);
        clips.next().filter(|clip| clip.is_difference && clips.next().is_none())
    }

    /// The checker takes an eraser for a mask only while no other clip is on its surface.
    pub(super) fn require_no_eraser(&self, content: Range<usize>) -> Ruling {
        self.walk(content, |item| {
            let is_eraser = self.kept_by_eraser(item.index).is_some();
            require_at(item.index, !is_eraser, "a draw that erases would come under a clip")
        })
    }
}

/// The one of the mask's regions that all the others hold.
fn narrowest(layer: &Rewrite, mask: &Mask) -> Ruling<Region> {
    let is_narrowest = |region: &Region| {
        let reach = region.figure.reach(&region.space);
        let mut others = layer.regions(mask).filter(|other| other.index != region.index);
        !region.is_difference && others.all(|other| layer.spares(&other, reach))
    };
    let found = mask.draw.and_then(|_| layer.regions(mask).find(is_narrowest));
    found.ok_or(Refusal::new("the mask is no single shape"))
}
