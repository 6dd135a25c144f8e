//! The paints that a step brought in. Only those can have been rounded.

use std::collections::HashMap;

use muskv_model::term::{Term, TermId, Terms};

use super::change::Change;

/// Lean holds each draw against all of them.
const MAX_PAINTS: usize = 256;

/// The paints of draws that are used more often after than before. `None` if no draw and no layer
/// has such a paint, or too many do, or none has gone.
pub fn fresh_paints(terms: &Terms, change: &Change) -> Option<Vec<TermId>> {
    let mut gains = HashMap::<TermId, isize>::new();
    for (snapshot, weight) in [(change.before, -1), (change.after, 1)] {
        let mut pending = vec![snapshot];
        while let Some(id) = pending.pop() {
            match &terms[id] {
                Term::Paint(_) | Term::LayerPaint(_) => *gains.entry(id).or_default() += weight,
                term => pending.extend(term.parts()),
            }
        }
    }
    let has_lost_one = gains.values().any(|&gain| gain < 0);
    gains.retain(|_, gain| *gain > 0);
    (has_lost_one && (1..=MAX_PAINTS).contains(&gains.len())).then(|| {
        let is_of_draw = |&id: &TermId| matches!(terms[id], Term::Paint(_));
        let mut paints: Vec<TermId> = gains.into_keys().filter(is_of_draw).collect();
        paints.sort_by_cached_key(|&id| terms[id].to_string());
        paints
    })
}
