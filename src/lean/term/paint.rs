//! Shaders, filters and blends, as Lean text.

use super::convert::Converter;
use super::phrase::{number, numbers};
use crate::picture::{Blend, Effect, EffectId, GradientKind, TileMode};

pub enum ImageFilter {
    /// Only these colour filters.
    Color(String),
    /// A function of the layer's image.
    Other,
    /// It may also depend on the size that Skia gives the layer.
    Foreign,
}

impl Converter<'_> {
    pub fn gradient(&mut self, shader: EffectId) -> Option<String> {
        let mut effect = self.picture.effect(shader);
        while let Effect::LocalMatrixShader { shader, .. } = effect {
            effect = self.picture.effect(shader);
        }
        let Effect::Gradient { kind, tile, mut stop_alphas } = effect else { return None };
        let kind = match kind {
            GradientKind::Linear => "linear",
            GradientKind::Radial => "radial",
            GradientKind::Sweep => "sweep",
            GradientKind::Conical => "conical",
        };
        let tile = match tile {
            TileMode::Clamp => "clamp",
            TileMode::Repeat => "repeated",
            TileMode::Mirror => "mirror",
            TileMode::Decal => "decal",
        };
        // The symbol has the stops. Lean only asks whether all of them are opaque.
        stop_alphas.sort_by(f32::total_cmp);
        stop_alphas.dedup();
        let alphas: Vec<String> = stop_alphas.into_iter().take(2).map(number).collect();
        let symbol = self.symbol("shader", |key| _ = key.effect(Some(shader)));
        Some(format!(".gradient {symbol} .{kind} .{tile} [{}]", alphas.join(", ")))
    }

    /// A list, in the order that they apply.
    pub fn filters(&mut self, filter: Option<EffectId>) -> String {
        let Some(filter) = filter else { return "[]".to_owned() };
        // An unknown part may pass on colours that a layer would clamp, so it takes the rest with it.
        let filters = self.known_filters(filter);
        let other =
            || format!(".other {}", self.symbol("filter", |key| _ = key.effect(Some(filter))));
        format!("[{}]", filters.unwrap_or_else(other))
    }

    fn known_filters(&mut self, filter: EffectId) -> Option<String> {
        match self.picture.effect(filter) {
            Effect::Luma => Some(".luma".to_owned()),
            Effect::ColorMatrix { alpha_row }
                if alpha_row.iter().all(|entry| entry.abs() < 1e9) =>
            {
                let symbol = self.symbol("filter", |key| _ = key.effect(Some(filter)));
                Some(format!(".matrix {symbol} {}", numbers(&alpha_row)))
            }
            Effect::BlendColor { color, blend: Blend::SrcIn } if color.is_in_gamut() => {
                Some(format!(".tint {}", numbers(&color.channels())))
            }
            Effect::Compose(parts) => Some(format!(
                "{}, {}",
                self.known_filters(parts.inner)?,
                self.known_filters(parts.outer)?
            )),
            _ => None,
        }
    }

    pub fn image_filter(&mut self, filter: EffectId) -> ImageFilter {
        match self.picture.effect(filter) {
            Effect::ColorImageFilter { input: None, filter } => {
                self.known_filters(filter).map_or(ImageFilter::Other, ImageFilter::Color)
            }
            Effect::ColorImageFilter { input: Some(input), .. } => match self.image_filter(input) {
                ImageFilter::Foreign => ImageFilter::Foreign,
                _ => ImageFilter::Other,
            },
            Effect::EdgeBlindImageFilter => ImageFilter::Other,
            _ => ImageFilter::Foreign,
        }
    }

    pub fn blend(&mut self, blend: Blend) -> String {
        use Blend::*;
        let (of_source, of_backdrop) = match blend {
            SrcOver => return "srcOver".to_owned(),
            DstIn => return "dstIn".to_owned(),
            Clear => ("zero", "zero"),
            Src => ("one", "zero"),
            Dst => ("zero", "one"),
            DstOver => ("inverse", "one"),
            SrcIn => ("alpha", "zero"),
            SrcOut => ("inverse", "zero"),
            DstOut => ("zero", "inverse"),
            SrcATop => ("alpha", "inverse"),
            DstATop => ("inverse", "alpha"),
            Xor => ("inverse", "inverse"),
            Modulate | Custom(_) => {
                return format!("(.other {})", self.symbol("blend", |key| _ = key.blend(blend)));
            }
            Plus | Screen | Overlay | Darken | Lighten | ColorDodge | ColorBurn | HardLight
            | SoftLight | Difference | Exclusion | Multiply | Hue | Saturation | Color
            | Luminosity => {
                return format!("(.mix {})", self.symbol("blend", |key| _ = key.blend(blend)));
            }
        };
        format!("(.porterDuff .{of_source} .{of_backdrop})")
    }
}
