//! Paths, as lists of verbs or in the short form for a rounded rectangle.

use super::cursor::{Cursor, floats, points};
use super::error::Result;
use crate::picture::{FillType, Outline, Path, RRect, Verb};

const VERBS: [Verb; 6] =
    [Verb::Move, Verb::Line, Verb::Quad, Verb::Conic, Verb::Cubic, Verb::Close];
pub const FILLS: [FillType; 4] =
    [FillType::Winding, FillType::EvenOdd, FillType::InverseWinding, FillType::InverseEvenOdd];
/// Version 4, which stored the verbs backwards, went before the oldest picture version.
pub const VERSION: u32 = 5;
pub const SHORT_FORM: u32 = 1;

/// A path that has been checked but not copied out of the file.
pub struct StoredPath<'a> {
    pub fill: FillType,
    pub form: Form<'a>,
}

pub enum Form<'a> {
    /// `start` counts the eight ends of the sides, clockwise from the top side's left end.
    RRect {
        rrect: RRect,
        clockwise: bool,
        start: u32,
    },
    Verbs {
        points: &'a [u8],
        weights: &'a [u8],
        verbs: &'a [u8],
    },
}

pub fn read<'a>(cursor: &mut Cursor<'a>) -> Result<StoredPath<'a>> {
    let packed = cursor.word()?;
    let known = packed & 0xFF == VERSION && packed >> 28 <= SHORT_FORM;
    cursor.require(known, "a path is in an unknown form")?;
    let form = if packed >> 28 == SHORT_FORM {
        let direction = packed >> 26 & 3;
        cursor.require(direction < 2, "a path has no direction")?;
        let rrect = cursor.rrect()?.as_loaded();
        Form::RRect { rrect, clockwise: direction == 0, start: cursor.up_to(7)? }
    } else {
        let counts = [cursor.word()?, cursor.word()?, cursor.word()?];
        let points = cursor.items(counts[0], 8)?;
        let weights = cursor.items(counts[1], 4)?;
        let verbs = cursor.items(counts[2], 1)?;
        let fits = needs(verbs) == Some((counts[0] as usize, counts[1] as usize));
        cursor.require(fits, "a path's verbs do not match its points")?;
        Form::Verbs { points, weights, verbs }
    };
    Ok(StoredPath { fill: FILLS[(packed >> 8 & 3) as usize], form })
}

/// The points and weights that the verbs take, if each contour starts with a move.
fn needs(verbs: &[u8]) -> Option<(usize, usize)> {
    let (mut points, mut weights, mut closed, mut valid) = (0, 0, true, true);
    for &verb in verbs {
        points += VERBS.get(verb as usize)?.point_count();
        weights += usize::from(verb == Verb::Conic as u8);
        valid &= !closed | (verb == Verb::Move as u8);
        closed = verb == Verb::Close as u8;
    }
    valid.then_some((points, weights))
}

impl StoredPath<'_> {
    pub fn decode(&self) -> Path {
        let outline = match self.form {
            Form::RRect { rrect, .. } => Outline::RRect(rrect),
            Form::Verbs { points: coordinates, weights, verbs } => Outline::Verbs {
                verbs: verbs.iter().map(|&verb| VERBS[verb as usize]).collect(),
                points: points(coordinates).collect(),
                weights: floats(weights).collect(),
            },
        };
        Path { fill: self.fill, outline }
    }
}
