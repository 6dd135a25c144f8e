//! Writes phrases as Lean definitions. One that is used again, or is long, gets a name.

use serde::Serialize;

use super::phrase::{Phrase, PhraseId, Phrases, Sort};
use crate::trace::snapshot_name;

/// A definition costs Lean about as much as reading this many words.
const WORDS_PER_DEFINITION: usize = 14;
/// The elaborator slows down on longer terms.
const MAX_WORDS: usize = 400;

#[derive(Serialize)]
pub struct Definition {
    name: String,
    sort: &'static str,
    value: String,
    /// The snapshots that hold it, if it is a part of some.
    found_in: Option<String>,
}

pub struct Printer<'a> {
    phrases: &'a Phrases,
    roots: &'a [PhraseId],
    names: Vec<Option<String>>,
}

impl<'a> Printer<'a> {
    /// `roots` are the snapshots. Each of `subjects` gets a name too.
    pub fn new(
        phrases: &'a Phrases,
        roots: &'a [PhraseId],
        subjects: impl Iterator<Item = PhraseId>,
    ) -> Self {
        let all = phrases.all();
        let (mut uses, mut needs_name) = (vec![0; all.len()], vec![false; all.len()]);
        roots.iter().copied().chain(subjects).for_each(|id| needs_name[id.0] = true);
        for (position, phrase) in all.iter().enumerate().rev() {
            if uses[position] > 0 || needs_name[position] {
                match phrase {
                    // A head lacks its body, so it cannot be named. Its arguments can.
                    Phrase::Block { head, body } => {
                        phrases[*head].parts().into_iter().chain([*body]).collect()
                    }
                    _ => phrase.parts(),
                }
                .into_iter()
                .for_each(|part: PhraseId| uses[part.0] += 1);
            }
        }

        let (mut names, mut words, mut count) = (vec![None; all.len()], vec![0; all.len()], 0);
        for (position, phrase) in all.iter().enumerate() {
            let own =
                if let Phrase::Call { words, .. } = phrase { words.split(' ').count() } else { 1 };
            words[position] = own + phrase.parts().iter().map(|part| words[part.0]).sum::<usize>();
            let saving = uses[position].max(1) * (words[position] - 1) - (words[position] - 1);
            let is_long = uses[position] > 0 && words[position] > MAX_WORDS;
            if needs_name[position] || is_long || saving >= WORDS_PER_DEFINITION {
                count += 1;
                names[position] = Some(match roots.iter().position(|root| root.0 == position) {
                    Some(snapshot) => snapshot_name(snapshot),
                    None => format!("{}{count}", stem(phrases, phrase)),
                });
                words[position] = 1;
            }
        }
        Self { phrases, roots, names }
    }

    pub fn name(&self, subject: PhraseId) -> &str {
        self.name_if_any(subject).expect("a subject has a name")
    }

    pub fn name_if_any(&self, phrase: PhraseId) -> Option<&str> {
        self.names[phrase.0].as_deref()
    }

    pub fn definitions(&self) -> Vec<Definition> {
        let mut definitions = Vec::new();
        for (position, ((phrase, name), span)) in
            self.phrases.all().iter().zip(&self.names).zip(self.spans()).enumerate()
        {
            let Some(name) = name else { continue };
            let mut value =
                if matches!(phrase, Phrase::Call { .. }) { " " } else { "\n  " }.to_owned();
            self.spell_out(phrase, 1, &mut value);
            let is_part = sort(phrase) == "Cmd" && !self.roots.contains(&PhraseId(position));
            let found_in = span.filter(|_| is_part).map(|span| match span.map(snapshot_name) {
                [first, last] if first == last => first,
                [first, last] => format!("{first} to {last}"),
            });
            definitions.push(Definition {
                name: name.clone(),
                sort: sort(phrase),
                value,
                found_in,
            });
        }
        for (snapshot, &root) in self.roots.iter().enumerate() {
            let (name, first) = (snapshot_name(snapshot), self.name(root));
            if name != first {
                definitions.push(Definition {
                    name,
                    sort: "Cmd",
                    value: format!(" {first}"),
                    found_in: None,
                });
            }
        }
        definitions
    }

    /// For each phrase, the first and the last snapshot that holds it.
    fn spans(&self) -> Vec<Option<[usize; 2]>> {
        let mut spans = vec![None; self.names.len()];
        let widen = |span: &mut Option<[usize; 2]>, [first, last]: [usize; 2]| {
            *span = Some(span.map_or([first, last], |old| [old[0].min(first), old[1].max(last)]));
        };
        for (snapshot, root) in self.roots.iter().enumerate() {
            widen(&mut spans[root.0], [snapshot; 2]);
        }
        for (position, phrase) in self.phrases.all().iter().enumerate().rev() {
            let Some(span) = spans[position] else { continue };
            phrase.parts().iter().for_each(|part| widen(&mut spans[part.0], span));
        }
        spans
    }

    fn spell_out(&self, phrase: &Phrase, depth: usize, out: &mut String) {
        let new_line =
            |depth: usize, out: &mut String| *out += &format!("\n{:1$}", "", 2 * depth.min(30));
        match *phrase {
            Phrase::Skip => *out += "skip",
            Phrase::Call { ref words, ref arguments, .. } => {
                *out += words;
                for &argument in arguments {
                    out.push(' ');
                    self.mention(argument, true, depth, out);
                }
            }
            Phrase::Block { head, body } => {
                self.spell_out(&self.phrases[head], depth, out);
                out.push(' ');
                match self.inline(body) {
                    Some(body @ (Phrase::Seq(..) | Phrase::Block { .. })) => {
                        out.push('(');
                        new_line(depth + 1, out);
                        self.spell_out(body, depth + 1, out);
                        out.push(')');
                    }
                    _ => self.mention(body, true, depth, out),
                }
            }
            Phrase::Seq(first, second) => {
                self.mention(first, matches!(self.phrases[first], Phrase::Seq(..)), depth, out);
                *out += " ;;";
                new_line(depth, out);
                self.mention(second, false, depth, out);
            }
        }
    }

    fn inline(&self, id: PhraseId) -> Option<&Phrase> {
        self.names[id.0].is_none().then(|| &self.phrases[id])
    }

    fn mention(&self, id: PhraseId, binds_tightly: bool, depth: usize, out: &mut String) {
        let Some(phrase) = self.inline(id) else { return *out += self.name(id) };
        let is_one_word = match phrase {
            Phrase::Call { words, arguments, .. } => arguments.is_empty() && !words.contains(' '),
            _ => *phrase == Phrase::Skip,
        };
        let needs_brackets = binds_tightly && !is_one_word;
        out.extend(needs_brackets.then_some('('));
        self.spell_out(phrase, depth, out);
        out.extend(needs_brackets.then_some(')'));
    }
}

/// What its name starts with: for a single command, that command's word.
fn stem<'a>(phrases: &'a Phrases, phrase: &'a Phrase) -> &'a str {
    match phrase {
        Phrase::Call { sort: Sort::Shape, .. } => "shape",
        Phrase::Call { sort: Sort::Paint, .. } => "paint",
        Phrase::Call { sort: Sort::LayerPaint, .. } => "layerPaint",
        Phrase::Call { words, .. } => words.split(' ').next().unwrap_or(words),
        Phrase::Block { head, .. } => stem(phrases, &phrases[*head]),
        Phrase::Seq(..) => "commands",
        Phrase::Skip => "nothing",
    }
}

fn sort(phrase: &Phrase) -> &'static str {
    match phrase {
        Phrase::Call { sort: Sort::Shape, .. } => "Shape",
        Phrase::Call { sort: Sort::Paint, .. } => "Paint",
        Phrase::Call { sort: Sort::LayerPaint, .. } => "LayerPaint",
        _ => "Cmd",
    }
}
