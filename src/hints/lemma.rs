//! A place in two pictures, and the lemma that they agree there.

use crate::Guarantee;
use crate::convert::phrase::PhraseId;
use crate::convert::print::Printer;

/// What playback passes on its way to a place.
#[derive(Clone, Copy)]
pub enum Passed {
    Commands(PhraseId),
    SaveLayer(PhraseId),
}

/// What is shown of two pictures at each place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Agree,
    /// They agree up to one rounding. The step is counted from 1.
    Rounded {
        step: usize,
    },
}

impl Relation {
    /// In Lean.
    pub fn name(self) -> &'static str {
        if self == Self::Agree { "Agree" } else { "Rounded" }
    }

    /// The name of the step's list of fresh paints, if it needs one.
    pub fn fresh_paints(self) -> Option<String> {
        let Self::Rounded { step } = self else { return None };
        Some(format!("step{step}_newPaints"))
    }

    /// A term that has the checker show it, where the patch says to look.
    pub fn by_checker(self, patch: &str) -> String {
        self.by_tactic(patch, "run_checker")
    }

    pub fn by_tactic(self, patch: &str, tactic: &str) -> String {
        match self.fresh_paints() {
            None => format!("Patch.agree {patch} (by {tactic})"),
            Some(paints) => format!("Patch.rounded {paints} {patch} (by {tactic})"),
        }
    }
}

pub struct Place {
    pub name: String,
    pub way: Vec<Passed>,
    pub is_last: bool,
    pub terms: [PhraseId; 2],
    pub patch: String,
}

/// `relation known last before after`, by the checker.
#[derive(serde::Serialize)]
pub struct Lemma {
    name: String,
    relation: String,
    known: String,
    last: bool,
    before: String,
    after: String,
    proof: String,
}

impl Place {
    /// The terms that its lemma speaks of, which need a name.
    pub fn subjects(&self) -> impl Iterator<Item = PhraseId> {
        let passed =
            self.way.iter().map(|&(Passed::Commands(term) | Passed::SaveLayer(term))| term);
        passed.chain(self.terms)
    }

    pub fn lemma(&self, relation: Relation, guarantee: Guarantee, printer: &Printer) -> Lemma {
        let pass = |passed: &Passed| match *passed {
            Passed::Commands(term) => format!(" |>.after {}", printer.name(term)),
            Passed::SaveLayer(layer) => format!(" |>.inLayer {}", printer.name(layer)),
        };
        Lemma {
            name: self.name.clone(),
            relation: match relation {
                Relation::Agree => relation.name().to_owned(),
                Relation::Rounded { .. } => format!("{} .{guarantee}", relation.name()),
            },
            known: format!("(Known.{guarantee}{})", self.way.iter().map(pass).collect::<String>()),
            last: self.is_last,
            before: printer.name(self.terms[0]).to_owned(),
            after: printer.name(self.terms[1]).to_owned(),
            proof: relation.by_checker(&self.patch),
        }
    }
}
