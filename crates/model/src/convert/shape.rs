//! The shapes of clips and draws.

use super::respelled::Part;
use super::seen::Seen;
use super::symbol::Namer;
use super::{Changes, Source};
use crate::facts::{DrawKind, Edge, Figure, Outline, Resampled, Space, is_copied_like_src_over};
use crate::picture::{self, Blend, Command, Rect, Subject};
use crate::term::{Bounds, Number, Shape, Symbol, Term, TermId, Terms};

pub fn bounds(rect: Rect) -> Bounds {
    rect.edges().map(Number::new)
}

/// Adds the shape of a clip or a draw, or of a part of it. A draw that fills the clip has none.
pub fn at(
    source: Source,
    changes: &Changes,
    namer: &mut Namer,
    seen: &mut Seen,
    terms: &mut Terms,
    index: usize,
    part: Option<Part>,
) -> Option<TermId> {
    let (command, figure) = (
        &source.picture.commands[index],
        part.map(|it| it.figure).or_else(|| source.figure(index))?,
    );
    let state = source.survey.state(index);
    let shape = terms.add(of(namer, figure, command, &state.space, part));
    let spelling = match part {
        // The edge of one piece depends on the others, and on where the clips cut them.
        Some(_) => {
            let seen = seen.name_state(namer);
            Some(namer.name("respelled", |key| key.word(seen).command(command)))
        }
        None => spelling(source, changes, namer, index, figure),
    };
    // The key of its edge takes the soft clips on its surface for soft.
    let spelling =
        match state.may_be_boxed && figure.feels_soft_clips() && figure.is_scanned(&state.space) {
            true => Some(namer.name("first row", |key| key.word(spelling.unwrap_or(0)))),
            false => spelling,
        };
    let spelling = match source.facts.blends_twice(source.picture, command, &state.space) {
        true => second_blit(source, namer, index, spelling).or(spelling),
        false => spelling,
    };
    Some(spelling.map_or(shape, |spelling| terms.add(Term::Spelled { spelling, shape })))
}

/// A pixel that Skia blends twice gets a translucent colour twice, but a layer's alpha only once. So this adds
/// to the spelling of such a draw all that lets its backdrop show through, unless nothing does.
fn second_blit(
    Source { picture, facts, survey }: Source,
    namer: &mut Namer,
    index: usize,
    spelling: Option<Symbol>,
) -> Option<Symbol> {
    let state = survey.state(index);
    let paint_at = |index: usize| picture.paint_or_default(picture.commands[index].paint());
    let paint = paint_at(index);
    let alpha = (255.0 * paint.color.alpha).round() as u32;
    let keeps_alpha = facts.color_filter(picture, paint.color_filter).keeps_alpha_of(paint);
    let filter = paint.color_filter.filter(|_| !keeps_alpha);
    let shader = paint
        .shader
        .filter(|_| facts.shading(picture, paint, &state.space) != Ok(DrawKind::Opaque));
    // On loading, Skia may move the alpha of such a layer onto its draw. That depends on its spelling.
    let may_fade = |&layer: &usize| {
        paint_at(layer).color.alpha != 1.0 && facts.peephole(picture, layer).is_some()
    };
    let block = |layer| &picture.commands[layer..picture.end_of_block(layer + 1)];
    let fading = state.last_layer.filter(may_fade).map_or(&[][..], block);
    let is_opaque = alpha == 255 && filter.or(shader).is_none() && fading.is_empty();
    let replaces =
        matches!(paint.blend, Blend::Src | Blend::Clear | Blend::SrcOver | Blend::DstOut);
    (!(is_opaque && replaces)).then(|| {
        namer.name("second blit", |key| {
            key.word(spelling.unwrap_or(0)).word(alpha).commands(fading);
            key.effect(filter).effect(shader).blend(paint.blend)
        })
    })
}

/// A symbol for what the edge of the figure depends on, if its term leaves that out.
fn spelling(
    source: Source,
    changes: &Changes,
    namer: &mut Namer,
    index: usize,
    figure: Figure,
) -> Option<Symbol> {
    let (picture, space) = (source.picture, &source.survey.state(index).space);
    // Skia may cut a far draw into tiles, but not a clip. A soft one has an edge of its own anyway.
    let is_tiled = || figure.edge == Edge::Hard && figure.is_scanned(space) && figure.is_far(space);
    match &picture.commands[index] {
        &Command::Draw { shape, .. } if changes.reshaped.is_piled(&figure, space) || is_tiled() => {
            Some(namer.name("drawn", |key| key.shape(shape)))
        }
        // The order of its edges, by where the path starts and which way it runs.
        &(Command::Draw { shape, .. } | Command::Clip { shape, .. }) => {
            let is_traced = matches!(figure.outline, Outline::RRect(_))
                || (figure.outline == Outline::Rect && !space.keeps_rects());
            (is_traced && matches!(shape, picture::Shape::Path(_)))
                .then(|| namer.name("traced", |key| key.shape(shape)))
        }
        // The edges of its texels, by the sampler.
        draw => {
            let is_coarse =
                || Resampled::of(picture, draw, space).is_some_and(|it| it.has_coarse_sampler);
            (is_copied_like_src_over(picture, draw, space) && is_coarse())
                .then(|| namer.name("Src", |key| key))
        }
    }
}

/// `command` is the clip or the draw that has this figure.
fn of(
    namer: &mut Namer,
    figure: Figure,
    command: &Command,
    space: &Space,
    part: Option<Part>,
) -> Term {
    let (paint, edge) = (namer.picture.paint_or_default(command.paint()), figure.edge);
    let mut outline = |is_stroked: bool| {
        namer.name("outline", |key| {
            let key = match (part, *command) {
                (Some(part), _) => return part.kind.name(key),
                (_, Command::Clip { shape, .. } | Command::Draw { shape, .. }) => {
                    key.word(0).shape(shape)
                }
                (_, Command::DrawContent { content, .. }) => {
                    key.word(1).subject(Subject::Content(content))
                }
                _ => unreachable!("nothing else has a figure"),
            };
            // The last bit of the scale can drop a tiny segment, and so turn a cap (`SkPathStroker::lineTo`).
            if is_stroked { key.pen(paint).floats(&space.rounded_linear_part()) } else { key }
        })
    };
    let shape = match figure.outline {
        Outline::Rect => Shape::Rect(edge),
        Outline::RRect(radii) => {
            let radii = match figure.circular_radius() {
                Some(_) => 0,
                None => namer.name("radii", |key| key.radii(radii)),
            };
            Shape::RRect { radii, largest: figure.largest_radii().map(Number::new), edge }
        }
        Outline::Path => Shape::Path(outline(false), edge),
        Outline::Stroke(width) => {
            Shape::Stroke { outline: outline(true), width: Number::new(width), edge }
        }
        Outline::Image => Shape::Image(outline(false), edge),
        Outline::Near => Shape::Near(edge),
        Outline::Glyphs => Shape::Glyphs,
        Outline::Inverse => Shape::Inverse(outline(false), edge),
    };
    Term::Shape(shape, bounds(figure.bounds))
}
