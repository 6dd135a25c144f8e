//! The names that Skia registers its flattenables under.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    PathEffect,
    Shader,
    MaskFilter,
    ColorFilter,
    ImageFilter,
    Blender,
    Drawable,
}

/// The name that Skia uses today for one that older versions wrote.
pub fn current_name(name: &str) -> &str {
    match name {
        "SkModeColorFilter" => "SkBlendModeColorFilter",
        "SkColorFilter_Matrix" => "SkMatrixColorFilter",
        "SkTable_ColorFilter" => "SkTableColorFilter",
        "ColorSpaceXformColorFilter" => "SkColorSpaceXformColorFilter",
        "SkShaderMF" => "SkShaderMaskFilterImpl",
        "SkTableMF" => "SkTableMaskFilterImpl",
        "SkTwoPointConicalGradient" => "SkConicalGradient",
        "SkShader_CoordClamp" => "SkCoordClampShader",
        "SkShader_Blend" => "SkBlendShader",
        "SkRTShader" => "SkRuntimeShader",
        "SkPerlinNoiseShaderImpl" => "SkPerlinNoiseShader",
        "SkPaintImageFilter" | "SkPaintImageFilterImpl" => "SkShaderImageFilter",
        "SkComposeImageFilterImpl" => "SkComposeImageFilter",
        "SkMergeImageFilterImpl" => "SkMergeImageFilter",
        "SkMorphologyImageFilterImpl" => "SkMorphologyImageFilter",
        "SkBlurImageFilterImpl" => "SkBlurImageFilter",
        "SkDisplacementMapEffect" | "SkDisplacementMapEffectImpl" => "SkDisplacementMapImageFilter",
        "SkMatrixConvolutionImageFilterImpl" => "SkMatrixConvolutionImageFilter",
        "SkMatrixImageFilter" => "SkMatrixTransformImageFilter",
        "SkOffsetImageFilterImpl" => "SkOffsetImageFilter",
        "SkDropShadowImageFilterImpl" => "SkDropShadowImageFilter",
        "SkPictureImageFilterImpl" => "SkPictureImageFilter",
        "SkXfermodeImageFilter_Base" | "SkXfermodeImageFilterImpl" => "SkBlendImageFilter",
        "ArithmeticImageFilterImpl" => "SkArithmeticImageFilter",
        "SkImageSourceImpl" => "SkImageImageFilter",
        "SkTileImageFilterImpl" => "SkTileImageFilter",
        "SkColorFilterImageFilterImpl" => "SkColorFilterImageFilter",
        current => current,
    }
}

impl Kind {
    pub fn of(name: &str) -> Option<Self> {
        let name = current_name(name);
        let ends = |suffixes: &[&str]| suffixes.iter().any(|suffix| name.ends_with(suffix));
        let kind = if ends(&["ImageFilter"]) {
            Self::ImageFilter
        } else if ends(&["ColorFilter"]) {
            Self::ColorFilter
        } else if ends(&["Shader", "Gradient", "SkColorShader4"]) {
            Self::Shader
        } else if ends(&["MaskFilter", "MaskFilterImpl"]) {
            Self::MaskFilter
        } else if ends(&["PathEffect", "PathEffectImpl", "SkDashImpl", "SkTrimPE"]) {
            Self::PathEffect
        } else if ends(&["Blender"]) {
            Self::Blender
        } else if ends(&["Drawable"]) {
            Self::Drawable
        } else {
            return None;
        };
        Some(kind)
    }
}
