//! What the prover is asked for, and the prover itself.

use std::fmt;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::{Error, Picture, Proof, Scales};
use crate::file::Reading;
use crate::prove::{self, Drawing, ProveError};
use crate::trace::Trace;
use crate::{Guarantee, Tactic};

/// How to prove. The defaults are those of `muskv prove`.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ProveOptions {
    options: prove::Options,
    jobs: Option<usize>,
}

impl ProveOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The least that a step must keep to pass. The default is [`Guarantee::Loose`].
    pub fn guarantee(mut self, guarantee: Guarantee) -> Self {
        self.options.exact = guarantee == Guarantee::Exact;
        self
    }

    /// The time that one run of Lean may take. The default is ten minutes.
    pub fn time_limit(mut self, time: Duration) -> Self {
        self.options.limits.time = time;
        self
    }

    /// The memory that one run of Lean may take. The default is 8192 megabytes.
    pub fn memory_limit(mut self, megabytes: u32) -> Self {
        self.options.limits.megabytes = megabytes;
        self
    }

    /// How many cores each call of the prover may use. The default is all.
    pub fn jobs(mut self, jobs: usize) -> Self {
        self.jobs = Some(jobs);
        self
    }

    /// How steps are proved. The default is [`Tactic::Grind`].
    pub fn tactic(mut self, tactic: Tactic) -> Self {
        self.options.tactic = tactic;
        self
    }

    /// Which steps Skia draws, if the feature `skia` is on. The default is [`Drawing::EveryStep`].
    pub fn drawing(mut self, drawing: Drawing) -> Self {
        self.options.drawing = drawing;
        self
    }

    /// Skia draws those steps at these scales too.
    pub fn scales(mut self, scales: &Scales) -> Self {
        self.options.scales.clone_from(&scales.0);
        self
    }
}

/// Has Lean check that pictures give the same image. It can be used again, and by several threads
/// at once.
///
/// Lean runs in a child process. A step that is not proved is no error: see [`Proof::is_proved`].
pub struct Prover {
    prover: prove::Prover,
    jobs: usize,
}

impl Prover {
    /// Finds Lean. The first call on a machine may download it, and builds muskv's Lean library
    /// into the user's cache.
    ///
    /// A limit of zero, or zero jobs, is an error.
    pub fn new(options: &ProveOptions) -> Result<Self, Error> {
        let ProveOptions { options, jobs } = options.clone();
        let jobs = jobs
            .unwrap_or_else(|| std::thread::available_parallelism().map_or(1, NonZeroUsize::get));
        let settings = [
            ("the time limit", options.limits.time.is_zero()),
            ("the memory limit", options.limits.megabytes == 0),
            ("the number of jobs", jobs == 0),
        ];
        if let Some((name, _)) = settings.iter().find(|(_, is_zero)| *is_zero) {
            return Err(Error::options(format!("{name} must be more than zero")));
        }
        Ok(Self { prover: prove::Prover::new(options, &|_| {}).map_err(Error::proving)?, jobs })
    }

    /// Checks each step of one trace folder, and leaves the generated Lean there.
    pub fn prove(&self, folder: impl AsRef<Path>) -> Result<Proof, Error> {
        let folder = folder.as_ref();
        let trace = Trace::open(folder, &[], Reading::default());
        self.judge(trace.map_err(Error::input)?, Some(folder))
    }

    /// Gives what [`Prover::prove`] would for each folder, in their order. It is faster, because
    /// the traces share the cores and the starts of Lean.
    pub fn prove_all(
        &self,
        folders: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> Vec<Result<Proof, Error>> {
        let folders: Vec<PathBuf> = folders.into_iter().map(|it| it.as_ref().to_owned()).collect();
        let prover = self.prover.sharing(self.jobs, folders.len());
        prover.prove_folders(&folders, self.jobs, &|| {}).into_iter().map(answer).collect()
    }

    /// Checks two pictures in memory. The verdict is about what [`Picture::to_bytes`] gives for each.
    pub fn check(&self, before: &Picture, after: &Picture) -> Result<Proof, Error> {
        self.check_bytes(before.to_bytes(), after.to_bytes())
    }

    /// Checks the contents of two files, from any optimizer.
    pub fn check_bytes(
        &self,
        before: impl Into<Vec<u8>>,
        after: impl Into<Vec<u8>>,
    ) -> Result<Proof, Error> {
        let trace = Trace::in_memory(before.into(), after.into(), Reading::default());
        self.judge(trace.map_err(Error::input)?, None)
    }

    /// Checks two files, from any optimizer.
    pub fn check_files(
        &self,
        before: impl AsRef<Path>,
        after: impl AsRef<Path>,
    ) -> Result<Proof, Error> {
        let trace = Trace::pair(before.as_ref(), after.as_ref(), Reading::default());
        self.judge(trace.map_err(Error::input)?, None)
    }

    pub(super) fn judge(&self, trace: Trace, keep: Option<&Path>) -> Result<Proof, Error> {
        let keep =
            keep.map_or(prove::Keep::Nowhere, |folder| prove::Keep::InTrace(folder.to_owned()));
        answer(self.prover.sharing(self.jobs, 1).prove(trace, keep))
    }
}

fn answer(report: Result<prove::TraceReport, ProveError>) -> Result<Proof, Error> {
    report.map(Proof::new).map_err(Error::proving)
}

impl fmt::Debug for Prover {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Prover").field("jobs", &self.jobs).finish_non_exhaustive()
    }
}
