//! Writing paints.

use super::output::Output;
use crate::picture::{Blend, Composition, EffectId, Paint};
use crate::skp::paint::{CUSTOM_BLEND, HAS_EFFECTS, MODE_BLENDER};
use crate::skp::version;

pub const COMPOSE_COLOR_FILTER: &str = "SkComposeColorFilter";

/// Writes the flattenables that a paint refers to.
pub trait EffectWriter {
    fn stored(&mut self, out: &mut Vec<u8>, id: u32);

    fn compositions(&self) -> &[Composition];

    /// The index, from 1, of a name in the factory table, which grows if it lacks the name.
    fn factory(&mut self, name: &str) -> u32;

    fn effect(&mut self, out: &mut Vec<u8>, id: EffectId) {
        match id {
            EffectId::Stored(id) => self.stored(out, id),
            EffectId::Composed(index) => {
                let Composition { outer, inner } = self.compositions()[index as usize];
                out.word(self.factory(COMPOSE_COLOR_FILTER));
                out.sized(|out| {
                    self.effect(out, outer);
                    self.effect(out, inner);
                });
            }
        }
    }
}

pub fn write(out: &mut Vec<u8>, paint: &Paint, version: u32, effects: &mut impl EffectWriter) {
    let slots = [
        paint.path_effect,
        paint.shader,
        paint.mask_filter,
        paint.color_filter,
        paint.image_filter,
    ];
    let mode = paint.blend.skia_number().unwrap_or(CUSTOM_BLEND);
    let has_effects = mode == CUSTOM_BLEND || slots.iter().any(Option::is_some);
    out.scalars(&[paint.stroke_width, paint.stroke_miter]);
    out.scalars(&paint.color.channels());
    out.word(
        u32::from(paint.anti_alias)
            | u32::from(paint.dither) << 1
            | mode << 8
            | u32::from(paint.stroke_cap) << 16
            | u32::from(paint.stroke_join) << 18
            | (paint.style as u32) << 20
            | if has_effects { HAS_EFFECTS } else { 0 },
    );
    if !has_effects {
        return;
    }
    for (index, slot) in slots.into_iter().enumerate() {
        let follows_looper = index == 4 && version < version::BLENDERS;
        if follows_looper {
            out.word(0);
        }
        match slot {
            Some(id) => effects.effect(out, id),
            None => out.word(0),
        }
    }
    match paint.blend {
        _ if version < version::BLENDERS => {}
        Blend::SrcOver => out.word(0),
        Blend::Custom(id) => effects.effect(out, id),
        _ => {
            out.word(effects.factory(MODE_BLENDER));
            out.sized(|out| out.word(mode));
        }
    }
}
