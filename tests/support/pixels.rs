//! Drawing and comparing for tests, apart from muskv's own code for it.

use std::ops::Range;

use skia_safe::{AlphaType, Color, ColorSpace, ColorType, Data, ImageInfo};

const BACKDROPS: [Color; 2] = [Color::TRANSPARENT, Color::from_argb(160, 230, 140, 30)];

/// Premultiplied RGBA.
pub struct Pixels {
    pub width: usize,
    pub bytes: Vec<u8>,
}

fn info(width: i32, height: i32) -> ImageInfo {
    ImageInfo::new((width, height), ColorType::RGBA8888, AlphaType::Premul, ColorSpace::new_srgb())
}

/// From the header, because Skia forgets the size of a picture that has no commands.
fn size(skp: &[u8]) -> [f32; 2] {
    [20, 24].map(|at| f32::from_le_bytes(skp[at..at + 4].try_into().unwrap()))
}

impl Pixels {
    pub fn draw(skp: &[u8], backdrop: Color) -> Self {
        Self::magnified(skp, backdrop, 1)
    }

    fn magnified(skp: &[u8], backdrop: Color, zoom: i32) -> Self {
        let picture = skia_safe::Picture::from_bytes(skp).expect("Skia loads the picture");
        let [width, height] = size(skp).map(|side| zoom * side as i32);
        Self::play(&picture, backdrop, zoom as f32, width, 0..height)
    }

    /// On transparency, from top to bottom, in bands that keep a long page within memory.
    pub fn bands(skp: &[u8], scale: f32) -> impl Iterator<Item = Self> {
        const ROWS: i32 = 12_000;
        let picture = skia_safe::Picture::from_bytes(skp).expect("Skia loads the picture");
        let [width, height] = size(skp).map(|side| (scale * side).ceil() as i32);
        let band = move |top| {
            Self::play(&picture, Color::TRANSPARENT, scale, width, top..height.min(top + ROWS))
        };
        (0..height).step_by(ROWS as usize).map(band)
    }

    fn play(
        picture: &skia_safe::Picture,
        backdrop: Color,
        scale: f32,
        width: i32,
        rows: Range<i32>,
    ) -> Self {
        let info = info(width, rows.len() as i32);
        let mut bytes = vec![0; info.compute_min_byte_size()];
        let mut surface = skia_safe::surfaces::wrap_pixels(&info, &mut bytes, None, None).unwrap();
        picture.playback(
            surface.canvas().clear(backdrop).translate((0, -rows.start)).scale((scale, scale)),
        );
        drop(surface);
        Self { width: width as usize, bytes }
    }

    pub fn from_png(path: &std::path::Path) -> Self {
        let image =
            skia_safe::Image::from_encoded(Data::new_copy(&std::fs::read(path).unwrap())).unwrap();
        let (info, width) = (info(image.width(), image.height()), image.width() as usize);
        let mut bytes = vec![0; info.compute_min_byte_size()];
        let hint = skia_safe::image::CachingHint::Disallow;
        assert!(image.read_pixels(&info, &mut bytes, 4 * width, (0, 0), hint));
        Self { width, bytes }
    }

    pub fn size(&self) -> (usize, usize) {
        (self.width, self.bytes.len() / 4 / self.width)
    }

    pub fn at(&self, x: usize, y: usize) -> [u8; 4] {
        self.bytes[4 * (y * self.width + x)..][..4].try_into().unwrap()
    }

    /// The largest difference in a channel of any pixel.
    pub fn largest_error(&self, other: &Self) -> u8 {
        assert_eq!(self.size(), other.size());
        if self.bytes == other.bytes {
            return 0;
        }
        self.bytes.iter().zip(&other.bytes).map(|(a, b)| a.abs_diff(*b)).max().unwrap_or(0)
    }

    /// The corner of each 3×3 block whose every pixel differs by more than `tolerance` in a channel.
    pub fn differing_blocks(&self, other: &Self, tolerance: u8) -> Vec<(usize, usize)> {
        assert_eq!(self.size(), other.size());
        let (width, height) = self.size();
        let differs =
            |x, y| (0..4).any(|c| self.at(x, y)[c].abs_diff(other.at(x, y)[c]) > tolerance);
        let run =
            |x: usize, y: usize, length: usize| 4 * (y * width + x)..4 * (y * width + x + length);
        let mut blocks = Vec::new();
        for y in 0..height.saturating_sub(2) {
            if self.bytes[run(0, y, width)] != other.bytes[run(0, y, width)] {
                let row = (0..width.saturating_sub(2))
                    .filter(|&x| self.bytes[run(x, y, 1)] != other.bytes[run(x, y, 1)]);
                blocks.extend(
                    row.filter(|x| (0..9).all(|i| differs(x + i % 3, y + i / 3))).map(|x| (x, y)),
                );
            }
        }
        blocks
    }
}

/// Whether two pictures differ beyond anti-aliasing, on a transparent or on a translucent backdrop.
pub fn draw_differently(before: &[u8], after: &[u8]) -> bool {
    draw_differently_at(1, before, after)
}

pub fn draw_differently_at(zoom: i32, before: &[u8], after: &[u8]) -> bool {
    BACKDROPS.into_iter().any(|backdrop| {
        let [before, after] = [before, after].map(|skp| Pixels::magnified(skp, backdrop, zoom));
        !before.differing_blocks(&after, 8).is_empty()
    })
}

/// The largest difference in a channel of any pixel, on either backdrop.
pub fn largest_error(before: &[u8], after: &[u8]) -> u8 {
    let on =
        |backdrop| Pixels::draw(before, backdrop).largest_error(&Pixels::draw(after, backdrop));
    BACKDROPS.map(on).into_iter().max().unwrap()
}
