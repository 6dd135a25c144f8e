//! Shapes that a step spells in another way: from another start, under another matrix, or in one path
//! with others.
//!
//! A symbol names a shape as it is spelled. These are named by their pieces instead, so that both sides
//! get the same symbols. Either form is true of any shape. This one says less, so only they get it.

use std::cell::RefCell;

use foldhash::{HashMap, HashSet};

use super::Source;
use super::symbol::{Key, Namer};
use crate::facts::{Edge, Figure, Hull, Outline, Piece, Space};
use crate::picture::{Command, Digest, Subject};

#[derive(Default)]
pub struct Respelled {
    spellings: HashSet<Digest>,
    /// The first piece of each kind, by its name.
    kinds: RefCell<HashMap<Digest, Vec<(Piece, Figure)>>>,
}

/// A piece of a draw or a clip. Those that are alike but for their edges have one `kind`.
#[derive(Clone, Copy)]
pub struct Part {
    pub kind: Kind,
    pub figure: Figure,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Kind(Digest, usize);

impl Kind {
    pub fn name<'a, 'b>(&self, key: &'a mut Key<'b>) -> &'a mut Key<'b> {
        // No other shape's key, and no command's, starts with this word.
        key.word(u32::MAX).digest(self.0).word(self.1 as u32)
    }
}

/// Whether the parts of the command are given on the surface, and not under its matrix. A shader stays
/// with the matrix, and so does all that follows a clip.
pub fn is_on_surface(source: Source, index: usize) -> bool {
    let paint = source.picture.commands[index].paint();
    paint.is_some_and(|it| source.picture.paint(it).shader.is_none())
}

impl Respelled {
    /// Notes the shapes that a step loses or gains, if it does the reverse to a piece of the same kind.
    pub fn add_step(&mut self, sides: [(Source, &Namer); 2]) {
        let mut gains = HashMap::<Digest, (isize, usize, usize)>::default();
        for (side, (source, namer)) in sides.iter().enumerate() {
            for index in 0..source.picture.commands.len() {
                let Some(spelling) = spelling(*source, namer, index) else { continue };
                gains.entry(spelling).or_insert((0, side, index)).0 += [-1, 1][side];
            }
        }
        let mut changed: Vec<_> = gains.into_iter().filter(|(_, gain)| gain.0 != 0).collect();
        if [-1, 1].iter().any(|&sign| changed.iter().all(|(_, gain)| gain.0.signum() != sign)) {
            return;
        }
        changed.sort_by_key(|&(_, (_, side, index))| (side, index));
        let mut members = HashMap::<Kind, Vec<(Digest, bool, Digest)>>::default();
        for (spelling, (gain, side, index)) in changed {
            let (source, namer) = sides[side];
            let seen_as = as_a_box(source, namer, index).unwrap_or(spelling);
            for part in self.take_apart(source, namer, index).unwrap_or_default() {
                members.entry(part.kind).or_default().push((spelling, gain > 0, seen_as));
            }
        }
        for members in members.values() {
            let (_, is_gained, seen_as) = members[0];
            if members.iter().any(|it| it.1 != is_gained)
                && members.iter().any(|it| it.2 != seen_as)
            {
                self.spellings.extend(members.iter().map(|it| it.0));
            }
        }
    }

    /// `None` if the command keeps its own spelling.
    pub fn parts(&self, source: Source, namer: &Namer, index: usize) -> Option<Vec<Part>> {
        let is_meant =
            !self.spellings.is_empty() && self.spellings.contains(&spelling(source, namer, index)?);
        is_meant.then(|| self.take_apart(source, namer, index))?
    }

    fn take_apart(&self, source: Source, namer: &Namer, index: usize) -> Option<Vec<Part>> {
        let Source { picture, facts, survey, .. } = source;
        let (command, space) = (&picture.commands[index], &survey.state(index).space);
        let (whole, paint) = (source.figure(index)?, picture.paint_or_default(command.paint()));
        let (is_clip, is_on_surface) = (command.paint().is_none(), is_on_surface(source, index));
        let (class, outline) = match whole.outline {
            // As a path, it would leave the clip in another form.
            Outline::Rect if is_clip => return None,
            Outline::Stroke(width) if is_on_surface => {
                (0, Outline::Stroke(width * space.largest() as f32))
            }
            Outline::Stroke(width) => (0, Outline::Stroke(width)),
            Outline::Near | Outline::Glyphs => (1, Outline::Near),
            _ => (2, Outline::Path),
        };
        let edge = if is_clip { whole.edge } else { Edge::of_path(whole.edge != Edge::Hard) };
        let part = |piece: Piece| {
            let local = piece.hull.to_rect();
            let local =
                if is_clip { local } else { facts.bounds_of(picture, command, space, local)? };
            let bounds = if is_on_surface { space.map(Hull::of(local)).to_rect() } else { local };
            let name = namer.digest("piece", |key| {
                key.word(class)
                    .word(is_clip.into())
                    .effect(paint.path_effect)
                    .effect(paint.mask_filter);
                key.doubles(&piece.name).doubles(&if is_on_surface {
                    Vec::new()
                } else {
                    matrix(space)
                })
            });
            let mut kinds = self.kinds.borrow_mut();
            let known = kinds.entry(name).or_default();
            let position = known.iter().position(|it| it.0.is_like(&piece)).unwrap_or_else(|| {
                known.push((piece, Figure { outline, edge, bounds }));
                known.len() - 1
            });
            Some(Part { kind: Kind(name, position), figure: Figure { edge, ..known[position].1 } })
        };
        let pieces = facts.pieces(picture, command, space).filter(|it| !it.is_empty())?;
        pieces.into_iter().map(part).collect()
    }
}

fn matrix(space: &Space) -> Vec<f64> {
    space.linear_part().into_iter().chain(space.place([0.0; 2])).collect()
}

/// The shape of a listed draw or clip, with its pen and its matrix.
fn spelling(Source { picture, survey, .. }: Source, namer: &Namer, index: usize) -> Option<Digest> {
    let command = &picture.commands[index];
    let is_line = matches!(*command, Command::DrawContent { content, .. } if picture.resources.line(content).is_some());
    let has_shape = is_line || matches!(command, Command::Draw { .. } | Command::Clip { .. });
    (has_shape && survey.unlisted(index).is_none()).then(|| {
        namer.digest("spelling", |key| {
            match *command {
                Command::Draw { shape, .. } => key.word(0).shape(shape),
                Command::Clip { shape, .. } => key.word(1).shape(shape),
                Command::DrawContent { content, .. } => {
                    key.word(2).subject(Subject::Content(content))
                }
                _ => unreachable!("it has a shape"),
            };
            let paint = picture.paint_or_default(command.paint());
            key.pen(paint).effect(paint.path_effect).effect(paint.mask_filter);
            key.doubles(&matrix(&survey.state(index).space))
        })
    })
}

/// What Lean sees of a filled rectangle or a rounded one. Two that it sees alike need no other name.
fn as_a_box(source: Source, namer: &Namer, index: usize) -> Option<Digest> {
    let (figure, space) = (source.figure(index)?, &source.survey.state(index).space);
    let Hull { low, high } = figure.hull(space);
    let (radii, linear_part) = match figure.outline {
        Outline::Rect if space.keeps_rects() => Default::default(),
        Outline::Rect => (Default::default(), space.linear_part()),
        Outline::RRect(radii) => (radii, space.linear_part()),
        _ => return None,
    };
    Some(
        namer.digest("box", |key| {
            key.doubles(&low).doubles(&high).radii(radii).doubles(&linear_part)
        }),
    )
}
