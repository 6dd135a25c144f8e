//! From a picture's op stream to its commands.

use super::contents::{Contents, Size};
use super::cursor::Cursor;
use super::error::{Result, SkpError};
use super::jumps::Jumps;
use super::op::{self, layer};
use super::operands::{Operands, Reference, Role, Table};
use super::{unknown, version};
use crate::picture::limits::{Exceeded, MAX_COMMANDS, MAX_REUSED_BYTES, MAX_SAVE_DEPTH};
use crate::picture::{
    Command, ContentId, Layer, Matrix, MatrixId, PaintId, PathId, RRect, RRectId, Shape, Spelling,
};

#[derive(Default)]
pub struct Ops {
    pub commands: Vec<Command>,
    pub matrices: Vec<Matrix>,
    pub rrects: Vec<RRect>,
    pub size: Size,
    /// Whether a clip jumps where the writer would not make it, or the reverse.
    pub has_odd_jump: bool,
}

#[derive(Default)]
struct Jump {
    position: usize,
    target: usize,
}

struct Reader<'c> {
    contents: &'c Contents,
    ops: Ops,
    jumps: Jumps<Jump>,
    /// A clip that does not jump though it could. The model cannot follow one beside a ResetClip.
    lingering_clip: Option<usize>,
    has_reset: bool,
}

pub fn read(file: &[u8], contents: &Contents) -> Result<Ops> {
    let mut cursor = Cursor::within(file, contents.ops.clone());
    let mut reader = Reader {
        contents,
        ops: Ops::default(),
        jumps: Jumps::default(),
        lingering_clip: None,
        has_reset: false,
    };
    // Chromium's ops average about 20 bytes.
    reader.ops.commands.reserve((contents.ops.len() / 16).min(MAX_COMMANDS));
    while !cursor.is_done() {
        let start = cursor.position();
        let (op, mut operands) = op::read(&mut cursor)?;
        let command = reader.command(op, start, &mut operands)?;
        operands.require(operands.is_done(), "a command's size disagrees with its operands")?;
        reader.track(op, start, &command)?;
        reader.ops.commands.push(command);
        reader.ops.size.commands += 1;
        if reader.ops.size.commands > MAX_COMMANDS {
            return Err(Exceeded::Commands.into());
        }
        if reader.ops.size.bytes > file.len() + MAX_REUSED_BYTES {
            return Err(Exceeded::Reuse.into());
        }
    }
    for jump in reader.jumps.finish() {
        if jump.target != 0 && (reader.has_reset || jump.target != contents.ops.len()) {
            return Err(stray(jump.position));
        }
        reader.ops.has_odd_jump |= jump.target != 0;
    }
    if contents.scope.version > version::NEWEST {
        unknown::freeze_if_nesting(file, contents, &mut reader.ops.commands);
    }
    match reader.lingering_clip {
        Some(position) if reader.has_reset => Err(stray(position)),
        _ => Ok(reader.ops),
    }
}

fn stray(offset: usize) -> SkpError {
    SkpError::Malformed { offset, what: "a clip does not point at the Restore that ends it" }
}

impl Size {
    #[inline]
    fn add(&mut self, contents: &Contents, reference: Reference) {
        let (Some(index), tables) = (reference.index, &contents.tables) else { return };
        self.bytes += match reference.table {
            Table::Paints => tables.paint_spans[index].len(),
            Table::Paths => tables.paths[index].len(),
            Table::Blobs => tables.blobs[index].len(),
            Table::Pictures => {
                let nested = &contents.pictures[index];
                self.commands += nested.size.commands;
                // Playing it copies its paints, used or not.
                let paints = nested.tables.paint_section.as_ref().map_or(0, |span| span.len());
                nested.size.bytes + nested.ops.len() + paints
            }
            // These are only ever named, never spelled out.
            Table::Vertices | Table::Images | Table::Drawables => 0,
        };
    }
}

impl Reader<'_> {
    #[inline]
    fn command(&mut self, op: u8, start: usize, cursor: &mut Cursor) -> Result<Command> {
        let contents = self.contents;
        let Ops { matrices, rrects, size, .. } = &mut self.ops;
        let mut first_reference = None;
        let visit = |reference: Reference| {
            size.add(contents, reference);
            first_reference.get_or_insert(reference.index);
        };
        let mut operands = Operands { cursor, contents, visit };
        let content = ContentId(start as u32);
        let command = match op {
            op::SAVE => Command::Save,
            op::RESTORE => Command::Restore,
            op::SAVE_LAYER => Command::SaveLayer(read_layer(&mut operands, content)?),
            op::DRAW_PAINT => Command::DrawPaint(read_paint(&mut operands)?),
            op::DRAW_RECT | op::DRAW_OVAL | op::DRAW_RRECT | op::DRAW_PATH => {
                let paint = read_paint(&mut operands)?;
                Command::Draw { shape: read_shape(op, &mut operands, rrects)?, paint }
            }
            op::CLIP_RECT | op::CLIP_RRECT | op::CLIP_PATH => {
                let shape = read_shape(op, &mut operands, rrects)?;
                let (op, anti_alias) = operands.clip_mode()?;
                Command::Clip { shape, op, anti_alias }
            }
            _ => match read_matrix(op, operands.cursor)? {
                Some((spelling, matrix)) => {
                    matrices.push(matrix);
                    Command::Transform { matrix: MatrixId(matrices.len() as u32 - 1), spelling }
                }
                None => match operands.uninterpreted(op)? {
                    Role::Content(kind) => {
                        let paint = first_reference.flatten().map(|index| PaintId(index as u32));
                        Command::DrawContent { kind, content, paint }
                    }
                    Role::Other(reach) => Command::Other { reach, content },
                    Role::SaveBehind => Command::SaveBehind(content),
                },
            },
        };
        if matches!(op, op::CLIP_RECT | op::CLIP_RRECT | op::CLIP_PATH | op::CLIP_REGION) {
            self.jumps.clip(Jump { position: cursor.position(), target: cursor.word()? as usize });
        }
        Ok(command)
    }

    #[inline]
    fn track(&mut self, op: u8, start: usize, command: &Command) -> Result<()> {
        match command {
            Command::Save | Command::SaveLayer(_) | Command::SaveBehind(_) => {
                self.jumps.save();
                if self.jumps.depth() > MAX_SAVE_DEPTH {
                    return Err(Exceeded::SaveDepth.into());
                }
            }
            Command::Restore => {
                for Jump { position, target } in self.jumps.restore() {
                    if target == 0 {
                        (self.lingering_clip, self.ops.has_odd_jump) = (Some(position), true);
                    } else if target != start - self.contents.ops.start {
                        return Err(stray(position));
                    }
                }
            }
            _ if op == op::RESET_CLIP => {
                self.has_reset = true;
                if let Some(jump) = self.jumps.reset().find(|jump| jump.target != 0) {
                    return Err(stray(jump.position));
                }
            }
            _ => {}
        }
        Ok(())
    }
}

#[inline]
fn read_paint(operands: &mut Operands<impl FnMut(Reference)>) -> Result<PaintId> {
    Ok(PaintId(operands.index(Table::Paints)? as u32))
}

fn read_layer(operands: &mut Operands<impl FnMut(Reference)>, id: ContentId) -> Result<Layer> {
    let has = operands.cursor.word()?;
    let bounds = (has & layer::BOUNDS != 0).then(|| operands.cursor.rect()).transpose()?;
    let paint = (has & layer::PAINT != 0).then(|| read_paint(operands)).transpose()?;
    operands.layer_extras(has)?;
    Ok(Layer { bounds, paint, extras: (has & layer::EXTRAS != 0).then_some(id) })
}

/// For a SaveLayer that has been checked: its flags for the extras, and a cursor at them.
pub fn layer_extras(mut operands: Cursor) -> Result<(u32, Cursor)> {
    let has = operands.word()?;
    operands.take(if has & layer::BOUNDS != 0 { 16 } else { 0 })?;
    operands.take(if has & layer::PAINT != 0 { 4 } else { 0 })?;
    Ok((has & layer::EXTRAS, operands))
}

#[inline]
fn read_shape(
    op: u8,
    operands: &mut Operands<impl FnMut(Reference)>,
    rrects: &mut Vec<RRect>,
) -> Result<Shape> {
    Ok(match op {
        op::DRAW_RECT | op::CLIP_RECT => Shape::Rect(operands.cursor.rect()?),
        op::DRAW_OVAL => Shape::Oval(operands.cursor.rect()?),
        op::DRAW_RRECT | op::CLIP_RRECT => {
            rrects.push(operands.cursor.rrect()?);
            Shape::RRect(RRectId(rrects.len() as u32 - 1))
        }
        _ => Shape::Path(PathId(operands.index(Table::Paths)? as u32)),
    })
}

/// The matrix of a Translate, Scale or Skew with these two operands.
pub fn short_matrix(spelling: Spelling, [x, y]: [f32; 2]) -> Matrix {
    Matrix::affine(match spelling {
        Spelling::Scale => [x, 0.0, 0.0, 0.0, y, 0.0],
        Spelling::Skew => [1.0, x, 0.0, y, 1.0, 0.0],
        _ => [1.0, 0.0, x, 0.0, 1.0, y],
    })
}

#[inline]
fn read_matrix(op: u8, cursor: &mut Cursor) -> Result<Option<(Spelling, Matrix)>> {
    let spelling = match op {
        op::TRANSLATE => Spelling::Translate,
        op::SCALE => Spelling::Scale,
        op::SKEW => Spelling::Skew,
        op::CONCAT => Spelling::Concat,
        op::CONCAT44 => Spelling::Concat44,
        op::SET_MATRIX => Spelling::SetMatrix,
        op::SET_M44 => Spelling::SetM44,
        _ => return Ok(None),
    };
    let matrix = match spelling {
        Spelling::Concat | Spelling::SetMatrix => Matrix::from_3x3(cursor.scalars()?),
        Spelling::Concat44 | Spelling::SetM44 => {
            let by_column: [f32; 16] = cursor.scalars()?;
            Matrix([0, 1, 2, 3].map(|row| [0, 4, 8, 12].map(|column| by_column[column + row])))
        }
        _ => short_matrix(spelling, cursor.scalars()?),
    };
    Ok(Some((spelling, matrix)))
}
