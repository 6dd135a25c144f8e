//! Colour filters and blends.

use super::symbol::Namer;
use crate::facts::{Facts, Formula, formula};
use crate::picture::{self, Effect, EffectId};
use crate::term::{Blend, Filter, Number};

/// Matrices that together magnify by more than this could make a level of the noise in Skia's floats.
const MAX_GAIN: f32 = 1024.0;

/// The parts of a known filter, in the order that they apply. Lean gets the rows of its matrices only
/// if it can work out what Skia does with them.
pub fn filters(facts: &Facts, namer: &mut Namer, filter: Option<EffectId>) -> Vec<Filter> {
    let mut filters = parts(facts, namer, filter);
    let matrices = filters.iter_mut().filter_map(|filter| match filter {
        Filter::Matrix { rows, .. } => Some(rows),
        _ => None,
    });
    let matrices: Vec<&mut Vec<[Number; 4]>> = matrices.collect();
    let gain = |row: &[Number; 4]| row.iter().map(|entry| entry.value().abs()).sum();
    if matrices.iter().map(|rows| rows.iter().map(gain).fold(1.0, f32::max)).product::<f32>()
        > MAX_GAIN
    {
        matrices.into_iter().for_each(Vec::clear);
    }
    filters
}

fn parts(facts: &Facts, namer: &mut Namer, filter: Option<EffectId>) -> Vec<Filter> {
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
        Effect::Compose(both) => {
            return [both.inner, both.outer].map(|part| parts(facts, namer, Some(part))).concat();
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
