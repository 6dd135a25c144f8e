//! A picture that Skia has loaded, and the part of the plane to draw.

use skia_safe::{AlphaType, Canvas, Color, ColorSpace, ColorType, ImageInfo};

use super::{Backend, Image, RasterError};
use crate::file::Document;
use crate::picture::{Command, Picture};

/// Red, green, blue and alpha, not premultiplied.
pub const TRANSPARENT: [u8; 4] = [0; 4];

/// Whole pixels, in the picture's coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    pub left: i32,
    pub top: i32,
    pub width: i32,
    pub height: i32,
    /// Whether a limit cut off part of what was asked for.
    pub cropped: bool,
}

impl Area {
    /// The culls of all the scenes, as far as the limits allow.
    pub fn around(scenes: &[&Scene]) -> Self {
        let mut cull = skia_safe::Rect::new_empty();
        scenes.iter().for_each(|scene| cull.join(scene.cull));
        let depth = scenes.iter().map(|scene| scene.layer_depth).max().unwrap_or(0);
        Self::within_limits([cull.left, cull.top, cull.right, cull.bottom], depth)
    }

    /// Each open layer can be as large as the surface, so deep nesting shrinks the area.
    pub fn within_limits([left, top, right, bottom]: [f32; 4], layer_depth: usize) -> Self {
        const MAX_SIDE: usize = 65_535;
        const MAX_PIXELS: usize = 1 << 26;
        const MAX_PIXELS_IN_LAYERS: usize = 1 << 30;
        let pixels = MAX_PIXELS.min(MAX_PIXELS_IN_LAYERS / (layer_depth + 1));
        let widest = (pixels as f32 / (bottom - top).max(1.0)) as usize;
        let (left, width, cut_x) = span(left, right, widest.max(pixels.isqrt()).min(MAX_SIDE));
        let (top, height, cut_y) = span(top, bottom, (pixels / width as usize).min(MAX_SIDE));
        Self { left, top, width, height, cropped: cut_x || cut_y }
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

pub struct Scene {
    picture: skia_safe::Picture,
    cull: skia_safe::Rect,
    pub layer_depth: usize,
    /// Whether images or fonts that the source lacks were replaced.
    pub stand_ins: bool,
    /// Whether the picture holds a WebP image that this build of Skia leaves out.
    pub lacks_webp: bool,
}

impl Scene {
    pub fn load(document: &Document) -> Result<Self, RasterError> {
        let drawable = document.to_drawable()?;
        let picture = skia_safe::Picture::from_bytes(&drawable.bytes).ok_or(RasterError::Load)?;
        // Skia forgets the size of a picture that has no commands.
        let cull = match document.picture.cull.filter(|_| picture.cull_rect().is_empty()) {
            Some(cull) => skia_safe::Rect::new(cull.left, cull.top, cull.right, cull.bottom),
            None => picture.cull_rect(),
        };
        Ok(Self {
            picture,
            cull,
            layer_depth: layer_depth(&document.picture),
            stand_ins: drawable.stand_ins,
            lacks_webp: lacks_webp(&drawable.bytes),
        })
    }

    /// Plays every command, where `drawPicture` would first test the cull.
    pub fn play(&self, canvas: &Canvas, area: Area) {
        let depth = canvas.save();
        canvas.translate((-area.left, -area.top));
        self.picture.playback(canvas);
        canvas.restore_to_count(depth);
    }

    pub fn draw(
        &self,
        backend: &mut Backend,
        area: Area,
        [red, green, blue, alpha]: [u8; 4],
    ) -> Result<Image, RasterError> {
        let mut surface = backend.surface(area)?;
        surface.canvas().clear(Color::from_argb(alpha, red, green, blue));
        self.play(surface.canvas(), area);
        backend.read(&mut surface, area)
    }
}

fn layer_depth(picture: &Picture) -> usize {
    let (mut open, mut depth, mut deepest) = (Vec::new(), 0, 0);
    for command in &picture.commands {
        match command {
            Command::Save => open.push(depth),
            Command::SaveLayer(_) | Command::SaveBehind(_) => {
                open.push(depth);
                depth += 1;
                deepest = deepest.max(depth);
            }
            Command::Restore => depth = open.pop().unwrap_or(0),
            _ => {}
        }
    }
    deepest
}

/// Skia skips an image that it cannot decode, and rust-skia's usual binaries have no WebP.
fn lacks_webp(bytes: &[u8]) -> bool {
    let is_webp =
        |at: &usize| bytes[*at..].starts_with(b"RIFF") && bytes[at + 8..].starts_with(b"WEBPVP8");
    (0..bytes.len().saturating_sub(16)).find(is_webp).is_some_and(|at| {
        skia_safe::Image::from_encoded(skia_safe::Data::new_copy(&bytes[at..])).is_none()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tall_page_is_drawn_whole() {
        let area = Area::within_limits([-0.5, 10.0, 1280.0, 43_630.0], 8);
        assert_eq!(area, Area { left: -1, top: 10, width: 1281, height: 43_620, cropped: false });
    }

    #[test]
    fn a_boundless_cull_is_cropped_at_the_origin() {
        let area = Area::within_limits([-1e30, -1e30, 1e30, f32::INFINITY], 0);
        assert_eq!((area.left, area.top, area.cropped), (0, 0, true));
        assert!(area.width * area.height <= 1 << 26 && area.width.min(area.height) > 5000);
    }

    #[test]
    fn deep_layers_shrink_the_area() {
        let area = Area::within_limits([0.0, 0.0, 4000.0, 4000.0], 1023);
        assert!(area.cropped && area.width * area.height <= 1 << 20);
    }
}
