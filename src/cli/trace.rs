//! `muskv trace`

use std::io;
use std::path::{Path, PathBuf};

use super::options::{PassOptions, ProverOptions, WITH_PROVE};
use super::results::OutputOptions;
use super::terminal::{self, count, plain};
use super::{Outcome, Status, input};
use crate::trace::{self, Found, Manifest, Recorder};

/// Optimize pictures, and keep a snapshot after each pass
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  muskv trace site.skp               Writes traces/site/
  muskv trace site.skp --prove       And proves it
  muskv trace captures/ -o out --passes paper")]
pub struct Arguments {
    /// .skp files, skp_parser dumps, folders of them, .mskp documents, or - for standard input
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
    #[command(flatten, next_help_heading = WITH_PROVE)]
    results: OutputOptions,
    #[command(flatten, next_help_heading = WITH_PROVE)]
    prover: ProverOptions,
}

pub fn run(arguments: Arguments) -> Outcome {
    if arguments.prove {
        let results = &arguments.results;
        let tell = |line: &str| if results.quiet { Ok(()) } else { results.print(line) };
        return results.publish(|| arguments.prover.prove_found(record(&arguments, &tell)?));
    }
    let recorded = record(&arguments, &|line| terminal::print(line))?;
    let errors = recorded.into_iter().filter_map(Result::err).map(terminal::error).count();
    Ok(if errors == 0 { Status::Success } else { Status::Trouble })
}

/// Gives each input's trace folder.
fn record(arguments: &Arguments, tell: &dyn Fn(&str) -> io::Result<()>) -> io::Result<Found> {
    let found = trace::pictures(&arguments.inputs, &arguments.prover.ignored);
    let inputs: Vec<&Path> = found.iter().flatten().map(|it| input::file_name(it)).collect();
    let selection = arguments.selection.selection(&arguments.prover.screens);
    let mut recorder = Recorder::new(&arguments.output, &selection, &inputs);
    let (mut folders, bar) = (Found::new(), terminal::progress(found.len(), "tracing"));
    for input in bar.wrap_iter(found.into_iter()) {
        let recorded = input.and_then(|path| {
            recorder.record(input::file_name(&path), input::read(&path, arguments.prover.reading)?)
        });
        if let Ok((folder, manifest)) = &recorded {
            bar.suspend(|| tell(&summary(folder, manifest)))?;
        }
        folders.push(recorded.map(|(folder, _)| folder));
    }
    Ok(folders)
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
