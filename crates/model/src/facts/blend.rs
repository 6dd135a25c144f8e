//! The blend modes, as `SkBlendMode.h` defines them.

use crate::picture::Blend;

/// The weight of one colour in a Porter-Duff blend, in terms of the other colour's alpha.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Factor {
    Zero,
    One,
    Alpha,
    Inverse,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Formula {
    /// The weights of the source and of the backdrop.
    PorterDuff(Factor, Factor),
    /// Differs from the others of its kind only where both colours are present.
    Mix,
    Other,
}

pub fn formula(blend: Blend) -> Formula {
    use Blend::*;
    use Factor::*;
    let (of_source, of_backdrop) = match blend {
        Clear => (Zero, Zero),
        Src => (One, Zero),
        Dst => (Zero, One),
        SrcOver => (One, Inverse),
        DstOver => (Inverse, One),
        SrcIn => (Alpha, Zero),
        DstIn => (Zero, Alpha),
        SrcOut => (Inverse, Zero),
        DstOut => (Zero, Inverse),
        SrcATop => (Alpha, Inverse),
        DstATop => (Inverse, Alpha),
        Xor => (Inverse, Inverse),
        Modulate | Custom(_) => return Formula::Other,
        Plus | Screen | Overlay | Darken | Lighten | ColorDodge | ColorBurn | HardLight
        | SoftLight | Difference | Exclusion | Multiply | Hue | Saturation | Color | Luminosity => {
            return Formula::Mix;
        }
    };
    Formula::PorterDuff(of_source, of_backdrop)
}

/// Whether blending a transparent pixel changes nothing.
pub fn ignores_transparent(blend: Blend) -> bool {
    matches!(formula(blend), Formula::PorterDuff(_, Factor::One | Factor::Inverse) | Formula::Mix)
}

/// Whether blending onto a transparent pixel gives the source.
pub fn copies_onto_transparent(blend: Blend) -> bool {
    matches!(formula(blend), Formula::PorterDuff(Factor::One | Factor::Inverse, _) | Formula::Mix)
}

/// Whether its sum can wrap around in 16 bits, or it magnifies without bound, over a pixel with more colour than alpha
/// (`SkRasterPipeline_opts.h`).
pub fn may_wrap(blend: Blend) -> bool {
    use Blend::*;
    matches!(blend, DstATop | Overlay | Lighten | HardLight | SoftLight | Difference | Multiply)
}

/// Whether a change of one part in 255 in either colour can change the result by any amount. These
/// modes divide, and a blender is any program.
pub fn amplifies(blend: Blend) -> bool {
    use Blend::*;
    matches!(blend, ColorDodge | ColorBurn | Hue | Saturation | Color | Luminosity | Custom(_))
}

/// Whether it keeps the backdrop and adds a source that is weighed by it. With a source that has more
/// colour than alpha, each such blend adds the backdrop's error once more.
pub fn feeds_back(blend: Blend) -> bool {
    !matches!(
        formula(blend),
        Formula::PorterDuff(Factor::Zero | Factor::One, _) | Formula::PorterDuff(_, Factor::Zero)
    )
}

/// Whether blending two parts of a pixel in turn differs from blending what they cover together.
pub fn shows_second_blit(blend: Blend) -> bool {
    use Blend::*;
    matches!(blend, SrcOut | Plus | Xor | Difference | Exclusion | Overlay | SoftLight)
}

/// The most that it multiplies an error in the backdrop by, if it does not divide.
pub fn backdrop_gain(blend: Blend) -> f32 {
    match blend {
        Blend::Overlay | Blend::Difference => 2.0,
        Blend::SoftLight => 4.0,
        _ => 1.0,
    }
}

/// The same for an error in the source.
pub fn source_gain(blend: Blend) -> f32 {
    if blend == Blend::HardLight { 2.0 } else { 1.0 }
}
