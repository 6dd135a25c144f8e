//! Paths and regions, with their verbs spelled out as Skia would walk them.

use std::f32::consts::FRAC_1_SQRT_2;
use std::fmt::Write;

use crate::export::number::general;
use crate::export::spell;
use crate::json::path::{VERB_NAMES, Verbs, segments};
use crate::json::value::Json;
use crate::picture::{FillType, Path, Point, RRect, Rect, Verb};
use crate::skp::cursor::words;
use crate::skp::path::{Form, StoredPath};
use crate::skp::{self, Cursor};

pub fn dump(stored: &StoredPath) -> Json {
    dump_verbs(&match stored.form {
        Form::RRect { rrect, clockwise, start } => {
            round_outline(&rrect, clockwise, start as usize).into_path(stored.fill)
        }
        Form::Verbs { .. } => stored.decode(),
    })
}

/// `verbs` has the line that each close implies, and `dump` does not. Neither has a final move.
fn dump_verbs(path: &Path) -> Json {
    let mut source = format!("path.setFillType(SkPathFillType::k{:?});\n", path.fill);
    let (mut verbs, mut segments) = (Verbs::default(), segments(path).peekable());
    while let Some((verb, points, weight)) = segments.next() {
        match verb {
            Verb::Move if segments.peek().is_none() => break,
            Verb::Close => line_to_start(&mut verbs),
            _ => {}
        }
        verbs.push(verb, points, weight);
        let numbers = points.iter().flat_map(|point| [point.x, point.y]).chain(weight);
        let arguments: Vec<_> = numbers.map(literal).collect();
        let to = if verb == Verb::Close { "" } else { "To" };
        _ = writeln!(source, "path.{}{to}({});", VERB_NAMES[verb as usize], arguments.join(", "));
    }
    spell::path(&verbs.into_path(path.fill), Some(source.into()))
}

fn literal(value: f32) -> String {
    let digits = general(value.into(), 9);
    if digits.contains('.') { digits + "f" } else { digits }
}

fn corners(Rect { left, top, right, bottom }: Rect) -> [Point; 4] {
    [(left, top), (right, top), (right, bottom), (left, bottom)].map(|(x, y)| Point { x, y })
}

/// Positions round a ring of `count`, from `start`.
fn walk(count: usize, start: usize, clockwise: bool) -> impl Iterator<Item = usize> {
    let step = if clockwise { 1 } else { count - 1 };
    (0..=count).map(move |steps| (start + steps * step) % count)
}

fn add_rect(verbs: &mut Verbs, rect: Rect, clockwise: bool, start: usize) {
    for (steps, corner) in walk(4, start, clockwise).take(4).enumerate() {
        verbs.push(
            if steps == 0 { Verb::Move } else { Verb::Line },
            &[corners(rect)[corner]],
            None,
        );
    }
    verbs.push(Verb::Close, &[], None);
}

fn round_outline(rrect: &RRect, clockwise: bool, start: usize) -> Verbs {
    let Rect { left, top, right, bottom } = rrect.rect;
    let [a, b, c, d] = rrect.radii;
    let mut verbs = Verbs::default();
    if rrect.radii == [Point::default(); 4] {
        add_rect(&mut verbs, rrect.rect, clockwise, start.div_ceil(2));
        return verbs;
    }
    let is_oval =
        rrect.radii == [a; 4] && a.x >= (right - left) / 2.0 && a.y >= (bottom - top) / 2.0;
    let (x, y) = (left.midpoint(right), top.midpoint(bottom));
    // The two ends of each side, clockwise. An oval's sides have no length.
    let ends = match is_oval {
        true => [
            (x, top),
            (x, top),
            (right, y),
            (right, y),
            (x, bottom),
            (x, bottom),
            (left, y),
            (left, y),
        ],
        false => [
            (left + a.x, top),
            (right - b.x, top),
            (right, top + b.y),
            (right, bottom - c.y),
            (right - c.x, bottom),
            (left + d.x, bottom),
            (left, bottom - d.y),
            (left, top + a.y),
        ],
    };
    let ends = ends.map(|(x, y)| Point { x, y });
    let route: Vec<_> = walk(8, start, clockwise).collect();
    verbs.push(Verb::Move, &[ends[start]], None);
    for (steps, (&from, &to)) in route.iter().zip(&route[1..]).enumerate() {
        if from / 2 != to / 2 {
            let corner = corners(rrect.rect)[if clockwise { to / 2 } else { from / 2 }];
            verbs.push(Verb::Conic, &[corner, ends[to]], Some(FRAC_1_SQRT_2));
        } else if !is_oval && steps < 7 {
            verbs.push(Verb::Line, &[ends[to]], None);
        }
    }
    verbs.push(Verb::Close, &[], None);
    verbs
}

/// As a contour for each of its rectangles, where `skp_parser` traces the boundary of the whole.
pub fn region(cursor: &mut Cursor) -> skp::Result<Json> {
    let mut verbs = Verbs::default();
    let run_count = cursor.word()?;
    let edges = |bytes| words(bytes).map(|word| word as i32 as f32).collect::<Vec<_>>();
    if run_count == 0 {
        let bounds = edges(cursor.items(4, 4)?);
        add_rect(&mut verbs, Rect::new(bounds[0], bounds[1], bounds[2], bounds[3]), true, 0);
    } else if run_count != u32::MAX {
        cursor.items(6, 4)?;
        let runs = edges(cursor.items(run_count, 4)?);
        // The top, then for each band: its bottom, a count, that many intervals, and a sentinel.
        let (mut top, mut bands) = (runs[0], &runs[1..]);
        while let [bottom, count, rest @ ..] = bands
            && let Some((intervals, [_, later @ ..])) =
                rest.split_at_checked((2.0 * count) as usize)
        {
            for &[left, right] in intervals.as_chunks().0 {
                add_rect(&mut verbs, Rect::new(left, top, right, *bottom), true, 0);
            }
            (top, bands) = (*bottom, later);
        }
    }
    Ok(dump_verbs(&verbs.into_path(FillType::Winding)))
}

/// Draws the line that closing the contour implies, unless it would have no length.
fn line_to_start(verbs: &mut Verbs) {
    let start = verbs.contour_start;
    let is_number = |point: Point| !point.x.is_nan() && !point.y.is_nan();
    let is_apart = |&last: &Point| last != start && is_number(last) && is_number(start);
    if verbs.points.last().is_some_and(is_apart) {
        verbs.push(Verb::Line, &[start], None);
    }
}
