//! Paints: seven words, then six effects if it has any.

use super::cursor::{Cursor, word_at};
use super::error::Result;
use super::kind::Kind;
use super::scope::{Scope, Stored};
use super::version;
use crate::picture::{Blend, Color, EffectId, Paint, Style};

pub const HAS_EFFECTS: u32 = 2 << 24;
pub const CUSTOM_BLEND: u32 = 0xFF;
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
        scope.effect(cursor, Some(kind)).map(|id| id.map(EffectId::Stored))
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
