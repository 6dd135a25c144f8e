//! Random programs in the part of Skia that the concrete model interprets.

use fastrand::Rng;

use crate::support::listing::BLENDS;

pub const SIDE: usize = 64;

/// The modes of `Muskia.Model.Mode`, by Skia's names.
#[rustfmt::skip]
pub const MODES: [&str; 10] = [
    "Plus", "Modulate", "Screen", "Overlay", "Darken", "Lighten", "HardLight", "Difference",
    "Exclusion", "Multiply",
];

/// Red, green and blue, in quarters. Alpha is kept. The second and the last clamp.
const MATRICES: [[[i32; 5]; 3]; 4] = [
    [[1, 2, 1, 0, 0], [1, 2, 1, 0, 0], [1, 2, 1, 0, 0]],
    [[-4, 0, 0, 0, 4], [0, 0, 4, 0, 1], [0, 4, 0, 0, -1]],
    [[0, 4, 0, 0, 0], [0, 0, 4, 0, 0], [-4, 0, 0, 0, 4]],
    [[5, 0, 0, 0, -1], [0, 5, 0, 0, -1], [0, 0, 5, 0, 0]],
];

pub struct Program {
    pub listing: String,
    /// The one radius, mode and matrix that the listing may use.
    pub radius: i32,
    pub mode: &'static str,
    pub matrix: [[i32; 5]; 3],
    /// If it is for probes on edges: each shape that it uses, with its box.
    pub shapes: Option<Vec<(String, [f32; 4])>>,
}

impl Program {
    pub fn written(listing: &str) -> Self {
        let listing = format!("size {SIDE} {SIDE}\n{listing}");
        Self { listing, radius: 8, mode: "Multiply", matrix: MATRICES[0], shapes: None }
    }

    /// A program for `edges` has no matrices, and keeps its shapes off the pixel grid.
    pub fn random(seed: u64, edges: bool) -> Self {
        let mut generator = Generator { rng: Rng::with_seed(seed), program: Self::written("") };
        generator.program.shapes = edges.then(Vec::new);
        generator.program.radius = generator.rng.i32(4..=12);
        generator.program.mode = generator.pick(&MODES);
        generator.program.matrix = generator.pick(&MATRICES);
        let (shape, color) = (generator.shape(), generator.color());
        generator.emit(&format!("{shape} {color}"));
        generator.body(0);
        generator.program
    }
}

struct Generator {
    rng: Rng,
    program: Program,
}

impl Generator {
    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())]
    }

    fn percent(&mut self, chance: u32) -> bool {
        self.rng.u32(..100) < chance
    }

    fn emit(&mut self, line: &str) {
        self.program.listing += &format!("{line}\n");
    }

    fn body(&mut self, depth: usize) {
        for _ in 0..self.rng.usize(1..=4 - depth.min(2)) {
            match self.rng.u32(..12) {
                0 => self.transform(),
                1 => self.clip(),
                2..6 if depth < 3 => self.group(depth),
                _ => self.draw(),
            }
        }
    }

    fn group(&mut self, depth: usize) {
        let is_save = self.percent(20);
        if self.percent(25) {
            self.transform();
        }
        let line = if is_save { "save".to_owned() } else { self.layer() };
        self.emit(&line);
        if is_save || self.percent(15) {
            self.clip();
        }
        self.body(depth + 1);
        self.emit("restore");
    }

    fn layer(&mut self) -> String {
        let mut line = "layer".to_owned();
        if self.program.shapes.is_none() && self.percent(45) {
            let [left, top, right, bottom] = self.area();
            line += &format!(" bounds={left},{top},{right},{bottom}");
        }
        line + &self.effects()
    }

    fn draw(&mut self) {
        let shape = if self.percent(10) { "paint".to_owned() } else { self.shape() };
        let (color, effects) = (self.color(), self.effects());
        self.emit(&format!("{shape} {color}{effects}"));
    }

    fn clip(&mut self) {
        let (shape, op) = (self.shape(), self.pick(&["", " difference"]));
        self.emit(&format!("clip {shape}{op}"));
    }

    fn transform(&mut self) {
        let line = self.pick(&[
            "translate 9 -5",
            "translate -6.5 7.25",
            "scale 0.75 1.25",
            "scale 1.5 1",
            "rotate 20",
            "matrix 0.75 -0.5 24 0.5 0.75 -8",
            "matrix 0 -1 64 1 0 0",
            "matrix -1 0 64 0 1 0",
            "matrix 1 0.5 -16 0 1 0",
            "setmatrix 1 0 0 0 1 0",
            "setmatrix 0.5 0 16 0.25 1 0",
        ]);
        if self.program.shapes.is_none() {
            self.emit(line);
        }
    }

    /// Wide enough for two corners of the largest radius.
    fn area(&mut self) -> [i32; 4] {
        let (left, top) = (self.rng.i32(-4..28), self.rng.i32(-4..28));
        [left, top, left + self.rng.i32(26..48), top + self.rng.i32(26..48)]
    }

    fn shape(&mut self) -> String {
        let [l, t, r, b] = self.area();
        if let Some(shapes) = &mut self.program.shapes {
            let edges @ [l, t, r, b] = [l, t, r, b].map(|edge| (edge + 4).min(60) as f32 + 0.5);
            let radius = self.program.radius.min(8);
            shapes.push((format!("rrect {l} {t} {r} {b} {radius}"), edges));
            return shapes[shapes.len() - 1].0.clone();
        }
        match self.rng.u32(..8) {
            0..3 => format!("rect {l} {t} {r} {b}"),
            3 => format!("path {l} {t} {r} {t} {r} {b} {l} {b}"),
            4 | 5 => format!("oval {l} {t} {r} {b}"),
            _ => format!("rrect {l} {t} {r} {b} {}", self.program.radius),
        }
    }

    fn color(&mut self) -> String {
        format!("#{:06x}", self.rng.u32(..1 << 24))
    }

    fn filter(&mut self) -> String {
        let entries = self.program.matrix.as_flattened().iter();
        let entries: Vec<_> = entries.map(|&entry| (f64::from(entry) / 4.0).to_string()).collect();
        let matrix = format!("matrix:{},0,0,0,1,0", entries.join(","));
        match self.rng.u32(..7) {
            0 | 1 => "luma".to_owned(),
            2 | 3 => format!("tint:{}{}", self.color(), self.pick(&["", "a0"])),
            4 => format!("luma+{matrix}"),
            _ => matrix,
        }
    }

    fn effects(&mut self) -> String {
        let mut effects = String::new();
        if self.percent(45) {
            effects += self.pick(&[" alpha=0.4", " alpha=0.6", " alpha=0.85"]);
        }
        if self.percent(25) {
            effects += &format!(" filter={}", self.filter());
        }
        match self.rng.u32(..10) {
            0..3 => effects + " blend=" + self.pick(&BLENDS[..12]),
            3 | 4 => effects + " blend=" + self.program.mode,
            _ => effects,
        }
    }
}
