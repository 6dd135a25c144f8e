//! Paints in a listing. Whatever has its default value is left out.

use super::{fingerprint, join, number, numbers};
use crate::picture::{Blend, Color, Effect, EffectId, Paint, Picture, Style, Subject};

/// How many levels of an effect are spelled out.
const LEVELS: usize = 3;

pub fn describe(picture: &Picture, paint: &Paint) -> String {
    let slot = |name, id: Option<EffectId>| {
        id.map(|id| format!("{name}={}", effect(picture, id, LEVELS))).unwrap_or_default()
    };
    let flag = |name: &str, on| if on { name.to_owned() } else { String::new() };
    join(vec![
        flag(&color(paint.color), paint.color != Color::BLACK),
        match paint.blend {
            Blend::SrcOver => String::new(),
            Blend::Custom(id) => slot("blender", Some(id)),
            mode => format!("{mode:?}"),
        },
        flag("fill+", paint.style == Style::StrokeAndFill)
            + &flag(&stroke(paint), paint.style != Style::Fill),
        slot("path-effect", paint.path_effect),
        slot("shader", paint.shader),
        slot("mask-filter", paint.mask_filter),
        slot("color-filter", paint.color_filter),
        slot("image-filter", paint.image_filter),
        flag("aa", paint.anti_alias),
        flag("dither", paint.dither),
    ])
}

/// `#rrggbb` or `#rrggbbaa` where eight bits hold it exactly.
fn color(color: Color) -> String {
    let byte = |channel: f32| (channel * 255.0).round() as u8;
    let is_exact = |channel: f32| (f32::from(byte(channel)) / 255.0 - channel).abs() < 1e-6;
    let [red, green, blue, alpha] = color.channels().map(byte);
    match color.channels().map(is_exact) {
        [true, true, true, true] if alpha == 255 => format!("#{red:02x}{green:02x}{blue:02x}"),
        [true, true, true, true] => format!("#{red:02x}{green:02x}{blue:02x}{alpha:02x}"),
        [true, true, true, false] => {
            format!("#{red:02x}{green:02x}{blue:02x} alpha={}", number(color.alpha))
        }
        _ => format!("rgba({})", numbers(&color.channels())),
    }
}

fn stroke(paint: &Paint) -> String {
    let name = |names: [&'static str; 3], index: u8| {
        names.get(usize::from(index)).copied().unwrap_or_default()
    };
    let cap = name(["", " cap=round", " cap=square"], paint.stroke_cap);
    let join = name(["", " join=round", " join=bevel"], paint.stroke_join);
    let miter = (paint.stroke_miter != Paint::DEFAULT.stroke_miter)
        .then(|| format!(" miter={}", number(paint.stroke_miter)));
    format!("stroke={}{cap}{join}{}", number(paint.stroke_width), miter.unwrap_or_default())
}

fn effect(picture: &Picture, id: EffectId, levels: usize) -> String {
    let mark = match id {
        EffectId::Stored(index) => fingerprint(picture, Subject::Effect(index)),
        EffectId::Composed(_) => String::new(),
    };
    format!("{}{mark}", outline(picture, id, levels))
}

fn outline(picture: &Picture, id: EffectId, levels: usize) -> String {
    let part = |id| if levels > 0 { outline(picture, id, levels - 1) } else { String::new() };
    let part = |id| Some(part(id)).filter(|text| !text.is_empty()).unwrap_or("…".into());
    match picture.effect(id) {
        Effect::LocalMatrixShader { shader, .. } if levels > 0 => {
            outline(picture, shader, levels - 1)
        }
        Effect::Gradient { kind, tile, stops, .. } => {
            let opacity =
                if stops.iter().all(|stop| stop[3] == 1.0) { "opaque" } else { "translucent" };
            format!("{kind:?}-gradient({opacity} {tile:?})").to_lowercase()
        }
        Effect::Luma => "luma".into(),
        Effect::ColorMatrix { .. } => "matrix".into(),
        Effect::BlendColor { color: source, blend } => {
            format!("blend({} {blend:?})", color(source))
        }
        Effect::Compose(parts) => format!("compose({}, {})", part(parts.outer), part(parts.inner)),
        Effect::ColorImageFilter { input: None, filter } => format!("color({})", part(filter)),
        Effect::ColorImageFilter { input: Some(input), filter } => {
            format!("color({}, {})", part(filter), part(input))
        }
        Effect::Blur { sigma, .. } => format!("blur({sigma})"),
        Effect::PixelBlur => "pixel-blur".into(),
        Effect::Gamma => "gamma".into(),
        Effect::Dash { .. } => "dash".into(),
        Effect::LocalMatrixShader { .. }
        | Effect::Texture { .. }
        | Effect::WideShader
        | Effect::ImageFilter { .. }
        | Effect::Other => String::new(),
    }
}
