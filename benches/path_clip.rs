//! How much faster a path clip is on the CPU than the DstIn mask that it replaces.
//!
//! The mask's layers are as small as they can be, which is the worst case for the clip.
//! Usage: `scripts/with-skia cargo bench --features skia --bench path_clip`

use std::f32::consts::TAU;
use std::time::Instant;

// For the system libraries that its build script links.
use muskv as _;
use skia_safe::canvas::SaveLayerRec;
use skia_safe::{BlendMode, Canvas, Color, Paint, Path, PathBuilder, Rect};

const VERBS: [usize; 5] = [16, 64, 256, 1024, 4096];

fn main() {
    println!("mask time ÷ clip time, by how often the draws cover the square, and by verbs");
    println!("outline   side  cover {}", VERBS.map(|verbs| format!("{verbs:7}")).concat());
    for (outline, dent) in [("round", 1.0), ("spiky", 0.5)] {
        for (side, draws) in [(48, 2), (48, 12), (512, 2), (512, 8), (512, 12), (512, 40)] {
            let speedups = VERBS.map(|verbs| speedup(&star(side as f32, verbs, dent), side, draws));
            println!(
                "{outline:7} {side:6} {:6.1} {}",
                f64::from(draws) / 4.0,
                speedups.map(|x| format!("{x:7.2}")).concat()
            );
        }
    }
    println!("a circle over draws that cover it twice, by side");
    for side in [16, 32, 64, 128, 192, 256, 512] {
        let circle = Path::oval(Rect::from_iwh(side, side), None);
        println!("{side:4} {:7.2}", speedup(&circle, side, 8));
    }
}

/// A polygon whose every second corner is at `dent` times the radius.
fn star(side: f32, corners: usize, dent: f32) -> Path {
    let mut path = PathBuilder::new();
    path.move_to((side, side / 2.0));
    for corner in 1..corners {
        let radius = if corner % 2 == 1 { dent } else { 1.0 } * side / 2.0;
        let (sin, cos) = (TAU * corner as f32 / corners as f32).sin_cos();
        path.line_to((side / 2.0 + radius * cos, side / 2.0 + radius * sin));
    }
    path.close().detach()
}

fn speedup(path: &Path, side: i32, draws: u8) -> f64 {
    let mut surface = skia_safe::surfaces::raster_n32_premul((side, side)).unwrap();
    let canvas = surface.canvas();
    let mut dst_in = Paint::default();
    dst_in.set_blend_mode(BlendMode::DstIn);
    let masked = || {
        canvas.save_layer(&SaveLayerRec::default());
        content(canvas, side as f32, draws);
        canvas.save_layer(&SaveLayerRec::default().paint(&dst_in));
        canvas.draw_path(path, Paint::default().set_anti_alias(true));
        canvas.restore_to_count(1);
    };
    let clipped = || {
        canvas.save();
        canvas.clip_path(path, None, true);
        content(canvas, side as f32, draws);
        canvas.restore();
    };
    let seconds = |draw: &dyn Fn()| {
        let start = Instant::now();
        draw();
        start.elapsed().as_secs_f64()
    };
    let (start, mut ratios) = (Instant::now(), Vec::new());
    while ratios.len() < 3 || start.elapsed().as_millis() < 100 {
        ratios.push(seconds(&masked) / seconds(&clipped));
    }
    ratios.sort_by(f64::total_cmp);
    ratios[ratios.len() / 2]
}

/// Overlapping stripes, each a quarter of the side wide.
fn content(canvas: &Canvas, side: f32, draws: u8) {
    for draw in 0..draws {
        let left = 0.75 * side * f32::from(draw) / f32::from(draws);
        let mut paint = Paint::default();
        paint.set_anti_alias(true).set_color(Color::from_rgb(draw, 90, 200));
        canvas.draw_rect(Rect::from_xywh(left, 0.0, side / 4.0, side), &paint);
    }
}
