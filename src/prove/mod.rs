//! Gives each step of a trace its verdict: Lean proves, Skia refutes, and the rest is explained.

mod batch;
mod pixels;
mod verdict;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread;

pub use verdict::{Reason, StepReport, TraceReport, Verdict};

use crate::explain;
use crate::file::Format;
use crate::lean::{Checker, Choice, Failure, Limits, Notify, Tactic, ToolchainError};
use crate::passes::Pass;
use crate::picture::Picture;
use crate::system::atomic;
use crate::trace::{self, Snapshot, Trace, TraceError};

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub lean: Choice,
    pub tactic: Tactic,
    pub limits: Limits,
    /// Also draw the proved steps.
    pub pixels: bool,
}

#[derive(Debug, thiserror::Error)]
pub enum ProveError {
    #[error(transparent)]
    Trace(#[from] TraceError),
    #[error(transparent)]
    Toolchain(#[from] ToolchainError),
    #[error(
        "--pixels needs Skia. Build muskv with `--features skia`, or on a closed network with \
         `scripts/with-skia cargo build --release --features skia`"
    )]
    NoSkia,
    #[error("cannot draw {} for --pixels: {cause}", path.display())]
    Drawing { path: PathBuf, cause: String },
    #[error("{}: muskv itself failed on this trace, which is a bug", .0.display())]
    Bug(PathBuf),
}

pub struct Prover {
    checker: Checker,
    options: Options,
}

impl Prover {
    /// Installs Lean and builds the library, as far as they are missing.
    pub fn new(options: Options, notify: Notify) -> Result<Self, ProveError> {
        if options.pixels && !cfg!(feature = "skia") {
            return Err(ProveError::NoSkia);
        }
        Ok(Self { checker: Checker::new(options.lean, options.tactic, notify)?, options })
    }

    /// Leaves the generated Lean, and the image of each refuted step, in `keep`.
    pub fn prove(&self, trace: &Trace, keep: Option<&Path>) -> Result<TraceReport, ProveError> {
        // The converter and the explainer recurse as deeply as a picture nests.
        const STACK_BYTES: usize = 256 << 20;
        thread::scope(|scope| {
            let thread = thread::Builder::new().stack_size(STACK_BYTES);
            let thread = thread.spawn_scoped(scope, || self.report(trace, keep));
            let joined = thread.map_err(ToolchainError::Start)?.join();
            joined.unwrap_or_else(|_| Err(ProveError::Bug(trace.path.clone())))
        })
    }

    fn report(&self, trace: &Trace, keep: Option<&Path>) -> Result<TraceReport, ProveError> {
        let pictures: Vec<&Picture> =
            trace.snapshots.iter().map(|it| &it.document.picture).collect();
        let pass = |step: usize| {
            let name = &trace.manifest.as_ref()?.steps.get(step)?.pass;
            Pass::ALL.iter().copied().find(|pass| pass.name() == name)
        };
        let passes: Vec<Option<Pass>> = (0..pictures.len() - 1).map(pass).collect();
        let judgement = self.checker.judge(&pictures, &passes, self.options.limits)?;
        let left_out = |file: &PathBuf| format!("{} is not part of the trace", file.display());
        let mut report = TraceReport {
            path: trace.path.clone(),
            lean: self.checker.identity(),
            as_printed: trace.snapshots.iter().any(|it| it.document.format() == Format::Json),
            steps: Vec::new(),
            notes: trace.left_out.iter().map(left_out).collect(),
        };
        // Root could write there, and should not.
        let is_read_only =
            |folder: &Path| folder.metadata().is_ok_and(|it| it.permissions().readonly());
        let keep = keep.filter(|folder| !is_read_only(folder));
        report.notes.extend(keep.and_then(|folder| leave_proof(folder, &judgement.source).err()));

        for (index, (lemma, result)) in judgement.steps.into_iter().enumerate() {
            let (before, after) = (&trace.snapshots[index], &trace.snapshots[index + 1]);
            let mut step = StepReport::unknown(trace, index, lemma);
            match result {
                Ok(accepted) => {
                    step.verdict = Verdict::Proved;
                    step.closed_by = Some(accepted.closed_by);
                    step.axioms = Some(accepted.axioms);
                }
                Err(failure) => {
                    if matches!(failure, Failure::Rejected(_)) {
                        step.mismatch =
                            Some(explain::mismatch(pictures[index], pictures[index + 1]));
                    }
                    step.fail(failure);
                }
            }
            let image = keep.map(|folder| folder.join(trace::counterexample_file(index + 1)));
            report.notes.extend(self.draw(&mut step, before, after, image.as_deref())?);
            report.steps.push(step);
        }
        Ok(report)
    }

    /// Looks for a counterexample where one is called for. May give a note for the user.
    fn draw(
        &self,
        step: &mut StepReport,
        before: &Snapshot,
        after: &Snapshot,
        image: Option<&Path>,
    ) -> Result<Option<String>, ProveError> {
        if let Some(stale) = image {
            let _ = std::fs::remove_file(stale);
        }
        let is_proved = step.verdict == Verdict::Proved;
        if (is_proved && !self.options.pixels) || Arc::ptr_eq(&before.document, &after.document) {
            return Ok(None);
        }
        match pixels::counterexample(&before.document, &after.document, image) {
            Ok(None) => {}
            Ok(Some(counterexample)) => step.refute(counterexample),
            Err(cause) if is_proved => {
                return Err(ProveError::Drawing { path: after.path.clone(), cause });
            }
            Err(cause) => return Ok(Some(format!("{} was not drawn: {cause}", step.theorem))),
        }
        Ok(None)
    }
}

/// No verdict depends on this, so a failure is only a note.
fn leave_proof(folder: &Path, source: &str) -> Result<(), String> {
    let path = folder.join(trace::PROOF_FILE);
    if !trace::may_replace_proof(&path) {
        return Err(format!(
            "{} is not muskv's, so it was neither read nor replaced",
            path.display()
        ));
    }
    atomic::write(&path, source.as_bytes())
        .map_err(|error| format!("the Lean was not kept: {error}"))
}
