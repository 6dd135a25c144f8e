//! Counts how many soft edges may meet in each pixel.
//!
//! An edge first counts in every cell that its box touches, which is cheap and mostly tells enough.
//! Only a cell where too many boxes meet is counted pixel by pixel, and only as many of its edges are
//! traced as it takes to find room.

use std::cell::OnceCell;
use std::collections::VecDeque;

use foldhash::HashMap;

use super::Hull;
use super::patch::{COLUMNS, Cell, Patch, Tile};
use super::trace::{Trace, add_part};

pub struct Edge<T> {
    patch: Patch,
    /// The most that it adds to a pixel.
    weight: u8,
    source: T,
    /// With none, it counts all over its box.
    trace: OnceCell<Option<Box<Trace>>>,
}

impl<T> Edge<T> {
    pub fn new(hull: Hull, weight: f32, source: T) -> Self {
        Self { patch: Patch::around(hull), weight: weight as u8, source, trace: OnceCell::new() }
    }

    pub fn trace(&self, tracer: impl Fn(&T) -> Option<Trace>) -> Option<&Trace> {
        self.trace.get_or_init(|| tracer(&self.source).map(Box::new)).as_deref()
    }

    fn count(&self, cell: Cell, tile: &mut Tile, tracer: impl Fn(&T) -> Option<Trace>) {
        match self.trace(tracer) {
            Some(trace) => trace.count(cell, tile),
            None => add_part([self.patch], self.weight, cell, tile),
        }
    }
}

fn largest(counts: &[u8]) -> u8 {
    counts.iter().fold(0, |most, &it| most.max(it))
}

/// A row of cells.
struct Row {
    /// No more edges than this meet in a pixel of each cell.
    bounds: [u8; COLUMNS],
    /// Those whose boxes touch it, as positions in `Crowd::edges`.
    edges: Vec<u32>,
}

/// Adds the rows up to that one, if they are missing.
fn row_mut(rows: &mut Vec<Row>, at: usize) -> &mut Row {
    if rows.len() <= at {
        rows.resize_with(at + 1, || Row { bounds: [0; _], edges: Vec::new() });
    }
    &mut rows[at]
}

/// A cell that is counted pixel by pixel.
#[derive(Default)]
struct Counted {
    tile: Tile,
    /// How many of its row's edges it has seen.
    seen: usize,
    /// Those of them that touch it, and are not in the tile yet.
    waiting: VecDeque<u32>,
    /// Their weights together.
    rest: usize,
}

pub struct Crowd<T> {
    edges: Vec<Edge<T>>,
    /// The weights of all together.
    weight: f32,
    /// How many of the edges are in the rows. Many pictures have too few to need any.
    placed: usize,
    rows: Vec<Row>,
    counted: HashMap<Cell, Box<Counted>>,
}

impl<T> Default for Crowd<T> {
    fn default() -> Self {
        let (edges, weight, placed, rows, counted) = Default::default();
        Self { edges, weight, placed, rows, counted }
    }
}

impl<T> Crowd<T> {
    pub fn add(&mut self, edge: Edge<T>) {
        self.weight += f32::from(edge.weight);
        self.edges.push(edge);
    }

    fn place_edges(&mut self) {
        for (at, edge) in self.edges.iter().enumerate().skip(self.placed) {
            let columns = edge.patch.columns();
            for row in edge.patch.rows() {
                let Row { bounds, edges } = row_mut(&mut self.rows, row);
                for run in &columns {
                    let raise = |it: &mut u8| *it = it.saturating_add(edge.weight);
                    bounds[run.clone()].iter_mut().for_each(raise);
                }
                edges.push(at as u32);
            }
        }
        self.placed = self.edges.len();
    }

    /// The cells of the patch in which more edges than this may meet.
    fn crowded(&mut self, patch: Patch, room: f32) -> Vec<Cell> {
        let (columns, mut cells) = (patch.columns(), Vec::new());
        if self.weight <= room {
            return cells;
        }
        self.place_edges();
        for (at, row) in patch.rows().filter_map(|at| Some((at, self.rows.get(at)?))) {
            for run in &columns {
                if f32::from(largest(&row.bounds[run.clone()])) > room {
                    let crowded = run.clone().filter(|&it| f32::from(row.bounds[it]) > room);
                    cells.extend(crowded.map(|column| [column, at]));
                }
            }
        }
        cells
    }

    /// Whether it is plain without tracing that, with this edge, at most `room` meet in each of its pixels.
    pub fn is_roomy(&mut self, edge: &Edge<T>, room: f32) -> bool {
        let room = room - f32::from(edge.weight);
        room >= 0.0 && self.crowded(edge.patch, room).is_empty()
    }

    /// Whether, with this edge, at most `room` meet in each of its pixels.
    pub fn has_room(
        &mut self,
        edge: &Edge<T>,
        room: f32,
        tracer: impl Fn(&T) -> Option<Trace>,
    ) -> bool {
        let room_below = room - f32::from(edge.weight);
        if room_below < 0.0 {
            // Even a cell with no edge is crowded, so it needs its row.
            edge.patch.rows().for_each(|row| _ = row_mut(&mut self.rows, row));
        }
        self.crowded(edge.patch, room_below).into_iter().all(|cell| {
            self.is_cell_within(cell, room_below, &tracer) || {
                let (below, mut own) = (&self.counted[&cell].tile, Tile::default());
                edge.count(cell, &mut own, &tracer);
                let pairs = own.as_flattened().iter().zip(below.as_flattened());
                let sums =
                    pairs.map(|(&own, &it)| if own > 0 { own.saturating_add(it) } else { 0 });
                f32::from(sums.fold(0, u8::max)) <= room.max(0.0)
            }
        })
    }

    /// Whether at most `room` edges meet in each pixel of the cells that the box touches.
    pub fn is_within(
        &mut self,
        hull: Hull,
        room: f32,
        tracer: impl Fn(&T) -> Option<Trace>,
    ) -> bool {
        let crowded = self.crowded(Patch::around(hull), room);
        room >= 0.0 && crowded.into_iter().all(|cell| self.is_cell_within(cell, room, &tracer))
    }

    /// If it is not, all of its edges are in its tile afterwards.
    fn is_cell_within(
        &mut self,
        cell: Cell,
        room: f32,
        tracer: impl Fn(&T) -> Option<Trace>,
    ) -> bool {
        let row = &mut self.rows[cell[1]];
        let Counted { tile, seen, waiting, rest } = &mut **self.counted.entry(cell).or_default();
        for &at in &row.edges[std::mem::replace(seen, row.edges.len())..] {
            let edge = &self.edges[at as usize];
            if edge.patch.may_touch(cell) {
                *rest += usize::from(edge.weight);
                // What is traced already costs least.
                if edge.trace.get().is_some() {
                    waiting.push_front(at)
                } else {
                    waiting.push_back(at)
                }
            }
        }
        loop {
            let bound = usize::from(largest(tile.as_flattened())) + *rest;
            let Some(at) = (bound as f32 > room).then(|| waiting.pop_front()).flatten() else {
                row.bounds[cell[0]] = bound.try_into().unwrap_or(u8::MAX);
                return bound as f32 <= room;
            };
            let edge = &self.edges[at as usize];
            edge.count(cell, tile, &tracer);
            *rest -= usize::from(edge.weight);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::facts::trace::Part;

    const ROOM: f32 = 12.0;

    /// How many of the boxes get in, with their left side as their edge if they are traced.
    fn admitted(boxes: impl Iterator<Item = [f64; 4]>, are_traced: bool) -> usize {
        let left_side = |hull: &Hull| {
            let side = Hull { high: [hull.low[0] + 1.0, hull.high[1]], ..*hull };
            are_traced.then(|| Trace::new(&[side], vec![Part { end: 1, levels: 1 }]))
        };
        let mut crowd = Crowd::default();
        let admit = |&hull: &Hull| {
            let edge = Edge::new(hull, 1.0, hull);
            crowd.has_room(&edge, ROOM, left_side).then(|| crowd.add(edge)).is_some()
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
            let abreast = steps().map(|at| [start + at, start, start + 99.0, start + 99.0]);
            assert_eq!(admitted(abreast, true), 40);
            let stacked = steps().map(|at| [start, start, start + 99.0, start + 9.0 + at]);
            assert_eq!(admitted(stacked, true), 12);
        }
    }

    #[test]
    fn the_boxes_of_one_part_count_once_and_the_parts_add_up() {
        let boxes = [Hull { low: [3.0; 2], high: [9.0; 2] }; 100];
        let has_room = |room: f32, ends: &[usize]| {
            let parts = || ends.iter().map(|&end| Part { end, levels: 2 }).collect();
            let edge = Edge::new(boxes[0], 200.0, ());
            Crowd::default().has_room(&edge, room, |()| Some(Trace::new(&boxes, parts())))
        };
        assert_eq!([1.0, 2.0].map(|room| has_room(room, &[100])), [false, true]);
        assert_eq!([5.0, 6.0].map(|room| has_room(room, &[1, 1, 55, 100])), [false, true]);
    }

    #[test]
    fn an_edge_that_is_not_traced_counts_by_its_box() {
        for far in [99.0, 1e6, 1e12, f64::INFINITY] {
            assert_eq!(admitted((0..20).map(f64::from).map(|at| [at, -far, far, far]), false), 12);
        }
    }

    #[test]
    fn boxes_meet_in_a_pixel_that_both_touch_and_in_no_other() {
        for start in [-300.0, -0.5, 15.0, 3839.0, 65_279.0] {
            let pair = |gap: f64| {
                let sides = [[start - 40.0, start + 0.25], [start + gap, start + 40.0]];
                (0..24).map(move |at| sides[at % 2]).map(|[low, high]| [low, low, high, high])
            };
            assert_eq!(admitted(pair(0.3), false), 12, "{start}");
            assert_eq!(admitted(pair(1.0), false), 24, "{start}");
        }
    }
}
