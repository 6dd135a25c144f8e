//! Verdicts as Markdown, for a CI job's summary. GitHub shows only ten annotations, and all of this.

use std::collections::BTreeSet;

use super::{table, title};
use crate::cli::terminal::plain;
use crate::prove::TraceReport;

/// GitHub drops a summary of over 1 MiB.
const MAX_BYTES: usize = 900 << 10;

pub fn render(reports: &[&TraceReport], errors: &[String]) -> String {
    let mut text = format!("## muskv\n\n{}", table::totals(reports, errors.len()));
    text.extend(reports.first().map(|first| format!("Checked by {}.\n", escape(&first.lean))));
    let caveats: BTreeSet<String> = reports.iter().filter_map(|report| report.caveat()).collect();
    text.extend(caveats.into_iter().map(|caveat| caveat + "\n"));
    let mut steps: Vec<_> = reports.iter().flat_map(|report| &report.steps).collect();
    // Failures come before notes, which are the first to be cut off.
    steps.sort_by_key(|step| (step.passes(), step.known));
    let failures = steps.into_iter().filter_map(|step| {
        let why = step.summary().or(step.note.clone())?;
        let cells = [step.after.display().to_string(), title(step), step.standing(), why];
        Some(format!("| {} |\n", cells.map(escape).join(" | ")))
    });
    let errors = errors.iter().map(|error| format!("| | | error | {} |\n", escape(error)));
    let rows: Vec<String> = errors.chain(failures).collect();
    if !rows.is_empty() {
        text += "\n| Snapshot | Step | Verdict | Why |\n| --- | --- | --- | --- |\n";
    }
    for (shown, row) in rows.iter().enumerate() {
        if text.len() + row.len() > MAX_BYTES {
            return text + &format!("\nThe log has {} more.\n", rows.len() - shown);
        }
        text += row;
    }
    text
}

fn escape(text: impl std::fmt::Display) -> String {
    let is_markup = |character: char| r"\`*_[]<>|~&$:@#!".contains(character);
    let escaped = |character| is_markup(character).then_some('\\').into_iter().chain([character]);
    plain(text).chars().flat_map(escaped).collect()
}
