//! Tells a thin shape that changed from an edge that did. Magnified, the shape grows and the edge does not.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

use super::difference::REAL;
use super::{Area, Backend, Comparison, RasterError, Scene};
use crate::facts::{Screens, Space};
use crate::picture::{Command, Paint, Style};

/// A shape that is a third of a pixel wide then fills a block.
const ZOOM: i32 = 8;
/// In pixels: the side of the cells that are magnified, and what is drawn around each.
const CELL: i32 = 48;
const MARGIN: i32 = 8;
/// Each takes a drawing of both pictures. Those that differ most come first.
const MAX_CELLS: usize = 128;

impl Comparison {
    /// If no block differs, a pixel of a thin shape that does becomes the counterexample.
    pub fn with_thin_shapes(
        mut self,
        scenes: [&Scene; 2],
        backend: &mut Backend,
    ) -> Result<Self, RasterError> {
        if self.counterexample.is_some() || self.distances.over(REAL).next().is_none() {
            return Ok(self);
        }
        let [before, after] = scenes.map(|scene| scene.with_wide_hairlines(self.area.scale));
        let scenes = [&before?, &after?];
        for (cell, pixels) in self.most_different_cells() {
            let window = self.area.around_cell(cell, MARGIN).magnified(ZOOM);
            let magnified = Self::draw(scenes, window, self.backdrop, backend)?;
            let lasting: HashSet<(i32, i32)> =
                (magnified.distances.real_blocks().map(|at| magnified.position(at)))
                    .map(|(x, y)| (x.div_euclid(ZOOM), y.div_euclid(ZOOM)))
                    .collect();
            // What differs only when it is magnified is not in the image.
            let thin = pixels.into_iter().filter(|&at| lasting.contains(&self.position(at)));
            let thin: Vec<usize> = thin.collect();
            self.thin.extend(thin);
        }
        let worst = self.thin.iter().min_by_key(|&&at| (Reverse(self.distances.all[at]), at));
        self.counterexample = worst.map(|&at| self.pixel(at));
        Ok(self)
    }

    /// Each with its pixels that differ.
    fn most_different_cells(&self) -> Vec<(Area, Vec<usize>)> {
        let mut cells = BTreeMap::<_, Vec<usize>>::new();
        for at in self.distances.over(REAL) {
            let (x, y) = self.position(at);
            cells.entry((y - y.rem_euclid(CELL), x - x.rem_euclid(CELL))).or_default().push(at);
        }
        let cell = |((top, left), pixels)| {
            (Area { left, top, width: CELL, height: CELL, ..self.area }, pixels)
        };
        let mut cells: Vec<(Area, Vec<usize>)> = cells.into_iter().map(cell).collect();
        cells.sort_by_cached_key(|(_, pixels)| {
            Reverse(pixels.iter().map(|&at| usize::from(self.distances.all[at])).sum::<usize>())
        });
        cells.truncate(MAX_CELLS);
        cells
    }
}

impl Scene {
    /// A stroke of no width is one pixel wide at any size. This gives each the width that it has at
    /// `scale`, so that it grows too. Those of a nested picture stay as they are.
    fn with_wide_hairlines(&self, scale: f32) -> Result<Self, RasterError> {
        let mut document = self.document.clone();
        let picture = &mut document.picture;
        let (mut space, mut saved) = (Some(Space::start(Screens::UNSCALED)), Vec::new());
        for index in 0..picture.commands.len() {
            let mut command = picture.commands[index];
            match &mut command {
                Command::Save | Command::SaveLayer(_) | Command::SaveBehind(_) => saved.push(space),
                Command::Restore => space = saved.pop().unwrap_or(space),
                Command::Transform { matrix, spelling } => {
                    space = space.and_then(|it| it.after(picture.matrix(*matrix), *spelling));
                }
                // A line is stroked whatever its style, and a fill takes no notice of the width.
                Command::Draw { paint: id, .. } | Command::DrawContent { paint: Some(id), .. } => {
                    let paint = *picture.paint(*id);
                    let is_hairline =
                        paint.stroke_width == 0.0 && paint.style != Style::StrokeAndFill;
                    if let Some(space) = space.filter(|_| is_hairline) {
                        let stroke_width = 1.0 / (scale * space.stretch() as f32);
                        *id = picture.add_paint(Paint { stroke_width, ..paint });
                    }
                }
                _ => {}
            }
            picture.commands[index] = command;
        }
        Self::load(&document)
    }
}
