//! The ways to prove each step of a trace, in the order to try them.

use muskv_judge::hint::{self, Method, Patch};
use muskv_judge::{Draft, Goal, Snapshot, Writer};
use muskv_model::term::TermId;
use serde::Serialize;

use crate::Guarantee;
use crate::hints::{self, Change, Edit, Places};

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
}

pub struct Proof {
    pub goal: Goal,
    pub tactic: Tactic,
    pub scope: Scope,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Places,
    /// The whole pictures, which is slower and sees more.
    Whole,
    /// The weakest claim of the whole pictures. It only decides whether the proofs after it are tried.
    Trial,
}

impl Proofs {
    pub fn new(snapshots: &[Snapshot], tactic: Tactic) -> Self {
        let mut draft = Draft::new(snapshots);
        let plan = hints::arrange(&mut draft);
        let terms = &draft.tree().terms;

        let by_checker: Vec<Method> = plan.changes.iter().map(hints::by_checker).collect();
        let find = |change: &Change| {
            let is_for_grind = tactic == Tactic::Grind && !matches!(change.edit, Edit::Same);
            is_for_grind.then(|| Places::find(change)).flatten()
        };
        let for_grind: Vec<Option<Places>> = plan.changes.iter().map(find).collect();
        let lemmas = by_checker.iter().flat_map(|method| match method {
            Method::Lemmas(places, _) => &places[..],
            _ => &[],
        });
        let places = lemmas.chain(for_grind.iter().flatten().flat_map(|it| &it.places));
        let unchanged = for_grind.iter().flatten().flat_map(|it| it.unchanged.iter().copied());
        let layout = hints::layout(terms, plan.terms, places, unchanged);
        let writer = &draft.writer(&layout).expect("each term holds its snapshot's commands");

        let step = |(index, change): (usize, &Change)| {
            let mut list = ProofList { writer, step: index, proofs: Vec::new() };
            let is_identical = matches!(change.edit, Edit::Same);
            if is_identical {
                list.add(Guarantee::Exact, None, &Method::Reflexivity, Scope::Places);
            } else {
                let by_grind = for_grind[index].as_ref().map(|it| it.by_grind(&layout));
                let fresh = hints::fresh_paints(terms, change);
                list.add_local(by_grind.as_ref(), &by_checker[index], fresh.as_deref());
                if !matches!(change.edit, Edit::Changed) {
                    list.add_whole(fresh.as_deref());
                }
            }
            Step { is_identical, proofs: list.proofs }
        };
        Self { steps: plan.changes.iter().enumerate().map(step).collect() }
    }

    /// The bytes of Lean in the first try at it.
    pub fn size(&self) -> usize {
        let first_goals = self.steps.iter().map(|step| &step.proofs[0].goal);
        let proofs: usize = first_goals.map(|it| it.lemmas().len() + it.theorem().len()).sum();
        self.steps[0].proofs[0].goal.definitions().len() + proofs
    }
}

const STRONGEST_FIRST: [Guarantee; 2] = [Guarantee::Exact, Guarantee::Loose];

/// The proofs of one step. `fresh` are the paints that it may have rounded.
struct ProofList<'a> {
    writer: &'a Writer<'a>,
    step: usize,
    proofs: Vec<Proof>,
}

impl ProofList<'_> {
    fn add_local(
        &mut self,
        by_grind: Option<&Method>,
        by_checker: &Method,
        fresh: Option<&[TermId]>,
    ) {
        for guarantee in STRONGEST_FIRST {
            for method in by_grind.into_iter().chain([by_checker]) {
                self.add(guarantee, None, method, Scope::Places);
            }
        }
        for guarantee in STRONGEST_FIRST.into_iter().filter(|_| fresh.is_some()) {
            self.add(guarantee, fresh, by_checker, Scope::Places);
        }
    }

    /// A draw may be hidden by one, or change places with one, that is in another place.
    fn add_whole(&mut self, fresh: Option<&[TermId]>) {
        self.add(Guarantee::Loose, fresh, &Method::Doubt, Scope::Trial);
        for rounded in [None].into_iter().chain(fresh.map(Some)) {
            for guarantee in STRONGEST_FIRST {
                self.add(guarantee, rounded, &Method::Checker(Patch::Changed), Scope::Whole);
            }
        }
    }

    fn add(
        &mut self,
        guarantee: Guarantee,
        rounded: Option<&[TermId]>,
        method: &Method,
        scope: Scope,
    ) {
        let tactic =
            if matches!(method, Method::Grind(..)) { Tactic::Grind } else { Tactic::Checker };
        let goal = self.writer.goal(self.step, &hint::Proof { guarantee, rounded, method });
        self.proofs.push(Proof { goal, tactic, scope });
    }
}
