//! The paints that a step brought in. Only those can have been rounded.

use std::collections::BTreeMap;

use crate::convert::node::{NodeId, Nodes};
use crate::convert::phrase::{Phrase, Sort};

/// Lean holds each draw against all of them.
const MAX_PAINTS: usize = 256;

/// The paints of draws that are used more often after than before, as Lean text. `None` if no draw
/// and no layer has such a paint, or too many do, or no filter or fade has gone.
pub fn fresh_paints<'a>(
    nodes: &'a Nodes,
    before: &[NodeId],
    after: &[NodeId],
) -> Option<Vec<&'a str>> {
    let mut gains = BTreeMap::<(&str, bool), isize>::new();
    for (list, weight) in [(before, -1), (after, 1)] {
        let mut pending = list.to_vec();
        while let Some(node) = pending.pop().map(|id| &nodes[id]) {
            pending.extend(&node.body);
            let last = nodes.phrases[node.head].parts().pop().map(|id| &nodes.phrases[id]);
            if let Some(Phrase::Call {
                sort: sort @ (Sort::Paint | Sort::LayerPaint), words, ..
            }) = last
            {
                *gains.entry((words, *sort == Sort::Paint)).or_default() += weight;
            }
        }
    }
    let has_lost_a_filter =
        gains.iter().any(|((words, _), gain)| *gain < 0 && words.contains("[."));
    gains.retain(|_, gain| *gain > 0);
    let of_draws = gains.keys().filter(|(_, is_of_draw)| *is_of_draw).map(|&(words, _)| words);
    (has_lost_a_filter && (1..=MAX_PAINTS).contains(&gains.len())).then(|| of_draws.collect())
}
