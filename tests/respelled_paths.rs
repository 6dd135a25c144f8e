//! Other spellings of a path, on both sides of what Skia draws alike.

#![cfg(feature = "skia")]

mod support;

use skia_safe::paint::Cap;
use skia_safe::{Canvas, Paint, Path, PathDirection, PathEffect, PictureRecorder, RRect, Rect};
use support::judge::{Pair, Strength, strengths};

/// Draws one side of a pair: the rewritten one if the flag is set.
type Rewrite = fn(&Canvas, bool);

fn pair(rewrite: Rewrite) -> Pair {
    let [before, after] = [false, true].map(|is_rewritten| {
        let mut recorder = PictureRecorder::new();
        rewrite(recorder.begin_recording(Rect::from_wh(128.0, 128.0), false), is_rewritten);
        recorder.finish_recording_as_picture(None).unwrap().serialize().to_vec()
    });
    Pair { before, after }
}

/// Two pictures for [`record`], and whether Skia draws them alike.
const THRESHOLDS: [(&str, &str, bool); 16] = [
    ("M8 8H99V99H8ZM30 30V70H70V30Z", "M8 8V99H99V8ZM30 30H70V70H30Z", true),
    ("M8 8H99V99H8ZM30 30V70H70V30Z", "M8 8H99V99H8ZM30 30H70V70H30Z", false),
    ("M8 8H99V99H8Z; M30 30V70H70V30Z", "M8 8H99V99H8ZM30 30V70H70V30Z", false),
    ("M8 8H99L8 99Z; M110 20V110H20Z", "M8 8H99L8 99ZM110 20V110H20Z", true),
    ("M8 8L99 20L50 99Z", "M8 8L99.001 20L50 99Z", true),
    ("M8 8L99 20L50 99Z", "M8 8L106 20L50 99Z", false),
    ("stroke M20 20H99V99H20Z", "stroke M99 99V20H60H20V99Z", true),
    ("stroke M20 20H99V99H20Z", "stroke M20 20H99V99H20V20", false),
    ("stroke M20 20H99", "stroke M20 20H110H99", false),
    ("stroke M20 60H99; stroke M60 20V99", "stroke M20 60H99M60 20V99", true),
    ("stroke faint M20 60H99; stroke faint M60 20V99", "stroke faint M20 60H99M60 20V99", false),
    // A leg within the tolerance gives the cap its direction.
    ("stroke square M40 60l.001 0L99 60", "stroke square M40 60l.001 .001L99 60", false),
    // The miter is 4 widths long, to within the tolerance.
    ("stroke M10 44.5085L70 60L10 75.4915", "stroke M10 44.5075L70 60L10 75.4925", false),
    ("stroke dashed M8 30H99; stroke dashed M8 70H99", "stroke dashed M8 30H99M8 70H99", true),
    ("stroke dashed M8 30H99", "stroke dashed M99 30H8", false),
    ("stroke dashed M8 30H60; stroke dashed M60 30H120", "stroke dashed M8 30H60H120", false),
];

/// Draws with `;` between them. Each is some words for its paint, and a path as SVG writes it.
fn record(draws: &str) -> Vec<u8> {
    let mut recorder = PictureRecorder::new();
    let canvas = recorder.begin_recording(Rect::from_wh(128.0, 128.0), false);
    for draw in draws.split(';') {
        let (words, path) = draw.split_at(draw.find('M').unwrap());
        let mut pen = Paint::default();
        pen.set_anti_alias(true).set_stroke(words.contains("stroke")).set_stroke_width(16.0);
        pen.set_alpha(if words.contains("faint") { 128 } else { 255 });
        pen.set_stroke_cap(if words.contains("square") { Cap::Square } else { Cap::Butt });
        pen.set_path_effect(
            PathEffect::dash(&[12.0, 9.0], 0.0).filter(|_| words.contains("dashed")),
        );
        canvas.draw_path(&Path::from_svg(path).unwrap(), &pen);
    }
    recorder.finish_recording_as_picture(None).unwrap().serialize().to_vec()
}

#[test]
fn a_respelled_path_proves_only_where_skia_draws_it_alike() {
    let pairs =
        THRESHOLDS.map(|(before, after, _)| Pair { before: record(before), after: record(after) });
    for ((case, pair), proved) in THRESHOLDS.iter().zip(&pairs).zip(strengths(&pairs)) {
        let expected = if case.2 { Strength::Loose } else { Strength::None };
        assert_eq!((proved, !pair.draws_differently()), (expected, case.2), "{case:?}");
    }
}

#[test]
fn the_direction_of_a_rounded_path_shows_on_its_edge() {
    fn rrect() -> RRect {
        RRect::new_rect_xy(Rect::new(-8.0, 8.5, 99.0, 99.0), 20.0, 20.0)
    }
    fn fill(canvas: &Canvas, direction: PathDirection, is_clip: bool) {
        let (path, paint) =
            (Path::rrect(rrect(), direction), Paint::default().set_anti_alias(true).clone());
        if is_clip {
            canvas.clip_path(&path, None, true).draw_paint(&paint)
        } else {
            canvas.draw_path(&path, &paint)
        };
    }
    let rewrites: [Rewrite; 3] = [
        |canvas, is_rewritten| {
            fill(canvas, if is_rewritten { PathDirection::CW } else { PathDirection::CCW }, false)
        },
        |canvas, is_rewritten| fill(canvas, PathDirection::CCW, is_rewritten),
        |canvas, is_rewritten| match is_rewritten {
            true => _ = canvas.draw_rrect(rrect(), Paint::default().set_anti_alias(true)),
            false => fill(canvas, PathDirection::CCW, false),
        },
    ];
    assert_eq!(strengths(&rewrites.map(|it| pair(it))), [Strength::Loose; 3]);
}
