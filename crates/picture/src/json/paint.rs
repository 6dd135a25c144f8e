//! Paints, from JSON. Whatever has its default value is left out.

use super::error::{Invalid, Parsed};
use super::flattenable::{Effects, Flattenable};
use super::value::Json;
use crate::picture::{Blend, EffectId, Paint};
use crate::skp::kind::Kind;
use crate::skp::paint::STYLES;

pub const STYLE_NAMES: [&str; 3] = ["fill", "stroke", "strokeAndFill"];
pub const CAPS: [&str; 3] = ["butt", "round", "square"];
pub const JOINS: [&str; 3] = ["miter", "round", "bevel"];
pub const BLUR_STYLES: [&str; 4] = ["normal", "solid", "outer", "inner"];
/// The two flattenables that `skp_parser` prints in a short form of their own.
pub const BLUR: &str = "SkBlurMaskFilterImpl";
pub const DASH: &str = "SkDashImpl";

pub fn read(paint: &Json, effects: &mut Effects) -> Parsed<Paint> {
    if !matches!(paint, Json::Object(_)) {
        return Err(Invalid::expected("an object"));
    }
    let default = Paint::DEFAULT;
    let choice =
        |key, names: &[&str]| Ok(paint.optional(key, |name| name.one_of(names))?.unwrap_or(0));
    let blend = |name: &Json| {
        Blend::from_skia_name(name.text()?).ok_or_else(|| Invalid::expected("a blend mode"))
    };
    let dash = paint.optional("dashing", read_dash)?;
    let blur = paint.optional("blur", read_blur)?;
    let mut slot = |key, kind, short: Option<Flattenable>| {
        let effect = match (paint.optional(key, |effect| read_effect(effect, kind))?, short) {
            (Some(_), Some(_)) => return Err(Invalid(format!("`{key}` is there in two forms"))),
            (long, short) => long.or(short),
        };
        Ok(effect.map(|effect| EffectId::Stored(effects.add(effect))))
    };
    let paint = Paint {
        color: paint.optional("color", Json::color)?.unwrap_or(default.color),
        blend: paint.optional("blendMode", blend)?.unwrap_or(default.blend),
        style: STYLES[choice("style", &STYLE_NAMES)?],
        stroke_width: paint.optional("strokeWidth", Json::scalar)?.unwrap_or(default.stroke_width),
        stroke_miter: paint.optional("strokeMiter", Json::scalar)?.unwrap_or(default.stroke_miter),
        stroke_cap: choice("cap", &CAPS)? as u8,
        stroke_join: choice("strokeJoin", &JOINS)? as u8,
        anti_alias: paint.flag("antiAlias")?,
        dither: paint.flag("dither")?,
        path_effect: slot("pathEffect", Kind::PathEffect, dash)?,
        shader: slot("shader", Kind::Shader, None)?,
        mask_filter: slot("maskFilter", Kind::MaskFilter, blur)?,
        color_filter: slot("colorfilter", Kind::ColorFilter, None)?,
        image_filter: slot("imagefilter", Kind::ImageFilter, None)?,
    };
    Ok(paint.as_loaded())
}

pub fn read_effect(effect: &Json, kind: Kind) -> Parsed<Flattenable> {
    let effect = Flattenable::read(effect)?;
    if effect.is_a(kind) {
        return Ok(effect);
    }
    Err(Invalid(format!("{} is the wrong type of effect", Invalid::quote(&effect.name))))
}

fn read_dash(dash: &Json) -> Parsed<Flattenable> {
    let intervals = Json::row(dash.required("intervals", |list| list.list(Json::scalar))?);
    let phase = dash.required("phase", Json::scalar)?;
    Ok(Flattenable::new(DASH, [("scalar", phase.into()), ("scalarArray", intervals)]))
}

fn read_blur(blur: &Json) -> Parsed<Flattenable> {
    let sigma = blur.required("sigma", Json::scalar)?;
    let style = blur.required("style", |style| style.one_of(&BLUR_STYLES))? as u32;
    Ok(Flattenable::new(
        BLUR,
        [("scalar", sigma.into()), ("uint", style.into()), ("uint", 0.into())],
    ))
}
