//! The same programs in a second build of Skia, whose scan converter may round another way.

use std::fs;

use muskv_testing::{Profile, seeds};

use crate::optimized;
use crate::support::canvaskit::draw_pairs;
use crate::support::judge::Strength;

#[test]
fn canvaskit_draws_every_edge_as_before() {
    let all = seeds(500);
    let rewritten: Vec<_> = all
        .clone()
        .map(|seed| (seed, optimized(&Profile::LAYERS.generate(seed), Strength::Exact)))
        .filter(|(_, pair)| pair.before != pair.after)
        .collect();
    let folder = tempfile::tempdir().unwrap();
    let write = |name: String, bytes: &[u8]| {
        let file = folder.path().join(name);
        fs::write(&file, bytes).unwrap();
        file
    };
    let files: Vec<_> = (rewritten.iter())
        .map(|(seed, it)| {
            [write(format!("{seed}.skp"), &it.before), write(format!("{seed}.opt.skp"), &it.after)]
        })
        .collect();
    let errors = draw_pairs(&files)
        .zip(&rewritten)
        .map(|([before, after], (seed, _))| (before.largest_error(&after), seed));
    let (error, seed) = errors.max().expect("some program is rewritten");
    println!("{} programs, {} rewritten, off by at most {error}", all.count(), rewritten.len());
    assert!(error <= 16, "seed {seed} is off by {error}");
}
