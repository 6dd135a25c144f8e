//! Draws that Skia makes of many parts: dashes, glyphs, and the segments of a hairline. It blends each
//! part by itself, so where they overlap their roundings add up.

use super::contour::{Segment, length, minus};
use super::draw::MITER_JOIN;
use super::{Facts, Listed, Space, require};
use crate::picture::{Command, ContentKind, Effect, Picture, Shape, Style, Verb};

/// A tenth of the number from which Skia strokes a path without its dashes. It counts those that the
/// clip leaves (`kMaxDashCount`).
const MAX_DASHES: f64 = 1e5;
/// Under parts with more alpha than this, the error stays within what a step may move a pixel by.
const FAINT: f64 = 1.0 / 16.0;

impl Facts {
    pub(super) fn check_dashes(&self, picture: &Picture, draw: &Command, space: &Space) -> Listed {
        let paint = picture.paint_or_default(draw.paint());
        let Some(id) = paint.path_effect else { return Ok(()) };
        let Effect::Dash { density } = self.effect(picture, id) else {
            return Err("a path effect other than dashes");
        };
        // Skia then culls dashes that reach into the clip (`outset_for_stroke`).
        require(
            paint.stroke_join != MITER_JOIN || paint.stroke_miter >= 1.0,
            "dashes with a miter limit under 1",
        )?;
        let count = self
            .segments(picture, draw, space)
            .map(|all| all.iter().map(legs).sum::<f64>() * f64::from(density));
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
        if matches!(draw, Command::DrawContent { kind: ContentKind::Text, .. }) {
            return require(
                alpha >= FAINT,
                "faint glyphs, whose roundings may add up where they overlap",
            )
            .map(|()| 0.0);
        }
        // Anything else is one mask, or is filled as one path.
        let is_hairline =
            f64::from(paint.stroke_width) * space.largest() * space.screens.least <= 1.001;
        if !is_hairline || paint.mask_filter.is_some() {
            return Ok(0.0);
        }
        let pixel = (space.area_scale() / space.stretch()) * space.screens.least;
        match (paint.path_effect.map(|id| self.effect(picture, id)), draw) {
            (Some(Effect::Dash { density }), _) => {
                let is_sparse = alpha >= FAINT && f64::from(density) <= 2.0 * pixel;
                require(is_sparse, "faint or dense dashes, whose roundings may add up")
                    .map(|()| 0.0)
            }
            (_, Command::Draw { shape: Shape::Path(_), .. }) if paint.style != Style::Fill => {
                // A segment of under a pixel is as faint as it is short (`do_anti_hairline`).
                let is_faint =
                    |it: &&Segment| !it.is_point() && alpha * (legs(it) * pixel).min(1.0) < FAINT;
                let lines =
                    |it: &Segment| if it.verb == Verb::Line || alpha >= FAINT { 1.0 } else { 3.0 };
                let segments =
                    self.segments(picture, draw, space).ok_or("a path that is not understood")?;
                Ok(segments.iter().filter(is_faint).map(lines).sum())
            }
            _ => Ok(0.0),
        }
    }
}

/// At least its length.
fn legs(segment: &Segment) -> f64 {
    segment.points.windows(2).map(|leg| length(minus(leg[0], leg[1]))).sum()
}
