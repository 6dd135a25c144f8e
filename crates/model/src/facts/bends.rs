//! How a path bends, as far as its control points tell under any matrix.

use super::contour::{Vector, cross, minus};
use crate::picture::{Outline, Path, Point, Rect, Verb};

/// Whether its control points surely go round a convex polygon, and only once.
pub fn is_convex(path: &Path) -> bool {
    let Some((_, points)) = one_contour(path) else { return false };
    let legs = around(points).map(|(from, to)| minus(place(to), place(from)));
    let legs: Vec<Vector> = legs.filter(|&leg| leg != [0.0; 2]).collect();
    let changes_of_sign = |values: Vec<f64>| {
        let signs: Vec<bool> = values.iter().filter(|&&it| it != 0.0).map(|&it| it > 0.0).collect();
        around(&signs).filter(|(a, b)| a != b).count()
    };
    let along = |axis: usize| legs.iter().map(|leg| leg[axis]).collect();
    changes_of_sign(around(&legs).map(|(&a, &b)| cross(a, b)).collect()) == 0
        && [0, 1].into_iter().all(|axis| changes_of_sign(along(axis)) <= 2)
}

/// Each item with the next, and the last with the first.
fn around<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().zip(items.iter().cycle().skip(1))
}

fn place(point: &Point) -> Vector {
    [point.x, point.y].map(f64::from)
}

/// At least how far its control points are from a convex polygon. It is infinite for several contours.
pub fn dent(path: &Path) -> f64 {
    let Some((_, points)) = one_contour(path) else { return f64::INFINITY };
    let size = |it: Vector| it[0].abs() + it[1].abs();
    let (mut from, mut last_leg, mut depths) = (place(&points[0]), [0.0; 2], [0.0_f64; 2]);
    for to in points.iter().chain(points).map(place).take(points.len() + 2) {
        let leg = minus(to, std::mem::replace(&mut from, to));
        if leg != [0.0; 2] {
            let turn = cross(last_leg, leg) / (size(leg) + size(last_leg));
            // Skia's own floats may round this much away.
            let (depth, deepest) =
                (turn.abs() - 1e-5 * size(to), &mut depths[usize::from(turn > 0.0)]);
            (*deepest, last_leg) = (deepest.max(depth), leg);
        }
    }
    let swings = [swing(points.iter().map(|it| it.x)), swing(points.iter().map(|it| it.y))];
    swings.into_iter().fold(depths[0].min(depths[1]), f64::max)
}

/// A length by which the coordinates go to and fro twice, or else 0. A turn straight back goes neither way,
/// but Skia counts these too (`Convexicator::IsConcaveBySign`).
fn swing(coordinates: impl Iterator<Item = f32> + Clone) -> f64 {
    let legs = || coordinates.clone().zip(coordinates.clone().skip(1)).map(|(from, to)| to - from);
    let least = legs().map(f32::abs).fold(0.0, f32::max) / 16.0;
    let ways = || legs().filter(|leg| leg.abs() > least).map(f32::is_sign_positive);
    if ways().zip(ways().skip(1)).filter(|(a, b)| a != b).count() > 2 { least.into() } else { 0.0 }
}

/// The verbs after its move, and its points. Moves that nothing follows are left out.
pub fn one_contour(path: &Path) -> Option<(&[Verb], &[Point])> {
    let Outline::Verbs { verbs, points, .. } = &path.outline else { return None };
    let start = verbs.iter().position(|&it| it != Verb::Move)?;
    let end = verbs.iter().rposition(|it| !matches!(it, Verb::Move | Verb::Close))? + 1;
    let idle = verbs[end..].iter().filter(|&&it| it == Verb::Move).count();
    let points = points.get(start.checked_sub(1)?..points.len() - idle)?;
    let verbs = verbs.get(start..end)?;
    (!verbs.contains(&Verb::Move)).then_some((verbs, points))
}

/// The length of its longest cubic that turns back along an axis, or more.
pub fn longest_arch(path: &Path) -> f32 {
    let Outline::Verbs { verbs, points, .. } = &path.outline else { return 0.0 };
    let (mut end, mut longest) = (0_usize, 0.0_f32);
    for &verb in verbs {
        end += verb.point_count();
        let Some(cubic) = points.get(end.saturating_sub(4)..end).filter(|_| verb == Verb::Cubic)
        else {
            continue;
        };
        let runs_on = |of: fn(&Point) -> f32| {
            cubic.iter().map(of).is_sorted() || cubic.iter().rev().map(of).is_sorted()
        };
        if !(runs_on(|it| it.x) && runs_on(|it| it.y)) {
            let around = Rect::around(cubic.iter().copied()).unwrap_or_default();
            longest = longest.max((around.right - around.left).hypot(around.bottom - around.top));
        }
    }
    longest
}
