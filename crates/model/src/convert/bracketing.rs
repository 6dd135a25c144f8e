//! Checks that a term, which the caller has put together, stands for the commands of a snapshot.

use std::collections::HashMap;

use super::{Converted, Node, NodeId, Tree};
use crate::interner::Interner;
use crate::term::{Term, TermId};

/// Whether each term is the commands of its snapshot in their order, however they are bracketed.
///
/// A run may be left [untouched](Tree::untouched) if it keeps the canvas state, and starts from the
/// same state wherever it stands. Then it is one function of a pixel and its colour, as `foreign` is.
pub fn are_bracketings(tree: &Tree, terms: &[TermId], snapshots: &[Converted]) -> bool {
    let mut reader = Reader { tree, states: Interner::default(), starts: HashMap::new() };
    terms.len() == snapshots.len()
        && terms.iter().zip(snapshots).all(|(&term, it)| reader.holds(term, &it.nodes, None))
}

/// The matrices, clips and layers in force: a position in `Reader::states`, or none.
type State = Option<usize>;

struct Reader<'a> {
    tree: &'a Tree,
    states: Interner<(State, TermId)>,
    /// The state before each untouched run.
    starts: HashMap<u32, State>,
}

impl Reader<'_> {
    fn holds(&mut self, term: TermId, mut commands: &[NodeId], mut state: State) -> bool {
        let tree = self.tree;
        let node = |id: &NodeId| &tree.nodes()[id.0];
        let changes_state =
            |id| matches!(node(id), Node::Command(it) if tree.terms[*it].changes_state());
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            let is_next = match tree.terms[term] {
                Term::Skip => true,
                Term::Seq(first, second) => {
                    pending.extend([second, first]);
                    true
                }
                Term::Untouched(number) => tree.runs.get(number as usize).is_some_and(|run| {
                    commands.split_off(..run.len()) == Some(run)
                        && !run.iter().any(changes_state)
                        && *self.starts.entry(number).or_insert(state) == state
                }),
                Term::Block { layer, body } => {
                    let inside = layer.map(|paint| self.states.add((state, paint))).or(state);
                    matches!(
                        commands.split_off_first().map(node),
                        Some(Node::Block { layer: paint, body: inner })
                            if *paint == layer && self.holds(body, inner, inside)
                    )
                }
                ref command => {
                    if command.changes_state() {
                        state = Some(self.states.add((state, term)));
                    }
                    commands.split_off_first().map(node) == Some(&Node::Command(term))
                }
            };
            if !is_next {
                return false;
            }
        }
        commands.is_empty()
    }
}
