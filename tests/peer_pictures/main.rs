//! Rewrites of other optimizers, made without their conditions on random pictures that Skia records.
//! Lean may prove no more of a pair than Skia's pixels allow.
//!
//! `MUSKV_PROGRAMS` sets how many pairs each test makes, and `MUSKV_SEED` the first seed.

#![cfg(feature = "skia")]

mod boxes;
mod colors;
mod paths;
#[path = "../support/mod.rs"]
mod support;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::{env, fs};

use fastrand::Rng;
use muskv_testing::cases;
use skia_safe::{Canvas, Color, Data, Paint, Path, PathDirection, PictureRecorder, RRect, Rect};
use support::judge::{Pair, Strength, strengths};

/// Draws one side of a pair: the rewritten one if the flag is set. Both get the same random numbers.
type Rewrite = fn(&Canvas, &mut Rng, bool);

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

/// It is on whole pixels more often than not.
fn rect(random: &mut Rng) -> Rect {
    let unit = pick(random, &[1.0, 1.0, 1.0, 0.37]);
    let mut side = |least: i32, most: i32| (random.i32(least..most) as f32 / unit).round() * unit;
    Rect::from_xywh(side(0, 64), side(0, 64), side(8, 64), side(8, 64))
}

fn paint(random: &mut Rng, alpha: u8) -> Paint {
    let mut paint = Paint::default();
    let color = Color::from_argb(alpha, random.u8(..), random.u8(..), random.u8(..));
    paint.set_color(color).set_anti_alias(random.u8(..5) > 0);
    paint
}

fn pair(rewrite: Rewrite, seed: u64) -> Option<Pair> {
    let [before, after] = [false, true].map(|is_rewritten| {
        let mut recorder = PictureRecorder::new();
        let canvas = recorder.begin_recording(Rect::from_wh(128.0, 128.0), false);
        // Without any command, Skia would forget the size.
        canvas.draw_annotation(Rect::default(), "start", &Data::new_empty());
        rewrite(canvas, &mut Rng::with_seed(seed), is_rewritten);
        recorder.finish_recording_as_picture(None).unwrap().serialize().to_vec()
    });
    (before != after).then_some(Pair { before, after })
}

/// Some pairs must be proved, and Skia must draw some differently, or the test would say nothing.
#[track_caller]
fn assert_none_is_overstated(rewrites: &[Rewrite], usual_count: u64) {
    let (seeds, pairs) =
        cases(usual_count, |seed| pair(rewrites[seed as usize % rewrites.len()], seed));
    let (mut tally, mut faulty) = (BTreeMap::<_, usize>::new(), Vec::new());
    for ((seed, pair), proved) in seeds.iter().zip(&pairs).zip(strengths(&pairs)) {
        let allowed = pair.allows();
        *tally.entry((*seed as usize % rewrites.len(), allowed, proved)).or_default() += 1;
        faulty.extend((proved > allowed).then_some((seed, allowed, proved)));
        if let Some(home) = env::var_os("MUSKV_KEEP") {
            let folder = PathBuf::from(home).join(format!("{seed}-{allowed:?}-{proved:?}"));
            fs::create_dir_all(&folder).unwrap();
            fs::write(folder.join("src.skp"), &pair.before).unwrap();
            fs::write(folder.join("opt1.skp"), &pair.after).unwrap();
        }
    }
    println!("By rewrite, what Skia allows and what Lean proves: {tally:?}");
    assert!(faulty.is_empty(), "the seed, what Skia allows and what Lean proves: {faulty:?}");
    for rewrite in 0..rewrites.len() {
        assert!(tally.keys().any(|it| it.0 == rewrite && it.2 > Strength::None), "{rewrite}");
    }
    assert!(tally.keys().any(|it| it.1 == Strength::None));
}

#[test]
fn paths_are_geometry() {
    assert_none_is_overstated(&[paths::respell, paths::merge, paths::bake, paths::to_shape], 80);
}

#[test]
fn colors_are_known() {
    let rewrites = [colors::drop_draw, colors::mix, colors::copy_image, colors::filter_stops];
    assert_none_is_overstated(&rewrites, 50);
}

#[test]
fn boxes_pass_through_layers() {
    let rewrites = [
        boxes::cull_blur,
        boxes::cull_void,
        boxes::shrink_matte,
        boxes::band_layer,
        boxes::band_shadow,
    ];
    assert_none_is_overstated(&rewrites, 50);
}

#[test]
fn a_respelled_path_proves_only_where_skia_draws_it_alike() {
    let pairs = paths::THRESHOLDS.map(|(before, after, _)| Pair {
        before: paths::record(before),
        after: paths::record(after),
    });
    for ((case, pair), proved) in paths::THRESHOLDS.iter().zip(&pairs).zip(strengths(&pairs)) {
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
        |canvas, _, is_rewritten| {
            fill(canvas, if is_rewritten { PathDirection::CW } else { PathDirection::CCW }, false)
        },
        |canvas, _, is_rewritten| fill(canvas, PathDirection::CCW, is_rewritten),
        |canvas, _, is_rewritten| match is_rewritten {
            true => _ = canvas.draw_rrect(rrect(), Paint::default().set_anti_alias(true)),
            false => fill(canvas, PathDirection::CCW, false),
        },
    ];
    assert_eq!(strengths(&rewrites.map(|it| pair(it, 0).unwrap())), [Strength::Loose; 3]);
}
