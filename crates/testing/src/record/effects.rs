//! Skia's shaders, filters, blenders and path effects, by name.

use fastrand::Rng;
use skia_safe::gradient_shader as gradient;
use skia_safe::image_filters as filters;
use skia_safe::*;

use super::given::{self, TILES, mode, wide_gamut};
use crate::parts::{BLENDS, Palette, any, color_matrix, pick};
use crate::program::{self, Part};

pub fn color(random: &mut Rng) -> Color {
    Color::from_argb(
        pick(random, &[255, 255, 128, 40]),
        random.u8(..),
        random.u8(..),
        random.u8(..),
    )
}

pub fn point(random: &mut Rng) -> Point {
    Point::new(random.i32(0..64) as f32, random.i32(0..64) as f32)
}

fn area(random: &mut Rng) -> Rect {
    Rect::from_point_and_size(
        point(random) * 0.5,
        (random.i32(8..48) as f32, random.i32(8..48) as f32),
    )
}

pub fn sampling(random: &mut Rng) -> SamplingOptions {
    let mipmaps = SamplingOptions::new(FilterMode::Linear, MipmapMode::Linear);
    let cubic = CubicResampler::catmull_rom().into();
    pick(random, &[FilterMode::Nearest.into(), FilterMode::Linear.into(), mipmaps, cubic])
}

/// Four coloured quarters. It is encoded, since Skia saves no other image.
pub fn image(random: &mut Rng) -> Image {
    let space = (random.u8(..4) == 0).then(wide_gamut);
    let mut surface =
        surfaces::raster(&ImageInfo::new_n32_premul((16, 16), space.clone()), None, None).unwrap();
    for (x, y) in [(0.0, 0.0), (8.0, 0.0), (0.0, 8.0), (8.0, 8.0)] {
        let paint = Paint::new(Color4f::from(color(random)), space.as_ref());
        surface.canvas().draw_rect(Rect::from_xywh(x, y, 8.0, 8.0), &paint);
    }
    Image::from_encoded(
        surface.image_snapshot().encode(None, EncodedImageFormat::PNG, None).unwrap(),
    )
    .unwrap()
}

fn small_picture(random: &mut Rng) -> Picture {
    let mut recorder = PictureRecorder::new();
    let canvas = recorder.begin_recording(Rect::from_wh(24.0, 24.0), false);
    for rect in [Rect::from_wh(16.0, 24.0), Rect::new(8.0, 8.0, 24.0, 16.0)] {
        canvas.draw_rect(rect, &Paint::new(Color4f::from(color(random)), None));
    }
    recorder.finish_recording_as_picture(None).unwrap()
}

/// `record` spoils the name of the runtime blender of the kind `unknown`.
fn blender(part: &Part) -> Option<Blender> {
    match &*part.0 {
        "arithmetic" => {
            Blender::arithmetic(0.5, 0.5, 0.25, pick(&mut part.details(), &[0.0, 0.2]), true)
        }
        "runtime" | "unknown" => {
            let source =
                "half4 main(half4 src, half4 dst) { return src.bgra * dst.a + dst * 0.25; }";
            RuntimeEffect::make_for_blender(source, None)
                .unwrap()
                .make_blender(Data::new_empty(), None)
        }
        name => Some(mode(BLENDS.split_whitespace().position(|it| it == name).unwrap()).into()),
    }
}

pub fn shader(part: &Part) -> Option<Shader> {
    if let Some(values) = &part.2 {
        return given::shader(values);
    }
    let (kind, random) = (&*part.0, &mut part.details());
    let mut colors = [color(random), color(random)].map(|it| Color4f::from(it.with_a(255)));
    let (from, mut to) = (point(random), point(random));
    let (mut tile, mut space, mut matrix) = (pick(random, &TILES[..3]), None, None);
    match kind {
        "translucent" => colors[1].a = 0.3,
        "decal" => tile = TileMode::Decal,
        "degenerate" => to = from,
        "wide-gamut" => space = Some(wide_gamut()),
        "bright" => colors[0].r = 2.5,
        "skewed" => matrix = Some(Matrix::skew((0.5, 0.0))),
        "singular" => {
            matrix =
                Some(Matrix::skew((0.5, 0.0)) * Matrix::scale((pick(random, &[0.0, 2e-5]), 2e-5)))
        }
        _ => {}
    }
    let (colors, matrix) =
        (gradient::GradientShaderColors::ColorsInSpace(&colors, space), matrix.as_ref());
    let tiles = (pick(random, &TILES), pick(random, &TILES));
    match (kind, random.u8(..4)) {
        ("conical", _) => {
            gradient::two_point_conical(from, 4.0, to, 12.0, colors, None, tile, None, None)
        }
        ("image", _) => {
            image(random).to_shader(tiles, sampling(random), &Matrix::scale((2.0, 2.0)))
        }
        ("picture", _) => {
            Some(small_picture(random).to_shader(tiles, FilterMode::Linear, None, None))
        }
        ("noise", _) => shaders::fractal_noise((0.1, 0.1), 2, 0.0, None),
        ("color", _) => Some(shaders::color(color(random))),
        ("blend", _) => Some(shaders::blend(
            mode(random.usize(..29)),
            shader(&any(random, "opaque image"))?,
            shaders::color(color(random)),
        )),
        ("runtime", _) => {
            let source = "half4 main(float2 at) { return half4(fract(at / 32), 0.5, 1); }";
            RuntimeEffect::make_for_shader(source, None).unwrap().make_shader(
                Data::new_empty(),
                &[],
                None,
            )
        }
        (_, 0) => {
            gradient::radial(from, Point::distance(from, to), colors, None, tile, None, matrix)
        }
        (_, 1) => gradient::sweep(from, colors, None, tile, (0.0, 200.0), None, matrix),
        _ => gradient::linear((from, to), colors, None, tile, None, matrix),
    }
}

fn color_filter(part: &Part) -> Option<ColorFilter> {
    if let Some(values) = &part.2 {
        return given::color_filter(values);
    }
    let random = &mut part.details();
    let rows = |gain: f32, offset: f32, alpha: f32, flood: f32| {
        let row = |at: usize, gain, offset| {
            std::array::from_fn(|column| {
                if column == at {
                    gain
                } else if column == 4 {
                    offset
                } else {
                    0.0
                }
            })
        };
        let rows: [[f32; 5]; 4] = [
            row(0, gain, offset),
            row(1, gain, offset),
            row(2, gain, offset),
            row(3, alpha, flood),
        ];
        <[f32; 20]>::try_from(rows.as_flattened()).unwrap()
    };
    let matrix = |rows: [f32; 20]| Some(color_filters::matrix_row_major(&rows, None));
    match &*part.0 {
        "luma" => Some(ColorFilter::luma()),
        "gray" => matrix(std::array::from_fn(|at| {
            if at < 15 { [0.2, 0.7, 0.1, 0.0, 0.0][at % 5] } else { f32::from(at == 18) }
        })),
        "quarters" => matrix(color_matrix(part)),
        "invert" => matrix(rows(-1.0, 1.0, 1.0, 0.0)),
        "tint" => color_filters::blend(color(random), BlendMode::SrcIn),
        "contrast" => matrix(rows(2.0, -0.5, 1.0, 0.0)),
        "steep" => {
            let gain = pick(random, &[3.0, 4.0, 8.0, 60.0]);
            matrix(rows(gain, 0.5 - gain / 2.0, 1.0, 0.0))
        }
        "fade" => matrix(rows(1.0, 0.0, pick(random, &[0.5, 2.0]), 0.0)),
        "hard-alpha" => matrix(rows(1.0, 0.0, 127.0, 0.0)),
        "flood" => matrix(rows(1.0, 0.2, 1.0, 0.4)),
        "unclamped" => Some(color_filters::matrix_row_major(
            &rows(2.0, 0.0, 1.0, 0.0),
            color_filters::Clamp::No,
        )),
        "blend" => color_filters::blend(color(random), mode(random.usize(..29))),
        "hsla" => Some(color_filters::hsla_matrix(&rows(1.0, 0.2, 1.0, 0.0))),
        "gamma" => Some(color_filters::linear_to_srgb_gamma()),
        "table" => color_filters::table(&std::array::from_fn(|at| (at * 37) as u8)),
        "lerp" => {
            color_filters::lerp(0.5, ColorFilter::luma(), color_filters::linear_to_srgb_gamma())
        }
        "lighting" => color_filters::lighting(color(random), color(random)),
        "runtime" => {
            let source =
                "half4 main(half4 color) { return half4(step(0.5, color.rgb), 1) * color.a; }";
            RuntimeEffect::make_for_color_filter(source, None)
                .unwrap()
                .make_color_filter(Data::new_empty(), None)
        }
        other => panic!("no colour filter is called {other}"),
    }
}

#[allow(deprecated)]
fn mask_filter(part: &Part) -> Option<MaskFilter> {
    if let Some(values) = &part.2 {
        return given::mask_filter(values);
    }
    let random = &mut part.details();
    let style = pick(
        random,
        &[
            BlurStyle::Normal,
            BlurStyle::Normal,
            BlurStyle::Solid,
            BlurStyle::Outer,
            BlurStyle::Inner,
        ],
    );
    match &*part.0 {
        "blur" => MaskFilter::blur(style, pick(random, &[0.4, 2.0, 6.0]), true),
        "wide-blur" => MaskFilter::blur(style, pick(random, &[30.0, 150.0]), true),
        "device-blur" => MaskFilter::blur(style, 3.0, false),
        "table" => Some(table_mask_filter::new_clip(100, 140)),
        _ => Some(shader_mask_filter::new(shader(&any(random, "translucent"))?)),
    }
}

fn path_effect(part: &Part) -> Option<PathEffect> {
    if let Some(values) = &part.2 {
        return given::path_effect(values);
    }
    let dash = || PathEffect::dash(&[9.0, 5.0], f32::from(part.1 % 7));
    match &*part.0 {
        "dash" => dash(),
        "trim" => PathEffect::trim(0.2, 0.7, None),
        "dash-trim" => Some(PathEffect::compose(PathEffect::trim(0.0, 0.5, None)?, dash()?)),
        "corner" => PathEffect::corner_path(8.0),
        "discrete" => PathEffect::discrete(8.0, 6.0, None),
        _ => PathEffect::path_1d(
            &Path::rect(Rect::from_wh(5.0, 9.0), None),
            9.0,
            0.0,
            path_1d_path_effect::Style::Rotate,
        ),
    }
}

pub fn image_filter(part: &Part, input: Option<ImageFilter>) -> Option<ImageFilter> {
    if let Some(values) = &part.2 {
        return given::image_filter(values, input);
    }
    let random = &mut part.details();
    let shift = (point(random) - Point::new(32.0, 32.0)) * 0.25;
    let whole = Point::new(shift.x.round(), shift.y.round());
    let blur = |sigma, tile, input| filters::blur((sigma, sigma), tile, input, None);
    let (moved, smooth) = (filters::offset(whole, input.clone(), None), sampling(random));
    let mut centred = Matrix::default();
    match &*part.0 {
        "blur" => blur(pick(random, &[0.5, 2.0, 5.0]), TileMode::Decal, input),
        "wide-blur" => blur(pick(random, &[20.0, 60.0, 200.0]), TileMode::Decal, input),
        "tiled-blur" => blur(3.0, pick(random, &TILES[..3]), input),
        "offset" => moved,
        "idle" => filters::matrix_transform(&centred, smooth, input),
        "part-offset" => filters::offset(shift, input, None),
        "far-offset" => filters::offset((3000.0, 0.0), input, None),
        "shadow" => filters::drop_shadow(whole, (2.0, 2.0), color(random), None, input, None),
        "color" => filters::color_filter(
            color_filter(&any(random, Palette::CANVAS.color_filters))?,
            input,
            None,
        ),
        "crop" => filters::crop(area(random), None, input),
        "tiled-crop" => filters::crop(area(random), pick(random, &TILES[..3]), input),
        "zoom" => {
            let zoom = pick(random, &[0.4, 1.5, 6.0]);
            filters::matrix_transform(centred.set_scale((zoom, zoom), point(random)), smooth, input)
        }
        "turn" => filters::matrix_transform(centred.set_rotate(30.0, point(random)), smooth, input),
        "flip" => filters::matrix_transform(
            centred.set_persp_x(pick(random, &[0.01, -0.02])),
            smooth,
            input,
        ),
        "merge" => filters::merge([moved, input], None),
        "blend" => filters::blend(mode(random.usize(..29)), moved, input, None),
        "arithmetic" => filters::arithmetic(
            0.0,
            pick(random, &[-1.0, 9.0]),
            1.0,
            pick(random, &[0.0, 0.2]),
            true,
            moved,
            input,
            None,
        ),
        "dilate" => filters::dilate((3.0, 2.0), input, None),
        "erode" => filters::erode((2.0, 2.0), input, None),
        "displace" => {
            filters::displacement_map((ColorChannel::R, ColorChannel::A), 12.0, None, input, None)
        }
        "convolve" => filters::matrix_convolution(
            (3, 1),
            &[-4.0, 9.0, -4.0],
            1.0,
            0.0,
            (1, 0),
            pick(random, &TILES),
            true,
            input,
            None,
        ),
        "light" => {
            filters::distant_lit_diffuse((1.0, 1.0, 1.0), Color::WHITE, 8.0, 1.0, input, None)
        }
        "magnify" => filters::magnifier(area(random), 3.0, 2.0, smooth, input, None),
        "tile" => filters::tile(area(random), Rect::from_wh(64.0, 64.0), input),
        "image" => filters::image(image(random), None, None, smooth),
        "picture" => filters::picture(small_picture(random), None),
        "shader" => filters::shader(shader(&any(random, Palette::CANVAS.shaders))?, None),
        "empty" => Some(filters::empty()),
        other => panic!("no image filter is called {other}"),
    }
}

pub fn paint(spec: &program::Paint) -> Paint {
    let [red, green, blue] = spec.color;
    let mut paint = Paint::new(Color4f::new(red, green, blue, 1.0 - spec.fade), None);
    paint
        .set_anti_alias(!spec.aliased)
        .set_dither(spec.dither || spec.shader.as_ref().is_some_and(|it| it.1 % 2 == 0));
    if let Some((width, seed)) = spec.stroke {
        let random = &mut Rng::with_seed(seed.into());
        paint.set_style(pick(
            random,
            &[PaintStyle::Stroke, PaintStyle::Stroke, PaintStyle::StrokeAndFill],
        ));
        paint.set_stroke_cap(pick(random, &[PaintCap::Butt, PaintCap::Round, PaintCap::Square]));
        paint
            .set_stroke_join(pick(random, &[PaintJoin::Miter, PaintJoin::Round, PaintJoin::Bevel]));
        paint.set_stroke_width(width).set_stroke_miter(pick(random, &[0.0, 4.0, 20.0]));
    }
    if let Some(pen) = spec.pen.filter(|_| spec.stroke.is_some()) {
        given::set_pen(&mut paint, pen);
    }
    let color_filters = spec.filters.iter().filter_map(color_filter);
    paint.set_color_filter(color_filters.reduce(|inner, outer| outer.composed(inner).unwrap()));
    paint.set_image_filter(
        spec.image_filters.iter().fold(None, |input, part| image_filter(part, input)),
    );
    paint
        .set_blender(spec.blend.as_ref().and_then(blender))
        .set_shader(spec.shader.as_ref().and_then(shader));
    paint.set_mask_filter(spec.mask_filter.as_ref().and_then(mask_filter));
    paint.set_path_effect(spec.path_effect.as_ref().and_then(path_effect));
    paint
}
