//! The proof of the claim that the scout found for each step.

use muskv_judge::Goal;
use muskv_judge::hint::{self, Method, Patch};
use serde::Serialize;

use super::scout::Strength;
use super::{Case, Failure, Finding};
use crate::hints::{self, Change, Edit, Lemmas, Unchanged};

/// How Lean proves a step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Tactic {
    /// The verified checker proves each changed place, and `grind` joins them. Where `grind` gives
    /// up, the checker does that too
    #[default]
    Grind,
    /// The verified checker does all of it
    Checker,
}

pub struct Proofs {
    pub steps: Vec<Step>,
}

pub struct Step {
    /// Whether both snapshots are the same term.
    pub is_identical: bool,
    /// In the order to try them. There is at least one.
    pub proofs: Vec<Proof>,
    /// Why the kernel need not be asked. The proof is then only for people.
    pub failure: Option<Failure>,
}

pub struct Proof {
    pub goal: Goal,
    pub tactic: Tactic,
}

impl Proofs {
    pub fn new(case: &mut Case, findings: &[Finding], tactic: Tactic) -> Self {
        if findings.iter().any(|finding| finding.needs_whole) {
            case.plan = hints::arrange(&mut case.draft, &case.outlines, Unchanged::InFull);
        }
        let Case { draft, plan, fresh, .. } = case;
        let cut = |(change, finding): (&Change, &Finding)| {
            (!matches!(change.edit, Edit::Same) && !finding.needs_whole)
                .then(|| Lemmas::new(change))
        };
        let lemmas: Vec<Option<Lemmas>> = plan.changes.iter().zip(findings).map(cut).collect();
        let is_for_grind = |lemmas: &&Lemmas| tactic == Tactic::Grind && lemmas.suits_grind();
        let all = lemmas.iter().flatten().flat_map(|it| &it.all);
        let unchanged = lemmas.iter().flatten().filter(is_for_grind).flat_map(|it| &it.unchanged);
        let layout =
            hints::layout(&draft.tree().terms, plan.terms.clone(), all, unchanged.copied());
        let writer = draft.writer(&layout).expect("each term holds its snapshot's commands");

        let step = |(step, (lemmas, finding)): (usize, (&Option<Lemmas>, &Finding))| {
            let methods = match lemmas {
                Some(lemmas) => {
                    let by_grind = Some(lemmas).filter(is_for_grind).map(|it| it.by_grind(&layout));
                    by_grind.into_iter().chain([lemmas.by_checker()]).collect()
                }
                None if finding.needs_whole => vec![Method::Checker(Patch::Changed)],
                None => vec![Method::Reflexivity],
            };
            let Strength { guarantee, rounds } = finding.claim.clone().unwrap_or(Strength::LOOSE);
            let rounded = fresh[step].as_deref().filter(|_| rounds);
            // `grind` knows no congruence for a rounding.
            let methods = methods.iter().filter(|it| !(rounds && matches!(it, Method::Grind(..))));
            let proof = |method| Proof {
                goal: writer.goal(step, &hint::Proof { guarantee, rounded, method }),
                tactic: if matches!(method, Method::Grind(..)) {
                    Tactic::Grind
                } else {
                    Tactic::Checker
                },
            };
            Step {
                is_identical: finding.is_identical(),
                proofs: methods.map(proof).collect(),
                failure: finding.claim.clone().err(),
            }
        };
        Self { steps: lemmas.iter().zip(findings).enumerate().map(step).collect() }
    }
}
