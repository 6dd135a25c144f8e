//! Failures, and Skia's notes on steps that pass, as GitHub's workflow commands.

use super::title;
use crate::prove::TraceReport;

pub fn render(reports: &[&TraceReport], errors: &[String]) -> String {
    let failures = reports.iter().flat_map(|report| &report.steps).filter_map(|step| {
        Some(format!(
            "::{} file={},title={}::{}\n",
            if step.fails_the_run() { "error" } else { "warning" },
            property(&step.after.to_string_lossy()),
            property(&format!("{} is {}", title(step), step.standing())),
            message(&step.explanation().or(step.note.clone())?),
        ))
    });
    let errors = errors.iter().map(|error| format!("::error title=muskv::{}\n", message(error)));
    failures.chain(errors).collect()
}

fn message(text: &str) -> String {
    let escaped = text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    escaped.replace(char::is_control, "\u{fffd}")
}

fn property(text: &str) -> String {
    message(text).replace(':', "%3A").replace(',', "%2C")
}
