//! Rewrites that rest on what a colour is.

use fastrand::Rng;
use skia_safe::gradient_shader::{self, Flags};
use skia_safe::{
    AlphaType, BlendMode, Canvas, Color, ColorType, CubicResampler, Data, EncodedImageFormat,
    FilterMode, Image, ImageInfo, Paint, Rect, SamplingOptions, TileMode, color_filters, images,
};

use crate::{paint, pick, rect};

/// Gives the paint of the ground. Another draw may lie on it.
fn ground(canvas: &Canvas, random: &mut Rng) -> Paint {
    let alpha = pick(random, &[255, 255, 255, 200]);
    let ground = paint(random, alpha);
    match random.u8(..4) {
        0 => canvas.draw_oval(Rect::from_wh(128.0, 128.0), &ground),
        1 => canvas.draw_rect(rect(random).with_outset((20.0, 20.0)), &ground),
        _ => canvas.draw_paint(&ground),
    };
    if random.u8(..3) == 0 {
        canvas.draw_oval(rect(random), &paint(random, 255));
    }
    ground
}

/// A draw goes that has the colour of the ground, or a blend that may do nothing.
pub fn drop_draw(canvas: &Canvas, random: &mut Rng, is_rewritten: bool) {
    use BlendMode::*;
    let mut paint = ground(canvas, random);
    paint.set_alpha(pick(random, &[255, 255, 128, 0]));
    paint.set_blend_mode(pick(
        random,
        &[SrcOver, SrcOver, SrcOver, Src, Dst, DstIn, DstIn, DstOut, Xor, Multiply],
    ));
    if !is_rewritten {
        canvas.draw_round_rect(rect(random), 9.0, 9.0, &paint);
    }
}

/// A translucent fill becomes an opaque one, of its mix with the ground.
pub fn mix(canvas: &Canvas, random: &mut Rng, is_rewritten: bool) {
    let (below, alpha) = (ground(canvas, random).color4f(), random.u8(1..255));
    let (mut paint, slip) = (paint(random, alpha), pick(random, &[0.0, 0.0, 0.0, 0.1]));
    let top = paint.color4f();
    let channel = |at: usize| {
        ((top[at] * top.a + below[at] * (1.0 - top.a) - slip).abs() * 255.0).round() as u8
    };
    if is_rewritten {
        paint.set_color(Color::from_rgb(channel(0), channel(1), channel(2)));
    }
    if random.bool() {
        canvas.draw_paint(&paint)
    } else {
        canvas.draw_oval(rect(random), &paint)
    };
}

/// An image of noise is drawn with Src.
pub fn copy_image(canvas: &Canvas, random: &mut Rng, is_rewritten: bool) {
    let is_opaque = random.u8(..4) > 0;
    let alpha_type = if is_opaque { AlphaType::Opaque } else { AlphaType::Unpremul };
    let level = |at: usize| if (is_opaque && at % 4 == 3) || random.bool() { 255 } else { 0 };
    let bytes: Vec<u8> = (0..4 * 16 * 16).map(level).collect();
    let info = ImageInfo::new((16, 16), ColorType::RGBA8888, alpha_type, None);
    let image = images::raster_from_data(&info, Data::new_copy(&bytes), 4 * 16).unwrap();
    let image =
        Image::from_encoded(image.encode(None, EncodedImageFormat::PNG, None).unwrap()).unwrap();

    ground(canvas, random);
    let (corner, side) =
        (rect(random), 16.0 * pick(random, &[1.0, 1.0, 0.5, 1.3, 2.0, 3.3, 4.0, 60.0]));
    let samplings: [SamplingOptions; 4] = [
        Default::default(),
        Default::default(),
        FilterMode::Linear.into(),
        CubicResampler::mitchell().into(),
    ];
    let (sampling, alpha) = (pick(random, &samplings), pick(random, &[255, 255, 255, 128]));
    let mut paint = paint(random, alpha);
    paint.set_blend_mode(if is_rewritten { BlendMode::Src } else { BlendMode::SrcOver });
    let target = Rect::from_xywh(corner.left, corner.top, side, side);
    canvas.draw_image_rect_with_sampling_options(image, None, target, sampling, &paint);
}

/// A colour matrix goes into the stops of a gradient. Some of the matrices clamp.
pub fn filter_stops(canvas: &Canvas, random: &mut Rng, is_rewritten: bool) {
    let (gain, offset) =
        pick(random, &[(1.0, 0.0), (-1.0, 1.0), (0.5, 0.2), (1.2, 0.0), (3.0, -1.0)]);
    let (turn, alpha) = (random.usize(..3), pick(random, &[255, 255, 100]));
    let mut matrix = [0.0; 20];
    for row in 0..3 {
        (matrix[5 * row + (row + turn) % 3], matrix[5 * row + 4]) = (gain, offset);
    }
    matrix[18] = 1.0;
    let stops = [255, alpha, 255].map(|alpha| {
        let color = paint(random, alpha).color4f();
        let channel = |row: usize| {
            let level =
                if is_rewritten { color[(row + turn) % 3] * gain + offset } else { color[row] };
            (level * 255.0).round() as u8
        };
        Color::from_argb(alpha, channel(0), channel(1), channel(2))
    });
    let tile = pick(random, &[TileMode::Clamp, TileMode::Repeat, TileMode::Decal]);
    let flags = pick(random, &[Flags::empty(), Flags::INTERPOLATE_COLORS_IN_PREMUL]);
    let end = if random.u8(..6) == 0 && is_rewritten { 70.0 } else { 100.0 };
    let mut paint = paint(random, 255);
    paint.set_shader(gradient_shader::linear(
        ((20.0, 0.0), (end, 9.0)),
        &stops[..],
        None,
        tile,
        flags,
        None,
    ));
    paint.set_color_filter((!is_rewritten).then(|| color_filters::matrix_row_major(&matrix, None)));
    canvas.draw_rect(Rect::from_xywh(8.0, 8.0, 112.0, 112.0), &paint);
}
