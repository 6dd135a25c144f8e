//! The dashes on the allow-list.
//!
//! Skia cuts an upright line or a rectangle to the clip before it dashes it (`cull_path`), so the clip must
//! not show in the dashes that are left.

use super::contour::{Contour, Segment, dot, length, minus};
use super::parts::{legs, segments};
use super::pen::{BUTT_CAP, MITER_JOIN};
use super::{Edge, Facts, Listed, Space, require};
use crate::picture::{Command, Effect, Paint, Picture, Shape};

/// A tenth of the number from which Skia strokes a path without its dashes. It counts those that the
/// clip leaves (`kMaxDashCount`).
const MAX_DASHES: f64 = 1e5;
/// Skia adds them up in floats to cut a line, and in doubles to dash it.
const MAX_INTERVALS: usize = 16;
/// In pixels. A stroke that is this wide is a fine comb if its dashes repeat within as much.
const COMB: f64 = 4.0;
/// In pixels. The cap or the join of a thinner stroke is all edge.
const WIDE: f64 = 1.5;

impl Facts {
    pub(super) fn check_dashes(&self, picture: &Picture, draw: &Command, space: &Space) -> Listed {
        let paint = picture.paint_or_default(draw.paint());
        let Some(id) = paint.path_effect else { return Ok(()) };
        let Effect::Dash { density, phase, intervals, .. } = self.effect(picture, id) else {
            return Err("a path effect other than dashes");
        };
        // Skia then culls dashes that reach into the clip (`outset_for_stroke`).
        require(
            paint.stroke_join != MITER_JOIN || paint.stroke_miter >= 1.0,
            "dashes with a miter limit under 1",
        )?;
        require(intervals.len() <= MAX_INTERVALS, "dashes of too many lengths")?;
        const TOO_MANY: &str = "dashes that may be too many for Skia";
        let contours = self.contours(picture, draw, space).ok_or(TOO_MANY)?;
        let total: f64 = segments(&contours).map(legs).sum();
        require(total * f64::from(density) <= MAX_DASHES, TOO_MANY)?;

        // Each pixel of such a stroke is on an edge, so a loose step could change all of it.
        let (pen, density) = (f64::from(paint.stroke_width), f64::from(density));
        let is_comb = |it| density * COMB > space.least_stretch() * inner_share(it, pen, density);
        let width = pen * space.largest();
        require(
            width < COMB || !segments(&contours).any(is_comb),
            "wide dashes that are only a pixel or two long",
        )?;
        // Skia lengthens a line of no length, and starts the dashes anew after a side that it has cut off.
        let is_odd = match *draw {
            Command::Draw { shape: Shape::Path(id), .. } => self.path(picture, id).is_padded_rect,
            Command::Draw { shape, .. } => {
                self.figure(picture, shape, Edge::Hard).is_none_or(|it| it.bounds.is_empty())
            }
            _ => false,
        };
        require(
            total > 0.0 && !is_odd,
            "dashes on a line of no length, or on a rectangle with needless points",
        )?;
        // It cuts to the box around the turned clip, so even a far side of that decides which dashes there are.
        require(
            space.keeps_rects()
                || !matches!(&*contours, [only] if is_cut(only) && only.segments.len() > 1),
            "dashes on a turned rectangle",
        )?;
        let may_flip = |contour: &Contour| {
            let has_corners = contour.segments.len() > 1;
            let has_tips = has_corners || paint.stroke_cap != BUTT_CAP;
            // After a side that it has cut, Skia finds its place in the period without the phase.
            let meets = |phase, intervals: &[f32]| meets_a_corner(contour, phase, intervals);
            is_cut(contour)
                && !is_exact(contour, paint, phase, &intervals, space)
                && ((has_tips && meets(phase, &intervals))
                    || (has_corners && meets(0.0, &[intervals.iter().sum()])))
        };
        require(
            !(width >= WIDE && matches!(&*contours, [only] if may_flip(only))),
            "a dash that starts or ends within rounding of a corner",
        )
    }
}

/// About how much of its length the segment has on the inner side of the pen, if it holds a dash or more.
fn inner_share(segment: &Segment, pen: f64, density: f64) -> f64 {
    let ways =
        segment.points.windows(2).map(|leg| minus(leg[1], leg[0])).filter(|it| *it != [0.0; 2]);
    let angle = |(a, b)| (dot(a, b) / (length(a) * length(b))).clamp(-1.0, 1.0).acos();
    let turn: f64 = ways.clone().zip(ways.skip(1)).map(angle).sum();
    let chord = length(minus(segment.ends()[0], segment.ends()[1]));
    if turn > 0.0 && legs(segment) * density >= 1.0 { 1.0 - turn * pen / 2.0 / chord } else { 1.0 }
}

fn is_cut(contour: &Contour) -> bool {
    contour.segments.len() <= 4 && contour.segments.iter().all(|it| it.is_upright_line())
}

/// Whether floats hold every number with which Skia cuts it.
fn is_exact(
    contour: &Contour,
    paint: &Paint,
    phase: f32,
    intervals: &[f32],
    space: &Space,
) -> bool {
    let miter = if paint.stroke_join == MITER_JOIN { paint.stroke_miter } else { 1.0 };
    let own =
        [phase, paint.stroke_width / 2.0 * miter].into_iter().chain(intervals.iter().copied());
    let mut numbers = own.map(f64::from).chain(contour.points().flatten());
    space.has_exact_inverse()
        && numbers.all(|it| it.abs() < 16_384.0 && (it * 128.0).fract() == 0.0)
}

/// Whether a dash starts or ends so near the end of a side that rounding decides on which side of it.
fn meets_a_corner(contour: &Contour, phase: f32, intervals: &[f32]) -> bool {
    let sums = |lengths: &mut dyn Iterator<Item = f64>| -> Vec<f64> {
        let add = |sum: &mut f64, it| {
            *sum += it;
            Some(*sum)
        };
        lengths.scan(0.0, add).collect()
    };
    let changes = sums(&mut intervals.iter().map(|&it| it.into()));
    let corners =
        sums(&mut contour.segments.iter().map(|it| length(minus(it.ends()[0], it.ends()[1]))));
    let (period, phase) = (changes[changes.len() - 1], f64::from(phase));
    let far = contour.points().map(length).fold(period + phase.abs(), f64::max);
    corners.iter().any(|corner| {
        let noise = (4 + intervals.len()) as f64 * f64::from(f32::EPSILON) * (far + corner);
        changes
            .iter()
            .any(|change| (corner + phase - change + noise).rem_euclid(period) <= 2.0 * noise)
    })
}
