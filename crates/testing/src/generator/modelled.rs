//! Freely nested programs in the part of Skia that the concrete model in Lean interprets.

use super::Generator;
use crate::parts::{Boxes, MODELLED_MODES, any};
use crate::program::{Node, Paint, Part, Program};

/// The model gives one meaning to all the symbols of a kind, so a program has only one of each of these.
struct Symbols {
    radius: u16,
    mode: Part,
    color_matrix: Part,
}

impl Generator {
    pub(super) fn modelled(&mut self) -> Program {
        let random = &mut self.random;
        let largest_radius = if self.palette.boxes == Boxes::OffGrid { 8 } else { 12 };
        let symbols = Symbols {
            radius: random.u16(4..=largest_radius),
            mode: any(random, MODELLED_MODES),
            color_matrix: any(random, "quarters"),
        };
        let paint = Paint { color: self.paint().color, ..Paint::default() };
        let what = any(&mut self.random, self.palette.shapes);
        let mut program = vec![Node::Draw { what, edges: self.edges(), paint }];
        program.extend(self.groups(3));
        symbols.impose(&mut program);
        program
    }

    /// Draws, Saves and layers with any paint, in no particular shape.
    fn groups(&mut self, depth: u32) -> Program {
        let mut program = Program::new();
        for _ in 0..self.random.u32(1..=depth.max(1) + 1) {
            program.extend(if self.chance(0.5) { self.state() } else { Program::new() });
            program.push(match self.random.u8(..12) {
                0 if depth > 0 => Node::Save([self.state(), self.groups(depth - 1)].concat()),
                1..5 if depth > 0 => {
                    let is_bounded = self.palette.boxes != Boxes::OffGrid && self.chance(0.45);
                    let bounds = is_bounded.then(|| self.edges());
                    Node::Layer {
                        bounds,
                        paint: self.paint(),
                        extra: None,
                        body: self.groups(depth - 1),
                    }
                }
                _ => self.draw(),
            });
        }
        program
    }
}

impl Symbols {
    fn impose(&self, program: &mut Program) {
        for node in program {
            if let Node::Draw { what: shape, .. } | Node::Clip { shape, .. } = node {
                shape.1 = self.radius;
            }
            if let Some(Paint { blend, filters, .. }) = node.paint_mut() {
                if blend.as_ref().is_some_and(Part::is_modelled_mode) {
                    *blend = Some(self.mode.clone());
                }
                for filter in filters.iter_mut().filter(|it| it.0 == "quarters") {
                    filter.clone_from(&self.color_matrix);
                }
            }
            node.body_mut().into_iter().for_each(|body| self.impose(body));
        }
    }
}
