//! Filters and blends, as Lean text.

use super::color::channels;
use super::commands::Converter;
use super::phrase::number;
use crate::facts::{Factor, Formula, formula};
use crate::picture::{Blend, Effect, EffectId};

impl Converter<'_> {
    /// The parts of a known filter, in the order that they apply.
    pub fn filters(&mut self, filter: Option<EffectId>) -> Vec<String> {
        let Some(filter) = filter else { return Vec::new() };
        vec![match self.picture.effect(filter) {
            Effect::Luma => ".luma".to_owned(),
            Effect::ColorMatrix { rows } => {
                let is_affine = self.facts.color_filter(self.picture, Some(filter)).is_affine;
                let symbol = self.symbol("filter", |key| _ = key.effect(Some(filter)));
                format!(
                    ".{} {symbol} [{}]",
                    if is_affine { "affine" } else { "matrix" },
                    color_rows(rows)
                )
            }
            Effect::BlendColor { color, blend: Blend::SrcIn } => {
                format!(".tint {}", channels(&color.channels()))
            }
            Effect::Compose(parts) => {
                return [parts.inner, parts.outer].map(|part| self.filters(Some(part))).concat();
            }
            other => unreachable!("{other:?} is no known colour filter"),
        }]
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

/// The rows for red, green and blue of a matrix that keeps alpha. None if an entry is so large that
/// Skia's floats could lose a level.
fn color_rows(rows: [[f32; 5]; 4]) -> String {
    let row = |&[red, green, blue, _, offset]: &[f32; 5]| {
        format!("⟨{}⟩", [red, green, blue, offset].map(number).join(", "))
    };
    let is_tame = rows.as_flattened().iter().all(|entry| entry.abs() <= 256.0);
    rows[..3].iter().filter(|_| is_tame).map(row).collect::<Vec<_>>().join(", ")
}
