//! A snapshot as a tree, with what the hints need to know of each command where it stands.

use std::ops::Range;
use std::sync::Arc;

use muskv_judge::{Draft, Snapshot};
use muskv_model::convert::{Converted, Node, NodeId, Origin, Tree};
use muskv_model::term::{Blend, LayerPaint, Paint, Shader, Shape, Term, TermId, Terms};

use crate::facts::{Factor, Facts, Hull, Screens, State, Survey};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Transform,
    Clip { is_difference: bool },
    Draw { clears: bool, may_cover: bool },
    Save,
    Layer { is_mask: bool },
    Foreign,
}

impl Role {
    pub const MASK: Self = Self::Layer { is_mask: true };

    pub fn has_body(self) -> bool {
        matches!(self, Self::Save | Self::Layer { .. })
    }

    pub fn changes_state(self) -> bool {
        matches!(self, Self::Transform | Self::Clip { .. })
    }
}

/// Two are equal if they are the same commands, wherever they stand.
pub struct Item {
    pub node: NodeId,
    pub role: Role,
    /// The command, or for a layer its paint. A Save has none.
    pub head: Option<TermId>,
    pub body: Vec<Item>,
    /// Its indices in the picture.
    pub commands: Range<usize>,
    /// A box around the pixels that it may change.
    pub hull: Hull,
    pub size: usize,
    /// Its positions in [`Outline::draws`].
    pub draws: Range<usize>,
    /// Those that act on the surface that it is drawn on.
    pub masks: Masks,
}

impl PartialEq for Item {
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node
    }
}

/// What tells a draw or a foreign command from others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Draw {
    pub shape: Option<TermId>,
    pub paint: TermId,
    pub matrix: [u32; 6],
}

pub struct Outline {
    pub items: Vec<Item>,
    /// Those outside masks, which few rewrites add or remove.
    pub draws: Vec<Draw>,
    pub cull: Hull,
}

pub fn size(items: &[Item]) -> usize {
    items.iter().map(|item| item.size).sum()
}

/// How many commands cut what is below them, or are cut by it: masks, mattes and erasers.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Masks([isize; 3]);

impl Masks {
    fn of(terms: &Terms, head: TermId) -> Self {
        use Factor::{Alpha, Inverse, Zero};
        let (Term::Draw { paint, .. } | Term::DrawPaint(paint)) = terms[head] else {
            let Term::LayerPaint(LayerPaint { blend, .. }) = terms[head] else {
                return Self::default();
            };
            return Self(
                [
                    blend == Blend::DST_IN,
                    matches!(blend, Blend::PorterDuff(Alpha | Inverse, Zero)),
                    false,
                ]
                .map(isize::from),
            );
        };
        let erases = matches!(
            terms[paint],
            Term::Paint(Paint::Shaded { blend: Blend::PorterDuff(Zero, Zero | Inverse), .. })
        );
        Self([0, 0, erases.into()])
    }

    /// With those of `gained`, and without those of `lost`.
    pub fn exchanged(self, gained: &[Item], lost: &[Item]) -> Self {
        let count =
            |items: &[Item], kind: usize| items.iter().map(|it| it.masks.0[kind]).sum::<isize>();
        Self([0, 1, 2].map(|kind| self.0[kind] + count(gained, kind) - count(lost, kind)))
    }
}

pub fn hull<'a>(items: impl IntoIterator<Item = &'a Item>) -> Hull {
    items.into_iter().fold(Hull::NOWHERE, |hull, item| hull.join(item.hull))
}

/// One for each snapshot.
pub fn outlines(snapshots: &[Snapshot], draft: &Draft) -> Vec<Arc<Outline>> {
    let mut outlines: Vec<Arc<Outline>> = Vec::new();
    for (at, (snapshot, converted)) in snapshots.iter().zip(draft.commands()).enumerate() {
        let is_repeat = at > 0
            && snapshots[at - 1].hash() == snapshot.hash()
            && draft.commands()[at - 1].nodes == converted.nodes;
        outlines.push(match is_repeat {
            true => Arc::clone(&outlines[at - 1]),
            false => Arc::new(Outline::new(snapshot, converted, draft.tree())),
        });
    }
    outlines
}

impl Outline {
    pub fn size(&self) -> usize {
        size(&self.items)
    }

    fn new(snapshot: &Snapshot, converted: &Converted, tree: &Tree) -> Self {
        let picture = snapshot.picture();
        let survey = Survey::new(picture, &Facts::default());
        let mut reader = Reader { tree, survey, draws: Vec::new(), open_masks: 0 };
        let items = reader.items(&converted.nodes, &converted.origins, &(0..0));
        Self { items, draws: reader.draws, cull: picture.cull.map_or(Hull::EVERYWHERE, Hull::of) }
    }
}

struct Reader<'a> {
    tree: &'a Tree,
    survey: Survey,
    draws: Vec<Draw>,
    open_masks: usize,
}

impl Reader<'_> {
    /// A node with no origin of its own gets the commands `around` it.
    fn items(&mut self, nodes: &[NodeId], origins: &[Origin], around: &Range<usize>) -> Vec<Item> {
        let shared = Origin { commands: around.clone(), body: Vec::new() };
        let origins = std::iter::repeat_n(&shared, nodes.len() - origins.len()).chain(origins);
        nodes.iter().zip(origins).map(|(&node, origin)| self.item(node, origin)).collect()
    }

    fn item(&mut self, node: NodeId, origin: &Origin) -> Item {
        let (first_draw, commands) = (self.draws.len(), origin.commands.clone());
        let (head, body) = match &self.tree.nodes()[node.0] {
            Node::Command(command) => (Some(*command), &[][..]),
            Node::Block { layer, body } => (*layer, &body[..]),
        };
        let (role, state) =
            (head.map_or(Role::Save, |it| role(self.tree, it)), self.state(&commands));
        self.open_masks += usize::from(role == Role::MASK);
        let body = self.items(body, &origin.body, &commands);
        self.open_masks -= usize::from(role == Role::MASK);
        if let (Role::Draw { .. } | Role::Foreign, Some(head), 0) = (role, head, self.open_masks) {
            let (shape, paint) = match self.tree.terms[head] {
                Term::Draw { shape, paint, .. } => (Some(shape), paint),
                _ => (None, head),
            };
            let matrix = state.space.entries().map(|entry| (entry + 0.0).to_bits());
            self.draws.push(Draw { shape, paint, matrix });
        }
        let hull = match (role, head.map(|head| &self.tree.terms[head])) {
            (Role::Transform | Role::Clip { .. }, _) => Hull::NOWHERE,
            (Role::Save, _) => hull(&body),
            (Role::Draw { .. }, _) => state.spread(
                self.survey.draw(commands.start, false).map_or(Hull::EVERYWHERE, |it| it.1),
            ),
            (_, Some(Term::LayerPaint(LayerPaint { blend: Blend::SRC_OVER, .. }))) => {
                hull(body.iter().filter(|item| item.role != Role::MASK))
            }
            _ => state.spread(Hull::EVERYWHERE),
        };
        let hull = if hull.is_empty() { Hull::NOWHERE } else { hull };
        let masks = match head {
            Some(head) => Masks::of(&self.tree.terms, head),
            None => Masks::default().exchanged(&body, &[]),
        };
        let (size, draws) = (1 + size(&body), first_draw..self.draws.len());
        Item { node, role, head, body, commands, hull, size, draws, masks }
    }

    fn state(&self, commands: &Range<usize>) -> State {
        match commands.is_empty() {
            true => State::start(None, Screens::UNSCALED),
            false => *self.survey.state(commands.start),
        }
    }
}

fn role(tree: &Tree, head: TermId) -> Role {
    let terms = &tree.terms;
    match terms[head] {
        Term::Transform { .. } => Role::Transform,
        Term::Clip { is_difference, .. } => Role::Clip { is_difference },
        Term::DrawPaint(paint) => {
            Role::Draw { clears: clears(&terms[paint]), may_cover: hides(&terms[paint]) }
        }
        Term::Draw { shape, paint, .. } => {
            let is_box =
                matches!(terms[shape], Term::Shape(Shape::Rect(_) | Shape::RRect { .. }, _));
            Role::Draw { clears: false, may_cover: is_box && hides(&terms[paint]) }
        }
        Term::LayerPaint(LayerPaint { blend, .. }) => {
            Role::Layer { is_mask: blend == Blend::DST_IN }
        }
        _ => Role::Foreign,
    }
}

const SRC: Blend = Blend::PorterDuff(Factor::One, Factor::Zero);

/// Whether nothing shows through what it paints.
fn hides(paint: &Term) -> bool {
    match paint {
        Term::Paint(Paint::Shaded { blend: SRC, .. } | Paint::Uninterpreted(_, SRC)) => true,
        Term::Paint(Paint::Shaded { shader, alpha, blend: Blend::SRC_OVER, .. }) => {
            alpha.value() == 1.0 && !matches!(shader, Shader::Other { .. })
        }
        _ => false,
    }
}

/// Whether it leaves all that it paints transparent.
fn clears(paint: &Term) -> bool {
    let Term::Paint(Paint::Shaded { shader: Shader::Solid(_), alpha, filters, blend }) = paint
    else {
        return false;
    };
    filters.is_empty()
        && (*blend == Blend::PorterDuff(Factor::Zero, Factor::Zero)
            || (*blend == SRC && alpha.value() == 0.0))
}
