//! `content; SaveLayer(DstIn) { opaque shape }  ⇒  Clip(shape); SaveLayer { content }`, by
//! `DstInToClip`. The layer is left out where that keeps the edge, or else is the one around both.

use std::ops::Range;

use super::edge::Region;
use super::mask::{Mask, is_mask};
use super::{Offer, Refusal, Rewrite, Rule, Ruling, require, require_at};
use crate::facts::{Edge, Figure, Hull, ImageFilter, Outline, ignores_transparent};
use crate::passes::outline::Fate;
use crate::picture::{ClipOp, Command, Matrix, RRect, Reach, Rect, Shape, Spelling};

pub const RULE: Rule = Rule { wants: is_mask, apply, offer: Offer::LayersBackwards };

/// Where the clip goes.
struct Target {
    before: usize,
    /// Where a Save around the clip must end, if it needs one.
    restore_before: Option<usize>,
    /// The transforms and clips to repeat there.
    state: Vec<usize>,
}

fn apply(layer: &mut Rewrite) -> Ruling {
    let mask = layer.examine_mask()?;
    if !mask.content.is_empty() && layer.require_covered(&mask).is_err() {
        require_clippable(layer, &mask)?;
        require_loaded(layer, &mask)?;
        require_cuts_kept(layer, &mask, mask.content.clone())?;
        let target =
            on_content(layer, &mask).or_else(|refusal| around_host(layer, &mask).ok_or(refusal))?;
        insert_clip(layer, &mask, target)?;
    }
    layer.remove();
    Ok(())
}

fn require_clippable(layer: &Rewrite, mask: &Mask) -> Ruling {
    let Some(region) = mask.draw.and_then(|draw| layer.region(draw)) else { return Ok(()) };
    if let Command::Draw { shape: Shape::Path(id), .. } = layer.picture.commands[region.index] {
        layer.require_simple_path(region.index, layer.facts.path(layer.picture, id).verbs)?;
    }
    layer.require_large_mask(&region)?;
    let is_alike = region.figure.edge == Edge::Soft || layer.is_hard(&region, Hull::EVERYWHERE);
    require_at(
        region.index,
        is_alike,
        "Skia covers the soft edge of the mask's shape another way as a clip",
    )
}

/// Skia would lose a clip outside the cull rectangle, or very far down the page, with all that it clips.
fn require_loaded(layer: &Rewrite, mask: &Mask) -> Ruling {
    let mut loading = layer.state().loading;
    layer.regions(mask).try_for_each(|Region { index, figure, space, is_difference, .. }| {
        let is_lost = Figure { edge: Edge::of_clip(figure.edge != Edge::Hard), ..figure }
            .is_lost_as_clip(&space, loading.kept);
        loading = loading.clipped(&figure, &space, is_difference);
        require_at(
            index,
            !is_lost && !loading.loses_content(),
            "as a clip, the mask would lie out of Skia's sight",
        )
    })
}

/// The mask's shape and clips become limits on `content`, and move to its surface.
fn require_cuts_kept(layer: &Rewrite, mask: &Mask, content: Range<usize>) -> Ruling {
    let kept = layer.regions(mask).filter(|it| !it.is_difference).map(|it| {
        // A hard edge goes to the nearest pixel, which may be the inner one.
        let hull = it.figure.hull(&it.space);
        if it.figure.edge == Edge::Hard {
            hull.outset([-0.5 / it.space.screens.least; 2])
        } else {
            hull
        }
    });
    layer.require_uncut(content.clone(), None, kept.fold(Hull::EVERYWHERE, Hull::meet))?;
    layer.require_any_clip_steps(content.clone().chain(layer.site().body()))?;
    layer.regions(mask).try_for_each(|it| layer.require_left_whole(&it, content.clone()))?;
    layer
        .clips_at(layer.site().start)
        .try_for_each(|clip| layer.require_same_fill(&clip, layer.site().body()))?;
    layer.require_movable(content)?;
    layer.require_movable_shapes(layer.site().body())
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
    let restore_before = later_draw.map(|_| layer.site().start);
    Ok(Target { before: mask.content.start, restore_before, state: mask.state.clone() })
}

fn around_host(layer: &Rewrite, mask: &Mask) -> Option<Target> {
    let host = Some(&layer.sites[layer.site().host?]).filter(|host| host.frozen.is_none())?;
    let stages = layer.stages_at(host.start);
    let is_last = || {
        layer.walk(layer.site().end + 1..host.end, |_| Err(Refusal::new("it draws more"))).is_ok()
    };
    let (outside, own) = (layer.survey.state(host.start).window, layer.site().body());
    layer.require_uncut(own, Some(outside), layer.state().window).ok()?;
    require_cuts_kept(layer, mask, host.start..layer.site().start)
        .and(require_cuts_kept(layer, mask, layer.site().end..host.end))
        .ok()?;
    layer
        .clips_at(host.start)
        .try_for_each(|clip| layer.require_same_fill(&clip, layer.site().body()))
        .ok()?;
    let commutes = ignores_transparent(stages.blend) && stages.image_filter != ImageFilter::Other;
    (host.end < layer.picture.commands.len() && commutes && is_last()).then(|| Target {
        before: host.start,
        restore_before: Some(host.end + 1),
        state: [&mask.outer_transforms[..], &mask.state].concat(),
    })
}

fn insert_clip(
    layer: &mut Rewrite,
    mask: &Mask,
    Target { before, restore_before, state }: Target,
) -> Ruling {
    let (origin, undoing) = (layer.site().start, undoing(layer, before, &state)?);
    let (shape, anti_alias) = match mask
        .draw
        .map(|draw| (layer.picture.commands[draw], layer.paint_at(draw).anti_alias))
    {
        Some((Command::Draw { shape: Shape::Oval(rect), .. }, anti_alias)) => {
            (Some(Shape::RRect(layer.picture.add_rrect(RRect::oval(rect.sorted())))), anti_alias)
        }
        Some((Command::Draw { shape, .. }, anti_alias)) => (Some(shape), anti_alias),
        Some(_) => (None, false),
        None => (Some(Shape::Rect(Rect::default())), false),
    };
    if let Some(end) = restore_before {
        layer.edits.insert(before, Command::Save, origin);
        layer.edits.insert(end, Command::Restore, origin);
    }
    for index in state {
        layer.edits.insert(before, layer.picture.commands[index], index);
    }
    if let Some(shape) = shape {
        let clip = Command::Clip { shape, op: ClipOp::Intersect, anti_alias };
        layer.edits.insert(before, clip, mask.draw.unwrap_or(origin));
    }
    for (origin, inverse) in undoing {
        let matrix = layer.picture.add_matrix(inverse);
        layer.edits.insert(
            before,
            Command::Transform { matrix, spelling: Spelling::Concat44 },
            origin,
        );
    }
    Ok(())
}

/// The matrices that take back those of `state`, so that what starts at `before` is not moved.
fn undoing(layer: &Rewrite, before: usize, state: &[usize]) -> Ruling<Vec<(usize, Matrix)>> {
    let mut undoing = Vec::new();
    for &index in state.iter().rev() {
        let entries = match layer.picture.commands[index] {
            Command::Clip { .. } => continue,
            Command::Transform { matrix, spelling } if !spelling.replaces() => {
                layer.picture.matrix(matrix).as_affine()
            }
            _ => None,
        };
        let reason = "the mask is drawn under a matrix that has no exact inverse";
        let inverse = entries.and_then(exact_inverse).ok_or(Refusal::at(index, reason))?;
        let is_exact = layer.survey.state(index + 1).space.is_exact();
        require_at(index, is_exact || (layer.is_sharp() && !holds_filter(layer, before)), reason)?;
        undoing.push((index, Matrix::affine(inverse)));
    }
    require(undoing.len() <= 4, "the mask is drawn under too many matrices")?;
    Ok(undoing)
}

/// Whether a layer between `from` and the mask has an image filter, under which edges always count.
fn holds_filter(layer: &Rewrite, from: usize) -> bool {
    (from..layer.site().start).any(|index| layer.paint_at(index).image_filter.is_some())
}

/// Of a translation and a scale by powers of two, small enough to cost Skia's matrix no precision.
fn exact_inverse([sx, kx, tx, ky, sy, ty]: [f32; 6]) -> Option<[f32; 6]> {
    let is_power_of_two = |scale: f32| (-4..=4).any(|exponent| scale == 2_f32.powi(exponent));
    let is_near = |shift: f32| shift == 0.0 || (1e-9..=16384.0).contains(&shift.abs());
    (kx == 0.0
        && ky == 0.0
        && is_power_of_two(sx)
        && is_power_of_two(sy)
        && is_near(tx)
        && is_near(ty))
    .then(|| [1.0 / sx, 0.0, -tx / sx, 0.0, 1.0 / sy, -ty / sy])
}

/// The first thing drawn after the mask while a clip at the start of the content would still apply.
fn first_later_draw(layer: &Rewrite, mut depth: usize) -> Option<usize> {
    let mut rest = layer.site().end + 1..layer.picture.commands.len();
    while let Some(index) = rest.next() {
        match layer.picture.commands[index] {
            _ if layer.survey.unlisted(index).is_some() => return Some(index),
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
