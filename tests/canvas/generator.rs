//! Random programs in the shapes that rewrites look for, with parts from all of Skia's canvas.
//!
//! It knows nothing of what muskv interprets. Most parts of a program are ordinary, so that a rule
//! gets as far as the few that are not.

use fastrand::Rng;

use crate::effects::{self, any, pick};
use crate::program::{Edges, INFINITE, NOT_A_NUMBER, Node, Paint, Part, Program};
use crate::record;

struct Generator {
    random: Rng,
    /// The chance that a part is unusual.
    oddness: f32,
}

pub fn generate(seed: u64) -> Program {
    let mut random = Rng::with_seed(seed);
    let oddness = pick(&mut random, &[0.01, 0.02, 0.05, 0.1, 0.2]);
    let mut generator = Generator { random, oddness };
    let mut program = match generator.random.u8(..4) {
        0 => vec![draw(
            "paint",
            [0.0; 4],
            Paint { fade: 1.0, blend: Some(Part::new("Src", 0)), ..Paint::default() },
        )],
        1 => Vec::new(),
        _ => vec![generator.draw()],
    };
    program.extend(generator.state());
    if generator.chance(0.1) {
        program.extend(generator.masked(1));
    } else {
        program.push(generator.layer(2));
    }
    if generator.chance(0.7) {
        program.push(generator.layer(1));
    }
    program.extend(generator.items(1, 0..2));
    program
}

/// With one more layer, since the exact passes leave most alone.
pub fn generate_crowded(seed: u64) -> Program {
    let mut generator = Generator { random: Rng::with_seed(!seed), oddness: 0.02 };
    [generate(seed), vec![generator.layer(1)]].concat()
}

/// A nested picture, under any matrix and clips.
pub fn generate_nested(seed: u64) -> Program {
    let mut generator = Generator { random: Rng::with_seed(seed), oddness: 0.03 };
    [vec![generator.draw()], generator.state(), vec![generator.picture(1)]].concat()
}

/// A shift, and a shape that is mostly stroked or has a mask filter.
pub fn generate_moved(seed: u64) -> Program {
    let mut generator = Generator { random: Rng::with_seed(seed), oddness: 0.05 };
    let (below, state, mut moved) = (generator.draw(), generator.state(), generator.draw());
    let (random, paint) = (&mut generator.random, moved.paint_mut().expect("a draw has one"));
    let width = pick(random, &[0.0, 0.6, 3.0, 9.0, 30.0]);
    paint.stroke = random.bool().then(|| (width, random.u16(..)));
    paint.mask_filter = (random.u8(..3) == 0).then(|| any(random, effects::MASK_FILTERS));
    [vec![below], state, vec![Node::Matrix(any(random, "move")), moved]].concat()
}

/// A layer of small draws, under a clip with holes or steps, which Skia fills through a region.
pub fn generate_ragged(seed: u64) -> Program {
    let mut generator = Generator { random: Rng::with_seed(seed), oddness: 0.01 };
    let difference = generator.chance(0.6);
    let clip = Node::Clip {
        shape: any(&mut generator.random, "rect rect rect-path oval triangle comb"),
        edges: generator.edges(),
        aliased: !difference || generator.chance(0.5),
        difference,
    };
    let mut layer = generator.layer(1);
    for _ in 0..generator.random.u8(1..3) {
        let ([left, top, ..], random) = (generator.edges(), &mut generator.random);
        let edges = [left, top, left + random.u8(3..30) as f32, top + random.u8(2..30) as f32];
        let what = any(random, "rect-path rect-path rect rrect oval segment triangle image");
        let small = Node::Draw { what, edges, paint: generator.paint() };
        layer.body_mut().expect("a layer has one").insert(0, small);
    }
    vec![clip, layer]
}

/// A layer in which a DstOut rectangle cuts into a path, about as wide as Skia's small masks.
pub fn generate_pierced(seed: u64) -> Program {
    let mut generator = Generator { random: Rng::with_seed(seed), oddness: 0.01 };
    let state = if generator.chance(0.3) { generator.state() } else { Vec::new() };
    let paint = if generator.chance(0.3) { generator.paint() } else { Paint::default() };
    let random = &mut generator.random;
    let [left, top] = [(); 2].map(|()| random.u8(..16) as f32);
    let (width, height) = (random.u8(26..42) as f32, random.u8(2..26) as f32);
    let part = pick(random, &[0.0, 0.0, 0.0, 0.25, 0.7]);
    let edges = [left, top, left + width, top + height].map(|edge| edge + part);
    let (x, y) = (left + random.i8(-4..24) as f32, top + random.i8(-6..3) as f32);
    let hole = [x, y, x + random.u8(1..30) as f32, y + random.u8(4..20) as f32];
    let body = vec![
        Node::Draw { what: any(random, "rect-path"), edges, paint },
        draw("rect", hole, Paint { blend: Some(Part::new("DstOut", 0)), ..Paint::default() }),
    ];
    [state, vec![Node::Layer { bounds: None, paint: Paint::default(), extra: None, body }]].concat()
}

/// A blended layer of one shape, over a translucent colour that is often outside sRGB.
pub fn generate_blended(seed: u64) -> Program {
    let mut generator = Generator { random: Rng::with_seed(seed), oddness: 0.0 };
    let (edges, random) = (generator.edges(), &mut generator.random);
    let below = Paint {
        color: [pick(random, &[0.9, 2.5, 2.5]), 0.3, 0.3],
        fade: pick(random, &[0.2, 0.5, 0.8]),
        shader: (random.u8(..4) == 0).then(|| any(random, effects::SHADERS)),
        ..Paint::default()
    };
    let blends = "DstOver DstOut SrcATop Xor Plus Screen Overlay Darken Lighten HardLight SoftLight \
        Difference Exclusion Multiply";
    let paint = Paint { blend: Some(any(random, blends)), ..Paint::default() };
    let color = [(); 3].map(|()| pick(random, &[0.0, 0.4, 1.0, 1.0]));
    let body = vec![draw("oval", edges, Paint { color, ..Paint::default() })];
    vec![draw("paint", [0.0; 4], below), Node::Layer { bounds: None, paint, extra: None, body }]
}

/// A layer whose image filter ends in a stage that does nothing, around content that is often cut.
pub fn generate_idle(seed: u64) -> Program {
    let mut generator = Generator { random: Rng::with_seed(seed), oddness: 0.03 };
    let (state, mut body) = (generator.state(), generator.items(1, 0..2));
    let what = any(&mut generator.random, "rect rect text text image");
    body.push(Node::Draw { what, edges: generator.edges(), paint: generator.paint() });
    let random = &mut generator.random;
    let kinds = pick(random, &["blur shadow", "blur shadow", effects::IMAGE_FILTERS]);
    let image_filters = vec![any(random, kinds), any(random, "idle")];
    let layer = generator.layer_with(Paint { image_filters, ..Paint::default() }, body);
    [state, vec![layer]].concat()
}

/// A box over its own shadow, out of which a hole of nearly the box's shape is cut.
pub fn generate_shadowed(seed: u64) -> Program {
    let mut generator = Generator { random: Rng::with_seed(seed), oddness: 0.02 };
    let (edges, box_paint, mut shadow) = (generator.edges(), generator.paint(), generator.paint());
    let random = &mut generator.random;
    let radius = random.u16(1..20);
    let round = |radius: u16| Part::new("round", radius);
    let inset = pick(random, &[1, 1, 1, 0, 3, -4]);
    let hole = Node::Clip {
        shape: round(pick(random, &[radius.saturating_add_signed(-inset), 1, radius])),
        edges: std::array::from_fn(|at| edges[at] + f32::from(if at < 2 { inset } else { -inset })),
        aliased: false,
        difference: true,
    };
    shadow.mask_filter = random.bool().then(|| any(random, "blur"));
    let shadow = Node::Draw { what: round(radius), edges: edges.map(|it| it + 3.0), paint: shadow };
    let (first, rest) = (Node::Save(vec![hole, shadow]), generator.items(0, 0..2));
    let cover = Node::Draw { what: round(radius), edges, paint: box_paint };
    let mut program = [vec![first], rest, vec![cover]].concat();
    if generator.chance(0.4) {
        let mut layer = generator.layer(0);
        layer.body_mut().expect("a layer has one").splice(..0, program);
        program = vec![layer];
    }
    let zoom = generator.chance(0.3).then(|| Node::Matrix(Part::new("enlarge", 0)));
    [zoom.into_iter().collect(), generator.state(), program].concat()
}

fn draw(kind: &str, edges: Edges, paint: Paint) -> Node {
    Node::Draw { what: Part::new(kind, 0), edges, paint }
}

impl Generator {
    fn chance(&mut self, chance: f32) -> bool {
        self.random.f32() < chance
    }

    fn odd(&mut self, kinds: &str) -> Option<Part> {
        self.chance(self.oddness).then(|| any(&mut self.random, kinds))
    }

    fn edges(&mut self) -> Edges {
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
        let color = match self.random.u8(..8) {
            0 => [1.0; 3],
            1 => [0.5; 3],
            _ if self.chance(self.oddness / 2.0) => [2.0, -0.5, 0.5],
            _ => [(); 3].map(|()| f32::from(self.random.u8(..)) / 255.0),
        };
        let width = pick(&mut self.random, &[0.0, 0.6, 1.0, 3.0, 9.0]);
        let gradient = self.chance(0.1).then(|| any(&mut self.random, "opaque translucent"));
        Paint {
            color,
            fade: pick(&mut self.random, &[0.0, 0.0, 0.0, 0.0, 0.0, 0.5, 0.8]),
            aliased: self.chance(0.12),
            stroke: self.chance(0.05 + self.oddness).then(|| (width, self.random.u16(..))),
            blend: self.odd(effects::BLENDS).or_else(|| self.odd("Src")),
            shader: self.odd(effects::SHADERS).or(gradient),
            filters: self.odd(effects::COLOR_FILTERS).into_iter().collect(),
            mask_filter: self.odd(effects::MASK_FILTERS),
            path_effect: self.odd(effects::PATH_EFFECTS),
            image_filters: self.odd(effects::IMAGE_FILTERS).into_iter().collect(),
        }
    }

    fn draw(&mut self) -> Node {
        let kinds = if self.chance(0.1 + self.oddness) { record::CONTENTS } else { record::SHAPES };
        Node::Draw { what: any(&mut self.random, kinds), edges: self.edges(), paint: self.paint() }
    }

    /// Nothing, or a few matrices and clips.
    fn state(&mut self) -> Program {
        let mut nodes = Program::new();
        nodes.extend(self.odd(record::ODD_MATRICES).map(Node::Matrix));
        nodes.extend(self.odd(record::IDLERS).map(Node::Idle));
        while self.chance(0.35) {
            nodes.push(if self.chance(0.5) {
                Node::Matrix(any(&mut self.random, record::MATRICES))
            } else {
                let shape = self
                    .odd(record::ODD_CLIPS)
                    .unwrap_or_else(|| any(&mut self.random, record::SHAPES));
                Node::Clip {
                    shape,
                    edges: self.edges(),
                    aliased: self.chance(0.4),
                    difference: self.chance(0.15),
                }
            });
        }
        self.random.shuffle(&mut nodes);
        nodes
    }

    fn items(&mut self, depth: u32, count: std::ops::Range<u32>) -> Program {
        let item = |generator: &mut Self| match generator.random.u8(..10) {
            0 | 1 if depth > 0 => generator.layer(depth - 1),
            2 => Node::Save([generator.state(), generator.items(depth, 1..2)].concat()),
            3 if depth > 0 && generator.chance(generator.oddness) => generator.picture(depth - 1),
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
            extra: self.odd(record::LAYER_EXTRAS).filter(|_| self.chance(0.5)),
            body,
        }
    }

    fn layer(&mut self, depth: u32) -> Node {
        let mut paint = Paint::default();
        let random = &mut self.random;
        match random.u8(..12) {
            0 | 1 => paint.fade = pick(random, &[0.25, 0.5, 0.75]),
            2 => paint.filters = vec![any(random, "luma gray invert tint contrast steep")],
            3 => {
                paint.filters =
                    (0..random.u8(1..3)).map(|_| any(random, effects::COLOR_FILTERS)).collect()
            }
            4 => paint.blend = Some(any(random, effects::BLENDS)),
            5 => paint.image_filters = vec![any(random, "blur shadow offset color")],
            6 => {
                paint.image_filters =
                    (0..random.u8(1..3)).map(|_| any(random, effects::IMAGE_FILTERS)).collect()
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
            paint.shader =
                Some(self.odd(effects::SHADERS).unwrap_or_else(|| any(&mut self.random, "opaque")));
        }
        let shape = match (&content[0], self.random.u8(..8)) {
            (Node::Draw { what, edges, .. }, 0) => {
                Node::Draw { what: what.clone(), edges: *edges, paint }
            }
            (_, 1) => draw("paint", [0.0; 4], paint),
            _ => Node::Draw {
                what: any(&mut self.random, record::SHAPES),
                edges: self.edges(),
                paint,
            },
        };
        let blended = |mode| Paint { blend: Some(Part::new(mode, 0)), ..Paint::default() };
        match (self.random.u8(..12), &shape) {
            (0, Node::Draw { what, edges, paint }) => {
                let paint = Paint { blend: blended("DstOut").blend, ..paint.clone() };
                return [content, vec![Node::Draw { what: what.clone(), edges: *edges, paint }]]
                    .concat();
            }
            (1, _) => return vec![shape, self.layer_with(blended("SrcIn"), content)],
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
        content.push(
            self.layer_with(Paint { blend: Some(Part::new("DstIn", 0)), ..Paint::default() }, mask),
        );
        content
    }
}
