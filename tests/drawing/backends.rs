//! Optimizing keeps the image on the GPU back ends too.

use std::path::PathBuf;

use crate::support::pixels::Pixels;
use crate::support::traces::picture;
use crate::support::{corpus, entries, project, run};

const BACKENDS: [&str; 3] = ["gl", "vulkan", "graphite"];

fn keep_their_images(pictures: &[PathBuf]) {
    let folder = tempfile::tempdir().unwrap();
    let mut faults = Vec::new();
    for source in pictures {
        let optimized = folder.path().join(source.file_name().unwrap());
        run("opt", &[source, &"-o", &optimized]).exits(0);
        let listing = |file: &PathBuf| run("dump", &[file, &"--listing"]).stdout;
        if listing(source) != listing(&optimized) {
            let results = BACKENDS.map(|backend| {
                (backend, run("diff", &[source, &optimized, &"--backend", &backend]))
            });
            faults.extend(
                results
                    .into_iter()
                    .filter(|(_, result)| result.status != Some(0))
                    .map(|it| (source, it)),
            );
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn each_back_end_really_draws() {
    let folder = tempfile::tempdir().unwrap();
    let input = picture(folder.path().join("a.json"), "rect 0 0 4 8 red; image 8 8 40 40");
    let png = folder.path().join("a.png");
    for backend in BACKENDS {
        run("render", &[&input, &"-o", &png, &"--backend", &backend]).exits(0);
        let pixels = Pixels::from_png(&png);
        assert_eq!(
            [pixels.at(3, 0), pixels.at(4, 0)],
            [[0xe0, 0x20, 0x20, 255], [0; 4]],
            "{backend}"
        );
        assert_eq!(pixels.at(20, 20)[3], 255, "{backend} leaves out the image");
    }
}

#[test]
fn the_examples_keep_their_images() {
    keep_their_images(&entries(&project("examples/captures")));
}

/// A software driver takes seconds for each picture, so this takes one in ten unless `MUSKV_LARGEST` is set.
#[test]
#[ignore = "needs the corpus"]
fn the_corpus_keeps_its_images() {
    let mut pictures = entries(&corpus("chromium"));
    pictures.retain(|path| path.extension().is_some_and(|extension| extension == "skp"));
    pictures.extend(entries(&corpus("top-sites")));
    let step = if std::env::var_os("MUSKV_LARGEST").is_some() { 1 } else { 10 };
    keep_their_images(&pictures.into_iter().step_by(step).collect::<Vec<_>>());
}
