//! One step for the checker alone: a patch, or if that is heavy, lemmas and the term that joins them.

use super::lemma::{Passed, Place, Relation};
use super::plan::{Edit, Patch};

/// The kernel keeps all that it computes until a theorem ends, so each gets about this many commands.
const COMMANDS_PER_LEMMA: usize = 600;

pub struct PatchProof {
    /// Counted from 1.
    step: usize,
    pub relation: Relation,
    pub places: Vec<Place>,
    /// A proof that the whole pictures agree.
    pub term: String,
}

impl PatchProof {
    pub fn new(step: usize, patch: &Patch, relation: Relation) -> Self {
        let mut proof = Self { step, relation, places: Vec::new(), term: String::new() };
        proof.term = match is_light(patch) {
            true => format!("({})", relation.by_checker(&spelled(patch))),
            false => proof.prove(patch, &mut Vec::new(), true),
        };
        proof
    }

    /// One that compares the pictures whole.
    pub fn whole(step: usize, relation: Relation) -> Self {
        let term = format!("({})", relation.by_checker(".changed"));
        Self { step, relation, places: Vec::new(), term }
    }

    /// The same, for where it is likely to fail.
    pub fn doubtful(step: usize, relation: Relation) -> Self {
        let term = format!("({})", relation.by_tactic(".changed", "doubt_checker"));
        Self { term, ..Self::whole(step, relation) }
    }

    fn prove(&mut self, patch: &Patch, way: &mut Vec<Passed>, is_last: bool) -> String {
        let (length, relation) = (way.len(), self.relation.name());
        let term = match &patch.edit {
            Edit::Same => format!("{relation}.same"),
            Edit::Seq(halves) if !is_light(patch) => {
                let first = self.prove(&halves[0], way, false);
                way.push(Passed::Commands(halves[0].before));
                format!("({relation}.seq {first} {})", self.prove(&halves[1], way, is_last))
            }
            Edit::Inside(layer, body) if !is_light(patch) => {
                way.extend(layer.map(Passed::SaveLayer));
                format!(
                    "({relation}.{} {})",
                    block_name(layer.is_some()),
                    self.prove(body, way, true)
                )
            }
            _ => {
                let name = format!("step{}_lemma{}", self.step, self.places.len() + 1);
                let terms = [patch.before, patch.after];
                self.places.push(Place {
                    name: name.clone(),
                    way: way.clone(),
                    is_last,
                    terms,
                    patch: spelled(patch),
                });
                name
            }
        };
        way.truncate(length);
        term
    }
}

fn is_light(patch: &Patch) -> bool {
    patch.size < COMMANDS_PER_LEMMA
}

fn block_name(is_layer: bool) -> &'static str {
    if is_layer { "saveLayer" } else { "save" }
}

fn spelled(patch: &Patch) -> String {
    match &patch.edit {
        Edit::Same => ".same".to_owned(),
        Edit::Changed => ".changed".to_owned(),
        Edit::Seq(halves) => format!("(.seq {} {})", spelled(&halves[0]), spelled(&halves[1])),
        Edit::Inside(layer, body) => {
            format!("(.{} {})", block_name(layer.is_some()), spelled(body))
        }
    }
}
