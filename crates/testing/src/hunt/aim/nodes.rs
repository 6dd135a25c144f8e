//! Short names for the nodes of a program.

use crate::given::{Affine, Given, Gradient, Point};
use crate::program::{Edges, Node, Paint, Part, Program};

/// Joins nodes, marks and programs into one program.
macro_rules! all {
    ($($part:expr),* $(,)?) => { [$($crate::program::Program::from($part)),*].concat() };
}
pub(crate) use all;

pub const CANVAS: Edges = [0.0, 0.0, 64.0, 64.0];
/// A number that no other part of a file holds, by which a patch finds its place.
pub const MARKER: f32 = 2.718_731;

/// A draw.
#[derive(Clone)]
pub struct Mark {
    pub what: Part,
    pub edges: Edges,
    pub paint: Paint,
}

impl From<Mark> for Program {
    fn from(Mark { what, edges, paint }: Mark) -> Self {
        vec![Node::Draw { what, edges, paint }]
    }
}

impl Mark {
    pub fn with(&self, change: impl FnOnce(&mut Paint)) -> Self {
        let mut mark = self.clone();
        change(&mut mark.paint);
        mark
    }

    pub fn at(&self, edges: Edges) -> Self {
        Self { edges, ..self.clone() }
    }

    /// In the same place, but with so much added to its coordinates.
    pub fn far_from_origin(&self, by: Point) -> Node {
        let mut moved = self.at(shifted(self.edges, by));
        if let Some(Given::Path(contours, _)) = moved.what.2.as_deref_mut() {
            contours.iter_mut().for_each(|it| *it = it.mapped(|[x, y]| [x + by[0], y + by[1]]));
        }
        save(all![Node::Shift(by.map(|it| -it)), moved])
    }

    /// Its shape as a clip, or as a hole.
    pub fn clip(&self, difference: bool) -> Node {
        let (shape, edges, aliased) = (self.what.clone(), self.edges, self.paint.aliased);
        Node::Clip { shape, edges, aliased, difference }
    }
}

pub fn mark(what: impl Into<Part>, edges: Edges, paint: Paint) -> Mark {
    Mark { what: what.into(), edges, paint }
}

pub fn kind(name: &str) -> Part {
    Part::new(name, 0)
}

pub fn rect(edges: Edges, paint: Paint) -> Mark {
    mark(kind("rect"), edges, paint)
}

pub fn fill(paint: Paint) -> Mark {
    mark(kind("paint"), CANVAS, paint)
}

pub fn clip(edges: Edges) -> Node {
    rect(edges, Paint::default()).clip(false)
}

pub fn faded(alpha: f32) -> Paint {
    Paint { fade: 1.0 - alpha, ..Paint::default() }
}

pub fn filtered(filter: Part) -> Paint {
    Paint { filters: vec![filter], ..Paint::default() }
}

pub fn shaded(gradient: Gradient) -> Paint {
    Paint { shader: Some(Given::Gradient(gradient).into()), ..Paint::default() }
}

pub fn layer(bounds: Option<Edges>, paint: Paint, body: impl Into<Program>) -> Node {
    Node::Layer { bounds, paint, extra: None, body: body.into() }
}

/// A layer with a matrix that does nothing, but keeps Skia from folding it into its one draw.
pub fn kept_layer(bounds: Option<Edges>, paint: Paint, body: impl Into<Program>) -> Node {
    layer(bounds, paint, all![Node::Idle(kind("identity")), body.into()])
}

pub fn save(body: impl Into<Program>) -> Node {
    Node::Save(body.into())
}

/// Two matrices that do nothing keep Skia from spelling the picture out.
pub fn nested(body: impl Into<Program>) -> Node {
    let body = all![Node::Idle(kind("identity")), Node::Idle(kind("identity")), body.into()];
    Node::Picture { cull: outset(CANVAS, 16.0), shift: [0.0; 2], fade: None, pen: None, body }
}

pub fn either(before: impl Into<Program>, after: impl Into<Program>) -> Node {
    Node::Either([before.into(), after.into()])
}

pub fn dropped(before: impl Into<Program>) -> Node {
    either(before, Program::new())
}

pub fn matrix(entries: Affine) -> Node {
    Node::Matrix(Given::Matrix(entries).into())
}

pub fn scale(by: f32) -> Node {
    matrix([by, 0.0, 0.0, 0.0, by, 0.0])
}

pub fn maybe<T: Into<Program>>(part: Option<T>) -> Program {
    part.map_or(Program::new(), Into::into)
}

pub fn times<T: Into<Program>>(count: usize, mut make: impl FnMut(f32) -> T) -> Program {
    (0..count).flat_map(|at| make(at as f32).into()).collect()
}

pub fn outset([left, top, right, bottom]: Edges, by: f32) -> Edges {
    [left - by, top - by, right + by, bottom + by]
}

pub fn shifted([left, top, right, bottom]: Edges, [x, y]: [f32; 2]) -> Edges {
    [left + x, top + y, right + x, bottom + y]
}

pub fn rounded_out([left, top, right, bottom]: Edges) -> Edges {
    [left.floor(), top.floor(), right.ceil(), bottom.ceil()]
}
