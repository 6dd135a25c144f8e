//! The Lean text of one trace: its terms, and the ways to prove each step.

use serde::Serialize;

use super::module::{self, Claim};
use crate::Guarantee;
use crate::convert;
use crate::convert::node::{NodeId, Nodes};
use crate::convert::print::Printer;
use crate::hints::{self, Edit, PatchProof, Place, Places};
use crate::picture::Picture;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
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
    pub tactic: Tactic,
    /// Whether it compares the whole pictures, which is slower and sees more than place by place.
    pub is_whole: bool,
    pub lemmas: String,
    pub theorem: String,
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
                PatchProof::new(index + 1, patch),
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
        let (claim, edit, (local, places)) =
            (Claim::of_step(index), &plan.patches[index].edit, &hints[index]);
        let lemmas = |places: &[Place], guarantee: Guarantee| -> Vec<_> {
            places
                .iter()
                .map(|place| place.lemma(&format!("Known.{guarantee}"), &printer))
                .collect()
        };
        let by_checker = |guarantee, is_whole, places: &[Place], term| Proof {
            guarantee,
            tactic: Tactic::Checker,
            is_whole,
            lemmas: module::lemmas(&lemmas(places, guarantee)),
            theorem: module::step(&claim, guarantee, term),
        };
        let by_grind = |guarantee, places: &Places| {
            let (lemmas, mut unfold) =
                (lemmas(&places.places, guarantee), places.to_unfold(&printer));
            // A snapshot that repeats an earlier one is defined as that one.
            let snapshots = [&claim.before, &claim.after].into_iter().zip(&plan.terms[index..]);
            unfold.extend(
                snapshots
                    .filter(|&(name, &root)| name != printer.name(root))
                    .map(|(name, _)| &**name),
            );
            let theorem = module::grind(&claim, guarantee, &lemmas, &unfold);
            Proof {
                guarantee,
                tactic: Tactic::Grind,
                is_whole: false,
                lemmas: module::lemmas(&lemmas),
                theorem,
            }
        };
        if matches!(edit, Edit::Same) {
            let proofs = vec![by_checker(Guarantee::Exact, false, &[], None)];
            return Step { claim, is_identical: true, proofs };
        }
        let (mut proofs, both) = (Vec::new(), [Guarantee::Exact, Guarantee::Loose]);
        for guarantee in both {
            proofs.extend(places.iter().map(|places| by_grind(guarantee, places)));
            proofs.push(by_checker(guarantee, false, &local.places, Some(&*local.term)));
        }
        // A draw may be hidden by one, or change places with one, that is in another place.
        if !matches!(edit, Edit::Changed) {
            proofs.extend(both.map(|it| {
                by_checker(it, true, &[], Some("(Patch.agree .changed (by decide +kernel))"))
            }));
        }
        Step { claim, is_identical: false, proofs }
    };
    Rendered {
        terms: module::terms(&printer.definitions()),
        steps: (0..hints.len()).map(step).collect(),
    }
}
