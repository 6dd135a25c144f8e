//! Random programs in the shapes that rewrites look for. This file makes their pieces, and the
//! outline of a [`Profile`] puts those together.
//!
//! It knows nothing of what muskv interprets. Most parts of a program are ordinary, so that a rule
//! gets as far as the few that are not.

mod modelled;
mod near_miss;
mod outline;
mod profile;

use std::ops::Range;

use fastrand::Rng;
pub use profile::Profile;

use crate::parts::{Boxes, Palette, any, pick};
use crate::program::{Edges, INFINITE, NOT_A_NUMBER, Node, Paint, Part, Program};

struct Generator {
    seed: u64,
    random: Rng,
    palette: Palette,
    /// The chance that a part is unusual.
    oddness: f32,
}

fn draw(kind: &str, edges: Edges, paint: Paint) -> Node {
    Node::Draw { what: Part::new(kind, 0), edges, paint }
}

fn clear() -> Node {
    draw("paint", [0.0; 4], Paint { fade: 1.0, ..Paint::blending("Src") })
}

fn plain_layer(bounds: Option<Edges>, fade: f32, body: Program) -> Node {
    Node::Layer { bounds, paint: Paint { fade, ..Paint::default() }, extra: None, body }
}

impl Generator {
    fn chance(&mut self, chance: f32) -> bool {
        self.random.f32() < chance
    }

    fn odd(&mut self, kinds: &str) -> Option<Part> {
        self.sometimes(self.oddness, kinds)
    }

    fn sometimes(&mut self, chance: f32, kinds: &str) -> Option<Part> {
        (!kinds.is_empty() && self.chance(chance)).then(|| any(&mut self.random, kinds))
    }

    fn edges(&mut self) -> Edges {
        let mut on_grid = |step: i32, starts: Range<i32>, sizes: Range<i32>| {
            let [left, top] = [(); 2].map(|()| self.random.i32(starts.clone()));
            let [right, bottom] = [left, top].map(|start| start + self.random.i32(sizes.clone()));
            [left, top, right, bottom].map(|edge| (step * edge) as f32)
        };
        match self.palette.boxes {
            Boxes::Anywhere => self.edges_anywhere(),
            Boxes::Coinciding => {
                let usual = on_grid(8, 0..5, 2..5);
                match self.random.u8(..40) {
                    0..5 => [0.0, 0.0, 64.0, 64.0],
                    5 => [40.0, 40.0, 8.0, 8.0],
                    6 => pick(
                        &mut self.random,
                        &[[8.0, 8.0, 8.0, 40.0], [100.0, 100.0, 120.0, 120.0]],
                    ),
                    _ => usual,
                }
            }
            Boxes::Large => on_grid(1, -4..28, 26..48),
            Boxes::OffGrid => on_grid(1, 0..32, 26..48).map(|edge| edge.min(60.0) + 0.5),
        }
    }

    fn edges_anywhere(&mut self) -> Edges {
        let random = &mut self.random;
        let (left, top) = (random.i32(-2..12) as f32 * 4.0, random.i32(-2..12) as f32 * 4.0);
        let (right, bottom) =
            (left + random.i32(2..12) as f32 * 4.0, top + random.i32(2..12) as f32 * 4.0);
        let part = pick(random, &[0.0, 0.0, 0.0, 0.0, 0.25, 0.5, 0.7]);
        if !self.chance(self.oddness) {
            let edges =
                if self.chance(0.2) { [0.0, 0.0, 64.0, 64.0] } else { [left, top, right, bottom] };
            return edges.map(|edge| edge + part);
        }
        let far =
            pick(&mut self.random, &[400.0, 3e4, 1.2e5, 6e7, 7e7, 1_073_741_824.0, 1e20, INFINITE]);
        let options = [
            [left, top, left, bottom],
            [left, top, left + 0.3, bottom],
            [right, bottom, left, top],
            [left, top, NOT_A_NUMBER, bottom],
            [-far, -far, far, far],
            [left, top, far, far],
            [-far, -far / 2.0, left - 20.0, far],
            [left - 3000.0, top, right - 3000.0, bottom],
        ];
        pick(&mut self.random, &options)
    }

    fn paint(&mut self) -> Paint {
        let palette = self.palette;
        let color = match self.random.u8(..8) {
            0 => [1.0; 3],
            1 => [0.5; 3],
            _ if palette.has_extremes && self.chance(self.oddness / 2.0) => [2.0, -0.5, 0.5],
            _ => [(); 3].map(|()| f32::from(self.random.u8(..)) / 255.0),
        };
        let width = pick(&mut self.random, &[0.0, 0.6, 1.0, 3.0, 9.0]);
        let gradient = self.sometimes(0.1, palette.gradients);
        Paint {
            color,
            fade: pick(&mut self.random, &[0.0, 0.0, 0.0, 0.0, 0.0, 0.5, 0.8]),
            aliased: palette.has_styles && self.chance(0.12),
            stroke: (palette.has_styles && self.chance(0.05 + self.oddness))
                .then(|| (width, self.random.u16(..))),
            blend: self.odd(palette.blends).or_else(|| self.odd(palette.likely_blends)),
            shader: self.odd(palette.shaders).or(gradient),
            filters: self.odd(palette.color_filters).into_iter().collect(),
            mask_filter: self.odd(palette.mask_filters),
            path_effect: self.odd(palette.path_effects),
            image_filters: self.odd(palette.image_filters).into_iter().collect(),
            ..Paint::default()
        }
    }

    /// What a draw draws.
    fn subject(&mut self) -> Part {
        let Palette { contents, shapes, .. } = self.palette;
        let kinds = if self.chance(0.1 + self.oddness) { contents } else { shapes };
        any(&mut self.random, kinds)
    }

    fn draw(&mut self) -> Node {
        Node::Draw { what: self.subject(), edges: self.edges(), paint: self.paint() }
    }

    /// Nothing, or a few matrices and clips.
    fn state(&mut self) -> Program {
        let mut nodes = Program::new();
        nodes.extend(self.odd(self.palette.odd_matrices).map(Node::Matrix));
        nodes.extend(self.odd(self.palette.idlers).map(Node::Idle));
        while self.chance(0.35) {
            nodes.push(if !self.palette.matrices.is_empty() && self.chance(0.5) {
                Node::Matrix(any(&mut self.random, self.palette.matrices))
            } else {
                let shape = self
                    .odd(self.palette.odd_clips)
                    .unwrap_or_else(|| any(&mut self.random, self.palette.shapes));
                Node::Clip {
                    shape,
                    edges: self.edges(),
                    aliased: self.palette.has_styles && self.chance(0.4),
                    difference: self.chance(0.15),
                }
            });
        }
        self.random.shuffle(&mut nodes);
        nodes
    }

    fn items(&mut self, depth: u32, count: Range<u32>) -> Program {
        let item = |generator: &mut Self| match generator.random.u8(..10) {
            0 | 1 if depth > 0 => generator.layer(depth - 1),
            2 => Node::Save([generator.state(), generator.items(depth, 1..2)].concat()),
            3 if depth > 0
                && generator.palette.has_extremes
                && generator.chance(generator.oddness) =>
            {
                generator.picture(depth - 1)
            }
            _ => generator.draw(),
        };
        let mut items: Program = (0..self.random.u32(count)).map(|_| item(self)).collect();
        if self.chance(0.06) {
            items.extend(self.covered());
        }
        items
    }

    /// A large draw, and one that may hide it.
    fn covered(&mut self) -> Program {
        let [lower, upper] = ["paint rect rect rrect oval image", "rect rect rrect oval paint"]
            .map(|kinds| {
                let random = &mut self.random;
                let part = pick(random, &[0.0, 0.0, 0.25, 0.5]);
                let edges =
                    [-8, -8, 52, 52].map(|least| random.i32(least..least + 20) as f32 + part);
                Node::Draw { what: any(random, kinds), edges, paint: self.paint() }
            });
        let upper =
            if self.chance(0.4) { Node::Save([self.state(), vec![upper]].concat()) } else { upper };
        [vec![lower], self.items(0, 0..2), vec![upper]].concat()
    }

    fn picture(&mut self, depth: u32) -> Node {
        Node::Picture {
            pen: None,
            cull: if self.chance(0.5) { [-32.0, -32.0, 96.0, 96.0] } else { self.edges() },
            shift: [(); 2].map(|()| {
                if self.chance(0.3) { self.random.i32(-40..40) as f32 / 2.0 } else { 0.0 }
            }),
            fade: self.chance(0.3).then(|| self.random.f32()),
            body: self.items(depth, 1..4),
        }
    }

    fn layer_with(&mut self, mut paint: Paint, body: Program) -> Node {
        if self.chance(self.oddness / 3.0) {
            paint = self.paint();
        }
        let bounds = self.chance(0.35).then(|| self.edges());
        Node::Layer {
            bounds,
            paint,
            extra: self.odd(self.palette.layer_extras).filter(|_| self.chance(0.5)),
            body,
        }
    }

    fn layer(&mut self, depth: u32) -> Node {
        let mut paint = Paint::default();
        let random = &mut self.random;
        match random.u8(..12) {
            0 | 1 => paint.fade = pick(random, &[0.25, 0.5, 0.75]),
            2 => paint.filters = vec![any(random, self.palette.usual_color_filters)],
            3 => {
                paint.filters =
                    (0..random.u8(1..3)).map(|_| any(random, self.palette.color_filters)).collect()
            }
            4 => paint.blend = Some(any(random, self.palette.blends)),
            5 => paint.image_filters = vec![any(random, self.palette.usual_image_filters)],
            6 => {
                paint.image_filters =
                    (0..random.u8(1..3)).map(|_| any(random, self.palette.image_filters)).collect()
            }
            _ => {}
        }
        let mut body = if self.chance(0.4) { self.state() } else { Program::new() };
        if self.chance(0.35) {
            body.extend(self.masked(depth));
        } else {
            let least = u32::from(!self.chance(0.05));
            body.extend(self.items(depth, least..4));
        }
        self.layer_with(paint, body)
    }

    /// Content, and then a mask over it.
    fn masked(&mut self, depth: u32) -> Program {
        let mut content = self.items(depth, 1..3);
        let mut paint = Paint { color: [1.0; 3], aliased: self.chance(0.12), ..Paint::default() };
        if self.chance(self.oddness * 2.0) {
            paint = self.paint();
        } else if self.chance(0.3) {
            paint.shader = Some(
                self.odd(self.palette.shaders).unwrap_or_else(|| any(&mut self.random, "opaque")),
            );
        }
        let shape = match (&content[0], self.random.u8(..8)) {
            (Node::Draw { what, edges, .. }, 0) => {
                Node::Draw { what: what.clone(), edges: *edges, paint }
            }
            (_, 1) => draw("paint", [0.0; 4], paint),
            _ => Node::Draw {
                what: any(&mut self.random, self.palette.shapes),
                edges: self.edges(),
                paint,
            },
        };
        match (self.random.u8(..12), &shape) {
            (0, Node::Draw { what, edges, paint }) => {
                let paint = Paint { blend: Some(Part::new("DstOut", 0)), ..paint.clone() };
                return [content, vec![Node::Draw { what: what.clone(), edges: *edges, paint }]]
                    .concat();
            }
            (1, _) => return vec![shape, self.layer_with(Paint::blending("SrcIn"), content)],
            _ => {}
        }
        let mut mask = if self.chance(0.3) { self.state() } else { Program::new() };
        mask.push(shape);
        if self.chance(0.25) {
            mask = vec![self.layer_with(
                Paint { filters: vec![Part::new("luma", 0)], ..Paint::default() },
                mask,
            )];
        }
        content.push(self.layer_with(Paint::blending("DstIn"), mask));
        content
    }
}
