//! Prints verdicts, for people and for machines.

mod github;
mod junit;
mod summary;
mod table;

use std::fs::File;
use std::io::Write;
use std::path::PathBuf;

use super::options::Results;
use super::{Outcome, Status, terminal};
use crate::prove::{StepReport, TraceReport};
use crate::system::{FileContext, atomic};

const AS_PRINTED: &str = "The snapshots are JSON, so this holds for the dumps as printed.";

#[derive(Default, clap::Args)]
pub struct OutputOptions {
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
    /// Also write them as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Also print GitHub annotations for failures [default: when GITHUB_ACTIONS is true]
    #[arg(long)]
    github: bool,
    /// Also append a summary in Markdown, with every failure, to this file
    #[arg(long, value_name = "FILE")]
    summary: Option<PathBuf>,
}

impl OutputOptions {
    pub fn publish(&self, results: &Results) -> Outcome {
        let reports: Vec<&TraceReport> = results.iter().flatten().collect();
        let errors: Vec<String> =
            results.iter().filter_map(|it| it.as_ref().err()).map(ToString::to_string).collect();

        if self.json {
            let all = serde_json::json!({ "traces": reports, "errors": errors });
            terminal::print(format!("{all:#}\n"))?;
        } else {
            terminal::print(table::render(&reports, errors.len()))?;
        }
        reports.iter().flat_map(|report| &report.notes).for_each(terminal::note);
        errors.iter().for_each(terminal::error);
        if self.github || std::env::var_os("GITHUB_ACTIONS").is_some_and(|value| value == "true") {
            // The runner reads both streams, and JSON needs standard output to itself.
            let annotations = github::render(&reports, &errors);
            if self.json {
                terminal::print_to_stderr(&annotations)
            } else {
                terminal::print(annotations)?
            }
        }
        if let Some(path) = &self.junit {
            atomic::write(path, junit::render(&reports, &errors)?.as_bytes())?;
        }
        if let Some(path) = &self.summary {
            let (file, text) = (
                File::options().create(true).append(true).open(path),
                summary::render(&reports, &errors),
            );
            file.and_then(|mut file| file.write_all(text.as_bytes())).or_cannot("write", path)?;
        }

        Ok(if !errors.is_empty() {
            Status::Trouble
        } else if reports.iter().all(|report| report.is_proved()) {
            Status::Success
        } else {
            Status::Unproved
        })
    }
}

/// `src_eq_opt2 (subsume-luma)`
fn title(step: &StepReport) -> String {
    match &step.pass {
        Some(pass) => format!("{} ({})", step.theorem, terminal::plain(pass)),
        None => step.theorem.clone(),
    }
}
