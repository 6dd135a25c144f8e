//! Prints verdicts, for people and for machines.

mod github;
mod junit;
mod summary;
pub mod table;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::options::Results;
use super::{Outcome, Status, terminal};
use crate::prove::{Known, ProveError, StepReport, TraceReport};
use crate::system::{FileContext, atomic};
use crate::trace::spare_picture;

#[derive(Default, clap::Args)]
pub struct OutputOptions {
    /// Print only the failures and the summary
    #[arg(short, long)]
    pub quiet: bool,
    /// Print the results as JSON
    #[arg(long)]
    pub json: bool,
    /// Also write them as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Also print GitHub annotations for failures [default: when GITHUB_ACTIONS is true]
    #[arg(long)]
    github: bool,
    /// Also append a summary in Markdown, with every failure, to this file
    #[arg(long, value_name = "FILE")]
    summary: Option<PathBuf>,
    /// Let the unknown steps that this file lists pass. They stay unknown in every report
    #[arg(long, value_name = "FILE")]
    known: Option<PathBuf>,
    /// Write the unknown steps of this run to a file for --known, in place of what it holds
    #[arg(long, value_name = "FILE")]
    write_known: Option<PathBuf>,
}

impl OutputOptions {
    /// Runs `work`, and tells of its results or its error. Until then the JUnit file tells of an
    /// unfinished run, so that one which is killed leaves no earlier result behind.
    pub fn publish(&self, work: impl FnOnce() -> Outcome<Results>) -> Outcome {
        let is_stream = self.junit.as_ref().is_some_and(|path| path.exists() && !path.is_file());
        let start = || {
            self.junit
                .iter()
                .chain(&self.summary)
                .chain(&self.write_known)
                .try_for_each(|path| spare_picture(path))?;
            if is_stream {
                Ok(())
            } else {
                self.write_junit(&[], &["muskv did not finish".to_owned()])
            }
        };
        let (results, error) = start()
            .and_then(|()| self.with_known(work))
            .map_or_else(|error| (Vec::new(), Some(error)), |results| (results, None));
        let reports: Vec<&TraceReport> = results.iter().flatten().collect();
        let failed = || results.iter().filter_map(|it| it.as_ref().err());
        let errors = failed().map(ToString::to_string).chain(error.map(|it| it.to_string()));
        let broken: Vec<&Path> = failed().filter_map(ProveError::path).collect();
        self.tell(&reports, &errors.collect::<Vec<_>>(), &broken)
    }

    /// Runs `work` between reading and writing the lists of known steps.
    fn with_known(&self, work: impl FnOnce() -> Outcome<Results>) -> Outcome<Results> {
        let known = self.known.as_deref().map(Known::read).transpose()?;
        let mut results = work()?;
        known
            .iter()
            .flat_map(|known| known.mark(results.iter_mut().flatten()))
            .for_each(terminal::note);
        if let Some(path) = &self.write_known {
            // After an error the list would lose the steps that were not reached.
            match results.iter().all(Result::is_ok) {
                true => results.extend(
                    Known::write(path, results.iter().flatten()).err().map(|it| Err(it.into())),
                ),
                false => terminal::note(format!(
                    "{} was not written, since a trace has an error",
                    path.display()
                )),
            }
        }
        Ok(results)
    }

    /// For a command line that does not parse: picks out the options that say where results go.
    pub fn tell_of_usage(arguments: &[OsString], error: String) -> Outcome<()> {
        let value = |(at, argument): (usize, &OsString)| match argument
            .to_str()?
            .strip_prefix("--junit")?
        {
            "" => arguments
                .get(at + 1)
                .filter(|it| !it.as_encoded_bytes().starts_with(b"-"))
                .map(PathBuf::from),
            joined => joined.strip_prefix('=').map(PathBuf::from),
        };
        // After a slip, the word that follows `--junit` may be anything, so only a result is replaced.
        let is_result = |path: &PathBuf| {
            std::fs::read_to_string(path)
                .map_or(!path.exists(), |text| text.contains("<testsuites"))
        };
        let junit = arguments.iter().enumerate().find_map(value).filter(is_result);
        let (options, errors) = (Self { junit, ..Self::default() }, [error]);
        if arguments.iter().any(|argument| argument == "--json") {
            terminal::print(json(&[], &errors))?;
        }
        options.write_junit(&[], &errors)
    }

    /// JSON needs standard output to itself.
    pub fn print(&self, text: &str) -> io::Result<()> {
        if !self.json {
            return terminal::print(text);
        }
        terminal::print_to_stderr(text);
        Ok(())
    }

    fn write_junit(&self, reports: &[&TraceReport], errors: &[String]) -> Outcome<()> {
        let Some(path) = &self.junit else { return Ok(()) };
        spare_picture(path)?;
        Ok(atomic::write(path, junit::render(reports, errors)?.as_bytes())?)
    }

    fn append_summary(&self, reports: &[&TraceReport], errors: &[String]) -> Outcome<()> {
        let Some(path) = &self.summary else { return Ok(()) };
        // `trace` may have put one there since the start.
        spare_picture(path)?;
        let text = summary::render(reports, errors);
        let file = File::options().create(true).append(true).open(path);
        Ok(file.and_then(|mut file| file.write_all(text.as_bytes())).or_cannot("write", path)?)
    }

    fn tell(&self, reports: &[&TraceReport], errors: &[String], broken: &[&Path]) -> Outcome {
        let written = self.write_junit(reports, errors);

        if self.json {
            terminal::print(json(reports, errors))?;
        } else {
            terminal::print(table::render(reports, self.quiet))?;
        }
        reports.iter().flat_map(|report| &report.notes).for_each(terminal::note);
        errors.iter().for_each(terminal::error);
        if self.github || std::env::var_os("GITHUB_ACTIONS").is_some_and(|value| value == "true") {
            // The runner reads both streams.
            self.print(&github::render(reports, errors))?;
        }
        if !self.json {
            terminal::print(table::summary(reports, errors.len()))?;
        }
        self.print(&table::failures(reports, broken))?;
        let appended = self.append_summary(reports, errors);
        if errors.is_empty() {
            written.and(appended)?;
        }

        Ok(if !errors.is_empty() {
            Status::Trouble
        } else if reports.iter().all(|report| report.is_accepted()) {
            Status::Success
        } else {
            Status::Unproved
        })
    }
}

fn json(reports: &[&TraceReport], errors: &[String]) -> String {
    format!("{:#}\n", serde_json::json!({ "traces": reports, "errors": errors }))
}

/// `src_eq_opt2 (subsume-luma)`
fn title(step: &StepReport) -> String {
    match &step.pass {
        Some(pass) => format!("{} ({})", step.name(), terminal::plain(pass)),
        None => step.name().to_owned(),
    }
}
