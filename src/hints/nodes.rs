//! What the hints need to know of each command.

use std::ops::Index;

use muskv_model::convert::{self, NodeId, Tree};
use muskv_model::facts::Factor;
use muskv_model::term::{Blend, LayerPaint, Paint, Shader, Term, TermId};

#[derive(Clone, Copy, PartialEq, Eq)]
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

pub struct Node {
    pub role: Role,
    /// The command, or for a layer its paint. A Save has none.
    pub head: Option<TermId>,
    pub body: Vec<NodeId>,
    pub size: usize,
    /// Draws and foreign commands outside masks. None of muskv's rewrites changes their number.
    pub draws: usize,
    /// Masks that act on the surface that this node is drawn on.
    pub masks: usize,
}

pub struct Nodes(Vec<Node>);

impl Nodes {
    pub fn new(tree: &Tree) -> Self {
        let mut nodes = Self(Vec::new());
        for node in tree.nodes() {
            let (head, body) = match node {
                convert::Node::Command(command) => (Some(*command), Vec::new()),
                convert::Node::Block { layer, body } => (*layer, body.clone()),
            };
            let role = head.map_or(Role::Save, |head| role(tree, head));
            let (draws, masks) = match role {
                Role::Layer { is_mask: true } => (0, 1),
                Role::Draw { .. } | Role::Foreign => (1, 0),
                Role::Save => (nodes.draws(&body), nodes.masks(&body)),
                _ => (nodes.draws(&body), 0),
            };
            nodes.0.push(Node { role, head, size: 1 + nodes.size(&body), body, draws, masks });
        }
        nodes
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
}

impl Index<NodeId> for Nodes {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.0[id.0]
    }
}

fn role(tree: &Tree, head: TermId) -> Role {
    match tree.terms[head] {
        Term::Transform { .. } => Role::Transform,
        Term::Clip { is_difference, .. } => Role::Clip { is_difference },
        Term::DrawPaint(paint) => Role::Draw { clears: clears(&tree.terms[paint]) },
        Term::Draw { .. } => Role::Draw { clears: false },
        Term::LayerPaint(LayerPaint { blend, .. }) => {
            Role::Layer { is_mask: blend == Blend::DST_IN }
        }
        _ => Role::Foreign,
    }
}

/// Whether it leaves all that it paints transparent.
fn clears(paint: &Term) -> bool {
    let Term::Paint(Paint::Shaded { shader: Shader::Solid(_), alpha, filters, blend }) = paint
    else {
        return false;
    };
    let copies = *blend == Blend::PorterDuff(Factor::One, Factor::Zero);
    filters.is_empty()
        && (*blend == Blend::PorterDuff(Factor::Zero, Factor::Zero)
            || (copies && alpha.value() == 0.0))
}
