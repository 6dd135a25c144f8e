//! Chooses the terms that get a name: those that a lemma speaks of, are used again, or are long.

use std::collections::BTreeMap;

use muskv_judge::hint::{Layout, Lemma, Passed};
use muskv_model::term::{Term, TermId, Terms};

/// A definition costs Lean about as much as reading this many words.
const WORDS_PER_DEFINITION: usize = 14;
/// The elaborator slows down on longer terms.
const MAX_WORDS: usize = 400;

/// Each of `subjects` gets a name too.
pub fn layout<'a>(
    terms: &Terms,
    snapshots: Vec<TermId>,
    lemmas: impl Iterator<Item = &'a Lemma>,
    subjects: impl Iterator<Item = TermId>,
) -> Layout {
    let all = terms.all();
    let (mut uses, mut needs_name) = (vec![0_usize; all.len()], vec![false; all.len()]);
    for id in snapshots.iter().copied().chain(lemmas.flat_map(mentioned)).chain(subjects) {
        needs_name[id.0] = true;
    }
    for (position, term) in all.iter().enumerate().rev() {
        if uses[position] > 0 || needs_name[position] {
            term.parts().for_each(|part| uses[part.0] += 1);
        }
    }

    let (mut named, mut words, spans) =
        (BTreeMap::new(), vec![0; all.len()], spans(all, &snapshots));
    for (position, term) in all.iter().enumerate() {
        words[position] = own_words(term) + term.parts().map(|part| words[part.0]).sum::<usize>();
        let saving = uses[position].saturating_sub(1) * (words[position] - 1);
        let is_long = uses[position] > 0 && words[position] > MAX_WORDS;
        if needs_name[position] || is_long || saving >= WORDS_PER_DEFINITION {
            let is_part = term.sort() == "Cmd" && !snapshots.contains(&TermId(position));
            named.insert(TermId(position), spans[position].filter(|_| is_part));
            words[position] = 1;
        }
    }
    Layout { snapshots, named }
}

/// The terms that it speaks of.
fn mentioned(lemma: &Lemma) -> impl Iterator<Item = TermId> {
    let passed = lemma.way.iter().flat_map(|passed| match passed {
        Passed::Commands(term) | Passed::SaveLayer(term) | Passed::Over(term) => {
            std::slice::from_ref(term)
        }
        Passed::Under(terms) => terms,
    });
    passed.copied().chain(lemma.terms)
}

fn own_words(term: &Term) -> usize {
    match term {
        Term::Block { .. } => 2,
        _ => term.to_string().split(' ').count(),
    }
}

/// For each term, the first and the last snapshot that holds it.
fn spans(terms: &[Term], snapshots: &[TermId]) -> Vec<Option<[usize; 2]>> {
    let mut spans = vec![None; terms.len()];
    let widen = |span: &mut Option<[usize; 2]>, [first, last]: [usize; 2]| {
        *span = Some(span.map_or([first, last], |old| [old[0].min(first), old[1].max(last)]));
    };
    for (position, snapshot) in snapshots.iter().enumerate() {
        widen(&mut spans[snapshot.0], [position; 2]);
    }
    for (position, term) in terms.iter().enumerate().rev() {
        let Some(span) = spans[position] else { continue };
        term.parts().for_each(|part| widen(&mut spans[part.0], span));
    }
    spans
}
