//! Options that several commands share.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use super::{Outcome, terminal};
use crate::file::Reading;
use crate::lean::{Limits, Tactic};
use crate::passes::{self, Pass, Selection};
use crate::prove::{Drawing, Options, ProveError, Prover, TraceReport};
use crate::toolchain::Choice;
use crate::trace::{self, Ignore, TraceError};

#[derive(clap::Args)]
pub struct PassOptions {
    #[arg(long, value_name = "NAMES", default_value = "all", value_parser = passes::select)]
    #[arg(help = passes_help())]
    passes: Selection,
    /// Also make the rewrites that may change an edge. `--passes paper` implies it
    #[arg(long)]
    loose: bool,
    /// Also remove the small layers that cost CanvasKit more than a curved clip, and Skia's CPU back
    /// end less. `--passes paper` implies it
    #[arg(long)]
    eager: bool,
}

impl PassOptions {
    pub fn selection(&self, screens: &Screens) -> Selection {
        let (loose, eager, scales) = (self.loose, self.eager, screens.scales());
        muskv_opt::options::Options { loose, eager, scales }.apply(self.passes.clone())
    }
}

fn passes_help() -> String {
    let names: Vec<&str> = Pass::ALL.iter().map(|pass| pass.name()).collect();
    format!("The passes to run, separated by commas: all, paper, none, {}", names.join(", "))
}

#[derive(clap::Args)]
pub struct Screens {
    /// The scales of your screens besides 1, such as 1.25,1.5. The passes keep every edge at these
    /// too, and Skia draws each step at them. May be repeated
    #[arg(long = "scale", value_name = "SCALES", value_delimiter = ',', value_parser = scale)]
    #[arg(allow_negative_numbers = true, help_heading = "Screens")]
    scales: Vec<f32>,
}

impl Screens {
    /// Each scale once, and without 1.
    pub fn scales(&self) -> Vec<f32> {
        crate::Scales::new(&self.scales).expect("each was parsed as a scale").0
    }
}

fn scale(text: &str) -> Result<f32, &'static str> {
    let scale = text.trim().parse().ok().filter(|scale| muskv_opt::options::SCALES.contains(scale));
    scale.ok_or("expected a factor from 0.1 to 16, such as 1.25 for a screen at 125%")
}

/// In the help of `trace` and `opt`, it stands over the options that do nothing by themselves.
pub const WITH_PROVE: &str = "With --prove";

#[derive(clap::Args)]
pub struct LeanOptions {
    /// Which Lean to use
    #[arg(long, value_enum, env = "MUSKV_LEAN", default_value_t, value_name = "WHICH")]
    pub lean: Choice,
}

#[derive(clap::Args)]
pub struct ProverOptions {
    #[command(flatten)]
    toolchain: LeanOptions,
    /// How steps are proved
    #[arg(long, value_enum, default_value_t)]
    tactic: Tactic,
    /// The time that one run of Lean may take
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "600")]
    timeout: Duration,
    /// The memory that one run of Lean may take
    #[arg(long, value_name = "MEGABYTES", default_value_t = Limits::default().megabytes)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    memory: u32,
    /// How many cores to use [default: all]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Leave out the files and folders whose paths end in this pattern. May be repeated
    #[arg(long = "ignore", value_name = "GLOB", value_parser = Ignore::new, help_heading = "Input")]
    pub ignored: Vec<Ignore>,
    /// Fail a step that is proved only up to its edges
    #[arg(long)]
    pub exact: bool,
    /// Fail a proved step that Skia cannot draw, or that differs by more than its guarantee allows [needs the `skia` feature]
    #[arg(long)]
    pixels: bool,
    /// Do not have Skia draw the steps that Lean proves
    #[arg(long, conflicts_with = "pixels")]
    no_pixels: bool,
    #[command(flatten)]
    pub screens: Screens,
    #[command(flatten)]
    pub reading: Reading,
}

/// For each trace its report, or why there is none.
pub type Results = Vec<Result<TraceReport, ProveError>>;

impl ProverOptions {
    /// Proves each trace at or below `paths`.
    #[cfg_attr(not(feature = "skia"), allow(dead_code))]
    pub fn prove_all(&self, paths: &[PathBuf]) -> Outcome<Results> {
        self.prove_found(trace::discover(paths, &self.ignored))
    }

    pub fn prove_found(&self, found: Vec<Result<PathBuf, TraceError>>) -> Outcome<Results> {
        let folders: Vec<PathBuf> = found.iter().flatten().cloned().collect();
        let mut results: Results =
            found.into_iter().filter_map(Result::err).map(|error| Err(error.into())).collect();
        if !folders.is_empty() {
            let prover = self.prover(folders.len())?;
            let bar = terminal::progress(folders.len(), "proving");
            results.extend(prover.prove_folders(&folders, self.jobs(), &|| bar.inc(1)));
        }
        Ok(results)
    }

    /// A prover that shares the cores between this many traces.
    pub fn prover(&self, traces: usize) -> Outcome<Prover> {
        let limits = Limits { time: self.timeout, megabytes: self.memory, ..Limits::default() };
        let options = Options {
            ignored: self.ignored.clone(),
            reading: self.reading,
            lean: self.toolchain.lean,
            tactic: self.tactic,
            limits,
            exact: self.exact,
            drawing: self.drawing(),
            scales: self.screens.scales(),
        };
        let prover = Prover::new(options, &|text| terminal::note(text))?;
        if !cfg!(feature = "skia") && !self.no_pixels {
            terminal::note(
                "this muskv was built without Skia, so nothing was drawn to check the proofs \
                 (--no-pixels hides this note)",
            );
        }
        Ok(prover.sharing(self.jobs(), traces))
    }

    fn drawing(&self) -> Drawing {
        match (self.pixels, self.no_pixels) {
            (true, _) => Drawing::Strict,
            (_, true) => Drawing::UnprovedOnly,
            _ => Drawing::EveryStep,
        }
    }

    fn jobs(&self) -> usize {
        self.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected a positive number of seconds")
}
