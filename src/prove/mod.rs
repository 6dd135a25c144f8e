//! Gives each step of a trace its verdict: Lean proves, Skia can only lower that, and the rest is explained.

mod batch;
mod excerpt;
mod failures;
mod keep;
mod known;
#[cfg(feature = "skia")]
mod pixels;
mod verdict;

use std::path::{Path, PathBuf};
use std::thread;
use std::time::Instant;

pub use keep::Keep;
pub use known::Known;
use muskv_judge::{Chain, Gap, MAX_ROUNDINGS, Proved};
pub use verdict::{Reason, StepReport, TraceReport, Verdict};

use crate::Guarantee;
use crate::file::{Format, Reading};
use crate::lean::{self, Case, Finding, Limits, Proofs, Settled, Tactic};
use crate::toolchain::{Choice, Library, Notify, ToolchainError};
use crate::trace::{self, Ignore, Trace, TraceError};

/// Past this much Lean, a second thread nearly triples the kernel's memory.
const MAX_BYTES_FOR_THREADS: usize = 400 << 10;

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub ignored: Vec<Ignore>,
    pub reading: Reading,
    pub lean: Choice,
    pub tactic: Tactic,
    pub limits: Limits,
    /// Fail a step that is only loose.
    pub exact: bool,
    pub drawing: Drawing,
    /// The scales to draw at, besides 1.
    #[cfg_attr(not(feature = "skia"), allow(dead_code))]
    pub scales: Vec<f32>,
}

/// Which steps Skia draws, and what follows for one that Lean proved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Drawing {
    /// `--no-pixels`: Lean's word stands.
    UnprovedOnly,
    /// A verdict is lowered to what Skia draws.
    #[default]
    EveryStep,
    /// `--pixels`: a step fails unless Skia draws it, and within its guarantee.
    Strict,
}

#[derive(Debug, thiserror::Error)]
pub enum ProveError {
    #[error(transparent)]
    Trace(#[from] TraceError),
    #[error(transparent)]
    Toolchain(#[from] ToolchainError),
    #[error(
        "--pixels needs Skia. Build muskv with `--features prebuilt`, or on a closed network with \
         `scripts/with-skia cargo build --release --features skia`"
    )]
    NoSkia,
    #[error("cannot draw {} for --pixels: {cause}", path.display())]
    #[cfg_attr(not(feature = "skia"), allow(dead_code))]
    Drawing { path: PathBuf, cause: String },
    #[error("{}: muskv itself failed on this trace, which is a bug", .0.display())]
    Bug(PathBuf),
}

impl ProveError {
    /// The file or folder that it is about.
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Trace(error) => error.path(),
            Self::Drawing { path, .. } | Self::Bug(path) => Some(path),
            Self::Toolchain(_) | Self::NoSkia => None,
        }
    }
}

pub struct Prover {
    library: Library,
    options: Options,
}

/// A trace that is ready for Lean.
struct Prepared {
    trace: Trace,
    case: Case,
    keep: Keep,
}

/// Runs `work` with room for the converter and the explainer, which recurse as deeply as a picture
/// nests. A panic spoils only this trace.
fn guarded<T: Send>(
    trace: &Path,
    work: impl FnOnce() -> Result<T, ProveError> + Send,
) -> Result<T, ProveError> {
    const STACK_BYTES: usize = 256 << 20;
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let joined = thread.map_err(ToolchainError::Start)?.join();
        joined.unwrap_or_else(|_| Err(ProveError::Bug(trace.to_owned())))
    })
}

impl Prover {
    /// Installs Lean and builds the library, as far as they are missing.
    pub fn new(options: Options, notify: Notify) -> Result<Self, ProveError> {
        if options.drawing == Drawing::Strict && !cfg!(feature = "skia") {
            return Err(ProveError::NoSkia);
        }
        Ok(Self { library: Library::standard(options.lean, notify)?, options })
    }

    pub fn prove(&self, trace: Trace, keep: Keep) -> Result<TraceReport, ProveError> {
        self.prove_together(&mut [self.prepare(trace, keep)?]).remove(0)
    }

    fn prepare(&self, trace: Trace, keep: Keep) -> Result<Prepared, ProveError> {
        let case = guarded(&trace.path, || Ok(Case::new(&trace.originals())))?;
        Ok(Prepared { trace, case, keep })
    }

    /// The traces share the starts of Lean. An error counts against a trace only once it has met it alone.
    fn prove_together(&self, batch: &mut [Prepared]) -> Vec<Result<TraceReport, ProveError>> {
        let Some(first) = batch.first().map(|it| it.trace.path.clone()) else { return Vec::new() };
        match guarded(&first, || self.try_together(batch)) {
            Ok(reports) => reports,
            Err(error) if batch.len() == 1 => vec![Err(error)],
            Err(_) => batch.chunks_mut(1).flat_map(|one| self.prove_together(one)).collect(),
        }
    }

    fn try_together(
        &self,
        batch: &mut [Prepared],
    ) -> Result<Vec<Result<TraceReport, ProveError>>, ProveError> {
        let (start, lean, limits) = (Instant::now(), &self.library.lean, self.options.limits);
        let mut cases: Vec<&mut Case> = batch.iter_mut().map(|it| &mut it.case).collect();
        let findings = lean::investigate(lean, limits, &mut cases).map_err(ToolchainError::from)?;
        let write =
            |(case, findings): (_, &Vec<Finding>)| Proofs::new(case, findings, self.options.tactic);
        let proofs: Vec<Proofs> = cases.into_iter().zip(&findings).map(write).collect();

        let size: usize = batch.iter().map(|it| it.case.size()).sum();
        let threads = if size > MAX_BYTES_FOR_THREADS { 1 } else { limits.threads };
        let settled = lean::settle(lean, Limits { threads, ..limits }, &proofs)?;
        let seconds_per_byte = start.elapsed().as_secs_f64() / size as f64;
        let report = |((prepared, findings), settled): ((&Prepared, &Vec<Finding>), _)| {
            self.report(prepared, findings, settled, seconds_per_byte * prepared.case.size() as f64)
        };
        Ok(batch.iter().zip(&findings).zip(settled).map(report).collect())
    }

    fn report(
        &self,
        Prepared { trace, keep, .. }: &Prepared,
        findings: &[Finding],
        settled: Vec<Settled>,
        seconds: f64,
    ) -> Result<TraceReport, ProveError> {
        let mut report = TraceReport {
            path: trace.path.clone(),
            lean: self.library.toolchain.clone(),
            as_printed: trace.snapshots.iter().any(|it| it.document.format() == Format::Json),
            newer_version: trace.newer_version(),
            steps: Vec::new(),
            chain: None,
            notes: trace.one_sided_size().into_iter().collect(),
        };
        let (is_apart, keep) = (matches!(keep, Keep::Apart(_)), keep.folder());
        report.notes.extend(keep.and_then(|folder| {
            let steps = trace.manifest.iter().flat_map(|manifest| &manifest.steps);
            let passes: Vec<&str> = steps.map(|step| step.pass.as_str()).collect();
            keep::leave_proof(folder, &lean::for_people(&settled, &passes)).err()
        }));

        #[cfg(feature = "skia")]
        let mut skia = pixels::Judge::new(&self.options);
        let mut links: Vec<Proved> = Vec::new();
        for (index, (Settled { proof, result }, finding)) in
            settled.into_iter().zip(findings).enumerate()
        {
            let (before, after) = (&trace.snapshots[index], &trace.snapshots[index + 1]);
            let mut step = StepReport::unknown(
                trace,
                index,
                proof.goal.claim().theorem(),
                finding.is_identical(),
            );
            step.seconds = seconds / findings.len() as f64;
            step.follows_failure = report
                .steps
                .last()
                .is_some_and(|it| it.follows_failure || it.verdict != Verdict::Proved);
            step.roundings = report.steps.last().map_or(0, |it| it.roundings);
            let documents = [&*before.document, &*after.document];
            match result {
                Ok(proved) => {
                    step.rounds = proved.rounds();
                    step.roundings += usize::from(step.rounds);
                    if step.rounds && step.roundings > MAX_ROUNDINGS {
                        step.reason = Some(Reason::Rounding);
                    } else if self.options.exact && proved.guarantee() == Guarantee::Loose {
                        step.reason = Some(Reason::Loose);
                    }
                    step.guarantee = Some(proved.guarantee());
                    step.verdict = Verdict::Proved;
                    step.closed_by = Some(proof.tactic);
                    step.axioms = Some(proved.axioms().to_vec());
                    links.push(proved);
                }
                Err(failure) => step.fail(failure),
            }
            step.locate(documents, finding);
            if let Some(folder) = keep.filter(|_| is_apart) {
                let (failures, all) = (&mut step.failures, finding.all_places());
                report.notes.extend(keep::leave_pairs(folder, documents, failures, &all).err());
            }
            let image = keep.map(|folder| folder.join(trace::counterexample_file(index + 1)));
            if let Some(stale) = &image {
                let _ = std::fs::remove_file(stale);
            }
            #[cfg(feature = "skia")]
            skia.judge(&mut step, [before, after], image.as_deref())?;
            let name = format!("{}, {}", trace.path.display(), step.name());
            report.notes.extend(step.note.iter().map(|note| format!("{name}: {note}")));
            report.steps.push(step);
        }
        #[cfg(feature = "skia")]
        report
            .notes
            .extend(skia.omissions.iter().map(|it| format!("{}: {it}", trace.path.display())));
        let gap = |gap: Gap| TraceError::invalid(&trace.path, gap.to_string());
        if report.steps.iter().all(StepReport::passes) {
            let least = if self.options.exact { Guarantee::Exact } else { Guarantee::Loose };
            report.chain =
                Some(Chain::new(&trace.originals(), &links, least, &trace.found).map_err(gap)?);
        } else {
            // `--known` may yet let the trace pass.
            Chain::leaves_none_out(&trace.originals(), &trace.found).map_err(gap)?;
        }
        report.notes.extend(report.rounding_note());
        if trace.is_guessed() && !report.steps.iter().any(StepReport::passes) {
            report.notes.push(format!(
                "{}: its files were taken for snapshots of one picture, by their numbers. If they are \
                 different pictures, give the folder to `muskv trace`",
                trace.path.display()
            ));
        }
        Ok(report)
    }
}

#[test]
fn a_picture_that_the_order_of_snapshots_misses_fails_the_trace() {
    let file = |name| Path::new("tests/fixtures/trace-v1").join(name);
    let prover = Prover::new(Options::default(), &|_| {}).unwrap();
    let pair = || Trace::pair(&file("src.json"), &file("opt1.json"), Reading::default()).unwrap();
    assert!(prover.prove(pair(), Keep::Nowhere).unwrap().is_proved());

    let found = vec![PathBuf::from("examples/verdicts/wrong/after.json")];
    let error = prover.prove(Trace { found, ..pair() }, Keep::Nowhere).unwrap_err().to_string();
    assert!(error.ends_with("no step checked examples/verdicts/wrong/after.json"), "{error}");
}
