//! The pixels that one draw may round, and how often.

use super::Hull;
use super::patch::{Cell, Patch, SIDE, Tile};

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
