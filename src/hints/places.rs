//! One step for `grind`: a lemma for each changed place, and the way down to those places.

use std::collections::BTreeSet;

use super::Lemma;
use super::plan::{Edit, Patch};
use crate::convert::node::Role;
use crate::convert::phrase::PhraseId;
use crate::convert::print::Printer;

/// `grind` slows down faster than the places grow, and so do their lemmas.
const MAX_PLACES: usize = 256;
/// Each level of the way is one more round of `grind`, and one more word in each lemma.
const MAX_DEPTH: usize = 256;

/// What playback passes on its way to a place.
#[derive(Clone, Copy)]
enum Passed {
    Commands(PhraseId),
    SaveLayer,
    Foreign,
}

struct Place {
    way: Vec<Passed>,
    is_last: bool,
    terms: [PhraseId; 2],
}

#[derive(Default)]
pub struct Places {
    places: Vec<Place>,
    /// The terms that hold a place, which `grind` must look into.
    around: Vec<PhraseId>,
    /// The terms that it need not.
    subjects: Vec<PhraseId>,
}

impl Places {
    /// `None` if the step is too large for `grind`.
    pub fn find(patch: &Patch) -> Option<Self> {
        let mut places = Self::default();
        places.visit(patch, &mut Vec::new(), true, 0).map(|()| places)
    }

    fn visit(
        &mut self,
        patch: &Patch,
        way: &mut Vec<Passed>,
        is_last: bool,
        depth: usize,
    ) -> Option<()> {
        let (terms, length) = ([patch.before.phrase, patch.after.phrase], way.len());
        match &patch.edit {
            _ if depth > MAX_DEPTH => return None,
            Edit::Same => self.subjects.extend(terms),
            Edit::Changed(_) => {
                self.subjects.extend(terms);
                self.places.push(Place { way: way.clone(), is_last, terms });
            }
            Edit::Seq(halves) => {
                let [first, second] = &**halves;
                self.around.extend(terms);
                self.visit(first, way, false, depth + 1)?;
                way.push(Passed::Commands(first.before.phrase));
                self.subjects.push(first.before.phrase);
                self.visit(second, way, is_last, depth + 1)?;
            }
            Edit::Inside(role, body) => {
                self.around.extend(terms);
                way.extend(match role {
                    Role::Layer { .. } => Some(Passed::SaveLayer),
                    Role::Foreign => Some(Passed::Foreign),
                    _ => None,
                });
                self.visit(body, way, true, depth + 1)?;
            }
        }
        way.truncate(length);
        (self.places.len() <= MAX_PLACES).then_some(())
    }

    /// The terms that need a name.
    pub fn subjects(&self) -> impl Iterator<Item = PhraseId> {
        self.subjects.iter().copied()
    }

    pub fn to_unfold<'a>(&self, printer: &'a Printer) -> BTreeSet<&'a str> {
        self.around.iter().filter_map(|&term| printer.name_if_any(term)).collect()
    }

    /// `step` is counted from 1.
    pub fn lemmas(&self, step: usize, printer: &Printer) -> Vec<Lemma> {
        let pass = |known: String, passed: &Passed| match *passed {
            Passed::Commands(term) => format!("({known}.after {})", printer.name(term)),
            Passed::SaveLayer => known + ".inLayer",
            Passed::Foreign => "Known.nothing".to_owned(),
        };
        let lemma = |(index, place): (usize, &Place)| Lemma {
            name: format!("step{step}_place{}", index + 1),
            known: place.way.iter().fold("Known.start".to_owned(), pass),
            last: place.is_last,
            before: printer.name(place.terms[0]).to_owned(),
            after: printer.name(place.terms[1]).to_owned(),
            patch: ".changed".to_owned(),
        };
        self.places.iter().enumerate().map(lemma).collect()
    }
}
