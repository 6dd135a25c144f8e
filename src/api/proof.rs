//! What a prover answers.

use std::ops::Range;

use crate::Guarantee;
use crate::prove::{Reason, TraceReport, Verdict};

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
    /// Why the step fails, or `None` if it passes.
    pub reason: Option<Reason>,
    /// The same for people, with the place where the snapshots part.
    pub explanation: Option<String>,
    /// The commands of each place at which it fails, before and after the step.
    pub failures: Vec<[Range<usize>; 2]>,
    /// Whether Skia drew both snapshots and compared them. Never without the feature `skia`.
    pub drawn: bool,
    /// For people: why Skia lowered what Lean proved, or could not draw the step.
    pub note: Option<String>,
}

impl Proof {
    pub(super) fn new(report: TraceReport) -> Self {
        let steps = report.steps.into_iter().map(|step| Step {
            explanation: step.explanation(),
            failures: step.failures.into_iter().map(|it| it.place.commands).collect(),
            theorem: step.theorem,
            pass: step.pass,
            verdict: step.verdict,
            guarantee: step.guarantee,
            roundings: step.roundings,
            reason: step.reason,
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
        self.steps.iter().all(|step| step.verdict == Verdict::Proved && step.reason.is_none())
    }
}
