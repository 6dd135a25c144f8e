//! What the passes do to a picture on screens that scale.

use std::fs;
use std::path::{Path, PathBuf};

use muskv::Picture;
use tempfile::tempdir;

use crate::support::canvaskit::draw_pairs;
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
