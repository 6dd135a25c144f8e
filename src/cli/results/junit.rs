//! Verdicts as JUnit XML: a suite per trace, and a case per step.

use tera::{Context, Tera};

use super::title;
use crate::prove::{StepReport, TraceReport};

const TEMPLATE: &str = include_str!("../../../templates/junit.xml.tera");

pub fn render(reports: &[&TraceReport], errors: &[String]) -> tera::Result<String> {
    let failures =
        |report: &TraceReport| report.steps.iter().filter(|step| step.fails_the_run()).count();
    let seconds = |report: &TraceReport| report.steps.iter().map(|step| step.seconds).sum::<f64>();
    let time = |seconds: f64| format!("{:.3}", seconds.abs());
    let case = |step: &StepReport| {
        serde_json::json!({
            "name": title(step),
            "time": time(step.seconds),
            "passes": step.passes(),
            "known": step.known,
            "verdict": step.standing(),
            "guarantee": step.guarantee,
            "drawn": step.drawn,
            "note": step.note,
            "summary": step.summary().unwrap_or_default(),
            "explanation": step.explanation().unwrap_or_default(),
        })
    };
    let suite = |report: &&TraceReport| {
        serde_json::json!({
            "name": report.path.to_string_lossy(),
            "time": time(seconds(report)),
            "lean": report.lean.to_string(),
            "caveat": report.caveat(),
            "notes": report.notes,
            "failures": failures(report),
            "cases": report.steps.iter().map(case).collect::<Vec<_>>(),
        })
    };
    let context = Context::from_value(serde_json::json!({
        "tests": reports.iter().map(|report| report.steps.len()).sum::<usize>() + errors.len(),
        "failures": reports.iter().map(|report| failures(report)).sum::<usize>(),
        "time": time(reports.iter().map(|report| seconds(report)).sum()),
        "suites": reports.iter().map(suite).collect::<Vec<_>>(),
        "errors": errors,
    }))?;
    let mut tera = Tera::default();
    tera.set_escape_fn(escape);
    // The name's ending turns escaping on.
    tera.add_raw_template("junit.xml", TEMPLATE)?;
    tera.render("junit.xml", &context)
}

fn escape(text: &str) -> String {
    // XML has no way to spell these.
    let is_forbidden =
        |c: char| (c < ' ' && c != '\n' && c != '\t') || matches!(c, '\u{fffe}' | '\u{ffff}');
    let text = text.replace(is_forbidden, "\u{fffd}").replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
