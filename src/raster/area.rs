//! The part of the plane to draw.

use skia_safe::{AlphaType, ColorSpace, ColorType, ImageInfo};

/// Whole pixels, in the picture's coordinates times `scale`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area {
    pub left: i32,
    pub top: i32,
    pub width: i32,
    pub height: i32,
    pub scale: f32,
    /// Whether a limit cut off part of what was asked for.
    pub cropped: bool,
}

impl Area {
    /// Each open layer can be as large as the surface, so deep nesting shrinks the area.
    pub(super) fn most_pixels(layer_depth: usize) -> usize {
        const MAX_PIXELS: usize = 1 << 26;
        const MAX_PIXELS_IN_LAYERS: usize = 1 << 30;
        MAX_PIXELS.min(MAX_PIXELS_IN_LAYERS / (layer_depth + 1))
    }

    pub fn within_limits([left, top, right, bottom]: [f32; 4], layer_depth: usize) -> Self {
        const MAX_SIDE: usize = 65_535;
        let pixels = Self::most_pixels(layer_depth);
        let widest = (pixels as f32 / (bottom - top).max(1.0)) as usize;
        let (left, width, cut_x) = span(left, right, widest.max(pixels.isqrt()).min(MAX_SIDE));
        let (top, height, cut_y) = span(top, bottom, (pixels / width as usize).min(MAX_SIDE));
        Self { left, top, width, height, scale: 1.0, cropped: cut_x || cut_y }
    }

    /// Areas within the limits, which together show this one on a screen of that scale. What was
    /// cropped before is cropped again, since it may have no end.
    pub fn tiles_at(self, scale: f32, layer_depth: usize) -> Vec<Self> {
        let Self { left, top, width, height, cropped, .. } = self;
        let edges = [left, top, left + width, top + height].map(|edge| edge as f32 * scale);
        let tile = Self { scale, cropped, ..Self::within_limits(edges, layer_depth) };
        if cropped {
            return vec![tile];
        }
        let cut = |from, to, step: i32| {
            let (start, length, _) = span(from, to, i32::MAX as usize);
            let end = start + length;
            (start..end).step_by(step as usize).map(move |at| (at, step.min(end - at)))
        };
        let row = |(top, height)| {
            let columns = cut(edges[0], edges[2], tile.width);
            columns.map(move |(left, width)| Self { left, top, width, height, ..tile })
        };
        cut(edges[1], edges[3], tile.height).flat_map(row).collect()
    }

    pub fn pixels(&self) -> usize {
        self.width as usize * self.height as usize
    }

    pub fn info(&self, color_type: ColorType) -> ImageInfo {
        ImageInfo::new(
            (self.width, self.height),
            color_type,
            AlphaType::Premul,
            ColorSpace::new_srgb(),
        )
    }
}

/// The start and length of at most `limit` pixels of an interval, and whether any were left out.
/// A cull that stands for "everywhere" has its content near zero, so that is the part to keep.
fn span(from: f32, to: f32, limit: usize) -> (i32, i32, bool) {
    const FAR: f32 = (1 << 29) as f32;
    let (from, to) = (from.floor().clamp(-FAR, FAR) as i32, to.ceil().clamp(-FAR, FAR) as i32);
    let limit = limit.max(1) as i32;
    if to - from <= limit {
        (from, (to - from).max(1), false)
    } else {
        (0.clamp(from, to - limit), limit, true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tall_page_is_drawn_whole() {
        let area = Area::within_limits([-0.5, 10.0, 1280.0, 43_630.0], 8);
        let whole =
            Area { left: -1, top: 10, width: 1281, height: 43_620, scale: 1.0, cropped: false };
        assert_eq!((area, area.tiles_at(1.0, 8)), (whole, vec![whole]));
    }

    #[test]
    fn a_scale_that_passes_the_limits_takes_several_tiles() {
        let tiles = Area::within_limits([0.0, 0.0, 1280.0, 40_000.0], 0).tiles_at(2.5, 0);
        assert!(tiles.iter().all(|tile| tile.pixels() <= 1 << 26 && !tile.cropped));
        assert_eq!(tiles.iter().map(Area::pixels).sum::<usize>(), 3200 * 100_000);
        let last = tiles.last().unwrap();
        assert_eq!((last.left + last.width, last.top + last.height), (3200, 100_000));
    }

    #[test]
    fn a_boundless_cull_is_cropped_at_the_origin() {
        let area = Area::within_limits([-1e30, -1e30, 1e30, f32::INFINITY], 0);
        assert_eq!((area.left, area.top, area.cropped), (0, 0, true));
        assert!(area.width * area.height <= 1 << 26 && area.width.min(area.height) > 5000);
        assert_eq!(area.tiles_at(16.0, 0).len(), 1);
    }

    #[test]
    fn deep_layers_shrink_the_area() {
        let area = Area::within_limits([0.0, 0.0, 4000.0, 4000.0], 1023);
        assert!(area.cropped && area.width * area.height <= 1 << 20);
    }
}
