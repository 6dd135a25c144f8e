//! One step for `grind`: a lemma for each changed place, and the way down to those places.

use std::collections::BTreeSet;

use super::lemma::{Passed, Place};
use super::plan::{Edit, Patch};
use crate::convert::phrase::PhraseId;
use crate::convert::print::Printer;

/// `grind` slows down faster than the places grow, and so do their lemmas.
const MAX_PLACES: usize = 256;
/// Each level of the way is one more round of `grind`, and one more word in each lemma.
const MAX_DEPTH: usize = 256;

#[derive(Default)]
pub struct Places {
    /// Counted from 1.
    step: usize,
    pub places: Vec<Place>,
    /// The terms that hold a place, which `grind` must look into.
    around: Vec<PhraseId>,
    /// The terms that it need not, and that get a name to hide behind.
    pub unchanged: Vec<PhraseId>,
}

impl Places {
    /// `None` if the step is too large for `grind`.
    pub fn find(step: usize, patch: &Patch) -> Option<Self> {
        let mut places = Self { step, ..Self::default() };
        places.visit(patch, &mut Vec::new(), true, 0).map(|()| places)
    }

    fn visit(
        &mut self,
        patch: &Patch,
        way: &mut Vec<Passed>,
        is_last: bool,
        depth: usize,
    ) -> Option<()> {
        let (terms, length) = ([patch.before, patch.after], way.len());
        match &patch.edit {
            _ if depth > MAX_DEPTH => return None,
            Edit::Same => self.unchanged.extend(terms),
            Edit::Changed => {
                let name = format!("step{}_place{}", self.step, self.places.len() + 1);
                self.places.push(Place {
                    name,
                    way: way.clone(),
                    is_last,
                    terms,
                    patch: ".changed".to_owned(),
                });
            }
            Edit::Seq(halves) => {
                self.around.extend(terms);
                self.visit(&halves[0], way, false, depth + 1)?;
                way.push(Passed::Commands(halves[0].before));
                self.visit(&halves[1], way, is_last, depth + 1)?;
            }
            Edit::Inside(layer, body) => {
                self.around.extend(terms);
                way.extend(layer.map(Passed::SaveLayer));
                self.visit(body, way, true, depth + 1)?;
            }
        }
        way.truncate(length);
        (self.places.len() <= MAX_PLACES).then_some(())
    }

    pub fn to_unfold<'a>(&self, printer: &'a Printer) -> BTreeSet<&'a str> {
        self.around.iter().filter_map(|&term| printer.name_if_any(term)).collect()
    }
}
