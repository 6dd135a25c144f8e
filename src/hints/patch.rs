//! One step for the checker alone: a patch, with lemmas for its heavier parts.

use super::Lemma;
use super::known::Known;
use super::plan::{Edit, Patch};
use crate::convert::node::Role;
use crate::convert::phrase::PhraseId;
use crate::convert::print::Printer;

/// The kernel keeps all that it computes until a theorem ends, so each gets about this many commands.
const COMMANDS_PER_LEMMA: usize = 600;

struct Part {
    known: Known,
    is_last: bool,
    before: PhraseId,
    after: PhraseId,
    patch: String,
}

pub struct PatchProof {
    /// Counted from 1.
    step: usize,
    parts: Vec<Part>,
    pub patch: String,
}

impl PatchProof {
    pub fn new(step: usize, patch: &Patch) -> Self {
        let mut proof = Self { step, parts: Vec::new(), patch: String::new() };
        proof.patch = proof.write(patch, Known::START, true).0;
        proof
    }

    /// The terms that its lemmas speak of.
    pub fn subjects(&self) -> impl Iterator<Item = PhraseId> {
        self.parts.iter().flat_map(|part| [part.before, part.after])
    }

    /// Also gives the number of commands that it leaves to the kernel.
    fn write(&mut self, patch: &Patch, known: Known, is_last: bool) -> (String, usize) {
        match &patch.edit {
            Edit::Same => (".same".to_owned(), 0),
            Edit::Changed(size) => (".changed".to_owned(), *size),
            Edit::Seq(halves) => {
                let [first, second] = &**halves;
                let (first_text, first_size) = self.part(first, known, false);
                let (second_text, second_size) =
                    self.part(second, known.after(first.before.change), is_last);
                (format!("(.seq {first_text} {second_text})"), first_size + second_size)
            }
            Edit::Inside(role, body) => {
                let (text, size) = self.part(body, known.inside(*role), true);
                let name = match role {
                    Role::Layer { .. } => "saveLayer",
                    Role::Foreign => "foreign",
                    _ => "save",
                };
                (format!("(.{name} {text})"), size)
            }
        }
    }

    fn part(&mut self, patch: &Patch, known: Known, is_last: bool) -> (String, usize) {
        let (text, size) = self.write(patch, known, is_last);
        if size < COMMANDS_PER_LEMMA {
            return (text, size);
        }
        let (before, after) = (patch.before.phrase, patch.after.phrase);
        self.parts.push(Part { known, is_last, before, after, patch: text });
        (format!("(.proved {})", self.lemma_name(self.parts.len() - 1)), 1)
    }

    fn lemma_name(&self, index: usize) -> String {
        format!("step{}_lemma{}", self.step, index + 1)
    }

    pub fn lemmas(&self, printer: &Printer) -> Vec<Lemma> {
        let lemma = |(index, part): (usize, &Part)| Lemma {
            name: self.lemma_name(index),
            known: part.known.to_string(),
            last: part.is_last,
            before: printer.name(part.before).to_owned(),
            after: printer.name(part.after).to_owned(),
            patch: part.patch.clone(),
        };
        self.parts.iter().enumerate().map(lemma).collect()
    }
}
