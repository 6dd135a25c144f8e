//! One step for `grind`: a lemma for each changed place, and the way down to those places.

use muskv_judge::hint::{Layout, Method, Passed, Patch, Place};
use muskv_model::term::TermId;

use super::plan::{Change, Edit};

/// `grind` slows down faster than the places grow, and so do their lemmas.
const MAX_PLACES: usize = 256;
/// Each level of the way is one more round of `grind`, and one more word in each lemma.
const MAX_DEPTH: usize = 256;

#[derive(Default)]
pub struct Places {
    pub places: Vec<Place>,
    /// The terms that hold a place, which `grind` must look into.
    around: Vec<TermId>,
    /// The terms that it need not, and that get a name to hide behind.
    pub unchanged: Vec<TermId>,
}

impl Places {
    /// `None` if the step is too large for `grind`.
    pub fn find(change: &Change) -> Option<Self> {
        let mut places = Self::default();
        places.visit(change, &mut Vec::new(), true, 0).map(|()| places)
    }

    fn visit(
        &mut self,
        change: &Change,
        way: &mut Vec<Passed>,
        is_last: bool,
        depth: usize,
    ) -> Option<()> {
        let (terms, length) = ([change.before, change.after], way.len());
        match &change.edit {
            _ if depth > MAX_DEPTH => return None,
            Edit::Same => self.unchanged.extend(terms),
            Edit::Changed => {
                self.places.push(Place { way: way.clone(), is_last, terms, patch: Patch::Changed });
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

    pub fn by_grind(&self, layout: &Layout) -> Method {
        let named = self.around.iter().copied().filter(|term| layout.named.contains_key(term));
        Method::Grind(self.places.clone(), named.collect())
    }
}
