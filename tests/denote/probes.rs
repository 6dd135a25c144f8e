//! Skia's colours at points away from edges, and on them.

use std::path::{Path, PathBuf};

use skia_safe::{AlphaType, ColorType, Data, Image, ImageInfo, image::CachingHint};

use crate::support::run;

const SIDE: usize = muskv_testing::SIDE as usize;
/// How far a probe keeps from any change of colour. Bounds are rounded out to whole pixels.
const MARGIN: usize = 2;
const PROBES: usize = 12;

#[derive(Clone, Debug)]
pub struct Probe {
    pub x: usize,
    pub y: usize,
    /// Premultiplied red, green, blue and alpha.
    pub color: [u8; 4],
    /// On an edge: how much of the pixel each shape covers when it is drawn alone.
    pub coverage: Option<Vec<u8>>,
}

/// One probe in each flat colour, then more anywhere, since Lean might paint where Skia does not.
pub fn take(picture: &Path) -> Vec<Probe> {
    let pixels = render(picture);
    let around = |centre: usize| centre - MARGIN..=centre + MARGIN;
    let inner = || MARGIN..SIDE - MARGIN;
    let mut flat: Vec<Probe> = inner()
        .flat_map(|y| inner().map(move |x| (x, y)))
        .map(|(x, y)| Probe { x, y, color: pixels[y * SIDE + x], coverage: None })
        .filter(|p| around(p.y).all(|y| around(p.x).all(|x| pixels[y * SIDE + x] == p.color)))
        .collect();
    fastrand::Rng::with_seed(0).shuffle(&mut flat);
    let mut seen = std::collections::HashSet::new();
    let (firsts, others): (Vec<Probe>, Vec<Probe>) =
        flat.into_iter().partition(|p| seen.insert(p.color));
    firsts.into_iter().chain(others).take(PROBES).collect()
}

/// Probes that some shape covers in part, those on the most edges first. `shapes` has a picture of each.
pub fn take_on_edges(picture: &Path, shapes: &[PathBuf]) -> Vec<Probe> {
    let (pixels, shapes): (_, Vec<_>) =
        (render(picture), shapes.iter().map(|shape| render(shape)).collect());
    let coverage = |at: usize| shapes.iter().map(move |shape| shape[at][3]);
    let edges_at = |at| coverage(at).filter(|it| (1..255).contains(it)).count();
    let mut places: Vec<usize> = (0..SIDE * SIDE).filter(|&at| edges_at(at) > 0).collect();
    fastrand::Rng::with_seed(0).shuffle(&mut places);
    places[PROBES / 2..].sort_by_key(|&at| std::cmp::Reverse(edges_at(at)));
    let probe = |&at: &usize| Probe {
        x: at % SIDE,
        y: at / SIDE,
        color: pixels[at],
        coverage: Some(coverage(at).collect()),
    };
    places[..PROBES].iter().map(probe).collect()
}

fn render(picture: &Path) -> Vec<[u8; 4]> {
    let png = picture.with_extension("png");
    run("render", &[&picture, &"-o", &png]).exits(0);
    let image = Image::from_encoded(Data::new_copy(&std::fs::read(png).unwrap())).unwrap();
    assert_eq!((image.width(), image.height()), (SIDE as i32, SIDE as i32));
    let info = ImageInfo::new(image.dimensions(), ColorType::RGBA8888, AlphaType::Premul, None);
    let mut pixels = vec![[0; 4]; SIDE * SIDE];
    let bytes = pixels.as_flattened_mut();
    assert!(image.read_pixels(&info, bytes, SIDE * 4, (0, 0), CachingHint::Disallow));
    pixels
}
