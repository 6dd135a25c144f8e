//! Functions that stand for common options.

use std::path::{Path, PathBuf};

use super::{Error, OptimizeOptions, Picture, Proof, ProveOptions, Prover, trace_with};
use crate::file::Reading;
use crate::trace::Trace;
use crate::{Guarantee, Pass};

impl Picture {
    /// [`Picture::optimize_with`] these passes. Each rewrite keeps [`Guarantee::Exact`].
    pub fn optimize(&mut self, passes: &[Pass]) -> usize {
        self.optimize_with(&OptimizeOptions::new().passes(passes))
    }

    /// Like [`Picture::optimize`], but also makes the rewrites that keep only [`Guarantee::Loose`].
    pub fn optimize_loosely(&mut self, passes: &[Pass]) -> usize {
        self.optimize_with(&OptimizeOptions::new().passes(passes).guarantee(Guarantee::Loose))
    }

    /// Like [`Picture::optimize`], with this guarantee and [`OptimizeOptions::eager`].
    pub fn optimize_eagerly(&mut self, passes: &[Pass], guarantee: Guarantee) -> usize {
        self.optimize_with(&OptimizeOptions::new().passes(passes).guarantee(guarantee).eager(true))
    }
}

/// [`trace_with`] these passes.
pub fn trace(
    input: impl AsRef<Path>,
    traces: impl AsRef<Path>,
    passes: &[Pass],
) -> Result<PathBuf, Error> {
    trace_with(input, traces, &OptimizeOptions::new().passes(passes))
}

/// Like [`trace`], as `muskv trace --loose` does.
pub fn trace_loosely(
    input: impl AsRef<Path>,
    traces: impl AsRef<Path>,
    passes: &[Pass],
) -> Result<PathBuf, Error> {
    trace_with(input, traces, &OptimizeOptions::new().passes(passes).guarantee(Guarantee::Loose))
}

/// [`Prover::prove`], by a new prover on one core.
pub fn prove(folder: impl AsRef<Path>) -> Result<Proof, Error> {
    prove_folder(folder.as_ref(), Guarantee::Loose)
}

/// Like [`prove`], but a step that is only [`Guarantee::Loose`] fails, and has an explanation.
pub fn prove_exactly(folder: impl AsRef<Path>) -> Result<Proof, Error> {
    prove_folder(folder.as_ref(), Guarantee::Exact)
}

/// [`Prover::check_files`], by a new prover on one core.
pub fn check(before: impl AsRef<Path>, after: impl AsRef<Path>) -> Result<Proof, Error> {
    check_pair(before.as_ref(), after.as_ref(), Guarantee::Loose)
}

/// Like [`prove_exactly`], for one pair of files.
pub fn check_exactly(before: impl AsRef<Path>, after: impl AsRef<Path>) -> Result<Proof, Error> {
    check_pair(before.as_ref(), after.as_ref(), Guarantee::Exact)
}

// These two read their input first, so that a wrong path does not wait for Lean to be installed.

fn prove_folder(folder: &Path, guarantee: Guarantee) -> Result<Proof, Error> {
    let trace = Trace::open(folder, &[], Reading::default()).map_err(Error::input)?;
    prover(guarantee)?.judge(trace, Some(folder))
}

fn check_pair(before: &Path, after: &Path, guarantee: Guarantee) -> Result<Proof, Error> {
    let trace = Trace::pair(before, after, Reading::default()).map_err(Error::input)?;
    prover(guarantee)?.judge(trace, None)
}

fn prover(guarantee: Guarantee) -> Result<Prover, Error> {
    Prover::new(&ProveOptions::new().guarantee(guarantee).jobs(1))
}
