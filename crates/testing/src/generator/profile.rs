//! The mixes of programs that tests ask for.

use fastrand::Rng;

use super::Generator;
use crate::parts::{Boxes, Palette, pick};
use crate::program::Program;

/// Which parts the generator uses, how often they are unusual, and in what outline it puts them.
#[derive(Clone, Copy)]
pub struct Profile {
    palette: Palette,
    /// Each program takes one of these as the chance that a part is unusual.
    oddness: &'static [f32],
    outline: fn(&mut Generator) -> Program,
}

impl Profile {
    /// Layers and masks as on web pages, with parts from all of Skia's canvas.
    pub const LAYERS: Self = Self::of_canvas(&[0.01, 0.02, 0.05, 0.1, 0.2], Generator::layers);
    /// With one more layer, since the exact passes leave most alone.
    pub const CROWDED: Self = Self { outline: Generator::crowded, ..Self::LAYERS };
    /// A layer of small draws, under a clip with holes or steps, which Skia fills through a region.
    pub const STEPPED: Self = Self::of_canvas(&[0.01], Generator::stepped);
    /// A layer whose image filter ends in a stage that does nothing, around content that is often cut.
    pub const IDLE: Self = Self::of_canvas(&[0.03], Generator::idle);
    /// A box over its own shadow, out of which a hole of nearly the box's shape is cut.
    pub const SHADOWED: Self = Self::of_canvas(&[0.02], Generator::shadowed);
    /// A mask that comes first, and its content in a SrcIn or SrcOut layer.
    pub const MATTED: Self = Self::of_canvas(&[0.01, 0.05], Generator::matted);

    /// Thick with near misses of every rule. It has a [listing](crate::listing), as do the two below.
    pub const NEAR_MISSES: Self = Self {
        palette: Palette::LISTING,
        oddness: &[0.02, 0.05, 0.1],
        outline: Generator::near_misses,
    };
    /// What the concrete model in Lean interprets.
    pub const MODELLED: Self =
        Self { palette: Palette::MODEL, oddness: &[0.25], outline: Generator::modelled };
    /// The same with only rounded rectangles off the pixel grid, and no matrices or bounds.
    pub const MODELLED_EDGES: Self = Self {
        palette: Palette {
            boxes: Boxes::OffGrid,
            shapes: "round",
            contents: "paint round round round",
            matrices: "",
            ..Palette::MODEL
        },
        ..Self::MODELLED
    };

    const fn of_canvas(oddness: &'static [f32], outline: fn(&mut Generator) -> Program) -> Self {
        Self { palette: Palette::CANVAS, oddness, outline }
    }

    /// The same seed always gives the same program.
    pub fn generate(&self, seed: u64) -> Program {
        let mut random = Rng::with_seed(seed);
        let oddness = match self.oddness {
            [only] => *only,
            several => pick(&mut random, several),
        };
        (self.outline)(&mut Generator { seed, random, oddness, palette: self.palette })
    }
}
