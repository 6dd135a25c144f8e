//! Paints: seven words, then six effects if it has any.

use super::cursor::{Cursor, word_at};
use super::error::Result;
use super::kind::{COMPOSE_COLOR_FILTER, Kind};
use super::output::Output;
use super::scope::{Scope, Stored};
use super::version;
use crate::picture::{Blend, Color, Composition, EffectId, Paint, Style};

const HAS_EFFECTS: u32 = 2 << 24;
const CUSTOM_BLEND: u32 = 0xFF;
pub const STYLES: [Style; 3] = [Style::Fill, Style::Stroke, Style::StrokeAndFill];
pub const MODE_BLENDER: &str = "SkBlendModeBlender";

pub fn read(cursor: &mut Cursor, scope: &Scope) -> Result<Paint> {
    let [stroke_width, stroke_miter, red, green, blue, alpha] = cursor.scalars()?;
    let packed = cursor.word()?;
    let [cap, join, style] = [16, 18, 20].map(|shift| (packed >> shift & 3) as u8);
    cursor.require(cap.max(join).max(style) < 3, "a paint's cap, join or style is unknown")?;
    let blend = match packed >> 8 & 0xFF {
        CUSTOM_BLEND => Some(Blend::SrcOver),
        mode => Blend::from_number(mode),
    };
    let mut paint = Paint {
        color: Color { red, green, blue, alpha },
        blend: blend.ok_or_else(|| cursor.malformed("a paint's blend mode is unknown"))?,
        style: STYLES[style as usize],
        stroke_width,
        stroke_miter,
        stroke_cap: cap,
        stroke_join: join,
        anti_alias: packed & 1 != 0,
        dither: packed & 2 != 0,
        ..Paint::DEFAULT
    };
    if packed & HAS_EFFECTS != 0 {
        read_effects(cursor, scope, &mut paint)?;
    }
    Ok(paint.as_loaded())
}

fn read_effects(cursor: &mut Cursor, scope: &Scope, paint: &mut Paint) -> Result<()> {
    let effect = |cursor: &mut Cursor, kind| {
        let stored = scope.flattenable(cursor, Some(kind))?;
        Result::Ok(stored.map(|stored| EffectId::Stored(stored.id)))
    };
    paint.path_effect = effect(cursor, Kind::PathEffect)?;
    paint.shader = effect(cursor, Kind::Shader)?;
    paint.mask_filter = effect(cursor, Kind::MaskFilter)?;
    paint.color_filter = effect(cursor, Kind::ColorFilter)?;
    if scope.version < version::BLENDERS {
        let looper = cursor.word()?;
        cursor.require(looper == 0, "a paint has a draw looper, which Skia no longer loads")?;
    }
    paint.image_filter = effect(cursor, Kind::ImageFilter)?;
    if scope.version >= version::BLENDERS {
        // Even an absent blender replaces the mode in the packed word.
        paint.blend = match scope.flattenable(cursor, Some(Kind::Blender))? {
            None => Blend::SrcOver,
            Some(Stored { factory, payload, .. }) if &*factory.name == MODE_BLENDER => {
                let payload = cursor.since(payload.start);
                let mode = (payload.len() == 4).then(|| word_at(payload, 0));
                let mode = mode.and_then(Blend::from_number);
                mode.ok_or_else(|| cursor.malformed("a blender's mode is unknown"))?
            }
            Some(custom) => Blend::Custom(EffectId::Stored(custom.id)),
        };
    }
    Ok(())
}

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
