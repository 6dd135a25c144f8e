//! Pictures as trees of commands. Equal subtrees are one node, also between snapshots.

use std::ops::Index;

use super::phrase::{Interner, Phrase, PhraseId, Phrases};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Transform,
    Clip { is_difference: bool },
    Draw { clears: bool },
    Save,
    Layer { is_mask: bool },
    Foreign,
}

impl Role {
    pub fn has_body(self) -> bool {
        matches!(self, Self::Save | Self::Layer { .. })
    }

    pub fn changes_state(self) -> bool {
        matches!(self, Self::Transform | Self::Clip { .. })
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Node {
    pub role: Role,
    /// The command, less its body.
    pub head: PhraseId,
    pub body: Vec<NodeId>,
    pub size: usize,
    /// Draws and foreign commands outside masks. None of muskv's rewrites changes their number.
    pub draws: usize,
    /// Masks that act on the surface that this node is drawn on.
    pub masks: usize,
}

#[derive(Default)]
pub struct Nodes {
    pub phrases: Phrases,
    nodes: Interner<Node>,
}

impl Nodes {
    pub fn add(&mut self, role: Role, head: PhraseId, body: Vec<NodeId>) -> NodeId {
        let (draws, masks) = match role {
            Role::Layer { is_mask: true } => (0, 1),
            Role::Draw { .. } | Role::Foreign => (1, 0),
            Role::Save => (self.draws(&body), self.masks(&body)),
            _ => (self.draws(&body), 0),
        };
        let size = 1 + self.size(&body);
        NodeId(self.nodes.add(Node { role, head, body, size, draws, masks }))
    }

    pub fn size(&self, list: &[NodeId]) -> usize {
        list.iter().map(|&node| self[node].size).sum()
    }

    pub fn draws(&self, list: &[NodeId]) -> usize {
        list.iter().map(|&node| self[node].draws).sum()
    }

    pub fn masks(&self, list: &[NodeId]) -> usize {
        list.iter().map(|&node| self[node].masks).sum()
    }

    /// Whether the phrase is these commands in this order, however its sequences are bracketed.
    pub fn spells(&self, phrase: PhraseId, list: &[NodeId]) -> bool {
        let (mut pending, mut list) = (vec![phrase], list.iter().map(|&node| &self[node]));
        while let Some(phrase) = pending.pop() {
            let is_next = match self.phrases[phrase] {
                Phrase::Skip => true,
                Phrase::Seq(first, second) => {
                    pending.extend([second, first]);
                    true
                }
                Phrase::Call { .. } => {
                    list.next().is_some_and(|node| !node.role.has_body() && node.head == phrase)
                }
                Phrase::Block { head, body } => list
                    .next()
                    .is_some_and(|node| node.head == head && self.spells(body, &node.body)),
            };
            if !is_next {
                return false;
            }
        }
        list.next().is_none()
    }
}

impl Index<NodeId> for Nodes {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes.all()[id.0]
    }
}
