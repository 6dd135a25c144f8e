//! The Lean text of one trace: its terms, and the ways to prove each step.

use serde::Serialize;

use super::module::{self, Claim, Stated};
use crate::Guarantee;
use crate::convert;
use crate::convert::node::{NodeId, Nodes};
use crate::convert::phrase::PhraseId;
use crate::convert::print::Printer;
use crate::hints::{self, Edit, Lemma, PatchProof, Place, Places, Relation};
use crate::picture::Picture;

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

pub struct Rendered {
    /// The definitions of `src`, `opt1`, …
    pub terms: String,
    pub steps: Vec<Step>,
}

impl Rendered {
    /// The bytes of Lean in the first try at it.
    pub fn size(&self) -> usize {
        let first_proofs = self.steps.iter().map(|step| &step.proofs[0]);
        self.terms.len() + first_proofs.map(|it| it.lemmas.len() + it.theorem.len()).sum::<usize>()
    }
}

pub struct Step {
    pub claim: Claim,
    /// Whether both snapshots are the same term.
    pub is_identical: bool,
    /// In the order to try them. There is at least one.
    pub proofs: Vec<Proof>,
}

pub struct Proof {
    pub guarantee: Guarantee,
    pub relation: Relation,
    pub tactic: Tactic,
    pub scope: Scope,
    pub lemmas: String,
    pub theorem: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Places,
    /// The whole pictures, which is slower and sees more.
    Whole,
    /// The weakest claim of the whole pictures. It only decides whether the proofs after it are tried.
    Trial,
}

/// Snapshots are named `src`, `opt1`, `opt2`, … by position.
pub fn render(snapshots: &[&Picture], tactic: Tactic) -> Rendered {
    let mut nodes = Nodes::default();
    let lists = convert::snapshots(snapshots, &mut nodes);
    let lists: Vec<&[NodeId]> = lists.iter().map(Vec::as_slice).collect();
    let plan = hints::arrange(&mut nodes, &lists);
    assert_eq!(plan.terms.len(), lists.len(), "every snapshot has a term");
    assert_eq!(plan.patches.len() + 1, lists.len(), "every step has a proof");
    for (term, list) in plan.terms.iter().zip(&lists) {
        assert!(nodes.spells(*term, list), "a term holds its snapshot's commands, in order");
    }

    let hints: Vec<_> = (plan.patches.iter().enumerate())
        .map(|(index, patch)| {
            let is_for_grind = tactic == Tactic::Grind && !matches!(patch.edit, Edit::Same);
            (
                PatchProof::new(index + 1, patch, Relation::Agree),
                is_for_grind.then(|| Places::find(index + 1, patch)).flatten(),
            )
        })
        .collect();
    let subjects = hints.iter().flat_map(|(patch, places)| {
        let all = patch.places.iter().chain(places.iter().flat_map(|it| &it.places));
        all.flat_map(Place::subjects)
            .chain(places.iter().flat_map(|it| it.unchanged.iter().copied()))
    });
    let printer = Printer::new(&nodes.phrases, &plan.terms, subjects);

    let step = |index: usize| {
        let (claim, patch, (local, places)) =
            (Claim::of_step(index), &plan.patches[index], &hints[index]);
        let is_identical = matches!(patch.edit, Edit::Same);
        let fresh = (!is_identical)
            .then(|| hints::fresh_paints(&nodes, lists[index], lists[index + 1]))
            .flatten();
        let writer = Writer {
            claim: &claim,
            printer: &printer,
            fresh: fresh.as_deref().unwrap_or_default(),
        };
        if is_identical {
            return Step { proofs: vec![writer.by_reflexivity()], claim, is_identical };
        }
        let (mut proofs, both) = (Vec::new(), [Guarantee::Exact, Guarantee::Loose]);
        for guarantee in both {
            let roots = &plan.terms[index..];
            proofs.extend(places.iter().map(|places| writer.by_grind(guarantee, places, roots)));
            proofs.push(writer.by_checker(guarantee, local, Scope::Places));
        }
        let rounded = fresh.as_ref().map(|_| Relation::Rounded { step: index + 1 });
        if let Some(relation) = rounded {
            let local = PatchProof::new(index + 1, patch, relation);
            proofs.extend(both.map(|it| writer.by_checker(it, &local, Scope::Places)));
        }
        // A draw may be hidden by one, or change places with one, that is in another place.
        if !matches!(patch.edit, Edit::Changed) {
            let weakest = PatchProof::doubtful(index + 1, rounded.unwrap_or(Relation::Agree));
            proofs.push(writer.by_checker(Guarantee::Loose, &weakest, Scope::Trial));
            for relation in [Relation::Agree].into_iter().chain(rounded) {
                let whole = PatchProof::whole(index + 1, relation);
                proofs.extend(both.map(|it| writer.by_checker(it, &whole, Scope::Whole)));
            }
        }
        Step { claim, is_identical, proofs }
    };
    Rendered {
        terms: module::terms(&printer.definitions()),
        steps: (0..hints.len()).map(step).collect(),
    }
}

/// Writes the proofs of one step.
struct Writer<'a> {
    claim: &'a Claim,
    printer: &'a Printer<'a>,
    fresh: &'a [&'a str],
}

impl Writer<'_> {
    fn lemmas(&self, places: &[Place], stated: Stated) -> Vec<Lemma> {
        places.iter().map(|it| it.lemma(stated.relation, stated.guarantee, self.printer)).collect()
    }

    fn proof(&self, stated: Stated, lemmas: &[Lemma], theorem: String) -> Proof {
        let Stated { guarantee, relation, .. } = stated;
        let lemmas = module::lemmas(lemmas, relation, self.fresh);
        Proof {
            guarantee,
            relation,
            tactic: Tactic::Checker,
            scope: Scope::Places,
            lemmas,
            theorem,
        }
    }

    fn by_reflexivity(&self) -> Proof {
        let stated =
            Stated { claim: self.claim, guarantee: Guarantee::Exact, relation: Relation::Agree };
        self.proof(stated, &[], stated.by_checker(None))
    }

    fn by_checker(&self, guarantee: Guarantee, patch: &PatchProof, scope: Scope) -> Proof {
        let stated = Stated { claim: self.claim, guarantee, relation: patch.relation };
        let theorem = stated.by_checker(Some(&patch.term));
        Proof { scope, ..self.proof(stated, &self.lemmas(&patch.places, stated), theorem) }
    }

    /// `roots` start with the terms of the two snapshots.
    fn by_grind(&self, guarantee: Guarantee, places: &Places, roots: &[PhraseId]) -> Proof {
        let stated = Stated { claim: self.claim, guarantee, relation: Relation::Agree };
        let (lemmas, mut unfold) =
            (self.lemmas(&places.places, stated), places.to_unfold(self.printer));
        // A snapshot that repeats an earlier one is defined as that one.
        let snapshots = [&self.claim.before, &self.claim.after].into_iter().zip(roots);
        unfold.extend(
            snapshots
                .filter(|&(name, &root)| name != self.printer.name(root))
                .map(|(name, _)| &**name),
        );
        Proof {
            tactic: Tactic::Grind,
            ..self.proof(stated, &lemmas, stated.by_grind(&lemmas, &unfold))
        }
    }
}
