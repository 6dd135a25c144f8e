//! The pixels that one draw may round, and how often.

use super::contour::Segment;
use super::patch::{Cell, Patch, SIDE, Tile};
use super::{Hull, Space};

/// In pixels. A curve is cut into pieces whose boxes are this thin.
const PIECE: f64 = 1.5;
/// In pixels. Skia's lines follow a curve this closely.
const FLATTENING: f64 = 0.25;
/// An outline with more pieces is not traced.
const MAX_PIECES: usize = 1 << 15;

/// A part of a draw, which rounds each pixel of its boxes once, however many of them hold it.
pub struct Part {
    /// Past its last box. It starts where the part before it ends.
    pub end: usize,
    pub levels: u8,
}

pub struct Trace {
    patches: Vec<Patch>,
    parts: Vec<Part>,
    /// Around each stretch of so many patches, which a cell can skip together.
    stretches: Vec<Patch>,
    stretch: usize,
}

impl Trace {
    pub fn new(boxes: &[Hull], parts: Vec<Part>) -> Self {
        let around = |all: &[Hull]| all.iter().copied().fold(Hull::NOWHERE, Hull::join);
        let stretch = boxes.len().isqrt().max(8);
        Self {
            patches: boxes.iter().copied().map(Patch::around).collect(),
            parts,
            stretches: boxes.chunks(stretch).map(around).map(Patch::around).collect(),
            stretch,
        }
    }

    /// Adds it to the counts of the cell.
    pub fn count(&self, cell: Cell, tile: &mut Tile) {
        let near = self.stretches.iter().enumerate().filter(|(_, around)| around.may_touch(cell));
        let positions =
            |(at, _)| at * self.stretch..self.patches.len().min((at + 1) * self.stretch);
        let mut touching =
            near.flat_map(positions).filter(|&at| self.patches[at].may_touch(cell)).peekable();
        while let Some(&first) = touching.peek() {
            let Part { end, levels } = self.parts[self.parts.partition_point(|it| it.end <= first)];
            let own = std::iter::from_fn(|| touching.next_if(|&at| at < end));
            add_part(own.map(|at| self.patches[at]), levels, cell, tile);
        }
    }
}

pub fn add_part(patches: impl IntoIterator<Item = Patch>, levels: u8, cell: Cell, tile: &mut Tile) {
    let mut part = [[0; SIDE]; SIDE];
    patches.into_iter().for_each(|it| it.paint(cell, levels, &mut part));
    let pairs = tile.as_flattened_mut().iter_mut().zip(part.as_flattened());
    pairs.for_each(|(count, more)| *count = count.saturating_add(*more));
}

/// Adds thin boxes that hold all within `reach` of the segment, as far as that lies in `window`.
pub fn cover(
    segment: &Segment,
    space: &Space,
    reach: f64,
    window: Hull,
    boxes: &mut Vec<Hull>,
) -> Option<()> {
    let weighted = |at: usize| {
        let [x, y] = space.place(segment.points[at]);
        let weight = if at == 1 { segment.weight } else { 1.0 };
        [x * weight, y * weight, weight]
    };
    match segment.points.len() {
        2 => cut::<2>(std::array::from_fn(weighted), reach, window, boxes),
        3 => cut::<3>(std::array::from_fn(weighted), reach, window, boxes),
        _ => cut::<4>(std::array::from_fn(weighted), reach, window, boxes),
    }
}

/// The same for control points on the surface, each times its weight and then that weight.
fn cut<const N: usize>(
    mut points: [[f64; 3]; N],
    reach: f64,
    window: Hull,
    boxes: &mut Vec<Hull>,
) -> Option<()> {
    // Only a conic has weights.
    let place = |[x, y, weight]: [f64; 3]| if N == 3 { [x / weight, y / weight] } else { [x, y] };
    let hull = points.into_iter().map(place).fold(Hull::NOWHERE, Hull::with);
    let shown = hull.outset([reach + FLATTENING; 2]).meet(window);
    if shown.is_empty() {
        return Some(());
    }
    if hull.size().iter().any(|&side| side <= PIECE.max(reach)) {
        boxes.push(shown);
        return (boxes.len() <= MAX_PIECES).then_some(());
    }
    // De Casteljau's construction leaves the second half in `points`.
    let mut first_half = points;
    for (round, point) in first_half.iter_mut().enumerate().skip(1) {
        for at in 0..N - round {
            points[at] = std::array::from_fn(|it| (points[at][it] + points[at + 1][it]) / 2.0);
        }
        *point = points[0];
    }
    cut(first_half, reach, window, boxes)?;
    cut(points, reach, window, boxes)
}
