//! Draws that Skia makes of many parts: dashes, glyphs, and the segments of a hairline. It blends each
//! part by itself, so where they overlap their roundings add up.

use super::contour::{Contour, Segment, Vector, dot, length, minus};
use super::pen::{BUTT_CAP, is_line, may_be_hairline};
use super::{Facts, Listed, Space, require};
use crate::picture::{Command, ContentKind, Effect, Picture, Shape, Style, Verb};

/// Under parts with more alpha than this, the error stays within what a step may move a pixel by.
const FAINT: f64 = 1.0 / 16.0;
/// How many of Skia's lines for a hairline may touch a pixel: for a rectangle, for each half of a round shape,
/// and for a curve that does not nearly stop. They get short where a curve turns.
pub(super) const LINES: f32 = 2.0;
/// In pixels. Skia halves a longer hairline, and both halves blend the pixel in the middle.
pub(super) const LONG_LINE: f64 = 511.0;

impl Facts {
    /// For a draw that may overlap itself, and paints with at least this alpha.
    pub(super) fn faint_parts(
        &self,
        picture: &Picture,
        draw: &Command,
        alpha: f32,
        space: &Space,
    ) -> Listed<f32> {
        let (paint, alpha) = (picture.paint_or_default(draw.paint()), f64::from(alpha));
        let pixel = space.least_stretch();
        // A part of under a pixel is as faint as it is small (`do_anti_hairline`).
        let is_faint =
            |length: f64, sides: i32| alpha * (length * pixel).min(1.0).powi(sides) < FAINT;
        let is_hairline = may_be_hairline(paint.stroke_width.into(), space);
        if let Command::DrawContent { kind: ContentKind::Text, content, .. } = *draw {
            // Only the font knows their segments (`SkStrikeSpec::ShouldDrawAsPath`).
            let are_paths =
                paint.stroke_width == 0.0 || !self.has_small_glyphs(picture, content, space);
            require(
                !(is_hairline && paint.style != Style::Fill && are_paths),
                "glyphs that are drawn as hairlines",
            )?;
            return require(
                !is_faint(self.em(picture, content), 2),
                "faint glyphs, whose roundings may add up",
            )
            .map(|()| 0.0);
        }
        // The dashes of a line are rectangles of their own, however wide (`SkDashImpl::onAsPoints`).
        if let Some(Effect::Dash { density, shortest, .. }) =
            paint.path_effect.map(|id| self.effect(picture, id))
        {
            let is_dense = f64::from(density) > 2.0 * pixel && (is_hairline || is_line(draw));
            require(
                !(is_dense || (is_hairline && is_faint(shortest.into(), 1))),
                "faint or dense dashes, whose roundings may add up",
            )?;
        }
        match *draw {
            // It is filled as one path. A blur does not make one mask of a hairline, since Skia may decline it.
            _ if !is_hairline || paint.style == Style::Fill => Ok(0.0),
            Command::Draw { shape: Shape::Path(_), .. } => {
                let is_drawn = |it: &&Segment| paint.stroke_cap != BUTT_CAP || !it.is_point();
                let lines =
                    |it: &Segment| if it.verb == Verb::Line || alpha >= FAINT { 1.0 } else { 3.0 };
                let contours =
                    self.contours(picture, draw, space).ok_or("a path that is not understood")?;
                Ok(segments(&contours)
                    .filter(is_drawn)
                    .filter(|it| is_faint(legs(it), 1))
                    .map(lines)
                    .sum())
            }
            // The two halves of a flat arc or ring lie in one row.
            Command::DrawContent { kind: ContentKind::Outline, .. } => {
                require(alpha >= FAINT, "a faint hairline that may run over itself").map(|()| 0.0)
            }
            _ => Ok(0.0),
        }
    }
}

pub(super) fn segments(contours: &[Contour]) -> impl Iterator<Item = &Segment> {
    contours.iter().flat_map(|it| &it.segments)
}

/// At least its length.
pub(super) fn legs(segment: &Segment) -> f64 {
    segment.points.windows(2).map(|leg| length(minus(leg[0], leg[1]))).sum()
}

/// How many of Skia's lines for this segment of a hairline may touch one pixel.
pub(super) fn lines_at_a_pixel(segment: &Segment, space: &Space) -> f32 {
    /// Skia makes up to so many quadratics of a conic, and a heavy or a light one may have most of them in one pixel.
    const QUADS: f32 = 32.0;
    let way = |from: Vector, to: Vector| minus(space.place(to), space.place(from));
    match segment.points[..] {
        [a, b] if length(way(a, b)) * space.screens.most < LONG_LINE => 1.0,
        [a, b, c, d] => bunched_lines([a, b, c, d].map(|it| space.place(it))).max(LINES),
        _ if !(0.5..=1.0).contains(&segment.weight) => QUADS,
        // It turns back, and its lines bunch where it does.
        [a, b, c] if dot(way(a, b), way(b, c)) < -0.1 * length(way(a, b)) * length(way(b, c)) => {
            if segment.verb == Verb::Conic {
                4.0 * LINES
            } else {
                2.0 * LINES
            }
        }
        _ => LINES,
    }
}

/// Skia cuts a cubic at even steps of its parameter, so the lines bunch where it is slow. This is the most
/// that fit into the length of a pixel, with the finest steps that Skia may take (`compute_cubic_segs`).
fn bunched_lines(points: [Vector; 4]) -> f32 {
    const MOST_LINES: f64 = 512.0;
    let chord = minus(points[3], points[0]);
    let legs = [0, 1, 2].map(|at| minus(points[at + 1], points[at]));
    let bend = |leg: Vector| length(minus(leg, chord.map(|it| it / 3.0)));
    let lines = (32.0 * bend(legs[0]).max(bend(legs[2]))).sqrt().ceil().clamp(1.0, MOST_LINES);
    // Then no line is shorter than a third of a pixel.
    if legs.iter().all(|&leg| 9.0 * dot(leg, chord) > lines * length(chord)) {
        return LINES;
    }
    let speed = |t: f64| {
        let weights = [(1.0 - t) * (1.0 - t), 2.0 * t * (1.0 - t), t * t];
        3.0 * length([0, 1].map(|axis| (0..3).map(|at| weights[at] * legs[at][axis]).sum()))
    };
    let steps: Vec<f64> =
        (0..lines as u32).map(|at| speed((f64::from(at) + 0.5) / lines) / lines).collect();
    let fitting = |first: usize| {
        let mut room = 1.0;
        let fits = |step: &&f64| {
            room -= **step;
            room >= 0.0
        };
        steps[first..].iter().take_while(fits).count()
    };
    // If a control point lies beyond an end, Skia first cuts it in up to three places (`haircubic`).
    let is_beyond = |&it: &Vector| {
        dot(minus(it, points[0]), chord) < 0.0 || dot(minus(it, points[3]), chord) > 0.0
    };
    let cuts = if points.iter().any(is_beyond) { 3 } else { 0 };
    ((0..steps.len()).map(fitting).max().unwrap_or(0) + cuts) as f32
}
