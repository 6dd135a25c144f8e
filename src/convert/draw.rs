//! Draws that are on the allow-list.

use super::color;
use super::commands::{Converter, LISTED};
use super::node::{NodeId, Role};
use super::phrase::{Sort, numbers};
use super::placed::Placed;
use super::symbol::Key;
use crate::facts::{Draw, DrawKind, clears};
use crate::picture::{Blend, Command, ContentKind, Paint, Subject};

impl Converter<'_> {
    pub fn draw(&mut self, index: usize) -> NodeId {
        let (command, space) = (&self.picture.commands[index], &self.survey.state(index).space);
        let Draw { kind, figure } = self.facts.draw(self.picture, command, space).expect(LISTED);
        let placed = figure.and_then(|figure| self.placed(command, space, figure));
        let figure = placed.as_ref().map(|it| it.figure).or(figure);
        let paint = self.picture.paint_or_default(command.paint());
        let has_seams = self.facts.has_seams(self.picture, command, space);
        let text = if kind < DrawKind::Uninterpreted {
            self.paint(command, paint, has_seams)
        } else {
            let is_lcd = self.facts.asks_for_lcd(self.picture, command);
            let blend = if is_lcd { ".lcd".to_owned() } else { self.blend(paint.blend) };
            let symbol = self.symbol("draw", |key| match &placed {
                Some(placed) => _ = placed.name(key).paint(paint),
                None => _ = key.command(command),
            });
            match has_seams {
                true => format!("Paint.mk (.other {symbol} true) 1.0 [] {blend}"),
                false => format!("uninterpreted {symbol} {blend}"),
            }
        };
        let shape = figure.map(|figure| self.shape(figure, command, placed.as_ref()));
        let arguments: Vec<_> =
            shape.into_iter().chain([self.nodes.phrases.call(Sort::Paint, text, &[])]).collect();
        let words = match (figure, kind) {
            (None, _) => "drawPaint",
            (_, DrawKind::Overlapping) => "drawOverlapping",
            _ => "draw",
        };
        let words = match placed {
            Some(Placed { corner, .. }) => {
                format!("placed {} {words}", numbers(&[corner.x, corner.y]))
            }
            None => words.to_owned(),
        };
        self.node(
            Role::Draw { clears: clears(self.picture, command) },
            words,
            &arguments,
            Vec::new(),
        )
    }

    fn paint(&mut self, command: &Command, paint: &Paint, has_seams: bool) -> String {
        let [red, green, blue, alpha] = paint.color.channels();
        let image = match *command {
            Command::DrawContent { kind: ContentKind::Image, content, .. } => Some(content),
            _ => None,
        };
        let shader = match (image, paint.shader.and_then(|id| self.facts.shader(self.picture, id)))
        {
            (None, None) if paint.color_filter.is_none() && paint.blend == Blend::SrcOver => {
                return color::paint(paint.color);
            }
            (None, None) => format!(".solid {}", color::channels(&[red, green, blue])),
            (None, Some(DrawKind::Opaque)) => {
                format!(
                    ".opaque {} {has_seams}",
                    self.symbol("gradient", |key| _ = key.effect(paint.shader))
                )
            }
            _ => {
                // An image that has only alpha takes the paint's colour or shader.
                let fill = |key: &mut Key| {
                    key.effect(paint.shader).floats(&[red, green, blue]);
                    image.inspect(|&content| _ = key.subject(Subject::Content(content)));
                };
                format!(".other {} {has_seams}", self.symbol("shader", fill))
            }
        };
        let (filters, blend) =
            (self.filters(paint.color_filter).join(", "), self.blend(paint.blend));
        format!("Paint.mk ({shader}) {} [{filters}] {blend}", color::channel(alpha))
    }
}
