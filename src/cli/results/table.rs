//! Verdicts as a table per trace.

use console::style;

use super::{AS_PRINTED, title};
use crate::cli::terminal::{self, count, indented, plain};
use crate::lean::Tactic;
use crate::prove::{Reason, StepReport, TraceReport, Verdict};

pub fn render(reports: &[&TraceReport], errors: usize) -> String {
    let Some(first) = reports.first() else { return String::new() };
    let steps = || reports.iter().flat_map(|report| &report.steps);
    let by_grind = steps().any(|step| step.closed_by == Some(Tactic::Grind));
    let mut text: String = reports.iter().map(|report| trace(report, by_grind) + "\n").collect();

    let tally = |verdict| steps().filter(|step| step.verdict == verdict).count();
    text += &format!(
        "{} of {} proved in {}",
        tally(Verdict::Proved),
        count(steps().count(), "step"),
        count(reports.len(), "trace"),
    );
    for verdict in [Verdict::Refuted, Verdict::Unknown].into_iter().filter(|&it| tally(it) > 0) {
        text += &format!(", {} {verdict}", tally(verdict));
    }
    if errors > 0 {
        text += &format!(", {}", count(errors, "error"));
    }
    text + &format!(".\nChecked by {}.\n", first.lean)
}

fn trace(report: &TraceReport, name_tactic: bool) -> String {
    let row = |step: &StepReport| {
        vec![
            step.theorem.clone(),
            step.pass.as_ref().map_or("-".to_owned(), plain),
            format!("{} → {}", step.layers_before, step.layers_after),
            verdict(step, name_tactic),
        ]
    };
    let header = ["step", "pass", "layers", "verdict"].map(|cell| style(cell).dim().to_string());
    let rows: Vec<_> = [header.to_vec()].into_iter().chain(report.steps.iter().map(row)).collect();
    let mut text = format!("{}\n", style(plain(report.path.display())).bold());
    text += &terminal::table(&rows, "  ");
    if report.as_printed {
        text += &indented(AS_PRINTED, "  ");
    }
    for step in &report.steps {
        if let Some(explanation) = step.explanation() {
            let (before, after) = (plain(step.before.display()), plain(step.after.display()));
            text += &format!("\n  {} is {}: {before} → {after}\n", title(step), step.verdict);
            text += &indented(&explanation, "    ");
        }
    }
    text
}

fn verdict(step: &StepReport, name_tactic: bool) -> String {
    let word = match step.verdict {
        Verdict::Proved => style(step.verdict).green(),
        Verdict::Refuted => style(step.verdict).red(),
        Verdict::Unknown => style(step.verdict).yellow(),
    };
    let remark = match (step.reason, step.closed_by) {
        (Some(Reason::Mismatch), _) => " (mismatch)",
        (Some(Reason::Timeout), _) => " (timeout)",
        (Some(Reason::Memory), _) => " (memory)",
        (Some(Reason::Crash), _) => " (crash)",
        (Some(Reason::Axioms), _) => " (axioms)",
        (Some(Reason::Contradiction), _) => " (against Lean's proof)",
        (None, Some(Tactic::Grind)) => " by grind",
        (None, _) if name_tactic => " by the checker",
        (None, _) => "",
    };
    format!("{word}{remark}")
}
