//! The outermost level of a shader or filter, as far as a rewrite can depend on it.

use super::{Blend, Color, Composition, EffectId, Matrix, Point};

/// Whatever is malformed, holds a non-finite number or is not listed here is `Other`.
#[derive(Clone, Debug, PartialEq)]
pub enum Effect {
    LocalMatrixShader {
        matrix: Matrix,
        shader: EffectId,
    },
    Gradient {
        kind: GradientKind,
        tile: TileMode,
        /// Red, green, blue and alpha. Never empty.
        stops: Vec<[f32; 4]>,
        /// All its other numbers, if it mixes its stops in sRGB.
        layout: Option<Vec<f32>>,
        /// Whether two stops all but coincide.
        has_hard_stop: bool,
        /// None of its points lies further along an axis.
        extent: f32,
        /// About how far apart its stops are. It is 0 for a cone, on one side of which they may meet.
        spacing: f32,
    },
    /// A shader of an image or a colour, which lies in sRGB.
    Texture {
        /// Whether it is sure to mix neighbouring texels, and so not to take the nearest.
        is_smoothed: bool,
        /// Whether it is an image that repeats along both axes, or mirrors along both.
        repeats: bool,
    },
    /// A shader whose colours may leave sRGB.
    WideShader,
    /// A mask filter that blurs in local coordinates.
    Blur {
        sigma: f32,
        /// Whether it blurs both the inside and the outside of the shape.
        is_normal: bool,
    },
    /// A mask filter that blurs in pixels, whatever the matrix. SkParagraph's shadows have one.
    PixelBlur,
    Dash {
        /// The number of dashes in a unit of length, where they are closest together.
        density: f32,
        /// The length of the shortest.
        shortest: f32,
        /// How far into the intervals it starts.
        phase: f32,
        /// The lengths of the dashes and the gaps, in turn.
        intervals: Vec<f32>,
    },
    /// The runtime colour filter that turns luminance into alpha, by its stable key or its SkSL.
    Luma,
    /// A colour matrix on RGBA, with clamping.
    ColorMatrix {
        rows: [[f32; 5]; 4],
    },
    /// A colour filter that blends `color` onto its input.
    BlendColor {
        color: Color,
        blend: Blend,
    },
    /// A colour filter between two colour spaces that have the gamut of sRGB.
    Gamma,
    Compose(Composition),
    /// An image filter that applies a colour filter. No `input` means the layer itself.
    ColorImageFilter {
        input: Option<EffectId>,
        filter: EffectId,
    },
    /// An image filter that takes all outside its inputs for transparent.
    ImageFilter {
        inputs: Vec<Option<EffectId>>,
        stage: FilterStage,
    },
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FilterStage {
    /// With the larger of its two sigmas.
    Blur(f32),
    Offset(Point),
    /// An offset by nothing, with no crop, and with sampling that leaves a pixel as it is.
    Idle,
    Crop,
    /// Also a merge, which is SrcOver.
    Blend(Blend),
    /// A colour filter with a crop, which only older versions have.
    Color(EffectId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum GradientKind {
    Linear,
    Radial,
    Sweep,
    Conical,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TileMode {
    Clamp,
    Repeat,
    Mirror,
    Decal,
}
