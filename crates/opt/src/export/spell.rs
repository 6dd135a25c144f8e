//! How `skp_parser` spells values. A paint leaves out whatever has its default value.

use crate::json::error::{Invalid, Parsed};
use crate::json::flattenable::Flattenable;
use crate::json::geometry::CLIP_OPS;
use crate::json::paint::{BLUR, BLUR_STYLES, CAPS, DASH, JOINS, STYLE_NAMES};
use crate::json::path::{FILL_NAMES, VERB_NAMES, segments};
use crate::json::value::{Entry, Json, entry};
use crate::picture::{ClipOp, Color, EffectId, Matrix, Paint, Path, Point, RRect, Rect};
use crate::skp::{Sampling, cursor};

pub const POINT_MODES: [&str; 3] = ["points", "lines", "polygon"];
pub const HINTINGS: [&str; 4] = ["none", "slight", "normal", "full"];
pub const DEFAULT_HINTING: usize = 2;
/// Each with its bit in the word that a font is packed into.
pub const FONT_FLAGS: [(&str, u32); 5] = [
    ("fakeBoldText", 1 << 8),
    ("linearText", 1 << 7),
    ("subpixelText", 1 << 6),
    ("embeddedBitmapText", 1 << 5),
    ("forceAutoHinting", 1 << 4),
];

pub fn point(point: Point) -> Json {
    Json::row([point.x, point.y])
}

pub fn points(stored: &[u8]) -> Json {
    Json::array(cursor::points(stored).map(point))
}

pub fn rect(rect: Rect) -> Json {
    Json::row(rect.edges())
}

pub fn rrect(rrect: RRect) -> Json {
    Json::row([rect(rrect.rect)].into_iter().chain(rrect.radii.map(point)))
}

pub fn matrix_3x3(entries: &[f32; 9]) -> Json {
    Json::array(entries.chunks(3).map(|row| Json::row(row.iter().copied())))
}

pub fn matrix_4x4(matrix: &Matrix) -> Json {
    Json::array(matrix.0.map(Json::row))
}

pub fn clip_op(op: ClipOp) -> Json {
    CLIP_OPS[op as usize].into()
}

fn color(color: Color) -> Json {
    Json::row([color.alpha, color.red, color.green, color.blue].map(|channel| {
        let scaled = f64::from(channel) * 255.0;
        let is_whole = (scaled.round() / 255.0) as f32 == channel;
        Json::Number(if is_whole { scaled.round() } else { scaled })
    }))
}

pub fn packed_color(argb: u32) -> Json {
    Json::row(argb.to_be_bytes().map(u32::from))
}

pub fn read_packed_color(color: &Json) -> Parsed<u32> {
    let byte = |value: &Json| value.word()?.try_into().map_err(|_| Invalid::expected("a byte"));
    color.fixed(byte).map(u32::from_be_bytes)
}

pub fn float_color([red, green, blue, alpha]: [f32; 4]) -> Json {
    Json::row([alpha, red, green, blue])
}

pub fn bytes(bytes: &[u8]) -> Json {
    let mut spelled = vec![None; 256];
    let spell = |&byte: &u8| -> Json {
        spelled[usize::from(byte)].get_or_insert_with(|| Json::from(format!("{byte:02x}"))).clone()
    };
    Json::array(bytes.iter().map(spell))
}

pub fn sampling(sampling: Sampling) -> Json {
    let [b, c] = sampling.cubic.unwrap_or_default();
    Json::object([
        entry("maxAniso", sampling.max_anisotropy),
        entry("useCubic", sampling.cubic.is_some()),
        entry("filter", sampling.filter),
        entry("mipmap", sampling.mipmap),
        entry("cubic.B", b),
        entry("cubic.C", c),
    ])
}

/// `source` is the path as C++, which `skp_parser` prints under `dump`.
pub fn path(path: &Path, source: Option<Json>) -> Json {
    let verbs = segments(path).map(|(verb, points, weight)| {
        let operands = match points {
            [] => return "close".into(),
            &[only] => point(only),
            _ => Json::array(points.iter().copied().map(point).chain(weight.map(Json::from))),
        };
        Json::object([entry(VERB_NAMES[verb as usize], operands)])
    });
    let fields =
        [entry("fillType", FILL_NAMES[path.fill as usize]), entry("verbs", Json::array(verbs))];
    Json::object(source.map(|source| entry("dump", source)).into_iter().chain(fields))
}

fn short_form(effect: &Flattenable) -> Option<Entry> {
    match (&*effect.name, effect.fields().collect::<Vec<_>>().as_slice()) {
        (DASH, &[("scalar", phase), ("scalarArray", intervals)]) => {
            let intervals = entry("intervals", Json::row(intervals.list(Json::scalar).ok()?));
            Some(entry("dashing", Json::object([intervals, entry("phase", phase.scalar().ok()?)])))
        }
        (BLUR, &[("scalar", sigma), ("uint", style), ("uint", flags)]) if flags.word() == Ok(0) => {
            let style = entry("style", *BLUR_STYLES.get(style.word().ok()? as usize)?);
            Some(entry("blur", Json::object([entry("sigma", sigma.scalar().ok()?), style])))
        }
        _ => None,
    }
}

/// A custom blender is left out, as by `skp_parser`.
pub fn paint(paint: &Paint, effect: impl Fn(EffectId) -> Flattenable) -> Json {
    let default = Paint::DEFAULT;
    let chosen =
        |key, names: &[&str], index: u8| (index != 0).then(|| entry(key, names[index as usize]));
    let mode = paint.blend.skia_name().filter(|_| paint.blend != default.blend);
    let slot = |key, id: Option<EffectId>| {
        let effect = effect(id?);
        Some(short_form(&effect).unwrap_or_else(|| entry(key, effect.write())))
    };
    let entries = [
        (paint.stroke_width != default.stroke_width)
            .then(|| entry("strokeWidth", paint.stroke_width)),
        (paint.stroke_miter != default.stroke_miter)
            .then(|| entry("strokeMiter", paint.stroke_miter)),
        paint.anti_alias.then(|| entry("antiAlias", true)),
        paint.dither.then(|| entry("dither", true)),
        (paint.color != Color::BLACK).then(|| entry("color", color(paint.color))),
        chosen("style", &STYLE_NAMES, paint.style as u8),
        mode.map(|mode| entry("blendMode", mode)),
        chosen("cap", &CAPS, paint.stroke_cap),
        chosen("strokeJoin", &JOINS, paint.stroke_join),
        slot("pathEffect", paint.path_effect),
        slot("maskFilter", paint.mask_filter),
        slot("shader", paint.shader),
        slot("imagefilter", paint.image_filter),
        slot("colorfilter", paint.color_filter),
    ];
    Json::object(entries.into_iter().flatten())
}
