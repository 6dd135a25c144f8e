//! From the boundary that `skp_parser` prints of a region back to its bands of intervals.

use std::collections::BTreeSet;

use crate::export::binary::output::Output;
use crate::json::error::{Invalid, Parsed};
use crate::json::path::{self, segments};
use crate::json::value::Json;
use crate::picture::{Point, Rect, Verb};

pub fn write(out: &mut Vec<u8>, boundary: &Json) -> Parsed<()> {
    /// Each band looks at every edge.
    const MAX_EDGES: usize = 4096;
    const SENTINEL: i32 = i32::MAX;
    let (mut edges, mut last) = (Vec::new(), Point::default());
    for (verb, points, _) in segments(&path::read(boundary)?) {
        let Some(&to) = points.last() else { continue };
        if verb != Verb::Move && to.y != last.y {
            let edge = Rect::new(to.x, last.y, to.x, to.y).sorted();
            edges.push([edge.left, edge.top, edge.bottom].map(|at| at.clamp(-1e9, 1e9) as i32));
        }
        last = to;
    }
    if edges.len() > MAX_EDGES {
        return Err(Invalid(format!("the region has over {MAX_EDGES} edges")));
    }
    let heights: Vec<_> = edges
        .iter()
        .flat_map(|&[_, top, bottom]| [top, bottom])
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect();
    let crossings = |height: i32| {
        let mut crossings = BTreeSet::new();
        for &[x, ..] in edges.iter().filter(|&&[_, top, bottom]| (top..bottom).contains(&height)) {
            // Two edges in one place cancel.
            _ = crossings.remove(&x) || crossings.insert(x);
        }
        crossings.into_iter().collect::<Vec<_>>()
    };
    let bands: Vec<_> = heights.windows(2).map(|pair| (pair[1], crossings(pair[0]))).collect();
    let all = || bands.iter().flat_map(|(_, crossings)| crossings.iter().copied());
    let (Some(left), Some(right)) = (all().min(), all().max()) else {
        out.word(u32::MAX);
        return Ok(());
    };
    let is_closed = bands.iter().all(|(_, crossings)| crossings.len() % 2 == 0);
    if !is_closed || bands[0].1.is_empty() || bands[bands.len() - 1].1.is_empty() {
        return Err(Invalid::expected("the boundary of a region"));
    }
    let intervals = all().count() as i32 / 2;
    let mut words = vec![0, left, heights[0], right, heights[bands.len()]];
    if intervals > 1 {
        words.extend([bands.len() as i32, intervals, heights[0]]);
        for (bottom, crossings) in &bands {
            words.extend(
                [*bottom, crossings.len() as i32 / 2].iter().chain(crossings).chain(&[SENTINEL]),
            );
        }
        words.push(SENTINEL);
        words[0] = words.len() as i32 - 7;
    }
    words.into_iter().for_each(|word| out.word(word as u32));
    Ok(())
}
