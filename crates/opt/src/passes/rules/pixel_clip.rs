//! New clips of whole pixels, which must stay clear of soft edges on a screen that scales.

use super::{Rewrite, Ruling, require};
use crate::facts::{Edge, Hull};
use crate::picture::{ClipOp, Command, Shape};

/// In pixels. It is one pixel of a screen that scales by a half.
const MARGIN: f64 = 2.0;

impl Rewrite<'_> {
    /// How far from an edge a pixel must be, so that the edge does not touch it on any screen.
    pub(super) fn margin(&self) -> f64 {
        MARGIN.max(1.0 / self.state().space.screens.least)
    }

    /// A clip to a box on the surface, for the place of the command on offer.
    pub(super) fn pixel_clip(&self, pixels: Hull, op: ClipOp, edge: Edge) -> Ruling<Command> {
        let space = self.state().space;
        let rect = space.unmap(pixels).to_rect();
        require(space.is_exact() && space.map_rect(rect) == pixels, "its matrix rounds")?;
        Ok(Command::Clip { shape: Shape::Rect(rect), op, anti_alias: edge != Edge::Hard })
    }
}
