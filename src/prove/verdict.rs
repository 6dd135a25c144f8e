//! Results, in the shape that `--json` prints.

use std::fmt;
use std::path::PathBuf;

use muskv_judge::{Chain, MAX_ROUNDINGS};
use muskv_model::term::snapshot_name;
use serde::Serialize;

use super::failures::{Counterexample, FailingPlace};
use crate::Guarantee;
use crate::explain::Mismatch;
use crate::file::Document;
use crate::lean::{Failure, Finding, Tactic};
use crate::skp::version::NEWEST;
use crate::system::lossy;
use crate::toolchain::Toolchain;
use crate::trace::Trace;

/// What is known about one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// Lean's kernel accepted that the step keeps the image.
    Proved,
    /// Skia draws the two snapshots differently. Only given with the feature `skia`.
    Refuted,
    /// Neither.
    Unknown,
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Proved => "proved",
            Self::Refuted => "refuted",
            Self::Unknown => "unknown",
        })
    }
}

/// Why a step fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Reason {
    /// Lean could not match the two snapshots.
    Mismatch,
    /// Lean reached the time limit.
    Timeout,
    /// Lean reached its limit on memory or recursion.
    Memory,
    /// Lean crashed or was killed.
    Crash,
    /// The proof rests on an axiom that is not allowed.
    Axioms,
    /// Lean proved it, and Skia draws a difference all the same.
    Contradiction,
    /// Lean proved it, and Skia refuses one of its files.
    Unloadable,
    /// It holds only up to its edges, and [`Guarantee::Exact`] was asked for.
    Loose,
    /// Lean proved it up to one rounding, and the trace has used up its roundings.
    Rounding,
}

#[derive(Clone, Debug, Serialize)]
pub struct TraceReport {
    #[serde(serialize_with = "lossy")]
    pub path: PathBuf,
    pub lean: Toolchain,
    /// A snapshot is JSON, so the verdicts hold for the dumps as printed.
    pub as_printed: bool,
    /// A snapshot has this version, which muskv does not know, and was read as the newest that it does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub newer_version: Option<u32>,
    pub steps: Vec<StepReport>,
    pub notes: Vec<String>,
    /// The judge's word on the whole trace. It is there only if each step passes.
    #[serde(skip)]
    pub chain: Option<Chain>,
}

#[derive(Clone, Debug, Serialize)]
pub struct StepReport {
    /// `src_eq_optN`, which follows once this step and those before it are proved.
    pub theorem: String,
    /// The statement of this step alone, which is what `verdict` judges.
    pub lemma: String,
    #[serde(serialize_with = "lossy")]
    pub before: PathBuf,
    #[serde(serialize_with = "lossy")]
    pub after: PathBuf,
    pub pass: Option<String>,
    pub layers_before: usize,
    pub layers_after: usize,
    pub verdict: Verdict,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub guarantee: Option<Guarantee>,
    /// Whether Skia drew both snapshots and compared them.
    pub drawn: bool,
    /// What Lean proved, if Skia lowered that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lowered_from: Option<Guarantee>,
    /// Why Skia lowered it, or could not draw it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    /// Whether it is proved only up to one rounding of colours.
    pub rounds: bool,
    /// How many steps round, from the first to this one.
    pub roundings: usize,
    /// Whether an earlier step is not proved, so that `theorem` cannot follow from this one.
    #[serde(skip)]
    pub follows_failure: bool,
    /// Whether both snapshots are the same term, which takes no tactic.
    #[serde(skip)]
    pub is_identical: bool,
    /// Its share of the time that Lean took.
    #[serde(skip)]
    pub seconds: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub closed_by: Option<Tactic>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub axioms: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<Reason>,
    /// What Lean printed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lean_says: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mismatch: Option<Mismatch>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub counterexample: Option<Counterexample>,
    /// Each place that the checker rejects, or under `--exact` proves only loosely.
    pub failures: Vec<FailingPlace>,
    /// How many other places the step changed.
    pub places_that_hold: usize,
    /// Of the content of the two snapshots.
    pub hashes: [String; 2],
    /// Whether it is `unknown`, and `--known` lists it.
    pub known: bool,
}

impl TraceReport {
    pub fn is_proved(&self) -> bool {
        self.chain.is_some()
    }

    /// Whether it is proved, but for steps that are known to be `unknown`.
    pub fn is_accepted(&self) -> bool {
        let has_known = self.steps.iter().any(|step| step.known);
        self.is_proved() || (has_known && !self.steps.iter().any(StepReport::fails_the_run))
    }

    /// What limits all of its verdicts, in sentences.
    pub fn caveat(&self) -> Option<String> {
        const AS_PRINTED: &str = "The snapshots are JSON, so this holds for the dumps as printed.";
        let newer = self.newer_version.map(|version| {
            format!(
                "Picture version {version} is newer than muskv knows, so this holds only if its \
                 commands mean what they do in version {NEWEST}."
            )
        });
        let printed = self.as_printed.then(|| AS_PRINTED.to_owned());
        printed.into_iter().chain(newer).reduce(|first, second| format!("{first} {second}"))
    }

    pub(super) fn rounding_note(&self) -> Option<String> {
        let count = self.steps.last()?.roundings;
        (count > 0).then(|| {
            format!(
                "{}: proved up to rounding. A colour or an alpha may be off by {count} in 255",
                self.path.display()
            )
        })
    }
}

impl StepReport {
    pub(super) fn unknown(trace: &Trace, index: usize, lemma: String, is_identical: bool) -> Self {
        let (before, after) = (&trace.snapshots[index], &trace.snapshots[index + 1]);
        let record = trace.manifest.as_ref().and_then(|manifest| manifest.steps.get(index));
        Self {
            theorem: format!("src_eq_{}", snapshot_name(index + 1)),
            lemma,
            before: before.path.clone(),
            after: after.path.clone(),
            pass: record.map(|record| record.pass.clone()),
            layers_before: before.document.picture.layer_count(),
            layers_after: after.document.picture.layer_count(),
            verdict: Verdict::Unknown,
            guarantee: None,
            drawn: false,
            lowered_from: None,
            note: None,
            rounds: false,
            roundings: 0,
            follows_failure: false,
            is_identical,
            seconds: 0.0,
            closed_by: None,
            axioms: None,
            reason: None,
            lean_says: None,
            mismatch: None,
            counterexample: None,
            failures: Vec::new(),
            places_that_hold: 0,
            hashes: [before, after].map(|snapshot| snapshot.original.hash().to_string()),
            known: false,
        }
    }

    pub fn passes(&self) -> bool {
        self.verdict == Verdict::Proved && self.reason.is_none()
    }

    pub fn fails_the_run(&self) -> bool {
        !self.passes() && !self.known
    }

    /// The strongest statement that its verdict is about.
    pub fn name(&self) -> &str {
        if self.follows_failure { &self.lemma } else { &self.theorem }
    }

    /// As in "src_eq_opt1 is unknown".
    pub fn standing(&self) -> String {
        match self.reason {
            _ if self.known => "unknown, and listed as known".to_owned(),
            Some(Reason::Loose) => "not exact".to_owned(),
            Some(Reason::Rounding) => "one rounding too many".to_owned(),
            None if self.lowered_from.is_some() => "only loose".to_owned(),
            None if self.note.is_some() => "proved, but not drawn".to_owned(),
            _ => self.verdict.to_string(),
        }
    }

    pub(super) fn fail(&mut self, failure: Failure) {
        let (reason, text) = match failure {
            Failure::Rejected(text) => (Reason::Mismatch, Some(text)),
            Failure::TimedOut => (Reason::Timeout, None),
            Failure::Exhausted(text) => (Reason::Memory, Some(text)),
            Failure::Crashed(text) => (Reason::Crash, Some(text)),
            Failure::Axioms(text) => (Reason::Axioms, Some(text)),
        };
        (self.reason, self.lean_says) = (Some(reason), text);
    }

    /// Counts its places, and explains those for which it fails.
    pub(super) fn locate(&mut self, documents: [&Document; 2], finding: &Finding) {
        let wanted = match self.reason {
            Some(Reason::Mismatch) => Guarantee::Loose,
            Some(Reason::Loose) => Guarantee::Exact,
            None | Some(Reason::Rounding) => return self.places_that_hold = finding.places.len(),
            _ => return,
        };
        let all = finding.all_places();
        let failing =
            finding.places.iter().filter(|(_, it)| it.is_none_or(|it| it.guarantee < wanted));
        let failing: Vec<_> = failing.map(|(place, _)| place).collect();
        self.places_that_hold = all.len() - failing.len();
        self.failures = FailingPlace::list(documents, wanted, failing, &all);
        self.mismatch = self.failures.first().and_then(|first| first.mismatch.clone());
    }

    /// One line on why the step is not proved.
    pub fn summary(&self) -> Option<String> {
        let fixed = match self.reason? {
            Reason::Unloadable => return self.note.clone(),
            Reason::Loose | Reason::Contradiction
                if self.lowered_from.is_some() && self.note.is_some() =>
            {
                return self.note.clone();
            }
            Reason::Mismatch | Reason::Loose => {
                let cause = self.mismatch.as_ref().map(Mismatch::summary);
                let places = self.tally().map(|tally| {
                    let places: Vec<String> =
                        self.failures.iter().take(8).map(FailingPlace::location).collect();
                    let more = if self.failures.len() > places.len() { "; …" } else { "" };
                    format!("{tally}: {}{more}", places.join("; "))
                });
                let sentences = cause.into_iter().chain(places).reduce(|a, b| format!("{a}. {b}"));
                return sentences.or(self.lean_says.clone());
            }
            Reason::Rounding => {
                return Some(format!(
                    "{} steps of this trace round a colour, and their errors can add up; the limit is {MAX_ROUNDINGS}",
                    self.roundings
                ));
            }
            Reason::Timeout => {
                "Lean ran out of time, which is no sign of a mismatch; raise --timeout"
            }
            Reason::Memory => "Lean reached its limit on memory or recursion; see --memory",
            Reason::Crash => "Lean crashed or was killed",
            Reason::Axioms => "the list of axioms is not the allowed one",
            Reason::Contradiction => {
                "SOUNDNESS BUG: Lean proved this step, but Skia draws more of a difference than its guarantee allows. Please report it"
            }
        };
        Some(fixed.to_owned())
    }

    /// As in "1 place fails, and 50 others hold".
    fn tally(&self) -> Option<String> {
        let (one, several) = match self.reason {
            Some(Reason::Loose) => ("is loose", "are loose"),
            _ => ("fails", "fail"),
        };
        let failing = match self.failures.len() {
            0 => return None,
            1 => format!("1 place {one}"),
            count => format!("{count} places {several}"),
        };
        Some(match self.places_that_hold {
            0 => failing,
            1 => format!("{failing}, and 1 other holds"),
            count => format!("{failing}, and {count} others hold"),
        })
    }

    /// Several lines on why the step is not proved.
    pub fn explanation(&self) -> Option<String> {
        let mut lines: Vec<String> = match self.tally() {
            Some(tally) => {
                let places = self.failures.iter().map(|place| format!("\n{place}"));
                [tally + "."].into_iter().chain(places).collect()
            }
            None => [self.summary()?].into_iter().chain(self.lean_says.clone()).collect(),
        };
        if self.failures.iter().all(|place| place.counterexample.is_none()) {
            lines.extend(self.counterexample.as_ref().map(Counterexample::to_string));
        }
        Some(lines.join("\n"))
    }
}
