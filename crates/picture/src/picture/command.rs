//! The commands of a picture.

use super::{ContentId, MatrixId, PaintId, PathId, RRectId, Rect};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    Save,
    SaveLayer(Layer),
    /// A Save whose Restore also draws, which only Android records.
    SaveBehind(ContentId),
    Restore,
    Transform {
        matrix: MatrixId,
        spelling: Spelling,
    },
    Clip {
        shape: Shape,
        op: ClipOp,
        anti_alias: bool,
    },
    /// Fills the whole clip.
    DrawPaint(PaintId),
    Draw {
        shape: Shape,
        paint: PaintId,
    },
    /// A draw whose operands are uninterpreted, and whose paint alone says how it blends.
    DrawContent {
        kind: ContentKind,
        content: ContentId,
        paint: Option<PaintId>,
    },
    /// Any other command. Its content includes its paint, if it has one.
    Other {
        reach: Reach,
        content: ContentId,
    },
}

impl Command {
    pub fn is_draw(&self) -> bool {
        matches!(self, Self::DrawPaint(_) | Self::Draw { .. } | Self::DrawContent { .. })
    }

    pub fn opens_block(&self) -> bool {
        matches!(self, Self::Save | Self::SaveLayer(_) | Self::SaveBehind(_))
    }

    /// Whether it is a matrix, a clip or a SaveLayer.
    pub fn sets_state(&self) -> bool {
        matches!(self, Self::Transform { .. } | Self::Clip { .. } | Self::SaveLayer(_))
    }

    /// The paint of a draw or a layer.
    pub fn paint(&self) -> Option<PaintId> {
        match *self {
            Self::DrawPaint(paint) | Self::Draw { paint, .. } => Some(paint),
            Self::DrawContent { paint, .. } | Self::SaveLayer(Layer { paint, .. }) => paint,
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layer {
    pub bounds: Option<Rect>,
    pub paint: Option<PaintId>,
    /// Present if the layer has anything more: a backdrop, flags, a list of filters.
    pub extras: Option<ContentId>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Rect(Rect),
    /// Never in a clip, which Skia spells as a rounded rectangle.
    Oval(Rect),
    RRect(RRectId),
    Path(PathId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ClipOp {
    Difference,
    Intersect,
}

/// The op that holds a matrix. A rotation by an angle has no exact matrix, so it is an `Other`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Translate,
    Scale,
    Skew,
    Concat,
    Concat44,
    SetMatrix,
    SetM44,
}

impl Spelling {
    /// Whether the matrix replaces the current one, relative to that at the start of playback.
    pub fn replaces(self) -> bool {
        matches!(self, Self::SetMatrix | Self::SetM44)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ContentKind {
    /// DrawImage or DrawImageRect: paints each pixel once.
    Image,
    /// DrawDRRect, DrawArc or DrawRegion: a shape, filled or stroked like any other.
    Outline,
    /// A text blob or slug. Glyphs can overlap and have colours of their own.
    Text,
    /// Points, vertices, patches, atlases, lattices and image sets, which can overlap themselves.
    Batch,
}

/// What an uninterpreted command can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Nothing, and Skia drops it on loading: NoOp, Flush, DrawData, PushCull, PopCull.
    Nothing,
    /// Nothing, but Skia keeps it: an annotation.
    Annotation,
    /// Pixels, in any way, but no canvas state: a nested picture, a drawable, a shadow, a quad.
    Pixels,
    /// The matrix alone: Rotate.
    Matrix,
    /// Anything until the enclosing Restore: ClipShader, ClipRegion, ResetClip, an unknown name.
    Anything,
    /// The nesting of all the picture: a Save or a Restore in JSON, with a key that is not known.
    Nesting,
}
