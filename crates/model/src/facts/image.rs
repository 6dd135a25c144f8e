//! How Skia samples an image.

use super::{Hull, Space};
use crate::picture::{Blend, Command, ContentKind, ImageRect, Picture, Style};

/// In texels. Up to here, floats place a copy to within a 256th of one.
const NEAR: f64 = 4096.0;

/// An image whose texels do not each land on one pixel. Skia has three samplers for it, which
/// disagree, and picks one by the paint and the clip (`Draw::drawBitmap`, `SkBlitter::Choose`).
#[derive(Clone, Copy)]
pub struct Resampled {
    /// Whether it takes the nearest texel, so that the rounding of a coordinate shows.
    pub has_seams: bool,
    /// Whether SrcOver with no colour filter samples it in fixed point (`SkImageShader::onMakeContext`).
    pub has_coarse_sampler: bool,
    /// Whether it may be copied unscaled, which a soft clip prevents (`SkTreatAsSprite`). The image's
    /// own size decides that, and may be as little as one texel.
    pub may_be_copied: bool,
    /// Whether the place of a pixel on its edge may overflow a sampler's 16.16 numbers.
    pub is_crushed: bool,
    /// Whether its texels are so large that the samplers agree but on their edges, if they take the nearest.
    has_large_texels: bool,
}

impl Resampled {
    pub fn of(picture: &Picture, draw: &Command, space: &Space) -> Option<Self> {
        let Command::DrawContent { kind: ContentKind::Image, content, .. } = *draw else {
            return None;
        };
        let ImageRect { source, target, is_smoothed, is_cubic_or_trilinear, .. } =
            picture.resources.image_rect(content)?;
        let (source, local, target) = (Hull::of(source), Hull::of(target), space.map_rect(target));
        let is_whole = [source, target].iter().all(|it| *it == it.rounded_out());
        let is_upright = space.upright_scales().is_some();
        // Skia divides the sizes in floats, and a far corner magnifies the error (`SkBitmapDevice::drawImageRect`).
        let is_power_of_two = |ratio: f64| (-8..=8).any(|power| ratio == 2_f64.powi(power));
        let is_precise = || {
            (source.is_below(NEAR) && local.is_below(NEAR / space.largest()))
                || (0..2).all(|axis| is_power_of_two(local.size()[axis] / source.size()[axis]))
        };
        let is_copy = is_whole && is_upright && source.size() == target.size() && is_precise();
        // Its far edge must round to that of the copy: to a sixteenth of a pixel if it is smooth.
        let slack = if picture.paint_or_default(draw.paint()).anti_alias { 0.0625 } else { 1.0 };
        let scales = [0, 1].map(|axis| target.size()[axis] / source.size()[axis]);
        let is_near_its_size = |scale: f64| {
            scale * space.screens.least < 1.0 + slack && scale * space.screens.most > 1.0 - slack
        };
        (!is_copy || space.is_scaled()).then(|| Self {
            has_seams: !is_smoothed,
            has_coarse_sampler: !is_cubic_or_trilinear,
            may_be_copied: space.may_be_upright() && scales.into_iter().all(is_near_its_size),
            is_crushed: (0..2).any(|axis| {
                local.size()[axis] * space.least_stretch() * NEAR < source.size()[axis]
            }),
            has_large_texels: is_upright && scales.iter().all(|it| (2.0..=64.0).contains(it)),
        })
    }
}

/// Whether it draws an opaque image with Src, and SrcOver would move nothing but the edges of texels.
pub fn is_copied_like_src_over(picture: &Picture, draw: &Command, space: &Space) -> bool {
    let Command::DrawContent { kind: ContentKind::Image, content, paint } = *draw else {
        return false;
    };
    let paint = picture.paint_or_default(paint);
    let keeps_texels =
        |it: Resampled| !it.has_coarse_sampler || (it.has_seams && it.has_large_texels);
    paint.blend == Blend::Src
        && paint.color.alpha == 1.0
        && [paint.shader, paint.color_filter, paint.mask_filter, paint.path_effect] == [None; 4]
        && paint.style == Style::Fill
        && picture.resources.lacks_alpha(content)
        && Resampled::of(picture, draw, space).is_none_or(keeps_texels)
}
