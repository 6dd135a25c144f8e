//! One self-contained HTML page for a set of traces.

mod changes;
mod chart;
mod entry;

use serde::Serialize;
use serde_json::json;

use crate::bench::{Measurement, Summary};
use crate::prove::Verdict;
use chart::Chart;
pub use entry::Entry;

#[derive(Serialize)]
struct PassTotal<'a> {
    name: &'a str,
    changes: usize,
    removed: i64,
}

/// `errors` tells of traces that have no entry. The template escapes all text.
pub fn render(entries: &[Entry], errors: &[String], backend: &str) -> Result<String, tera::Error> {
    let steps = || entries.iter().flat_map(|entry| &entry.steps);
    let count = |verdict| steps().filter(|step| step.verdict == verdict).count();
    let timings: Vec<Measurement> =
        entries.iter().filter_map(|entry| entry.timing.clone()).collect();
    let summary = Summary::of(&timings);
    let passes = pass_totals(entries);
    let context = json!({
        "version": env!("CARGO_PKG_VERSION"),
        "backend": backend,
        "lean": entries.first().map(|entry| &entry.lean),
        "errors": errors,
        "entries": entries,
        "steps": steps().count(),
        "proved": count(Verdict::Proved),
        "refuted": count(Verdict::Refuted),
        "unknown": count(Verdict::Unknown),
        "layers_before": entries.iter().map(|entry| entry.layers_before).sum::<usize>(),
        "layers_after": entries.iter().map(|entry| entry.layers_after).sum::<usize>(),
        "drawn": timings.len(),
        "differing": entries.iter().filter(|entry| entry.differs()).count(),
        "most_removed": passes.iter().map(|pass| pass.removed).fold(1, i64::max),
        "passes": passes,
        "summary": summary,
        "charts": [Chart::speedups(&timings), Chart::optimizing_time(&timings)],
    });
    tera::Tera::one_off(include_str!("page.html"), &tera::Context::from_value(context)?, true)
}

fn pass_totals(entries: &[Entry]) -> Vec<PassTotal<'_>> {
    let mut totals: Vec<PassTotal> = Vec::new();
    for step in entries.iter().flat_map(|entry| &entry.steps) {
        let name = step.pass.as_deref().unwrap_or("unnamed");
        let index = totals.iter().position(|total| total.name == name).unwrap_or_else(|| {
            totals.push(PassTotal { name, changes: 0, removed: 0 });
            totals.len() - 1
        });
        totals[index].changes += usize::from(!step.identical);
        totals[index].removed += step.layers_before as i64 - step.layers_after as i64;
    }
    totals
}
