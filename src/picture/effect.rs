//! The outermost level of a shader or filter, as far as a rewrite can depend on it.

use super::{Blend, Color, Composition, EffectId, Matrix};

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
        /// Never empty.
        stop_alphas: Vec<f32>,
    },
    /// The runtime colour filter that turns luminance into alpha, by its stable key or its SkSL.
    Luma,
    /// A colour matrix on RGBA, with clamping.
    ColorMatrix {
        alpha_row: [f32; 5],
    },
    /// A colour filter that blends `color` onto its input.
    BlendColor {
        color: Color,
        blend: Blend,
    },
    Compose(Composition),
    /// An image filter that applies a colour filter. No `input` means the layer itself.
    ColorImageFilter {
        input: Option<EffectId>,
        filter: EffectId,
    },
    /// Any other image filter whose whole graph treats what lies outside its layer as transparent,
    /// so that the size of the layer does not show in the result: decal blurs, crops, offsets,
    /// matrix transforms, merges, blends, colour filters and morphology.
    DecalImageFilter,
    Other,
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
