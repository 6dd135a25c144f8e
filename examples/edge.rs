//! Draws the README's picture of an edge: as it was, after the default passes, and after loose ones.
//!
//! `cargo run --features skia --example edge > docs/edge.png`

use std::error::Error;
use std::io::Write;

use muskv::{Pass, Picture};
use skia_safe::{
    BlendMode, Color, Color4f, EncodedImageFormat, Paint, PictureRecorder, Rect,
    canvas::SaveLayerRec, surfaces,
};

/// The part that is shown, in pixels, and how large each of them becomes.
const SIDE: i32 = 16;
const ZOOM: i32 = 14;
const GAP: i32 = 24;

/// Black and then gold, in a layer that a circle masks.
fn masked_fills() -> Option<Vec<u8>> {
    let (mut recorder, area) = (PictureRecorder::new(), Rect::from_wh(32.0, 32.0));
    let canvas = recorder.begin_recording(area, false);
    let paint = |color: Color| Paint::new(Color4f::from(color), None).set_anti_alias(true).clone();
    canvas.save_layer(&SaveLayerRec::default());
    canvas.draw_rect(area, &paint(Color::BLACK));
    canvas.draw_rect(area, &paint(Color::from_rgb(255, 220, 90)));
    canvas.save_layer(
        &SaveLayerRec::default().paint(paint(Color::BLACK).set_blend_mode(BlendMode::DstIn)),
    );
    canvas.draw_oval(area.with_inset((2.0, 2.0)), &paint(Color::BLACK));
    Some(recorder.finish_recording_as_picture(None)?.serialize().to_vec())
}

fn side_by_side(pictures: &[Picture]) -> Option<Vec<u8>> {
    let mut sheet = surfaces::raster_n32_premul((3 * SIDE * ZOOM + 2 * GAP, SIDE * ZOOM))?;
    sheet.canvas().clear(Color::WHITE);
    for picture in pictures {
        let mut corner = surfaces::raster_n32_premul((SIDE, SIDE))?;
        skia_safe::Picture::from_bytes(&picture.to_bytes())?
            .playback(corner.canvas().clear(Color::WHITE));
        let target = Rect::from_iwh(SIDE * ZOOM, SIDE * ZOOM);
        sheet.canvas().draw_image_rect(corner.image_snapshot(), None, target, &Paint::default());
        sheet.canvas().translate((SIDE * ZOOM + GAP, 0));
    }
    Some(sheet.image_snapshot().encode(None, EncodedImageFormat::PNG, None)?.to_vec())
}

fn main() -> Result<(), Box<dyn Error>> {
    let source = Picture::from_bytes(masked_fills().ok_or("Skia recorded nothing")?)?;
    let (mut exact, mut loose) = (source.clone(), source.clone());
    exact.optimize(Pass::ALL);
    loose.optimize_loosely(Pass::ALL);
    let pictures = [source, exact, loose];
    eprintln!("layers: {:?}", pictures.each_ref().map(Picture::layer_count));
    Ok(std::io::stdout().write_all(&side_by_side(&pictures).ok_or("Skia drew nothing")?)?)
}
