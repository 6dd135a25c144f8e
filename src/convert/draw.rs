//! Draws: a shape and a paint where each pixel is painted once, and otherwise a symbol.

use super::commands::Converter;
use super::node::{NodeId, Role};
use super::phrase::{Sort, number, numbers};
use super::shape::boxed;
use super::symbol::Key;
use crate::facts::{DrawKind, ImageFilter, fills};
use crate::picture::{Blend, Command, ContentKind, Paint, Style, Subject};

impl Converter<'_> {
    pub fn draw(&mut self, command: &Command) -> NodeId {
        let paint = self.picture.paint_or_default(command.paint());
        if self.facts.image_filter(self.picture, paint.image_filter) == ImageFilter::Unknown {
            return self.foreign(|key| _ = key.command(command), Vec::new());
        }
        let (role, shape, paint) =
            self.interpreted(command, paint).unwrap_or_else(|| self.uninterpreted(command, paint));
        let shape = self.nodes.phrases.call(Sort::Shape, shape, &[]);
        let paint = self.nodes.phrases.call(Sort::Paint, paint, &[]);
        self.node(role, "draw", &[shape, paint], Vec::new())
    }

    fn interpreted(&mut self, command: &Command, paint: &Paint) -> Option<(Role, String, String)> {
        if self.facts.draw_kind(self.picture, command) == DrawKind::Uninterpreted {
            return None;
        }
        let [red, green, blue, alpha] = paint.color.channels();
        let shader = match (*command, paint.shader) {
            (Command::DrawContent { kind: ContentKind::Image, content, .. }, None) => {
                // The paint's colour tints an image that has only alpha.
                let fill = |key: &mut Key| {
                    _ = key.subject(Subject::Content(content)).floats(&[red, green, blue])
                };
                Some(format!(".other {}", self.symbol("image", fill)))
            }
            (_, None) => None,
            (_, Some(shader)) => Some(self.gradient(shader)?),
        };
        let is_filled = paint.style == Style::Fill;
        let shape = match *command {
            Command::Draw { shape, .. } => self.shape(shape, is_filled),
            Command::DrawContent { content, .. } => self.content_shape(content),
            _ => "everywhere".to_owned(),
        };
        let clears = self.facts.clears(self.picture, command);

        let is_simple = is_filled && paint.color_filter.is_none() && paint.blend == Blend::SrcOver;
        let text = if is_simple && shader.is_none() {
            format!("rgba {}", numbers(&paint.color.channels()))
        } else {
            let style = match is_filled {
                true => ".fill".to_owned(),
                false => format!("(.stroke {})", self.symbol("pen", |key| _ = key.pen(paint))),
            };
            let shader =
                shader.unwrap_or_else(|| format!(".solid {}", numbers(&[red, green, blue])));
            let (filters, blend) = (self.filters(paint.color_filter), self.blend(paint.blend));
            format!("Paint.mk {style} ({shader}) {} {filters} {blend}", number(alpha))
        };
        Some((Role::Draw { clears, is_uninterpreted: false }, shape, text))
    }

    /// All that the command paints, as one image. With any blend but SrcOver, what it does to a
    /// pixel is a symbol too.
    fn uninterpreted(&mut self, command: &Command, paint: &Paint) -> (Role, String, String) {
        let stays_inside = fills(paint);
        let shape = match *command {
            Command::Draw { shape, .. } if stays_inside => Some(self.shape(shape, true)),
            Command::DrawContent { content, .. } if stays_inside => {
                self.picture.resources.extent(content).and_then(|extent| boxed("rect", extent))
            }
            _ => None,
        };
        let symbol = self.symbol("draw", |key| _ = key.command(command));
        let text = match paint.blend {
            Blend::SrcOver => format!("uninterpreted {symbol}"),
            _ => format!("Paint.mk .fill (.other {symbol}) 1.0 [] (.other {symbol})"),
        };
        (
            Role::Draw { clears: false, is_uninterpreted: true },
            shape.unwrap_or("everywhere".to_owned()),
            text,
        )
    }
}
