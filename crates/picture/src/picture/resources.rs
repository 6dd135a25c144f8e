//! The parts of a picture that stay in the form their file has, and are decoded on request.

use std::any::Any;

use super::{
    Audit, ContentId, Digest, Effect, Matrix, PaintId, Path, PathId, Picture, Point, Rect,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subject {
    /// The number in an `EffectId::Stored`.
    Effect(u32),
    Path(PathId),
    Content(ContentId),
}

/// How a digest treats the `data/N` names that stand for images and typefaces in JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    AsPrinted,
    /// By order of first appearance among the images and typefaces of the file.
    ByRank,
}

/// The operands of a DrawPicture.
pub struct DrawPicture {
    pub picture: Picture,
    pub matrix: Matrix,
    /// Among the paints of the picture that draws it.
    pub paint: Option<PaintId>,
}

/// The operands of a DrawImageRect, less its image.
#[derive(Clone, Copy)]
pub struct ImageRect {
    pub source: Rect,
    pub target: Rect,
    /// Whether it mixes texels.
    pub is_smoothed: bool,
    /// A strict source rectangle turns mipmaps off.
    pub is_cubic_or_trilinear: bool,
    /// B and C, if it is cubic.
    pub cubic: Option<[f32; 2]>,
}

/// The reader has checked all that these methods decode, so none of them fails.
pub trait Resources: Any + Send + Sync {
    fn effect(&self, index: u32) -> Effect;

    fn path(&self, id: PathId) -> Path;

    /// Whether a path in the short form runs anticlockwise.
    fn is_reversed(&self, _: PathId) -> bool {
        false
    }

    /// A finite, non-empty box that holds what a `DrawContent` fills, in local coordinates and
    /// before its paint strokes or blurs it. Skia keeps every draw that has one when it loads.
    ///
    /// For text it is the blob's stated bounds, joined with two ems around each glyph's origin.
    /// Text has none unless those bounds hold its font's box at each origin.
    fn extent(&self, id: ContentId) -> Option<Rect>;

    /// If a `DrawContent` is a DrawImageRect.
    fn image_rect(&self, id: ContentId) -> Option<ImageRect>;

    /// For text: the longest side of an em in any of its fonts, after their scale and skew.
    fn largest_em(&self, id: ContentId) -> f32;

    /// For text with an extent: where each glyph stands, in local coordinates.
    fn glyph_origins(&self, id: ContentId) -> Vec<Point>;

    /// For text: the bounds that its blob states, in local coordinates.
    fn stated_bounds(&self, id: ContentId) -> Option<Rect>;

    /// Whether a `DrawContent` is a DrawArc.
    fn is_arc(&self, id: ContentId) -> bool;

    /// Whether a `DrawContent` is a DrawPoints.
    fn is_points(&self, id: ContentId) -> bool;

    /// The two ends, if a `DrawContent` is a DrawPoints of one line.
    fn line(&self, id: ContentId) -> Option<[Point; 2]>;

    /// Whether a `DrawContent` is text with a run that asks for LCD anti-aliasing.
    fn asks_for_lcd(&self, id: ContentId) -> bool;

    /// Whether a `DrawContent` is an image whose colours may lie outside sRGB, or whose file is damaged.
    /// A dump does not say, and is taken as printed.
    fn may_leave_srgb(&self, _: ContentId) -> bool {
        false
    }

    /// Whether a `DrawContent` is an image whose file has no way to hold alpha. A dump does not say.
    fn lacks_alpha(&self, _: ContentId) -> bool {
        false
    }

    /// If an `Other` is a DrawPicture. A dump has none.
    fn draw_picture(&self, _: ContentId) -> Option<DrawPicture> {
        None
    }

    /// Equal digests mean equal content, also between files. So a digest covers the fonts, images,
    /// paints and pictures that its subject refers to, and not their positions in any table.
    fn digest(&self, subject: Subject, naming: Naming) -> Digest;

    /// Whether Skia loads the whole file. A dump is what it has already loaded.
    fn audit(&self) -> &Audit {
        const { &Audit::CLEAN }
    }

    /// A digest of what the file says of the whole picture, and muskv does not know.
    fn unknown_header(&self) -> Option<Digest> {
        None
    }

    /// The number of images and typefaces, if this is JSON whose `data/N` names count up from 0 in
    /// order of appearance, as `skp_parser` gives them. Only then does [`Naming::ByRank`] apply.
    fn ranked_blobs(&self) -> Option<usize>;
}
