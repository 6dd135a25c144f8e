//! `A; opaque B  ⇒  B` where B hides all of A, and else `Save { ClipOut(box in B); A }; B`, by `HiddenDraw`.
//!
//! The second form is for a page's clear and its backgrounds. A DrawPaint reaches past the cull
//! rectangle, so it cannot go, but on a surface of that size the clip leaves it nothing to fill.

use super::edge::Region;
use super::{Offer, Refusal, Rewrite, Rule, Ruling, require};
use crate::facts::{DrawKind, Edge, Hull, Outline, clears};
use crate::hints::{MAX_COVERING_COMMANDS, MAX_COVERING_NEIGHBOURS};
use crate::picture::{Blend, ClipOp, Command, Shape};

pub const RULE: Rule = Rule { wants: |_| true, apply, offer: Offer::Draws };

/// In pixels. Below this, and below a quarter of the picture, looking for a cover costs more than the draw.
const MIN_AREA: f64 = 64.0 * 64.0;

fn apply(draw: &mut Rewrite) -> Ruling {
    let (index, hull) = (draw.index, draw.survey.draw(draw.index).expect("it is on offer").1);
    let cull = draw.picture.cull.map_or(Hull::EVERYWHERE, Hull::of);
    let (touched, shown) = (hull.rounded_out(), hull.meet(cull).rounded_out());
    require(shown.area() >= MIN_AREA.min(cull.area() / 4.0), "it is small")?;
    // Either would be right, but the checker could not follow it and a layer's rewrite in one step.
    require(!is_in_layer(draw), "it is in a layer")?;
    let is_clear = clears(draw.picture, &draw.picture.commands[index]);
    require(!(is_clear && draw.has_used_clear), "another rewrite needs it")?;
    let mut best: Option<Hull> = None;
    for (cover, is_next_to_it) in covers(draw) {
        if is_next_to_it && hides(draw, cover, touched) {
            draw.edits.remove(index..index + 1);
            return Ok(());
        }
        let is_larger =
            |hole: &Hull| best.is_none_or(|it| hole.meet(shown).area() > it.meet(shown).area());
        best = hole(draw, cover).filter(is_larger).or(best);
    }
    let hole = best.filter(|hole| 2.0 * hole.meet(shown).area() >= shown.area());
    clip_out(draw, hole.ok_or(Refusal::new("most of it shows"))?.meet(touched))
}

fn is_in_layer(draw: &Rewrite) -> bool {
    let earlier = |&index: &usize| draw.survey.state(index).last_clip;
    std::iter::successors(earlier(&draw.index), earlier)
        .any(|index| matches!(draw.picture.commands[index], Command::SaveLayer(_)))
}

/// The draws that may hide it, as far as a proof's place reaches, and whether only draws lie between.
fn covers(draw: &Rewrite) -> Vec<(usize, bool)> {
    let (commands, mut found) = (&draw.picture.commands, Vec::new());
    let (mut depth, mut neighbours, mut is_next_to_it, mut closed) = (0_usize, 0, true, 0);
    let mut rest = draw.index + 1..commands.len().min(draw.index + 1 + MAX_COVERING_COMMANDS);
    while let Some(index) = rest.next().filter(|_| neighbours < MAX_COVERING_NEIGHBOURS) {
        match commands[index] {
            _ if draw.survey.unlisted(index).is_some() => break,
            Command::Restore if depth == 0 => break,
            Command::Clip { .. } | Command::Transform { .. } if depth == 0 => break,
            Command::Restore => depth -= 1,
            Command::Save => depth += 1,
            Command::SaveLayer(_) => rest.start = draw.sites[draw.position_of(index)].end + 1,
            _ => {}
        }
        is_next_to_it &= draw.survey.draw(index).is_some();
        found.extend(is_opaque(draw, index).then_some((index, is_next_to_it)));
        if depth == 0 {
            (neighbours, closed) = (neighbours + 1, found.len());
        }
    }
    found.truncate(closed);
    found
}

fn is_opaque(draw: &Rewrite, index: usize) -> bool {
    draw.survey.draw(index).is_some_and(|(kind, _)| match draw.paint_at(index).blend {
        Blend::SrcOver => kind == DrawKind::Opaque,
        blend => blend == Blend::Src && kind <= DrawKind::PaintsOnce,
    })
}

fn limits(draw: &Rewrite, index: usize) -> impl Iterator<Item = Region> {
    draw.region(index).into_iter().chain(draw.clips_at(index))
}

/// Whether it wholly covers these whole pixels.
fn hides(draw: &Rewrite, cover: usize, pixels: Hull) -> bool {
    limits(draw, cover).all(|limit| draw.spares(&limit, pixels))
}

/// A large box of whole pixels that it hides.
fn hole(draw: &Rewrite, cover: usize) -> Option<Hull> {
    let core = |limit: Region| {
        let inset = limit.figure.largest_radii().map(|radius| -0.3125 * f64::from(radius));
        limit.space.map(Hull::of(limit.figure.bounds).outset(inset))
    };
    let cores = limits(draw, cover).filter(|limit| !limit.is_difference).map(core);
    let hole = cores.fold(Hull::EVERYWHERE, Hull::meet).rounded_in();
    (!hole.is_empty() && hole.is_below(1e5) && hides(draw, cover, hole)).then_some(hole)
}

fn clip_out(draw: &mut Rewrite, hole: Hull) -> Ruling {
    let (index, space) = (draw.index, draw.state().space);
    // Skia would cover the edge of any other shape another way under the clip.
    let is_box =
        |it: Region| it.figure.outline == Outline::Rect && it.figure.edge != Edge::SoftPath;
    require(
        draw.region(index).is_none_or(is_box) && space.keeps_rects(),
        "it is no upright rectangle",
    )?;
    let is_simple =
        |clip: Region| !clip.is_difference && is_box(clip) && !clip.figure.is_scanned(&clip.space);
    require(draw.clips_at(index).all(is_simple), "its clip is more than a rectangle")?;
    let rect = space.unmap(hole).to_rect();
    require(space.is_exact() && space.map(Hull::of(rect)) == hole, "its matrix rounds")?;
    let clip =
        Command::Clip { shape: Shape::Rect(rect), op: ClipOp::Difference, anti_alias: false };
    draw.edits.insert(index, Command::Save, index);
    draw.edits.insert(index, clip, index);
    draw.edits.insert(index + 1, Command::Restore, index);
    Ok(())
}
