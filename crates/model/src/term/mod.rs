//! μSkia terms, in the words of `Spec/Notation.lean`.

mod number;
mod print;
mod words;

use std::ops::Index;

pub use number::Number;
pub use print::{Printer, snapshot_name};

use crate::facts::{Edge, Factor};
use crate::interner::Interner;

/// Stands for content that is not interpreted. Equal symbols have equal content, and 0 is none.
pub type Symbol = u32;

/// Left, top, right and bottom.
pub type Bounds = [Number; 4];

/// A position in [`Terms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(pub usize);

/// A command, or a part of one that several commands can share.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Shape(Shape, Bounds),
    /// A shape whose edge also depends on how it is written.
    Spelled {
        spelling: Symbol,
        shape: TermId,
    },
    Paint(Paint),
    LayerPaint(LayerPaint),
    /// An affine matrix, row by row.
    Transform {
        replaces: bool,
        entries: [Number; 6],
    },
    Clip {
        is_difference: bool,
        shape: TermId,
    },
    /// Fills the clip.
    DrawPaint(TermId),
    Draw {
        /// Whether it may paint a pixel more than once.
        overlaps: bool,
        shape: TermId,
        paint: TermId,
    },
    /// Commands that are not on the allow-list.
    Foreign(Symbol),
    /// Commands that are left unspelled: one of the runs that a `Tree` has noted.
    Untouched(u32),
    /// A Save, or with a paint a SaveLayer, and all up to its Restore.
    Block {
        layer: Option<TermId>,
        body: TermId,
    },
    Seq(TermId, TermId),
    Skip,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Rect(Edge),
    RRect {
        radii: Symbol,
        largest: [Number; 2],
        edge: Edge,
    },
    Path(Symbol, Edge),
    Stroke {
        outline: Symbol,
        width: Number,
        edge: Edge,
    },
    Image(Symbol, Edge),
    Inverse(Symbol, Edge),
    Near(Edge),
    Glyphs,
    /// Holds all of its bounds. The symbol says what else it holds.
    AtLeast(Symbol),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Paint {
    Shaded { shader: Shader, alpha: Number, filters: Vec<Filter>, blend: Blend },
    Uninterpreted(Symbol, Blend),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shader {
    /// Red, green and blue.
    Solid([Number; 3]),
    Opaque {
        content: Symbol,
        has_seams: bool,
    },
    Other {
        content: Symbol,
        has_seams: bool,
    },
    /// Either of those two, with the colours of its stops.
    Gradient {
        content: Symbol,
        has_seams: bool,
        is_opaque: bool,
        layout: Symbol,
        stops: Vec<[Number; 4]>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Filter {
    Fade(Number),
    Luma,
    /// Each row has the weights of red, green and blue, and an offset.
    Matrix {
        content: Symbol,
        is_affine: bool,
        rows: Vec<[Number; 4]>,
    },
    /// Red, green, blue and alpha.
    Tint([Number; 4]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Blend {
    /// The weights of the source and of the backdrop.
    PorterDuff(Factor, Factor),
    Mix(Symbol),
    Other(Symbol),
    Lcd,
}

impl Blend {
    pub const SRC_OVER: Self = Self::PorterDuff(Factor::One, Factor::Inverse);
    pub const DST_IN: Self = Self::PorterDuff(Factor::Zero, Factor::Alpha);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LayerPaint {
    pub bounds: Option<Bounds>,
    pub image_filter: ImageFilter,
    pub filters: Vec<Filter>,
    pub blend: Blend,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ImageFilter {
    None,
    /// It only filters colours, and comes first among the layer's filters.
    Color,
    Other(Filtering),
    /// The filter `whole`, which gives the image that `working` gives.
    PartlyIdle {
        working: Filtering,
        whole: Symbol,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Filtering {
    pub content: Symbol,
    /// How many pixels far it carries a colour, if it makes none of its own.
    pub reach: Option<u32>,
}

impl Term {
    /// In the order that they are written.
    pub fn parts(&self) -> impl Iterator<Item = TermId> + use<> {
        let parts = match *self {
            Self::Spelled { shape: only, .. }
            | Self::Clip { shape: only, .. }
            | Self::DrawPaint(only) => [Some(only), None],
            Self::Draw { shape: first, paint: second, .. } | Self::Seq(first, second) => {
                [Some(first), Some(second)]
            }
            Self::Block { layer, body } => [layer, Some(body)],
            _ => [None; 2],
        };
        parts.into_iter().flatten()
    }

    pub fn changes_state(&self) -> bool {
        matches!(self, Self::Transform { .. } | Self::Clip { .. })
    }

    /// Its type in Lean.
    pub fn sort(&self) -> &'static str {
        match self {
            Self::Shape(..) | Self::Spelled { .. } => "Shape",
            Self::Paint(_) => "Paint",
            Self::LayerPaint(_) => "LayerPaint",
            _ => "Cmd",
        }
    }
}

/// Equal terms are stored once, so that they can be printed once. A term comes after its parts.
#[derive(Default)]
pub struct Terms(Interner<Term>);

impl Terms {
    pub fn add(&mut self, term: Term) -> TermId {
        assert!(term.parts().all(|part| part.0 < self.all().len()), "its parts are known");
        TermId(self.0.add(term))
    }

    pub fn all(&self) -> &[Term] {
        self.0.all()
    }
}

impl Index<TermId> for Terms {
    type Output = Term;

    fn index(&self, id: TermId) -> &Term {
        &self.all()[id.0]
    }
}
