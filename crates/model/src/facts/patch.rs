//! Boxes of whole pixels on a surface that wraps around, and the square cells that they touch.
//!
//! Wrapping keeps the grid of cells small. It can only make more boxes meet.

use std::ops::Range;

use super::Hull;

/// The side of a cell, in pixels.
pub const SIDE: usize = 16;
/// In cells.
pub const COLUMNS: usize = 256;
const ROWS: usize = 4096;
/// In pixels, across and down.
const PERIODS: [usize; 2] = [COLUMNS * SIDE, ROWS * SIDE];
/// In pixels. It keeps what lies just outside the surface from wrapping.
const MARGIN: usize = 256;

/// A column and a row.
pub type Cell = [usize; 2];

/// A count for each pixel of a cell, row by row.
pub type Tile = [[u8; SIDE]; SIDE];

#[derive(Clone, Copy)]
pub struct Patch {
    start: [u16; 2],
    /// At most once around.
    size: [u32; 2],
}

impl Patch {
    /// The pixels that the box touches.
    pub fn around(hull: Hull) -> Self {
        // A cast rounds a positive number down, and is much quicker than `floor`.
        const FAR: u32 = 1 << 30;
        let floor = |edge: f64| i64::from((f64::from(FAR) + edge) as u32) - i64::from(FAR);
        let start = |axis: usize| floor(hull.low[axis]);
        let size = |axis: usize| match hull.high[axis] < FAR.into() {
            true => (-floor(-hull.high[axis]) - start(axis)).clamp(0, PERIODS[axis] as i64) as u32,
            false => PERIODS[axis] as u32,
        };
        let wrapped = |axis: usize| (start(axis) + MARGIN as i64).rem_euclid(PERIODS[axis] as i64);
        Self { start: [wrapped(0) as u16, wrapped(1) as u16], size: [size(0), size(1)] }
    }

    fn cells(self, axis: usize) -> Range<usize> {
        let (start, size) = (usize::from(self.start[axis]), self.size[axis] as usize);
        let end = if size == 0 { 0 } else { (start + size).div_ceil(SIDE) };
        start / SIDE..end.min((start + PERIODS[axis]) / SIDE)
    }

    /// The rows of cells that it touches, each once.
    pub fn rows(self) -> impl Iterator<Item = usize> {
        self.cells(1).map(|row| row % ROWS)
    }

    /// The same for the columns, as the runs before and after it wraps.
    pub fn columns(self) -> [Range<usize>; 2] {
        let Range { start, end } = self.cells(0);
        [start..end.clamp(start, COLUMNS), 0..end.saturating_sub(COLUMNS)]
    }

    /// How far the cell starts past the start of the patch.
    fn offset(self, cell: Cell, axis: usize) -> usize {
        (cell[axis] * SIDE).wrapping_sub(self.start[axis].into()) % PERIODS[axis]
    }

    pub fn may_touch(self, cell: Cell) -> bool {
        (0..2).all(|axis| {
            (self.offset(cell, axis) + SIDE) % PERIODS[axis] < self.size[axis] as usize + SIDE
        })
    }

    /// Raises each of its pixels in the cell to the count.
    pub fn paint(self, cell: Cell, count: u8, tile: &mut Tile) {
        let holds = |axis: usize, at: usize| {
            (self.offset(cell, axis) as u32 + at as u32) % (PERIODS[axis] as u32) < self.size[axis]
        };
        let painted: [u8; SIDE] = std::array::from_fn(|x| if holds(0, x) { count } else { 0 });
        for (_, row) in tile.iter_mut().enumerate().filter(|&(y, _)| holds(1, y)) {
            *row = std::array::from_fn(|x| row[x].max(painted[x]));
        }
    }
}
