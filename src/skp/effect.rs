//! From the fields of a flattenable to an [`Effect`], whichever format the fields came from.
//!
//! Skia drops an effect with odd values, so each case here insists on values that Skia keeps.

use super::cursor::floats;
use super::fields::Field::{self, *};
use crate::picture::{self, Blend, Composition, EffectId, FilterStage, GradientKind, TileMode};

const LUMA_KEY: i32 = 527;
const LUMA_SOURCES: [&str; 3] = [
    "half4 main(half4 color) {return sk_luma(color.rgb);}",
    "half4 main(half4 inColor) {return sk_luma(inColor.rgb);}",
    "half4 main(half4 inColor) {return saturate(dot(half3(0.2126, 0.7152, 0.0722), inColor.rgb)).000r;}",
];
const TILE_MODES: [TileMode; 4] =
    [TileMode::Clamp, TileMode::Repeat, TileMode::Mirror, TileMode::Decal];
const DECAL: i32 = TileMode::Decal as i32;

/// Flattenables that refer to one another by number.
pub trait Graph {
    /// The name that Skia uses today.
    fn name(&self, id: u32) -> &str;

    fn fields(&self, id: u32) -> Option<Vec<Field<'_>>>;
}

pub fn decode(graph: &impl Graph, id: u32) -> picture::Effect {
    let decoder: fn(&[Field]) -> Option<picture::Effect> = match graph.name(id) {
        "SkLocalMatrixShader" => local_matrix,
        "SkLinearGradient" => |fields| gradient(GradientKind::Linear, fields),
        "SkRadialGradient" => |fields| gradient(GradientKind::Radial, fields),
        "SkSweepGradient" => |fields| gradient(GradientKind::Sweep, fields),
        "SkConicalGradient" => |fields| gradient(GradientKind::Conical, fields),
        "SkRuntimeColorFilter" => luma,
        "SkMatrixColorFilter" => color_matrix,
        "SkBlendModeColorFilter" => blend_color,
        "SkComposeColorFilter" => compose,
        "SkColorFilterImageFilter" => color_image_filter,
        "SkColorSpaceXformColorFilter" => gamma,
        "SkBlurMaskFilterImpl" => blur,
        "SkDashImpl" => |_| Some(picture::Effect::Dash),
        "SkImageShader" | "SkPictureShader" | "SkColorShader" => return picture::Effect::Texture,
        "SkPictureImageFilter" => return picture::Effect::Other,
        _ => |_| None,
    };
    let fields = graph.fields(id).filter(|fields| fields.iter().all(is_finite));
    let decoded = fields.and_then(|it| decoder(&it).or_else(|| image_filter(graph.name(id), &it)));
    decoded.unwrap_or(picture::Effect::Other)
}

fn is_finite(field: &Field) -> bool {
    let all = |values: &[f32]| values.iter().all(|value| value.is_finite());
    match field {
        Scalar(value) => value.is_finite(),
        FloatColor(channels) => all(channels),
        Point(point) => all(&[point.x, point.y]),
        Rect(rect) => rect.is_finite(),
        Matrix(entries) => all(entries),
        Sampling(sampling) => sampling.cubic.is_none_or(|cubic| all(&cubic)),
        Scalars(values) => all(values),
        FloatColors(colors) => all(colors.as_flattened()),
        _ => true,
    }
}

/// With a margin over the determinant, 4096⁻³, at which Skia gives up.
fn is_invertible(matrix: &[f32; 9]) -> bool {
    let [a, b, c, d, e, f, g, h, i] = matrix.map(f64::from);
    let determinant = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
    determinant.abs() > 1e-10 && matrix.iter().all(|entry| entry.abs() < 1e12)
}

fn local_matrix(fields: &[Field]) -> Option<picture::Effect> {
    let [Matrix(matrix), Effect(Some(shader))] = fields else { return None };
    is_invertible(matrix).then(|| picture::Effect::LocalMatrixShader {
        matrix: picture::Matrix::from_3x3(*matrix),
        shader: EffectId::Stored(*shader),
    })
}

fn gradient(kind: GradientKind, fields: &[Field]) -> Option<picture::Effect> {
    /// The destination's, linear sRGB, sRGB, HSL and HWB. The others can leave the gamut between
    /// stops, and a layer would clamp such a colour before its filter, where a draw does not.
    const COLOR_SPACES: [u32; 5] = [0, 1, 8, 9, 10];
    const HUE_METHODS: u32 = 4;
    let [UInt(flags), FloatColors(colors), rest @ ..] = fields else { return None };
    let (is_srgb, rest) = match rest {
        [Bytes(color_space), rest @ ..] => (has_srgb_gamut(color_space), rest),
        rest => (true, rest),
    };
    let (has_hard_stop, rest) = match rest {
        [Scalars(positions), rest @ ..] if positions.len() == colors.len() => (
            positions
                .windows(2)
                .zip(colors.windows(2))
                .any(|(at, pair)| at[1] - at[0] < 1e-4 && pair[0] != pair[1]),
            rest,
        ),
        rest => (false, rest),
    };
    let geometry = match rest {
        [Matrix(matrix), rest @ ..] if picture::Matrix::from_3x3(*matrix).is_moderate() => rest,
        rest => rest,
    };
    let is_kept = match (kind, geometry) {
        (GradientKind::Linear, [Point(from), Point(to)]) => {
            (to.x - from.x).hypot(to.y - from.y).is_finite()
        }
        (GradientKind::Radial, [Point(_), Scalar(radius)]) => *radius >= 0.0,
        (GradientKind::Sweep, [Point(_), Scalar(bias), Scalar(scale)]) => {
            *scale > 0.0 && (bias * 360.0).is_finite() && ((1.0 / scale - bias) * 360.0).is_finite()
        }
        (GradientKind::Conical, [Point(_), Point(_), Scalar(from), Scalar(to)]) => {
            *from >= 0.0 && *to >= 0.0
        }
        _ => false,
    };
    let tile = *TILE_MODES.get((flags >> 8 & 15) as usize)?;
    let interpolates = COLOR_SPACES.contains(&(flags >> 4 & 15)) && flags >> 1 & 7 < HUE_METHODS;
    let stop_alphas: Vec<f32> = colors.iter().map(|color| color[3]).collect();
    let has_stops = !colors.is_empty()
        && colors.as_flattened().iter().all(|channel| (0.0..=1.0).contains(channel));
    (is_kept && has_stops).then_some(match is_srgb && interpolates {
        true => picture::Effect::Gradient { kind, tile, stop_alphas, has_hard_stop },
        false => picture::Effect::WideGradient,
    })
}

/// A serialized colour space is a header, a transfer function of seven numbers, and its gamut.
fn has_srgb_gamut(color_space: &[u8]) -> bool {
    const SRGB: [f32; 9] = [0.436, 0.385, 0.143, 0.222, 0.717, 0.061, 0.014, 0.097, 0.714];
    let gamut = color_space.get(32..).filter(|gamut| gamut.len() == 36);
    gamut.is_some_and(|gamut| floats(gamut).zip(SRGB).all(|(it, srgb)| (it - srgb).abs() < 0.002))
}

fn gamma(fields: &[Field]) -> Option<picture::Effect> {
    let [Bytes(from), Bytes(to)] = fields else { return None };
    (has_srgb_gamut(from) && has_srgb_gamut(to)).then_some(picture::Effect::Gamma)
}

fn blur(fields: &[Field]) -> Option<picture::Effect> {
    let &[Scalar(sigma), UInt(0..4), UInt(0)] = fields else { return None };
    (sigma > 0.0).then_some(picture::Effect::Blur { sigma })
}

fn luma(fields: &[Field]) -> Option<picture::Effect> {
    let [program @ .., Bytes(uniforms), Int(0)] = fields else { return None };
    let is_luma = match program {
        [Int(LUMA_KEY)] => true,
        [Int(0), String(source)] | [String(source)] => {
            LUMA_SOURCES.iter().any(|known| known.as_bytes() == &**source)
        }
        _ => false,
    };
    (is_luma && uniforms.is_empty()).then_some(picture::Effect::Luma)
}

fn color_matrix(fields: &[Field]) -> Option<picture::Effect> {
    let ([Scalars(matrix), Bool(true)] | [Scalars(matrix), Bool(true), Bool(true)]) = fields else {
        return None;
    };
    let (rows, []) = matrix.as_chunks() else { return None };
    Some(picture::Effect::ColorMatrix { rows: rows.try_into().ok()? })
}

fn blend_color(fields: &[Field]) -> Option<picture::Effect> {
    let ([red, green, blue, alpha], mode) = match fields {
        [FloatColor(channels), UInt(mode)] => (*channels, mode),
        [Color(argb), UInt(mode)] => {
            (argb.rotate_left(8).to_be_bytes().map(|byte| f32::from(byte) / 255.0), mode)
        }
        _ => return None,
    };
    let blend = Blend::from_number(*mode)?;
    let does_nothing = match blend {
        Blend::Dst => true,
        Blend::DstIn => alpha == 1.0,
        Blend::SrcOver | Blend::DstOver | Blend::DstOut => alpha == 0.0,
        Blend::SrcATop | Blend::Xor | Blend::Darken => alpha == 0.0,
        _ => false,
    };
    let color = picture::Color { red, green, blue, alpha };
    (!does_nothing && (0.0..=1.0).contains(&alpha))
        .then_some(picture::Effect::BlendColor { color, blend })
}

fn compose(fields: &[Field]) -> Option<picture::Effect> {
    let [Effect(Some(outer)), Effect(Some(inner))] = fields else { return None };
    let [outer, inner] = [*outer, *inner].map(EffectId::Stored);
    Some(picture::Effect::Compose(Composition { outer, inner }))
}

/// What every image filter starts with.
struct Inputs<'f, 'a> {
    /// `None` stands for the layer itself.
    inputs: Vec<Option<u32>>,
    /// Older versions can crop the result of any filter.
    is_cropped: bool,
    rest: &'f [Field<'a>],
}

fn split_inputs<'f, 'a>(fields: &'f [Field<'a>]) -> Option<Inputs<'f, 'a>> {
    let [Int(count), rest @ ..] = fields else { return None };
    let (mut inputs, mut rest) = (Vec::new(), rest);
    for _ in 0..*count {
        let input;
        (input, rest) = match rest {
            [Bool(false), rest @ ..] => (None, rest),
            [Bool(true), Effect(Some(input)), rest @ ..] => (Some(*input), rest),
            _ => return None,
        };
        inputs.push(input);
    }
    Some(match rest {
        [Rect(crop), UInt(edges @ (0 | 15)), rest @ ..] if is_valid(crop) => {
            Inputs { inputs, is_cropped: *edges != 0, rest }
        }
        rest => Inputs { inputs, is_cropped: false, rest },
    })
}

fn is_valid(rect: &picture::Rect) -> bool {
    [rect.right - rect.left, rect.bottom - rect.top]
        .iter()
        .all(|side| (0.0..f32::MAX).contains(side))
}

fn color_image_filter(fields: &[Field]) -> Option<picture::Effect> {
    let Inputs { inputs, is_cropped: false, rest } = split_inputs(fields)? else { return None };
    let (&[input], [Effect(Some(filter))]) = (inputs.as_slice(), rest) else { return None };
    let (input, filter) = (input.map(EffectId::Stored), EffectId::Stored(*filter));
    Some(picture::Effect::ColorImageFilter { input, filter })
}

fn image_filter(name: &str, fields: &[Field]) -> Option<picture::Effect> {
    let Inputs { inputs, rest, is_cropped } = split_inputs(fields)?;
    let stage = match (name, inputs.len(), rest) {
        (
            "SkMatrixTransformImageFilter",
            1,
            [Matrix([1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0]), Sampling(sampling)],
        ) if !is_cropped && sampling.cubic.is_none() => FilterStage::Idle,
        ("SkBlurImageFilter", 1, &[Scalar(x), Scalar(y), Int(DECAL)]) if x.min(y) >= 0.0 => {
            FilterStage::Blur(x.max(y))
        }
        ("SkCropImageFilter", 1, [Rect(crop)] | [Rect(crop), Int(DECAL)]) if is_valid(crop) => {
            FilterStage::Crop
        }
        ("SkMergeImageFilter", 1.., []) => FilterStage::Blend(Blend::SrcOver),
        (
            "SkMatrixTransformImageFilter",
            1,
            &[Matrix([1.0, 0.0, x, 0.0, 1.0, y, 0.0, 0.0, 1.0]), Sampling(_)],
        )
        | ("SkOffsetImageFilter", 1, &[Point(picture::Point { x, y })]) => {
            FilterStage::Offset(picture::Point { x, y })
        }
        ("SkColorFilterImageFilter", 1, &[Effect(Some(filter))]) => {
            FilterStage::Color(EffectId::Stored(filter))
        }
        ("SkBlendImageFilter", 2, &[Int(mode)]) => match Blend::from_number(mode as u32)? {
            // Skia puts the one input in its place, which may leave the layer no filter.
            Blend::Src | Blend::Dst => return None,
            blend => FilterStage::Blend(blend),
        },
        _ => return None,
    };
    let inputs = inputs.into_iter().map(|input| input.map(EffectId::Stored)).collect();
    Some(picture::Effect::ImageFilter { inputs, stage })
}
