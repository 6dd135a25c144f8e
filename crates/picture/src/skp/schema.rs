//! The fields of each flattenable, at each picture version, with the checks of its `CreateProc`.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::error::{Result, SkpError};
use super::fields::Part::{self, *};
use super::fields::{ANY, FieldReader};
use super::kind::Kind::{Blender, ColorFilter, PathEffect, Shader};
use super::scope::{Scope, Stored};
use super::version::*;
use crate::picture::Blend;

/// Effects inside effects. What lies deeper is left as bytes.
pub const MAX_EFFECT_DEPTH: usize = 100;
/// In place of a blend mode: a blender follows.
const CUSTOM_BLEND: u32 = 0xFF;
/// In place of a blend mode: four coefficients follow.
const ARITHMETIC_BLEND: u32 = CUSTOM_BLEND + 1;

const TILE_MODE: Part = Int(3);
const FILTER_QUALITY: Part = Int(3);
const SPOT_LIGHT: u32 = 2;
const SHADER_MATRIX: Part = Before(NO_SHADER_MATRIX, &Matrix);

const UNKNOWN: SkpError = SkpError::Unsupported("an unknown effect");

/// The error is [`SkpError::Malformed`] if the payload is damaged, and another if muskv cannot tell.
pub fn parse<'a>(
    file: &'a [u8],
    scope: &'a Arc<Scope>,
    stored: &Stored,
) -> Result<FieldReader<'a>> {
    let mut reader = FieldReader::new(file, scope, stored.payload.clone());
    let (r, name) = (&mut reader, &*stored.factory.current_name);
    let rest = match name.strip_suffix("ImageFilter") {
        Some(name) => image_filter(r, name.strip_prefix("Sk").ok_or(UNKNOWN)?)?,
        None => other(r, name)?,
    };
    reader.all(rest)?;
    reader.cursor.require(reader.cursor.is_done(), "more bytes follow the last field")?;
    Ok(reader)
}

/// The parts that are left, once those that decide the layout have been read.
type Rest = Result<&'static [Part]>;

fn other(r: &mut FieldReader, name: &str) -> Rest {
    Ok(match name {
        "SkLocalMatrixShader" => &[Matrix, Effect(Shader)],
        "SkLinearGradient" => gradient(r, &[Point, Point])?,
        "SkRadialGradient" => gradient(r, &[Point, Scalars(1)])?,
        "SkSweepGradient" => gradient(r, &[Point, Scalars(2)])?,
        "SkConicalGradient" => gradient(r, &[Point, Point, Scalars(2)])?,
        "SkEmptyShader" => &[],
        "SkColorShader" if r.is_before(FLOAT_COLOR_SHADER) => &[Color],
        "SkColorShader" => &[FloatColor],
        "SkColor4Shader" | "SkColorShader4" => {
            &[Since(FLOAT_COLOR_SHADER, &Refuse), FloatColor, Optional(&Bytes)]
        }
        "SkBlendShader" => {
            r.all(&[RequiredEffect(Shader); 2])?;
            match r.word(Int(ANY))? {
                CUSTOM_BLEND => &[RequiredEffect(Blender)],
                mode => blend_mode(r, mode)?,
            }
        }
        "SkColorFilterShader" => &[Effect(Shader), Effect(ColorFilter)],
        "SkCoordClampShader" => &[RequiredEffect(Shader), Rect],
        "SkImageShader" => {
            let may_not_sample = r.is_before(SHADERS_ALWAYS_SAMPLE);
            r.all(&[
                UInt(3),
                UInt(3),
                if may_not_sample { Optional(&Sampling) } else { Sampling },
            ])?;
            &[SHADER_MATRIX, Image, Since(RAW_IMAGE_SHADERS, &Bool)]
        }
        "SkPictureShader" => {
            let last_filter = if r.is_before(SHADERS_ALWAYS_SAMPLE) { ANY } else { 1 };
            r.all(&[SHADER_MATRIX, TILE_MODE, TILE_MODE, Rect, Int(last_filter)])?;
            &[Picture]
        }
        "SkPerlinNoiseShader" => &[Int(1), Scalars(2), Int(255), Scalars(1), Int(ANY), Int(ANY)],
        "SkRuntimeShader" => runtime_effect(r, r.is_before(NO_SHADER_MATRIX))?,
        "SkWorkingColorSpaceShader" => match r.is_before(WORKING_SPACE_OUTPUT) {
            true => &[Effect(Shader), ColorSpace],
            false => &[Effect(Shader), Bool, Optional(&ColorSpace), Optional(&ColorSpace)],
        },

        "SkBlendModeColorFilter" if r.is_before(FLOAT_BLEND_COLOR) => &[Color, UInt(ANY)],
        "SkBlendModeColorFilter" => &[FloatColor, UInt(ANY)],
        "SkComposeColorFilter" => &[Effect(ColorFilter), Effect(ColorFilter)],
        "SkMatrixColorFilter" => &[ArrayOf(20), Bool, Since(UNCLAMPED_MATRIX, &Bool)],
        "SkRuntimeColorFilter" | "SkRuntimeBlender" => runtime_effect(r, false)?,
        "SkColorSpaceXformColorFilter" => &[ColorSpace, ColorSpace],
        "SkSRGBGammaColorFilter" => &[Int(1)],
        "SkTableColorFilter" => &[BytesOf(1024)],
        "SkWorkingFormatColorFilter" => {
            r.read(Effect(ColorFilter))?;
            let [same_curve, same_gamut, same_alpha] =
                [r.word(Bool)?, r.word(Bool)?, r.word(Bool)?];
            r.when(same_curve == 0, ArrayOf(7))?;
            r.when(same_gamut == 0, ArrayOf(9))?;
            if same_alpha == 0 { &[Int(3)] } else { &[] }
        }

        "SkBlendModeBlender" => &[Int(Blend::LAST_NUMBER)],
        "SkBlurMaskFilterImpl" => &[Scalars(1), UInt(3), UInt(3)],
        "SkEmbossMaskFilter" => &[BytesOf(16), Scalars(1)],
        "SkShaderMaskFilterImpl" => &[Effect(Shader)],
        "SkTableMaskFilterImpl" => &[BytesOf(256)],

        "SkDashImpl" => &[Scalars(1), Array],
        "SkCornerPathEffect" => &[Scalars(1)],
        "SkDiscretePathEffect" | "SkTrimPE" => &[Scalars(2), UInt(ANY)],
        "SkComposePathEffect" | "SkSumPathEffect" => &[Effect(PathEffect), Effect(PathEffect)],
        "SkPath1DPathEffectImpl" | "SkPath1DPathEffect" => &[Scalars(1), Path, Scalars(1), UInt(2)],
        "SkLine2DPathEffectImpl" | "SkLine2DPathEffect" => &[Matrix, Scalars(1)],
        "SkPath2DPathEffectImpl" | "SkPath2DPathEffect" => &[Matrix, Path],
        _ => return Err(UNKNOWN),
    })
}

/// `name` is what stands between `Sk` and `ImageFilter`.
fn image_filter(r: &mut FieldReader, name: &str) -> Rest {
    Ok(match name {
        "Image" if r.is_before(IMAGE_FILTER_SAMPLING) => &[FILTER_QUALITY, Rect, Rect, Image],
        "Image" => &[Sampling, Rect, Rect, Image],
        "Picture" => &[Optional(&Picture), Rect],
        "Merge" => &[Inputs(ANY)],
        "Compose" => &[Inputs(2)],
        "ColorFilter" => &[Inputs(1), Effect(ColorFilter)],
        "Blur" => &[Inputs(1), Scalars(2), TILE_MODE],
        "Morphology" => &[Inputs(1), Scalars(2), Int(1)],
        "Crop" => &[Inputs(1), ValidRect, Since(TILED_CROP, &TILE_MODE)],
        "Tile" => &[Inputs(1), Rect, Rect],
        "Offset" => &[Inputs(1), Point],
        "LocalMatrix" => &[Inputs(1), Matrix],
        "MatrixTransform" => match r.is_before(MATRIX_FILTER_SAMPLING) {
            true => &[Inputs(1), Matrix, FILTER_QUALITY],
            false => &[Inputs(1), Matrix, Sampling],
        },
        "Arithmetic" => &[Inputs(2), Since(NO_ARITHMETIC_FILTER, &Refuse), Scalars(4), Bool],
        "Blend" => match r.read(Inputs(2)).and_then(|()| r.word(Int(ANY)))? {
            ARITHMETIC_BLEND => {
                r.read(Before(NO_ARITHMETIC_FILTER, &Refuse))?;
                let are_finite = { r.cursor }.scalars::<4>()?.iter().all(|it| it.is_finite());
                r.cursor.require(are_finite, "a coefficient is not finite")?;
                &[Scalars(4), Bool]
            }
            CUSTOM_BLEND => &[Effect(Blender)],
            mode => blend_mode(r, mode)?,
        },
        "DisplacementMap" => &[Inputs(2), Int(3), Int(3), Scalars(1)],
        "DropShadow" => &[Inputs(1), Since(NO_SHADOW_FILTER, &Refuse), Scalars(4), Color, Int(1)],
        "Lighting" => {
            r.all(&[Inputs(1), Int(SPOT_LIGHT), Color, Point, Scalars(1), Point, Scalars(3)])?;
            // The material.
            &[Int(2), Scalars(3)]
        }
        "DiffuseLighting" | "SpecularLighting" => {
            r.read(Inputs(1))?;
            let is_spot = r.word(Int(SPOT_LIGHT))? == SPOT_LIGHT;
            r.read(Scalars(if is_spot { 16 } else { 6 }))?;
            if name == "DiffuseLighting" { &[Scalars(2)] } else { &[Scalars(3)] }
        }
        "Magnifier" => &[Inputs(1), Before(NEW_MAGNIFIER, &Refuse), Rect, Scalars(2), Sampling],
        "MatrixConvolution" => {
            r.read(Inputs(1))?;
            let [width, height] = [r.word(Int(ANY))? as i32, r.word(Int(ANY))? as i32];
            r.read(ArrayOf(i64::from(width) * i64::from(height)))?;
            &[Scalars(2), Int(ANY), Int(ANY), Before(UNTILED_CONVOLUTION, &TILE_MODE), Bool]
        }
        "Shader" if r.is_before(SHADER_FILTER_WITHOUT_PAINT) => &[Inputs(0), Paint],
        "Shader" => &[Inputs(0), Effect(Shader), Bool],
        "Runtime" => {
            let inputs = r.word(Inputs(ANY))?;
            r.all(&[Text, Bytes])?;
            (0..inputs).try_for_each(|_| r.read(Text))?;
            // Only the SkSL says how many children there are, so they are what comes before the end.
            let last = [SAMPLE_RADIUS, RESTRICTED_RUNTIME_FILTER];
            let last_words = last.into_iter().filter(|&version| !r.is_before(version)).count();
            while r.cursor.remaining() > 4 * last_words {
                r.read(AnyEffect)?;
            }
            &[Since(SAMPLE_RADIUS, &Scalars(1)), Since(RESTRICTED_RUNTIME_FILTER, &Bool)]
        }
        _ => return Err(UNKNOWN),
    })
}

fn blend_mode(r: &FieldReader, mode: u32) -> Rest {
    r.cursor.require(mode <= Blend::LAST_NUMBER, "a blend mode is unknown").and(Ok(&[]))
}

fn gradient(r: &mut FieldReader, geometry: &'static [Part]) -> Rest {
    const HAS_POSITIONS: u32 = 1 << 31;
    const HAS_MATRIX: u32 = 1 << 30;
    const HAS_COLOR_SPACE: u32 = 1 << 29;
    let (flags, stops) = (r.word(UInt(ANY))?, r.word(Colors)?);
    r.when(flags & HAS_COLOR_SPACE != 0, Bytes)?;
    r.when(flags & HAS_POSITIONS != 0, ArrayOf(stops.into()))?;
    r.when(flags & HAS_MATRIX != 0, Matrix)?;
    Ok(geometry)
}

fn runtime_effect(r: &mut FieldReader, may_have_matrix: bool) -> Rest {
    const HAS_MATRIX: u32 = 2;
    /// Skia m143's own programs. The next version may have more.
    const KEYS: RangeInclusive<u32> = 501..=528;
    /// Those of them that are a blender or a colour filter with no child.
    const CHILDLESS: [u32; 4] = [524, 525, 527, 528];
    let key = r.word(Since(STABLE_KEYS, &Int(ANY)))?;
    let is_known = key == 0 || KEYS.contains(&key) || !r.is_before(NEWEST);
    r.cursor.require(is_known, "a program's key is unknown")?;
    r.when(key == 0, Text)?;
    r.read(Bytes)?;
    let has_matrix = may_have_matrix && r.word(Int(ANY))? & HAS_MATRIX != 0;
    r.when(has_matrix, Matrix)?;
    let children = r.word(Int(if CHILDLESS.contains(&key) { 0 } else { ANY }))?;
    (0..children).try_for_each(|_| r.read(AnyEffect)).and(Ok(&[]))
}
