//! Paths.

use super::{Point, RRect, Rect};

#[derive(Clone, Debug, PartialEq)]
pub struct Path {
    pub fill: FillType,
    pub outline: Outline,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outline {
    /// The short form in which `.skp` stores an oval or a rounded rectangle.
    RRect(RRect),
    /// Each verb takes its points, and a conic its weight, from the front of the other two lists.
    Verbs { verbs: Vec<Verb>, points: Vec<Point>, weights: Vec<f32> },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    Move,
    Line,
    Quad,
    Conic,
    Cubic,
    Close,
}

impl Verb {
    /// How many points it takes.
    pub const fn point_count(self) -> usize {
        match self {
            Self::Close => 0,
            Self::Move | Self::Line => 1,
            Self::Quad | Self::Conic => 2,
            Self::Cubic => 3,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FillType {
    Winding,
    EvenOdd,
    InverseWinding,
    InverseEvenOdd,
}

impl Path {
    pub fn is_inverse(&self) -> bool {
        matches!(self.fill, FillType::InverseWinding | FillType::InverseEvenOdd)
    }

    pub fn verb_count(&self) -> usize {
        match &self.outline {
            // A move, four sides, four corners and a close.
            Outline::RRect(_) => 10,
            Outline::Verbs { verbs, .. } => verbs.len(),
        }
    }

    /// A box that holds the filled path.
    pub fn hull(&self) -> Option<Rect> {
        self.outline_hull().filter(|_| !self.is_inverse())
    }

    /// The box around the control points, if there are any and they are finite.
    pub fn outline_hull(&self) -> Option<Rect> {
        match &self.outline {
            Outline::RRect(rrect) => rrect.rect.is_finite().then(|| rrect.rect.sorted()),
            Outline::Verbs { points, weights, .. } => {
                let are_sound = weights.iter().all(|weight| weight.is_finite() && *weight > 0.0);
                Rect::around(points.iter().copied()).filter(|_| are_sound)
            }
        }
    }
}
