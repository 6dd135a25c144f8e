//! Pictures as trees of commands, whose sequences have no brackets yet.

use crate::interner::Interner;
use crate::term::{Term, TermId, Terms};

/// A position in [`Tree::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub usize);

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Node {
    /// One that has no body.
    Command(TermId),
    /// A Save, or with a paint a SaveLayer, and all up to its Restore.
    Block { layer: Option<TermId>, body: Vec<NodeId> },
}

/// Equal subtrees are one node, also between snapshots.
#[derive(Default)]
pub struct Tree {
    pub terms: Terms,
    nodes: Interner<Node>,
}

impl Tree {
    /// A node comes after those in its body.
    pub fn nodes(&self) -> &[Node] {
        self.nodes.all()
    }

    pub(super) fn command(&mut self, command: Term) -> NodeId {
        NodeId(self.nodes.add(Node::Command(self.terms.add(command))))
    }

    pub(super) fn block(&mut self, layer: Option<TermId>, body: Vec<NodeId>) -> NodeId {
        NodeId(self.nodes.add(Node::Block { layer, body }))
    }

    /// Whether the term is these commands in this order, however its sequences are bracketed.
    pub fn is_bracketing(&self, term: TermId, commands: &[NodeId]) -> bool {
        let mut commands = commands.iter().map(|command| &self.nodes()[command.0]);
        let mut pending = vec![term];
        while let Some(term) = pending.pop() {
            let is_next = match self.terms[term] {
                Term::Skip => true,
                Term::Seq(first, second) => {
                    pending.extend([second, first]);
                    true
                }
                Term::Block { layer, body } => matches!(
                    commands.next(),
                    Some(Node::Block { layer: paint, body: inner })
                        if *paint == layer && self.is_bracketing(body, inner)
                ),
                _ => commands.next() == Some(&Node::Command(term)),
            };
            if !is_next {
                return false;
            }
        }
        commands.next().is_none()
    }
}
