//! The default passes keep the image on the surfaces where loose rewrites do not.

use muskv::{Pass, Picture};
use skia_safe::{
    AlphaType, Color, ColorSpace, ColorType, ImageInfo, PixelGeometry, SurfaceProps, surfaces,
};

use crate::support::corpus;

fn draw(skp: &[u8], info: &ImageInfo, geometry: PixelGeometry) -> Vec<u8> {
    let mut surface =
        surfaces::raster(info, None, Some(&SurfaceProps::new(Default::default(), geometry)))
            .unwrap();
    skia_safe::Picture::from_bytes(skp).unwrap().playback(surface.canvas().clear(Color::WHITE));
    let wanted = ImageInfo::new(
        info.dimensions(),
        ColorType::RGBA8888,
        AlphaType::Premul,
        info.color_space(),
    );
    let mut bytes = vec![0; wanted.compute_min_byte_size()];
    assert!(surface.read_pixels(&wanted, &mut bytes, wanted.min_row_bytes(), (0, 0)));
    bytes
}

#[test]
#[ignore = "needs the corpus"]
fn each_source_keeps_its_image_on_the_surface_that_its_pair_differs_on() {
    let info = |color, alpha, space| ImageInfo::new((128, 128), color, alpha, space);
    for (pair, info, geometry) in [
        (
            "clear-on-565-surface",
            info(ColorType::RGB565, AlphaType::Opaque, ColorSpace::new_srgb()),
            PixelGeometry::Unknown,
        ),
        (
            "luma-on-linear-surface",
            info(ColorType::RGBAF16, AlphaType::Premul, ColorSpace::new_srgb_linear()),
            PixelGeometry::Unknown,
        ),
        (
            "lcd-text-on-transparent",
            info(ColorType::N32, AlphaType::Premul, ColorSpace::new_srgb()),
            PixelGeometry::RGBH,
        ),
    ] {
        let read =
            |name: &str| std::fs::read(corpus("pairs/surfaces").join(pair).join(name)).unwrap();
        let source = draw(&read("src.skp"), &info, geometry);
        let error = |skp: &[u8]| {
            source.iter().zip(draw(skp, &info, geometry)).map(|(a, b)| a.abs_diff(b)).max().unwrap()
        };
        let mut picture = Picture::from_bytes(read("src.skp")).unwrap();
        picture.optimize(Pass::ALL);
        assert!(error(&picture.to_bytes()) <= 16, "{pair}");
        assert!(error(&read("opt1.skp")) > 16, "{pair} does not show on this surface");
    }
}
