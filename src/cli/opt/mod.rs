//! `muskv opt`

mod explanation;
mod job;
mod proving;

use std::path::PathBuf;

use indicatif::ProgressBar;
use serde_json::json;

use super::input::{self, is_stream};
use super::options::{PassOptions, ProverOptions, WITH_PROVE};
use super::terminal::{self, count, plain};
use super::{Outcome, Status};
use crate::Guarantee;
use crate::file::Document;
use crate::passes;
use crate::system::atomic;
use explanation::Explanation;
use job::Job;

/// Optimize pictures, and write the results
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  muskv opt site.skp -o fast.skp --prove
  muskv opt captures/ -o fast/ --prove
  muskv opt - -o - < site.skp > fast.skp
  muskv opt site.skp --explain
  muskv opt frames.mskp --explain --json

Exit status: 0 all written, 1 a result is not proved, 2 bad input, usage or toolchain.")]
pub struct Arguments {
    /// .skp files, skp_parser dumps, folders of them, .mskp documents, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    inputs: Vec<PathBuf>,
    /// The file to write, or - for standard output. For a folder or several files, a folder
    #[arg(short, long, value_name = "OUT", required_unless_present = "explain")]
    output: Option<PathBuf>,
    #[command(flatten)]
    selection: PassOptions,
    /// Say why each remaining layer stays, by its index in the result
    #[arg(long)]
    explain: bool,
    /// Print the explanation as JSON
    #[arg(long, requires = "explain")]
    json: bool,
    /// Write a result only once Lean has proved it
    #[arg(long)]
    prove: bool,
    #[command(flatten, next_help_heading = WITH_PROVE)]
    prover: ProverOptions,
    #[arg(skip)]
    writer: atomic::Writer,
}

/// What has been delivered so far.
#[derive(Default)]
struct Tally {
    pictures: usize,
    layers: [usize; 2],
    status: Option<Status>,
    failed: Vec<PathBuf>,
    explanations: Vec<Explanation>,
    errors: Vec<String>,
}

struct Delivered {
    /// Before and after.
    layers: [usize; 2],
    explanation: Option<Explanation>,
}

impl Tally {
    fn add(&mut self, job: &Job, outcome: Outcome<Delivered>) {
        match outcome {
            Ok(Delivered { layers: [before, after], explanation }) => {
                self.explanations.extend(explanation);
                self.pictures += 1;
                self.layers = [self.layers[0] + before, self.layers[1] + after];
            }
            Err(error) => self.error(Some(job), error.to_string()),
        }
    }

    fn error(&mut self, job: Option<&Job>, message: String) {
        terminal::error(&message);
        self.errors.push(message);
        self.fail(job, Status::Trouble);
    }

    fn fail(&mut self, job: Option<&Job>, status: Status) {
        self.failed.extend(job.map(|job| job.input.clone()));
        self.status = self.status.max(Some(status));
    }
}

pub fn run(mut arguments: Arguments) -> Outcome {
    if arguments.json && arguments.output.as_deref().is_some_and(is_stream) {
        return Err("--json and `-o -` both need standard output".into());
    }
    arguments.prover.exact |= arguments.selection().guarantee == Guarantee::Exact;
    let mut tally = Tally::default();
    if let Err(error) = deliver_all(&mut arguments, &mut tally) {
        tally.error(None, error.to_string());
    }
    if arguments.json {
        let Tally { explanations, errors, .. } = &tally;
        let reasons = explanation::reasons(explanations);
        let all = json!({"pictures": explanations, "reasons": reasons, "errors": errors});
        terminal::print(format!("{all:#}\n"))?;
    } else if tally.explanations.len() > 1 {
        let (pictures, [before, after]) = (count(tally.pictures, "picture"), tally.layers);
        let reasons = explanation::tally(&tally.explanations);
        terminal::print(format!("\nIn all, {pictures}: layers {before} → {after}\n{reasons}"))?;
    }
    Ok(tally.status.unwrap_or(Status::Success))
}

fn deliver_all(arguments: &mut Arguments, tally: &mut Tally) -> Outcome<()> {
    // The patterns choose among the inputs, and not among the snapshots of a temporary trace.
    let ignored = std::mem::take(&mut arguments.prover.ignored);
    let mut jobs = Vec::new();
    for job in job::plan(&arguments.inputs, arguments.output.as_deref(), &ignored)? {
        match job {
            Ok(job) => jobs.push(job),
            Err(error) => tally.error(None, error.to_string()),
        }
    }
    if arguments.prove {
        proving::run(arguments, &jobs, tally)?;
    } else {
        let bar = terminal::progress(jobs.len(), "optimizing");
        for job in bar.wrap_iter(jobs.iter()) {
            let outcome = arguments.optimize(job, &bar);
            bar.suspend(|| tally.add(job, outcome));
        }
    }
    terminal::print_to_stderr(&arguments.summary(&jobs, tally));
    Ok(())
}

impl Arguments {
    fn selection(&self) -> passes::Selection {
        self.selection.selection(&self.prover.screens)
    }

    fn optimize(&self, job: &Job, bar: &ProgressBar) -> Outcome<Delivered> {
        let mut document = input::read(&job.input, self.prover.reading)?;
        self.accept(job, &document)?;
        let before = document.picture.layer_count();
        passes::optimize(&mut document.picture, &self.selection());
        bar.suspend(|| {
            if self.output.is_some() {
                job.write(&self.writer, &job.pack(document.to_bytes(), document.was_gzipped)?)?;
            }
            self.describe(job, before, &document)
        })
    }

    /// Makes sure that the result has a place to go.
    fn accept(&self, job: &Job, document: &Document) -> Outcome<()> {
        job.check(document.format())?;
        if let Some(version) = document.newer_version() {
            let name = job.name();
            terminal::warning(format!(
                "{name} has picture version {version}, which muskv does not know"
            ));
        }
        Ok(())
    }

    /// Explains the result if that was asked for.
    fn describe(&self, job: &Job, layers_before: usize, result: &Document) -> Outcome<Delivered> {
        let explanation = self.explain.then(|| {
            let path = input::name(&job.input).display().to_string();
            Explanation::new(path, layers_before, &result.picture, &self.selection())
        });
        if let Some(text) = explanation.as_ref().filter(|_| !self.json).map(ToString::to_string) {
            match self.output.as_deref().is_some_and(is_stream) {
                true => terminal::print_to_stderr(&text),
                false => terminal::print(text)?,
            }
        }
        Ok(Delivered { layers: [layers_before, result.picture.layer_count()], explanation })
    }

    fn summary(&self, jobs: &[Job], Tally { pictures, layers, failed, .. }: &Tally) -> String {
        let mut text = String::new();
        if let Some(output) = self.output.as_deref().filter(|_| *pictures > 0) {
            let source = if let [job] = jobs { job.name() } else { count(*pictures, "picture") };
            let target =
                if is_stream(output) { "standard output".into() } else { plain(output.display()) };
            let standing = match (self.prove, self.prover.exact) {
                (true, true) => "proved exact",
                (true, false) => "proved up to edges",
                (false, _) => "not proved (see --prove)",
            };
            text +=
                &format!("{source} → {target}: layers {} → {}, {standing}\n", layers[0], layers[1]);
        }
        if !failed.is_empty() && self.output.is_some() && (self.prove || jobs.len() > 1) {
            text += "Not written:\n";
            text.extend(failed.iter().map(|input| format!("  {}\n", plain(input.display()))));
        }
        text
    }
}
