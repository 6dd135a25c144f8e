//! Draws that Skia makes of many parts: dashes, glyphs, and the segments of a hairline. It blends each
//! part by itself, so where they overlap their roundings add up.

use super::contour::{Contour, Segment, length, minus};
use super::draw::{BUTT_CAP, MITER_JOIN, is_line, may_be_hairline};
use super::{Facts, Listed, Space, require};
use crate::picture::{Command, ContentKind, Effect, Picture, Shape, Style, Verb};

/// A tenth of the number from which Skia strokes a path without its dashes. It counts those that the
/// clip leaves (`kMaxDashCount`).
const MAX_DASHES: f64 = 1e5;
/// In pixels. A stroke that is this wide is a fine comb if its dashes repeat within as much.
const COMB: f64 = 4.0;
/// Under parts with more alpha than this, the error stays within what a step may move a pixel by.
const FAINT: f64 = 1.0 / 16.0;

impl Facts {
    pub(super) fn check_dashes(&self, picture: &Picture, draw: &Command, space: &Space) -> Listed {
        let paint = picture.paint_or_default(draw.paint());
        let Some(id) = paint.path_effect else { return Ok(()) };
        let Effect::Dash { density, .. } = self.effect(picture, id) else {
            return Err("a path effect other than dashes");
        };
        // Skia then culls dashes that reach into the clip (`outset_for_stroke`).
        require(
            paint.stroke_join != MITER_JOIN || paint.stroke_miter >= 1.0,
            "dashes with a miter limit under 1",
        )?;
        // Each pixel of such a stroke is on an edge, so a loose step could change all of it.
        let is_comb = f64::from(paint.stroke_width) * space.largest() >= COMB
            && f64::from(density) * COMB > space.least_stretch();
        require(!is_comb, "wide dashes that are only a pixel or two long")?;
        let count = self
            .contours(picture, draw, space)
            .map(|all| segments(&all).map(legs).sum::<f64>() * f64::from(density));
        require(
            count.is_some_and(|count| count <= MAX_DASHES),
            "dashes that may be too many for Skia",
        )
    }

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
        if let Command::DrawContent { kind: ContentKind::Text, content, .. } = *draw {
            return require(
                !is_faint(self.em(picture, content), 2),
                "faint glyphs, whose roundings may add up",
            )
            .map(|()| 0.0);
        }
        let is_hairline = may_be_hairline(paint.stroke_width.into(), space);
        // The dashes of a line are rectangles of their own, however wide (`SkDashImpl::onAsPoints`).
        if let Some(Effect::Dash { density, shortest }) =
            paint.path_effect.map(|id| self.effect(picture, id))
        {
            let is_dense = f64::from(density) > 2.0 * pixel && (is_hairline || is_line(draw));
            require(
                !(is_dense || (is_hairline && is_faint(shortest.into(), 1))),
                "faint or dense dashes, whose roundings may add up",
            )?;
        }
        match *draw {
            // It is one mask, or is filled as one path.
            _ if !is_hairline || paint.mask_filter.is_some() || paint.style == Style::Fill => {
                Ok(0.0)
            }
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

fn segments(contours: &[Contour]) -> impl Iterator<Item = &Segment> {
    contours.iter().flat_map(|it| &it.segments)
}

/// At least its length.
fn legs(segment: &Segment) -> f64 {
    segment.points.windows(2).map(|leg| length(minus(leg[0], leg[1]))).sum()
}
