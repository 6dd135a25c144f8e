//! The figures for a set of pictures.

use serde::Serialize;

use super::Measurement;
use super::clock::quantile;

/// Means are geometric, and `None` where no picture has the figure.
#[derive(Debug, Serialize)]
pub struct Summary {
    pub pictures: usize,
    pub pictures_with_layers: usize,
    pub pictures_changed: usize,
    pub layers_before: usize,
    pub layers_after: usize,
    /// Over the pictures with layers, as are the next two.
    pub speedup: Option<f64>,
    pub speedup_with_optimizing: Option<f64>,
    pub best_speedup: Option<f64>,
    pub median_noise: Option<f64>,
    /// The pictures that are slower beyond their own noise band.
    pub slower: Vec<String>,
    /// The time of the passes, as a fraction of one drawing.
    pub optimize_over_draw: Option<f64>,
    pub longest_optimize: Option<f64>,
    /// The time of the passes on all pictures, over all their commands.
    pub nanoseconds_per_command: Option<f64>,
    /// Read, optimize and write, as a fraction of Skia's load and serialize.
    pub round_trip_over_skia: Option<f64>,
}

impl Summary {
    pub fn of(all: &[Measurement]) -> Self {
        let layered = || all.iter().filter(|one| one.layers_before > 0);
        let optimized = || all.iter().filter_map(|one| Some((one, one.optimize?)));
        let noise: Vec<f64> = all.iter().map(|one| one.drawing.noise).collect();
        let commands: usize = optimized().map(|(one, _)| one.commands).sum();
        let seconds: f64 = optimized().map(|(_, time)| time).sum();
        Self {
            pictures: all.len(),
            pictures_with_layers: layered().count(),
            pictures_changed: all.iter().filter(|one| one.changed).count(),
            layers_before: all.iter().map(|one| one.layers_before).sum(),
            layers_after: all.iter().map(|one| one.layers_after).sum(),
            speedup: mean(layered().map(|one| one.drawing.speedup)),
            speedup_with_optimizing: mean(
                layered().filter_map(Measurement::speedup_with_optimizing),
            ),
            best_speedup: layered().map(|one| one.drawing.speedup).reduce(f64::max),
            median_noise: (!noise.is_empty()).then(|| quantile(&noise, 0.5)),
            slower: all.iter().filter(|one| one.is_slower()).map(|one| one.name.clone()).collect(),
            optimize_over_draw: mean(optimized().map(|(one, time)| time / one.drawing.draw_before)),
            longest_optimize: optimized().map(|(_, time)| time).reduce(f64::max),
            nanoseconds_per_command: (commands > 0).then(|| 1e9 * seconds / commands as f64),
            round_trip_over_skia: mean(
                all.iter().filter_map(|one| one.round_trip).map(|t| t.muskv / t.skia),
            ),
        }
    }
}

fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let logarithms: Vec<f64> = values.map(f64::ln).collect();
    (!logarithms.is_empty())
        .then(|| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::Drawing;

    fn measured(name: &str, layers: usize, speedup: f64) -> Measurement {
        Measurement {
            name: name.into(),
            commands: 10,
            layers_before: layers,
            layers_after: 0,
            changed: layers > 0,
            stand_ins: false,
            cropped: false,
            drawing: Drawing {
                draw_before: 8.0,
                draw_after: 8.0 / speedup,
                speedup,
                noise: 1.1,
                rounds: 5,
            },
            optimize: Some(1.0),
            round_trip: None,
        }
    }

    #[test]
    fn the_mean_is_geometric_and_over_pictures_with_layers() {
        let summary =
            Summary::of(&[measured("a", 1, 8.0), measured("b", 1, 0.5), measured("c", 0, 0.95)]);
        assert!((summary.speedup.unwrap() - 2.0).abs() < 1e-9);
        let with_optimizing = f64::sqrt(8.0 / 2.0 * 8.0 / 17.0);
        assert!((summary.speedup_with_optimizing.unwrap() - with_optimizing).abs() < 1e-9);
        assert_eq!(summary.slower, ["b"]);
        assert_eq!(summary.round_trip_over_skia, None);
    }
}
