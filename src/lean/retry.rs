//! Proves the steps of several traces in as few runs of Lean as it can.
//!
//! A step is proved only by a build that succeeds as a whole. When one fails, the steps with no
//! error are built again without the others. A time-out, a crash or a lack of memory counts against
//! a step only once that step has met it alone.

use muskv_judge::lean::{Lean, MODULE};
use muskv_judge::{Answer, Goal, Part, Proved};

use super::log::{self, BuildFailure};
use super::proofs::{Proof, Proofs, Step, Tactic};
use super::{Failure, Limits};
use crate::toolchain::ToolchainError;

/// How a step ended, with the last proof that was tried.
pub struct Settled<'a> {
    pub proof: &'a Proof,
    pub result: Result<Proved, Failure>,
}

/// A step, and the proof of it that is to be tried.
#[derive(Clone, Copy)]
struct Attempt {
    trace: usize,
    step: usize,
    proof: usize,
}

/// The attempts of one run, with those of each trace together.
type Run = Vec<Attempt>;

struct Queue<'a> {
    traces: &'a [Proofs],
    waiting: Vec<Run>,
    settled: Vec<(Attempt, Result<Proved, Failure>)>,
}

/// Gives the steps of each trace.
pub fn settle<'a>(
    lean: &Lean,
    limits: Limits,
    traces: &'a [Proofs],
) -> Result<Vec<Vec<Settled<'a>>>, ToolchainError> {
    let first_attempts = |trace: usize| {
        (0..traces[trace].steps.len()).map(move |step| Attempt { trace, step, proof: 0 })
    };
    let mut queue = Queue { traces, waiting: vec![Run::new()], settled: Vec::new() };
    for attempt in (0..traces.len()).flat_map(first_attempts) {
        match &queue.step(attempt).failure {
            Some(failure) => queue.settled.push((attempt, Err(failure.clone()))),
            None => queue.waiting[0].push(attempt),
        }
    }
    while let Some(run) = queue.waiting.pop() {
        if !run.is_empty() {
            let goals: Vec<&Goal> = run.iter().map(|&it| &queue.proof(it).goal).collect();
            queue.take(run, muskv_judge::check(lean, limits, &goals)?);
        }
    }
    queue.settled.sort_by_key(|(attempt, _)| (attempt.trace, attempt.step));
    let settled = |(attempt, result): &(Attempt, Result<Proved, Failure>)| Settled {
        proof: queue.proof(*attempt),
        result: result.clone(),
    };
    let by_trace = queue.settled.chunk_by(|(a, _), (b, _)| a.trace == b.trace);
    Ok(by_trace.map(|steps| steps.iter().map(settled).collect()).collect())
}

fn by_trace(run: &[Attempt]) -> impl Iterator<Item = &[Attempt]> {
    run.chunk_by(|a, b| a.trace == b.trace)
}

impl<'a> Queue<'a> {
    fn step(&self, attempt: Attempt) -> &'a Step {
        &self.traces[attempt.trace].steps[attempt.step]
    }

    fn proof(&self, attempt: Attempt) -> &'a Proof {
        &self.step(attempt).proofs[attempt.proof]
    }

    fn take(&mut self, run: Run, answer: Answer) {
        let failure = match answer {
            Answer::Audited(results) => return self.accept(run, results),
            Answer::BuildFailed(output, parts) => match log::read(&output, MODULE) {
                BuildFailure::Errors(errors) => return self.blame(run, &parts, errors),
                BuildFailure::Whole(failure) => failure,
            },
            Answer::AuditFailed(output, error) => Failure::of_audit(&output, error),
            Answer::TimedOut => Failure::TimedOut,
        };
        self.divide(run, failure);
    }

    fn accept(&mut self, run: Run, results: Vec<Result<Proved, String>>) {
        let results = results.into_iter().map(|result| result.map_err(Failure::Axioms));
        self.settled.extend(run.into_iter().zip(results));
    }

    /// Gives each error to the attempt in whose text it stands.
    fn blame(&mut self, run: Run, parts: &[(usize, Part)], errors: Vec<(usize, Failure)>) {
        let mut blamed: Vec<Option<(Part, Failure)>> = vec![None; run.len()];
        for (line, failure) in errors {
            let part = parts.iter().rfind(|&&(start, _)| start <= line);
            let (Some(&(_, part)), Failure::Rejected(_)) = (part, &failure) else {
                return self.divide(run, failure);
            };
            for (position, attempt) in run.iter().enumerate() {
                let is_meant = match part {
                    Part::Definitions(first) => run[first].trace == attempt.trace,
                    Part::Lemmas(at) | Part::Theorem(at) => at == position,
                };
                if is_meant && blamed[position].is_none() {
                    blamed[position] = Some((part, failure.clone()));
                }
            }
        }
        let (mut again, mut other_proof) = (Run::new(), Run::new());
        for (attempt, blamed) in run.into_iter().zip(blamed) {
            let Some((part, failure)) = blamed else {
                again.push(attempt);
                continue;
            };
            match (part, self.without_grind(attempt)) {
                (Part::Definitions(_), _) => {
                    self.settled.push((attempt, Err(failure.before_comparing())))
                }
                (Part::Theorem(_), Some(next)) => other_proof.push(next),
                _ => self.settled.push((attempt, Err(failure))),
            }
        }
        self.waiting.extend([again, other_proof]);
    }

    /// The same claim by the checker alone, if this attempt is by `grind`.
    fn without_grind(&self, attempt: Attempt) -> Option<Attempt> {
        let next = Attempt { proof: attempt.proof + 1, ..attempt };
        (self.proof(attempt).tactic == Tactic::Grind).then_some(next)
    }

    /// After a failure that may be any attempt's: tries each trace alone, and then each step.
    fn divide(&mut self, run: Run, failure: Failure) {
        let (identical, changing): (Run, Run) =
            run.iter().partition(|&&attempt| self.step(attempt).is_identical);
        let is_limit = matches!(failure, Failure::TimedOut | Failure::Exhausted(_));
        if by_trace(&run).count() > 1 {
            self.waiting.extend(by_trace(&run).map(Vec::from));
        } else if run.len() > 1 && !changing.is_empty() {
            self.waiting
                .extend(changing.into_iter().map(|attempt| vec![attempt]).chain([identical]));
        } else if let Some(next) = self.without_grind(run[0]).filter(|_| is_limit) {
            self.waiting.push(vec![next]);
        } else {
            let failure = failure.before_comparing();
            self.settled.extend(run.into_iter().map(|attempt| (attempt, Err(failure.clone()))));
        }
    }
}
