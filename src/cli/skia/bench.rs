//! `muskv bench`.

use std::path::Path;

use serde_json::json;

use super::arguments::{Bench, Timing};
use crate::bench::{Effort, Measurement, Summary, duration};
use crate::cli::{Outcome, Status, input, terminal};
use crate::raster::Backend;
use crate::trace;

pub fn run(arguments: Bench) -> Outcome {
    let (mut backend, effort) = arguments.timing.prepare()?;
    let passes = &arguments.passes.selection(&arguments.screens);
    let files = trace::pictures(&arguments.files, &[]);
    let progress = terminal::progress(files.len(), "timing");
    let (mut measurements, mut status) = (Vec::new(), Status::Success);
    for file in progress.wrap_iter(files.into_iter()) {
        match file
            .map_err(Into::into)
            .and_then(|path| measure(&path, &arguments, &mut backend, effort))
        {
            Ok(measurement) => measurements.push(measurement),
            Err(error) => {
                progress.suspend(|| terminal::error(error));
                status = Status::Trouble;
            }
        }
    }
    drop(progress);
    let summary = Summary::of(&measurements);
    if arguments.json {
        let guarantee = passes.guarantee;
        let passes: Vec<&str> = passes.passes.iter().map(|pass| pass.name()).collect();
        let result = json!({"backend": backend.name(), "passes": passes, "guarantee": guarantee, "pictures": measurements, "summary": summary});
        terminal::print(format!("{result:#}\n"))?;
    } else if !measurements.is_empty() {
        terminal::print(format!("{}\n{}", table(&measurements), figures(&summary, &backend)))?;
    }
    if measurements.iter().any(|one| one.stand_ins) {
        terminal::note("JSON dumps were drawn with stand-ins for their images and fonts");
    }
    for one in measurements.iter().filter(|one| one.cropped) {
        terminal::note(format!(
            "{} is too large to draw whole, so a part was timed",
            terminal::plain(&one.name)
        ));
    }
    Ok(status)
}

impl Timing {
    pub fn prepare(&self) -> Outcome<(Backend, Effort)> {
        let backend = self.drawing.start()?;
        if cfg!(debug_assertions) {
            terminal::note("this is a debug build, so the optimizer's own times are far too high");
        }
        Ok((backend, Effort { budget: self.budget, min_rounds: self.rounds.into() }))
    }
}

fn measure(
    path: &Path,
    arguments: &Bench,
    backend: &mut Backend,
    effort: Effort,
) -> Outcome<Measurement> {
    let name = input::name(path).display().to_string();
    let (source, passes) =
        (input::read(path, arguments.reading)?, arguments.passes.selection(&arguments.screens));
    let measured = Measurement::of_passes(name.clone(), &source, &passes, backend, effort);
    Ok(measured.map_err(|error| format!("{name}: {error}"))?)
}

fn table(measurements: &[Measurement]) -> String {
    let head = ["picture", "commands", "layers", "before", "after", "speed-up", "noise", "passes"];
    let row = |one: &Measurement| {
        vec![
            terminal::plain(&one.name),
            one.commands.to_string(),
            format!("{} → {}", one.layers_before, one.layers_after),
            duration(one.drawing.draw_before),
            duration(one.drawing.draw_after),
            format!("{:.2}×{}", one.drawing.speedup, if one.is_slower() { " slower" } else { "" }),
            format!("±{:.1}%", 100.0 * (one.drawing.noise - 1.0)),
            one.optimize.map(duration).unwrap_or_default(),
        ]
    };
    let rows = std::iter::once(head.map(String::from).to_vec()).chain(measurements.iter().map(row));
    terminal::table(&rows.collect::<Vec<_>>(), "")
}

fn figures(summary: &Summary, backend: &Backend) -> String {
    let layered = terminal::count(summary.pictures_with_layers, "picture");
    let figures = [
        ("back end", Some(backend.name())),
        ("layers", Some(format!("{} → {}", summary.layers_before, summary.layers_after))),
        (
            "speed-up",
            summary.speedup.map(|x| format!("{x:.3}× (geometric mean of {layered} with layers)")),
        ),
        ("with optimizing", summary.speedup_with_optimizing.map(|x| format!("{x:.3}×"))),
        ("slower beyond noise", Some(terminal::count(summary.slower.len(), "picture"))),
        ("passes", summary.optimize_over_draw.map(|x| format!("{:.2}% of one drawing", 100.0 * x))),
        ("per command", summary.nanoseconds_per_command.map(|x| format!("{x:.0} ns"))),
        (
            "read, optimize, write",
            summary.round_trip_over_skia.map(|x| format!("{x:.2} of Skia's load and serialize")),
        ),
    ];
    let rows = figures.into_iter().filter_map(|(name, value)| Some(vec![name.to_owned(), value?]));
    terminal::table(&rows.collect::<Vec<_>>(), "")
}
