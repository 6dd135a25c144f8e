//! From snapshots to the theorems that Lean is asked.

use std::sync::Arc;

use muskv_model::convert::{self, Converted, NodeId, Snapshots, Tree};
use muskv_model::term::{Printer, Term, TermId};
use muskv_picture::picture::Picture;

use crate::hint::{Layout, Proof};
use crate::text::{self, Claim};
use crate::{Hash, Snapshot};

/// The snapshots of a trace as trees of commands, whose terms the caller has yet to bracket.
pub struct Draft {
    hashes: Vec<Hash>,
    tree: Tree,
    commands: Vec<Converted>,
    roundable: Vec<Vec<TermId>>,
}

impl Draft {
    /// This, and writing the goals, recurse as deeply as a picture nests.
    pub fn new(snapshots: &[Snapshot]) -> Self {
        let pictures: Vec<&Picture> = snapshots.iter().map(Snapshot::picture).collect();
        let mut tree = Tree::default();
        let Snapshots { commands, roundable } = convert::snapshots(&pictures, &mut tree);
        Self { hashes: snapshots.iter().map(Snapshot::hash).collect(), tree, commands, roundable }
    }

    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The outermost commands of each snapshot.
    pub fn commands(&self) -> &[Converted] {
        &self.commands
    }

    /// The paints to which the step may have rounded others. A goal claims no rounding if its hint names any more.
    pub fn roundable(&self, step: usize) -> &[TermId] {
        &self.roundable[step]
    }

    pub fn add(&mut self, term: Term) -> TermId {
        self.tree.terms.add(term)
    }

    /// A term for commands that a proof need not look into.
    pub fn untouched(&mut self, run: Vec<NodeId>) -> TermId {
        self.tree.untouched(run)
    }

    /// `None` unless the layout has a term for each snapshot, with just its commands in their order.
    pub fn writer(&self, layout: &Layout) -> Option<Writer<'_>> {
        convert::are_bracketings(&self.tree, &layout.snapshots, &self.commands).then(|| {
            let named = layout.named.keys().copied();
            let printer = Printer::new(&self.tree.terms, &layout.snapshots, named);
            let definitions = text::definitions(&self.tree.terms, &printer, layout).into();
            Writer { draft: self, snapshots: layout.snapshots.clone(), printer, definitions }
        })
    }
}

/// Writes the goals of one trace.
pub struct Writer<'a> {
    draft: &'a Draft,
    snapshots: Vec<TermId>,
    printer: Printer<'a>,
    definitions: Arc<str>,
}

impl Writer<'_> {
    /// `step` is counted from 0.
    pub fn goal(&self, step: usize, proof: &Proof) -> Goal {
        let is_allowed = |paint: &TermId| self.draft.roundable(step).contains(paint);
        let rounded = proof.rounded.filter(|paints| paints.iter().all(is_allowed));
        let proof = &Proof { rounded, ..*proof };
        let claim = Claim::of_step(step, proof);
        let [lemmas, theorem] = text::proof(claim, proof, &self.printer, &self.snapshots);
        let hashes = [self.draft.hashes[step], self.draft.hashes[step + 1]];
        let terms = [self.snapshots[step], self.snapshots[step + 1]];
        let aliases = [step, step + 1].map(|at| text::alias(&self.printer, at, self.snapshots[at]));
        Goal {
            hashes,
            claim,
            terms,
            aliases,
            definitions: Arc::clone(&self.definitions),
            lemmas,
            theorem,
        }
    }
}

/// The theorem of one step, with a proof that Lean has yet to check.
pub struct Goal {
    pub(crate) hashes: [Hash; 2],
    pub(crate) claim: Claim,
    pub(crate) terms: [TermId; 2],
    aliases: [String; 2],
    /// One allocation for each trace.
    pub(crate) definitions: Arc<str>,
    lemmas: String,
    theorem: String,
}

impl Goal {
    /// Whether both state the same, as steps do that change nothing and follow each other.
    pub(crate) fn repeats(&self, other: &Self) -> bool {
        let statement = |goal: &Self| (goal.terms, goal.claim.guarantee(), goal.claim.rounds());
        Arc::ptr_eq(&self.definitions, &other.definitions) && statement(self) == statement(other)
    }

    pub fn claim(&self) -> Claim {
        self.claim
    }

    /// The definitions of `src`, `opt1`, …
    pub fn definitions(&self) -> &str {
        &self.definitions
    }

    /// Those of its two snapshots, where they only repeat an earlier one and so are not among the others.
    pub fn aliases(&self) -> &[String; 2] {
        &self.aliases
    }

    pub fn lemmas(&self) -> &str {
        &self.lemmas
    }

    pub fn theorem(&self) -> &str {
        &self.theorem
    }
}
