//! Convex paths of which Skia may lose a part.
//!
//! It fills them between a left and a right edge, whose ends it snaps to quarter rows. Near a thin tip the
//! two can change places, and then nothing is drawn until one of them ends (`aaa_walk_convex_edges`).

use super::bends::one_contour;
use super::contour::{Contour, Segment, Vector, cross, dot, length, minus};
use super::course::{self, Course};
use super::pen::{BUTT_CAP, FLAT, is_line, may_be_hairline};
use super::{Facts, Figure, Hull, Listed, Outline, Space, require};
use crate::picture::{Command, Paint, Path, PathId, Picture, Point, Shape, Style, Verb};

pub const THIN: &str =
    "a smooth convex shape that may have a thin tip, of which Skia may lose a part";

/// In pixels. Rounding on the surface may flatten a shallower dent.
const DENT: f64 = 1.0 / 32.0;
/// In pixels. Under a skew, a corner with a smaller radius may be such a tip.
const SMALL_RADIUS: f64 = 4.0;
/// In pixels. Snapping brings two edges up to this much closer, across and down.
const SNAP: Vector = [0.008, 0.28];
/// In pixels, on average. A thinner shape is all edge.
const THICKNESS: f64 = 0.7;
/// Skia's first line along a curve may take as little of its first leg.
const FIRST_LINE: f64 = 1.0 / 32.0;

impl Facts {
    /// For a path that Skia fills with anti-aliasing.
    pub(super) fn check_tip(&self, picture: &Picture, id: PathId, space: &Space) -> Listed {
        let key = (id, space.linear_part().map(f64::to_bits));
        let may_pinch = || may_pinch(&picture.resources.path(id), space);
        require(!self.may_be_convex(picture, id, space) || !self.pinches.get(key, may_pinch), THIN)
    }

    pub(super) fn may_be_convex(&self, picture: &Picture, id: PathId, space: &Space) -> bool {
        self.path(picture, id).dent * space.least_stretch() < DENT
    }

    /// For a draw whose fill is this figure.
    pub(super) fn check_tips(
        &self,
        picture: &Picture,
        draw: &Command,
        filled: &Figure,
        space: &Space,
    ) -> Listed {
        let paint = picture.paint_or_default(draw.paint());
        // The mask of a blur is smooth, whatever the paint says.
        if !paint.anti_alias && paint.mask_filter.is_none() {
            return Ok(());
        }
        // A stroke with an opening has two contours, and so is not convex.
        let has_pen = paint.style != Style::Fill && paint.stroke_width > 0.0;
        let is_filled = paint.style != Style::Stroke;
        let is_closed_up = || {
            let sides = Hull::of(filled.bounds).size();
            has_pen && (is_filled || sides.iter().any(|&it| it <= paint.stroke_width.into()))
        };
        let is_unsure = match (*draw, filled.outline) {
            (Command::DrawContent { content, .. }, Outline::Path) => {
                is_filled && picture.resources.is_arc(content)
            }
            (Command::Draw { .. }, Outline::Rect | Outline::RRect(_)) => {
                (is_filled && filled.has_skewed_corners(space)) || (space.skews() && is_closed_up())
            }
            (Command::Draw { shape: Shape::Path(id), .. }, _) if is_filled => {
                self.check_tip(picture, id, space)?;
                // Its joins blunt each tip.
                has_pen && self.may_be_convex(picture, id, space)
            }
            // Skia strokes it as a rectangle (`SkStroke::strokePath`).
            (Command::Draw { .. }, Outline::Path) if space.skews() && is_closed_up() => self
                .contours(picture, draw, space)
                .is_none_or(|all| all.iter().any(|it| it.may_be_rect())),
            _ => false,
        };
        let is_wide =
            (has_pen || is_line(draw)) && !may_be_hairline(paint.stroke_width.into(), space);
        require(
            !(is_unsure || (is_wide && self.may_stroke_a_tip(picture, draw, filled, space))),
            THIN,
        )
    }

    /// A stroke is convex only along one contour or one dash, which is straight or curves as tightly as the pen.
    fn may_stroke_a_tip(
        &self,
        picture: &Picture,
        draw: &Command,
        filled: &Figure,
        space: &Space,
    ) -> bool {
        let paint = picture.paint_or_default(draw.paint());
        let (pen, is_distorted) = (f64::from(paint.stroke_width), space.even_scale().is_none());
        let Some(contours) = self.contours(picture, draw, space) else {
            let is_arc = matches!(*draw, Command::DrawContent { content, .. } if picture.resources.is_arc(content));
            let [width, height] = Hull::of(filled.bounds).size();
            return is_distorted
                || (is_arc && width.min(height).powi(2) < 2.0 * pen * width.max(height));
        };
        if paint.path_effect.is_some() {
            // A dash may hold any part of it, and fans out into slivers where that is not steady.
            return contours.iter().any(|it| Course::of_stroke(it, paint, space).is_none());
        }
        // Skia skips a contour of next to no length.
        let tolerance = DENT / space.least_stretch();
        let mut kept = contours
            .iter()
            .filter(|it| !it.segments.is_empty() && length(it.hull().size()) > tolerance);
        let (Some(only), None) = (kept.next(), kept.next()) else { return false };
        may_be_a_wedge(only, paint, space)
            || (is_distorted && may_have_acute_corners(only, paint, space, tolerance))
    }
}

/// The inner side of a tight curve shrinks to a speck (`SkPathStroker::addDegenerateLine`).
fn may_be_a_wedge(contour: &Contour, pen: &Paint, space: &Space) -> bool {
    let is_short = |it: &Segment| {
        length(minus(it.ends()[0], it.ends()[1])) <= 2.0 * f64::from(pen.stroke_width)
    };
    !contour.is_closed
        && contour.segments.iter().all(is_short)
        && course::may_overshoot(contour, pen, space)
}

/// An uneven scale makes the corners of a straight stroke acute, and a point or a cap adds another beside them.
fn may_have_acute_corners(contour: &Contour, pen: &Paint, space: &Space, tolerance: f64) -> bool {
    let start = contour.segments[0].points[0];
    let ways = || contour.points().map(|it| minus(it, start));
    let longest =
        ways().fold([0.0; 2], |most, it| if length(it) > length(most) { it } else { most });
    let bend = tolerance.max(FLAT * length(longest));
    let is_straight = ways().all(|it| cross(it, longest).abs() <= bend * length(longest));
    let is_plain = matches!(&contour.segments[..], [it] if it.verb == Verb::Line)
        && pen.stroke_cap == BUTT_CAP;
    let stays_square = space.keeps_rects() && contour.segments.iter().all(Segment::is_upright_line);
    is_straight && !is_plain && !stays_square
}

impl Figure {
    pub(super) fn has_skewed_corners(&self, space: &Space) -> bool {
        let Outline::RRect(radii) = self.outline else { return false };
        let is_small =
            |it: &Point| f64::from(it.x.min(it.y)) * space.least_stretch() < SMALL_RADIUS;
        let half = Hull::of(self.bounds).size().map(|side| side / 2.0);
        let is_oval = || radii.iter().all(|it| [it.x, it.y].map(f64::from) == half);
        space.skews() && radii.iter().any(is_small) && !is_oval()
    }
}

/// Its control points on the surface, and the ends of the first and the last line of each curve.
fn polygon(path: &Path, space: &Space) -> Option<Vec<Vector>> {
    let (verbs, points) = one_contour(path)?;
    let mut points = points.iter().map(|it| space.place([it.x.into(), it.y.into()]));
    let mut polygon = Vec::with_capacity(2 * points.len());
    polygon.push(points.next()?);
    let near = |end: Vector, to: Vector| [0, 1].map(|at| end[at] + FIRST_LINE * (to[at] - end[at]));
    for verb in verbs {
        let from = polygon[polygon.len() - 1];
        match verb {
            Verb::Move | Verb::Close => {}
            Verb::Line => polygon.push(points.next()?),
            _ => {
                let first = points.next()?;
                let last = if *verb == Verb::Cubic { points.next()? } else { first };
                let to = points.next()?;
                // A control point that lies on its end gives the curve no direction there.
                let ahead = if first == from { last } else { first };
                let behind = if last == to { first } else { last };
                polygon.extend([near(from, ahead), first, last, near(to, behind), to]);
            }
        }
    }
    polygon.dedup();
    let first = polygon[0];
    polygon.pop_if(|last| *last == first);
    Some(polygon)
}

/// For a path that may be convex: whether its sides may change places.
fn may_pinch(path: &Path, space: &Space) -> bool {
    let Some(points) = polygon(path, space).filter(|it| it.len() > 3) else { return false };
    let count = points.len();
    let top = (0..count).min_by(|&a, &b| points[a][1].total_cmp(&points[b][1])).unwrap_or(0);
    let hull = points.iter().copied().fold(Hull::NOWHERE, Hull::with);
    let middle = hull.low[1].midpoint(hull.high[1]);
    let side = |step: usize| (0..=count).map(move |at| (top + at * step) % count);
    let legs =
        |step: usize| side(step).zip(side(step).skip(1)).map(|(a, b)| [points[a], points[b]]);
    let passes = |own: usize, opposite: usize| {
        // Each corner is further down than the last, so it can skip the legs that the last has left behind.
        let mut behind = 0;
        legs(own).map(|[_, end]| end).take_while(|it| it[1] < middle).any(|corner| {
            let rows = [corner[1] - SNAP[1], corner[1] + SNAP[1]];
            let rest = |from: usize| legs(opposite).skip(from);
            behind += rest(behind).take_while(|[_, end]| end[1] < rows[0]).count();
            let mut near = rest(behind).take_while(|[start, _]| start[1] <= rows[1]);
            near.any(|leg| !leg.contains(&corner) && is_at_column(leg, rows, corner[0]))
        })
    };
    // Skia overlooks a turn straight back, and two of them can hide a crossing (`Convexicator`).
    let turns_back = || {
        let ways = || legs(1).map(|[from, to]| minus(to, from));
        let is_back = |(a, b)| {
            let slack = (-1e-3 * dot(a, b)).max(DENT * length(a).max(length(b)));
            dot(a, b) < 0.0 && cross(a, b).abs() < slack
        };
        ways().zip(ways().skip(1).chain(ways())).any(is_back)
    };
    let area =
        legs(1).map(|[a, b]| cross(minus(a, points[top]), minus(b, a)).abs()).sum::<f64>() / 2.0;
    // Only a path that is really convex is nowhere much thicker than on average.
    let is_thick = area >= THICKNESS * length(hull.size());
    (area >= THICKNESS && turns_back())
        || (is_thick && (passes(1, count - 1) || passes(count - 1, 1)))
}

/// Whether the part of the line between the two rows comes near the column.
fn is_at_column([from, to]: [Vector; 2], rows: [f64; 2], column: f64) -> bool {
    let [a, b] = match to[1] > from[1] {
        true => rows.map(|row| {
            from[0] + (to[0] - from[0]) * ((row - from[1]) / (to[1] - from[1])).clamp(0.0, 1.0)
        }),
        false => [from[0], to[0]],
    };
    (a.min(b) - SNAP[0]..=a.max(b) + SNAP[0]).contains(&column)
}
