//! A picture that Skia has loaded.

use skia_safe::{Canvas, Color};

use super::{Area, Backend, Image, RasterError};
use crate::export;
use crate::file::Document;
use crate::picture::{Command, Picture};

/// Red, green, blue and alpha, not premultiplied.
pub const TRANSPARENT: [u8; 4] = [0; 4];

pub struct Scene {
    /// What it was loaded from.
    pub document: Document,
    picture: skia_safe::Picture,
    pub(super) cull: skia_safe::Rect,
    pub layer_depth: usize,
    /// Whether images or fonts that the source lacks were replaced.
    pub stand_ins: bool,
    /// Whether the picture holds a WebP image that this build of Skia leaves out.
    pub lacks_webp: bool,
}

impl Area {
    /// The culls of all the scenes, as far as the limits allow.
    pub fn around(scenes: &[&Scene]) -> Self {
        let mut cull = skia_safe::Rect::new_empty();
        scenes.iter().for_each(|scene| cull.join(scene.cull));
        let depth = scenes.iter().map(|scene| scene.layer_depth).max().unwrap_or(0);
        Self::within_limits([cull.left, cull.top, cull.right, cull.bottom], depth)
    }
}

/// Gives a dump that has no size the size of the other picture, or both of them one guess. Skia drops
/// what is clipped to outside a picture, so two guesses could make a difference of their own.
pub fn at_one_size(documents: [&Document; 2]) -> [Document; 2] {
    let size = export::common_size(&documents.map(|it| &it.picture));
    documents.map(|document| {
        let mut sized = document.clone();
        sized.picture.cull.get_or_insert(size);
        sized
    })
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
            document: document.clone(),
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
        canvas.translate((-(area.left as f32), -(area.top as f32))).scale((area.scale, area.scale));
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
