//! Tells a changed area from changed edges. Thin shapes can fill a block with their edges, but not
//! once they are magnified.

use std::collections::BTreeMap;

use super::{Area, Backend, Comparison, Counterexample, RasterError, Scene};

const ZOOM: i32 = 4;
/// A smaller surface is itself a clip, so up to this many pixels the whole area is magnified.
const MAX_WHOLE: usize = 1 << 20;
/// A larger area is cut into cells with sides of this many pixels, or fewer under deep layers.
const CELL: usize = 384;
/// A cell is drawn with this share of its side all around, which keeps the cut away from it.
const MARGIN: i32 = 6;
/// A change is wide if it fills a square of nine pixels a side, which text that moves does not.
const WIDE_RADIUS: usize = 4;

impl Comparison {
    /// A pixel where `scenes`, which this compares, differ over an area at four times the size too.
    pub fn lasting_change(
        &self,
        scenes: [&Scene; 2],
    ) -> Result<Option<Counterexample>, RasterError> {
        let draw = |area| Self::draw(scenes, area, self.backdrop, &mut Backend::Cpu);
        let side = self.cell_side(scenes[0].layer_depth.max(scenes[1].layer_depth));
        for (cell, wide) in self.differing_cells(side) {
            let window = self.area.around_cell(cell, side / MARGIN);
            let magnified = draw(window.magnified(ZOOM))?;
            let lasting = (magnified.distances.real_blocks().map(|at| magnified.position(at)))
                .map(|(x, y)| (x.div_euclid(ZOOM), y.div_euclid(ZOOM)))
                .find(|&position| cell.contains(position));
            if let Some(position) = lasting {
                return Ok(self.block_nearest(position));
            }
            // A filter may carry a difference in from afar. If the window hides it at its own size
            // too, magnifying has shown nothing.
            if let Some(wide) = wide
                && !draw(window)?.has_wide_change()
            {
                return Ok(Some(self.pixel(wide)));
            }
        }
        Ok(None)
    }

    fn block_nearest(&self, (x, y): (i32, i32)) -> Option<Counterexample> {
        let blocks = self.distances.real_blocks().map(|at| self.pixel(at));
        blocks.min_by_key(|block| block.x.abs_diff(x) + block.y.abs_diff(y))
    }

    fn has_wide_change(&self) -> bool {
        self.distances.real_blocks().any(|at| self.distances.is_real_square(at, WIDE_RADIUS))
    }

    fn cell_side(&self, layer_depth: usize) -> i32 {
        let most = Area::most_pixels(layer_depth) / (ZOOM * ZOOM) as usize;
        if self.area.pixels() <= MAX_WHOLE.min(most) {
            self.area.width.max(self.area.height)
        } else {
            (most.isqrt() / 2).clamp(1, CELL) as i32
        }
    }

    /// Each cell in which a block differs, with the centre of a wide change if it has one.
    fn differing_cells(&self, side: i32) -> impl Iterator<Item = (Area, Option<usize>)> {
        let mut cells = BTreeMap::<_, Option<usize>>::new();
        for at in self.distances.real_blocks() {
            let (x, y) = self.position(at);
            let corner = (y - (y - self.area.top) % side, x - (x - self.area.left) % side);
            let wide = cells.entry(corner).or_default();
            if wide.is_none() && self.distances.is_real_square(at, WIDE_RADIUS) {
                *wide = Some(at);
            }
        }
        cells.into_iter().map(move |((top, left), wide)| {
            (Area { left, top, width: side, height: side, ..self.area }, wide)
        })
    }
}

impl Area {
    fn contains(&self, (x, y): (i32, i32)) -> bool {
        (self.left..self.left + self.width).contains(&x)
            && (self.top..self.top + self.height).contains(&y)
    }

    /// The part of this area within `margin` of the cell.
    pub(super) fn around_cell(self, cell: Self, margin: i32) -> Self {
        let (left, top) = (self.left.max(cell.left - margin), self.top.max(cell.top - margin));
        let right = (self.left + self.width).min(cell.left + cell.width + margin);
        let bottom = (self.top + self.height).min(cell.top + cell.height + margin);
        Self { left, top, width: right - left, height: bottom - top, ..self }
    }

    pub(super) fn magnified(self, zoom: i32) -> Self {
        let [left, top, width, height] =
            [self.left, self.top, self.width, self.height].map(|it| it.saturating_mul(zoom));
        Self { left, top, width, height, scale: self.scale * zoom as f32, ..self }
    }
}
