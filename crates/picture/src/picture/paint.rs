//! Paints, colours and blend modes.

use super::EffectId;

/// Not premultiplied.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Color {
    pub red: f32,
    pub green: f32,
    pub blue: f32,
    pub alpha: f32,
}

impl Color {
    pub const BLACK: Self = Self { red: 0.0, green: 0.0, blue: 0.0, alpha: 1.0 };

    pub fn channels(&self) -> [f32; 4] {
        [self.red, self.green, self.blue, self.alpha]
    }

    /// A layer clamps any other colour, which a filter on the draw itself would see unclamped.
    pub fn is_in_gamut(&self) -> bool {
        self.channels().iter().all(|channel| (0.0..=1.0).contains(channel))
    }
}

macro_rules! blends {
    ($($mode:ident)*) => {
        /// Skia's blend modes, in the order of their numbers.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Blend {
            $($mode,)*
            /// A blender that is none of the modes.
            Custom(EffectId),
        }

        const MODES: &[(Blend, &str)] = &[$((Blend::$mode, stringify!($mode))),*];
    };
}

blends! {
    Clear Src Dst SrcOver DstOver SrcIn DstIn SrcOut DstOut SrcATop DstATop Xor
    Plus Modulate Screen Overlay Darken Lighten ColorDodge ColorBurn HardLight SoftLight
    Difference Exclusion Multiply Hue Saturation Color Luminosity
}

impl Blend {
    pub const LAST_NUMBER: u32 = MODES.len() as u32 - 1;

    pub fn from_number(number: u32) -> Option<Self> {
        MODES.get(number as usize).map(|&(mode, _)| mode)
    }

    pub fn from_skia_name(name: &str) -> Option<Self> {
        MODES.iter().find(|&&(_, known)| known == name).map(|&(mode, _)| mode)
    }

    /// A custom blender has none.
    pub fn skia_number(self) -> Option<u32> {
        MODES.iter().position(|&(mode, _)| mode == self).map(|number| number as u32)
    }

    pub fn skia_name(self) -> Option<&'static str> {
        self.skia_number().map(|number| MODES[number as usize].1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Style {
    Fill,
    Stroke,
    StrokeAndFill,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paint {
    pub color: Color,
    /// The blend that Skia would use: where a file has both, the blender wins over the mode.
    pub blend: Blend,
    pub style: Style,
    pub stroke_width: f32,
    pub stroke_miter: f32,
    /// Butt, round or square.
    pub stroke_cap: u8,
    /// Miter, round or bevel.
    pub stroke_join: u8,
    pub anti_alias: bool,
    pub dither: bool,
    pub path_effect: Option<EffectId>,
    pub shader: Option<EffectId>,
    pub mask_filter: Option<EffectId>,
    pub color_filter: Option<EffectId>,
    pub image_filter: Option<EffectId>,
}

impl Paint {
    pub const DEFAULT: Self = Self {
        color: Color::BLACK,
        blend: Blend::SrcOver,
        style: Style::Fill,
        stroke_width: 0.0,
        stroke_miter: 4.0,
        stroke_cap: 0,
        stroke_join: 0,
        anti_alias: false,
        dither: false,
        path_effect: None,
        shader: None,
        mask_filter: None,
        color_filter: None,
        image_filter: None,
    };
}
