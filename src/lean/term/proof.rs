//! The theorem of one step: a patch for the checker, with lemmas for its heavier parts.

use serde_json::json;

use super::StepProof;
use super::known::Known;
use super::node::Role;
use super::phrase::PhraseId;
use super::plan::{Edit, Patch};
use super::print::Printer;
use crate::lean::module;
use crate::trace::snapshot_name;

/// The kernel keeps all that it computes until a theorem ends, so each gets about this many commands.
const COMMANDS_PER_LEMMA: usize = 600;

struct Lemma {
    known: Known,
    is_last: bool,
    before: PhraseId,
    after: PhraseId,
    patch: String,
}

pub struct Proof {
    step: usize,
    lemmas: Vec<Lemma>,
    /// `None` if nothing changes.
    patch: Option<String>,
    has_second_try: bool,
}

impl Proof {
    /// Where the pictures cannot agree, a second try would only waste time.
    pub fn new(step: usize, patch: Patch, may_agree: bool) -> Self {
        let has_second_try = may_agree && matches!(patch.edit, Edit::Seq(_) | Edit::Inside(..));
        let mut proof = Self { step, lemmas: Vec::new(), patch: None, has_second_try };
        if !matches!(patch.edit, Edit::Same) {
            proof.patch = Some(proof.write(&patch, Known::START, true).0);
        }
        proof
    }

    /// The terms that its lemmas speak of.
    pub fn subjects(&self) -> impl Iterator<Item = PhraseId> {
        self.lemmas.iter().flat_map(|lemma| [lemma.before, lemma.after])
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
                    self.part(second, known.after(first.before.passage), is_last);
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
        self.lemmas.push(Lemma { known, is_last, before, after, patch: text });
        (format!("(.proved {})", self.lemma_name(self.lemmas.len() - 1)), 1)
    }

    fn lemma_name(&self, index: usize) -> String {
        format!("step{}_lemma{}", self.step + 1, index + 1)
    }

    pub fn render(&self, printer: &Printer) -> StepProof {
        let (before, after) = (snapshot_name(self.step), snapshot_name(self.step + 1));
        let theorem = format!("{before}_eq_{after}");
        let lemma = |(index, lemma): (usize, &Lemma)| {
            json!({
                "name": self.lemma_name(index),
                "known": lemma.known.to_string(),
                "last": lemma.is_last,
                "before": printer.name(lemma.before),
                "after": printer.name(lemma.after),
                "patch": lemma.patch,
            })
        };
        let text = |lemmas: &[Lemma], patch: Option<&str>| {
            let lemmas: Vec<_> = lemmas.iter().enumerate().map(lemma).collect();
            module::step(json!({
                "theorem": theorem, "before": before, "after": after, "lemmas": lemmas, "patch": patch,
            }))
        };
        StepProof {
            identical: self.patch.is_none(),
            local: text(&self.lemmas, self.patch.as_deref()),
            whole: self.has_second_try.then(|| text(&[], Some(".changed"))),
            theorem,
        }
    }
}
