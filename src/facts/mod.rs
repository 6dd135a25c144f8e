//! What is known of Skia. The converter, the passes and the explanations all ask here.
//!
//! A verdict trusts these answers. Each is worked out once, and only on request.

mod blend;
pub mod downcast;
mod draw;
mod filter;
mod layer;
pub mod peephole;

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::Hash;

pub use blend::{Factor, Formula, copies_onto_transparent, formula, ignores_transparent};
pub use draw::{DrawKind, fills};
pub use filter::{ColorFilter, ImageFilter};

use crate::picture::{Command, ContentId, Effect, EffectId, PathId, Picture, Rect, Shape};

#[derive(Clone, Copy, Debug)]
pub struct PathFacts {
    pub hull: Option<Rect>,
    pub verbs: usize,
    pub is_in_range: bool,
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
    gradients: Memo<EffectId, DrawKind>,
    paths: Memo<PathId, PathFacts>,
    extents: Memo<ContentId, Option<Rect>>,
}

impl Facts {
    pub fn effect(&self, picture: &Picture, id: EffectId) -> Effect {
        self.effects.get(id, || picture.effect(id))
    }

    pub fn path(&self, picture: &Picture, id: PathId) -> PathFacts {
        self.paths.get(id, || {
            let path = picture.resources.path(id);
            let outline = path.outline_hull().filter(Rect::is_in_range);
            let hull = outline.filter(|_| !path.is_inverse());
            PathFacts { hull, verbs: path.verb_count(), is_in_range: outline.is_some() }
        })
    }

    /// A box that holds the filled shape.
    pub fn shape_hull(&self, picture: &Picture, shape: Shape) -> Option<Rect> {
        match shape {
            Shape::Rect(rect) | Shape::Oval(rect) => Some(rect),
            Shape::RRect(id) => Some(picture.rrect(id).rect),
            Shape::Path(id) => self.path(picture, id).hull,
        }
    }

    /// A box that holds all that a draw paints, in its own coordinates.
    pub fn draw_hull(&self, picture: &Picture, draw: &Command) -> Option<Rect> {
        match *draw {
            _ if !fills(picture.paint_or_default(draw.paint())) => None,
            Command::Draw { shape, .. } => self.shape_hull(picture, shape),
            Command::DrawContent { content, .. } => {
                self.extents.get(content, || picture.resources.extent(content))
            }
            _ => None,
        }
    }
}
