//! Pixels in memory.

use skia_safe::{AlphaType, ColorSpace, ColorType, Data, ImageInfo, png_encoder};

/// Premultiplied red, green, blue and alpha, row by row.
#[derive(Clone)]
pub struct Image {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<[u8; 4]>,
}

impl Image {
    pub fn rows(&self) -> impl Iterator<Item = &[[u8; 4]]> {
        self.pixels.chunks(self.width)
    }

    /// The corner of the part of at most `width` by `height` pixels whose centre is nearest to `(x, y)`.
    pub fn corner(&self, (x, y): (usize, usize), width: usize, height: usize) -> (usize, usize) {
        let start = |centre: usize, length: usize, whole: usize| {
            centre.saturating_sub(length / 2).min(whole.saturating_sub(length))
        };
        (start(x, width, self.width), start(y, height, self.height))
    }

    /// The part of at most that size at such a corner.
    pub fn window(&self, (left, top): (usize, usize), width: usize, height: usize) -> Self {
        let (width, height) = (width.min(self.width), height.min(self.height));
        let rows = self.rows().skip(top).take(height);
        Self {
            width,
            height,
            pixels: rows.flat_map(|row| &row[left..left + width]).copied().collect(),
        }
    }

    /// Images of one height, from left to right, with a grey bar between them.
    pub fn side_by_side(images: &[&Self]) -> Self {
        const BAR: [[u8; 4]; 4] = [[128, 128, 128, 255]; 4];
        let height = images[0].height;
        let row = |y: usize| {
            let parts = images.iter().map(|image| &image.pixels[y * image.width..][..image.width]);
            parts.collect::<Vec<_>>().join(&BAR[..])
        };
        let pixels: Vec<_> = (0..height).flat_map(row).collect();
        Self { width: pixels.len() / height, height, pixels }
    }

    pub fn to_png(&self) -> Vec<u8> {
        let size = (self.width as i32, self.height as i32);
        let info =
            ImageInfo::new(size, ColorType::RGBA8888, AlphaType::Premul, ColorSpace::new_srgb());
        let bytes = Data::new_copy(self.pixels.as_flattened());
        skia_safe::images::raster_from_data(&info, bytes, self.width * 4)
            .and_then(|image| {
                png_encoder::encode_image(None, &image, &png_encoder::Options::default())
            })
            .expect("an image within the limits of `Area` encodes")
            .to_vec()
    }
}
