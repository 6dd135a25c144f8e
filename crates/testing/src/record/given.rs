//! Makes the parts whose values are given.

use skia_safe::gradient_shader::{self as gradient, Flags};
use skia_safe::utils::CustomTypefaceBuilder;
use skia_safe::*;

use crate::given::{self, Affine, Fill, Given, Pen, Sampling, Space};

pub const TILES: [TileMode; 4] =
    [TileMode::Clamp, TileMode::Repeat, TileMode::Mirror, TileMode::Decal];

pub fn mode(number: usize) -> BlendMode {
    assert!(number <= BlendMode::Luminosity as usize);
    // SAFETY: the modes are numbered from 0, in the order of `BLENDS`.
    unsafe { std::mem::transmute(number as i32) }
}

fn point([x, y]: given::Point) -> Point {
    Point::new(x, y)
}

fn color([red, green, blue, alpha]: given::Color) -> Color4f {
    Color4f::new(red, green, blue, alpha)
}

pub fn matrix([sx, kx, tx, ky, sy, ty]: Affine) -> Matrix {
    Matrix::new_all(sx, kx, tx, ky, sy, ty, 0.0, 0.0, 1.0)
}

pub fn fill_type(fill: Fill) -> PathFillType {
    match fill {
        Fill::Winding => PathFillType::Winding,
        Fill::EvenOdd => PathFillType::EvenOdd,
        Fill::Inverse => PathFillType::InverseWinding,
    }
}

fn round(rect: Rect, [x, y]: given::Point) -> RRect {
    RRect::new_rect_xy(rect, x, y)
}

/// A part that is no outline stands for its box.
fn path(shape: &Given, rect: Rect) -> Path {
    match *shape {
        Given::Path(ref contours, fill) => {
            let mut builder = PathBuilder::new_with_fill_type(fill_type(fill));
            for contour in contours {
                builder.move_to(point(contour.segments[0].0[0]));
                for (points, weight) in &contour.segments {
                    match points[1..] {
                        [to] => builder.line_to(point(to)),
                        [control, to] => builder.conic_to(point(control), point(to), *weight),
                        [a, b, to] => builder.cubic_to(point(a), point(b), point(to)),
                        _ => &mut builder,
                    };
                }
                if contour.is_closed {
                    builder.close();
                }
            }
            builder.detach()
        }
        Given::RoundPath { radii, start, is_anticlockwise } => {
            let direction = if is_anticlockwise { PathDirection::CCW } else { PathDirection::CW };
            Path::rrect_with_start_index(round(rect, radii), direction, start)
        }
        _ => Path::rect(rect, None),
    }
}

pub fn clip(canvas: &Canvas, shape: &Given, rect: Rect, op: ClipOp, anti_alias: bool) {
    match *shape {
        Given::Round(radii) => canvas.clip_rrect(round(rect, radii), op, anti_alias),
        _ => canvas.clip_path(&path(shape, rect), op, anti_alias),
    };
}

pub fn draw(canvas: &Canvas, what: &Given, rect: Rect, paint: &Paint) {
    match *what {
        Given::Round(radii) => canvas.draw_rrect(round(rect, radii), paint),
        Given::OneCorner(radii) => {
            let radii = [radii, [0.0; 2], [0.0; 2], [0.0; 2]].map(point);
            canvas.draw_rrect(RRect::new_rect_radii(rect, &radii), paint)
        }
        Given::Line => canvas.draw_line((rect.left, rect.top), (rect.right, rect.bottom), paint),
        Given::Arc { start, sweep, has_center } => {
            canvas.draw_arc(rect, start, sweep, has_center, paint)
        }
        Given::Image(spec) => image(spec).map_or(canvas, |it| {
            canvas.draw_image_rect_with_sampling_options(it, None, rect, sampling(spec), paint)
        }),
        Given::ImagePart(spec, part) => image(spec).map_or(canvas, |it| {
            let part = Some((&super::rect(part), canvas::SrcRectConstraint::Fast));
            canvas.draw_image_rect_with_sampling_options(it, part, rect, sampling(spec), paint)
        }),
        Given::Text(ref spec) => {
            text(spec).map_or(canvas, |it| canvas.draw_text_blob(it, (0.0, 0.0), paint))
        }
        _ => canvas.draw_path(&path(what, rect), paint),
    };
}

fn image(spec: given::Image) -> Option<Image> {
    Image::from_encoded(Data::new_copy(&super::image::file(spec)))
}

fn sampling(image: given::Image) -> SamplingOptions {
    match image.sampling {
        Sampling::Nearest => FilterMode::Nearest.into(),
        Sampling::Linear => FilterMode::Linear.into(),
        Sampling::Trilinear => SamplingOptions::new(FilterMode::Linear, MipmapMode::Linear),
        Sampling::Mipmapped => SamplingOptions::new(FilterMode::Linear, MipmapMode::Nearest),
        Sampling::Anisotropic => SamplingOptions::from_aniso(4),
        Sampling::Cubic(b, c) => CubicResampler { b, c }.into(),
    }
}

/// In a font that is saved with the picture.
fn text(spec: &given::Text) -> Option<TextBlob> {
    let (mut typeface, body) = (CustomTypefaceBuilder::new(), Rect::new(0.0, -0.8, 0.7, 0.0));
    let mut ring = PathBuilder::new_with_fill_type(PathFillType::EvenOdd);
    ring.add_path(&Path::oval(body, None)).add_path(&Path::oval(body.with_inset((0.1, 0.1)), None));
    typeface.set_glyph(0, 0.7, &Path::rect(body, None)).set_glyph(1, 0.7, &ring.detach());
    typeface.set_glyph(2, 1.0, &Path::rect(Rect::new(0.0, -0.203, 1.0, 0.0), None));
    let mut font = Font::from_typeface(typeface.detach()?, spec.size);
    font.set_scale_x(spec.stretch).set_subpixel(true);
    let stated = spec.stated.map(|[left, top, right, bottom]| Rect { left, top, right, bottom });
    let mut builder = TextBlobBuilder::new();
    let (glyphs, origins) = builder.alloc_run_pos(&font, spec.origins.len(), stated.as_ref());
    glyphs.fill(spec.glyph);
    origins.iter_mut().zip(&spec.origins).for_each(|(origin, at)| *origin = point(*at));
    builder.make()
}

pub fn set_pen(paint: &mut Paint, Pen { cap, join, miter }: Pen) {
    paint.set_style(PaintStyle::Stroke).set_stroke_miter(miter);
    paint.set_stroke_cap([PaintCap::Butt, PaintCap::Round, PaintCap::Square][cap]);
    paint.set_stroke_join([PaintJoin::Miter, PaintJoin::Round, PaintJoin::Bevel][join]);
}

pub fn wide_gamut() -> ColorSpace {
    ColorSpace::new_cicp(named_primaries::CicpId::Rec2020, named_transfer_fn::CicpId::SRGB).unwrap()
}

fn color_space(space: Space) -> Option<ColorSpace> {
    match space {
        Space::Srgb => None,
        Space::Wide => Some(wide_gamut()),
        // skia-safe makes no space from a curve. Its seven numbers follow a word of header.
        Space::Curve { power, factor } => {
            let mut bytes = ColorSpace::new_srgb().serialize().to_vec();
            let curve = [power, factor, 0.0, 0.0, 0.0, 0.0, 0.0].map(f32::to_le_bytes);
            bytes[4..32].copy_from_slice(curve.as_flattened());
            Some(ColorSpace::deserialize(Data::new_copy(&bytes)))
        }
    }
}

pub fn shader(shader: &Given) -> Option<Shader> {
    let spec = match *shader {
        Given::Gradient(ref spec) => spec,
        Given::Texture { image: spec, tile, matrix: entries } => {
            let tiles = (TILES[tile], TILES[tile]);
            return image(spec)?.to_shader(tiles, sampling(spec), &matrix(entries));
        }
        _ => panic!("{shader:?} is no shader"),
    };
    let (places, colors): (Vec<f32>, Vec<Color4f>) =
        spec.stops.iter().map(|&(at, stop)| (at, color(stop))).unzip();
    let colors = gradient::GradientShaderColors::ColorsInSpace(&colors, color_space(spec.space));
    let (from, span, local) = (point(spec.from), point(spec.span), matrix(spec.matrix));
    let (places, tile, local) = (&places[..], TILES[spec.tile], &local);
    let flags = spec.mixes_premultiplied.then_some(Flags::INTERPOLATE_COLORS_IN_PREMUL);
    let size = span.x.abs().max(span.y.abs());
    match spec.kind {
        0 => gradient::linear((from, from + span), colors, places, tile, flags, local),
        1 => gradient::radial(from, size, colors, places, tile, flags, local),
        2 => gradient::sweep(from, colors, places, tile, (0.0, 6.0 * size), flags, local),
        _ => {
            let to = from + span;
            gradient::two_point_conical(from, 4.0, to, size, colors, places, tile, flags, local)
        }
    }
}

pub fn color_filter(filter: &Given) -> Option<ColorFilter> {
    match *filter {
        Given::ColorMatrix(rows) => {
            Some(color_filters::matrix_row_major(rows.as_flattened().try_into().ok()?, None))
        }
        Given::Tint(tint) => {
            color_filters::blend_with_color_space(color(tint), None, BlendMode::SrcIn)
        }
        Given::Wash(wash, number) => color_filters::blend(color(wash).to_color(), mode(number)),
        _ => panic!("{filter:?} is no colour filter"),
    }
}

pub fn mask_filter(filter: &Given) -> Option<MaskFilter> {
    let Given::Blur { sigma, style } = *filter else { panic!("{filter:?} is no mask filter") };
    let styles = [BlurStyle::Normal, BlurStyle::Solid, BlurStyle::Outer, BlurStyle::Inner];
    MaskFilter::blur(styles[style], sigma, true)
}

pub fn path_effect(effect: &Given) -> Option<PathEffect> {
    match *effect {
        Given::Dashes { on, off, phase } => PathEffect::dash(&[on, off], phase),
        Given::Bursts { on, off, count } => {
            PathEffect::dash(&[[on, off].repeat(count), vec![on, count as f32]].concat(), 0.0)
        }
        _ => panic!("{effect:?} is no path effect"),
    }
}

pub fn image_filter(filter: &Given, input: Option<ImageFilter>) -> Option<ImageFilter> {
    match *filter {
        Given::Blur { sigma, .. } => {
            image_filters::blur((sigma, sigma), TileMode::Decal, input, None)
        }
        Given::Offset(by) => image_filters::offset(point(by), input, None),
        Given::Resample(by) => image_filters::matrix_transform(
            &Matrix::translate(point(by)),
            CubicResampler::mitchell(),
            input,
        ),
        Given::Crop(edges) => image_filters::crop(super::rect(edges), None, input),
        Given::Echo(by) => image_filters::merge(
            [image_filters::offset(point(by), input.clone(), None), input],
            None,
        ),
        _ => image_filters::color_filter(color_filter(filter)?, input, None),
    }
}
