//! The public interface.

use std::path::{Path, PathBuf};

use crate::Guarantee;
use crate::file::{Document, Reading};
use crate::passes::{self, Pass, Selection};
use crate::prove::{Options, ProveError, Prover, TraceReport, Verdict};
use crate::trace::{Recorder, Trace, TraceError};

/// A Skia picture, read from an `.skp` file or an `skp_parser` dump.
#[derive(Clone)]
pub struct Picture(Document);

impl Picture {
    /// Reads a file, whose format is recognised by its content.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Document::read(path.as_ref(), Reading::default()).map(Self).map_err(Error::input)
    }

    /// Reads the content of a file, such as the result of `SkPicture::serialize`.
    pub fn from_bytes(bytes: impl Into<Vec<u8>>) -> Result<Self, Error> {
        Document::from_bytes(bytes.into(), Reading::default()).map(Self).map_err(Error::input)
    }

    /// The number of SaveLayer commands, not counting those of nested pictures.
    pub fn layer_count(&self) -> usize {
        self.0.picture.layer_count()
    }

    /// Runs `passes` until none changes anything, and returns the number of rewrites. Each keeps
    /// [`Guarantee::Exact`].
    pub fn optimize(&mut self, passes: &[Pass]) -> usize {
        self.optimize_with(Selection::new(passes, Guarantee::Exact))
    }

    /// Like [`Picture::optimize`], but also makes the rewrites that keep only [`Guarantee::Loose`].
    pub fn optimize_loosely(&mut self, passes: &[Pass]) -> usize {
        self.optimize_with(Selection::new(passes, Guarantee::Loose))
    }

    /// Also removes the small layers that Skia's CPU back end draws faster than a curved clip, and
    /// CanvasKit does not.
    pub fn optimize_eagerly(&mut self, passes: &[Pass], guarantee: Guarantee) -> usize {
        let caution = passes::Caution::Eager;
        self.optimize_with(Selection { caution, ..Selection::new(passes, guarantee) })
    }

    fn optimize_with(&mut self, selection: Selection) -> usize {
        passes::optimize(&mut self.0.picture, &selection)
            .iter()
            .map(|step| step.rewrites.len())
            .sum()
    }

    /// The picture in the format, and the version, that it came in.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.0.to_bytes()
    }

    /// The picture as `skp_parser` prints it.
    pub fn to_json(&self) -> String {
        self.0.to_json()
    }

    /// The picture as an `.skp` that Skia m143 loads. A dump has no images or fonts, so it gets
    /// stand-ins for them.
    pub fn to_skp(&self) -> Result<Vec<u8>, Error> {
        self.0.to_drawable().map(|drawable| drawable.bytes).map_err(Error::input)
    }
}

impl std::fmt::Debug for Picture {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (out.debug_struct("Picture"))
            .field("commands", &self.0.picture.commands.len())
            .field("layers", &self.layer_count())
            .finish_non_exhaustive()
    }
}

/// Optimizes a file, as `muskv trace` does, and returns the folder in `traces` that it wrote.
pub fn trace(
    input: impl AsRef<Path>,
    traces: impl AsRef<Path>,
    passes: &[Pass],
) -> Result<PathBuf, Error> {
    record(input.as_ref(), traces.as_ref(), Selection::new(passes, Guarantee::Exact))
}

/// Like [`trace`], as `muskv trace --loose` does.
pub fn trace_loosely(
    input: impl AsRef<Path>,
    traces: impl AsRef<Path>,
    passes: &[Pass],
) -> Result<PathBuf, Error> {
    record(input.as_ref(), traces.as_ref(), Selection::new(passes, Guarantee::Loose))
}

fn record(input: &Path, traces: &Path, selection: Selection) -> Result<PathBuf, Error> {
    let document = Document::read(input, Reading::default()).map_err(Error::input)?;
    let recorded = Recorder::new(traces, &selection, &[]).record(input, document);
    recorded.map(|(folder, _)| folder).map_err(|cause| Error::Output(cause.into()))
}

/// Has Lean check each step of one trace folder, as `muskv prove` does.
///
/// Lean runs in a child process. The first call may download it, and builds muskv's Lean library
/// into the user's cache. A step that is not proved is no error: see [`Proof::is_proved`].
///
/// With the feature `skia`, each step that changes something is also drawn, which can only lower
/// its verdict.
pub fn prove(folder: impl AsRef<Path>) -> Result<Proof, Error> {
    let folder = folder.as_ref();
    judge(Trace::open(folder, &[], Reading::default()), Some(folder), false)
}

/// Like [`prove`], for one pair of files from any optimizer.
pub fn check(before: impl AsRef<Path>, after: impl AsRef<Path>) -> Result<Proof, Error> {
    judge(Trace::pair(before.as_ref(), after.as_ref(), Reading::default()), None, false)
}

/// Like [`prove`], but a step that is only [`Guarantee::Loose`] fails, and has an explanation.
pub fn prove_exactly(folder: impl AsRef<Path>) -> Result<Proof, Error> {
    let folder = folder.as_ref();
    judge(Trace::open(folder, &[], Reading::default()), Some(folder), true)
}

/// Like [`prove_exactly`], for one pair of files.
pub fn check_exactly(before: impl AsRef<Path>, after: impl AsRef<Path>) -> Result<Proof, Error> {
    judge(Trace::pair(before.as_ref(), after.as_ref(), Reading::default()), None, true)
}

fn judge(
    trace: Result<Trace, TraceError>,
    keep: Option<&Path>,
    exact: bool,
) -> Result<Proof, Error> {
    let (trace, options) = (trace.map_err(Error::input)?, Options { exact, ..Options::default() });
    let report = Prover::new(options, &|_| {}).and_then(|it| it.prove(trace, keep));
    report.map(Proof::new).map_err(|cause| match cause {
        ProveError::Toolchain(_) => Error::Toolchain(cause.into()),
        _ => Error::input(cause),
    })
}

/// What Lean and Skia made of a trace.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[must_use = "a step may not be proved"]
pub struct Proof {
    /// One for each snapshot after the first.
    pub steps: Vec<Step>,
    /// Which Lean checked them.
    pub lean: String,
    /// Whether a snapshot is JSON, in which case the verdicts hold for the dumps as printed.
    pub as_printed: bool,
}

/// The change from one snapshot to the next.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// `src_eq_opt1`, `src_eq_opt2`, …, which follows from this step and those before it.
    pub theorem: String,
    /// The pass that made the step, if `trace.json` names one.
    pub pass: Option<String>,
    /// The verdict on this step alone.
    pub verdict: Verdict,
    /// What a proved step promises.
    pub guarantee: Option<Guarantee>,
    /// How many steps, from the first to this one, may each round a colour by one part in 255.
    pub roundings: usize,
    /// For people: why the step fails.
    pub explanation: Option<String>,
    /// Whether Skia drew both snapshots and compared them. Never without the feature `skia`.
    pub drawn: bool,
    /// For people: why Skia lowered what Lean proved, or could not draw the step.
    pub note: Option<String>,
}

impl Proof {
    fn new(report: TraceReport) -> Self {
        let steps = report.steps.into_iter().map(|step| Step {
            explanation: step.explanation(),
            theorem: step.theorem,
            pass: step.pass,
            verdict: step.verdict,
            guarantee: step.guarantee,
            roundings: step.roundings,
            drawn: step.drawn,
            note: step.note,
        });
        Self {
            steps: steps.collect(),
            lean: report.lean.to_string(),
            as_printed: report.as_printed,
        }
    }

    /// Whether every step is proved, and is exact if that was asked for.
    pub fn is_proved(&self) -> bool {
        self.steps.iter().all(|step| step.verdict == Verdict::Proved && step.explanation.is_none())
    }
}

type Cause = Box<dyn std::error::Error + Send + Sync>;

/// Why a call failed. The message names the file and the cause.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A picture or a trace is missing, damaged, of another format or past a limit.
    #[error(transparent)]
    Input(Cause),
    /// A trace could not be written.
    #[error(transparent)]
    Output(Cause),
    /// Lean could not be found, installed or started.
    #[error(transparent)]
    Toolchain(Cause),
}

impl Error {
    fn input(cause: impl Into<Cause>) -> Self {
        Self::Input(cause.into())
    }
}
