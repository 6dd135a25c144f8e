//! `muskv trace`

use std::path::{Path, PathBuf};

use super::options::{PassOptions, ProverOptions};
use super::results::OutputOptions;
use super::terminal::{self, count, plain};
use super::{Outcome, Status};
use crate::trace::{self, Manifest, Recorder};

/// Optimize pictures, and keep a snapshot after each pass
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  muskv trace site.skp               Writes traces/site/
  muskv trace site.skp --prove       And proves it
  muskv trace captures/ -o out --passes paper")]
pub struct Arguments {
    /// .skp files, skp_parser dumps, or folders of them
    #[arg(required = true, value_name = "FILE")]
    inputs: Vec<PathBuf>,
    /// The folder in which each input gets a folder of its own
    #[arg(short, long, value_name = "DIR", default_value = "traces")]
    output: PathBuf,
    #[command(flatten)]
    selection: PassOptions,
    /// Then prove the new traces
    #[arg(long)]
    prove: bool,
    #[command(flatten, next_help_heading = "With --prove")]
    prover: ProverOptions,
}

pub fn run(arguments: Arguments) -> Outcome {
    let found = trace::pictures(&arguments.inputs);
    let inputs: Vec<&Path> = found.iter().flatten().map(PathBuf::as_path).collect();
    let selection = arguments.selection.selection();
    let mut recorder = Recorder::new(&arguments.output, &selection, &inputs);
    let mut status = Status::Success;
    let mut folders = Vec::new();
    let bar = terminal::progress(found.len(), "tracing");
    for input in found {
        match input.and_then(|input| recorder.record(&input)) {
            Ok((folder, manifest)) => {
                bar.suspend(|| terminal::print(summary(&folder, &manifest)))?;
                folders.push(Ok(folder));
            }
            Err(error) => {
                bar.suspend(|| terminal::error(error));
                status = Status::Trouble;
            }
        }
        bar.inc(1);
    }
    drop(bar);
    if arguments.prove && !folders.is_empty() {
        status =
            status.max(OutputOptions::default().publish(|| arguments.prover.prove_found(folders))?);
    }
    Ok(status)
}

fn summary(folder: &Path, manifest: &Manifest) -> String {
    let layers =
        manifest.steps.first().zip(manifest.steps.last()).map(|(first, last)| {
            format!(", layers {} → {}", first.layers_before, last.layers_after)
        });
    format!(
        "{}: {}{}, from {}\n",
        plain(folder.display()),
        count(manifest.steps.len(), "step"),
        layers.unwrap_or_default(),
        plain(&manifest.source.path),
    )
}
