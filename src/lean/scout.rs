//! Asks the scout, which is the checker as an ordinary Lean program (`lean-project/Muskia/Scout`).

use std::collections::HashMap;

use muskv_judge::lean::{Error, Lean, Workspace};
use muskv_judge::system::process::last_words;
use muskv_model::term::{TermId, Terms};

use super::{Failure, Limits};
use crate::Guarantee;
use crate::hints::{Change, Edit};

/// What holds of a step or of a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Strength {
    pub guarantee: Guarantee,
    pub rounds: bool,
}

impl Strength {
    pub const EXACT: Self = Self { guarantee: Guarantee::Exact, rounds: false };
    pub const LOOSE: Self = Self { guarantee: Guarantee::Loose, rounds: false };

    fn parse(word: &str) -> Option<Option<Self>> {
        let plain = word.strip_suffix("-rounded");
        let guarantee = match plain.unwrap_or(word) {
            "exact" => Guarantee::Exact,
            "loose" => Guarantee::Loose,
            other => return (other == "none").then_some(None),
        };
        Some(Some(Self { guarantee, rounds: plain.is_some() }))
    }
}

/// The strongest claim that holds at all places of a question, and that of each.
pub struct Answer {
    pub all: Option<Strength>,
    pub each: Vec<Option<Strength>>,
}

/// One line for the scout. It holds only numbers and the words of terms.
pub struct Question {
    text: String,
    places: usize,
    /// The number by which the scout knows each run of commands that it has read.
    earlier: HashMap<TermId, usize>,
}

impl Question {
    /// About each place of a change. `fresh` are the paints that it may have rounded.
    pub fn of_change(terms: &Terms, fresh: Option<&[TermId]>, change: &Change) -> Self {
        let mut question = Self::start(terms, fresh);
        question.patch(terms, change);
        Self { places: change.places().len(), ..question }
    }

    /// About two whole terms.
    pub fn of_pair(terms: &Terms, fresh: Option<&[TermId]>, pair: [TermId; 2]) -> Self {
        let mut question = Self::start(terms, fresh);
        question.place(terms, pair);
        question
    }

    pub fn size(&self) -> usize {
        self.text.len()
    }

    fn start(terms: &Terms, fresh: Option<&[TermId]>) -> Self {
        let text = format!("{} [", fresh.is_some());
        let mut question = Self { text, places: 1, earlier: HashMap::new() };
        fresh.into_iter().flatten().for_each(|&paint| question.term(terms, paint));
        question.words("]");
        question
    }

    fn patch(&mut self, terms: &Terms, change: &Change) {
        match &change.edit {
            Edit::Same => {
                self.words("same");
                self.term(terms, change.before);
            }
            Edit::Changed(_) => self.place(terms, [change.before, change.after]),
            Edit::Seq(halves) | Edit::Under(halves) => {
                self.words(if matches!(change.edit, Edit::Seq(_)) { "seq" } else { "under" });
                halves.iter().for_each(|half| self.patch(terms, half));
            }
            Edit::Dissolved { layer, clip, body, .. } => {
                self.words("dissolved");
                self.term(terms, *layer);
                self.words(if clip.is_some() { "some" } else { "none" });
                clip.iter().for_each(|&shape| self.term(terms, shape));
                self.patch(terms, body);
            }
            Edit::Inside(layer, body) => {
                self.words(if layer.is_some() { "saveLayer" } else { "save" });
                layer.iter().for_each(|&paint| self.term(terms, paint));
                self.patch(terms, body);
            }
        }
    }

    fn place(&mut self, terms: &Terms, pair: [TermId; 2]) {
        self.words("changed");
        pair.into_iter().for_each(|side| self.term(terms, side));
    }

    fn term(&mut self, terms: &Terms, id: TermId) {
        if let Some(number) = self.earlier.get(&id) {
            return self.words(&format!("again {number}"));
        }
        self.words(&terms[id].to_string().replace('[', "[ ").replace(']', " ]"));
        terms[id].parts().for_each(|part| self.term(terms, part));
        if terms[id].sort() == "Cmd" {
            self.earlier.insert(id, self.earlier.len());
        }
    }

    fn words(&mut self, text: &str) {
        for word in text.split([' ', ',', '(', ')', '⟨', '⟩']).filter(|word| !word.is_empty()) {
            self.text.extend([" ", word]);
        }
    }

    fn read_answer(&self, line: &str) -> Option<Answer> {
        let claims: Vec<_> = line.split(' ').map(Strength::parse).collect::<Option<_>>()?;
        (claims.len() == 1 + self.places)
            .then(|| Answer { all: claims[0], each: claims[1..].to_vec() })
    }
}

/// All share one start of Lean. A failure counts against a question only once that has met it alone.
pub fn ask(
    lean: &Lean,
    limits: Limits,
    questions: &[&Question],
) -> Result<Vec<Result<Answer, Failure>>, Error> {
    if questions.is_empty() {
        return Ok(Vec::new());
    }
    let lines: Vec<&str> = questions.iter().map(|question| &*question.text).collect();
    let program = format!(
        "import MuskiaScout\nunsafe def main := Muskia.Scout.answer \"{}\"\n",
        lines.join("\n")
    );
    let answers = match Workspace::new(lean, limits)?.run(&program, &["--run"])? {
        None => Err(Failure::TimedOut),
        Some(output) => {
            let printed = String::from_utf8_lossy(&output.stdout);
            let mut lines = printed.lines();
            let answers = questions.iter().map(|it| it.read_answer(lines.next()?));
            answers.collect::<Option<Vec<_>>>().ok_or_else(|| {
                let ending = super::log::ending(output.status.code().unwrap_or(-1));
                Failure::of_abort(&format!("{ending}\n{}", last_words(&output)))
            })
        }
    };
    match answers {
        Ok(answers) => Ok(answers.into_iter().map(Ok).collect()),
        Err(failure) if questions.len() == 1 => Ok(vec![Err(failure)]),
        Err(_) => questions.chunks(1).map(|one| Ok(ask(lean, limits, one)?.remove(0))).collect(),
    }
}
