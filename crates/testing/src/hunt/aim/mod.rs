//! Random choices that aim at Skia's thresholds, and that a climb can change one at a time.

mod content;
mod contours;
mod nodes;
mod rewrites;

use std::cell::{Cell, RefCell};
use std::ops::Range;

use fastrand::Rng;

pub use self::content::{ColorMatrix, IDENTITY, path};
pub use self::contours::{frame, towards};
pub use self::nodes::*;
pub use self::rewrites::*;
use crate::given::Point;
use crate::parts::any;
use crate::program::{Edges, Part};

/// One word for each choice. Words that are close give close values.
pub type Tape = Vec<u32>;

pub struct Aim {
    tape: RefCell<Tape>,
    read: Cell<usize>,
    /// For the choices past the end of the tape.
    fresh: RefCell<Rng>,
    /// Each digit is one choice of a [way](Self::way), in the base that the choice asks for.
    ways: Cell<usize>,
}

impl Aim {
    pub fn new(tape: Tape, fresh: Rng, ways: usize) -> Self {
        Self { tape: tape.into(), read: 0.into(), fresh: fresh.into(), ways: ways.into() }
    }

    /// The choices that were made.
    pub fn into_tape(self) -> Tape {
        let mut tape = self.tape.into_inner();
        tape.truncate(self.read.get());
        tape
    }

    pub fn word(&self) -> u32 {
        let (mut tape, at) = (self.tape.borrow_mut(), self.read.replace(self.read.get() + 1));
        if at == tape.len() {
            tape.push(self.fresh.borrow_mut().u32(..));
        }
        tape[at]
    }

    pub fn below(&self, count: usize) -> usize {
        ((u64::from(self.word()) * count as u64) >> 32) as usize
    }

    /// Which kind of case to write. A climb keeps to one kind, and the climbs take the kinds in turn.
    /// Otherwise a kind that often differs would crowd out one that seldom does.
    pub fn way(&self, count: usize) -> usize {
        self.ways.replace(self.ways.get() / count) % count
    }

    pub fn one_way<T: Clone>(&self, options: &[T]) -> T {
        options[self.way(options.len())].clone()
    }

    pub fn between(&self, range: Range<f32>) -> f32 {
        range.start + (range.end - range.start) * (self.word() >> 8) as f32 / (1 << 24) as f32
    }

    pub fn whole(&self, range: Range<i32>) -> f32 {
        (range.start + self.below(range.len()) as i32) as f32
    }

    pub fn chance(&self, chance: f32) -> bool {
        self.between(0.0..1.0) < chance
    }

    /// The choices of `make` are made either way, so that the later ones keep their words.
    pub fn sometimes<T>(&self, chance: f32, make: impl FnOnce() -> T) -> Option<T> {
        let is_kept = self.chance(chance);
        Some(make()).filter(|_| is_kept)
    }

    pub fn pick<T: Clone>(&self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    /// One of the generator's kinds of part.
    pub fn any(&self, kinds: &str) -> Part {
        any(&mut Rng::with_seed(self.word().into()), kinds)
    }

    pub fn sign(&self) -> f32 {
        self.pick(&[1.0, -1.0])
    }

    /// One of the thresholds, or a value just beside it.
    pub fn beside(&self, thresholds: &[f32]) -> f32 {
        let part = self.pick(&[0.0, 0.0, 0.002, 0.03, 0.3]) * self.between(-1.0..1.0);
        self.pick(thresholds) * (1.0 + part)
    }

    /// Skia snaps to halves, quarters, eighths and sixteenths of a pixel, and covers in 256ths.
    pub fn fraction(&self) -> f32 {
        let snapped = self.pick(&[0.5, 0.5, 0.25, 0.75, 0.125, 0.875, 0.0625, 0.9375, 0.02, 0.98]);
        let beside = snapped + self.pick(&[0.0, 0.0, 0.012, -0.012]);
        self.pick(&[0.0, beside, beside, self.between(0.0..1.0)])
    }

    /// Bounds take in no pixel that they reach into by under a thousandth (`skif::RoundOut`).
    pub fn trace(&self) -> f32 {
        self.beside(&[0.0005, 0.001])
    }

    pub fn point(&self) -> Point {
        [(); 2].map(|()| self.whole(2..62) + self.fraction())
    }

    /// A box of whole pixels. A shape of up to 32 is filled through a mask (`MaskAdditiveBlitter`).
    pub fn pixels(&self) -> Edges {
        let [[left, right], [top, bottom]] = [(); 2].map(|()| {
            let size = self.pick(&[self.whole(3..30), self.whole(30..36), self.whole(36..56)]);
            let start = self.whole(2..63 - size as i32);
            [start, start + size]
        });
        [left, top, right, bottom]
    }

    /// Under no soft clip, a clip within an eighth of whole pixels snaps to them (`SkRasterClip::op`).
    pub fn nearly_pixels(&self) -> Edges {
        self.pixels().map(|it| it + self.pick(&[0.0, self.between(-0.14..0.14)]))
    }

    pub fn area(&self) -> Edges {
        let (pixels, own, shared) =
            (self.pixels(), [(); 4].map(|()| self.fraction()), self.fraction());
        let parts = self.pick(&[[0.0; 4], [shared; 4], own]);
        std::array::from_fn(|at| pixels[at] + parts[at])
    }

    /// A box that is far thinner than a pixel. Floats hold it exactly, even far from the origin.
    pub fn sliver(&self) -> Edges {
        let [x, y] = [(); 2].map(|()| self.whole(24..40));
        let [thin, long] = [self.whole(1..9) / 128.0, self.pick(&[0.0625, 1.0, 20.0])];
        let [across, down] = self.pick(&[[thin, long], [long, thin]]);
        [x - across, y - down, x + across, y + down]
    }

    pub fn color(&self) -> [f32; 3] {
        [(); 3].map(|()| self.pick(&[0.0, 255.0, self.whole(0..256), self.whole(0..256)]) / 255.0)
    }

    pub fn alpha(&self) -> f32 {
        self.pick(&[1.0, 1.0, 0.5, self.between(0.0..1.0), self.faint_alpha()])
    }

    /// A few levels, or about what the model still takes for solid.
    pub fn faint_alpha(&self) -> f32 {
        self.pick(&[
            self.whole(1..5) / 255.0,
            self.between(0.0..0.03),
            self.beside(&[0.0625, 0.25]),
        ])
    }

    /// How often to repeat what rounds: about as often as the model allows, or far more.
    pub fn count(&self) -> usize {
        self.pick(&[2 + self.below(8), 8 + self.below(16), 24 + self.below(40)])
    }
}
