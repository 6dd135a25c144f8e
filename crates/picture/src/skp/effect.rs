//! From the fields of a flattenable to an [`Effect`], whichever format the fields came from.
//!
//! Skia drops an effect with odd values, so each case here insists on values that Skia keeps.

use super::color_space::ColorSpace;
use super::cursor::Sampling as Filtering;
use super::fields::Field::{self, *};
use super::gradient;
use crate::picture::{self, Blend, Composition, EffectId, FilterStage, GradientKind, TileMode};

const LUMA_KEY: i32 = 527;
const LUMA_SOURCES: [&str; 3] = [
    "half4 main(half4 color) {return sk_luma(color.rgb);}",
    "half4 main(half4 inColor) {return sk_luma(inColor.rgb);}",
    "half4 main(half4 inColor) {return saturate(dot(half3(0.2126, 0.7152, 0.0722), inColor.rgb)).000r;}",
];
const REPEAT: u32 = TileMode::Repeat as u32;
const MIRROR: u32 = TileMode::Mirror as u32;
const DECAL: i32 = TileMode::Decal as i32;

/// Flattenables that refer to one another by number.
pub trait Graph {
    /// The name that Skia uses today.
    fn name(&self, id: u32) -> &str;

    fn fields(&self, id: u32) -> Option<Vec<Field<'_>>>;

    fn sampling(&self, id: u32) -> Option<Filtering> {
        self.fields(id)?
            .into_iter()
            .find_map(|it| if let Sampling(it) = it { Some(it) } else { None })
    }

    /// For the shader of an image: how it tiles across, and down.
    fn tile_modes(&self, id: u32) -> Vec<u32> {
        let fields = self.fields(id).into_iter().flatten();
        fields.filter_map(|it| if let UInt(mode) = it { Some(mode) } else { None }).collect()
    }

    /// For the shader of an image or a colour. A dump says nothing of an image, and is taken as printed.
    fn may_leave_srgb(&self, id: u32) -> bool {
        self.fields(id).into_iter().flatten().any(|field| is_wide_color(&field))
    }
}

pub fn decode(graph: &impl Graph, id: u32) -> picture::Effect {
    let decoder: fn(&[Field]) -> Option<picture::Effect> = match graph.name(id) {
        "SkLocalMatrixShader" => local_matrix,
        "SkLinearGradient" => |fields| gradient::decode(GradientKind::Linear, fields),
        "SkRadialGradient" => |fields| gradient::decode(GradientKind::Radial, fields),
        "SkSweepGradient" => |fields| gradient::decode(GradientKind::Sweep, fields),
        "SkConicalGradient" => |fields| gradient::decode(GradientKind::Conical, fields),
        "SkRuntimeColorFilter" => |fields| is_luma(fields).then_some(picture::Effect::Luma),
        "SkMatrixColorFilter" => color_matrix,
        "SkBlendModeColorFilter" => blend_color,
        "SkComposeColorFilter" => compose,
        "SkColorFilterImageFilter" => color_image_filter,
        "SkColorSpaceXformColorFilter" => gamma,
        "SkBlurMaskFilterImpl" => blur,
        "SkDashImpl" => dash,
        "SkImageShader" | "SkColorShader" if !graph.may_leave_srgb(id) => {
            let mixes = graph.sampling(id).is_some_and(|it| it.is_smoothed());
            let is_smoothed = mixes || graph.name(id) == "SkColorShader";
            let repeats = matches!(graph.tile_modes(id)[..], [REPEAT, REPEAT] | [MIRROR, MIRROR]);
            return picture::Effect::Texture { is_smoothed, repeats };
        }
        "SkImageShader" | "SkColorShader" | "SkPictureShader" => {
            return picture::Effect::WideShader;
        }
        "SkPictureImageFilter" => return picture::Effect::Other,
        _ => |_| None,
    };
    let fields = graph.fields(id).filter(|fields| fields.iter().all(is_finite));
    let decoded = fields.and_then(|it| decoder(&it).or_else(|| image_filter(graph.name(id), &it)));
    decoded.unwrap_or(picture::Effect::Other)
}

pub fn is_wide_color(field: &Field) -> bool {
    matches!(field, FloatColor(channels) if !channels.iter().all(|it| (0.0..=1.0).contains(it)))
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

fn gamma(fields: &[Field]) -> Option<picture::Effect> {
    let [Bytes(from), Bytes(to)] = fields else { return None };
    let spaces = [ColorSpace::read(from)?, ColorSpace::read(to)?];
    (!spaces.contains(&ColorSpace::Other)).then_some(picture::Effect::Gamma)
}

fn dash(fields: &[Field]) -> Option<picture::Effect> {
    let &[Scalar(phase), Scalars(ref intervals)] = fields else { return None };
    let period: f32 = intervals.iter().sum();
    let are_pairs = intervals.len().is_multiple_of(2) && intervals.iter().all(|&it| it >= 0.0);
    let density =
        intervals.chunks(2).map(|pair| pair.iter().sum::<f32>().recip()).fold(0.0, f32::max);
    let shortest = intervals.iter().step_by(2).copied().fold(f32::INFINITY, f32::min);
    (are_pairs && period > 0.0 && period.is_finite()).then(|| picture::Effect::Dash {
        density,
        shortest,
        phase,
        intervals: intervals.clone(),
    })
}

fn blur(fields: &[Field]) -> Option<picture::Effect> {
    let &[Scalar(sigma), UInt(style @ 0..4), UInt(flags @ 0..2)] = fields else { return None };
    (sigma > 0.0).then_some(match flags {
        0 => picture::Effect::Blur { sigma, is_normal: style == 0 },
        _ => picture::Effect::PixelBlur,
    })
}

pub fn is_luma(fields: &[Field]) -> bool {
    let [program @ .., Bytes(uniforms), Int(0)] = fields else { return false };
    uniforms.is_empty()
        && match program {
            [Int(LUMA_KEY)] => true,
            [Int(0), String(source)] | [String(source)] => {
                LUMA_SOURCES.iter().any(|known| known.as_bytes() == &**source)
            }
            _ => false,
        }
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
        [Rect(crop), UInt(edges @ (0 | 15)), rest @ ..] if crop.is_valid() => {
            Inputs { inputs, is_cropped: *edges != 0, rest }
        }
        rest => Inputs { inputs, is_cropped: false, rest },
    })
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
        ("SkCropImageFilter", 1, [Rect(crop)] | [Rect(crop), Int(DECAL)]) if crop.is_valid() => {
            FilterStage::Crop
        }
        ("SkMergeImageFilter", 1.., []) => FilterStage::Blend(Blend::SrcOver),
        (
            "SkMatrixTransformImageFilter",
            1,
            &[
                Matrix([1.0, 0.0, x, 0.0, 1.0, y, 0.0, 0.0, 1.0]),
                Sampling(Filtering { cubic: None, .. }),
            ],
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
