//! A picture as a flat list of commands, whichever format it came from.
//!
//! Commands are small and `Copy`. What is large or rarely looked at stays in the file's own bytes,
//! behind [`Resources`].

mod audit;
mod command;
mod effect;
pub mod extent;
mod geometry;
pub mod limits;
mod loading;
mod paint;
mod path;
mod resources;

use std::sync::Arc;

pub use audit::Audit;
pub use command::{ClipOp, Command, ContentKind, Layer, Reach, Shape, Spelling};
pub use effect::{Effect, FilterStage, GradientKind, TileMode};
pub use geometry::{Matrix, Point, RRect, Rect, fraction_digits};
pub use paint::{Blend, Color, Paint, Style};
pub use path::{FillType, Outline, Path, Verb};
pub use resources::{DrawPicture, ImageRect, Naming, Resources, Subject};

/// A BLAKE3 hash of content.
pub type Digest = [u8; 32];

macro_rules! index {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct $name(pub u32);
    };
}

index!(
    /// A position in [`Picture::paints`].
    PaintId
);
index!(
    /// A position in [`Picture::matrices`].
    MatrixId
);
index!(
    /// A position in [`Picture::rrects`].
    RRectId
);
index!(
    /// A path that [`Resources`] can decode.
    PathId
);
index!(
    /// The operands of a command that is carried along uninterpreted, apart from its paint.
    ContentId
);

/// A shader, filter, path effect or blender.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EffectId {
    /// One that [`Resources`] can decode.
    Stored(u32),
    /// A colour filter that a pass made: a position in [`Picture::compositions`].
    Composed(u32),
}

/// The colour filter that applies `inner`, then `outer`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Composition {
    pub outer: EffectId,
    pub inner: EffectId,
}

/// Every index in `commands` and `paints` is valid. Saves and Restores need not balance: as in
/// Skia, a Restore with nothing to close does nothing, and the end closes what is still open.
#[derive(Clone)]
pub struct Picture {
    /// The area that the picture says it draws in. A plain `skp_parser` dump has none.
    pub cull: Option<Rect>,
    pub commands: Vec<Command>,
    /// Passes append to this table and never change an entry.
    pub paints: Vec<Paint>,
    pub matrices: Vec<Matrix>,
    pub rrects: Vec<RRect>,
    pub compositions: Vec<Composition>,
    pub resources: Arc<dyn Resources>,
}

impl Picture {
    pub fn paint(&self, id: PaintId) -> &Paint {
        &self.paints[id.0 as usize]
    }

    /// The paint that Skia uses where a command may have none.
    pub fn paint_or_default(&self, id: Option<PaintId>) -> &Paint {
        id.map_or(&Paint::DEFAULT, |id| self.paint(id))
    }

    pub fn matrix(&self, id: MatrixId) -> &Matrix {
        &self.matrices[id.0 as usize]
    }

    /// The shape that Skia draws.
    pub fn rrect(&self, id: RRectId) -> RRect {
        self.stored_rrect(id).as_loaded()
    }

    /// The numbers in the file.
    pub fn stored_rrect(&self, id: RRectId) -> &RRect {
        &self.rrects[id.0 as usize]
    }

    pub fn effect(&self, id: EffectId) -> Effect {
        match id {
            EffectId::Stored(index) => self.resources.effect(index),
            EffectId::Composed(index) => Effect::Compose(self.compositions[index as usize]),
        }
    }

    pub fn add_paint(&mut self, paint: Paint) -> PaintId {
        self.paints.push(paint);
        PaintId(self.paints.len() as u32 - 1)
    }

    pub fn add_matrix(&mut self, matrix: Matrix) -> MatrixId {
        self.matrices.push(matrix);
        MatrixId(self.matrices.len() as u32 - 1)
    }

    pub fn add_rrect(&mut self, rrect: RRect) -> RRectId {
        self.rrects.push(rrect);
        RRectId(self.rrects.len() as u32 - 1)
    }

    pub fn compose(&mut self, composition: Composition) -> EffectId {
        self.compositions.push(composition);
        EffectId::Composed(self.compositions.len() as u32 - 1)
    }

    /// The index of the Restore that closes the block around `index`, or else the end.
    pub fn end_of_block(&self, index: usize) -> usize {
        let mut depth = 0_usize;
        let closes = |command: &Command| match command {
            Command::Restore => depth.checked_sub(1).map(|outer| depth = outer).is_none(),
            _ => {
                depth += usize::from(command.opens_block());
                false
            }
        };
        self.commands[index..].iter().position(closes).map_or(self.commands.len(), |at| index + at)
    }

    pub fn layer_count(&self) -> usize {
        let is_layer = |command: &&Command| matches!(command, Command::SaveLayer(_));
        self.commands.iter().filter(is_layer).count()
    }
}
