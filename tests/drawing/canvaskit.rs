//! CanvasKit is another build of Skia, which reads Chromium's pictures as they are.

use std::path::PathBuf;

use muskv::{Pass, Picture};

use crate::support::canvaskit::draw_pairs;
use crate::support::pixels::Pixels;
use crate::support::{corpus, entries, project, run};

/// CanvasKit draws each capture as it draws the optimized one, and nearly as `muskv render` does.
fn hold_against_canvaskit(captures: &[PathBuf]) {
    let folder = tempfile::tempdir().unwrap();
    let mut pairs = Vec::new();
    for (number, capture) in captures.iter().enumerate() {
        let mut picture = Picture::load(capture).unwrap();
        picture.optimize(Pass::ALL);
        let optimized = folder.path().join(format!("{number}.skp"));
        std::fs::write(&optimized, picture.to_bytes()).unwrap();
        pairs.push([capture.clone(), optimized]);
    }

    let mut faults = Vec::new();
    for (capture, [source, optimized]) in captures.iter().zip(draw_pairs(&pairs)) {
        assert!(
            source.bytes.iter().any(|&byte| byte != 0),
            "CanvasKit drew nothing of {capture:?}"
        );
        if let Some(at) = source.differing_blocks(&optimized, 8).first() {
            faults.push(format!("optimizing changed {capture:?} at {at:?}"));
        }
        let error = source.largest_error(&optimized);
        if error > 16 {
            faults.push(format!("optimizing moved a pixel of {capture:?} by {error}"));
        }
        let ours = folder.path().join("ours.png");
        run("render", &[capture, &"-o", &ours]).exits(0);
        // The two builds hint and smooth glyphs differently. Text that is missing differs far more.
        let blocks = source.differing_blocks(&Pixels::from_png(&ours), 64);
        if let Some(at) = blocks.first() {
            faults.push(format!(
                "render strays in {} blocks of {capture:?}, from {at:?}",
                blocks.len()
            ));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn the_examples_hold() {
    hold_against_canvaskit(&entries(&project("examples/captures")));
}

#[test]
#[ignore = "needs the corpus"]
fn the_captures_hold() {
    let mut captures = entries(&corpus("chromium"));
    captures.retain(|path| path.extension().is_some_and(|extension| extension == "skp"));
    assert_eq!(captures.len(), 30);
    hold_against_canvaskit(&captures);
}

#[test]
#[ignore = "needs the corpus"]
fn the_sources_that_other_optimizers_make_bleed_hold() {
    let sources: Vec<PathBuf> =
        entries(&corpus("pairs/bleed")).iter().map(|pair| pair.join("src.skp")).collect();
    assert_eq!(sources.len(), 11);
    hold_against_canvaskit(&sources);
}
