//! How two drawings differ, and whether anti-aliasing explains it.

use std::cmp::Reverse;
use std::rc::Rc;

use serde::Serialize;

use super::{Area, Backend, Image, RasterError, Scene, TRANSPARENT, at_one_size};
use crate::file::Document;

/// A proof holds on any backdrop. Some blends show only on one with colour and partial alpha.
pub const BACKDROPS: [[u8; 4]; 2] = [TRANSPARENT, [40, 170, 210, 150]];
/// 1% of 255, rounded down.
const VISIBLE: u8 = 2;
/// A change is real where a whole 3×3 block of pixels differs by more than this.
pub(super) const REAL: u8 = 8;
/// An exact step moves no channel of any pixel by more than this.
const ROUNDING: u8 = 16;

/// The centre of the 3×3 block that differs most, or a pixel of a thin shape, and its premultiplied RGBA colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Counterexample {
    pub x: i32,
    pub y: i32,
    pub before: [u8; 4],
    pub after: [u8; 4],
    /// What both pictures were drawn on, not premultiplied.
    pub backdrop: [u8; 4],
}

pub struct Comparison {
    /// Present exactly if the drawings differ beyond anti-aliasing.
    pub counterexample: Option<Counterexample>,
    /// The pixel that differs most, if rounding does not explain it.
    pub changed_edge: Option<Counterexample>,
    /// Pixels that differ by over 1% in a channel: on the counterexample's backdrop, or else on a
    /// transparent one.
    pub differing_pixels: usize,
    pub area: Area,
    pub stand_ins: bool,
    pub lacks_webp: bool,
    pub(super) backdrop: [u8; 4],
    pub(super) distances: Distances,
    /// The pixels of thin shapes that differ, once those were looked for.
    pub(super) thin: Vec<usize>,
    before: Rc<Image>,
    after: Rc<Image>,
}

pub fn compare(before: &Document, after: &Document) -> Result<Comparison, RasterError> {
    let [before, after] = &at_one_size([before, after]);
    Comparison::of(&Scene::load(before)?, &Scene::load(after)?, &mut Backend::Cpu)
}

impl Comparison {
    pub fn of(before: &Scene, after: &Scene, backend: &mut Backend) -> Result<Self, RasterError> {
        let scenes = [before, after];
        let area = backend.fit(Area::around(&scenes));
        let mut draw = |backdrop| {
            Self::draw(scenes, area, backdrop, backend)?.with_thin_shapes(scenes, backend)
        };
        let on_transparent = draw(BACKDROPS[0])?;
        if on_transparent.counterexample.is_some() {
            return Ok(on_transparent);
        }
        let on_color = draw(BACKDROPS[1])?;
        let shows_more = on_color.counterexample.is_some()
            || (on_color.changed_edge.is_some() && on_transparent.changed_edge.is_none());
        Ok(if shows_more { on_color } else { on_transparent })
    }

    pub fn draw(
        scenes: [&Scene; 2],
        area: Area,
        backdrop: [u8; 4],
        backend: &mut Backend,
    ) -> Result<Self, RasterError> {
        let [before, after] = scenes.map(|scene| scene.draw(backend, area, backdrop).map(Rc::new));
        Ok(Self::between([before?, after?], scenes, area, backdrop))
    }

    /// Of the images that the scenes gave in that area, and on that backdrop.
    pub fn between(
        [before, after]: [Rc<Image>; 2],
        scenes: [&Scene; 2],
        area: Area,
        backdrop: [u8; 4],
    ) -> Self {
        let distances = Distances::new(&before, &after);
        let mut this = Self {
            counterexample: None,
            changed_edge: None,
            differing_pixels: distances.over(VISIBLE).count(),
            area,
            stand_ins: scenes.iter().any(|scene| scene.stand_ins),
            lacks_webp: scenes.iter().any(|scene| scene.lacks_webp),
            backdrop,
            distances,
            thin: Vec::new(),
            before,
            after,
        };
        this.counterexample = this.distances.worst_block().map(|at| this.pixel(at));
        this.changed_edge = this.distances.largest_over(ROUNDING).map(|at| this.pixel(at));
        this
    }

    pub(super) fn pixel(&self, at: usize) -> Counterexample {
        let (x, y) = self.position(at);
        let (before, after) = (self.before.pixels[at], self.after.pixels[at]);
        Counterexample { x, y, before, after, backdrop: self.backdrop }
    }

    /// What this comparison has where another of the same area found something, if that differs here too.
    pub fn confirm(&self, Counterexample { x, y, .. }: Counterexample) -> Option<Counterexample> {
        let at = (y - self.area.top) as usize * self.before.width + (x - self.area.left) as usize;
        (self.distances.all[at] > REAL).then(|| self.pixel(at))
    }

    pub(super) fn position(&self, at: usize) -> (i32, i32) {
        let width = self.before.width;
        (self.area.left + (at % width) as i32, self.area.top + (at / width) as i32)
    }

    /// Before, difference and after.
    pub fn side_by_side_png(&self) -> Vec<u8> {
        self.excerpt_png(self.before.width, self.before.height)
    }

    /// The same, with each part cut down to a window on the largest difference.
    pub fn excerpt_png(&self, width: usize, height: usize) -> Vec<u8> {
        let largest = || self.pixel(self.distances.largest_over(0).unwrap_or(0));
        self.png_around(self.counterexample.unwrap_or_else(largest), width, height)
    }

    /// The same, with the window on one of its pixels.
    pub fn png_around(&self, pixel: Counterexample, width: usize, height: usize) -> Vec<u8> {
        let focus = ((pixel.x - self.area.left) as usize, (pixel.y - self.area.top) as usize);
        let corner @ (left, top) = self.before.corner(focus, width, height);
        let [before, after] =
            [&self.before, &self.after].map(|image| image.window(corner, width, height));
        let in_window = |at: &usize| {
            let x = (at % self.before.width).checked_sub(left).filter(|&x| x < before.width)?;
            let y = (at / self.before.width).checked_sub(top).filter(|&y| y < before.height)?;
            Some(y * before.width + x)
        };
        let marked = highlight(&before, &after, self.thin.iter().filter_map(in_window));
        Image::side_by_side(&[&before, &marked, &after]).to_png()
    }
}

/// For each pixel, the largest difference in a channel. A pixel is named by its index.
pub(super) struct Distances {
    pub all: Vec<u8>,
    width: usize,
    /// Most rows are the same in both images, and no search looks at those.
    changed_rows: Vec<usize>,
}

impl Distances {
    fn new(before: &Image, after: &Image) -> Self {
        let (mut all, width) = (vec![0; before.pixels.len()], before.width);
        let mut changed_rows = Vec::new();
        for (y, (before, after)) in before.rows().zip(after.rows()).enumerate() {
            if before.as_flattened() != after.as_flattened() {
                changed_rows.push(y);
                for x in (0..width).filter(|&x| before[x] != after[x]) {
                    all[y * width + x] = distance(before[x], after[x]);
                }
            }
        }
        Self { all, width, changed_rows }
    }

    pub fn over(&self, limit: u8) -> impl Iterator<Item = usize> {
        let pixels = self.changed_rows.iter().flat_map(|y| y * self.width..(y + 1) * self.width);
        pixels.filter(move |&at| self.all[at] > limit)
    }

    fn largest_over(&self, limit: u8) -> Option<usize> {
        self.over(limit).min_by_key(|&at| Reverse(self.all[at]))
    }

    /// The square that reaches `radius` pixels from its centre.
    fn square(&self, centre: usize, radius: usize) -> impl Iterator<Item = usize> {
        let column =
            (centre - radius * self.width..=centre + radius * self.width).step_by(self.width);
        column.flat_map(move |at| at - radius..=at + radius)
    }

    /// Whether every pixel of such a square differs by more than [`REAL`].
    pub fn is_real_square(&self, centre: usize, radius: usize) -> bool {
        let has_room = |at: usize, length: usize| at >= radius && at + radius < length;
        has_room(centre % self.width, self.width)
            && has_room(centre / self.width, self.all.len() / self.width)
            && self.square(centre, radius).all(|at| self.all[at] > REAL)
    }

    /// The centre of each 3×3 block that differs beyond anti-aliasing.
    pub fn real_blocks(&self) -> impl Iterator<Item = usize> {
        self.over(REAL).filter(|&centre| self.is_real_square(centre, 1))
    }

    fn worst_block(&self) -> Option<usize> {
        let least = |centre| self.square(centre, 1).map(|at| self.all[at]).min();
        self.real_blocks().min_by_key(|&centre| Reverse(least(centre)))
    }
}

/// The largest difference in a channel.
fn distance(before: [u8; 4], after: [u8; 4]) -> u8 {
    (0..4).map(|channel| before[channel].abs_diff(after[channel])).max().unwrap_or(0)
}

impl Counterexample {
    pub fn distance(&self) -> u8 {
        distance(self.before, self.after)
    }
}

/// A pale copy of `before`, with real change in red and other visible differences in amber.
fn highlight(before: &Image, after: &Image, thin: impl Iterator<Item = usize>) -> Image {
    const RED: [u8; 4] = [220, 0, 0, 255];
    const AMBER: [u8; 4] = [255, 170, 0, 255];
    let distances = Distances::new(before, after);
    let pale = |[red, green, blue, alpha]: [u8; 4]| {
        let [red, green, blue] = [red, green, blue].map(|c| 255 - alpha.saturating_sub(c) / 5);
        [red, green, blue, 255]
    };
    let mark = |(&pixel, &distance)| if distance > VISIBLE { AMBER } else { pale(pixel) };
    let mut pixels: Vec<_> = before.pixels.iter().zip(&distances.all).map(mark).collect();
    let blocks = distances.real_blocks().flat_map(|centre| distances.square(centre, 1));
    blocks.chain(thin).for_each(|at| pixels[at] = RED);
    Image { pixels, ..*before }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn worst(rows: &[&str]) -> Option<usize> {
        let all = rows.concat().bytes().map(|digit| digit - b'0').collect();
        Distances { all, width: rows[0].len(), changed_rows: (0..rows.len()).collect() }
            .worst_block()
    }

    #[test]
    fn a_change_is_real_only_in_a_whole_block_over_the_threshold() {
        assert_eq!(worst(&["0999", "0999", "0999"]), Some(6));
        assert_eq!(worst(&["0999", "0999", "0998"]), None);
        assert_eq!(worst(&["9999", "9999"]), None);
        assert_eq!(worst(&["9", "9", "9", "9", "9"]), None);
    }

    #[test]
    fn a_block_does_not_wrap_around_the_edge() {
        assert_eq!(worst(&["9909", "9909", "9909", "9909", "9909"]), None);
    }
}
