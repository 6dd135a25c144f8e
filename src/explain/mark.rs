//! A picture as what it draws, each thing with the matrix and the clips that the survey found for it.

use std::collections::HashMap;

use crate::facts::downcast::filled_rrect;
use crate::facts::{Facts, Hull, Space, Survey, fills};
use crate::listing;
use crate::picture::{
    Blend, ClipOp, Command, Layer, Paint, Picture, Point, RRect, Reach, Rect, Shape, Subject,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Draw,
    LayerStart,
    LayerEnd,
    /// A matrix or a clip that the survey passed over, and that can be compared only as it is spelled.
    Unlisted,
}

pub struct Mark {
    pub kind: Kind,
    pub index: usize,
    /// How many draws outside masks come before it.
    pub rank: usize,
    pub subject: String,
    pub paint: String,
    /// `None` where the matrix does not bear on it.
    pub space: Option<Space>,
    /// A box on the surface around what it draws.
    pub hull: Option<Rect>,
    last_clip: Option<usize>,
}

/// One clip, or the bounds of a layer.
pub struct Clip {
    pub index: usize,
    pub subject: String,
    pub space: Space,
    /// A box on the surface that holds all that it keeps, and whether it keeps all of that.
    pub hull: Option<Rect>,
    pub is_box: bool,
}

pub struct Marks {
    pub all: Vec<Mark>,
    survey: Survey,
    /// By the index of their commands.
    clips: HashMap<usize, Clip>,
}

impl Marks {
    pub fn new(picture: &Picture) -> Self {
        let survey = Survey::new(picture, &Facts::default());
        let mut marks = Self { all: Vec::new(), survey, clips: HashMap::new() };
        let (mut open, mut rank) = (Vec::new(), 0);
        for (index, command) in picture.commands.iter().enumerate() {
            let closed = if *command == Command::Restore { open.pop() } else { None };
            open.extend(command.opens_block().then_some(*command));
            marks.clips.extend(marks.clip(picture, index).map(|clip| (index, clip)));
            let Some(mark) = marks.mark(picture, index, closed, rank) else { continue };
            let is_in_mask = || open.iter().any(|block| is_mask(picture, block));
            rank += usize::from(mark.kind == Kind::Draw && !is_in_mask());
            marks.all.push(mark);
        }
        marks
    }

    /// The latest first. The clips around an ordinary layer count as clips on what it holds.
    pub fn clips_on(&self, picture: &Picture, mark: &Mark) -> impl Iterator<Item = &Clip> {
        let earlier = move |&index: &usize| {
            let command = &picture.commands[index];
            let has_filter = picture.paint_or_default(command.paint()).image_filter.is_some();
            self.survey.state(index).last_clip.filter(|_| !is_mask(picture, command) && !has_filter)
        };
        std::iter::successors(mark.last_clip, earlier).filter_map(|index| self.clips.get(&index))
    }

    /// The last command that changed the matrix in force at `index`.
    pub fn last_move(&self, picture: &Picture, index: usize) -> Option<usize> {
        let mut closed_blocks = 0_usize;
        (0..index).rev().find(|&at| {
            let command = &picture.commands[at];
            closed_blocks += usize::from(*command == Command::Restore);
            closed_blocks = closed_blocks.saturating_sub(command.opens_block().into());
            closed_blocks == 0
                && matches!(command, Command::Transform { .. })
                && self.survey.state(at).space.entries()
                    != self.survey.state(at + 1).space.entries()
        })
    }

    fn clip(&self, picture: &Picture, index: usize) -> Option<Clip> {
        let (shape, op) = match picture.commands[index] {
            Command::Clip { shape, op, .. } => (shape, op),
            layer @ Command::SaveLayer(Layer { bounds, .. }) if !is_mask(picture, &layer) => {
                (Shape::Rect(bounds?), ClipOp::Intersect)
            }
            _ => return None,
        };
        let ((subject, bounds), space) = (outline(picture, shape), self.survey.state(index).space);
        let hull = bounds.filter(|_| op == ClipOp::Intersect).and_then(|it| on_surface(&space, it));
        let is_box = hull.is_some() && subject.starts_with("Rect");
        Some(Clip { index, subject: format!("{op:?} {subject}"), space, hull, is_box })
    }

    /// `closed` is the command whose block this one ends.
    fn mark(
        &self,
        picture: &Picture,
        index: usize,
        closed: Option<Command>,
        rank: usize,
    ) -> Option<Mark> {
        let (command, state) = (picture.commands[index], self.survey.state(index));
        let is_listed = self.survey.unlisted(index).is_none();
        let paint = picture.paint_or_default(command.paint());
        let bare = |kind, subject| {
            let paint = String::new();
            Mark { kind, index, rank, subject, paint, space: None, hull: None, last_clip: None }
        };
        let painted = |kind, subject| Mark {
            paint: listing::paint::describe(
                picture,
                &Paint { anti_alias: false, dither: false, ..*paint },
            ),
            ..bare(kind, subject)
        };
        let content = |content| listing::fingerprint(picture, Subject::Content(content));
        let (subject, bounds) = match command {
            Command::Save
            | Command::SaveBehind(_)
            | Command::Other { reach: Reach::Nothing | Reach::Annotation, .. } => return None,
            Command::Restore => {
                let ends_layer = matches!(closed, Some(Command::SaveLayer(_)));
                return ends_layer.then(|| bare(Kind::LayerEnd, String::new()));
            }
            Command::Transform { .. } | Command::Clip { .. } => {
                return (!is_listed)
                    .then(|| bare(Kind::Unlisted, listing::describe(picture, index)));
            }
            Command::SaveLayer(layer) => {
                let subject = layer.extras.map(|_| listing::describe(picture, index));
                let is_ordinary = paint.blend == Blend::SrcOver
                    && [paint.color_filter, paint.image_filter] == [None; 2];
                return Some(Mark {
                    space: paint.image_filter.map(|_| state.space),
                    last_clip: state.last_clip.filter(|_| !is_ordinary),
                    ..painted(Kind::LayerStart, subject.unwrap_or_default())
                });
            }
            Command::Draw { shape, .. } => outline(picture, shape),
            Command::DrawContent { content: id, .. } => (content(id), picture.resources.extent(id)),
            Command::Other { content: id, .. } => (content(id), None),
            Command::DrawPaint(_) => (String::new(), None),
        };
        let is_placed = self.survey.unlisted(index).is_none_or(|run| run.start == index);
        let bounds = bounds.filter(|_| is_placed && fills(paint));
        Some(Mark {
            space: Some(state.space),
            hull: bounds.and_then(|it| on_surface(&state.space, it)),
            last_clip: state.last_clip,
            ..painted(Kind::Draw, subject)
        })
    }
}

pub fn is_mask(picture: &Picture, command: &Command) -> bool {
    matches!(command, Command::SaveLayer(_))
        && picture.paint_or_default(command.paint()).blend == Blend::DstIn
}

/// A name that all spellings of a shape share, and a box around it.
fn outline(picture: &Picture, shape: Shape) -> (String, Option<Rect>) {
    let rrect = match shape {
        Shape::Rect(rect) => RRect { rect: rect.sorted(), radii: [Point::default(); 4] },
        Shape::Oval(rect) => RRect::oval(rect.sorted()),
        Shape::RRect(id) => picture.rrect(id),
        Shape::Path(id) => {
            let path = picture.resources.path(id);
            let Some(rrect) = filled_rrect(&path) else {
                return (format!("{path:?}"), path.hull());
            };
            rrect
        }
    };
    let is_square = rrect.radii == [Point::default(); 4];
    (if is_square { format!("{:?}", rrect.rect) } else { format!("{rrect:?}") }, Some(rrect.rect))
}

fn on_surface(space: &Space, rect: Rect) -> Option<Rect> {
    (space.keeps_rects() && rect.is_finite()).then(|| space.map(Hull::of(rect)).to_rect())
}
