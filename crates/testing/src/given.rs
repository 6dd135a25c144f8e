//! Parts with all of their values spelled out, so that a search can aim at a threshold.

use serde::{Deserialize, Serialize};

pub type Point = [f32; 2];
/// The first two rows.
pub type Affine = [f32; 6];
/// Red, green, blue and alpha, not premultiplied.
pub type Color = [f32; 4];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Given {
    Matrix(Affine),

    Path(Vec<Contour>, Fill),
    /// A rounded rectangle with these radii.
    Round(Point),
    /// The same as a path, which starts at one of its eight points.
    RoundPath {
        radii: Point,
        start: usize,
        is_anticlockwise: bool,
    },
    /// A rectangle of which only the first corner is rounded. It can only be drawn.
    OneCorner(Point),
    /// From the first corner of the box to the last.
    Line,
    Arc {
        start: f32,
        sweep: f32,
        has_center: bool,
    },
    Image(Image),
    /// This box of the image, which may reach beyond it.
    ImagePart(Image, [f32; 4]),
    Text(Text),

    Gradient(Gradient),
    /// The image as a shader, with a tile mode by Skia's number.
    Texture {
        image: Image,
        tile: usize,
        matrix: Affine,
    },
    ColorMatrix([[f32; 5]; 4]),
    Tint(Color),
    /// A colour filter that blends this colour into its input, with a mode by Skia's number.
    Wash(Color, usize),
    /// A mask filter with a style by Skia's number, or an image filter.
    Blur {
        sigma: f32,
        style: usize,
    },
    Dashes {
        on: f32,
        off: f32,
        phase: f32,
    },
    /// So many dashes in a row, and then a long gap.
    Bursts {
        on: f32,
        off: f32,
        count: usize,
    },
    Offset(Point),
    /// The same, with a cubic sampler that would blur the pixels if Skia did not find the offset whole.
    Resample(Point),
    Crop([f32; 4]),
    /// An image filter that merges its input with a copy at this offset.
    Echo(Point),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fill {
    Winding,
    EvenOdd,
    Inverse,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contour {
    /// Each has its points from its start to its end, and a weight in case it is a conic. One point is a lone move.
    pub segments: Vec<(Vec<Point>, f32)>,
    pub is_closed: bool,
}

/// The cap and the join are Skia's numbers.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pen {
    pub cap: usize,
    pub join: usize,
    pub miter: f32,
}

/// Checks, each one texel wide.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Image {
    pub size: [i32; 2],
    /// That of every other check. With 255 the file has no alpha channel.
    pub alpha: u8,
    pub format: Format,
    pub damage: Option<Damage>,
    pub sampling: Sampling,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Format {
    /// It may have one more chunk, of this name. That holds the name of the chunk for transparency.
    Png {
        extra: Option<[u8; 4]>,
    },
    Jpeg,
    /// The file and the frame in it each make a claim. With no alpha it is lossy, and all grey.
    Webp {
        claims_alpha: [bool; 2],
    },
}

/// From some place on, the bytes are cut off or overwritten. Lengths and checksums around them are right.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Damage {
    pub depth: Depth,
    /// The place is after this part of the bytes, and so many more.
    pub part: f32,
    pub nudge: isize,
    pub filler: Option<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Depth {
    File,
    /// The compressed pixels.
    Stream,
    /// What a PNG compresses.
    Rows,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Sampling {
    Nearest,
    Linear,
    Trilinear,
    /// Linear, in the nearest level of its mipmaps.
    Mipmapped,
    /// Skia's CPU takes this for one of the two above.
    Anisotropic,
    /// With its parameters B and C.
    Cubic(f32, f32),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Text {
    /// A block, a ring or a bar.
    pub glyph: u16,
    pub size: f32,
    pub stretch: f32,
    pub origins: Vec<Point>,
    /// The bounds that the blob states, in place of Skia's own.
    pub stated: Option<[f32; 4]>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Gradient {
    /// Linear, radial, a sweep or a cone.
    pub kind: usize,
    /// Its start or its centre, and the vector to its end.
    pub from: Point,
    pub span: Point,
    pub stops: Vec<(f32, Color)>,
    pub tile: usize,
    pub mixes_premultiplied: bool,
    pub space: Space,
    pub matrix: Affine,
}

/// The colour space of a gradient's stops.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Space {
    Srgb,
    Wide,
    /// sRGB's gamut with the curve `(factor × x) ^ power`.
    Curve {
        power: f32,
        factor: f32,
    },
}

impl Contour {
    pub fn of_segment(points: Vec<Point>, weight: f32) -> Self {
        Self { segments: vec![(points, weight)], is_closed: false }
    }

    pub fn of_lines(points: &[Point], is_closed: bool) -> Self {
        let closing = is_closed.then(|| vec![points[points.len() - 1], points[0]]);
        let lines = points.windows(2).map(<[Point]>::to_vec).chain(closing);
        Self { segments: lines.map(|line| (line, 1.0)).collect(), is_closed }
    }

    pub fn points(&self) -> impl Iterator<Item = Point> {
        self.segments.iter().flat_map(|(points, _)| points.iter().copied())
    }

    pub fn mapped(&self, map: impl Fn(Point) -> Point) -> Self {
        let segment = |(points, weight): &(Vec<Point>, f32)| {
            (points.iter().map(|&it| map(it)).collect(), *weight)
        };
        Self { segments: self.segments.iter().map(segment).collect(), ..*self }
    }
}
