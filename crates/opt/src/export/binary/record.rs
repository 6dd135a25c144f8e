//! From commands to an op stream, as Skia's recorder would write it.

use super::output::{Output, write_op};
use crate::picture::{
    ClipOp, Command, ContentId, Layer, Matrix, PaintId, Picture, RRect, Shape, Spelling,
};
use crate::skp::jumps::Jumps;
use crate::skp::op::{self, layer};
use crate::skp::ops::short_matrix;

/// Writes what the model does not interpret.
pub trait ContentWriter {
    /// Writes a whole op and returns its number. A ClipRegion ends with room for its offset.
    /// `paint` is the paint of a `DrawContent`, and `None` for any other command.
    fn op(&mut self, out: &mut Vec<u8>, id: ContentId, paint: Option<Option<PaintId>>) -> u8;

    /// Writes what follows a layer's bounds and paint, and returns the flags that announce it.
    fn layer_extras(&mut self, out: &mut Vec<u8>, id: ContentId) -> u32;

    /// The index, from 1, that a paint has in the file.
    fn paint_index(&mut self, id: PaintId) -> u32 {
        id.0 + 1
    }
}

/// Paths keep their positions in their table.
pub fn write(out: &mut Vec<u8>, picture: &Picture, contents: &mut impl ContentWriter) {
    let origin = out.len();
    let mut jumps = Jumps::default();
    for command in &picture.commands {
        match *command {
            Command::Save => write_op(out, op::SAVE, |_| ()),
            Command::SaveLayer(layer) => write_layer(out, &layer, contents),
            Command::SaveBehind(content) => _ = contents.op(out, content, None),
            Command::Restore => {
                let here = (out.len() - origin) as u32;
                jumps.restore().for_each(|clip| out.set_word(clip, here));
                write_op(out, op::RESTORE, |_| ());
            }
            Command::Transform { matrix, spelling } => {
                write_matrix(out, picture.matrix(matrix), spelling);
            }
            Command::Clip { shape, op, anti_alias } => {
                write_clip(out, picture, shape, op, anti_alias);
                jumps.clip(out.len() - 4);
            }
            Command::DrawPaint(paint) => {
                write_op(out, op::DRAW_PAINT, |out| out.word(contents.paint_index(paint)))
            }
            Command::Draw { shape, paint } => {
                write_draw(out, picture, shape, contents.paint_index(paint))
            }
            Command::DrawContent { content, paint, .. } => {
                _ = contents.op(out, content, Some(paint))
            }
            Command::Other { content, .. } => match contents.op(out, content, None) {
                op::CLIP_REGION => {
                    out.set_word(out.len() - 4, 0);
                    jumps.clip(out.len() - 4);
                }
                op::RESET_CLIP => jumps.reset().for_each(drop),
                _ => {}
            },
        }
        if command.opens_block() {
            jumps.save();
        }
    }
}

fn write_layer(out: &mut Vec<u8>, layer: &Layer, contents: &mut impl ContentWriter) {
    write_op(out, op::SAVE_LAYER, |out| {
        let (position, mut has) = (out.len(), 0);
        out.word(0);
        if let Some(bounds) = &layer.bounds {
            has |= layer::BOUNDS;
            out.rect(bounds);
        }
        if let Some(paint) = layer.paint {
            has |= layer::PAINT;
            out.word(contents.paint_index(paint));
        }
        if let Some(extras) = layer.extras {
            has |= contents.layer_extras(out, extras);
        }
        out.set_word(position, has);
    });
}

fn write_shape(out: &mut Vec<u8>, picture: &Picture, shape: Shape) {
    match shape {
        Shape::Rect(rect) | Shape::Oval(rect) => out.rect(&rect),
        Shape::RRect(id) => out.rrect(picture.stored_rrect(id)),
        Shape::Path(id) => out.word(id.0 + 1),
    }
}

fn write_draw(out: &mut Vec<u8>, picture: &Picture, shape: Shape, paint_index: u32) {
    let op = match shape {
        Shape::Rect(_) => op::DRAW_RECT,
        Shape::Oval(_) => op::DRAW_OVAL,
        Shape::RRect(_) => op::DRAW_RRECT,
        Shape::Path(_) => op::DRAW_PATH,
    };
    write_op(out, op, |out| {
        out.word(paint_index);
        write_shape(out, picture, shape);
    });
}

fn write_clip(out: &mut Vec<u8>, picture: &Picture, shape: Shape, mode: ClipOp, anti_alias: bool) {
    let op = match shape {
        Shape::Rect(_) => op::CLIP_RECT,
        Shape::Oval(_) | Shape::RRect(_) => op::CLIP_RRECT,
        Shape::Path(_) => op::CLIP_PATH,
    };
    write_op(out, op, |out| {
        match shape {
            Shape::Oval(oval) => out.rrect(&RRect::oval(oval.sorted())),
            _ => write_shape(out, picture, shape),
        }
        out.word(mode as u32 | if anti_alias { op::CLIP_ANTI_ALIAS } else { 0 });
        out.word(0);
    });
}

/// A matrix that its spelling cannot hold is written in full.
fn write_matrix(out: &mut Vec<u8>, matrix: &Matrix, spelling: Spelling) {
    let [[sx, kx, _, tx], [ky, sy, _, ty], ..] = matrix.0;
    let short = match spelling {
        Spelling::Translate => Some((op::TRANSLATE, [tx, ty])),
        Spelling::Scale => Some((op::SCALE, [sx, sy])),
        Spelling::Skew => Some((op::SKEW, [kx, ky])),
        _ => None,
    };
    if let Some((op, pair)) = short
        && have_same_bits(&short_matrix(spelling, pair), matrix)
    {
        write_op(out, op, |out| out.scalars(&pair));
    } else if matches!(spelling, Spelling::Concat | Spelling::SetMatrix)
        && let Some(entries) = as_3x3(matrix)
    {
        let op = if spelling.replaces() { op::SET_MATRIX } else { op::CONCAT };
        write_op(out, op, |out| out.scalars(&entries));
    } else {
        let op = if spelling.replaces() { op::SET_M44 } else { op::CONCAT44 };
        let columns = [0, 1, 2, 3].map(|column| matrix.0.map(|row| row[column]));
        write_op(out, op, |out| out.scalars(columns.as_flattened()));
    }
}

/// The inverse of [`Matrix::from_3x3`], unless the matrix has depth.
pub fn as_3x3(matrix: &Matrix) -> Option<[f32; 9]> {
    let [[a, b, _, c], [d, e, _, f], _, [g, h, _, i]] = matrix.0;
    let entries = [a, b, c, d, e, f, g, h, i];
    have_same_bits(&Matrix::from_3x3(entries), matrix).then_some(entries)
}

/// Equality under which a NaN is itself.
fn have_same_bits(one: &Matrix, other: &Matrix) -> bool {
    one.0.map(|row| row.map(f32::to_bits)) == other.0.map(|row| row.map(f32::to_bits))
}
