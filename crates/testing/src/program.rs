//! Calls on Skia's canvas, as data that can be rewritten, shrunk and saved as JSON.

use serde::{Deserialize, Serialize};

use crate::given::{Given, Pen};

pub const SIDE: i32 = 64;
/// JSON has no infinity and no NaN, so these stand for them until a program is recorded.
pub const INFINITE: f32 = 7e37;
pub const NOT_A_NUMBER: f32 = 6e37;

/// Left, top, right and bottom.
pub type Edges = [f32; 4];

/// One of a list of kinds, with the seed of its details, or else with all of its values.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Part(
    pub String,
    pub u16,
    #[serde(default, skip_serializing_if = "is_default")] pub Option<Box<Given>>,
);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Paint {
    /// Red, green and blue.
    pub color: [f32; 3],
    /// One minus the alpha.
    #[serde(skip_serializing_if = "is_default")]
    pub fade: f32,
    #[serde(skip_serializing_if = "is_default")]
    pub aliased: bool,
    /// The width, and the seed of its style, caps and joins.
    #[serde(skip_serializing_if = "is_default")]
    pub stroke: Option<(f32, u16)>,
    /// In place of that seed.
    #[serde(skip_serializing_if = "is_default")]
    pub pen: Option<Pen>,
    #[serde(skip_serializing_if = "is_default")]
    pub dither: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub blend: Option<Part>,
    #[serde(skip_serializing_if = "is_default")]
    pub shader: Option<Part>,
    /// In the order that they apply.
    #[serde(skip_serializing_if = "is_default")]
    pub filters: Vec<Part>,
    #[serde(skip_serializing_if = "is_default")]
    pub mask_filter: Option<Part>,
    #[serde(skip_serializing_if = "is_default")]
    pub path_effect: Option<Part>,
    /// In the order that they apply.
    #[serde(skip_serializing_if = "is_default")]
    pub image_filters: Vec<Part>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Node {
    Save(Vec<Node>),
    Layer {
        bounds: Option<Edges>,
        paint: Paint,
        extra: Option<Part>,
        body: Vec<Node>,
    },
    Picture {
        cull: Edges,
        shift: [f32; 2],
        /// One minus the alpha of its paint, if it has one.
        fade: Option<f32>,
        /// The width of that paint's pen, if it strokes.
        #[serde(default)]
        pen: Option<f32>,
        body: Vec<Node>,
    },
    Matrix(Part),
    Shift([f32; 2]),
    Clip {
        shape: Part,
        edges: Edges,
        aliased: bool,
        difference: bool,
    },
    Draw {
        what: Part,
        edges: Edges,
        paint: Paint,
    },
    /// A command that paints nothing.
    Idle(Part),
    /// What stands here before a rewrite, and after it. [`sides`] parts the two.
    Either([Program; 2]),
    /// The picture's cull rectangle, in place of a square of [`SIDE`].
    Cull(Edges),
    /// Overwrites a word of the recorded file, so many words after each one that holds the marker.
    Patch {
        marker: u32,
        offset: isize,
        word: u32,
    },
}

pub type Program = Vec<Node>;

impl Part {
    pub fn new(kind: &str, seed: u16) -> Self {
        Self(kind.to_owned(), seed, None)
    }

    pub fn details(&self) -> fastrand::Rng {
        fastrand::Rng::with_seed(self.1.into())
    }
}

impl From<Given> for Part {
    fn from(given: Given) -> Self {
        // With an even seed, a shader would be dithered.
        Self("given".to_owned(), 1, Some(Box::new(given)))
    }
}

impl From<Node> for Program {
    fn from(node: Node) -> Self {
        vec![node]
    }
}

impl Paint {
    pub fn blending(mode: &str) -> Self {
        Self { blend: Some(Part::new(mode, 0)), ..Self::default() }
    }
}

impl Node {
    pub fn body_mut(&mut self) -> Option<&mut Program> {
        match self {
            Self::Save(body) | Self::Layer { body, .. } | Self::Picture { body, .. } => Some(body),
            _ => None,
        }
    }

    /// Its body, or both sides of an `Either`.
    pub fn lists_mut(&mut self) -> &mut [Program] {
        match self {
            Self::Either(sides) => sides,
            node => node.body_mut().map_or(&mut [], std::slice::from_mut),
        }
    }

    pub fn paint_mut(&mut self) -> Option<&mut Paint> {
        match self {
            Self::Layer { paint, .. } | Self::Draw { paint, .. } => Some(paint),
            _ => None,
        }
    }
}

/// All of its nodes, at any depth.
pub fn nodes(program: &[Node]) -> Vec<&Node> {
    let mut all = Vec::new();
    for node in program {
        all.push(node);
        match node {
            Node::Save(body) | Node::Layer { body, .. } | Node::Picture { body, .. } => {
                all.extend(nodes(body))
            }
            Node::Either(sides) => all.extend(sides.iter().flat_map(|side| nodes(side))),
            _ => {}
        }
    }
    all
}

/// With other nodes in place of each one, at any depth, for which `replace` has some.
pub fn replaced(program: Program, replace: &dyn Fn(&Node) -> Option<Program>) -> Program {
    let one = |mut node: Node| {
        replace(&node).unwrap_or_else(|| {
            for list in node.lists_mut() {
                *list = replaced(std::mem::take(list), replace);
            }
            vec![node]
        })
    };
    program.into_iter().flat_map(one).collect()
}

/// The program before its rewrites, and after them.
pub fn sides(program: &[Node]) -> [Program; 2] {
    fn side(program: &[Node], at: usize) -> Program {
        replaced(program.to_vec(), &|node| match node {
            Node::Either(sides) => Some(side(&sides[at], at)),
            _ => None,
        })
    }
    [0, 1].map(|at| side(program, at))
}

/// Every program that `edit` can make by changing one list. It gets the list and a position in it.
pub fn edits(program: &Program, edit: &dyn Fn(&Program, usize) -> Vec<Program>) -> Vec<Program> {
    let mut all = Vec::new();
    for at in 0..program.len() {
        all.extend(edit(program, at));
        for inner in program[at].clone().body_mut().map_or(Vec::new(), |body| edits(body, edit)) {
            let mut outer = program.clone();
            *outer[at].body_mut().unwrap() = inner;
            all.push(outer);
        }
    }
    all
}

pub fn spliced(list: &[Node], at: usize, nodes: impl IntoIterator<Item = Node>) -> Program {
    list[..at].iter().cloned().chain(nodes).chain(list[at + 1..].iter().cloned()).collect()
}
