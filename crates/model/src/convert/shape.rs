//! The shapes of clips and draws.

use super::placed::Placed;
use super::symbol::Namer;
use crate::facts::{Figure, Outline};
use crate::picture::{Command, Rect, Subject};
use crate::term::{Bounds, Number, Shape, Term};

pub fn bounds(rect: Rect) -> Bounds {
    rect.edges().map(Number::new)
}

/// `command` is the clip or the draw that has this figure.
pub fn of(namer: &mut Namer, figure: Figure, command: &Command, placed: Option<&Placed>) -> Term {
    let (paint, edge) = (namer.picture.paint_or_default(command.paint()), figure.edge);
    let mut outline = |is_stroked: bool| {
        namer.name("outline", |key| {
            let key = match (placed, *command) {
                (Some(placed), _) => placed.name(key),
                (_, Command::Clip { shape, .. } | Command::Draw { shape, .. }) => {
                    key.word(0).shape(shape)
                }
                (_, Command::DrawContent { content, .. }) => {
                    key.word(1).subject(Subject::Content(content))
                }
                _ => unreachable!("nothing else has a figure"),
            };
            if is_stroked { key.pen(paint) } else { key }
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
