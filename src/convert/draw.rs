//! Draws that are on the allow-list.

use super::color;
use super::commands::{Converter, LISTED};
use super::node::{NodeId, Role};
use super::phrase::{Sort, numbers};
use super::placed::Placed;
use super::symbol::Key;
use crate::facts::{Draw, DrawKind, Resampled, clears};
use crate::picture::{Blend, Command, ContentKind, Paint, Subject};

impl Converter<'_> {
    pub fn draw(&mut self, index: usize) -> NodeId {
        let (command, space) = (&self.picture.commands[index], &self.survey.state(index).space);
        let Draw { kind, figure, .. } =
            self.facts.draw(self.picture, command, space).expect(LISTED);
        let placed = figure.and_then(|figure| self.placed(command, space, figure));
        let figure = placed.as_ref().map(|it| it.figure).or(figure);
        let paint = self.picture.paint_or_default(command.paint());
        let has_seams = self.facts.has_seams(self.picture, command, space);
        let sampler = self.sampler(index, paint);
        let text = if kind < DrawKind::Uninterpreted {
            self.paint(index, paint, has_seams, sampler)
        } else {
            let is_lcd = self.facts.asks_for_lcd(self.picture, command);
            let blend = if is_lcd { ".lcd".to_owned() } else { self.blend(paint.blend) };
            let symbol = self.symbol("draw", |key| match &placed {
                Some(placed) => _ = placed.name(key).paint(paint),
                None => _ = key.command(command).word(sampler),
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

    /// A symbol for all that picks Skia's sampler, if the draw is a resampled image, and else 0.
    fn sampler(&mut self, index: usize, paint: &Paint) -> u32 {
        let (picture, survey, state) = (self.picture, self.survey, self.survey.state(index));
        let Some(image) = Resampled::of(picture, &picture.commands[index], &state.space) else {
            return 0;
        };
        let is_held = image.may_be_copied && state.has_soft_clip;
        // A nested picture cannot look back at the clips around it.
        let outside = if is_held && survey.is_nested() { self.state_symbol() } else { 0 };
        let fill = |key: &mut Key| {
            key.word(paint.anti_alias.into());
            if image.has_coarse_sampler {
                key.blend(paint.blend)
                    .word(paint.dither.into())
                    .word(paint.color_filter.is_some().into());
            }
            if is_held {
                key.word(outside as u32).rect(Some(state.window.to_rect()));
                let earlier = |&clip: &usize| survey.state(clip).last_complex_clip;
                for clip in std::iter::successors(state.last_complex_clip, earlier) {
                    let before = survey.state(clip);
                    key.command(&picture.commands[clip]).floats(&before.space.entries());
                    key.word(before.has_soft_clip.into());
                }
            }
        };
        self.symbol("sampler", fill) as u32
    }

    fn paint(&mut self, index: usize, paint: &Paint, has_seams: bool, sampler: u32) -> String {
        let (command, space) = (&self.picture.commands[index], &self.survey.state(index).space);
        let [red, green, blue, alpha] = paint.color.channels();
        let image = match *command {
            Command::DrawContent { kind: ContentKind::Image, content, .. } => Some(content),
            _ => None,
        };
        let shading = self.facts.shading(self.picture, paint, space).expect(LISTED);
        let shader = match (image, paint.shader.map(|_| shading)) {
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
                    key.effect(paint.shader).floats(&[red, green, blue]).word(sampler);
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
