//! What the passes do to a picture on screens that scale.

use std::fs;
use std::path::{Path, PathBuf};

use muskv::Picture;
use tempfile::tempdir;

use crate::support::canvaskit::draw_pairs;
use crate::support::judge::{Pair, Strength, strengths};
use crate::support::pixels::Pixels;
use crate::support::traces::picture;
use crate::support::{Finish, corpus, entries, muskv};

const SCALES: [f32; 4] = [1.0, 1.25, 1.5, 2.625];

/// The source and its result, as `.skp`.
fn optimized(source: &Path, flags: &[&str]) -> [Vec<u8>; 2] {
    let folder = tempdir().unwrap();
    let result = folder.path().join(source.file_name().unwrap());
    muskv("opt").arg(source).arg("-o").arg(&result).args(flags).finish().exits(0);
    [source, &result].map(|file| Picture::load(file).unwrap().to_skp().unwrap())
}

fn largest_error([before, after]: &[Vec<u8>; 2], scale: f32) -> u8 {
    let bands = Pixels::bands(before, scale).zip(Pixels::bands(after, scale));
    bands.map(|(before, after)| before.largest_error(&after)).max().unwrap()
}

fn optimized_listing(listing: &str, flags: &[&str]) -> [Vec<u8>; 2] {
    let folder = tempdir().unwrap();
    optimized(&picture(folder.path().join("in.json"), listing), flags)
}

#[test]
fn no_pass_opens_a_seam() {
    let (mut random, mut changed) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..40 {
        let (cut, end) = (random.u32(70..100), random.u32(100..128));
        let rest = format!("rect {cut} 0 128 128 blue");
        for listing in [
            format!("paint white; rect 0 0 {cut} {end} red; {rest}"),
            format!("rect 0 0 {cut} 128 white aliased; rect 0 0 {cut} 128 red; {rest}"),
            format!("layer bounds=0,0,{cut},128; paint red; rect 8 8 40 40; restore; {rest}"),
        ] {
            let pair = optimized_listing(&listing, &[]);
            changed += usize::from(pair[0] != pair[1]);
            for scale in [0.5, 0.75, 1.1].into_iter().chain(SCALES) {
                assert!(largest_error(&pair, scale) <= 16, "{listing} at {scale}");
            }
        }
    }
    assert!(changed >= 60, "only {changed} pictures changed");
}

#[test]
fn named_scales_keep_the_border_of_a_flag() {
    let (mut random, mut errors, mut changed) = (fastrand::Rng::with_seed(2), 0, 0);
    for _ in 0..60 {
        let unit = if random.bool() { 8 } else { 1 };
        let [left, top, right, bottom] =
            [8..30, 8..30, 90..120, 90..120].map(|range| random.u32(range) / unit * unit);
        let flag = format!("rect {left} {top} {right} {bottom}");
        let stripes = format!("{flag} red; rect 0 40 128 80 blue");
        for listing in [
            format!("clip {flag}; layer; {stripes}; layer blend=DstIn; {flag}; restore; restore"),
            format!("layer; {stripes}; layer blend=DstIn; {flag}; restore; restore"),
            format!("clip {flag}; layer; {stripes}; restore"),
            format!("clip {flag}; layer; {flag}; layer blend=SrcIn; {stripes}; restore; restore"),
            format!("layer; {flag}; layer blend=SrcOut; {stripes}; restore; restore"),
        ] {
            let named = optimized_listing(&listing, &["--scale", "1.25,1.5,2.625"]);
            changed += usize::from(named[0] != named[1]);
            for scale in SCALES {
                assert!(largest_error(&named, scale) <= 16, "{listing} at {scale}");
            }
            errors += usize::from(largest_error(&optimized_listing(&listing, &[]), 1.25) > 16);
        }
    }
    assert!(errors >= 20, "only {errors} pictures needed --scale");
    assert!(changed >= 60, "--scale left all but {changed} pictures alone");
}

/// A large rounded box with its shadow, with a layer of fills, or with both. Its edges are often soft.
fn card(random: &mut fastrand::Rng) -> String {
    let part = random.choice([0.0, 0.0, 0.0, 0.25, 0.5]).unwrap();
    let [left, top, right, bottom] =
        [-20..40, -20..40, 300..380, 200..280].map(|range| random.i32(range) as f32 + part);
    let (edges, radius) = (format!("{left} {top} {right} {bottom}"), random.u32(2..24));
    let shadow = format!(
        "save; clip rrect {edges} {radius} difference; translate {} {}; \
         rrect {edges} {radius} black alpha=0.3 blur={}; restore",
        random.i32(-6..7),
        random.i32(-6..7),
        random.u32(1..12)
    );
    let upper = ["rect 0 60 360 90 blue", "paint gradient=linear,clamp,1,0.5", "image 0 0 360 260"];
    let fills = format!(
        "save; clip rrect {edges} {radius}; layer; rect {edges} black; rect {edges} white; {}; \
         restore; restore",
        random.choice(upper).unwrap()
    );
    let ground = random.choice(["", "paint green;", "translate 7 -3;"]).unwrap();
    let card = random.choice([format!("{shadow}; {fills}"), shadow, fills]).unwrap();
    format!("size 360 260; {ground} {card}")
}

#[test]
fn a_clip_that_keeps_only_its_corners_keeps_its_pixels_at_any_scale() {
    let (mut random, mut pairs) = (fastrand::Rng::with_seed(3), Vec::new());
    for listing in (0..40).map(|_| card(&mut random)) {
        let pair = optimized_listing(&listing, &["--passes", "corner-rows"]);
        for scale in [0.5, 0.75, 1.1].into_iter().chain(SCALES) {
            assert!(largest_error(&pair, scale) <= 16, "{listing} at {scale}");
        }
        let [before, after] = pair;
        pairs.extend((before != after).then_some(Pair { before, after }));
    }
    assert!(pairs.len() >= 25, "only {} pictures changed", pairs.len());
    assert_eq!(strengths(&pairs[..8]), [Strength::Exact; 8]);
}

/// Coordinates on eighths of a pixel, under these matrices, are the ties that a moved origin would break.
#[test]
fn a_layer_that_shrinks_around_curves_keeps_every_pixel() {
    let (mut random, mut changed) = (fastrand::Rng::with_seed(4), 0);
    for _ in 0..70 {
        let zoom = random.choice([1.0, 1.1, 0.72491]).unwrap();
        let mut oval = |style| {
            let [a, b, c, d] = [(); 4].map(|()| f64::from(random.u32(240..560)) / 8.0);
            format!("oval {a} {b} {c} {d} {style}")
        };
        let ovals = ["red", "blue stroke=3", "green stroke=0.5"].map(&mut oval).join("; ");
        let listing =
            format!("size 160 160; scale {zoom} {zoom}; layer alpha=0.5; {ovals}; restore");
        let pair = optimized_listing(&listing, &["--passes", "tight-bounds"]);
        changed += usize::from(pair[0] != pair[1]);
        for scale in [0.5, 0.75, 1.1].into_iter().chain(SCALES) {
            assert_eq!(largest_error(&pair, scale), 0, "{listing} at {scale}");
        }
    }
    assert!(changed >= 50, "only {changed} pictures changed");
}

#[test]
#[ignore = "needs the corpus"]
fn the_default_passes_keep_real_pictures_at_ordinary_scales() {
    let mut sources = ["chromium", "svg", "lottie"].map(|it| entries(&corpus(it))).concat();
    sources.retain(|path| path.extension().is_some_and(|extension| extension == "skp"));
    assert_eq!(sources.len(), 57);
    let mut faults = Vec::new();
    for source in sources {
        let pair = optimized(&source, &[]);
        let scales = SCALES.iter().filter(|_| pair[0] != pair[1]);
        let errors = scales.map(|&scale| (source.clone(), scale, largest_error(&pair, scale)));
        faults.extend(errors.filter(|&(.., error)| error > 16));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
#[ignore = "needs the corpus"]
fn the_default_passes_keep_the_pictures_at_skias_thresholds() {
    let (folder, mut files) = (tempdir().unwrap(), Vec::<[PathBuf; 2]>::new());
    for pair in ["pairs/area-traps", "pairs/edge-traps"].map(|it| entries(&corpus(it))).concat() {
        let (source, result) = (pair.join("src.skp"), folder.path().join(files.len().to_string()));
        let both = optimized(&source, &[]);
        assert!(largest_error(&both, 1.0) <= 16, "{pair:?}");
        fs::write(&result, &both[1]).unwrap();
        files.push([source, result]);
    }
    assert_eq!(files.len(), 22);
    for ([source, _], [before, after]) in files.iter().zip(draw_pairs(&files)) {
        assert!(before.largest_error(&after) <= 16, "{source:?} in CanvasKit");
    }
}
