//! The keys that `skp_parser` prints, in its order. Reading puts every object into that order,
//! so that nothing later depends on how a file was formatted.

use super::error::{Invalid, Parsed};
use super::value::{Entry, Json};

/// The keys after `command` and `visible`. `None` for an unknown command.
pub fn of_command(name: &str) -> Option<&'static [&'static str]> {
    Some(match name {
        "Save" | "Restore" | "ResetClip" | "BeginDrawPicture" | "EndDrawPicture" => &[],
        "SaveLayer" => &["bounds", "paint", "backdrop"],
        "Concat" | "Concat44" | "SetMatrix" | "SetM44" => &["matrix"],
        "ClipRect" | "ClipRRect" => &["coords", "op", "antiAlias"],
        "ClipPath" => &["path", "op", "antiAlias"],
        "ClipRegion" => &["region", "op"],
        "DrawClear" => &["color"],
        "DrawPaint" => &["paint"],
        "DrawRect" | "DrawOval" | "DrawRRect" => &["coords", "paint"],
        "DrawPath" => &["path", "paint"],
        "DrawDRRect" => &["outer", "inner", "paint"],
        "DrawArc" => &["coords", "startAngle", "sweepAngle", "useCenter", "paint"],
        "DrawRegion" => &["region", "paint"],
        "DrawPoints" => &["mode", "points", "paint"],
        "DrawTextBlob" => &["x", "y", "bounds", "paint", "runs", "shortDesc"],
        "DrawAnnotation" => &["coords", "key", "value", "shortDesc"],
        "DrawImage" => &[
            "image",
            "imageIndex",
            "coords",
            "paint",
            "sampling",
            "uniqueID",
            "width",
            "height",
            "alpha",
        ],
        "DrawImageRect" => {
            &["image", "imageIndex", "src", "dst", "sampling", "paint", "strict", "shortDesc"]
        }
        "DrawImageLattice" => &["image", "imageIndex", "lattice", "dst", "paint", "shortDesc"],
        "DrawShadow" => &[
            "path",
            "zPlane",
            "lightPositions",
            "lightRadius",
            "ambientColor",
            "spotColor",
            "transparentOccluder",
            "geometricOnly",
        ],
        _ => return None,
    })
}

/// Whether a name that is not known is a slip, and no command of another Skia. Carried along as
/// unknown, a misspelt Save or Restore would change the nesting of all that follows.
pub fn is_misspelt(name: &str, command: &Json) -> bool {
    match name.as_bytes() {
        // `skp_parser` has no name for ClipShader.
        [] => command.get("op").is_none(),
        [b'A'..=b'Z', b'a'..=b'z', rest @ ..] if rest.iter().all(u8::is_ascii_alphanumeric) => {
            ["Save", "SaveLayer", "Restore"].iter().any(|known| name.eq_ignore_ascii_case(known))
        }
        _ => true,
    }
}

/// The keys of the object, or of each object in the list, that stands under `key`.
fn of_value(key: &str) -> Option<&'static [&'static str]> {
    Some(match key {
        "paint" => &[
            "strokeWidth",
            "strokeMiter",
            "antiAlias",
            "dither",
            "color",
            "style",
            "blendMode",
            "cap",
            "strokeJoin",
            "dashing",
            "pathEffect",
            "blur",
            "maskFilter",
            "shader",
            "imagefilter",
            "colorfilter",
        ],
        "pathEffect" | "maskFilter" | "shader" | "imagefilter" | "colorfilter" | "backdrop" => {
            &["name", "data", "values"]
        }
        "dashing" => &["intervals", "phase"],
        "blur" => &["sigma", "style"],
        "path" | "region" => &["dump", "fillType", "verbs"],
        "verbs" => &["move", "line", "quad", "conic", "cubic"],
        "runs" => &["text", "font", "coords", "glyphs", "positions", "clusters"],
        "font" => &[
            "fakeBoldText",
            "linearText",
            "subpixelText",
            "embeddedBitmapText",
            "forceAutoHinting",
            "textSize",
            SCALE_OR_SKEW,
            "edging",
            "hinting",
            "typeface",
        ],
        "typeface" => &["data"],
        "image" => &["image", "imageIndex", "data"],
        "sampling" => &["maxAniso", "useCubic", "filter", "mipmap", "cubic.B", "cubic.C"],
        "lattice" => &["xCount", "yCount", "bounds", "xDivs", "yDivs", "flags"],
        _ => return None,
    })
}

/// Keys that repeat what others say, or differ from run to run.
pub const NOISE: [&str; 4] = ["shortDesc", "dump", "uniqueID", "auditTrail"];
/// `skp_parser` prints both under this key, the scale first.
pub const SCALE_OR_SKEW: &str = "textScaleX";
/// Parts of a paint in the dumps of much older Skia. They change the image, so cannot be dropped.
const RETIRED: [&str; 4] = ["xfermode", "looper", "drawLooper", "filterQuality"];

/// Keys that hold a number or lists of them. Many are carried along unread, so they are checked here.
const NUMERIC: [&str; 22] = [
    "x",
    "y",
    "bounds",
    "coords",
    "src",
    "dst",
    "outer",
    "inner",
    "startAngle",
    "sweepAngle",
    "points",
    "glyphs",
    "positions",
    "textSize",
    SCALE_OR_SKEW,
    "width",
    "height",
    "zPlane",
    "lightPositions",
    "lightRadius",
    "ambientColor",
    "spotColor",
];

/// From a key in `values`, such as `01_scalar`: the position and the type.
pub fn split_field(key: &str) -> Option<(u32, &str)> {
    let (position, type_name) = key.split_once('_')?;
    Some((position.parse().ok()?, type_name))
}

/// Whether a field with this type and value is a flattenable, with its name as its type.
pub fn is_nested_effect(type_name: &str, value: &Json) -> bool {
    matches!(value, Json::Object(_)) && of_value(type_name).is_none()
}

pub fn tidy_command(command: &Json, keys: &'static [&'static str]) -> Parsed<Json> {
    let mut entries = select(command, &["command", "visible"])?;
    entries.extend(select(command, keys)?);
    Ok(Json::object(entries))
}

/// Whether tidying has dropped a key, at any depth.
pub fn has_lost_keys(given: &Json, tidied: &Json) -> bool {
    fn count(value: &Json) -> usize {
        match value {
            Json::Array(items) => items.iter().map(count).sum(),
            Json::Object(entries) => {
                let content = entries.iter().filter(|(key, _)| !NOISE.contains(&&**key));
                content.map(|(_, value)| 1 + count(value)).sum()
            }
            _ => 0,
        }
    }
    count(given) != count(tidied)
}

/// For a command whose keys are not known: keeps them all, sorted.
pub fn tidy_unknown(value: &Json) -> Json {
    match value {
        Json::Array(items) => Json::array(items.iter().map(tidy_unknown)),
        Json::Object(entries) => {
            let tidy = |(key, value): &Entry| (key.clone(), tidy_unknown(value));
            let mut entries: Vec<_> = entries.iter().map(tidy).collect();
            entries.sort_by(|(left, _), (right, _)| left.cmp(right));
            Json::object(entries)
        }
        _ => value.clone(),
    }
}

fn select(object: &Json, keys: &'static [&'static str]) -> Parsed<Vec<Entry>> {
    let mut selected = Vec::with_capacity(object.entries().len());
    for &key in keys {
        let values = object.entries().iter().filter(|(found, _)| found == key);
        for (earlier, (_, value)) in values.enumerate() {
            if earlier > usize::from(key == SCALE_OR_SKEW) {
                return Err(Invalid(format!("`{key}` is repeated")));
            }
            if NUMERIC.contains(&key) && !is_numeric(value) {
                return Err(Invalid(format!("in `{key}`, expected only numbers")));
            }
            selected.push((key.into(), tidy(key, value)?));
        }
    }
    Ok(selected)
}

fn is_numeric(value: &Json) -> bool {
    match value {
        Json::Number(_) | Json::Scalar(_) => true,
        Json::Row(items) | Json::Array(items) => items.iter().all(is_numeric),
        _ => false,
    }
}

fn tidy(key: &str, value: &Json) -> Parsed<Json> {
    if let Some(retired) = RETIRED.iter().find(|old| key == "paint" && value.get(old).is_some()) {
        return Err(Invalid(format!("a paint has `{retired}`, from a Skia too old for muskv")));
    }
    Ok(match (value, of_value(key)) {
        (Json::Object(_), _) if key == "values" => tidy_fields(value)?,
        (Json::Object(_), Some(keys)) => Json::object(select(value, keys)?),
        (Json::Array(_), Some(_)) => Json::array(value.list(|item| tidy(key, item))?),
        (Json::Object(_), None) => tidy_unknown(value),
        _ => value.clone(),
    })
}

fn tidy_fields(values: &Json) -> Parsed<Json> {
    let mut fields = Vec::new();
    for (key, value) in values.entries() {
        let Some((position, type_name)) = split_field(key) else { continue };
        let context = if is_nested_effect(type_name, value) { "values" } else { type_name };
        fields.push((position, format!("{position:02}_{type_name}"), tidy(context, value)?));
    }
    fields.sort_by_key(|&(position, ..)| position);
    if !fields.iter().map(|&(position, ..)| position).eq(0..fields.len() as u32) {
        return Err(Invalid("the `values` of an effect are not numbered 00, 01 and so on".into()));
    }
    Ok(Json::object(fields.into_iter().map(|(_, key, value)| (key.into(), value))))
}
