//! `content; SaveLayer(DstIn) { opaque shape }  ⇒  Clip(shape); SaveLayer { content }`, by
//! `DstInToClip`. The layer is left out where that keeps the edge, or else is the one around both.
//!
//! `opaque shape; SaveLayer(SrcIn) { content }` is the same mask, and with SrcOut it is the opposite one.

use super::edge::Region;
use super::effort::all_of_few;
use super::mask::Mask;
use super::mask_clip::{Target, insert_clip, require_clippable, require_cuts_kept};
use super::mask_eraser::Eraser;
use super::rewrite::{is_mask, is_masked};
use super::{Offer, Refusal, Rewrite, Rule, Ruling, require, require_at};
use crate::facts::{Hull, ImageFilter, Outline, ignores_transparent};
use crate::passes::outline::Fate;
use crate::picture::{Blend, Command, Paint, Reach};

pub const RULE: Rule = Rule {
    wants: |paint| is_mask(paint) || is_masked(paint),
    apply: |layer| if is_mask(layer.paint()) { mask_last(layer) } else { mask_first(layer) },
    offer: Offer::LayersBackwards,
};

fn mask_last(layer: &mut Rewrite) -> Ruling {
    let mask = layer.examine_mask()?;
    if mask.content.is_empty() || layer.require_covered(&mask).is_ok() {
        layer.remove();
    } else if let Err(refusal) = clip_below(layer, &mask) {
        let eraser = Eraser::find(layer, &mask).map_err(|_| refusal)?;
        eraser.replace(layer, &mask, mask.body.start);
    }
    Ok(())
}

fn mask_first(layer: &mut Rewrite) -> Ruling {
    let (mask, end) = (layer.examine_mask_below()?, layer.site().end);
    require(end < layer.picture.commands.len(), "it has no Restore")?;
    match (layer.paint().blend, mask.draw) {
        (Blend::SrcIn, None) => {
            layer.require_no_annotation(mask.content.clone())?;
            layer.remove();
            layer.edits.remove(mask.body);
        }
        (_, None) => unmask(layer, &mask),
        (Blend::SrcIn, _) if layer.require_covered(&mask).is_ok() => unmask(layer, &mask),
        (Blend::SrcIn, _) => {
            if let Err(refusal) = clip_around(layer, &mask) {
                Eraser::find(layer, &mask).map_err(|_| refusal)?.replace(layer, &mask, end + 1);
            }
        }
        _ => Eraser::find(layer, &mask)?.replace(layer, &mask, end + 1),
    }
    Ok(())
}

/// Drops a mask that comes first.
fn unmask(layer: &mut Rewrite, mask: &Mask) {
    // Skia ignored them under the old blend.
    layer.set_bounds(None);
    layer.repaint(layer.index, Paint { blend: Blend::SrcOver, ..*layer.paint() });
    layer.edits.remove(mask.body.clone());
}

fn clip_around(layer: &mut Rewrite, mask: &Mask) -> Ruling {
    let (start, end) = (layer.site().start, layer.site().end);
    require_clippable(layer, mask)?;
    require_cuts_kept(layer, mask, start..end)?;
    layer.require_no_outline(mask.content.clone(), false)?;
    let target = Target { before: start, restore_before: Some(end + 1), state: mask.state.clone() };
    insert_clip(layer, mask, target)?;
    unmask(layer, mask);
    Ok(())
}

fn clip_below(layer: &mut Rewrite, mask: &Mask) -> Ruling {
    require_clippable(layer, mask)?;
    require_cuts_kept(layer, mask, mask.content.clone())?;
    let target =
        on_content(layer, mask).or_else(|refusal| around_host(layer, mask).ok_or(refusal))?;
    insert_clip(layer, mask, target)?;
    layer.remove();
    Ok(())
}

fn on_content(layer: &Rewrite, mask: &Mask) -> Ruling<Target> {
    let later_draw = first_later_draw(layer, mask.open_saves);
    if let Some(index) = later_draw {
        require_at(index, mask.is_self_contained, "a draw after the mask would be clipped too")?;
    }
    layer
        .regions(mask)
        .try_for_each(|it| layer.require_edge_kept(&it, mask.content.clone(), Hull::EVERYWHERE))?;
    if layer.regions(mask).any(|it: Region| it.figure.outline != Outline::Rect) {
        layer.require_cheap_to_clip(mask.content.clone())?;
    }
    layer.require_no_eraser(mask.content.clone())?;
    let restore_before = later_draw.map(|_| layer.site().start);
    Ok(Target { before: mask.content.start, restore_before, state: mask.state.clone() })
}

fn around_host(layer: &Rewrite, mask: &Mask) -> Option<Target> {
    let host = Some(&layer.sites[layer.site().host?]).filter(|host| host.frozen.is_none())?;
    let stages = layer.stages_at(host.start);
    let is_last = || {
        layer.walk(layer.site().end + 1..host.end, |_| Err(Refusal::new("it draws more"))).is_ok()
    };
    let (outside, own) = (layer.state_at(host.start).window, layer.site().body());
    layer.require_uncut(own, Some(outside), layer.state().window).ok()?;
    require_cuts_kept(layer, mask, host.start..layer.site().start)
        .and(require_cuts_kept(layer, mask, layer.site().end..host.end))
        .ok()?;
    let keeps_fill = |clip: Region| layer.require_same_fill(&clip, layer.site().body()).is_ok();
    all_of_few(layer.uneven_clips_at(host.start), keeps_fill).then_some(())?;
    let commutes = ignores_transparent(stages.blend) && stages.image_filter != ImageFilter::Other;
    (host.end < layer.picture.commands.len() && commutes && is_last()).then(|| Target {
        before: host.start,
        restore_before: Some(host.end + 1),
        state: [&mask.outer_transforms[..], &mask.state].concat(),
    })
}

/// The first thing drawn after the mask while a clip at the start of the content would still apply.
fn first_later_draw(layer: &Rewrite, mut depth: usize) -> Option<usize> {
    let mut rest = layer.site().end + 1..layer.picture.commands.len();
    while let Some(index) = rest.next() {
        match layer.picture.commands[index] {
            _ if layer.view.unlisted(index).is_some() => return Some(index),
            Command::Save => depth += 1,
            Command::Restore => depth = depth.checked_sub(1)?,
            Command::SaveLayer(_) => {
                let site = &layer.sites[layer.position_of(index)];
                if site.fate != Fate::Removed {
                    return Some(index);
                }
                rest.start = site.end + 1;
            }
            Command::Transform { .. } | Command::Clip { .. } => {}
            Command::Other { reach: Reach::Nothing, .. } => {}
            _ => return Some(index),
        }
    }
    None
}
