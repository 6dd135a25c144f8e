//! Colour filters and blends.

use super::symbol::Namer;
use crate::facts::{Facts, Formula, formula};
use crate::picture::{self, Effect, EffectId};
use crate::term::{Blend, Filter, Number};

/// The parts of a known filter, in the order that they apply.
pub fn filters(facts: &Facts, namer: &mut Namer, filter: Option<EffectId>) -> Vec<Filter> {
    let Some(id) = filter else { return Vec::new() };
    vec![match namer.picture.effect(id) {
        Effect::Luma => Filter::Luma,
        Effect::ColorMatrix { rows } => Filter::Matrix {
            content: namer.name("filter", |key| key.effect(filter)),
            is_affine: facts.color_filter(namer.picture, filter).is_affine,
            rows: color_rows(rows),
        },
        Effect::BlendColor { color, blend: picture::Blend::SrcIn } => {
            Filter::Tint(color.channels().map(Number::new))
        }
        Effect::Compose(parts) => {
            return [parts.inner, parts.outer]
                .map(|part| filters(facts, namer, Some(part)))
                .concat();
        }
        other => unreachable!("{other:?} is no known colour filter"),
    }]
}

pub fn blend(namer: &mut Namer, blend: picture::Blend) -> Blend {
    let mut symbol = || namer.name("blend", |key| key.blend(blend));
    match formula(blend) {
        Formula::PorterDuff(source, backdrop) => Blend::PorterDuff(source, backdrop),
        Formula::Mix => Blend::Mix(symbol()),
        Formula::Other => Blend::Other(symbol()),
    }
}

/// The rows for red, green and blue of a matrix that keeps alpha. None if an entry is so large that
/// Skia's floats could lose a level.
fn color_rows(rows: [[f32; 5]; 4]) -> Vec<[Number; 4]> {
    let row =
        |&[red, green, blue, _, offset]: &[f32; 5]| [red, green, blue, offset].map(Number::new);
    let is_tame = rows.as_flattened().iter().all(|entry| entry.abs() <= 256.0);
    rows[..3].iter().filter(|_| is_tame).map(row).collect()
}
