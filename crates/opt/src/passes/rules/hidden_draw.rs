//! `A; opaque B  ⇒  B` where B hides all of A, and else `Save { ClipOut(box in B); A }; B`, by `HiddenDraw`.
//!
//! The second form is for a page's clear and its backgrounds. A DrawPaint reaches past the cull
//! rectangle, so it cannot go, but on a surface of that size the clip leaves it only a frame to fill.

use super::cover::may_cover;
use super::edge::Region;
use super::{Offer, Refusal, Rewrite, Rule, Ruling, require};
use crate::facts::{Edge, Hull, Outline, clears};
use crate::passes::MAX_COVERING_NEIGHBOURS;
use crate::picture::{ClipOp, Command, Shape};

pub const RULE: Rule = Rule { wants: |_| true, apply, offer: Offer::Commands(is_wanted) };

/// In pixels. Below this, and below a quarter of the picture, looking for a cover costs more than the draw.
const MIN_AREA: f64 = 64.0 * 64.0;

/// Only a rectangle gets a hole. Anything else goes whole, and only if a cover follows it closely.
fn is_wanted(commands: &[Command]) -> bool {
    let mut next = commands[1..].iter().take(MAX_COVERING_NEIGHBOURS).take_while(|it| it.is_draw());
    match commands[0] {
        Command::DrawPaint(_) | Command::Draw { shape: Shape::Rect(_), .. } => true,
        command => command.is_draw() && next.any(may_cover),
    }
}

fn apply(draw: &mut Rewrite) -> Ruling {
    // Either would be right, but the checker could not follow it and a layer's rewrite in one step.
    require(!is_in_layer(draw), "it is in a layer")?;
    let (index, hull) = (draw.index, draw.draw_hull(draw.index).expect("it is on offer"));
    let cull = draw.cull();
    let (touched, shown) = (hull.rounded_out(), hull.meet(cull).rounded_out());
    require(shown.area() >= MIN_AREA.min(cull.area() / 4.0), "it is small")?;
    let is_clear = clears(draw.picture, &draw.picture.commands[index]);
    require(!(is_clear && draw.has_used_clear), "another rewrite needs it")?;
    let mut best: Option<(Hull, usize)> = None;
    let is_half = |part: &Hull| 2.0 * part.meet(shown).area() >= shown.area();
    for (cover, is_next_to_it) in draw.covers(index + 1, is_half) {
        if is_next_to_it && hides_all(draw, cover, touched) {
            draw.edits.remove(index..index + 1);
            return Ok(());
        }
        let is_larger =
            |hole: &Hull| best.is_none_or(|it| hole.meet(shown).area() > it.0.meet(shown).area());
        best = hole(draw, cover).filter(is_larger).map(|hole| (hole, cover)).or(best);
    }
    let (hole, cover) = best.filter(|it| is_half(&it.0)).ok_or(Refusal::new("most of it shows"))?;
    clip_out(draw, hole.meet(touched))?;
    draw.edits.last_cover = draw.edits.last_cover.max(Some(cover));
    Ok(())
}

fn is_in_layer(draw: &Rewrite) -> bool {
    let latest = draw.position_of(draw.index).checked_sub(1);
    latest.is_some_and(|position| draw.sites[position].outermost_end > draw.index)
}

/// Whether it hides the draw, which touches these pixels, at any scale.
fn hides_all(draw: &Rewrite, cover: usize, pixels: Hull) -> bool {
    let hard_box = |it: &Region| {
        let is_box =
            it.figure.edge == Edge::Hard && !it.figure.may_be_complex(&it.space, it.is_difference);
        is_box.then(|| it.figure.hull(&it.space))
    };
    // Hard edges round alike.
    let rounds_alike = |outer: Hull| {
        draw.limits(draw.index).any(|it| hard_box(&it).is_some_and(|it| it.is_within(outer)))
    };
    draw.limits(cover).all(|limit| {
        let margin = if hard_box(&limit).is_some_and(rounds_alike) { 0.0 } else { draw.margin() };
        draw.spares(&limit, pixels.outset([margin; 2]))
    })
}

/// A large box of whole pixels that it hides at any scale.
fn hole(draw: &Rewrite, cover: usize) -> Option<Hull> {
    let core = |limit: Region| {
        let inset = limit.figure.largest_radii().map(|radius| -0.3125 * f64::from(radius));
        limit.space.map(Hull::of(limit.figure.bounds).outset(inset))
    };
    let cores = draw.limits(cover).filter(|limit| !limit.is_difference).map(core);
    let hidden = cores.fold(Hull::EVERYWHERE, Hull::meet).rounded_in();
    let mut hole = hidden.outset([-draw.margin().ceil(); 2]);
    // Skia would not load a draw whose clip leaves nothing inside the cull rectangle.
    let loaded = draw.state().loading.kept;
    if loaded.is_within(hole) {
        hole.high[1] = loaded.high[1] - 1.0;
    }
    let is_hidden = |it: Region| draw.spares(&it, if it.is_difference { hidden } else { hole });
    (!hole.is_empty() && hole.is_below(1e5) && draw.limits(cover).all(is_hidden)).then_some(hole)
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
    let clip = draw.pixel_clip(hole, ClipOp::Difference, Edge::Hard)?;
    draw.edits.insert(index, Command::Save, index);
    draw.edits.insert(index, clip, index);
    draw.edits.insert(index + 1, Command::Restore, index);
    Ok(())
}
