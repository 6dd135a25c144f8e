//! The kinds of parts that programs are made of, and the details that need no Skia.
//!
//! A list of kinds is their names between spaces. A name that is there twice is twice as likely.

use fastrand::Rng;

use crate::given::Fill;
use crate::program::{Edges, Part};

/// What a profile may use.
#[derive(Clone, Copy)]
pub(crate) struct Palette {
    pub boxes: Boxes,
    pub shapes: &'static str,
    pub contents: &'static str,
    pub gradients: &'static str,
    /// Those of draws, which may also be `likely_blends`.
    pub blends: &'static str,
    pub likely_blends: &'static str,
    pub shaders: &'static str,
    pub color_filters: &'static str,
    pub mask_filters: &'static str,
    pub path_effects: &'static str,
    pub image_filters: &'static str,
    /// The filters that the layers of web pages have.
    pub usual_color_filters: &'static str,
    pub usual_image_filters: &'static str,
    pub matrices: &'static str,
    pub odd_matrices: &'static str,
    pub odd_clips: &'static str,
    pub idlers: &'static str,
    pub layer_extras: &'static str,
    /// Strokes, and edges without anti-aliasing.
    pub has_styles: bool,
    /// Nested pictures, and colours outside sRGB.
    pub has_extremes: bool,
}

/// Where the edges of shapes and bounds lie.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Boxes {
    /// Between pixels or not, and now and then empty, giant or not finite.
    Anywhere,
    /// On few lines, so that they often coincide.
    Coinciding,
    /// Between pixels, and wide enough for two corners of a radius of 12.
    Large,
    /// As large, but within the canvas and through the middle of pixels.
    OffGrid,
}

/// Skia's modes in the order of their numbers, and then its other blenders.
pub const BLENDS: &str = "Clear Src Dst SrcOver DstOver SrcIn DstIn SrcOut DstOut SrcATop DstATop Xor \
    Plus Modulate Screen Overlay Darken Lighten ColorDodge ColorBurn HardLight SoftLight Difference \
    Exclusion Multiply Hue Saturation Color Luminosity arithmetic runtime unknown";

/// The modes of `Muskia.Model.Mode`, by Skia's names.
pub const MODELLED_MODES: &str =
    "Plus Modulate Screen Overlay Darken Lighten HardLight Difference Exclusion Multiply";

impl Part {
    /// Whether it is a blend among [`MODELLED_MODES`].
    pub fn is_modelled_mode(&self) -> bool {
        MODELLED_MODES.split_whitespace().any(|mode| mode == self.0)
    }
}

impl Palette {
    /// All of Skia's canvas.
    pub const CANVAS: Self = Self {
        boxes: Boxes::Anywhere,
        shapes: "rect rect rect oval rrect triangle curve rect-path star inverse line comb",
        contents: "paint paint image image text text lcd-text arc ring region whole-image nine \
            points segment vertices patch atlas shadow drawable",
        gradients: "opaque translucent",
        blends: BLENDS,
        likely_blends: "Src",
        shaders: "opaque translucent decal conical degenerate wide-gamut bright skewed \
            singular image picture noise color blend runtime",
        color_filters: "luma gray invert tint contrast steep fade hard-alpha flood unclamped \
            blend hsla gamma table lerp lighting runtime",
        mask_filters: "blur blur wide-blur device-blur table shader",
        path_effects: "dash dash trim dash-trim corner discrete stamp",
        image_filters: "blur blur wide-blur tiled-blur offset part-offset far-offset shadow color \
            color crop tiled-crop zoom turn flip merge blend arithmetic dilate erode displace convolve \
            light magnify tile image picture shader empty idle",
        usual_color_filters: "luma gray invert tint contrast steep",
        usual_image_filters: "blur shadow offset color",
        matrices: "move move move part-move zoom part-zoom turn mirror set",
        odd_matrices: "singular tiny huge thin flat-z deep perspective not-finite cancel underflow skew",
        odd_clips: "region shader",
        idlers: "annotation dropped dropped identity",
        layer_extras: "backdrop previous lcd f16",
        has_styles: true,
        has_extremes: true,
    };

    /// What a [listing](crate::listing) can say.
    pub const LISTING: Self = Self {
        boxes: Boxes::Coinciding,
        shapes: "rect rect rect rect rect rect oval oval rrect rrect triangle inverse rect-path \
            inverse-rect twice bow-tie",
        contents: "paint image image text points",
        gradients: "opaque translucent",
        // In the dodge, burn and hue modes a rounding error does not stay small.
        blends: "Clear Src Dst DstOver SrcIn DstIn SrcOut DstOut SrcATop DstATop Xor Plus Modulate \
            Screen Overlay Darken Lighten Difference Exclusion Multiply",
        likely_blends: "",
        shaders: "opaque translucent decal conical",
        color_filters: "gray gray invert tint tint luma fade flood blend",
        mask_filters: "blur",
        path_effects: "",
        image_filters: "blur blur tiled-blur offset color color",
        usual_color_filters: "luma gray gray invert tint",
        usual_image_filters: "blur offset color color",
        matrices: "affine",
        odd_matrices: "",
        odd_clips: "",
        idlers: "identity",
        layer_extras: "backdrop",
        has_styles: true,
        has_extremes: false,
    };

    /// What the concrete model in Lean interprets.
    pub const MODEL: Self = Self {
        boxes: Boxes::Large,
        shapes: "rect rect rect rect-path oval oval round round",
        contents: "paint rect oval round",
        gradients: "",
        blends: "Clear Src Dst SrcOver DstOver SrcIn DstIn SrcOut DstOut SrcATop DstATop Xor",
        likely_blends: MODELLED_MODES,
        shaders: "",
        color_filters: "luma luma tint tint quarters quarters quarters",
        mask_filters: "",
        image_filters: "",
        idlers: "",
        layer_extras: "",
        has_styles: false,
        ..Self::LISTING
    };
}

pub(crate) fn pick<T: Copy>(random: &mut Rng, options: &[T]) -> T {
    options[random.usize(..options.len())]
}

pub(crate) fn any(random: &mut Rng, kinds: &str) -> Part {
    Part::new(pick(random, &kinds.split_whitespace().collect::<Vec<_>>()), random.u16(..))
}

/// The first two rows of a matrix of the kind `affine`, and whether it replaces the one in force.
pub(crate) fn affine(part: &Part) -> ([f32; 6], bool) {
    const JOINED: [[f32; 6]; 14] = [
        [1.0, 0.0, 0.0, 0.0, 1.0, 0.0],
        [1.0, 0.0, 8.0, 0.0, 1.0, 8.0],
        [1.0, 0.0, -8.0, 0.0, 1.0, 0.0],
        [1.0, 0.0, 9.0, 0.0, 1.0, -5.0],
        [1.0, 0.0, 4.5, 0.0, 1.0, 0.25],
        [1.0, 0.0, -6.5, 0.0, 1.0, 7.25],
        [0.5, 0.0, 0.0, 0.0, 0.5, 0.0],
        [0.75, 0.0, 0.0, 0.0, 1.25, 0.0],
        [1.5, 0.0, 0.0, 0.0, 1.0, 0.0],
        [0.939693, -0.34202, 0.0, 0.34202, 0.939693, 0.0],
        [0.75, -0.5, 24.0, 0.5, 0.75, -8.0],
        [0.0, -1.0, 64.0, 1.0, 0.0, 0.0],
        [-1.0, 0.0, 64.0, 0.0, 1.0, 0.0],
        [1.0, 0.5, -16.0, 0.0, 1.0, 0.0],
    ];
    const SET: [[f32; 6]; 3] = [JOINED[0], JOINED[1], [0.5, 0.0, 16.0, 0.25, 1.0, 0.0]];
    let random = &mut part.details();
    let replaces = random.u8(..6) == 0;
    (pick(random, if replaces { &SET } else { &JOINED }), replaces)
}

/// The rows for red, green and blue of a colour filter of the kind `quarters`, in quarters. It keeps alpha.
pub fn quarters(part: &Part) -> [[i8; 5]; 3] {
    // The second and the last clamp.
    const MATRICES: [[[i8; 5]; 3]; 4] = [
        [[1, 2, 1, 0, 0], [1, 2, 1, 0, 0], [1, 2, 1, 0, 0]],
        [[-4, 0, 0, 0, 4], [0, 0, 4, 0, 1], [0, 4, 0, 0, -1]],
        [[0, 4, 0, 0, 0], [0, 0, 4, 0, 0], [-4, 0, 0, 0, 4]],
        [[5, 0, 0, 0, -1], [0, 5, 0, 0, -1], [0, 0, 5, 0, 0]],
    ];
    MATRICES[usize::from(part.1) % MATRICES.len()]
}

/// All four rows of that filter.
pub(crate) fn color_matrix(part: &Part) -> [f32; 20] {
    let [red, green, blue] = quarters(part);
    std::array::from_fn(|at| f32::from([red, green, blue, [0, 0, 0, 4, 0]][at / 5][at % 5]) / 4.0)
}

/// The corners of a shape within a box. A kind that is no polygon gives a triangle.
pub(crate) fn polygon(part: &Part, [left, top, right, bottom]: Edges) -> (Vec<[f32; 2]>, Fill) {
    let triangle = vec![[0.0, 1.0], [0.4, 0.0], [1.0, 0.8]];
    let square = vec![[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    let tooth = |tooth: u8| [f32::from(tooth) / 6.0, f32::from(tooth % 2)];
    let (corners, fill) = match &*part.0 {
        "rect-path" => (square, Fill::Winding),
        "inverse-rect" => (square, Fill::Inverse),
        // Empty under the even-odd rule.
        "twice" => (square.repeat(2), pick(&mut part.details(), &[Fill::Winding, Fill::EvenOdd])),
        "bow-tie" => ([0, 2, 1, 3].map(|at| square[at]).to_vec(), Fill::Winding),
        "star" => (vec![[0.5, 0.0], [0.8, 1.0], [0.0, 0.4], [1.0, 0.4], [0.2, 1.0]], Fill::EvenOdd),
        "comb" => ((0..=6).map(tooth).collect(), Fill::Winding),
        "inverse" => (triangle, Fill::Inverse),
        _ => (triangle, Fill::Winding),
    };
    let placed = |[x, y]: [f32; 2]| [left + x * (right - left), top + y * (bottom - top)];
    (corners.into_iter().map(placed).collect(), fill)
}
