//! CanvasKit is another build of Skia, which reads Chromium's pictures as they are.

use std::path::PathBuf;
use std::process::Command;

use muskv::{Pass, Picture};

use crate::support::pixels::Pixels;
use crate::support::{Finish, corpus, entries, project, run};

/// CanvasKit draws each capture as it draws the optimized one, and nearly as `muskv render` does.
fn hold_against_canvaskit(captures: &[PathBuf]) {
    let folder = tempfile::tempdir().unwrap();
    let mut canvaskit = Command::new(project("scripts/with-canvaskit"));
    canvaskit.arg("node").arg(project("tests/drawing/canvaskit.cjs")).arg(folder.path());
    for (number, capture) in captures.iter().enumerate() {
        let mut picture = Picture::load(capture).unwrap();
        picture.optimize(Pass::ALL);
        let optimized = folder.path().join(format!("{number}.skp"));
        std::fs::write(&optimized, picture.to_bytes()).unwrap();
        canvaskit.arg(capture).arg(optimized);
    }
    canvaskit.finish().exits(0);

    let mut faults = Vec::new();
    for (number, capture) in captures.iter().enumerate() {
        let drawing = |n: usize| Pixels::from_png(&folder.path().join(format!("{n}.png")));
        let (source, optimized) = (drawing(2 * number), drawing(2 * number + 1));
        assert!(
            source.bytes.iter().any(|&byte| byte != 0),
            "CanvasKit drew nothing of {capture:?}"
        );
        if let Some(at) = source.differing_blocks(&optimized, 8).first() {
            faults.push(format!("optimizing changed {capture:?} at {at:?}"));
        }
        let errors: Vec<u8> = source
            .bytes
            .chunks(4)
            .zip(optimized.bytes.chunks(4))
            .map(|(a, b)| (0..4).map(|at| a[at].abs_diff(b[at])).max().unwrap())
            .filter(|&error| error > 16)
            .collect();
        if !errors.is_empty() {
            faults.push(format!("optimizing moved pixels of {capture:?} by {errors:?}"));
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
