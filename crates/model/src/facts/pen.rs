//! Strokes, as far as the paint tells.

use super::Space;
use crate::picture::{Command, ContentKind};

pub const BUTT_CAP: u8 = 0;
pub const SQUARE_CAP: u8 = 2;
pub const MITER_JOIN: u8 = 0;
/// As a share of its length. Skia may stroke a curve whose control points stray less as lines.
pub const FLAT: f64 = 0.01;

/// A stroke of at most one pixel is a hairline, which is drawn segment by segment.
pub fn may_be_hairline(width: f64, space: &Space) -> bool {
    width * space.largest() * space.screens.least <= 1.001
}

/// A line is the only batch that is listed. Skia strokes it whatever the paint's style.
pub fn is_line(draw: &Command) -> bool {
    matches!(draw, Command::DrawContent { kind: ContentKind::Batch, .. })
}
