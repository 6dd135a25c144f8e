//! The two charts, laid out for the page's SVG.

use serde::Serialize;

use crate::bench::{Measurement, duration};

/// Positions are percentages of the plot, from its lower left corner.
#[derive(Serialize)]
pub struct Chart {
    title: &'static str,
    x_label: &'static str,
    x_ticks: Vec<Tick>,
    y_ticks: Vec<Tick>,
    /// Where the drawing time did not change.
    x_mark: Option<f64>,
    series: Vec<Series>,
}

#[derive(Serialize)]
struct Tick {
    at: f64,
    label: String,
}

#[derive(Serialize)]
struct Series {
    name: &'static str,
    /// Whether a staircase joins the points.
    joined: bool,
    points: Vec<Point>,
}

#[derive(Serialize)]
struct Point {
    x: f64,
    y: f64,
    label: String,
}

impl Chart {
    /// The share of the pictures with layers that reach each speed-up.
    pub fn speedups(timings: &[Measurement]) -> Option<Self> {
        let layered = || timings.iter().filter(|one| one.layers_before > 0);
        let sets: [(_, Vec<(f64, &str)>); 2] = [
            ("drawing", layered().map(|one| (one.drawing.speedup, &*one.name)).collect()),
            (
                "drawing and optimizing",
                layered()
                    .filter_map(|one| Some((one.speedup_with_optimizing()?, &*one.name)))
                    .collect(),
            ),
        ];
        layered().next()?;
        let values = sets.iter().flat_map(|(_, set)| set.iter().map(|(speedup, _)| *speedup));
        let axis = Axis::over(values.chain([1.0]), 2.0)?;
        let series = sets.into_iter().filter(|(_, set)| !set.is_empty()).map(|(name, mut set)| {
            set.sort_by(|a, b| a.0.total_cmp(&b.0));
            let point = |(rank, &(speedup, name)): (usize, &(f64, &str))| Point {
                x: axis.place(speedup),
                y: 100.0 * (set.len() - rank) as f64 / set.len() as f64,
                label: format!("{name}: {speedup:.2}×"),
            };
            Series { name, joined: true, points: set.iter().enumerate().map(point).collect() }
        });
        Some(Self {
            title: "Pictures that reach a speed-up",
            x_label: "speed-up",
            x_ticks: axis.ticks(|speedup| format!("{speedup}×")),
            y_ticks: [0.0, 25.0, 50.0, 75.0, 100.0]
                .map(|at| Tick { at, label: format!("{at}%") })
                .into(),
            x_mark: Some(axis.place(1.0)),
            series: series.collect(),
        })
    }

    pub fn optimizing_time(timings: &[Measurement]) -> Option<Self> {
        let timed = || {
            timings.iter().filter_map(|one| Some((one.commands.max(1) as f64, one.optimize?, one)))
        };
        let x_axis = Axis::over(timed().map(|(commands, ..)| commands), 10.0)?;
        let y_axis = Axis::over(timed().map(|(_, seconds, _)| seconds), 10.0)?;
        let points = timed().map(|(commands, seconds, one)| Point {
            x: x_axis.place(commands),
            y: y_axis.place(seconds),
            label: format!("{}: {} for {} commands", one.name, duration(seconds), one.commands),
        });
        Some(Self {
            title: "Time to optimize",
            x_label: "commands",
            x_ticks: x_axis.ticks(|commands| format!("{commands:.0}")),
            y_ticks: y_axis
                .ticks(|seconds| duration(seconds).replace(".00 ", " ").replace(".0 ", " ")),
            x_mark: None,
            series: vec![Series { name: "all passes", joined: false, points: points.collect() }],
        })
    }
}

/// A logarithmic axis between two whole powers of `base`.
struct Axis {
    base: f64,
    low: i32,
    high: i32,
}

impl Axis {
    fn over(values: impl Iterator<Item = f64>, base: f64) -> Option<Self> {
        let powers: Vec<f64> =
            values.map(|value| value.log(base)).filter(|power| power.is_finite()).collect();
        let low = powers.iter().copied().reduce(f64::min)?.floor() as i32;
        let high = powers.iter().copied().reduce(f64::max)?.ceil() as i32;
        Some(Self { base, low, high: high.max(low + 1) })
    }

    fn place(&self, value: f64) -> f64 {
        let fraction =
            (value.log(self.base) - f64::from(self.low)) / f64::from(self.high - self.low);
        (1e4 * fraction.clamp(0.0, 1.0)).round() / 100.0
    }

    fn ticks(&self, label: impl Fn(f64) -> String) -> Vec<Tick> {
        let stride = 1 + (self.high - self.low) as usize / 10;
        let values = (self.low..=self.high).step_by(stride).map(|power| self.base.powi(power));
        values.map(|value| Tick { at: self.place(value), label: label(value) }).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_axis_spans_whole_powers_even_for_one_value() {
        let axis = Axis::over([0.9, 3.0].into_iter(), 2.0).unwrap();
        assert_eq!([0.5, 1.0, 4.0].map(|value| axis.place(value)), [0.0, 33.33, 100.0]);
        assert_eq!(Axis::over([1.0].into_iter(), 10.0).unwrap().place(10.0), 100.0);
        assert!(Axis::over([].into_iter(), 10.0).is_none());
    }
}
