//! A random program, with what the concrete model must be told of it.

use muskv_testing::parts::quarters;
use muskv_testing::{Edges, Node, Part, Profile, SIDE, listing, nodes};

pub struct Program {
    pub listing: String,
    /// The one mode beyond Porter and Duff's, and the one colour matrix, that the listing may use.
    pub mode: String,
    pub matrix: [[i8; 5]; 3],
    /// If it is for probes on edges: each shape that it uses, with its box.
    pub shapes: Option<Vec<(String, Edges)>>,
}

impl Program {
    pub fn written(listing: &str) -> Self {
        let (listing, mode) = (format!("size {SIDE} {SIDE}\n{listing}"), "Multiply".to_owned());
        Self { listing, mode, matrix: quarters(&Part::new("quarters", 0)), shapes: None }
    }

    pub fn random(seed: u64, edges: bool) -> Self {
        let tree = if edges { Profile::MODELLED_EDGES } else { Profile::MODELLED }.generate(seed);
        let (listing, shapes) = (listing(&tree).unwrap(), edges.then(Vec::new));
        let mut program = Self { listing, shapes, ..Self::written("") };
        for node in nodes(&tree) {
            if let Node::Draw { paint, .. } | Node::Layer { paint, .. } = node {
                let mode = paint.blend.iter().find(|it| it.is_modelled_mode());
                program.mode = mode.map_or(program.mode, |it| it.0.clone());
                let matrix = paint.filters.iter().find(|it| it.0 == "quarters");
                program.matrix = matrix.map_or(program.matrix, quarters);
            }
            if let Node::Draw { what: shape, edges, .. } | Node::Clip { shape, edges, .. } = node
                && let (Some(shapes), "round") = (&mut program.shapes, &*shape.0)
            {
                let [left, top, right, bottom] = edges;
                shapes.push((format!("rrect {left} {top} {right} {bottom} {}", shape.1), *edges));
            }
        }
        program
    }
}
