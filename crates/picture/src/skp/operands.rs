//! The operands of the commands that are carried along uninterpreted. They are checked as Skia
//! checks them, and each index into a table is reported.

use super::contents::Contents;
use super::cursor::Cursor;
use super::error::Result;
use super::op::{self, layer};
use super::{region, unknown, version};
use crate::picture::{Blend, ClipOp, ContentKind, Reach};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Table {
    Paints,
    Paths,
    Blobs,
    Vertices,
    Images,
    Pictures,
    Drawables,
}

/// A word among the operands that holds an index.
#[derive(Clone, Copy)]
pub struct Reference {
    pub table: Table,
    /// From 0. Only a paint can be absent.
    pub index: Option<usize>,
    pub position: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Its first reference is its paint.
    Content(ContentKind),
    Other(Reach),
    SaveBehind,
}

pub struct Operands<'a, 'c, F> {
    pub cursor: &'c mut Cursor<'a>,
    pub contents: &'c Contents,
    pub visit: F,
}

impl<F: FnMut(Reference)> Operands<'_, '_, F> {
    #[inline]
    pub fn index(&mut self, table: Table) -> Result<usize> {
        let position = self.cursor.position();
        let tables = &self.contents.tables;
        let (first, count) = match table {
            Table::Paints => (1, tables.paints.len()),
            Table::Paths => (1, tables.paths.len()),
            Table::Blobs => (1, tables.blobs.len()),
            Table::Vertices => (1, tables.vertices.len()),
            Table::Images => (0, tables.images.len()),
            Table::Pictures => (1, self.contents.pictures.len()),
            Table::Drawables => (1, tables.drawables.len()),
        };
        let index = self.cursor.word()?.wrapping_sub(first) as usize;
        self.cursor.require(index < count, "a command refers to an entry that its table lacks")?;
        (self.visit)(Reference { table, index: Some(index), position });
        Ok(index)
    }

    fn optional_paint(&mut self) -> Result<()> {
        if { *self.cursor }.word()? != 0 {
            return self.index(Table::Paints).map(drop);
        }
        let position = self.cursor.position();
        (self.visit)(Reference { table: Table::Paints, index: None, position });
        self.skip(1)
    }

    fn paint_and_image(&mut self) -> Result<()> {
        self.optional_paint()?;
        self.index(Table::Images).map(drop)
    }

    fn skip(&mut self, words: usize) -> Result<()> {
        self.cursor.take(4 * words).map(drop)
    }

    fn skip_if(&mut self, present: bool, words: usize) -> Result<()> {
        self.skip(if present { words } else { 0 })
    }

    fn sampling_if(&mut self, present: bool) -> Result<()> {
        if present {
            self.cursor.sampling(self.contents.scope.version)?;
        }
        Ok(())
    }

    /// A clip's operation, and whether it is anti-aliased.
    pub fn clip_mode(&mut self) -> Result<(ClipOp, bool)> {
        let mode = self.cursor.word()?;
        let known = mode & !(1 | op::CLIP_ANTI_ALIAS) == 0;
        self.cursor.require(known, "a clip neither intersects nor subtracts")?;
        let op = if mode & 1 == 1 { ClipOp::Intersect } else { ClipOp::Difference };
        Ok((op, mode & op::CLIP_ANTI_ALIAS != 0))
    }

    /// What follows a SaveLayer's bounds and paint.
    pub fn layer_extras(&mut self, has: u32) -> Result<()> {
        const MAX_FILTERS: u32 = 16;
        let first_unknown = match self.contents.scope.version {
            ..version::BACKDROP_SCALE => layer::BACKDROP_SCALE,
            version::BACKDROP_SCALE..version::LAYER_FILTER_LISTS => layer::FILTERS,
            version::LAYER_FILTER_LISTS..version::BACKDROP_TILING => layer::BACKDROP_TILING,
            _ => layer::BACKDROP_TILING << 1,
        };
        self.cursor.require(has < first_unknown, "a layer has a part that is unknown")?;
        if has & layer::BACKDROP != 0 {
            self.index(Table::Paints)?;
        }
        self.skip_if(has & layer::FLAGS != 0, 1)?;
        if has & layer::CLIP_MASK != 0 {
            self.index(Table::Images)?;
        }
        self.skip_if(has & layer::CLIP_MATRIX != 0, 9)?;
        self.skip_if(has & layer::BACKDROP_SCALE != 0, 1)?;
        if has & layer::FILTERS != 0 {
            let count = self.cursor.up_to(MAX_FILTERS)?;
            self.cursor.require(count > 0, "a layer's list of filters is empty")?;
            for _ in 0..count {
                self.index(Table::Paints)?;
            }
        }
        if has & layer::BACKDROP_TILING != 0 {
            self.cursor.up_to(3)?;
        }
        Ok(())
    }

    /// Stops before the restore offset of a ClipRegion.
    pub fn uninterpreted(&mut self, op: u8) -> Result<Role> {
        if unknown::is_unknown(op, self.contents.scope.version) {
            self.skip(self.cursor.remaining() / 4)?;
            return Ok(Role::Other(Reach::Anything));
        } else if let Some(kind) = self.content(op)? {
            return Ok(Role::Content(kind));
        }
        match op {
            op::NOOP => self.skip(self.cursor.remaining() / 4)?,
            op::FLUSH | op::PUSH_CULL | op::POP_CULL | op::RESET_CLIP => {}
            op::DRAW_DATA => _ = self.cursor.array(1)?,
            op::ROTATE | op::DRAW_CLEAR => self.skip(1)?,
            op::DRAW_ANNOTATION => {
                self.skip(4)?;
                self.cursor.string()?;
                self.cursor.array(1)?;
            }
            op::CLIP_REGION => {
                region::read(self.cursor)?;
                self.clip_mode()?;
            }
            op::CLIP_SHADER => {
                self.index(Table::Paints)?;
                self.cursor.up_to(1)?;
            }
            op::SAVE_BEHIND => {
                let has_subset = self.cursor.bool()?;
                self.skip_if(has_subset, 4)?;
            }
            op::DRAW_BEHIND => _ = self.index(Table::Paints)?,
            op::DRAW_PICTURE => _ = self.index(Table::Pictures)?,
            op::DRAW_PICTURE_MATRIX_PAINT => {
                self.optional_paint()?;
                self.skip(9)?;
                self.index(Table::Pictures)?;
            }
            op::DRAW_DRAWABLE | op::DRAW_DRAWABLE_MATRIX => {
                self.skip_if(op == op::DRAW_DRAWABLE_MATRIX, 9)?;
                self.index(Table::Drawables)?;
            }
            op::DRAW_SHADOW => {
                self.index(Table::Paths)?;
                self.skip(10)?;
            }
            op::DRAW_QUAD => {
                self.skip(9)?;
                self.cursor.up_to(Blend::LAST_NUMBER)?;
                let has_clip = self.cursor.word()? != 0;
                self.skip_if(has_clip, 8)?;
            }
            _ => return Err(self.cursor.malformed("a command is unknown")),
        }
        Ok(match op {
            op::SAVE_BEHIND => Role::SaveBehind,
            op::NOOP | op::FLUSH | op::PUSH_CULL | op::POP_CULL | op::DRAW_DATA => {
                Role::Other(Reach::Nothing)
            }
            op::DRAW_ANNOTATION => Role::Other(Reach::Annotation),
            op::ROTATE => Role::Other(Reach::Matrix),
            op::CLIP_REGION | op::CLIP_SHADER | op::RESET_CLIP => Role::Other(Reach::Anything),
            _ => Role::Other(Reach::Pixels),
        })
    }

    /// `None` if the op is not a `DrawContent`.
    fn content(&mut self, op: u8) -> Result<Option<ContentKind>> {
        let kind = match op {
            op::DRAW_TEXT_BLOB => {
                self.index(Table::Paints)?;
                self.index(Table::Blobs)?;
                self.skip(2)?;
                ContentKind::Text
            }
            op::DRAW_DRRECT | op::DRAW_ARC | op::DRAW_REGION => {
                self.index(Table::Paints)?;
                match op {
                    op::DRAW_DRRECT => self.skip(24)?,
                    op::DRAW_ARC => self.skip(7)?,
                    _ => _ = region::read(self.cursor)?,
                }
                ContentKind::Outline
            }
            op::DRAW_IMAGE | op::DRAW_IMAGE_UNSAMPLED => {
                self.paint_and_image()?;
                self.skip(2)?;
                self.sampling_if(op == op::DRAW_IMAGE)?;
                ContentKind::Image
            }
            op::DRAW_IMAGE_RECT | op::DRAW_IMAGE_RECT_UNSAMPLED => {
                self.paint_and_image()?;
                let has_source = op == op::DRAW_IMAGE_RECT || self.cursor.bool()?;
                self.skip(if has_source { 8 } else { 4 })?;
                self.sampling_if(op == op::DRAW_IMAGE_RECT)?;
                self.cursor.up_to(1)?;
                ContentKind::Image
            }
            _ => return Ok(self.batch(op)?.then_some(ContentKind::Batch)),
        };
        Ok(Some(kind))
    }

    fn batch(&mut self, op: u8) -> Result<bool> {
        match op {
            op::DRAW_POINTS => {
                self.index(Table::Paints)?;
                self.cursor.up_to(2)?;
                self.cursor.array(8)?;
            }
            op::DRAW_VERTICES => {
                self.index(Table::Paints)?;
                self.index(Table::Vertices)?;
                let _bones = self.cursor.array(24)?;
                self.cursor.up_to(Blend::LAST_NUMBER)?;
            }
            op::DRAW_PATCH => {
                self.index(Table::Paints)?;
                self.skip(24)?;
                let has = self.cursor.word()?;
                // Colours, texture coordinates and a blend mode.
                for (flag, words) in [(2, 4), (1, 8), (8, 1)] {
                    self.skip_if(has & flag != 0, words)?;
                }
            }
            op::DRAW_IMAGE_NINE => {
                self.paint_and_image()?;
                self.skip(8)?;
            }
            op::DRAW_LATTICE | op::DRAW_LATTICE_UNSAMPLED => {
                self.lattice(op == op::DRAW_LATTICE)?
            }
            op::DRAW_ATLAS => self.atlas()?,
            op::DRAW_IMAGE_SET | op::DRAW_IMAGE_SET_UNSAMPLED => {
                self.image_set(op == op::DRAW_IMAGE_SET)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn lattice(&mut self, has_filter: bool) -> Result<()> {
        self.paint_and_image()?;
        let _divisions = [self.cursor.array(4)?, self.cursor.array(4)?];
        let cells = self.cursor.array(1)?.len();
        let _colors = self.cursor.items(cells as u32, 4)?;
        self.skip(8)?;
        if has_filter {
            self.cursor.up_to(1)?;
        }
        Ok(())
    }

    fn atlas(&mut self) -> Result<()> {
        self.paint_and_image()?;
        let (has, count) = (self.cursor.word()?, self.cursor.word()?);
        let [has_colors, has_cull, has_sampling] = [1, 2, 4].map(|flag| has & flag != 0);
        self.cursor.items(count, 32)?;
        if has_colors {
            self.cursor.items(count, 4)?;
            self.cursor.up_to(Blend::LAST_NUMBER)?;
        }
        self.skip_if(has_cull, 4)?;
        self.sampling_if(has_sampling)
    }

    fn image_set(&mut self, has_sampling: bool) -> Result<()> {
        let count = self.cursor.word()?;
        self.optional_paint()?;
        self.sampling_if(has_sampling)?;
        self.cursor.up_to(1)?;
        let (mut clip_points, mut last_matrix) = (0, -1);
        for _ in 0..count {
            self.index(Table::Images)?;
            self.skip(8)?;
            last_matrix = last_matrix.max(i64::from(self.cursor.word()? as i32));
            self.skip(2)?;
            clip_points += if self.cursor.word()? != 0 { 4 } else { 0 };
        }
        let counts = (self.cursor.array(8)?.len() / 8, self.cursor.array(36)?.len() as i64 / 36);
        self.cursor.require(counts == (clip_points, last_matrix + 1), "an image set is incomplete")
    }
}
