//! What is known of Skia. The converter, the passes and the explanations all ask here.
//!
//! A verdict trusts these answers. Each is worked out once, and only on request.

mod bends;
mod blend;
mod blur;
mod boxes;
mod clip;
mod color;
mod command;
mod contour;
mod course;
mod crowd;
mod dash;
pub mod downcast;
mod draw;
mod edge;
mod figure;
mod filter;
mod gain;
mod hull;
mod image;
mod layer;
mod loading;
mod magnifier;
mod nested;
mod own_error;
pub mod parts;
mod patch;
mod peephole;
mod pen;
mod piece;
mod pile;
mod rim;
mod rounding;
mod screens;
mod space;
mod state;
mod survey;
mod tip;
mod trace;
mod unlisted;
mod void;

use std::cell::RefCell;
use std::hash::Hash;
use std::sync::Arc;

use foldhash::HashMap;

pub use blend::{Factor, Formula, copies_onto_transparent, formula, ignores_transparent};
pub use boxes::Boxes;
pub use color::DrawKind;
pub use command::Painted;
pub use draw::{Draw, clears, fills};
pub use figure::{Edge, Figure, Outline, PathFacts};
pub use filter::{ColorFilter, ImageFilter};
pub use gain::Gain;
pub use hull::Hull;
pub use image::{Resampled, is_copied_like_src_over};
pub use layer::FARTHEST_ORIGIN;
pub use magnifier::BUDGET;
pub use nested::Nested;
pub use piece::Piece;
pub use rounding::NESTED_SHARE;
pub use screens::Screens;
pub use space::Space;
pub use state::{State, complex_clips};
pub use survey::{Survey, Unlisted};

use crate::picture::{ContentId, Effect, EffectId, PathId, Picture, Rect};

/// The error names what is not on the allow-list.
pub type Listed<T = ()> = Result<T, &'static str>;

fn require(condition: bool, otherwise: &'static str) -> Listed {
    if condition { Ok(()) } else { Err(otherwise) }
}

struct Memo<K, V>(RefCell<HashMap<K, V>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
    fn get(&self, key: K, compute: impl FnOnce() -> V) -> V {
        let known = self.0.borrow().get(&key).cloned();
        known.unwrap_or_else(|| {
            let value = compute();
            self.0.borrow_mut().insert(key, value.clone());
            value
        })
    }
}

/// Stays valid while passes edit a picture, since they never change what an index refers to.
#[derive(Default)]
pub struct Facts {
    effects: Memo<EffectId, Effect>,
    color_filters: Memo<EffectId, ColorFilter>,
    image_filters: Memo<EffectId, ImageFilter>,
    shaders: Memo<EffectId, Listed<color::Shader>>,
    paths: Memo<PathId, PathFacts>,
    arches: Memo<PathId, f32>,
    convexities: Memo<PathId, bool>,
    /// By the entries of the matrix that scale, turn and skew.
    pinches: Memo<(PathId, [u64; 4]), bool>,
    wide_images: Memo<ContentId, bool>,
    extents: Memo<ContentId, Option<Rect>>,
    ems: Memo<ContentId, f64>,
    glyphs: Memo<ContentId, (Option<Rect>, usize)>,
    contours: Memo<PathId, Option<Arc<[contour::Contour]>>>,
}

impl Facts {
    pub fn effect(&self, picture: &Picture, id: EffectId) -> Effect {
        self.effects.get(id, || picture.effect(id))
    }
}
