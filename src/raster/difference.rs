//! How two drawings differ, and whether anti-aliasing explains it.

use serde::Serialize;

use super::{Area, Backend, Image, RasterError, Scene, TRANSPARENT};
use crate::file::Document;

/// A proof holds on any backdrop. Some blends show only on one with colour and partial alpha.
const BACKDROPS: [[u8; 4]; 2] = [TRANSPARENT, [40, 170, 210, 150]];
/// 1% of 255, rounded down.
const VISIBLE: u8 = 2;
/// A change is real where a whole 3×3 block of pixels differs by more than this.
const REAL: u8 = 8;
/// An exact step moves no channel of any pixel by more than this.
const ROUNDING: u8 = 16;

/// The centre of the 3×3 block that differs most, and its premultiplied RGBA colours.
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
    before: Image,
    after: Image,
}

pub fn compare(before: &Document, after: &Document) -> Result<Comparison, RasterError> {
    Comparison::of(&Scene::load(before)?, &Scene::load(after)?, &mut Backend::Cpu)
}

impl Comparison {
    pub fn of(before: &Scene, after: &Scene, backend: &mut Backend) -> Result<Self, RasterError> {
        let on_transparent = Self::on(BACKDROPS[0], before, after, backend)?;
        if on_transparent.counterexample.is_some() {
            return Ok(on_transparent);
        }
        let on_color = Self::on(BACKDROPS[1], before, after, backend)?;
        let shows_more = on_color.counterexample.is_some()
            || (on_color.changed_edge.is_some() && on_transparent.changed_edge.is_none());
        Ok(if shows_more { on_color } else { on_transparent })
    }

    fn on(
        backdrop: [u8; 4],
        first: &Scene,
        second: &Scene,
        backend: &mut Backend,
    ) -> Result<Self, RasterError> {
        let area = backend.fit(Area::around(&[first, second]));
        let (before, after) =
            (first.draw(backend, area, backdrop)?, second.draw(backend, area, backdrop)?);
        let distances = distances(&before, &after);
        let pixel = |at: usize| Counterexample {
            x: area.left + (at % before.width) as i32,
            y: area.top + (at / before.width) as i32,
            before: before.pixels[at],
            after: after.pixels[at],
            backdrop,
        };
        let beyond_rounding = (0..distances.len()).filter(|&at| distances[at] > ROUNDING);
        Ok(Self {
            counterexample: worst_block(&distances, before.width).map(pixel),
            changed_edge: beyond_rounding.max_by_key(|&at| distances[at]).map(pixel),
            differing_pixels: distances.iter().filter(|&&distance| distance > VISIBLE).count(),
            area,
            stand_ins: first.stand_ins || second.stand_ins,
            lacks_webp: first.lacks_webp || second.lacks_webp,
            before,
            after,
        })
    }

    /// Before, difference and after.
    pub fn side_by_side_png(&self) -> Vec<u8> {
        self.excerpt_png(self.before.width, self.before.height)
    }

    /// The same, with each part cut down to a window on the largest difference.
    pub fn excerpt_png(&self, width: usize, height: usize) -> Vec<u8> {
        let distances = distances(&self.before, &self.after);
        let largest = || (0..distances.len()).rev().max_by_key(|&at| distances[at]);
        let at = worst_block(&distances, self.before.width).or_else(largest).unwrap_or(0);
        let focus = (at % self.before.width, at / self.before.width);
        let [before, after] =
            [&self.before, &self.after].map(|image| image.window(focus, width, height));
        Image::side_by_side(&[&before, &highlight(&before, &after), &after]).to_png()
    }
}

/// For each pixel, the largest difference in a channel.
fn distances(before: &Image, after: &Image) -> Vec<u8> {
    let mut distances = vec![0; before.pixels.len()];
    let rows = before.rows().zip(after.rows()).zip(distances.chunks_mut(before.width));
    for ((before, after), distances) in rows.filter(|((before, after), _)| before != after) {
        for ((a, b), distance) in before.iter().zip(after).zip(distances) {
            *distance = (0..4).map(|channel| a[channel].abs_diff(b[channel])).max().unwrap_or(0);
        }
    }
    distances
}

fn block(centre: usize, width: usize) -> impl Iterator<Item = usize> {
    [centre - width, centre, centre + width].into_iter().flat_map(|at| at - 1..=at + 1)
}

/// The centre of each block that differs beyond anti-aliasing, and its smallest distance.
fn real_blocks(distances: &[u8], width: usize) -> impl Iterator<Item = (usize, u8)> {
    (width..distances.len().saturating_sub(width))
        .filter(move |&at| distances[at] > REAL && (1..width - 1).contains(&(at % width)))
        .filter_map(move |at| Some((at, block(at, width).map(|at| distances[at]).min()?)))
        .filter(|&(_, least)| least > REAL)
}

fn worst_block(distances: &[u8], width: usize) -> Option<usize> {
    real_blocks(distances, width)
        .min_by_key(|&(_, least)| std::cmp::Reverse(least))
        .map(|(at, _)| at)
}

/// A pale copy of `before`, with real change in red and other visible differences in amber.
fn highlight(before: &Image, after: &Image) -> Image {
    const RED: [u8; 4] = [220, 0, 0, 255];
    const AMBER: [u8; 4] = [255, 170, 0, 255];
    let distances = distances(before, after);
    let pale = |[red, green, blue, alpha]: [u8; 4]| {
        let [red, green, blue] = [red, green, blue].map(|c| 255 - alpha.saturating_sub(c) / 5);
        [red, green, blue, 255]
    };
    let mark = |(&pixel, &distance)| if distance > VISIBLE { AMBER } else { pale(pixel) };
    let mut pixels: Vec<_> = before.pixels.iter().zip(&distances).map(mark).collect();
    for (centre, _) in real_blocks(&distances, before.width) {
        block(centre, before.width).for_each(|at| pixels[at] = RED);
    }
    Image { pixels, ..*before }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn worst(rows: &[&str]) -> Option<usize> {
        let digits = rows.concat().into_bytes();
        worst_block(&digits.iter().map(|digit| digit - b'0').collect::<Vec<_>>(), rows[0].len())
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
