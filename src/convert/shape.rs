//! Shapes, as Lean text.

use super::commands::Converter;
use super::phrase::{PhraseId, Sort, number, numbers};
use super::placed::Placed;
use super::symbol::Key;
use crate::facts::{Edge, Figure, Outline};
use crate::picture::{Command, Subject};

impl Converter<'_> {
    /// `command` is the clip or the draw that has this figure.
    pub fn shape(
        &mut self,
        figure: Figure,
        command: &Command,
        placed: Option<&Placed>,
    ) -> PhraseId {
        let paint = self.picture.paint_or_default(command.paint());
        let mut symbol = |is_stroked: bool| {
            self.symbol("outline", |key: &mut Key| {
                match (placed, *command) {
                    (Some(placed), _) => placed.name(key),
                    (_, Command::Clip { shape, .. } | Command::Draw { shape, .. }) => {
                        key.word(0).shape(shape)
                    }
                    (_, Command::DrawContent { content, .. }) => {
                        key.word(1).subject(Subject::Content(content))
                    }
                    _ => unreachable!("nothing else has a figure"),
                };
                if is_stroked {
                    key.pen(paint);
                }
            })
        };
        let edge = match figure.edge {
            Edge::Hard => "hard",
            Edge::Soft => "soft",
            Edge::SoftPath => "softPath",
            Edge::SoftRect => "softRect",
        };
        let name = match figure.outline {
            Outline::Rect => format!("rect {edge}"),
            Outline::RRect(radii) => {
                let symbol = match figure.circular_radius() {
                    Some(_) => 0,
                    None => self.symbol("radii", |key| _ = key.radii(radii)),
                };
                format!("rrect {symbol} {} {edge}", numbers(&figure.largest_radii()))
            }
            Outline::Path => format!("path {} {edge}", symbol(false)),
            Outline::Stroke(width) => format!("stroke {} {} {edge}", symbol(true), number(width)),
            Outline::Image => format!("image {} {edge}", symbol(false)),
            Outline::Near => format!("near {edge}"),
            Outline::Glyphs => "glyphs".to_owned(),
            Outline::Inverse => format!("inverse {} {edge}", symbol(false)),
        };
        self.nodes.phrases.call(
            Sort::Shape,
            format!("{name} {}", numbers(&figure.bounds.edges())),
            &[],
        )
    }
}
