//! The Lean text of one trace: its terms, and the ways to prove each step.

use serde::Serialize;

use super::module::{self, Claim};
use crate::convert;
use crate::convert::node::{NodeId, Nodes};
use crate::convert::print::Printer;
use crate::hints::{self, Edit, PatchProof, Places};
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
        assert!(nodes.spells(term.phrase, list), "a term holds its snapshot's commands, in order");
    }

    let hints: Vec<_> = (plan.patches.iter().enumerate())
        .map(|(index, patch)| {
            let is_for_grind = tactic == Tactic::Grind && !matches!(patch.edit, Edit::Same);
            (PatchProof::new(index + 1, patch), is_for_grind.then(|| Places::find(patch)).flatten())
        })
        .collect();
    let subjects = (hints.iter()).flat_map(|(patch, places)| {
        patch.subjects().chain(places.iter().flat_map(Places::subjects))
    });
    let roots: Vec<_> = plan.terms.iter().map(|term| term.phrase).collect();
    let printer = Printer::new(&nodes.phrases, &roots, subjects);

    let step = |index: usize| {
        let (claim, edit, (local, places)) =
            (Claim::of_step(index), &plan.patches[index].edit, &hints[index]);
        let is_identical = matches!(edit, Edit::Same);
        let by_checker = |is_whole, lemmas, patch| Proof {
            tactic: Tactic::Checker,
            is_whole,
            lemmas,
            theorem: module::step(&claim, patch),
        };
        let by_grind = |places: &Places| {
            let (lemmas, mut unfold) =
                (places.lemmas(index + 1, &printer), places.to_unfold(&printer));
            // A snapshot that repeats an earlier one is defined as that one.
            let snapshots = [&claim.before, &claim.after].into_iter().zip(&roots[index..]);
            unfold.extend(
                snapshots
                    .filter(|&(name, &root)| name != printer.name(root))
                    .map(|(name, _)| &**name),
            );
            let theorem = module::grind(&claim, &lemmas, &unfold);
            Proof {
                tactic: Tactic::Grind,
                is_whole: false,
                lemmas: module::lemmas(&lemmas),
                theorem,
            }
        };
        let mut proofs: Vec<Proof> = places.iter().map(by_grind).collect();
        let lemmas = module::lemmas(&local.lemmas(&printer));
        proofs.push(by_checker(false, lemmas, (!is_identical).then_some(&*local.patch)));
        // Where the pictures cannot agree, this would only waste time.
        let may_agree = nodes.draws(lists[index]) == nodes.draws(lists[index + 1]);
        if may_agree && matches!(edit, Edit::Seq(_) | Edit::Inside(..)) {
            proofs.push(by_checker(true, String::new(), Some(".changed")));
        }
        Step { claim, is_identical, proofs }
    };
    Rendered {
        terms: module::terms(&printer.definitions()),
        steps: (0..hints.len()).map(step).collect(),
    }
}
