//! Rewrites that rest on where something can show.

use fastrand::Rng;
use skia_safe::canvas::SaveLayerRec;
use skia_safe::{
    BlendMode, BlurStyle, Canvas, ClipOp, Color, MaskFilter, Paint, Path, PathFillType, RRect,
    Rect, color_filters, image_filters,
};

use crate::{paint, pick, rect};

fn layer(canvas: &Canvas, bounds: Option<Rect>, paint: &Paint) {
    let layer = SaveLayerRec::default().paint(paint);
    canvas.save_layer(
        &bounds.as_ref().map_or(SaveLayerRec::default().paint(paint), |it| layer.bounds(it)),
    );
}

fn blend(mode: BlendMode) -> Paint {
    Paint::default().set_blend_mode(mode).clone()
}

/// A filtered layer to the right of the clip goes, or one of its draws does.
pub fn cull_blur(canvas: &Canvas, random: &mut Rng, is_rewritten: bool) {
    canvas.clip_rect(Rect::from_wh(50.0, 128.0), None, None).draw_color(Color::WHITE, None);
    let sigma = pick(random, &[0.4, 2.0, 6.0]);
    let blur = image_filters::blur((sigma, sigma), None, None, None);
    let flood = color_filters::blend(Color::from_argb(99, 0, 0, 255), BlendMode::DstOver).unwrap();
    let filter = match random.u8(..5) {
        0 => image_filters::offset((-20, 0), blur, None),
        1 => image_filters::color_filter(flood, blur, None),
        _ => blur,
    };
    let (far, has_near_draw) =
        (Rect::from_xywh(random.u8(50..84).into(), 9.0, 40.0, 99.0), random.bool());
    if has_near_draw || !is_rewritten {
        layer(canvas, None, Paint::default().set_image_filter(filter));
    }
    if has_near_draw {
        canvas.draw_rect(rect(random), &paint(random, 255));
    }
    if !is_rewritten {
        canvas.draw_rect(far, &Paint::default());
    }
}

/// All goes that lies under a scale of zero, or in a layer with empty bounds.
pub fn cull_void(canvas: &Canvas, random: &mut Rng, is_rewritten: bool) {
    canvas.draw_rect(rect(random), &paint(random, 255));
    if is_rewritten {
        return;
    }
    canvas.translate((40.3, 40.3)).rotate(pick(random, &[0.0, 0.0, 30.0]), None);
    if random.bool() {
        canvas.scale(pick(random, &[(0.0, 0.0), (0.0, 1.0), (2.0, 0.0)]));
    } else {
        let mode = pick(random, &[BlendMode::SrcOver, BlendMode::SrcOver, BlendMode::DstIn]);
        layer(canvas, Some(Rect::from_wh(pick(random, &[0.0, 30.0]), 0.0)), &blend(mode));
    }
    for _ in 0..random.usize(1..3) {
        let (rect, mut paint) = (rect(random), paint(random, 255));
        match random.u8(..7) {
            0 => canvas.draw_paint(&paint),
            1 => canvas.reset_matrix().draw_rect(rect, &paint),
            2 => canvas.draw_path(
                &Path::oval(rect, None).with_fill_type(PathFillType::InverseWinding),
                &paint,
            ),
            3 => canvas.draw_oval(
                rect,
                paint.set_stroke(true).set_stroke_cap(skia_safe::paint::Cap::Round),
            ),
            _ => canvas.draw_oval(rect, &paint),
        };
    }
}

/// The layers of a matte get bounds around its content, around the matte, or around both.
pub fn shrink_matte(canvas: &Canvas, random: &mut Rng, is_rewritten: bool) {
    use BlendMode::*;
    let [content, matte] = [(); 2].map(|()| rect(random));
    let (mode, around) = (
        pick(random, &[DstIn, DstIn, SrcIn, SrcOut, DstOut, SrcATop, Xor]),
        pick(random, &[content, matte]),
    );
    let clip = rect(random).with_outset((16.0, 16.0));
    let bounds = is_rewritten.then(|| around.with_outset((2.0, 2.0)));
    for (within, mode) in [(content, SrcOver), (matte, mode)] {
        if random.u8(..6) == 0 {
            canvas.clip_rect(clip, None, true);
        }
        layer(canvas, bounds, &blend(mode));
        canvas.draw_rect(within, &paint(random, 200)).draw_oval(within, &paint(random, 128));
    }
}

/// A rounded rectangle, and three bands that may leave its corners to the first and the last.
fn bands(random: &mut Rng) -> (RRect, [Rect; 3]) {
    let (side, radius) = (pick(random, &[20.0, 20.0, 20.0, 20.5]), pick(random, &[6.0, 14.0]));
    let (row, gap) = (pick(random, &[36.0, 36.0, 36.0, 22.0]), pick(random, &[0.0, 0.0, 0.0, 4.0]));
    let band = |(top, bottom)| Rect::new(0.0, top, 128.0, bottom);
    let rrect = RRect::new_rect_xy(Rect::new(side, 20.0, 108.0, 108.0), radius, radius);
    (rrect, [(0.0, row), (row + gap, 90.0), (90.0, 128.0)].map(band))
}

/// The layer under a rounded clip stays only in the rows with corners.
pub fn band_layer(canvas: &Canvas, random: &mut Rng, is_rewritten: bool) {
    let (rrect, bands) = bands(random);
    canvas.clip_rrect(rrect, None, true);
    let content = |mut random: Rng| {
        let random = &mut random;
        canvas.draw_paint(&paint(random, 255)).draw_rect(rect(random), &paint(random, 255));
        let radius = pick(random, &[0.0, 0.0, 9.0]);
        canvas.draw_round_rect(rect(random), radius, radius, &paint(random, 128));
    };
    for (position, band) in bands.into_iter().enumerate().take(if is_rewritten { 3 } else { 1 }) {
        let depth = canvas.save();
        if is_rewritten {
            canvas.clip_rect(band, None, false);
        }
        if position != 1 {
            canvas.save_layer(&SaveLayerRec::default());
        }
        content(random.clone());
        canvas.restore_to_count(depth);
    }
}

/// The rounded hole in a shadow stays only in those rows.
pub fn band_shadow(canvas: &Canvas, random: &mut Rng, is_rewritten: bool) {
    let ((hole, [_, middle, _]), mut paint) = (bands(random), paint(random, 255));
    let style =
        pick(random, &[BlurStyle::Normal, BlurStyle::Normal, BlurStyle::Outer, BlurStyle::Inner]);
    paint.set_mask_filter(MaskFilter::blur(style, pick(random, &[0.3, 0.6, 2.0, 6.0, 14.0]), None));
    let radius = pick(random, &[6.0, 14.0, 36.0]);
    let shadow = RRect::new_rect_xy(
        hole.rect().with_outset((3.0, 3.0)).with_offset((0.0, random.f32() * 6.0)),
        radius,
        radius,
    );
    if is_rewritten {
        canvas.save();
        canvas.clip_rect(middle, None, false).clip_rect(hole.rect(), ClipOp::Difference, false);
        canvas.draw_rrect(shadow, &paint).restore();
    }
    canvas.clip_rrect(hole, ClipOp::Difference, true);
    if is_rewritten {
        canvas.clip_rect(middle, ClipOp::Difference, false);
    }
    canvas.draw_rrect(shadow, &paint);
}
