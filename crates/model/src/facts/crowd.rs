//! Counts how many soft edges may meet in each pixel.
//!
//! An edge first counts in every cell that its box touches, which is cheap and mostly tells enough.
//! Only where too many boxes meet is it traced pixel by pixel, and then only once.

use std::ops::Range;

use foldhash::HashMap;

use super::Hull;
use super::boxes::Boxes;

/// The side of a cell, in pixels.
const SIDE: usize = 16;
/// In cells. Beyond them the surface wraps around, which can only raise a count.
const COLUMNS: usize = 256;
const ROWS: usize = 4096;
/// In pixels. It keeps what lies just outside the surface from wrapping.
const MARGIN: f64 = 256.0;
/// An edge that touches more cells keeps counting by its box.
const MAX_TRACED_CELLS: usize = 2048;

/// A count for each pixel of a cell, row by row.
type Tile = [u8; SIDE * SIDE];

/// The pixels that one draw may round, and how often.
#[derive(Default)]
pub struct Trace(HashMap<usize, Tile>);

pub struct Crowd<T> {
    /// For each cell, the weights of the boxes that touch it and the largest count of its tile, together.
    bounds: Vec<u8>,
    traced: HashMap<usize, Tile>,
    waiting: Boxes<(u8, T)>,
}

impl<T> Default for Crowd<T> {
    fn default() -> Self {
        Self { bounds: Vec::new(), traced: HashMap::default(), waiting: Boxes::default() }
    }
}

/// The columns and the rows of pixels that the box touches, at most once around.
fn pixels(hull: Hull) -> [Range<usize>; 2] {
    [(0, COLUMNS * SIDE), (1, ROWS * SIDE)].map(|(axis, period)| {
        let [low, high] =
            [hull.low[axis].floor(), hull.high[axis].ceil()].map(|it| (it + MARGIN) as i32);
        let start = low.rem_euclid(period as i32) as usize;
        start..start + (high.saturating_sub(low).max(0) as usize).min(period)
    })
}

fn cells_of(pixels: &Range<usize>) -> Range<usize> {
    pixels.start / SIDE..pixels.end.div_ceil(SIDE)
}

/// Runs of positions in `Crowd::bounds`, with each cell that the box touches once.
fn runs(hull: Hull) -> impl Iterator<Item = Range<usize>> {
    let [across, down] = pixels(hull).each_ref().map(cells_of);
    let wrapped = across.end.saturating_sub(COLUMNS).min(across.start);
    let parts = [across.start..across.end.min(COLUMNS), 0..wrapped];
    parts.into_iter().filter(|it| !it.is_empty()).flat_map(move |Range { start, end }| {
        let rows = down.clone().take(ROWS).map(|row| row % ROWS * COLUMNS);
        rows.map(move |row| row + start..row + end)
    })
}

fn largest(counts: &[u8]) -> u8 {
    counts.iter().fold(0, |most, &it| most.max(it))
}

impl Trace {
    /// Adds a part that rounds each pixel of the boxes this often. `None` if the trace gets too large.
    pub fn add(&mut self, boxes: &[Hull], weight: u8) -> Option<()> {
        let mut part = HashMap::<usize, Tile>::default();
        let within = |pixels: &Range<usize>, cell: usize| {
            pixels.start.saturating_sub(cell * SIDE)..(pixels.end - cell * SIDE).min(SIDE)
        };
        for [across, down] in boxes.iter().filter(|it| !it.is_empty()).map(|&it| pixels(it)) {
            for (row, column) in
                cells_of(&down).flat_map(|row| cells_of(&across).map(move |it| (row, it)))
            {
                let tile = part.entry(row % ROWS * COLUMNS + column % COLUMNS).or_insert([0; _]);
                for y in within(&down, row) {
                    tile[y * SIDE..][within(&across, column)].fill(weight);
                }
                (part.len() <= MAX_TRACED_CELLS).then_some(())?;
            }
        }
        if self.0.is_empty() {
            self.0 = part;
        } else {
            part.iter()
                .for_each(|(&cell, tile)| add_to(self.0.entry(cell).or_insert([0; _]), tile));
        }
        (self.0.len() <= MAX_TRACED_CELLS).then_some(())
    }
}

fn add_to(tile: &mut Tile, more: &Tile) {
    tile.iter_mut().zip(more).for_each(|(count, more)| *count = count.saturating_add(*more));
}

impl<T> Crowd<T> {
    /// No more edges than this meet in any pixel of the box.
    pub fn bound(&self, hull: Hull) -> f32 {
        runs(hull).filter_map(|run| self.bounds.get(run)).map(largest).max().unwrap_or(0).into()
    }

    /// Counts an edge all over its box. That must have room for it.
    pub fn add_box(&mut self, hull: Hull, weight: f32, edge: T) {
        self.change(hull, |bound| bound + weight as u8);
        self.waiting.add(hull, (weight as u8, edge));
    }

    /// Whether at most `room` edges meet in each pixel of the box. It traces those in the cells that seem to have more.
    pub fn is_within(
        &mut self,
        hull: Hull,
        room: f32,
        trace: impl Fn(&T) -> Option<Trace>,
    ) -> bool {
        if self.bound(hull) <= room {
            return true;
        }
        // All that touches a cell counts in it.
        let near = hull.outset([SIDE as f64; 2]);
        let mut waiting = std::mem::take(&mut self.waiting);
        let crowded = waiting.take(near, |own| self.bound(own.meet(near)) > room);
        self.waiting = waiting;
        for (own, (weight, edge)) in crowded {
            if let Some(traced) = trace(&edge) {
                self.change(own, |bound| bound - weight);
                self.add_trace(&traced);
            }
        }
        self.bound(hull) <= room
    }

    /// Traces an edge and counts it, unless more than `room` would then meet in one of its pixels.
    pub fn add_if_room(
        &mut self,
        hull: Hull,
        weight: f32,
        edge: &T,
        room: f32,
        trace: impl Fn(&T) -> Option<Trace>,
    ) -> bool {
        let has_room_for_box =
            self.is_within(hull, (room - weight).max(0.0), &trace) && weight <= room;
        let Some(traced) = trace(edge) else {
            if has_room_for_box {
                self.change(hull, |bound| bound + weight as u8);
            }
            return has_room_for_box;
        };
        let fits = |(&cell, own): (&usize, &Tile)| {
            let below = self.traced.get(&cell).unwrap_or(&[0; _]);
            let boxed = self.bounds.get(cell).map_or(0, |bound| bound - largest(below));
            let sums = own
                .iter()
                .zip(below)
                .map(|(&own, &below)| if own > 0 { own.saturating_add(below) } else { 0 });
            f32::from(boxed) + f32::from(sums.fold(0, u8::max)) <= room
        };
        let has_room = traced.0.iter().all(fits);
        if has_room {
            self.add_trace(&traced);
        }
        has_room
    }

    fn add_trace(&mut self, trace: &Trace) {
        for (&cell, own) in &trace.0 {
            let tile = self.traced.entry(cell).or_insert([0; _]);
            let before = largest(tile);
            add_to(tile, own);
            let growth = largest(tile) - before;
            self.run_mut(cell..cell + 1)[0] += growth;
        }
    }

    fn change(&mut self, hull: Hull, change: impl Fn(u8) -> u8) {
        for run in runs(hull) {
            self.run_mut(run).iter_mut().for_each(|bound| *bound = change(*bound));
        }
    }

    fn run_mut(&mut self, run: Range<usize>) -> &mut [u8] {
        if self.bounds.len() < run.end {
            self.bounds.resize(run.end.next_multiple_of(COLUMNS), 0);
        }
        &mut self.bounds[run]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ROOM: f32 = 12.0;

    /// How many of the boxes get in, with their left side as their edge.
    fn admitted(boxes: impl Iterator<Item = [f64; 4]>) -> usize {
        let left_side = |hull: &Hull| {
            let mut trace = Trace::default();
            trace
                .add(&[Hull { high: [hull.low[0] + 1.0, hull.high[1]], ..*hull }], 1)
                .map(|()| trace)
        };
        let mut crowd = Crowd::default();
        let admit = |&hull: &Hull| match crowd.bound(hull) < ROOM {
            true => {
                crowd.add_box(hull, 1.0, hull);
                true
            }
            false => crowd.add_if_room(hull, 1.0, &hull, ROOM, left_side),
        };
        boxes
            .map(|[x, y, right, bottom]| Hull { low: [x, y], high: [right, bottom] })
            .filter(admit)
            .count()
    }

    #[test]
    fn edges_count_where_they_meet_and_not_where_their_boxes_do() {
        for start in [-300.0, 0.0, 3830.0, 65_270.0] {
            let steps = || (0..40).map(f64::from);
            assert_eq!(
                admitted(steps().map(|at| [start + at, start, start + 99.0, start + 99.0])),
                40
            );
            assert_eq!(
                admitted(steps().map(|at| [start, start, start + 99.0, start + 9.0 + at])),
                12
            );
        }
    }

    #[test]
    fn an_edge_that_is_too_long_to_trace_counts_by_its_box() {
        assert_eq!(admitted((0..20).map(f64::from).map(|at| [at, -1e6, 1e6, 1e6])), 12);
    }
}
