//! Times drawing before and after optimizing, and the optimizer itself.

mod clock;
mod summary;

use std::cell::RefCell;
use std::hint::black_box;
use std::time::{Duration, Instant};

use serde::Serialize;
use skia_safe::Surface;

use crate::file::{Document, Format, Reading};
use crate::passes::{self, Selection};
use crate::raster::{Area, Backend, RasterError, Scene, at_one_size};
pub use clock::duration;
use clock::quantile;
pub use summary::Summary;

#[derive(Clone, Copy)]
pub struct Effort {
    /// Rounds of drawing go on until this has passed.
    pub budget: Duration,
    pub min_rounds: usize,
}

/// Times are medians, in seconds.
#[derive(Clone, Debug, Serialize)]
pub struct Measurement {
    pub name: String,
    pub commands: usize,
    pub layers_before: usize,
    pub layers_after: usize,
    pub changed: bool,
    pub stand_ins: bool,
    pub cropped: bool,
    #[serde(flatten)]
    pub drawing: Drawing,
    /// Running the passes on a picture that is already read. `None` if another tool optimized it.
    pub optimize: Option<f64>,
    /// `None` for a dump, which Skia cannot read.
    pub round_trip: Option<RoundTrip>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Drawing {
    pub draw_before: f64,
    pub draw_after: f64,
    /// The median over the rounds of before ÷ after.
    pub speedup: f64,
    /// In three rounds of four, two copies of the source were timed within this factor.
    pub noise: f64,
    pub rounds: usize,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct RoundTrip {
    /// Read, optimize and write.
    pub muskv: f64,
    /// Load and serialize.
    pub skia: f64,
}

impl Measurement {
    /// Times two pictures against each other.
    pub fn of_pair(
        name: String,
        [before, after]: [&Document; 2],
        backend: &mut Backend,
        effort: Effort,
    ) -> Result<Self, RasterError> {
        // The source is loaded twice, since a picture's place in memory and in caches is noise too.
        let [source, result] = &at_one_size([before, after]);
        let scenes = [Scene::load(source)?, Scene::load(result)?, Scene::load(source)?];
        let area = backend.fit(Area::around(&[&scenes[0], &scenes[1]]));
        Ok(Self {
            name,
            commands: before.picture.commands.len(),
            layers_before: before.picture.layer_count(),
            layers_after: after.picture.layer_count(),
            changed: before.to_bytes() != after.to_bytes(),
            stand_ins: scenes[0].stand_ins,
            cropped: area.cropped,
            drawing: time_drawing(&scenes, area, backend, effort)?,
            optimize: None,
            round_trip: None,
        })
    }

    /// Times a picture against what `passes` make of it.
    pub fn of_passes(
        name: String,
        source: &Document,
        passes: &Selection,
        backend: &mut Backend,
        effort: Effort,
    ) -> Result<Self, RasterError> {
        let mut optimized = source.clone();
        passes::optimize(&mut optimized.picture, passes);
        let mut measurement = Self::of_pair(name, [source, &optimized], backend, effort)?;
        measurement.optimize = Some(time_passes(source, passes));
        if source.format() == Format::Skp {
            measurement.round_trip = Some(time_round_trip(source, passes)?);
        }
        Ok(measurement)
    }

    /// As if the picture were optimized anew for each drawing.
    pub fn speedup_with_optimizing(&self) -> Option<f64> {
        let Drawing { draw_before, speedup, .. } = self.drawing;
        self.optimize.map(|optimize| draw_before / (draw_before / speedup + optimize))
    }

    pub fn is_slower(&self) -> bool {
        self.changed && self.drawing.speedup * self.drawing.noise < 1.0
    }
}

fn time_drawing(
    scenes: &[Scene; 3],
    area: Area,
    backend: &mut Backend,
    effort: Effort,
) -> Result<Drawing, RasterError> {
    // With the usual 32 MB, a page of images would time its decoders.
    skia_safe::graphics::set_resource_cache_total_bytes_limit(1 << 30);
    skia_safe::graphics::purge_all_caches();
    let target =
        RefCell::new(Target { surface: backend.surface(area)?, area, backend, outcome: Ok(()) });
    let [before, after, control] = {
        let task = |scene| {
            clock::repeating({
                let target = &target;
                move || target.borrow_mut().draw(scene)
            })
        };
        clock::interleave(&mut scenes.each_ref().map(task), effort)
    };
    target.into_inner().outcome?;
    let ratios = |other: &[f64]| before.iter().zip(other).map(|(a, b)| a / b).collect::<Vec<_>>();
    let disagreements: Vec<f64> =
        ratios(&control).iter().map(|ratio| ratio.max(1.0 / ratio)).collect();
    Ok(Drawing {
        draw_before: quantile(&before, 0.5),
        draw_after: quantile(&after, 0.5),
        speedup: quantile(&ratios(&after), 0.5),
        noise: quantile(&disagreements, 0.75),
        rounds: before.len(),
    })
}

struct Target<'a> {
    surface: Surface,
    area: Area,
    backend: &'a mut Backend,
    /// The latest failure, if there was one.
    outcome: Result<(), RasterError>,
}

impl Target<'_> {
    fn draw(&mut self, scene: &Scene) {
        scene.play(self.surface.canvas(), self.area);
        if let failure @ Err(_) = self.backend.finish() {
            self.outcome = failure;
        }
    }
}

const BRIEF: Effort = Effort { budget: Duration::ZERO, min_rounds: 5 };

/// Each run gets a picture read anew, so that nothing decoded or cached carries over.
pub fn time_passes(source: &Document, passes: &Selection) -> f64 {
    const MAX_RUNS: usize = 25;
    let (bytes, start) = (source.to_bytes(), Instant::now());
    let mut times = Vec::new();
    while times.len() < 3 || (times.len() < MAX_RUNS && start.elapsed().as_millis() < 50) {
        let mut document = reread(bytes.clone());
        let start = Instant::now();
        black_box(passes::optimize(&mut document.picture, passes));
        times.push(start.elapsed().as_secs_f64());
    }
    quantile(&times, 0.5)
}

fn time_round_trip(source: &Document, passes: &Selection) -> Result<RoundTrip, RasterError> {
    let (ours, theirs) = (source.to_bytes(), source.to_drawable()?.bytes);
    let muskv = clock::repeating(|| {
        let mut document = reread(ours.clone());
        passes::optimize(&mut document.picture, passes);
        document.to_bytes()
    });
    let skia = clock::repeating(|| {
        skia_safe::Picture::from_bytes(&theirs).map(|picture| picture.serialize())
    });
    let [muskv, skia] =
        clock::interleave(&mut [muskv, skia], BRIEF).map(|times| quantile(&times, 0.5));
    Ok(RoundTrip { muskv, skia })
}

fn reread(bytes: Vec<u8>) -> Document {
    Document::from_bytes(bytes, Reading { allow_newer: true }).expect("muskv reads what it writes")
}
