//! A place in two pictures, and the lemma that they agree there.

use crate::convert::phrase::PhraseId;
use crate::convert::print::Printer;

/// What playback passes on its way to a place.
#[derive(Clone, Copy)]
pub enum Passed {
    Commands(PhraseId),
    SaveLayer(PhraseId),
}

pub struct Place {
    pub name: String,
    pub way: Vec<Passed>,
    pub is_last: bool,
    pub terms: [PhraseId; 2],
    pub patch: String,
}

/// `Agree known last before after`, by the checker.
#[derive(serde::Serialize)]
pub struct Lemma {
    name: String,
    known: String,
    last: bool,
    before: String,
    after: String,
    patch: String,
}

impl Place {
    /// The terms that its lemma speaks of, which need a name.
    pub fn subjects(&self) -> impl Iterator<Item = PhraseId> {
        let passed =
            self.way.iter().map(|&(Passed::Commands(term) | Passed::SaveLayer(term))| term);
        passed.chain(self.terms)
    }

    /// `start` is what is known at the start of playback.
    pub fn lemma(&self, start: &str, printer: &Printer) -> Lemma {
        let pass = |passed: &Passed| match *passed {
            Passed::Commands(term) => format!(" |>.after {}", printer.name(term)),
            Passed::SaveLayer(layer) => format!(" |>.inLayer {}", printer.name(layer)),
        };
        Lemma {
            name: self.name.clone(),
            known: format!("({start}{})", self.way.iter().map(pass).collect::<String>()),
            last: self.is_last,
            before: printer.name(self.terms[0]).to_owned(),
            after: printer.name(self.terms[1]).to_owned(),
            patch: self.patch.clone(),
        }
    }
}
