//! Paths, strokes and blurred shapes that a step moves between the matrix and their coordinates.
//!
//! A symbol names such a shape with its position. Here it is named from its own corner instead, so that
//! both sides get one symbol. Either spelling is true of any draw. This one takes Lean longer, and does
//! not match the same shape as a clip, so only shapes that move get it.

use std::collections::{HashMap, HashSet};

use super::Source;
use super::symbol::Key;
use crate::facts::{Edge, Facts, Figure, Outline, Space};
use crate::picture::{self, Command, Paint, Picture, Point, RRect, Rect, Shape, Style, Verb};

type Bits = [u32; 2];

fn size(bounds: Rect) -> Bits {
    [bounds.right - bounds.left, bounds.bottom - bounds.top].map(f32::to_bits)
}

/// The sizes of the shapes that some step draws more often at one place, and less often at another.
pub struct Moved(HashSet<Bits>);

impl Moved {
    pub fn among(snapshots: &[&Picture]) -> Self {
        let mut moved = HashSet::new();
        for step in snapshots.windows(2).filter(|step| !std::ptr::eq(step[0], step[1])) {
            let mut gains = HashMap::<(Bits, Bits), isize>::new();
            for (picture, weight) in [(step[0], -1), (step[1], 1)] {
                let facts = Facts::default();
                for command in &picture.commands {
                    let Command::Draw { shape, .. } = *command else { continue };
                    if let Some(Figure { bounds, .. }) = facts.figure(picture, shape, Edge::Soft) {
                        let corner = [bounds.left, bounds.top].map(f32::to_bits);
                        *gains.entry((size(bounds), corner)).or_default() += weight;
                    }
                }
            }
            let sizes = |sign: isize| -> HashSet<Bits> {
                gains.iter().filter(|(_, gain)| gain.signum() == sign).map(|(at, _)| at.0).collect()
            };
            moved.extend(sizes(1).intersection(&sizes(-1)));
        }
        Self(moved)
    }
}

/// A draw's shape, as seen from its corner.
pub struct Placed {
    pub corner: Point,
    pub figure: Figure,
    form: Form,
}

/// A shape, with what a shift changes kept apart.
struct Form {
    kind: Vec<u32>,
    constants: Vec<f32>,
    points: Vec<Point>,
}

impl Placed {
    pub fn name<'a, 'b>(&self, key: &'a mut Key<'b>) -> &'a mut Key<'b> {
        let Form { kind, constants, points } = &self.form;
        // No other shape's key, and no command's, starts with this word.
        key.word(u32::MAX).word(kind.len() as u32);
        let key = kind.iter().fold(key, |key, &word| key.word(word)).floats(constants);
        points.iter().fold(key.word(points.len() as u32), |key, it| key.floats(&[it.x, it.y]))
    }

    /// `figure` is that of the draw where it lies.
    pub fn of(source: Source, command: &Command, space: &Space, figure: Figure) -> Option<Self> {
        let Source { picture, facts, moved, .. } = source;
        let Command::Draw { shape, paint } = *command else { return None };
        let paint = picture.paint(paint);
        let bounds = facts.figure(picture, shape, figure.edge)?.bounds;
        // A shader stays behind with the matrix, and rounding can decide whether a last dash is drawn.
        let can_move = paint.shader.is_none() && paint.path_effect.is_none();
        let is_named = matches!(figure.outline, Outline::Path | Outline::Stroke(_) | Outline::Near);
        if !(can_move && is_named && moved.0.contains(&size(bounds))) {
            return None;
        }
        let [corner, far_corner] = corners(bounds);
        let mut form = Form::of(picture, shape, paint)?;
        form.points = form.points.iter().map(|&it| seen_from(corner, it)).collect::<Option<_>>()?;
        let Point { x, y } = seen_from(corner, far_corner)?;
        let bounds = facts.bounds_of(picture, command, space, Rect::new(0.0, 0.0, x, y))?;
        Some(Self { corner, figure: Figure { bounds, ..figure }, form })
    }
}

impl Form {
    fn of(picture: &Picture, shape: Shape, paint: &Paint) -> Option<Self> {
        let boxed = |kind: u32, RRect { rect, radii }| Self {
            kind: vec![kind],
            constants: radii.iter().flat_map(|it| [it.x, it.y]).collect(),
            points: corners(rect).to_vec(),
        };
        let radii = Default::default();
        let path = match shape {
            Shape::Rect(rect) => return Some(boxed(0, RRect { rect, radii })),
            Shape::Oval(rect) => return Some(boxed(1, RRect { rect, radii })),
            Shape::RRect(id) => return Some(boxed(2, picture.rrect(id))),
            Shape::Path(id) => picture.resources.path(id),
        };
        let kind = 3 + 2 * path.fill as u32;
        match path.outline {
            picture::Outline::RRect(rrect) => Some(boxed(kind, rrect)),
            picture::Outline::Verbs { verbs, points, weights } => {
                // At a sharp turn in a curve, rounding can change the outline of its stroke.
                let is_straight = |verb| matches!(verb, &(Verb::Move | Verb::Line | Verb::Close));
                (paint.style == Style::Fill || verbs.iter().all(is_straight)).then(|| Self {
                    kind: [kind + 1].into_iter().chain(verbs.iter().map(|&it| it as u32)).collect(),
                    constants: weights,
                    points,
                })
            }
        }
    }
}

fn corners(rect: Rect) -> [Point; 2] {
    [Point { x: rect.left, y: rect.top }, Point { x: rect.right, y: rect.bottom }]
}

/// `None` if a difference would round.
fn seen_from(corner: Point, point: Point) -> Option<Point> {
    let exact = |to: f32, from: f32| {
        // If it rounded, undoing it from the larger operand does not give the smaller one back.
        Some(to - from).filter(|distance| to - distance == from && from + distance == to)
    };
    Some(Point { x: exact(point.x, corner.x)?, y: exact(point.y, corner.y)? })
}

#[test]
fn a_distance_that_rounds_is_refused() {
    let distance =
        |from, to| Some(seen_from(Point { x: from, y: 0.0 }, Point { x: to, y: 0.0 })?.x);
    assert_eq!(distance(-8.5, 40.25), Some(48.75));
    for (from, to) in [(0.3, 40.0), (40.0, 0.3), (-1e-30, 1.0), (-1.0, 1e-30)] {
        assert_eq!(distance(from, to), None, "{from} to {to}");
    }
}
