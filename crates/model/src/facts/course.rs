//! Where a contour runs on the surface, however it is spelled.

use std::f64::consts::{PI, SQRT_2};

use super::Space;
use super::contour::{Contour, Cubic, Vector, cross, dot, length, minus};
use super::pen::{BUTT_CAP, FLAT, MITER_JOIN, SQUARE_CAP};
use crate::picture::{Paint, Verb};

/// In pixels. It is more than floats lose when a matrix is worked into the points.
pub const TOLERANCE: f64 = 1.0 / 512.0;
/// In pixels. Skia strokes a curve as a line if it bends by under 0.3% of its length (`cubic_in_line`).
const MAX_CURVE: f64 = 300.0;
/// In pixels. Skia works out a stroke before the matrix applies, and floats hold these to 0.001.
const MAX_COORDINATE: f64 = 8192.0;
/// In pixels. Skia gives a nearly straight joint no join, and the gap grows with the pen (`SkStrokerPriv.cpp`).
const MAX_RADIUS: f64 = 512.0;
/// In radians. Moving the ends of two legs by the tolerance turns them less.
const TURN: f64 = 0.05;
/// In radians. A joint that turns less gets no join, and so bends the stroke as a curve does.
const KINK: f64 = 0.025;
/// In pixels. Skia may stroke a flat curve as lines, of which a short one turns a cap or a joint any way.
const MAX_FLAT_RADIUS: f64 = 0.5;

pub struct Course {
    cubics: Vec<Cubic>,
    pub is_closed: bool,
}

impl Course {
    pub fn of_fill(contour: &Contour, space: &Space) -> Option<Self> {
        let mut course = Self::of(&contour.filled().simplified(), space)?;
        // Rounding may or may not leave a speck where it closes, or between two corners. Many could add up.
        let is_speck = |it: &Cubic| legs(it).iter().all(|&leg| length(leg) <= TOLERANCE / 3.0);
        if course.cubics.iter().filter(|it| is_speck(it)).count() <= 8 {
            course.cubics.retain(|it| !is_speck(it));
        }
        Some(course)
    }

    /// `None` if moving its points by the tolerance, or spelling it otherwise, may change more of
    /// the stroke than its edge.
    pub fn of_stroke(contour: &Contour, pen: &Paint, space: &Space) -> Option<Self> {
        let (scale, simple) = (space.even_scale()?, contour.simplified());
        let course = Self::of(&simple, space)?;
        // There, a segment of no length can give a cap or a join its direction (`SkPathStroker::lineTo`).
        let has_blunt_end =
            contour.segments.first()?.is_point() || contour.segments.last()?.is_point();
        let radius = f64::from(pen.stroke_width) * scale / 2.0;
        // A hairline gets caps even where it closes (`hair_path`).
        let has_stray_cap = has_blunt_end || (radius <= 0.5 && contour.is_closed);
        let least_leg = (reach(contour, pen) * scale / 96.0).max(0.25);
        let is_gentle = |(cubic, verb): (&Cubic, Verb)| {
            let (legs, chord) = (legs(cubic), minus(cubic[3], cubic[0]));
            let bend = length(minus(legs[1], legs[0])).max(length(minus(legs[2], legs[1])));
            // The second test keeps its radius of curvature above that of the pen.
            let is_fast = |speed: f64| {
                speed >= least_leg && 1.4 * speed * speed >= (bend + KINK * speed) * radius
            };
            let is_flat =
                || legs.iter().all(|&leg| cross(leg, chord).abs() < FLAT * dot(chord, chord));
            legs.iter().all(|&leg| is_fast(dot(leg, chord) / length(chord)))
                && (verb == Verb::Line
                    || (length(chord) <= MAX_CURVE && (radius <= MAX_FLAT_RADIUS || !is_flat())))
        };
        let blunted = 2.0 * (1.0 / f64::from(pen.stroke_miter)).min(1.0).asin();
        let is_sure = |angle: f64| {
            angle > 2.0 * TURN && (pen.stroke_join != MITER_JOIN || (angle - blunted).abs() > TURN)
        };
        let is_steady = !course.cubics.is_empty()
            && radius <= MAX_RADIUS
            && (pen.stroke_cap == BUTT_CAP || !has_stray_cap)
            && contour.hull().is_below(MAX_COORDINATE / scale)
            && course.cubics.iter().zip(simple.segments.iter().map(|it| it.verb)).all(is_gentle)
            && course.angles().all(is_sure);
        is_steady.then_some(course)
    }

    fn of(contour: &Contour, space: &Space) -> Option<Self> {
        let cubics = contour.segments.iter().map(|it| it.cubic(space)).collect::<Option<_>>()?;
        Some(Self { cubics, is_closed: contour.is_closed })
    }

    pub fn segment_count(&self) -> usize {
        self.cubics.len()
    }

    /// Between the two sides of each joint. It is π where they run straight on.
    fn angles(&self) -> impl Iterator<Item = f64> {
        let next = self.cubics.iter().skip(1).chain(self.cubics.first().filter(|_| self.is_closed));
        self.cubics.iter().zip(next).map(|(before, after)| {
            let (from, to) = (legs(before)[2], legs(after)[0]);
            PI - (dot(from, to) / (length(from) * length(to))).clamp(-1.0, 1.0).acos()
        })
    }

    /// Whether it runs along the other, or else against it. A closed one may start anywhere.
    pub fn follows(&self, other: &Self, is_reversed: bool) -> bool {
        let count = self.cubics.len();
        let point = |segment: usize, at: usize| match is_reversed {
            true => other.cubics[count - 1 - segment % count][3 - at],
            false => other.cubics[segment % count][at],
        };
        let follows_from = |start: usize| {
            self.cubics.iter().zip(start..).all(|(cubic, segment)| {
                (0..4).all(|at| length(minus(cubic[at], point(segment, at))) <= TOLERANCE)
            })
        };
        (count, self.is_closed) == (other.cubics.len(), other.is_closed)
            && (0..if self.is_closed { count.max(1) } else { 1 }).any(follows_from)
    }
}

fn legs(cubic: &Cubic) -> [Vector; 3] {
    [0, 1, 2].map(|at| minus(cubic[at + 1], cubic[at]))
}

/// Whether its stroke may leave the box by which Skia decides to skip the draw (`SkStrokeRec::GetInflationRadius`).
pub fn may_overshoot(contour: &Contour, pen: &Paint, space: &Space) -> bool {
    contour.segments.iter().any(|it| it.verb != Verb::Line)
        && Course::of_stroke(contour, pen, space).is_none()
}

/// Whether that box is so tight, and the pen so wide, that the part outside it could be an area.
pub fn has_tight_box(pen: &Paint, space: &Space) -> bool {
    /// In pixels. A stroke overshoots by up to an eighth of this.
    const WIDE: f64 = 8.0;
    let has_room = pen.stroke_cap == SQUARE_CAP
        || (pen.stroke_join == MITER_JOIN && f64::from(pen.stroke_miter) >= SQRT_2);
    !has_room && f64::from(pen.stroke_width) / 2.0 * space.largest() > WIDE
}

/// Whether its stroke may depend on what else its path holds. Skia may overlook a dot beside a rectangle,
/// and it bends a curve out to a square cap if some other segment is a line (`SkPathStroker::finishContour`).
pub fn depends_on_neighbours(contour: &Contour, pen: &Paint) -> bool {
    let Contour { segments, is_closed } = contour;
    let has_curve = segments.iter().any(|it| it.verb != Verb::Line);
    let has_caps = !is_closed || pen.path_effect.is_some();
    segments.iter().all(|it| it.is_point())
        || (pen.stroke_cap == SQUARE_CAP && has_caps && has_curve && segments.len() > 1)
}

/// How far the stroke may lie from the contour's control points.
pub fn reach(contour: &Contour, pen: &Paint) -> f64 {
    let has_miter =
        pen.stroke_join == MITER_JOIN && (contour.is_closed || contour.segments.len() > 1);
    f64::from(pen.stroke_width) / 2.0
        * SQRT_2.max(if has_miter { pen.stroke_miter.into() } else { 0.0 })
}
