//! How Skia samples an image.

use super::{Hull, Space};
use crate::picture::{Command, ContentKind, ImageRect, Picture};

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
}

impl Resampled {
    pub fn of(picture: &Picture, draw: &Command, space: &Space) -> Option<Self> {
        let Command::DrawContent { kind: ContentKind::Image, content, .. } = *draw else {
            return None;
        };
        let ImageRect { source, target, is_smoothed, is_cubic_or_trilinear } =
            picture.resources.image_rect(content)?;
        let (source, target) = (Hull::of(source), space.map(Hull::of(target)));
        let is_whole = [source, target].iter().all(|it| *it == it.rounded_out());
        let is_upright = space.upright_scales().is_some();
        let is_copy = is_whole && is_upright && source.size() == target.size();
        // Its far edge must round to that of the copy: to a sixteenth of a pixel if it is smooth.
        let slack = if picture.paint_or_default(draw.paint()).anti_alias { 0.0625 } else { 1.0 };
        let is_near_its_size = |axis: usize| {
            let scale = target.size()[axis] / source.size()[axis];
            scale * space.screens.least < 1.0 + slack && scale * space.screens.most > 1.0 - slack
        };
        (!is_copy || space.is_scaled()).then(|| Self {
            has_seams: !is_smoothed,
            has_coarse_sampler: !is_cubic_or_trilinear,
            may_be_copied: is_upright && is_near_its_size(0) && is_near_its_size(1),
        })
    }
}
