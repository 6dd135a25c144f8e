//! The left-hand sides of the rules, on few coordinates and often spoiled.

use super::{Generator, draw, plain_layer};
use crate::parts::{any, pick};
use crate::program::{Edges, Node, Paint, Part, Program};

impl Generator {
    pub(super) fn near_misses(&mut self) -> Program {
        let mut program = Program::new();
        program.extend(self.chance(0.4).then(super::clear));
        program.extend(self.chance(0.4).then(|| self.draw()));
        program.extend(self.state());
        match self.random.u8(..24) {
            0..6 => program.push(self.layer(2)),
            6..10 => {
                let body = self.masked(1);
                program.push(self.layer_with(Paint::default(), body));
            }
            10..12 => program.push(self.gradient_mask()),
            12..17 => program.push(self.foldable_layer()),
            17 | 18 => program.push(self.empty_backdrop()),
            19 => program.extend([self.draw(), self.empty_layer()]),
            20..23 => program.push(self.loose_bounds()),
            _ => program.push(self.peephole()),
        }
        if self.chance(0.25) {
            program.extend(self.items(1, 1..2));
        }
        program
    }

    /// Mostly the same box, else one a little larger, smaller or aside.
    fn near(&mut self, [left, top, right, bottom]: Edges) -> Edges {
        let changes = [(0, 0), (0, 0), (0, 0), (4, 0), (8, 0), (-4, 0), (0, 4_i8)];
        let [grow, shift] = <[i8; 2]>::from(pick(&mut self.random, &changes)).map(f32::from);
        [left - grow + shift, top - grow, right + grow + shift, bottom + grow]
    }

    fn draw_in(&mut self, edges: Edges) -> Node {
        Node::Draw { what: self.subject(), edges, paint: self.paint() }
    }

    fn blended(&mut self) -> Paint {
        Paint { blend: Some(any(&mut self.random, self.palette.blends)), ..Paint::default() }
    }

    fn gradient_mask(&mut self) -> Node {
        let (what, edges) = (self.subject(), self.edges());
        let mut body = vec![Node::Draw { what: what.clone(), edges, paint: self.paint() }];
        body.extend(self.chance(0.15).then(|| self.draw()));
        let (what, edges) = match self.random.u8(..4) {
            0 => (what, edges),
            1 => (self.subject(), self.near(edges)),
            _ => (Part::new("rect", 0), self.near(edges)),
        };
        let shader = Some(any(&mut self.random, "opaque opaque opaque translucent decal conical"));
        let paint = if self.chance(0.15) { self.paint() } else { Paint::default() };
        let mut mask = if self.chance(0.3) { self.state() } else { Program::new() };
        mask.push(Node::Draw { what, edges, paint: Paint { shader, ..paint } });
        body.push(self.layer_with(Paint::blending("DstIn"), mask));
        self.layer_with(Paint::default(), body)
    }

    /// A layer whose paint could move onto its draws and inner layers, which are apart, touch or overlap.
    fn foldable_layer(&mut self) -> Node {
        let (random, palette) = (&mut self.random, self.palette);
        let paint = match random.u8(..8) {
            0 => Paint { filters: vec![any(random, "luma")], ..Paint::default() },
            1 | 2 => {
                Paint { filters: vec![any(random, palette.color_filters)], ..Paint::default() }
            }
            3 => Paint { image_filters: vec![any(random, "color")], ..Paint::default() },
            4 | 5 => Paint { fade: 0.5, ..Paint::default() },
            _ => Paint { fade: pick(random, &[0.0, 0.5]), ..self.blended() },
        };
        let gap = pick(&mut self.random, &[4.0, 4.0, 0.0, -8.0]);
        let boxes = match self.chance(0.4) {
            true => vec![self.edges()],
            false => vec![[4.0, 8.0, 32.0 - gap, 48.0], [32.0, 16.0, 60.0, 56.0]],
        };
        let mut body = Program::new();
        for edges in boxes {
            body.extend(if self.chance(0.5) { self.state() } else { Program::new() });
            body.push(if self.chance(0.2) { self.layer(1) } else { self.draw_in(edges) });
        }
        self.layer_with(paint, body)
    }

    /// A layer, mostly blended, with mostly nothing below it on its surface.
    fn empty_backdrop(&mut self) -> Node {
        let mut body = self.state();
        body.extend(self.chance(0.25).then(super::clear));
        body.extend(self.chance(0.2).then(|| self.draw()));
        let paint = if self.chance(0.7) { self.blended() } else { Paint::default() };
        let mut inner = self.items(1, 1..3);
        let last = Paint { color: [0.1, 0.2, 0.9], ..self.blended() };
        inner.push(Node::Draw { what: self.subject(), edges: self.edges(), paint: last });
        body.push(self.layer_with(paint, inner));
        match self.random.u8(..3) {
            0 => Node::Save(body),
            _ => plain_layer(None, pick(&mut self.random, &[0.0, 0.5]), body),
        }
    }

    /// Or one with a draw that only seems to paint nothing.
    fn empty_layer(&mut self) -> Node {
        let (paint, mut body) = (self.paint(), self.state());
        let stroke = Paint { stroke: Some((8.0, 0)), ..Paint::default() };
        let thin = [
            draw("rect", [8.0, 8.0, 8.0, 40.0], stroke),
            draw("inverse", [8.0; 4], Paint::default()),
        ];
        body.extend(self.random.choice(thin).filter(|_| self.chance(0.15)));
        body.extend(self.chance(0.07).then(super::clear));
        let paint =
            if self.chance(0.3) { Paint { blend: self.blended().blend, ..paint } } else { paint };
        self.layer_with(paint, body)
    }

    /// A layer that must stay, around draws in one box.
    fn loose_bounds(&mut self) -> Node {
        let paint = match self.random.u8(..4) {
            0 | 1 => Paint { fade: 0.5, ..Paint::default() },
            2 => {
                let image_filters = vec![any(&mut self.random, self.palette.image_filters)];
                Paint { image_filters, ..Paint::default() }
            }
            _ => self.blended(),
        };
        let (edges, mut body) = (self.edges(), Program::new());
        for _ in 0..pick(&mut self.random, &[1, 2, 2, 2]) {
            body.extend(if self.chance(0.4) { self.state() } else { Program::new() });
            body.push(self.draw_in(edges));
        }
        body.extend(self.chance(0.15).then(|| self.draw()));
        let bounds = self.chance(0.33).then_some([0.0, 0.0, 64.0, 64.0]);
        Node::Layer { bounds, paint, extra: None, body }
    }

    /// The two patterns in which Skia, as it loads, drops a layer along with its bounds.
    fn peephole(&mut self) -> Node {
        let content = if self.chance(0.6) {
            self.draw()
        } else {
            let (paint, extra) = match self.random.u8(..3) {
                0 => (Paint { filters: vec![Part::new("flood", 0)], ..Paint::default() }, None),
                1 => (Paint::default(), Some(Part::new("backdrop", 0))),
                _ => (Paint::blending("DstIn"), None),
            };
            let (shape, edges) = (Part::new("rect", 0), [8.0, 8.0, 56.0, 56.0]);
            Node::Save(vec![
                Node::Clip { shape, edges, aliased: false, difference: false },
                Node::Layer { bounds: None, paint, extra, body: Program::new() },
            ])
        };
        plain_layer(Some(self.edges()), pick(&mut self.random, &[0.0, 0.5]), vec![content])
    }
}
