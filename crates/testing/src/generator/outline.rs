//! The outlines of the profiles that use all of Skia's canvas.

use fastrand::Rng;

use super::{Generator, clear, draw, plain_layer};
use crate::parts::{any, pick};
use crate::program::{Node, Paint, Part, Program};

impl Generator {
    pub(super) fn layers(&mut self) -> Program {
        let mut program = match self.random.u8(..4) {
            0 => vec![clear()],
            1 => Vec::new(),
            _ => vec![self.draw()],
        };
        program.extend(self.state());
        if self.chance(0.1) {
            program.extend(self.masked(1));
        } else {
            program.push(self.layer(2));
        }
        if self.chance(0.7) {
            program.push(self.layer(1));
        }
        program.extend(self.items(1, 0..2));
        program
    }

    pub(super) fn crowded(&mut self) -> Program {
        let mut second = Self { random: Rng::with_seed(!self.seed), oddness: 0.02, ..*self };
        [self.layers(), vec![second.layer(1)]].concat()
    }

    pub(super) fn stepped(&mut self) -> Program {
        let difference = self.chance(0.6);
        let clip = Node::Clip {
            shape: any(&mut self.random, "rect rect rect-path oval triangle comb"),
            edges: self.edges(),
            aliased: !difference || self.chance(0.5),
            difference,
        };
        let mut layer = self.layer(1);
        for _ in 0..self.random.u8(1..3) {
            let ([left, top, ..], random) = (self.edges(), &mut self.random);
            let edges = [left, top, left + random.u8(3..30) as f32, top + random.u8(2..30) as f32];
            let what = any(random, "rect-path rect-path rect rrect oval segment triangle image");
            let small = Node::Draw { what, edges, paint: self.paint() };
            layer.body_mut().expect("a layer has one").insert(0, small);
        }
        vec![clip, layer]
    }

    pub(super) fn idle(&mut self) -> Program {
        let (state, mut body) = (self.state(), self.items(1, 0..2));
        let what = any(&mut self.random, "rect rect text text image");
        body.push(Node::Draw { what, edges: self.edges(), paint: self.paint() });
        let random = &mut self.random;
        let kinds = pick(random, &["blur shadow", "blur shadow", self.palette.image_filters]);
        let image_filters = vec![any(random, kinds), any(random, "idle")];
        let layer = self.layer_with(Paint { image_filters, ..Paint::default() }, body);
        [state, vec![layer]].concat()
    }

    pub(super) fn matted(&mut self) -> Program {
        let paint = match self.random.u8(..10) {
            0 => self.paint(),
            1 => Paint { fade: 1.0, ..Paint::default() },
            _ => Paint { aliased: self.chance(0.12), ..Paint::default() },
        };
        let what = any(&mut self.random, "rect rect oval round round triangle rect-path");
        let edges = if self.chance(0.3) { [8.0, 8.0, 56.0, 56.0] } else { self.edges() };
        let shape = match self.chance(0.25) {
            // As Skottie writes it.
            true => vec![
                Node::Clip { shape: what, edges, aliased: paint.aliased, difference: false },
                draw("rect", [-64.0, -64.0, 128.0, 128.0], paint),
            ],
            false => vec![Node::Draw { what, edges, paint }],
        };
        let mask = Node::Save([self.state(), shape].concat());
        let content = [self.state(), self.items(1, 1..4)].concat();
        let mut paint = Paint::blending(pick(&mut self.random, &["SrcIn", "SrcIn", "SrcOut"]));
        paint.fade = pick(&mut self.random, &[0.0, 0.0, 0.0, 0.0, 0.5]);
        let mut body = if self.chance(0.3) { self.state() } else { Program::new() };
        body.extend([mask, self.layer_with(paint, content)]);
        body.extend(if self.chance(0.2) { self.items(1, 1..2) } else { Program::new() });
        let mut group = self.layer_with(Paint::default(), body);
        if self.chance(0.2) {
            let body = [self.state(), vec![group]].concat();
            group = plain_layer(None, 0.5, body);
        }
        [vec![self.draw()], self.state(), vec![group]].concat()
    }

    pub(super) fn shadowed(&mut self) -> Program {
        let (edges, box_paint, mut shadow) = (self.edges(), self.paint(), self.paint());
        let random = &mut self.random;
        let radius = random.u16(1..20);
        let round = |radius: u16| Part::new("round", radius);
        let inset = pick(random, &[1, 1, 1, 0, 3, -4]);
        let hole = Node::Clip {
            shape: round(pick(random, &[radius.saturating_add_signed(-inset), 1, radius])),
            edges: std::array::from_fn(|at| {
                edges[at] + f32::from(if at < 2 { inset } else { -inset })
            }),
            aliased: false,
            difference: true,
        };
        shadow.mask_filter = random.bool().then(|| any(random, "blur"));
        let shadow =
            Node::Draw { what: round(radius), edges: edges.map(|it| it + 3.0), paint: shadow };
        let (first, rest) = (Node::Save(vec![hole, shadow]), self.items(0, 0..2));
        let cover = Node::Draw { what: round(radius), edges, paint: box_paint };
        let mut program = [vec![first], rest, vec![cover]].concat();
        if self.chance(0.4) {
            let mut layer = self.layer(0);
            layer.body_mut().expect("a layer has one").splice(..0, program);
            program = vec![layer];
        }
        let zoom = self.chance(0.3).then(|| Node::Matrix(Part::new("enlarge", 0)));
        [zoom.into_iter().collect(), self.state(), program].concat()
    }
}
