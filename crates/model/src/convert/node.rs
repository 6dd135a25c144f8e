//! Pictures as trees of commands, whose sequences have no brackets yet.

use std::ops::Range;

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

/// The commands of the picture that a node was made from. No verdict depends on it.
#[derive(Clone)]
pub struct Origin {
    pub commands: Range<usize>,
    /// For the last nodes of its body. The others come from no command of their own.
    pub body: Vec<Origin>,
}

/// The outermost nodes of one picture.
#[derive(Clone)]
pub struct Converted {
    pub nodes: Vec<NodeId>,
    pub origins: Vec<Origin>,
}

/// Equal subtrees are one node, also between snapshots.
#[derive(Default)]
pub struct Tree {
    pub terms: Terms,
    nodes: Interner<Node>,
    pub(super) runs: Vec<Vec<NodeId>>,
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

    /// A term that may stand for these commands, where a proof need not look into them.
    pub fn untouched(&mut self, run: Vec<NodeId>) -> TermId {
        self.runs.push(run);
        self.terms.add(Term::Untouched(self.runs.len() as u32 - 1))
    }
}
