//! What the rules know of paints, filters and shapes. Each is decoded once, and only on request.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::Hash;

use super::hull::Hull;
use crate::picture::{
    Blend, Command, ContentId, ContentKind, Effect, EffectId, GradientKind, Paint, PathId, Picture,
    Rect, Shape, Style, TileMode,
};

#[derive(Clone, Copy, Debug)]
pub struct ColorFilter {
    /// Whether the checker knows each of its parts.
    pub is_known: bool,
    pub keeps_transparent: bool,
    pub keeps_opaque: bool,
    pub is_luma: bool,
    pub parts: u32,
}

impl ColorFilter {
    const NONE: Self = Self {
        is_known: true,
        keeps_transparent: true,
        keeps_opaque: true,
        is_luma: false,
        parts: 0,
    };
    const UNKNOWN: Self = Self {
        is_known: false,
        keeps_transparent: false,
        keeps_opaque: false,
        is_luma: false,
        parts: 1,
    };

    fn known(keeps_transparent: bool, keeps_opaque: bool) -> Self {
        Self { keeps_transparent, keeps_opaque, parts: 1, ..Self::NONE }
    }

    pub fn then(self, next: Self) -> Self {
        let parts = self.parts + next.parts;
        Self {
            is_known: self.is_known && next.is_known,
            keeps_transparent: self.keeps_transparent && next.keeps_transparent,
            keeps_opaque: self.keeps_opaque && next.keeps_opaque,
            is_luma: parts == 1 && (self.is_luma || next.is_luma),
            parts,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImageFilter {
    None,
    /// Only applies this known colour filter.
    Color(EffectId),
    /// Moves or mixes pixels, but does not see the layer's edges.
    EdgeBlind,
    Unknown,
}

/// How much is known of the colours that a draw paints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coat {
    Opaque,
    /// Each pixel is painted once, so a filter or an alpha can be added.
    Single,
    /// Nothing about its paint may change.
    Sealed,
}

#[derive(Clone, Copy, Debug)]
pub struct PathFacts {
    pub hull: Hull,
    pub verbs: usize,
    pub is_tame: bool,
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
    gradients: Memo<EffectId, Coat>,
    paths: Memo<PathId, PathFacts>,
    extents: Memo<ContentId, Hull>,
}

impl Facts {
    pub fn effect(&self, picture: &Picture, id: EffectId) -> Effect {
        self.effects.get(id, || picture.effect(id))
    }

    pub fn color_filter(&self, picture: &Picture, id: Option<EffectId>) -> ColorFilter {
        let Some(id) = id else { return ColorFilter::NONE };
        self.color_filters.get(id, || match picture.effect(id) {
            Effect::Luma => ColorFilter { is_luma: true, ..ColorFilter::known(true, false) },
            Effect::ColorMatrix { alpha_row } if alpha_row.iter().all(|it| it.abs() < 1e9) => {
                let keeps_alpha = alpha_row == [0.0, 0.0, 0.0, 1.0, 0.0];
                ColorFilter::known(keeps_alpha, keeps_alpha)
            }
            Effect::BlendColor { color, blend: Blend::SrcIn } if color.is_in_gamut() => {
                ColorFilter::known(true, color.alpha == 1.0)
            }
            Effect::Compose(parts) => {
                let [inner, outer] =
                    [parts.inner, parts.outer].map(|part| self.color_filter(picture, Some(part)));
                inner.then(outer)
            }
            _ => ColorFilter::UNKNOWN,
        })
    }

    pub fn image_filter(&self, picture: &Picture, id: Option<EffectId>) -> ImageFilter {
        let Some(id) = id else { return ImageFilter::None };
        self.image_filters.get(id, || match self.effect(picture, id) {
            Effect::ColorImageFilter { input, filter } => match self.image_filter(picture, input) {
                ImageFilter::None if self.color_filter(picture, Some(filter)).is_known => {
                    ImageFilter::Color(filter)
                }
                ImageFilter::Unknown => ImageFilter::Unknown,
                _ => ImageFilter::EdgeBlind,
            },
            Effect::EdgeBlindImageFilter => ImageFilter::EdgeBlind,
            _ => ImageFilter::Unknown,
        })
    }

    fn shader(&self, picture: &Picture, id: EffectId) -> Coat {
        self.gradients.get(id, || match picture.effect(id) {
            Effect::LocalMatrixShader { shader, .. } => self.shader(picture, shader),
            Effect::Gradient { kind, tile, stop_alphas } => {
                let has_gaps = kind == GradientKind::Conical || tile == TileMode::Decal;
                let is_opaque = !has_gaps && stop_alphas.iter().all(|&alpha| alpha == 1.0);
                if is_opaque { Coat::Opaque } else { Coat::Single }
            }
            _ => Coat::Sealed,
        })
    }

    pub fn coat(&self, picture: &Picture, draw: &Command) -> Coat {
        let paint = picture.paint_or_default(draw.paint());
        let is_hairline = paint.style != Style::Fill && paint.stroke_width == 0.0;
        if spreads(paint) || is_hairline || !paint.color.is_in_gamut() {
            return Coat::Sealed;
        }
        let coat = match (draw, paint.shader) {
            (Command::Draw { .. } | Command::DrawContent { kind: ContentKind::Outline, .. }, _) => {
                paint.shader.map_or(Coat::Opaque, |shader| self.shader(picture, shader))
            }
            (Command::DrawPaint(_), None) => Coat::Opaque,
            (Command::DrawContent { kind: ContentKind::Image, .. }, None) => Coat::Single,
            _ => Coat::Sealed,
        };
        let stays_opaque = || {
            paint.color.alpha == 1.0 && self.color_filter(picture, paint.color_filter).keeps_opaque
        };
        if coat == Coat::Opaque && !stays_opaque() { Coat::Single } else { coat }
    }

    pub fn path(&self, picture: &Picture, id: PathId) -> PathFacts {
        self.paths.get(id, || {
            let path = picture.resources.path(id);
            let outline = path.outline_hull().filter(Rect::is_tame);
            let hull = outline.filter(|_| !path.is_inverse()).map_or(Hull::EVERYWHERE, Hull::of);
            PathFacts { hull, verbs: path.verb_count(), is_tame: outline.is_some() }
        })
    }

    pub fn shape_hull(&self, picture: &Picture, shape: Shape) -> Hull {
        match shape {
            Shape::Rect(rect) | Shape::Oval(rect) => Hull::of(rect),
            Shape::RRect(id) => Hull::of(picture.rrect(id).rect),
            Shape::Path(id) => self.path(picture, id).hull,
        }
    }

    /// In the draw's own coordinates.
    pub fn draw_hull(&self, picture: &Picture, draw: &Command) -> Hull {
        if !fills(picture.paint_or_default(draw.paint())) {
            return Hull::EVERYWHERE;
        }
        match *draw {
            Command::Draw { shape, .. } => self.shape_hull(picture, shape),
            Command::DrawContent { content, .. } => self.extents.get(content, || {
                picture.resources.extent(content).map_or(Hull::EVERYWHERE, Hull::of)
            }),
            _ => Hull::EVERYWHERE,
        }
    }
}

fn spreads(paint: &Paint) -> bool {
    paint.path_effect.is_some() || paint.mask_filter.is_some() || paint.image_filter.is_some()
}

/// Whether a draw with this paint stays inside its shape.
pub fn fills(paint: &Paint) -> bool {
    paint.style == Style::Fill && !spreads(paint)
}

/// Whether blending a transparent pixel changes nothing.
pub fn ignores_transparent(blend: Blend) -> bool {
    use Blend::*;
    !matches!(blend, Clear | Src | SrcIn | DstIn | SrcOut | DstATop | Modulate | Custom(_))
}

/// Whether blending onto a transparent pixel gives the source.
pub fn copies_onto_transparent(blend: Blend) -> bool {
    use Blend::*;
    !matches!(blend, Clear | Dst | SrcIn | DstIn | DstOut | SrcATop | Modulate | Custom(_))
}
