//! Shaders, filters and blends, as Lean text.

use super::commands::Converter;
use super::phrase::{number, numbers};
use crate::facts::{Factor, Formula, formula};
use crate::picture::{Blend, Effect, EffectId, GradientKind, TileMode};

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
        if self.facts.color_filter(self.picture, Some(filter)).is_known {
            format!("[{}]", self.known_filters(filter))
        } else {
            format!("[.other {}]", self.symbol("filter", |key| _ = key.effect(Some(filter))))
        }
    }

    fn known_filters(&mut self, filter: EffectId) -> String {
        match self.picture.effect(filter) {
            Effect::Luma => ".luma".to_owned(),
            Effect::ColorMatrix { alpha_row } => {
                let symbol = self.symbol("filter", |key| _ = key.effect(Some(filter)));
                format!(".matrix {symbol} {}", numbers(&alpha_row))
            }
            Effect::BlendColor { color, blend: Blend::SrcIn } => {
                format!(".tint {}", numbers(&color.channels()))
            }
            Effect::Compose(parts) => {
                format!("{}, {}", self.known_filters(parts.inner), self.known_filters(parts.outer))
            }
            other => unreachable!("{other:?} is no known colour filter"),
        }
    }

    pub fn blend(&mut self, blend: Blend) -> String {
        let name = |factor| match factor {
            Factor::Zero => "zero",
            Factor::One => "one",
            Factor::Alpha => "alpha",
            Factor::Inverse => "inverse",
        };
        let mut symbol = || self.symbol("blend", |key| _ = key.blend(blend));
        match formula(blend) {
            _ if blend == Blend::SrcOver => "srcOver".to_owned(),
            _ if blend == Blend::DstIn => "dstIn".to_owned(),
            Formula::PorterDuff(source, backdrop) => {
                format!("(.porterDuff .{} .{})", name(source), name(backdrop))
            }
            Formula::Mix => format!("(.mix {})", symbol()),
            Formula::Other => format!("(.other {})", symbol()),
        }
    }
}
