//! `content; SaveLayer(DstIn) { opaque shape }  ⇒  Clip(shape); content`, by `DstInToClip`.

use super::mask::{Mask, is_mask};
use super::{Refusal, Rewrite, Rule, Ruling, require, require_at};
use crate::passes::outline::Fate;
use crate::picture::{ClipOp, Command, Matrix, RRect, Reach, Rect, Shape, Spelling};

pub const RULE: Rule = Rule { wants: is_mask, apply, goes_backwards: true };

fn apply(layer: &mut Rewrite) -> Ruling {
    let mask = layer.examine_mask()?;
    if !mask.content.is_empty() && layer.require_covered(&mask).is_err() {
        clip_content(layer, &mask)?;
    }
    layer.remove();
    Ok(())
}

fn clip_content(layer: &mut Rewrite, mask: &Mask) -> Ruling {
    let (mask_start, after) = (layer.site().start, layer.site().end + 1);
    let undoing = undoing(layer, mask)?;
    let later_draw = first_later_draw(layer, mask, after);
    if let Some(index) = later_draw {
        require_at(index, mask.is_self_contained, "a draw after the mask would be clipped too")?;
    }
    let is_curved = |&index: &usize| match layer.picture.commands[index] {
        Command::Clip { shape, .. } | Command::Draw { shape, .. } => {
            !matches!(shape, Shape::Rect(_))
        }
        _ => false,
    };
    if mask.state.iter().chain(&mask.draw).any(is_curved) {
        layer.require_cheap_to_clip(mask.content.clone())?;
    }
    let (shape, anti_alias) = match mask.draw.map(|draw| (layer.picture.commands[draw], draw)) {
        Some((Command::Draw { shape, .. }, draw)) => {
            (Some(clip_shape(layer, shape, draw)?), layer.paint_at(draw).anti_alias)
        }
        Some(_) => (None, false),
        None => (Some(Shape::Rect(Rect::default())), false),
    };

    let start = mask.content.start;
    if later_draw.is_some() {
        layer.edits.insert(start, Command::Save, mask_start);
        layer.edits.insert(mask_start, Command::Restore, mask_start);
    }
    for &index in &mask.state {
        layer.edits.insert(start, layer.picture.commands[index], index);
    }
    if let Some(shape) = shape {
        let clip = Command::Clip { shape, op: ClipOp::Intersect, anti_alias };
        layer.edits.insert(start, clip, mask.draw.unwrap_or(mask_start));
    }
    for (origin, inverse) in undoing {
        let matrix = layer.picture.add_matrix(inverse);
        layer.edits.insert(
            start,
            Command::Transform { matrix, spelling: Spelling::Concat44 },
            origin,
        );
    }
    Ok(())
}

/// The matrices that take back the mask's own, so that the content is not moved.
fn undoing(layer: &Rewrite, mask: &Mask) -> Ruling<Vec<(usize, Matrix)>> {
    let mut undoing = Vec::new();
    let mut digits = layer.site().digits;
    for &index in mask.state.iter().rev() {
        let entries = match layer.picture.commands[index] {
            Command::Clip { .. } => continue,
            Command::Transform { matrix, spelling } if !spelling.replaces() => {
                layer.picture.matrix(matrix).as_affine_in_range()
            }
            _ => None,
        };
        let reason = "the mask is drawn under a matrix that has no exact inverse";
        let inverse = entries.and_then(exact_inverse).ok_or(Refusal::at(index, reason))?;
        digits = digits.after(inverse);
        undoing.push((index, Matrix::affine(inverse)));
    }
    require(undoing.is_empty() || digits.fit(), "the mask is drawn under too many matrices")?;
    Ok(undoing)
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
fn first_later_draw(layer: &Rewrite, mask: &Mask, after: usize) -> Option<usize> {
    let mut rest = after..layer.picture.commands.len();
    let mut depth = mask.open_saves;
    while let Some(index) = rest.next() {
        match layer.picture.commands[index] {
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
            Command::Other { reach: Reach::Nothing | Reach::Matrix, .. } => {}
            _ => return Some(index),
        }
    }
    None
}

fn clip_shape(layer: &mut Rewrite, shape: Shape, draw: usize) -> Ruling<Shape> {
    let is_finite = match shape {
        Shape::Rect(rect) | Shape::Oval(rect) => rect.is_in_range(),
        Shape::RRect(id) => layer.picture.rrect(id).rect.is_in_range(),
        Shape::Path(id) => {
            let path = layer.facts.path(layer.picture, id);
            layer.require_simple_path(draw, path.verbs)?;
            path.is_in_range
        }
    };
    require_at(draw, is_finite, "the mask's coordinates are too large")?;
    Ok(match shape {
        Shape::Oval(rect) => Shape::RRect(layer.picture.add_rrect(RRect::oval(rect.sorted()))),
        _ => shape,
    })
}
