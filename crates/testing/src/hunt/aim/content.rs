//! Draws, clips and matrices, with values from the thresholds in Skia's source.

use std::f32::consts::SQRT_2;

use super::Aim;
use super::nodes::*;
use crate::given::{
    Affine, Contour, Fill, Format, Given, Gradient, Image, Pen, Point, Sampling, Space, Text,
};
use crate::program::{Edges, Node, Paint, Part, Program};

pub const IDENTITY: Affine = [1.0, 0.0, 0.0, 0.0, 1.0, 0.0];

/// It keeps alpha.
#[derive(Clone, Copy)]
pub struct ColorMatrix(pub [[f32; 5]; 3]);

impl ColorMatrix {
    /// It leaves a channel at the pivot as it is.
    pub fn scale(gain: f32, pivot: f32) -> Self {
        Self([0, 1, 2].map(|row| {
            let mut entries = [0.0, 0.0, 0.0, 0.0, pivot * (1.0 - gain)];
            entries[row] = gain;
            entries
        }))
    }

    pub fn part(self) -> Part {
        let [red, green, blue] = self.0;
        Given::ColorMatrix([red, green, blue, [0.0, 0.0, 0.0, 1.0, 0.0]]).into()
    }

    pub fn apply(self, [red, green, blue]: [f32; 3]) -> [f32; 3] {
        self.0.map(|row| (row[0] * red + row[1] * green + row[2] * blue + row[4]).clamp(0.0, 1.0))
    }
}

pub fn path(contours: Vec<Contour>, fill: Fill, paint: Paint) -> Mark {
    let around = |[left, top, right, bottom]: Edges, [x, y]: Point| {
        [left.min(x), top.min(y), right.max(x), bottom.max(y)]
    };
    let edges = contours.iter().flat_map(Contour::points).fold([1e9, 1e9, -1e9, -1e9], around);
    mark(Given::Path(contours, fill), edges, paint)
}

impl Aim {
    pub fn opaque(&self) -> Paint {
        Paint { color: self.color(), aliased: self.chance(0.12), ..Paint::default() }
    }

    pub fn paint(&self) -> Paint {
        Paint { fade: 1.0 - self.alpha(), dither: self.chance(0.05), ..self.opaque() }
    }

    pub fn stroked(&self, width: f32, paint: Paint) -> Paint {
        let miter = self.beside(&[4.0, 4.0, SQRT_2, 1.0, 0.0, 20.0]);
        let pen = Pen { cap: self.below(3), join: self.below(3), miter };
        Paint { stroke: Some((width, 0)), pen: Some(pen), ..paint }
    }

    pub fn uncapped(&self, width: f32, paint: Paint) -> Paint {
        let paint = self.stroked(width, paint);
        Paint { pen: paint.pen.map(|it| Pen { cap: 0, ..it }), ..paint }
    }

    /// A stroke of up to a pixel is a hairline (`DrawTreatAAStrokeAsHairline`).
    pub fn width(&self) -> f32 {
        self.pick(&[self.thin_width(), self.beside(&[1.1, 2.0, 3.0]), self.whole(2..30)])
    }

    pub fn thin_width(&self) -> f32 {
        self.beside(&[0.0, 0.0, 1.0 / 90.0, 0.0625, 0.25, 0.5, 0.95, 1.0])
    }

    /// So wide that a cap or a join covers an area.
    pub fn broad_width(&self) -> f32 {
        self.whole(20..100)
    }

    pub fn dashes(&self) -> Part {
        self.dashes_of(self.beside(&[1.0, 1.0, 1.0, 0.5]))
    }

    /// Skia takes seconds for a wide stroke with tiny ones, unless it is a single line with no caps.
    pub fn dashes_of(&self, unit: f32) -> Part {
        let [on, off] = [(); 2].map(|()| unit * self.pick(&[1.0, 1.0, 0.0, self.whole(1..40)]));
        Given::Dashes { on, off, phase: self.pick(&[0.0, self.between(0.0..30.0)]) }.into()
    }

    /// Even the caps of a broad pen leave gaps between them. One dash may be longer than its contour.
    pub fn sparse_dashes(&self) -> Part {
        let (on, off) = (self.pick(&[2.0, self.whole(1..60), 500.0]), self.whole(10..120));
        Given::Dashes { on, off, phase: self.pick(&[0.0, self.between(0.0..on)]) }.into()
    }

    /// Under 0.54 Skia leaves it out, and it sees at most 128 pixels past the clip.
    pub fn sigma(&self) -> f32 {
        self.pick(&[self.beside(&[0.3, 0.54, 0.6, 2.0]), self.between(1.0..7.0)])
    }

    pub fn radii(&self) -> Point {
        let radius = self.pick(&[self.whole(1..20), self.beside(&[0.25, 0.5, 4.0]), 99.0]);
        [radius, self.pick(&[radius, radius, radius, self.between(0.1..20.0)])]
    }

    pub fn fill_rule(&self) -> Fill {
        self.pick(&[Fill::Winding, Fill::EvenOdd])
    }

    /// A rectangle, a rounded one or an oval.
    pub fn plain_shape(&self, edges: Edges, paint: Paint) -> Mark {
        let round = Part::from(Given::Round(self.radii()));
        mark(self.pick(&[kind("rect"), round.clone(), round, kind("oval")]), edges, paint)
    }

    /// What can be a clip as well as a draw.
    pub fn outline(&self, paint: Paint) -> Mark {
        let edges = self.area();
        let (start, is_anticlockwise) = (self.below(8), self.chance(0.5));
        match self.below(8) {
            0 => path(vec![self.walk()], self.fill_rule(), paint),
            1 => path(self.respelled(vec![self.contour()]), self.fill_rule(), paint),
            2 => mark(kind("rect-path"), edges, paint),
            3 => mark(
                Given::RoundPath { radii: self.radii(), start, is_anticlockwise },
                edges,
                paint,
            ),
            _ => self.plain_shape(edges, paint),
        }
    }

    /// Also what can only be drawn.
    pub fn shape(&self, paint: Paint) -> Mark {
        let outline = self.outline(paint);
        let (start, sweep) = (self.whole(0..360), self.beside(&[90.0, 250.0, 360.0, 3950.0]));
        let arc = Given::Arc { start, sweep, has_center: self.chance(0.3) };
        let other = self.pick(&[arc.into(), kind("ring"), Given::Line.into()]);
        if self.chance(0.15) { Mark { what: other, ..outline } } else { outline }
    }

    pub fn stroke(&self, width: f32, paint: Paint) -> Mark {
        let stroke = self.shape(self.stroked(width, paint));
        let (from, to) = (self.point(), self.point());
        let line = mark(
            Given::Line,
            [from[0], from[1], to[0], self.pick(&[from[1], to[1]])],
            stroke.paint.clone(),
        );
        self.pick(&[stroke.clone(), stroke.clone(), stroke, line])
    }

    pub fn image(&self) -> Image {
        use Sampling::*;
        // Skia makes no shader for a parameter outside 0 to 1 (`SkImageShader::MakeSubset`).
        let odd = || self.pick(&[0.0, 0.0, self.beside(&[1.0, 2.0, -0.01])]);
        let cubic = [Cubic(0.0, 0.5), Cubic(1.0 / 3.0, 1.0 / 3.0), Cubic(odd(), odd())];
        let plain = [Nearest, Nearest, Linear, Linear, Trilinear, Mipmapped, Anisotropic];
        Image {
            size: [self.pick(&[6, 16, 24, 40]); 2],
            alpha: self.pick(&[255, 255, 90]),
            format: Format::Png { extra: None },
            damage: None,
            sampling: self.pick(&[&plain[..], &cubic].concat()),
        }
    }

    /// Each texel lands on one pixel.
    pub fn copied_image(&self, image: Image) -> Mark {
        let (side, corner) = (image.size[0] as f32, [(); 2].map(|()| self.whole(8..18)));
        mark(Given::Image(image), shifted([0.0, 0.0, side, side], corner), Paint::default())
    }

    /// Often within the half or the sixteenth of a pixel in which Skia copies it (`SkTreatAsSprite`).
    pub fn placed_image(&self, image: Image, paint: Paint) -> Mark {
        let side = image.size[0] as f32;
        let near = side + self.sign() * self.beside(&[0.03, 0.3, 0.45]);
        let scaled = side * self.beside(&[0.5, 2.0 / 3.0, 1.3, 1.5, 2.0, 3.0]);
        let size = self.pick(&[side, near, scaled]);
        let [left, top] = [(); 2].map(|()| self.whole(8..18));
        let part = self.pick(&[[0.0; 2], [self.fraction(), self.fraction()]]);
        let edges = shifted([left, top, left + size, top + size], part);
        mark(Given::Image(image), edges, Paint { aliased: self.chance(0.5), ..paint })
    }

    /// From 256 pixels on, glyphs are paths (`SkStrikeSpec::ShouldDrawAsPath`).
    pub fn glyphs(&self, size: f32) -> Text {
        let [x, y] = self.point();
        let advance = size * self.pick(&[0.8, 0.3, 0.0]);
        let origins = (0..1 + self.below(3)).map(|at| [x / 2.0 + advance * at as f32, y]).collect();
        Text { glyph: self.below(3) as u16, size, stretch: 1.0, origins, stated: None }
    }

    pub fn gradient(&self) -> Gradient {
        let middle = self.pick(&[0.5, self.between(0.0..1.0)]);
        let gap = self.beside(&[0.0, 1e-5, 0.01, 0.3]);
        let places = self.pick(&[vec![0.0, 1.0], vec![0.0, middle, (middle + gap).min(1.0), 1.0]]);
        let colors = [(); 4].map(|()| self.color());
        let stops = places.into_iter().zip(colors).map(|(at, [r, g, b])| (at, [r, g, b, 1.0]));
        Gradient {
            kind: self.pick(&[0, 0, 0, 1, 1, 1, 2, 2, 3]),
            from: self.point(),
            span: [self.beside(&[3.0, 20.0, 60.0]), self.pick(&[0.0, self.between(0.0..20.0)])],
            stops: stops.collect(),
            tile: self.pick(&[0, 0, 0, 1, 1, 2, 2, 3]),
            mixes_premultiplied: self.chance(0.3),
            space: Space::Srgb,
            matrix: IDENTITY,
        }
    }

    /// The model lets the filters around a layer magnify by 4.
    pub fn color_matrix(&self, gains: &[f32]) -> ColorMatrix {
        let (gain, turn) = (self.beside(gains), self.below(3));
        let pivot = self.pick(&[0.0, 0.5, 1.0, self.between(0.0..1.0)]);
        let mut matrix = ColorMatrix::scale(gain, pivot);
        matrix.0.rotate_left(turn);
        matrix
    }

    pub fn color_filter(&self) -> Part {
        let ([red, green, blue], alpha) = (self.color(), self.alpha());
        let matrix = self.color_matrix(&[0.5, -1.0, 1.0, 2.0, 3.9]).part();
        self.pick(&[
            matrix.clone(),
            matrix,
            kind("luma"),
            Given::Tint([red, green, blue, alpha]).into(),
        ])
    }

    /// Filters that together magnify a value dozens of times. Skia can run these blends with only 8 bits.
    pub fn steep_filters(&self) -> Vec<Part> {
        const OVERLAY: usize = 15;
        let overlay = |_| {
            let grey = self.pick(&[0.12, 0.88]);
            Given::Wash([grey, grey, grey, 1.0], OVERLAY).into()
        };
        self.pick(&[(0..7).map(overlay).collect(), vec![self.color_matrix(&[60.0, 1e7]).part()]])
    }

    /// Any that leaves what lies outside a draw alone, as a layer too.
    pub fn mild_blend(&self) -> Paint {
        let modes = "DstOver DstOut SrcATop Xor Plus Screen Overlay Darken Lighten HardLight SoftLight \
            Difference Exclusion Multiply";
        Paint { blend: Some(self.any(modes)), ..Paint::default() }
    }

    /// Any kind of draw that the model lists.
    pub fn subject(&self) -> Mark {
        let paint = self.pick(&[self.opaque(), self.paint()]);
        match self.below(12) {
            0..4 => self.shape(paint),
            4..6 => self.stroke(self.width(), paint),
            6 => self.stroke(self.width(), Paint { path_effect: Some(self.dashes()), ..paint }),
            7 => self.placed_image(self.image(), paint),
            8 => mark(Given::Text(self.glyphs(self.whole(6..40))), CANVAS, paint),
            9 => self.shape(Paint { mask_filter: Some(self.blur(self.sigma())), ..paint }),
            _ => {
                self.shape(Paint { shader: Some(Given::Gradient(self.gradient()).into()), ..paint })
            }
        }
    }

    pub fn blur(&self, sigma: f32) -> Part {
        Given::Blur { sigma, style: self.pick(&[0, 0, 0, 1, 2, 3]) }.into()
    }

    pub fn any_clip(&self) -> Node {
        self.outline(Paint { aliased: self.chance(0.3), ..Paint::default() }).clip(self.chance(0.3))
    }

    /// A rounded rectangle, a circle or a polygon that holds the box.
    pub fn outline_around(&self, edges: Edges, paint: Paint) -> Mark {
        let ([left, top, right, bottom], far) = (edges, self.whole(1..9));
        let [x, y] = [(left + right) / 2.0, (top + bottom) / 2.0];
        let corners =
            [[left - far, top], [right, top - far], [right + far, bottom], [left, bottom + far]];
        match self.below(4) {
            0 => mark(kind("oval"), outset([x, y, x, y], (right - x).hypot(bottom - y)), paint),
            1 => path(vec![Contour::of_lines(&corners, true)], Fill::Winding, paint),
            _ => mark(Given::Round([far; 2]), outset(edges, far / 2.0), paint),
        }
    }

    /// A clip that takes nothing off the box.
    pub fn idle_clip(&self, around: Edges) -> Node {
        let paint = Paint { aliased: self.chance(0.2), ..Paint::default() };
        let wide = outset(rounded_out(around), self.whole(1..4) + self.fraction());
        let beside = shifted([0.0, 0.0, 6.0 + self.fraction(), 9.0], [wide[2], wide[1]]);
        match self.below(6) {
            0 => rect(wide, paint).clip(false),
            1 => self.plain_shape(beside, paint).clip(true),
            _ => self.outline_around(wide, paint).clip(false),
        }
    }

    /// Skews that cancel on paper and leave a rest in floats, or the other way round.
    pub fn idle_skews(&self) -> Program {
        let first = self.pick(&[1.0, self.between(0.0..1.0)]);
        let second = self.pick(&[self.beside(&[3e-8, 1e-4]), self.between(0.0..1.0)]);
        let back = self.pick(&[vec![-first, -second], vec![-(first + second)]]);
        [first, second]
            .into_iter()
            .chain(back)
            .map(|by| matrix([1.0, by, 0.0, 0.0, 1.0, 0.0]))
            .collect()
    }

    /// It takes the origin to near a corner at the top, and both axes down and across the canvas. Its entries
    /// are sixteenths, since Skia takes most shapes for concave once their points are rounded.
    pub fn leaning(&self) -> Affine {
        let (side, flatter) = (self.sign(), self.between(0.05..0.7));
        let [(ky, sx), (sy, kx)] = [flatter, flatter + self.between(0.2..0.8)].map(f32::sin_cos);
        let [x, y] = [32.0 - side * self.between(26.0..30.0), self.between(2.0..6.0)];
        [side * sx, side * kx, x, ky, sy, y].map(|it| (16.0 * it).round() / 16.0)
    }

    /// It keeps the middle of the canvas about where it is.
    pub fn affine(&self) -> Affine {
        let zoom = self.pick(&[1.0, 1.0, 0.5, 2.0, self.between(0.4..2.5)]);
        let (across, down) = (zoom * self.pick(&[1.0, 1.0, 1.0, -1.0, 1.6]), zoom);
        let turn = self.pick(&[0.0, 0.0, 0.0, 45.0, 0.01, self.between(0.0..360.0)]);
        let turned = turn.to_radians().sin_cos();
        let (sin, cos) = self.pick(&[turned, turned, turned, turned, (1.0, 0.0)]);
        let [sx, kx, ky, sy] = [across * cos, -down * sin, across * sin, down * cos];
        let [x, y] = [(); 2].map(|()| 32.0 + self.whole(-4..5) + self.fraction());
        [sx, kx, x - 32.0 * (sx + kx), ky, sy, y - 32.0 * (ky + sy)]
    }
}
