//! The operands of the commands that are carried along uninterpreted. They are checked as Skia
//! checks them, and each index into a table is reported.

use self::Operand::*;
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

/// What comes next in a command, and what Skia requires of it.
#[derive(Clone, Copy)]
enum Operand {
    Index(Table),
    /// 0 stands for none.
    OptionalPaint,
    Words(usize),
    /// An enumeration's value.
    UpTo(u32),
    /// A word up to that value, and unless it is 0, that many more.
    Optional(u32, usize),
    /// A count, and items of that many bytes.
    Array(usize),
    Text,
    Sampling,
    Region,
    ClipMode,
    /// All that is left.
    Rest,
}

const PAINT: Operand = Index(Table::Paints);
const IMAGE: Operand = Index(Table::Images);
const BLEND: Operand = UpTo(Blend::LAST_NUMBER);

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

    #[inline]
    fn read(&mut self, operand: Operand) -> Result<()> {
        let cursor = &mut *self.cursor;
        match operand {
            Index(table) => _ = self.index(table)?,
            OptionalPaint if { *cursor }.word()? != 0 => _ = self.index(Table::Paints)?,
            OptionalPaint => {
                let position = cursor.position();
                (self.visit)(Reference { table: Table::Paints, index: None, position });
                cursor.word()?;
            }
            Words(count) => _ = cursor.take(4 * count)?,
            UpTo(last) => _ = cursor.up_to(last)?,
            Optional(last, count) => {
                let is_present = cursor.up_to(last)? != 0;
                cursor.take(if is_present { 4 * count } else { 0 })?;
            }
            Array(size) => _ = cursor.array(size)?,
            Text => _ = cursor.string()?,
            Sampling => _ = cursor.sampling(self.contents.scope.version)?,
            Region => _ = region::read(cursor)?,
            ClipMode => _ = self.clip_mode()?,
            Rest => _ = cursor.take(cursor.remaining())?,
        }
        Ok(())
    }

    fn all(&mut self, operands: &[Operand]) -> Result<()> {
        operands.iter().try_for_each(|&operand| self.read(operand))
    }

    fn when(&mut self, is_present: bool, operand: Operand) -> Result<()> {
        if is_present { self.read(operand) } else { Ok(()) }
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
        self.when(has & layer::BACKDROP != 0, PAINT)?;
        self.when(has & layer::FLAGS != 0, Words(1))?;
        self.when(has & layer::CLIP_MASK != 0, IMAGE)?;
        self.when(has & layer::CLIP_MATRIX != 0, Words(9))?;
        self.when(has & layer::BACKDROP_SCALE != 0, Words(1))?;
        if has & layer::FILTERS != 0 {
            let count = self.cursor.up_to(MAX_FILTERS)?;
            self.cursor.require(count > 0, "a layer's list of filters is empty")?;
            (0..count).try_for_each(|_| self.read(PAINT))?;
        }
        self.when(has & layer::BACKDROP_TILING != 0, UpTo(3))
    }

    /// Stops before the restore offset of a ClipRegion.
    pub fn uninterpreted(&mut self, op: u8) -> Result<Role> {
        use ContentKind::{Batch, Image, Outline};
        use Reach::{Anything, Nothing, Pixels};
        use Role::{Content, Other};
        let (role, operands): (_, &[_]) = match op {
            _ if unknown::is_unknown(op, self.contents.scope.version) => (Other(Anything), &[Rest]),
            op::DRAW_TEXT_BLOB => {
                (Content(ContentKind::Text), &[PAINT, Index(Table::Blobs), Words(2)])
            }
            op::DRAW_DRRECT => (Content(Outline), &[PAINT, Words(24)]),
            op::DRAW_ARC => (Content(Outline), &[PAINT, Words(7)]),
            op::DRAW_REGION => (Content(Outline), &[PAINT, Region]),
            op::DRAW_IMAGE => (Content(Image), &[OptionalPaint, IMAGE, Words(2), Sampling]),
            op::DRAW_IMAGE_UNSAMPLED => (Content(Image), &[OptionalPaint, IMAGE, Words(2)]),
            op::DRAW_IMAGE_RECT => {
                (Content(Image), &[OptionalPaint, IMAGE, Words(8), Sampling, UpTo(1)])
            }
            op::DRAW_IMAGE_RECT_UNSAMPLED => {
                (Content(Image), &[OptionalPaint, IMAGE, Optional(1, 4), Words(4), UpTo(1)])
            }
            op::DRAW_POINTS => (Content(Batch), &[PAINT, UpTo(2), Array(8)]),
            op::DRAW_VERTICES => {
                (Content(Batch), &[PAINT, Index(Table::Vertices), Array(24), BLEND])
            }
            op::DRAW_IMAGE_NINE => (Content(Batch), &[OptionalPaint, IMAGE, Words(8)]),
            op::DRAW_PATCH => return self.patch().and(Ok(Content(Batch))),
            op::DRAW_ATLAS => return self.atlas().and(Ok(Content(Batch))),
            op::DRAW_LATTICE | op::DRAW_LATTICE_UNSAMPLED => {
                return self.lattice(op == op::DRAW_LATTICE).and(Ok(Content(Batch)));
            }
            op::DRAW_IMAGE_SET | op::DRAW_IMAGE_SET_UNSAMPLED => {
                return self.image_set(op == op::DRAW_IMAGE_SET).and(Ok(Content(Batch)));
            }
            op::NOOP => (Other(Nothing), &[Rest]),
            op::FLUSH | op::PUSH_CULL | op::POP_CULL => (Other(Nothing), &[]),
            op::DRAW_DATA => (Other(Nothing), &[Array(1)]),
            op::DRAW_ANNOTATION => (Other(Reach::Annotation), &[Words(4), Text, Array(1)]),
            op::ROTATE => (Other(Reach::Matrix), &[Words(1)]),
            op::RESET_CLIP => (Other(Anything), &[]),
            op::CLIP_REGION => (Other(Anything), &[Region, ClipMode]),
            op::CLIP_SHADER => (Other(Anything), &[PAINT, UpTo(1)]),
            op::SAVE_BEHIND => (Role::SaveBehind, &[Optional(1, 4)]),
            op::DRAW_CLEAR => (Other(Pixels), &[Words(1)]),
            op::DRAW_BEHIND => (Other(Pixels), &[PAINT]),
            op::DRAW_PICTURE => (Other(Pixels), &[Index(Table::Pictures)]),
            op::DRAW_PICTURE_MATRIX_PAINT => {
                (Other(Pixels), &[OptionalPaint, Words(9), Index(Table::Pictures)])
            }
            op::DRAW_DRAWABLE => (Other(Pixels), &[Index(Table::Drawables)]),
            op::DRAW_DRAWABLE_MATRIX => (Other(Pixels), &[Words(9), Index(Table::Drawables)]),
            op::DRAW_SHADOW => (Other(Pixels), &[Index(Table::Paths), Words(10)]),
            op::DRAW_QUAD => (Other(Pixels), &[Words(9), BLEND, Optional(u32::MAX, 8)]),
            _ => return Err(self.cursor.malformed("a command is unknown")),
        };
        self.all(operands).and(Ok(role))
    }

    fn patch(&mut self) -> Result<()> {
        self.all(&[PAINT, Words(24)])?;
        let has = self.cursor.word()?;
        let [has_texture, has_colors, has_blend] = [1, 2, 8].map(|flag| has & flag != 0);
        self.when(has_colors, Words(4))?;
        self.when(has_texture, Words(8))?;
        self.when(has_blend, Words(1))
    }

    fn lattice(&mut self, has_filter: bool) -> Result<()> {
        self.all(&[OptionalPaint, IMAGE, Array(4), Array(4)])?;
        let cells = self.cursor.array(1)?.len();
        let _colors = self.cursor.items(cells as u32, 4)?;
        self.read(Words(8))?;
        self.when(has_filter, UpTo(1))
    }

    fn atlas(&mut self) -> Result<()> {
        self.all(&[OptionalPaint, IMAGE])?;
        let (has, count) = (self.cursor.word()?, self.cursor.word()?);
        let [has_colors, has_cull, has_sampling] = [1, 2, 4].map(|flag| has & flag != 0);
        self.cursor.items(count, 32)?;
        self.cursor.items(if has_colors { count } else { 0 }, 4)?;
        self.when(has_colors, BLEND)?;
        self.when(has_cull, Words(4))?;
        self.when(has_sampling, Sampling)
    }

    fn image_set(&mut self, has_sampling: bool) -> Result<()> {
        let count = self.cursor.word()?;
        self.read(OptionalPaint)?;
        self.when(has_sampling, Sampling)?;
        self.cursor.up_to(1)?;
        let (mut clip_points, mut last_matrix) = (0, -1);
        for _ in 0..count {
            self.all(&[IMAGE, Words(8)])?;
            last_matrix = last_matrix.max(i64::from(self.cursor.word()? as i32));
            self.read(Words(2))?;
            clip_points += if self.cursor.word()? != 0 { 4 } else { 0 };
        }
        let counts = (self.cursor.array(8)?.len() / 8, self.cursor.array(36)?.len() as i64 / 36);
        self.cursor.require(counts == (clip_points, last_matrix + 1), "an image set is incomplete")
    }
}
