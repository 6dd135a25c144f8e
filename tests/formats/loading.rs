//! A picture means what Skia's loader makes of it, and nothing if the loader gives up.

use std::fs;

use muskv::{Pass, Picture};

use crate::listing;
use crate::skp::{self, DRAW_PAINT, RESTORE, SAVE, SAVE_LAYER, Skp};
use crate::support::listing::to_json;
use crate::support::traces::{outcomes, recorded_outcomes};
use crate::support::{Finished, corpus, entries, project, prove_by_lean, run};

const SRGB_CURVE: [f32; 7] = [2.4, 0.947_867_3, 0.052_132_7, 0.077_399_38, 0.04045, 0.0, 0.0];
const SRGB_GAMUT: [f32; 9] = [0.436, 0.385, 0.143, 0.222, 0.717, 0.061, 0.014, 0.097, 0.714];
const RED_TO_BLUE: [f32; 8] = [1.0, 0.0, 0.0, 1.0, 0.0, 0.0, 1.0, 1.0];
/// With the second paint.
const DRAW_SHADED: [u32; 2] = [DRAW_PAINT[0], 2];

/// Its first paint is opaque red, and its second has this shader.
fn shaded(name: &str, payload: &[u32], ops: &[&[u32]]) -> Skp {
    let paints = vec![skp::paint(0.0, 1.0), skp::shaded_paint(payload)];
    Skp { ops: ops.concat(), effect_names: vec![name.into()], paints, ..Skp::default() }
}

fn gradient(flags: u32, extras: &[u32], geometry: &[f32]) -> Vec<u32> {
    [&[flags, 2], &skp::floats(&RED_TO_BLUE)[..], extras, &skp::floats(geometry)].concat()
}

fn positioned(positions: &[f32]) -> Vec<u32> {
    let array = [vec![positions.len() as u32], skp::floats(positions)].concat();
    gradient(1 << 31, &array, &[0.0, 0.0, 64.0, 0.0])
}

fn space(curve: [f32; 7]) -> Vec<u32> {
    [vec![68, 1], skp::floats(&curve), skp::floats(&SRGB_GAMUT)].concat()
}

fn clip(side: f32, target: u32) -> Vec<u32> {
    skp::op(3, &[skp::floats(&[0.0, 0.0, side, side]), vec![1, target]].concat())
}

fn region(right: u32) -> Vec<u32> {
    skp::op(61, &[1, 0, 8, 8, right, 16])
}

/// Gives each pair to Lean.
fn prove(pairs: &[[&Skp; 2]]) -> Finished {
    let home = tempfile::tempdir().unwrap();
    for (index, pair) in pairs.iter().enumerate() {
        let folder = home.path().join(format!("pair-{index}"));
        fs::create_dir(&folder).unwrap();
        fs::write(folder.join("src.skp"), pair[0].bytes()).unwrap();
        fs::write(folder.join("opt1.skp"), pair[1].bytes()).unwrap();
    }
    prove_by_lean(&[&home.path(), &"--json"])
}

fn is_optimized(picture: &Skp) -> bool {
    let mut loaded = Picture::from_bytes(picture.bytes()).unwrap();
    loaded.optimize(Pass::ALL);
    loaded.to_bytes() != picture.bytes()
}

#[test]
fn a_file_that_skia_gives_up_on_is_not_proved_even_against_itself() {
    let plain = Skp::of(DRAW_PAINT.to_vec());
    let unused = |positions| shaded("SkLinearGradient", &positioned(positions), &[&DRAW_PAINT]);
    let hidden = |right| Skp::of([&region(right)[..], &DRAW_PAINT].concat());
    let (refused, stopped) = (unused(&[0.0, 0.5, 1.0]), hidden(8));
    let outer = Skp { pictures: vec![refused.bytes()], ..Skp::of(DRAW_PAINT.to_vec()) };
    let clipped = Skp::of([region(8), clip(0.0, 0)].concat());
    let wrong = [&refused, &stopped, &outer, &clipped].map(|it| [[it, it], [it, &plain]]);
    let finished = prove(wrong.as_flattened()).exits(1);
    assert_eq!(outcomes(&finished), ["mismatch"; 8]);
    finished.says("an array has the wrong length").says("a region is not valid");
    prove(&[[&unused(&[0.0, 1.0]), &plain], [&hidden(16), &plain]]).exits(0);
}

#[test]
fn the_passes_leave_such_a_file_alone() {
    let layered = |right| {
        Skp::of([&SAVE_LAYER[..], &DRAW_PAINT, &DRAW_PAINT, &[RESTORE], &region(right)].concat())
    };
    assert!(is_optimized(&layered(16)));
    assert!(!is_optimized(&layered(8)));
}

#[test]
fn what_cannot_be_checked_can_be_neither_dropped_nor_added() {
    let sksl = [0, 3, u32::from_le_bytes(*b"bad\0"), 0, 0];
    let with = |ops: &[&[u32]]| shaded("SkRuntimeShader", &sksl, ops);
    let (hidden, unused) = (with(&[&DRAW_SHADED, &DRAW_PAINT]), with(&[&DRAW_PAINT]));
    let (plain, nothing) = (Skp::of(DRAW_PAINT.to_vec()), Skp::of(clip(0.0, 0)));
    let clipped = with(&[&clip(0.0, 0), &DRAW_SHADED]);
    let finished = prove(&[[&hidden, &plain], [&plain, &unused], [&clipped, &nothing]]).exits(1);
    assert_eq!(outcomes(&finished.says("muskv cannot check")), ["mismatch"; 3]);
    prove(&[[&hidden, &unused]]).exits(0);
}

/// Skia drops what follows the clip as it loads, but only if the clip points at its Restore.
#[test]
fn a_clip_that_does_not_jump_is_not_one_that_does() {
    let picture = |target| {
        Skp::of([&[SAVE], &clip(0.4, target)[..], &DRAW_PAINT, &[RESTORE], &DRAW_PAINT].concat())
    };
    assert_eq!(outcomes(&prove(&[[&picture(0), &picture(40)]]).exits(1)), ["mismatch"]);
    assert!(!is_optimized(&picture(0)));
}

#[test]
fn nothing_before_an_unknown_command_is_hidden_by_a_draw_after_it() {
    let home = tempfile::tempdir().unwrap();
    let rest = [&[SAVE, 200 << 24 | 4, RESTORE][..], &DRAW_PAINT].concat();
    let [before, after] = [region(16), Vec::new()].map(|first| {
        let path = home.path().join(format!("{}.skp", first.len()));
        fs::write(&path, skp::relabelled(Skp::of([&first[..], &rest].concat()).bytes(), 111))
            .unwrap();
        path
    });
    run("check", &[&before, &after, &"--allow-newer", &"--no-pixels"])
        .exits(1)
        .says("Skia may stop loading");
}

#[test]
fn radii_are_scaled_to_fit_and_written_back_as_they_were() {
    let shape = skp::floats(&[&[0.0, 0.0, 40.0, 20.0][..], &[50.0; 8]].concat());
    let binary = Skp::of(skp::op(22, &[vec![1], shape].concat())).bytes();
    assert_eq!(Picture::from_bytes(&*binary).unwrap().to_bytes(), binary);
    for bytes in [crate::dump(&binary).into_bytes(), binary] {
        assert_eq!(listing(bytes), "0  DrawRRect [0 0 40 20] radius=10 #ff0000\n");
    }
}

#[test]
fn only_a_well_behaved_gradient_is_interpreted() {
    let is_interpreted = |kind: &str, payload: Vec<u32>| {
        let picture = shaded(&format!("Sk{kind}Gradient"), &payload, &[&DRAW_SHADED]);
        listing(picture.bytes()).contains("-gradient(")
    };
    for (kind, good, bad) in [
        ("Linear", &[0.0, 0.0, 1.0, 0.0][..], &[5.0, 5.0, 5.0, 5.0][..]),
        ("Linear", &[0.0, 0.0, 1e6, 0.0], &[0.0, 0.0, 1e19, 0.0]),
        ("Radial", &[0.0, 0.0, 0.5], &[0.0, 0.0, 0.0]),
        ("Radial", &[1e4, 0.0, 8.0], &[1e30, 0.0, 8.0]),
        ("Sweep", &[0.0, 0.0, 0.0, 1.0], &[0.0, 0.0, -0.5, 1e9]),
        ("Conical", &[0.0, 0.0, 0.0, 0.0, 4.0, 8.0], &[0.0, 0.0, 0.0, 0.0, 8.0, 8.0]),
    ] {
        assert!(is_interpreted(kind, gradient(0, &[], good)), "{kind} {good:?}");
        assert!(!is_interpreted(kind, gradient(0, &[], bad)), "{kind} {bad:?}");
    }
    assert!(is_interpreted("Linear", positioned(&[0.5, 0.5])));
    for positions in [[0.6, 0.4], [0.0, 2.0], [0.5, 0.500_000_1]] {
        assert!(!is_interpreted("Linear", positioned(&positions)), "{positions:?}");
    }
    let with_curve = |curve| gradient(1 << 29, &space(curve), &[0.0, 0.0, 64.0, 0.0]);
    assert!(is_interpreted("Linear", with_curve(SRGB_CURVE)));
    assert!(!is_interpreted("Linear", with_curve([1.0, 2.0, 0.0, 0.0, 0.0, 0.0, 0.0])));
}

#[test]
fn a_conversion_is_interpreted_only_between_the_curves_of_srgb() {
    let is_interpreted = |curve: [f32; 7]| {
        let mut paint = skp::paint(0.0, 1.0);
        paint[6] |= 2 << 24;
        paint.extend([vec![0, 0, 0, 1, 144], space(SRGB_CURVE), space(curve), vec![0, 0]].concat());
        let effect_names = vec!["SkColorSpaceXformColorFilter".into()];
        let picture = Skp { paints: vec![paint], effect_names, ..Skp::of(DRAW_PAINT.to_vec()) };
        listing(picture.bytes()).contains("=gamma")
    };
    assert!(is_interpreted([1.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0]));
    assert!(!is_interpreted([9.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0]));
}

#[test]
fn text_is_listed_only_if_its_stated_bounds_hold_its_glyphs() {
    let is_optimized = |bounds: [f32; 4]| {
        let text = to_json("layer; text 8 40; rect 0 0 9 9; restore");
        let mut dump: serde_json::Value = serde_json::from_str(&text).unwrap();
        dump["commands"][1]["bounds"] = bounds.into();
        let mut picture = Picture::from_bytes(dump.to_string()).unwrap();
        picture.optimize(Pass::ALL);
        picture.layer_count() == 0
    };
    assert!(is_optimized([-2.0, -14.0, 36.0, 4.0]));
    for bounds in [[-2.0, -14.0, 12.0, 4.0], [-2.0, -1.0, 36.0, 1.0], [50.0, 50.0, 99.0, 99.0]] {
        assert!(!is_optimized(bounds), "{bounds:?}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_traps_of_the_loader_are_not_proved() {
    for pair in [
        "area-traps/gradient-overflow",
        "area-traps/gradient-transfer-curve",
        "area-traps/oversize-radii",
        "area-traps/playback-stops",
        "area-traps/text-stated-bounds",
        "unloadable/corrupt-hidden-gradient",
    ] {
        let [before, after] = ["src", "opt1"].map(|it| corpus(&format!("pairs/{pair}/{it}.skp")));
        let finished = run("check", &[&before, &after, &"--no-pixels", &"--json"]);
        assert_eq!(outcomes(&finished), ["mismatch"], "{pair}");
    }
}

/// Each pair is a nested picture and its commands spelled out. A clip leaves no whole pixel of the picture
/// as Skia loads it, so the draw under that clip is lost.
#[test]
fn a_nested_picture_that_loses_a_draw_on_loading_is_not_its_commands() {
    let pairs = "tests/fixtures/nested-clips";
    assert_eq!(recorded_outcomes(pairs), ["mismatch"; 16]);
    #[cfg(feature = "skia")]
    for pair in entries(&project(pairs)) {
        let compared = run("diff", &[&pair.join("src.skp"), &pair.join("opt1.skp"), &"--json"]);
        assert!(compared.json()["differing_pixels"].as_u64().unwrap() > 0, "{}", pair.display());
    }
}

/// Measured in floats from a corner at -1e9, a small clip is empty.
#[test]
fn no_clip_comes_or_goes_under_a_giant_cull_rectangle() {
    let pairs = "tests/fixtures/giant-cull";
    assert_eq!(recorded_outcomes(pairs), ["mismatch"; 4]);
    for pair in entries(&project(pairs)) {
        let bytes = fs::read(pair.join("src.skp")).unwrap();
        let mut picture = Picture::from_bytes(&*bytes).unwrap();
        picture.optimize_loosely(Pass::ALL);
        assert_eq!(picture.to_bytes(), bytes, "{}", pair.display());
    }
}
