//! Verdicts as a table per trace.

use std::path::Path;

use console::style;

use super::title;
use crate::Guarantee;
use crate::cli::terminal::{self, count, indented, plain};
use crate::lean::Tactic;
use crate::prove::{Reason, StepReport, TraceReport, Verdict};

/// If `is_quiet`, only the steps that fail.
pub fn render(reports: &[&TraceReport], is_quiet: bool) -> String {
    let shown = reports.iter().filter(|report| !is_quiet || !report.is_proved());
    shown.map(|report| trace(report, is_quiet) + "\n").collect()
}

pub fn summary(reports: &[&TraceReport], errors: usize) -> String {
    let Some(first) = reports.first() else { return String::new() };
    totals(reports, errors) + &format!("Checked by {}.\n", plain(&first.lean)) + &tactics(reports)
}

/// Each trace that fails, by name. `broken` are those that could not be judged.
pub fn failures(reports: &[&TraceReport], broken: &[&Path]) -> String {
    let failed = reports.iter().filter_map(|report| {
        let mut steps = report.steps.iter().filter(|step| step.fails_the_run());
        let first = steps.next().map(|step| format!("{} is {}", title(step), step.standing()))?;
        Some(match steps.count() {
            0 => (report.path.as_path(), first),
            more => (report.path.as_path(), format!("{first}, and {more} more")),
        })
    });
    let lines: String = (failed.chain(broken.iter().map(|&path| (path, "error".to_owned()))))
        .map(|(path, why)| format!("  {}: {why}\n", plain(path.display())))
        .collect();
    if lines.is_empty() { lines } else { format!("Failed:\n{lines}") }
}

/// "3 of 4 steps proved in 2 traces, 1 unknown."
pub fn totals(reports: &[&TraceReport], errors: usize) -> String {
    let steps = || reports.iter().flat_map(|report| &report.steps);
    let tally = |verdict| steps().filter(|step| step.verdict == verdict).count();
    let mut text = format!(
        "{} of {} proved in {}",
        tally(Verdict::Proved),
        count(steps().count(), "step"),
        count(reports.len(), "trace"),
    );
    for verdict in [Verdict::Refuted, Verdict::Unknown].into_iter().filter(|&it| tally(it) > 0) {
        text += &format!(", {} {verdict}", tally(verdict));
    }
    let known = steps().filter(|step| step.known).count();
    if known > 0 {
        text += &format!(" ({known} listed as known)");
    }
    if errors > 0 {
        text += &format!(", {}", count(errors, "error"));
    }
    let newer = reports.iter().filter(|report| report.newer_version.is_some()).count();
    if newer > 0 {
        text += &format!(
            ". In {}, the picture version is newer than muskv knows",
            count(newer, "trace")
        );
    }
    let loose = steps().filter(|step| step.guarantee == Some(Guarantee::Loose)).count();
    text + ".\n"
        + &match loose {
            0 => String::new(),
            _ => format!(
                "The guarantee of {} is loose: pixels on an edge may change.\n",
                count(loose, "step")
            ),
        }
}

fn tactics(reports: &[&TraceReport]) -> String {
    let changing =
        || reports.iter().flat_map(|report| &report.steps).filter(|step| !step.is_identical);
    let closed_by = |tactic| changing().filter(|step| step.closed_by == Some(tactic)).count();
    match (closed_by(Tactic::Grind), closed_by(Tactic::Checker)) {
        (0, 0) => String::new(),
        (grind, checker) => {
            format!(
                "Of the steps that change something, grind closed {grind} and the checker {checker}.\n"
            )
        }
    }
}

fn trace(report: &TraceReport, is_quiet: bool) -> String {
    let row = |step: &StepReport| {
        vec![
            step.name().to_owned(),
            step.pass.as_ref().map_or("-".to_owned(), plain),
            format!("{} → {}", step.layers_before, step.layers_after),
            step.guarantee.map_or("-".to_owned(), |it| it.to_string()),
            verdict(step),
        ]
    };
    let header = ["step", "pass", "layers", "guarantee", "verdict"]
        .map(|cell| style(cell).dim().to_string());
    let shown = report.steps.iter().filter(|step| !is_quiet || !step.passes());
    let is_idle = |step: &&StepReport| {
        step.hashes[0] == step.hashes[1] && step.passes() && step.note.is_none()
    };
    let folds = report.steps.iter().filter(is_idle).count() > 1;
    let (idle, shown): (Vec<_>, Vec<_>) = shown.partition(|step| folds && is_idle(step));
    let header = (!shown.is_empty()).then(|| header.to_vec());
    let rows: Vec<_> = header.into_iter().chain(shown.into_iter().map(row)).collect();
    let mut text = format!("{}\n", style(plain(report.path.display())).bold());
    text += &terminal::table(&rows, "  ");
    if !idle.is_empty() {
        let name = |step: &&StepReport| plain(step.pass.as_deref().unwrap_or(step.name()));
        let (steps, names) = (count(idle.len(), "step"), Vec::from_iter(idle.iter().map(name)));
        let proved = style(Verdict::Proved).green();
        text += &format!("  {steps} changed nothing ({proved}): {}\n", names.join(", "));
    }
    text.extend(report.caveat().map(|caveat| indented(&caveat, "  ")));
    for step in &report.steps {
        if let Some(explanation) = step.explanation().or(step.note.clone()) {
            let (before, after) = (plain(step.before.display()), plain(step.after.display()));
            text += &format!("\n  {} is {}: {before} → {after}\n", title(step), step.standing());
            text += &indented(&explanation, "    ");
        }
    }
    text
}

fn verdict(step: &StepReport) -> String {
    let word = match step.verdict {
        Verdict::Proved => style(step.verdict).green(),
        Verdict::Refuted => style(step.verdict).red(),
        Verdict::Unknown => style(step.verdict).yellow(),
    };
    let remark = match step.reason {
        _ if step.known => " (listed as known)",
        Some(Reason::Mismatch) => " (mismatch)",
        Some(Reason::Timeout) => " (timeout)",
        Some(Reason::Memory) => " (memory)",
        Some(Reason::Crash) => " (crash)",
        Some(Reason::Axioms) => " (axioms)",
        Some(Reason::Contradiction) => " (against Lean's proof)",
        Some(Reason::Loose) => " (not exact)",
        Some(Reason::Rounding) => " (one rounding too many)",
        Some(Reason::Unloadable) => " (Skia does not load it)",
        None if step.lowered_from.is_some() => " (lowered by Skia)",
        None if step.note.is_some() => " (not drawn)",
        None if step.rounds => " (rounds)",
        None => "",
    };
    format!("{word}{remark}")
}
