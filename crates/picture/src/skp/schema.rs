//! The fields of each flattenable, at each picture version, with the checks of its `CreateProc`.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::error::{Result, SkpError};
use super::fields::FieldReader;
use super::kind::{Kind, current_name};
use super::scope::{Scope, Stored};
use super::version;
use crate::picture::Blend;

/// Effects inside effects. What lies deeper is left as bytes.
pub const MAX_EFFECT_DEPTH: usize = 100;
/// In place of a blend mode: a blender follows.
pub const CUSTOM_BLEND: u32 = 0xFF;
/// In place of a blend mode: four coefficients follow.
pub const ARITHMETIC_BLEND: u32 = CUSTOM_BLEND + 1;
pub const GRADIENT_HAS_POSITIONS: u32 = 1 << 31;
pub const GRADIENT_HAS_MATRIX: u32 = 1 << 30;
pub const GRADIENT_HAS_COLOR_SPACE: u32 = 1 << 29;
pub const RUNTIME_IMAGE_FILTER: &str = "SkRuntimeImageFilter";

const LAST_TILE_MODE: u32 = 3;
const LAST_FILTER_QUALITY: u32 = 3;
const LAST_LIGHT: u32 = 2;

const UNKNOWN: SkpError = SkpError::Unsupported("an unknown effect");

/// The error is [`SkpError::Malformed`] if the payload is damaged, and another if muskv cannot tell.
pub fn parse<'a>(
    file: &'a [u8],
    scope: &'a Arc<Scope>,
    stored: &Stored,
) -> Result<FieldReader<'a>> {
    let mut reader = FieldReader::new(file, scope, stored.payload.clone());
    let schema = match stored.factory.kind.ok_or(UNKNOWN)? {
        Kind::Shader => shader,
        Kind::ColorFilter => color_filter,
        Kind::ImageFilter => image_filter,
        Kind::PathEffect | Kind::MaskFilter | Kind::Blender | Kind::Drawable => other,
    };
    schema(&mut reader, current_name(&stored.factory.name))?;
    reader.cursor.require(reader.cursor.is_done(), "more bytes follow the last field")?;
    Ok(reader)
}

fn only_if(r: &FieldReader, exists: bool) -> Result<()> {
    r.cursor.require(exists, "the layout is not that of the picture's version")
}

fn require_blend(r: &FieldReader, mode: u32) -> Result<()> {
    r.cursor.require(mode <= Blend::LAST_NUMBER, "a blend mode is unknown")
}

fn shader(r: &mut FieldReader, name: &str) -> Result<()> {
    let has_matrix = r.is_before(version::NO_SHADER_MATRIX);
    match name {
        "SkLocalMatrixShader" => {
            r.matrix()?;
            r.effect(Kind::Shader)
        }
        "SkLinearGradient" => gradient(r, 2, 0),
        "SkRadialGradient" => gradient(r, 1, 1),
        "SkSweepGradient" => gradient(r, 1, 2),
        "SkConicalGradient" => gradient(r, 2, 2),
        "SkEmptyShader" => Ok(()),
        "SkColorShader" if r.is_before(version::FLOAT_COLOR_SHADER) => r.color(),
        "SkColorShader" => r.float_color(),
        "SkColor4Shader" | "SkColorShader4" => {
            only_if(r, r.is_before(version::FLOAT_COLOR_SHADER))?;
            r.float_color()?;
            r.optional(FieldReader::bytes)
        }
        "SkBlendShader" => {
            (0..2).try_for_each(|_| r.required_effect(Kind::Shader))?;
            match r.int()? {
                CUSTOM_BLEND => r.required_effect(Kind::Blender),
                mode => require_blend(r, mode),
            }
        }
        "SkColorFilterShader" => {
            r.effect(Kind::Shader)?;
            r.effect(Kind::ColorFilter)
        }
        "SkCoordClampShader" => {
            r.required_effect(Kind::Shader)?;
            r.rect()
        }
        "SkImageShader" => {
            let _tiling = [r.uint_up_to(LAST_TILE_MODE)?, r.uint_up_to(LAST_TILE_MODE)?];
            let has_sampling = !r.is_before(version::SHADERS_ALWAYS_SAMPLE) || r.bool()?;
            r.when(has_sampling, FieldReader::sampling)?;
            r.when(has_matrix, FieldReader::matrix)?;
            r.image()?;
            r.when(!r.is_before(version::RAW_IMAGE_SHADERS), |r| r.bool().map(drop))
        }
        "SkPictureShader" => {
            r.when(has_matrix, FieldReader::matrix)?;
            let _tiling = [r.int_up_to(LAST_TILE_MODE)?, r.int_up_to(LAST_TILE_MODE)?];
            r.rect()?;
            let is_lenient = r.is_before(version::SHADERS_ALWAYS_SAMPLE);
            let _filter = r.int_up_to(if is_lenient { u32::MAX } else { 1 })?;
            r.picture()
        }
        "SkPerlinNoiseShader" => {
            let _kind = r.int_up_to(1)?;
            r.scalars(2)?;
            let _octaves = r.int_up_to(255)?;
            r.scalars(1)?;
            r.int()?;
            r.int().map(drop)
        }
        "SkRuntimeShader" => runtime_effect(r, has_matrix),
        "SkWorkingColorSpaceShader" => {
            r.effect(Kind::Shader)?;
            if r.is_before(version::WORKING_SPACE_OUTPUT) {
                return r.color_space();
            }
            r.bool()?;
            (0..2).try_for_each(|_| r.optional(FieldReader::color_space))
        }
        _ => Err(UNKNOWN),
    }
}

fn gradient(r: &mut FieldReader, points: usize, scalars: usize) -> Result<()> {
    let flags = r.uint()?;
    let stops = r.color_array()?;
    r.when(flags & GRADIENT_HAS_COLOR_SPACE != 0, FieldReader::bytes)?;
    r.when(flags & GRADIENT_HAS_POSITIONS != 0, |r| r.scalar_array_of(stops))?;
    r.when(flags & GRADIENT_HAS_MATRIX != 0, FieldReader::matrix)?;
    (0..points).try_for_each(|_| r.point())?;
    r.scalars(scalars)
}

fn runtime_effect(r: &mut FieldReader, may_have_matrix: bool) -> Result<()> {
    const HAS_MATRIX: u32 = 2;
    /// Skia m143's own programs. The next version may have more.
    const KEYS: RangeInclusive<u32> = 501..=528;
    /// Those of them that are a blender or a colour filter with no child.
    const CHILDLESS: [u32; 4] = [524, 525, 527, 528];
    let key = if r.is_before(version::STABLE_KEYS) { 0 } else { r.int()? };
    let is_known = key == 0 || KEYS.contains(&key) || !r.is_before(version::NEWEST);
    r.cursor.require(is_known, "a program's key is unknown")?;
    r.when(key == 0, FieldReader::string)?;
    r.bytes()?;
    let has_matrix = may_have_matrix && r.int()? & HAS_MATRIX != 0;
    r.when(has_matrix, FieldReader::matrix)?;
    let children = r.int_up_to(if CHILDLESS.contains(&key) { 0 } else { u32::MAX })?;
    (0..children).try_for_each(|_| r.effect(None))
}

fn color_filter(r: &mut FieldReader, name: &str) -> Result<()> {
    match name {
        "SkBlendModeColorFilter" => {
            if r.is_before(version::FLOAT_BLEND_COLOR) { r.color() } else { r.float_color() }?;
            r.uint().map(drop)
        }
        "SkComposeColorFilter" => (0..2).try_for_each(|_| r.effect(Kind::ColorFilter)),
        "SkMatrixColorFilter" => {
            r.scalar_array_of(20)?;
            r.bool()?;
            r.when(!r.is_before(version::UNCLAMPED_MATRIX), |r| r.bool().map(drop))
        }
        "SkRuntimeColorFilter" => runtime_effect(r, false),
        "SkColorSpaceXformColorFilter" => (0..2).try_for_each(|_| r.color_space()),
        "SkSRGBGammaColorFilter" => r.int_up_to(1).map(drop),
        "SkTableColorFilter" => r.bytes_of(4 * 256),
        "SkWorkingFormatColorFilter" => {
            r.effect(Kind::ColorFilter)?;
            let [same_curve, same_gamut, same_alpha] = [r.bool()?, r.bool()?, r.bool()?];
            r.when(!same_curve, |r| r.scalar_array_of(7))?;
            r.when(!same_gamut, |r| r.scalar_array_of(9))?;
            r.when(!same_alpha, |r| r.int_up_to(3).map(drop))
        }
        _ => Err(UNKNOWN),
    }
}

/// The start of nearly every image filter. Returns the number of inputs.
fn inputs(r: &mut FieldReader, name: &str) -> Result<u32> {
    let wanted = match name.strip_prefix("Sk").and_then(|it| it.strip_suffix("ImageFilter")) {
        Some("Merge" | "Runtime") => None,
        Some("Shader") => Some(0),
        Some(
            "Blur" | "ColorFilter" | "Crop" | "DiffuseLighting" | "DropShadow" | "Lighting"
            | "LocalMatrix" | "Magnifier" | "MatrixConvolution" | "MatrixTransform" | "Morphology"
            | "Offset" | "SpecularLighting" | "Tile",
        ) => Some(1),
        Some("Arithmetic" | "Blend" | "Compose" | "DisplacementMap") => Some(2),
        _ => return Err(UNKNOWN),
    };
    let count = r.int()?;
    r.cursor.require(wanted.is_none_or(|it| it == count), "the number of inputs is wrong")?;
    for _ in 0..count {
        r.optional(|r| r.effect(Kind::ImageFilter))?;
    }
    if r.is_before(version::NO_FILTER_CROP) {
        r.valid_rect()?;
        let cropped_edges = r.uint()?;
        r.cursor.require(matches!(cropped_edges, 0 | 15), "a crop lacks some of its edges")?;
    }
    Ok(count)
}

fn sampling_since(r: &mut FieldReader, version: u32) -> Result<()> {
    if r.is_before(version) { r.int_up_to(LAST_FILTER_QUALITY).map(drop) } else { r.sampling() }
}

fn arithmetic(r: &mut FieldReader) -> Result<()> {
    r.scalars(4)?;
    r.bool().map(drop)
}

fn image_filter(r: &mut FieldReader, name: &str) -> Result<()> {
    match name {
        "SkImageImageFilter" => {
            sampling_since(r, version::IMAGE_FILTER_SAMPLING)?;
            r.rect()?;
            r.rect()?;
            r.image()
        }
        "SkPictureImageFilter" => {
            r.optional(FieldReader::picture)?;
            r.rect()
        }
        _ => {
            let count = inputs(r, name)?;
            after_inputs(r, name, count)
        }
    }
}

fn after_inputs(r: &mut FieldReader, name: &str, input_count: u32) -> Result<()> {
    match name {
        "SkMergeImageFilter" | "SkComposeImageFilter" => Ok(()),
        "SkColorFilterImageFilter" => r.effect(Kind::ColorFilter),
        "SkBlurImageFilter" => {
            r.scalars(2)?;
            r.int_up_to(LAST_TILE_MODE).map(drop)
        }
        "SkMorphologyImageFilter" => {
            r.scalars(2)?;
            r.int_up_to(1).map(drop)
        }
        "SkCropImageFilter" => {
            r.valid_rect()?;
            r.when(!r.is_before(version::TILED_CROP), |r| r.int_up_to(LAST_TILE_MODE).map(drop))
        }
        "SkTileImageFilter" => (0..2).try_for_each(|_| r.rect()),
        "SkOffsetImageFilter" => r.point(),
        "SkLocalMatrixImageFilter" => r.matrix(),
        "SkMatrixTransformImageFilter" => {
            r.matrix()?;
            sampling_since(r, version::MATRIX_FILTER_SAMPLING)
        }
        "SkArithmeticImageFilter" => {
            only_if(r, r.is_before(version::NO_ARITHMETIC_FILTER))?;
            arithmetic(r)
        }
        "SkBlendImageFilter" => match r.int()? {
            ARITHMETIC_BLEND => {
                only_if(r, !r.is_before(version::NO_ARITHMETIC_FILTER))?;
                let are_finite = { r.cursor }.scalars::<4>()?.iter().all(|it| it.is_finite());
                r.cursor.require(are_finite, "a coefficient is not finite")?;
                arithmetic(r)
            }
            CUSTOM_BLEND => r.effect(Kind::Blender),
            mode => require_blend(r, mode),
        },
        "SkDisplacementMapImageFilter" => {
            let _channels = [r.int_up_to(3)?, r.int_up_to(3)?];
            r.scalars(1)
        }
        "SkDropShadowImageFilter" => {
            only_if(r, r.is_before(version::NO_SHADOW_FILTER))?;
            r.scalars(4)?;
            r.color()?;
            r.int_up_to(1).map(drop)
        }
        "SkLightingImageFilter" => {
            r.int_up_to(LAST_LIGHT)?;
            r.color()?;
            r.point()?;
            r.scalars(1)?;
            r.point()?;
            r.scalars(3)?;
            let _material = r.int_up_to(2)?;
            r.scalars(3)
        }
        "SkDiffuseLightingImageFilter" | "SkSpecularLightingImageFilter" => {
            let is_spot = r.int_up_to(LAST_LIGHT)? == LAST_LIGHT;
            r.scalars(if is_spot { 16 } else { 6 })?;
            r.scalars(if name == "SkDiffuseLightingImageFilter" { 2 } else { 3 })
        }
        "SkMagnifierImageFilter" => {
            only_if(r, !r.is_before(version::NEW_MAGNIFIER))?;
            r.rect()?;
            r.scalars(2)?;
            r.sampling()
        }
        "SkMatrixConvolutionImageFilter" => {
            let [width, height] = [r.int()?, r.int()?].map(|side| i64::from(side as i32));
            r.scalar_array_of(width * height)?;
            r.scalars(2)?;
            let _offset = [r.int()?, r.int()?];
            let has_tiling = r.is_before(version::UNTILED_CONVOLUTION);
            r.when(has_tiling, |r| r.int_up_to(LAST_TILE_MODE).map(drop))?;
            r.bool().map(drop)
        }
        "SkShaderImageFilter" if r.is_before(version::SHADER_FILTER_WITHOUT_PAINT) => r.paint(),
        "SkShaderImageFilter" => {
            r.effect(Kind::Shader)?;
            r.bool().map(drop)
        }
        RUNTIME_IMAGE_FILTER if r.is_before(version::NEWEST) => {
            r.string()?;
            r.bytes()?;
            (0..input_count).try_for_each(|_| r.string())?;
            // Only the SkSL says how many children there are, so they are what comes before the end.
            let radii = usize::from(!r.is_before(version::SAMPLE_RADIUS));
            while r.cursor.remaining() > 4 * radii {
                r.effect(None)?;
            }
            r.scalars(radii)
        }
        _ => Err(UNKNOWN),
    }
}

fn other(r: &mut FieldReader, name: &str) -> Result<()> {
    match name {
        "SkBlendModeBlender" => r.int_up_to(Blend::LAST_NUMBER).map(drop),
        "SkRuntimeBlender" => runtime_effect(r, false),
        "SkBlurMaskFilterImpl" => {
            r.scalars(1)?;
            let _style_and_flags = [r.uint_up_to(3)?, r.uint_up_to(3)?];
            Ok(())
        }
        "SkEmbossMaskFilter" => {
            r.bytes_of(16)?;
            r.scalars(1)
        }
        "SkShaderMaskFilterImpl" => r.effect(Kind::Shader),
        "SkTableMaskFilterImpl" => r.bytes_of(256),
        "SkDashImpl" => {
            r.scalars(1)?;
            r.scalar_array()
        }
        "SkCornerPathEffect" => r.scalars(1),
        "SkDiscretePathEffect" | "SkTrimPE" => {
            r.scalars(2)?;
            r.uint().map(drop)
        }
        "SkComposePathEffect" | "SkSumPathEffect" => {
            (0..2).try_for_each(|_| r.effect(Kind::PathEffect))
        }
        "SkPath1DPathEffectImpl" | "SkPath1DPathEffect" => {
            r.scalars(1)?;
            r.path()?;
            r.scalars(1)?;
            r.uint_up_to(2).map(drop)
        }
        "SkLine2DPathEffectImpl" | "SkLine2DPathEffect" => {
            r.matrix()?;
            r.scalars(1)
        }
        "SkPath2DPathEffectImpl" | "SkPath2DPathEffect" => {
            r.matrix()?;
            r.path()
        }
        _ => Err(UNKNOWN),
    }
}
