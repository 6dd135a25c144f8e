//! Writes terms as Lean, with a name in place of each part that has one.

use std::collections::BTreeMap;

use super::{Term, TermId, Terms};

/// `src`, `opt1`, `opt2`, …
pub fn snapshot_name(position: usize) -> String {
    if position == 0 { "src".to_owned() } else { format!("opt{position}") }
}

pub struct Printer<'a> {
    terms: &'a Terms,
    names: BTreeMap<TermId, String>,
}

impl<'a> Printer<'a> {
    /// Names each of `snapshots` and of `others`. No two terms get the same name.
    pub fn new(
        terms: &'a Terms,
        snapshots: &[TermId],
        others: impl Iterator<Item = TermId>,
    ) -> Self {
        let named = others.chain(snapshots.iter().copied());
        let mut names: BTreeMap<_, _> = named.map(|id| (id, String::new())).collect();
        for (number, (id, name)) in (1..).zip(&mut names) {
            *name = match snapshots.iter().position(|snapshot| snapshot == id) {
                Some(position) => snapshot_name(position),
                None => format!("{}{number}", stem(&terms[*id])),
            };
        }
        Self { terms, names }
    }

    /// Each comes after its parts.
    pub fn named(&self) -> impl Iterator<Item = TermId> {
        self.names.keys().copied()
    }

    /// Panics if the term has none.
    pub fn name(&self, id: TermId) -> &str {
        &self.names[&id]
    }

    /// What the term's name stands for.
    pub fn value(&self, id: TermId) -> String {
        let mut text = String::new();
        self.write(&self.terms[id], 1, &mut text);
        text
    }

    fn write(&self, term: &Term, depth: usize, out: &mut String) {
        let new_line = |depth: usize| format!("\n{:1$}", "", 2 * depth.min(30));
        if let Term::Seq(first, second) = *term {
            self.mention(first, matches!(self.terms[first], Term::Seq(..)), depth, out);
            *out += &format!(" {term}{}", new_line(depth));
            return self.mention(second, false, depth, out);
        }
        *out += &term.to_string();
        for part in term.parts() {
            match self.inline(part) {
                Some(body @ (Term::Seq(..) | Term::Block { .. })) => {
                    *out += &format!(" ({}", new_line(depth + 1));
                    self.write(body, depth + 1, out);
                    out.push(')');
                }
                _ => {
                    out.push(' ');
                    self.mention(part, true, depth, out);
                }
            }
        }
    }

    fn inline(&self, id: TermId) -> Option<&Term> {
        (!self.names.contains_key(&id)).then(|| &self.terms[id])
    }

    fn mention(&self, id: TermId, binds_tightly: bool, depth: usize, out: &mut String) {
        let Some(term) = self.inline(id) else { return *out += self.name(id) };
        let needs_brackets = binds_tightly && *term != Term::Skip;
        out.extend(needs_brackets.then_some('('));
        self.write(term, depth, out);
        out.extend(needs_brackets.then_some(')'));
    }
}

/// What its name starts with: for a single command, that command's first word.
fn stem(term: &Term) -> String {
    match term {
        Term::Shape(..) => "shape".to_owned(),
        Term::Paint(_) => "paint".to_owned(),
        Term::LayerPaint(_) => "layerPaint".to_owned(),
        Term::Seq(..) => "commands".to_owned(),
        Term::Skip => "nothing".to_owned(),
        _ => term.to_string().chars().take_while(char::is_ascii_alphabetic).collect(),
    }
}
