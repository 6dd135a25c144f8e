//! Colour filters and image filters.

use super::Facts;
use crate::picture::{Blend, Effect, EffectId, Picture};

#[derive(Clone, Copy, Debug)]
pub struct ColorFilter {
    /// Whether the checker knows each of its parts.
    pub is_known: bool,
    pub keeps_transparent: bool,
    pub keeps_opaque: bool,
    pub is_luma: bool,
    pub parts: u32,
}

impl ColorFilter {
    const NONE: Self = Self {
        is_known: true,
        keeps_transparent: true,
        keeps_opaque: true,
        is_luma: false,
        parts: 0,
    };
    const UNKNOWN: Self = Self {
        is_known: false,
        keeps_transparent: false,
        keeps_opaque: false,
        is_luma: false,
        parts: 1,
    };

    fn known(keeps_transparent: bool, keeps_opaque: bool) -> Self {
        Self { keeps_transparent, keeps_opaque, parts: 1, ..Self::NONE }
    }

    pub fn then(self, next: Self) -> Self {
        let parts = self.parts + next.parts;
        Self {
            is_known: self.is_known && next.is_known,
            keeps_transparent: self.keeps_transparent && next.keeps_transparent,
            keeps_opaque: self.keeps_opaque && next.keeps_opaque,
            is_luma: parts == 1 && (self.is_luma || next.is_luma),
            parts,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImageFilter {
    None,
    /// Only applies this known colour filter.
    Color(EffectId),
    /// Moves or mixes pixels, but does not see the layer's edges.
    Decal,
    Unknown,
}

impl Facts {
    pub fn color_filter(&self, picture: &Picture, id: Option<EffectId>) -> ColorFilter {
        let Some(id) = id else { return ColorFilter::NONE };
        self.color_filters.get(id, || match picture.effect(id) {
            Effect::Luma => ColorFilter { is_luma: true, ..ColorFilter::known(true, false) },
            Effect::ColorMatrix { alpha_row } if alpha_row.iter().all(|it| it.abs() < 1e9) => {
                let keeps_alpha = alpha_row == [0.0, 0.0, 0.0, 1.0, 0.0];
                ColorFilter::known(keeps_alpha, keeps_alpha)
            }
            Effect::BlendColor { color, blend: Blend::SrcIn } if color.is_in_gamut() => {
                ColorFilter::known(true, color.alpha == 1.0)
            }
            Effect::Compose(parts) => {
                let [inner, outer] =
                    [parts.inner, parts.outer].map(|part| self.color_filter(picture, Some(part)));
                inner.then(outer)
            }
            _ => ColorFilter::UNKNOWN,
        })
    }

    pub fn image_filter(&self, picture: &Picture, id: Option<EffectId>) -> ImageFilter {
        let Some(id) = id else { return ImageFilter::None };
        self.image_filters.get(id, || match self.effect(picture, id) {
            Effect::ColorImageFilter { input, filter } => match self.image_filter(picture, input) {
                ImageFilter::None if self.color_filter(picture, Some(filter)).is_known => {
                    ImageFilter::Color(filter)
                }
                ImageFilter::Unknown => ImageFilter::Unknown,
                _ => ImageFilter::Decal,
            },
            Effect::DecalImageFilter => ImageFilter::Decal,
            _ => ImageFilter::Unknown,
        })
    }
}
