//! The terms for commands that no patch looks into.

use muskv_judge::Draft;
use muskv_model::convert::NodeId;
use muskv_model::term::{Term, TermId};

use super::outline::{Item, Role};
use crate::facts::Hull;

/// A longer run is halved, which keeps Lean's recursion shallow.
const MAX_FLAT_RUN: usize = 24;

/// How the commands that no step changes are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unchanged {
    InFull,
    /// As `untouched`, so that they cost next to nothing.
    Folded,
}

/// A draw that the checker must see, by its node and its box.
pub type Cover = (NodeId, Hull);

pub fn in_full(draft: &mut Draft, items: &[Item]) -> TermId {
    let terms: Vec<TermId> = items.iter().map(|item| single(draft, item, in_full)).collect();
    sequence(draft, &terms)
}

/// Spells out only what bears on a place: the canvas state, clears, and the way to each cover.
pub fn folded(draft: &mut Draft, items: &[Item], covers: &[Cover]) -> TermId {
    let matters = |item: &Item| {
        item.role.changes_state()
            || matches!(item.role, Role::Draw { clears: true, .. })
            || (!covers.is_empty() && covering(item).iter().any(|it| covers.contains(it)))
    };
    let term = |run: &[Item]| match run {
        [item] if matters(item) => single(draft, item, |draft, body| folded(draft, body, covers)),
        _ => draft.untouched(run.iter().map(|item| item.node).collect()),
    };
    let terms: Vec<TermId> = items.chunk_by(|a, b| !matters(a) && !matters(b)).map(term).collect();
    sequence(draft, &terms)
}

/// The draws in it that may hide what is below it.
pub fn covering(item: &Item) -> Vec<Cover> {
    match item.role {
        Role::Draw { may_cover: true, .. } => vec![(item.node, item.hull)],
        Role::Save => item.body.iter().flat_map(covering).collect(),
        _ => Vec::new(),
    }
}

/// One command. If it is a block, `inside` gives the term for its body.
pub fn single(
    draft: &mut Draft,
    item: &Item,
    inside: impl FnOnce(&mut Draft, &[Item]) -> TermId,
) -> TermId {
    item.head.filter(|_| !item.role.has_body()).unwrap_or_else(|| {
        let body = inside(draft, &item.body);
        draft.add(Term::Block { layer: item.head, body })
    })
}

pub fn sequence(draft: &mut Draft, terms: &[TermId]) -> TermId {
    match *terms {
        [] => draft.add(Term::Skip),
        [term] => term,
        _ => {
            let middle = if terms.len() > MAX_FLAT_RUN { terms.len() / 2 } else { 1 };
            let (first, rest) =
                (sequence(draft, &terms[..middle]), sequence(draft, &terms[middle..]));
            draft.add(Term::Seq(first, rest))
        }
    }
}
