//! The fields of each flattenable, at each picture version.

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

const UNKNOWN: SkpError = SkpError::Unsupported("an unknown effect");

/// `None` if the name is unknown, or the payload is not what the name calls for.
pub fn parse<'a>(
    file: &'a [u8],
    scope: &'a Arc<Scope>,
    stored: &Stored,
) -> Option<FieldReader<'a>> {
    let mut reader = FieldReader::new(file, scope, stored.payload.clone());
    let schema = match stored.factory.kind? {
        Kind::Shader => shader,
        Kind::ColorFilter => color_filter,
        Kind::ImageFilter => image_filter,
        Kind::PathEffect | Kind::MaskFilter | Kind::Blender | Kind::Drawable => other,
    };
    schema(&mut reader, current_name(&stored.factory.name)).ok()?;
    reader.cursor.is_done().then_some(reader)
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
        "SkColor4Shader" | "SkColorShader4" if r.is_before(version::FLOAT_COLOR_SHADER) => {
            r.float_color()?;
            r.optional(FieldReader::bytes)
        }
        "SkBlendShader" => {
            r.effect(Kind::Shader)?;
            r.effect(Kind::Shader)?;
            let mode = r.int()?;
            r.when(mode == CUSTOM_BLEND, |r| r.effect(Kind::Blender))
        }
        "SkColorFilterShader" => {
            r.effect(Kind::Shader)?;
            r.effect(Kind::ColorFilter)
        }
        "SkCoordClampShader" => {
            r.effect(Kind::Shader)?;
            r.rect()
        }
        "SkImageShader" => {
            let _tiling = [r.uint()?, r.uint()?];
            let has_sampling = !r.is_before(version::SHADERS_ALWAYS_SAMPLE) || r.bool()?;
            r.when(has_sampling, FieldReader::sampling)?;
            r.when(has_matrix, FieldReader::matrix)?;
            r.image()?;
            r.when(!r.is_before(version::RAW_IMAGE_SHADERS), |r| r.bool().map(drop))
        }
        "SkPictureShader" => {
            r.when(has_matrix, FieldReader::matrix)?;
            let _tiling = [r.int()?, r.int()?];
            r.rect()?;
            let _filter = r.int()?;
            r.picture()
        }
        "SkPerlinNoiseShader" => {
            r.int()?;
            r.scalars(2)?;
            r.int()?;
            r.scalars(1)?;
            r.int()?;
            r.int().map(drop)
        }
        "SkRuntimeShader" => runtime_effect(r, has_matrix),
        "SkWorkingColorSpaceShader" => {
            r.effect(Kind::Shader)?;
            if r.is_before(version::WORKING_SPACE_OUTPUT) {
                return r.bytes();
            }
            r.bool()?;
            r.optional(FieldReader::bytes)?;
            r.optional(FieldReader::bytes)
        }
        _ => Err(UNKNOWN),
    }
}

fn gradient(r: &mut FieldReader, points: usize, scalars: usize) -> Result<()> {
    let flags = r.uint()?;
    r.color_array()?;
    r.when(flags & GRADIENT_HAS_COLOR_SPACE != 0, FieldReader::bytes)?;
    r.when(flags & GRADIENT_HAS_POSITIONS != 0, FieldReader::scalar_array)?;
    r.when(flags & GRADIENT_HAS_MATRIX != 0, FieldReader::matrix)?;
    (0..points).try_for_each(|_| r.point())?;
    r.scalars(scalars)
}

fn runtime_effect(r: &mut FieldReader, may_have_matrix: bool) -> Result<()> {
    const HAS_MATRIX: u32 = 2;
    let has_source = r.is_before(version::STABLE_KEYS) || r.int()? == 0;
    r.when(has_source, FieldReader::string)?;
    r.bytes()?;
    let has_matrix = may_have_matrix && r.int()? & HAS_MATRIX != 0;
    r.when(has_matrix, FieldReader::matrix)?;
    (0..r.int()?).try_for_each(|_| r.effect(None))
}

fn color_filter(r: &mut FieldReader, name: &str) -> Result<()> {
    match name {
        "SkBlendModeColorFilter" => {
            if r.is_before(version::FLOAT_BLEND_COLOR) { r.color() } else { r.float_color() }?;
            r.uint().map(drop)
        }
        "SkComposeColorFilter" => (0..2).try_for_each(|_| r.effect(Kind::ColorFilter)),
        "SkMatrixColorFilter" => {
            r.scalar_array()?;
            r.bool()?;
            r.when(!r.is_before(version::UNCLAMPED_MATRIX), |r| r.bool().map(drop))
        }
        "SkRuntimeColorFilter" => runtime_effect(r, false),
        "SkColorSpaceXformColorFilter" => (0..2).try_for_each(|_| r.bytes()),
        "SkSRGBGammaColorFilter" => r.int().map(drop),
        "SkTableColorFilter" => r.bytes(),
        "SkWorkingFormatColorFilter" => {
            r.effect(Kind::ColorFilter)?;
            let [same_curve, same_gamut, same_alpha] = [r.bool()?, r.bool()?, r.bool()?];
            r.when(!same_curve, FieldReader::scalar_array)?;
            r.when(!same_gamut, FieldReader::scalar_array)?;
            r.when(!same_alpha, |r| r.int().map(drop))
        }
        _ => Err(UNKNOWN),
    }
}

/// The start of nearly every image filter. Returns the number of inputs.
fn inputs(r: &mut FieldReader) -> Result<u32> {
    let count = r.int()?;
    for _ in 0..count {
        r.optional(|r| r.effect(Kind::ImageFilter))?;
    }
    if r.is_before(version::NO_FILTER_CROP) {
        r.rect()?;
        r.uint()?;
    }
    Ok(count)
}

fn sampling_since(r: &mut FieldReader, version: u32) -> Result<()> {
    if r.is_before(version) { r.int().map(drop) } else { r.sampling() }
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
            let count = inputs(r)?;
            after_inputs(r, name, count)
        }
    }
}

fn after_inputs(r: &mut FieldReader, name: &str, input_count: u32) -> Result<()> {
    match name {
        "SkMergeImageFilter" | "SkComposeImageFilter" => Ok(()),
        "SkColorFilterImageFilter" => r.effect(Kind::ColorFilter),
        "SkBlurImageFilter" | "SkMorphologyImageFilter" => {
            r.scalars(2)?;
            r.int().map(drop)
        }
        "SkCropImageFilter" => {
            r.rect()?;
            r.when(!r.is_before(version::TILED_CROP), |r| r.int().map(drop))
        }
        "SkTileImageFilter" => (0..2).try_for_each(|_| r.rect()),
        "SkOffsetImageFilter" => r.point(),
        "SkLocalMatrixImageFilter" => r.matrix(),
        "SkMatrixTransformImageFilter" => {
            r.matrix()?;
            sampling_since(r, version::MATRIX_FILTER_SAMPLING)
        }
        "SkArithmeticImageFilter" if r.is_before(version::NO_ARITHMETIC_FILTER) => arithmetic(r),
        "SkBlendImageFilter" => match r.int()? {
            ARITHMETIC_BLEND => arithmetic(r),
            CUSTOM_BLEND => r.effect(Kind::Blender),
            _ => Ok(()),
        },
        "SkDisplacementMapImageFilter" => {
            let _channels = [r.int()?, r.int()?];
            r.scalars(1)
        }
        "SkDropShadowImageFilter" if r.is_before(version::NO_SHADOW_FILTER) => {
            r.scalars(4)?;
            r.color()?;
            r.int().map(drop)
        }
        "SkLightingImageFilter" => {
            r.int()?;
            r.color()?;
            r.point()?;
            r.scalars(1)?;
            r.point()?;
            r.scalars(3)?;
            r.int()?;
            r.scalars(3)
        }
        "SkDiffuseLightingImageFilter" | "SkSpecularLightingImageFilter" => {
            r.int()?;
            r.scalars(r.cursor.remaining() / 4)
        }
        "SkMagnifierImageFilter" if !r.is_before(version::NEW_MAGNIFIER) => {
            r.rect()?;
            r.scalars(2)?;
            r.sampling()
        }
        "SkMatrixConvolutionImageFilter" => {
            let _size = [r.int()?, r.int()?];
            r.scalar_array()?;
            r.scalars(2)?;
            let _offset = [r.int()?, r.int()?];
            r.when(r.is_before(version::UNTILED_CONVOLUTION), |r| r.int().map(drop))?;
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
            r.uint()?;
            r.uint().map(drop)
        }
        "SkEmbossMaskFilter" => {
            r.bytes()?;
            r.scalars(1)
        }
        "SkShaderMaskFilterImpl" => r.effect(Kind::Shader),
        "SkTableMaskFilterImpl" => r.bytes(),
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
            r.uint().map(drop)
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
