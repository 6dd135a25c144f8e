//! Making a clip of a mask's shape.

use std::ops::Range;

use super::edge::Region;
use super::mask::Mask;
use super::{Refusal, Rewrite, Ruling, require, require_at};
use crate::facts::{Edge, Figure, Hull};
use crate::picture::{ClipOp, Command, Matrix, RRect, Rect, Shape, Spelling};

/// Where the clip goes.
pub struct Target {
    pub before: usize,
    /// Where a Save around the clip must end, if it needs one.
    pub restore_before: Option<usize>,
    /// The transforms and clips to repeat there.
    pub state: Vec<usize>,
}

/// Requires that the mask is as good as a clip, and no slower.
pub fn require_clippable(layer: &Rewrite, mask: &Mask) -> Ruling {
    if let Some(shape) = mask.draw.and_then(|draw| layer.region(draw)) {
        require_simple(layer, &shape)?;
        layer.require_large_mask(&shape)?;
        require_covered_like_a_clip(layer, &shape)?;
    }
    require_loaded(layer, layer.regions(mask))
}

pub fn require_simple(layer: &Rewrite, &Region { index, figure, .. }: &Region) -> Ruling {
    let Command::Draw { shape, .. } = layer.picture.commands[index] else { return Ok(()) };
    if let Shape::Path(id) = shape {
        layer.require_simple_path(index, layer.facts.path(layer.picture, id).verbs)?;
    }
    let (is_soft, state) = (figure.edge != Edge::Hard, layer.state_at(index));
    let clip = layer.facts.clip(layer.picture, shape, ClipOp::Intersect, is_soft, state);
    require_at(index, clip.is_ok(), "as a clip, the mask's shape would not be on the allow-list")
}

pub fn require_covered_like_a_clip(layer: &Rewrite, shape: &Region) -> Ruling {
    let is_alike = shape.figure.edge == Edge::Soft || layer.is_hard(shape, Hull::EVERYWHERE);
    let reason = "Skia covers the soft edge of the mask's shape another way as a clip";
    require_at(shape.index, is_alike, reason)?;
    // Each such clip moves its edge by nearly as much as an exact step may (`convert/reshaped.rs`).
    let meets_another = |it: Hull| layer.reshaped.borrow_mut().meeting(it).next().is_some();
    let reason =
        "another rounded mask on the same pixels has become a clip, and their errors would add up";
    require_at(shape.index, !reshaped_pixels(layer, shape).is_some_and(meets_another), reason)
}

/// The box of a rounded draw whose edge counts, and moves a little if it becomes a clip.
fn reshaped_pixels(layer: &Rewrite, shape: &Region) -> Option<Hull> {
    let is_draw = layer.picture.commands[shape.index].is_draw();
    let moves = is_draw && shape.figure.is_softly_rounded() && layer.edges_count(shape.index);
    moves.then(|| shape.figure.hull(&shape.space).rounded_out()).filter(|it| !it.is_empty())
}

/// Skia would lose a clip outside the cull rectangle, or very far down the page, with all that it clips.
pub fn require_loaded(layer: &Rewrite, mut clips: impl Iterator<Item = Region>) -> Ruling {
    let mut loading = layer.state().loading;
    clips.try_for_each(|Region { index, figure, space, is_difference, .. }| {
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
pub fn require_cuts_kept(layer: &Rewrite, mask: &Mask, content: Range<usize>) -> Ruling {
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
    layer.require_any_clip_steps(content.clone().chain(mask.body.clone()))?;
    layer.regions(mask).try_for_each(|it| layer.require_left_whole(&it, content.clone()))?;
    layer
        .uneven_clips_at(layer.site().start)
        .try_for_each(|clip| layer.require_same_fill(&clip, mask.body.clone()))?;
    layer.require_movable(content)?;
    layer.require_movable_shapes(mask.body.clone())
}

pub fn insert_clip(
    layer: &mut Rewrite,
    mask: &Mask,
    Target { before, restore_before, state }: Target,
) -> Ruling {
    let (origin, undoing) = (layer.site().start, undoing(layer, before, &state)?);
    let clip = match mask.draw {
        Some(draw) => as_clip(layer, draw, ClipOp::Intersect),
        None => {
            let shape = Shape::Rect(Rect::default());
            Some(Command::Clip { shape, op: ClipOp::Intersect, anti_alias: false })
        }
    };
    if let Some(end) = restore_before {
        layer.edits.insert(before, Command::Save, origin);
        layer.edits.insert(end, Command::Restore, origin);
    }
    for index in state {
        layer.edits.insert(before, layer.picture.commands[index], index);
    }
    if let Some(clip) = clip {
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

/// A clip to the shape of a draw or of another clip. A DrawPaint has none.
pub fn as_clip(layer: &mut Rewrite, index: usize, op: ClipOp) -> Option<Command> {
    let (shape, anti_alias) = match layer.picture.commands[index] {
        Command::Clip { shape, anti_alias, .. } => (shape, anti_alias),
        Command::Draw { shape, .. } => (shape, layer.paint_at(index).anti_alias),
        _ => return None,
    };
    if let Some(pixels) = layer.region(index).and_then(|it| reshaped_pixels(layer, &it)) {
        layer.reshaped.borrow_mut().add(pixels, ());
    }
    let shape = match shape {
        Shape::Oval(rect) => Shape::RRect(layer.picture.add_rrect(RRect::oval(rect.sorted()))),
        shape => shape,
    };
    Some(Command::Clip { shape, op, anti_alias })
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
        let is_exact = layer.state_at(index + 1).space.is_exact();
        require_at(index, is_exact || (layer.is_sharp() && !holds_filter(layer, before)), reason)?;
        undoing.push((index, Matrix::affine(inverse)));
    }
    require(undoing.len() <= 4, "the mask is drawn under too many matrices")?;
    Ok(undoing)
}

/// Whether a layer from `from` to the end of the one on offer has an image filter, under which edges always count.
fn holds_filter(layer: &Rewrite, from: usize) -> bool {
    (from..layer.site().end).any(|index| layer.paint_at(index).image_filter.is_some())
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
