//! Proves the steps of several traces in as few runs of Lean as it can.
//!
//! A step is proved only by a build that succeeds as a whole. When one fails, the steps with no
//! error are built again without the others. A time-out, a crash or a lack of memory counts against
//! a step only once that step has met it alone.

use super::log::BuildFailure;
use super::module::{self, KeptSource, Stated};
use super::render::{Proof, Rendered, Scope, Step, Tactic};
use super::workspace::Source;
use super::{Failure, Limits, Workspace, messages};
use crate::Guarantee;
use crate::hints::Relation;
use crate::toolchain::{Library, ROOT, ToolchainError};

/// Lean accepted a step.
#[derive(Clone, Debug)]
pub struct Accepted {
    pub guarantee: Guarantee,
    /// Whether it holds only up to one rounding of colours.
    pub rounds: bool,
    pub closed_by: Tactic,
    pub axioms: Vec<String>,
}

pub struct Judgement {
    pub steps: Vec<Result<Accepted, Failure>>,
    /// With the last proof that was tried for each step.
    pub source: KeptSource,
}

/// A step, and the proof of it that is to be tried.
#[derive(Clone, Copy)]
struct Goal {
    trace: usize,
    step: usize,
    proof: usize,
}

/// The goals of one run, with those of each trace together.
type Run = Vec<Goal>;

/// A part of a module. The numbers are positions in its run.
#[derive(Clone, Copy)]
enum Part {
    Terms { trace: usize },
    Lemmas(usize),
    Theorem(usize),
}

struct Judge<'a> {
    traces: &'a [&'a Rendered],
    waiting: Vec<Run>,
    settled: Vec<(Goal, Result<Vec<String>, Failure>)>,
}

pub fn judge(
    library: &Library,
    limits: Limits,
    traces: &[&Rendered],
) -> Result<Vec<Judgement>, ToolchainError> {
    let goals = |trace: usize| {
        (0..traces[trace].steps.len()).map(move |step| Goal { trace, step, proof: 0 })
    };
    let all = (0..traces.len()).flat_map(goals).collect();
    let mut judge = Judge { traces, waiting: vec![all], settled: Vec::new() };
    while let Some(run) = judge.waiting.pop() {
        if !run.is_empty() {
            judge.attempt(&Workspace::new(library, limits)?, run)?;
        }
    }
    judge.settled.sort_by_key(|(goal, _)| (goal.trace, goal.step));
    let by_trace = judge.settled.chunk_by(|(a, _), (b, _)| a.trace == b.trace);
    Ok(by_trace.map(|settled| judge.judgement(settled)).collect())
}

fn by_trace(run: &[Goal]) -> impl Iterator<Item = &[Goal]> {
    run.chunk_by(|a, b| a.trace == b.trace)
}

fn namespace(trace: usize) -> String {
    format!("Trace{trace}")
}

impl Judge<'_> {
    fn step(&self, goal: Goal) -> &Step {
        &self.traces[goal.trace].steps[goal.step]
    }

    fn proof(&self, goal: Goal) -> &Proof {
        &self.step(goal).proofs[goal.proof]
    }

    fn claims(&self, goals: &[Goal]) -> Vec<Stated<'_>> {
        let stated = |&goal| {
            let &Proof { guarantee, relation, .. } = self.proof(goal);
            Stated { claim: &self.step(goal).claim, guarantee, relation }
        };
        goals.iter().map(stated).collect()
    }

    fn attempt(&mut self, workspace: &Workspace, run: Run) -> Result<(), ToolchainError> {
        let (source, parts) = self.module(&run);
        let scope = |goal: Goal| namespace(goal.trace) + ".";
        let audit = |goals: &[Goal]| module::audit(&scope(goals[0]), &self.claims(goals));
        let answers = match workspace.build(&source)? {
            Ok(()) => workspace.audit(&by_trace(&run).map(audit).collect::<String>())?,
            Err(BuildFailure::Whole(failure)) => Err(failure),
            Err(BuildFailure::Errors(errors)) => {
                self.blame(run, &parts, errors);
                return Ok(());
            }
        };
        match answers {
            Ok(answers) => {
                let (trials, proved): (Run, Run) =
                    run.iter().partition(|&&goal| self.proof(goal).scope == Scope::Trial);
                let after_trial = |goal: Goal| Goal { proof: goal.proof + 1, ..goal };
                self.waiting.push(trials.into_iter().map(after_trial).collect());
                for goal in proved {
                    let theorem = self.step(goal).claim.audited(&scope(goal));
                    self.settled.push((goal, messages::axioms(&answers, &theorem)));
                }
            }
            Err(failure) => self.divide(run, failure),
        }
        Ok(())
    }

    /// Also gives the line at which each part starts.
    fn module(&self, run: &[Goal]) -> (Source, Vec<(usize, Part)>) {
        let (mut source, mut imported, mut parts) = (String::new(), Vec::new(), Vec::new());
        let mut lines = 1 + module::header(ROOT).matches('\n').count();
        let (mut counted, mut position) = (0, 0);
        let mut add = |part: Option<Part>, text: &str| {
            lines += source[counted..].matches('\n').count();
            counted = source.len();
            parts.extend(part.map(|part| (lines, part)));
            module::append(&mut source, text);
        };
        for goals in by_trace(run) {
            let trace = goals[0].trace;
            let (opening, terms) =
                (format!("namespace {}", namespace(trace)), &self.traces[trace].terms);
            add(Some(Part::Terms { trace }), &opening);
            match module::pieces(terms)[..] {
                [_] => add(None, terms),
                ref pieces => imported.extend(pieces.iter().map(|it| format!("{opening}\n{it}"))),
            }
            for &goal in goals {
                add(Some(Part::Lemmas(position)), &self.proof(goal).lemmas);
                add(Some(Part::Theorem(position)), &self.proof(goal).theorem);
                position += 1;
            }
            let from_start =
                goals.iter().enumerate().take_while(|(at, goal)| goal.step == *at).count();
            add(None, &module::chain(&self.claims(&goals[..from_start])));
            add(None, &format!("end {}", namespace(trace)));
        }
        (Source { imported, body: source }, parts)
    }

    /// Gives each error to the goal in whose text it stands.
    fn blame(&mut self, run: Run, parts: &[(usize, Part)], errors: Vec<(usize, Failure)>) {
        let mut blamed: Vec<Option<(Part, Failure)>> = vec![None; run.len()];
        for (line, failure) in errors {
            let part = parts.iter().rfind(|&&(start, _)| start <= line);
            let (Some(&(_, part)), Failure::Rejected(_)) = (part, &failure) else {
                return self.divide(run, failure);
            };
            for (position, goal) in run.iter().enumerate() {
                let is_meant = match part {
                    Part::Terms { trace } => trace == goal.trace,
                    Part::Lemmas(at) | Part::Theorem(at) => at == position,
                };
                if is_meant && blamed[position].is_none() {
                    blamed[position] = Some((part, failure.clone()));
                }
            }
        }
        let (mut again, mut other_proof) = (Run::new(), Run::new());
        for (goal, blamed) in run.into_iter().zip(blamed) {
            let Some((part, failure)) = blamed else {
                again.push(goal);
                continue;
            };
            let has_given_up =
                matches!(part, Part::Theorem(_)) && self.proof(goal).tactic == Tactic::Grind;
            let asks = |proof: &Proof| (proof.guarantee, proof.relation, proof.scope);
            let is_worth_trying =
                |proof: &Proof| has_given_up || asks(proof) != asks(self.proof(goal));
            match (part, self.next_proof(goal, is_worth_trying)) {
                (Part::Terms { .. }, _) => {
                    self.settled.push((goal, Err(failure.before_comparing())))
                }
                (_, Some(next)) => other_proof.push(next),
                (_, None) => self.settled.push((goal, Err(failure))),
            }
        }
        self.waiting.extend([again, other_proof]);
    }

    /// After a failure.
    fn next_proof(&self, goal: Goal, is_worth_trying: impl Fn(&Proof) -> bool) -> Option<Goal> {
        if self.proof(goal).scope == Scope::Trial {
            return None;
        }
        let mut later = goal.proof + 1..self.step(goal).proofs.len();
        later
            .find(|&at| is_worth_trying(&self.step(goal).proofs[at]))
            .map(|proof| Goal { proof, ..goal })
    }

    /// After a failure that may be any goal's: tries each trace alone, and then each step.
    fn divide(&mut self, run: Run, failure: Failure) {
        let (identical, changing): (Run, Run) =
            run.iter().partition(|&&goal| self.step(goal).is_identical);
        let is_limit = matches!(failure, Failure::TimedOut | Failure::Exhausted(_));
        if by_trace(&run).count() > 1 {
            self.waiting.extend(by_trace(&run).map(Vec::from));
        } else if run.len() > 1 && !changing.is_empty() {
            self.waiting.extend(changing.into_iter().map(|goal| vec![goal]).chain([identical]));
        } else if is_limit && self.proof(run[0]).tactic == Tactic::Grind {
            self.waiting.push(self.next_proof(run[0], |_| true).into_iter().collect());
        } else {
            let failure = failure.before_comparing();
            self.settled.extend(run.into_iter().map(|goal| (goal, Err(failure.clone()))));
        }
    }

    fn judgement(&self, settled: &[(Goal, Result<Vec<String>, Failure>)]) -> Judgement {
        let goals: Run = settled.iter().map(|&(goal, _)| goal).collect();
        let trace = self.traces[goals[0].trace];
        assert!(
            goals.iter().map(|goal| goal.step).eq(0..trace.steps.len()),
            "each step is settled once"
        );
        let (claims, mut ending) = (self.claims(&goals), String::new());
        let proved = settled.iter().take_while(|(_, result)| result.is_ok()).count();
        module::append(&mut ending, &module::chain(&claims[..proved]));
        module::append(&mut ending, &module::audit("", &claims));
        let text = |&goal| {
            format!("{}\n\n{}", self.proof(goal).lemmas.trim(), self.proof(goal).theorem.trim())
        };
        let source = KeptSource {
            terms: trace.terms.clone(),
            steps: goals.iter().map(text).collect(),
            ending,
        };
        let step = |(goal, result): &(Goal, Result<Vec<String>, Failure>)| {
            let &Proof { guarantee, relation, tactic: closed_by, .. } = self.proof(*goal);
            let rounds = relation != Relation::Agree;
            result.clone().map(|axioms| Accepted { guarantee, rounds, closed_by, axioms })
        };
        Judgement { steps: settled.iter().map(step).collect(), source }
    }
}
