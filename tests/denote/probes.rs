//! Skia's colours at points away from edges.

use std::path::Path;

use skia_safe::{AlphaType, ColorType, Data, Image, ImageInfo, image::CachingHint};

use crate::generator::SIDE;
use crate::support::run;

/// How far a probe keeps from any change of colour. Bounds are rounded out to whole pixels.
const MARGIN: usize = 2;
const PROBES: usize = 12;

#[derive(Clone, Copy, Debug)]
pub struct Probe {
    pub x: usize,
    pub y: usize,
    /// Premultiplied red, green, blue and alpha.
    pub color: [u8; 4],
}

/// One probe in each flat colour, then more anywhere, since Lean might paint where Skia does not.
pub fn take(picture: &Path) -> Vec<Probe> {
    let pixels = render(picture);
    let around = |centre: usize| centre - MARGIN..=centre + MARGIN;
    let inner = || MARGIN..SIDE - MARGIN;
    let mut flat: Vec<Probe> = inner()
        .flat_map(|y| inner().map(move |x| (x, y)))
        .map(|(x, y)| Probe { x, y, color: pixels[y * SIDE + x] })
        .filter(|p| around(p.y).all(|y| around(p.x).all(|x| pixels[y * SIDE + x] == p.color)))
        .collect();
    fastrand::Rng::with_seed(0).shuffle(&mut flat);
    let mut seen = std::collections::HashSet::new();
    let (firsts, others): (Vec<Probe>, Vec<Probe>) =
        flat.iter().partition(|p| seen.insert(p.color));
    firsts.into_iter().chain(others).take(PROBES).collect()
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
