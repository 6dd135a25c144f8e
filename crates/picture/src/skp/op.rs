//! The numbers of the ops that Skia still plays back, and the word that starts each.

use super::CHECKED;
use super::cursor::{Cursor, Span};
use super::error::Result;

pub const CLIP_PATH: u8 = 1;
pub const CLIP_REGION: u8 = 2;
pub const CLIP_RECT: u8 = 3;
pub const CLIP_RRECT: u8 = 4;
pub const CONCAT: u8 = 5;
pub const DRAW_CLEAR: u8 = 10;
pub const DRAW_DATA: u8 = 11;
pub const DRAW_OVAL: u8 = 12;
pub const DRAW_PAINT: u8 = 13;
pub const DRAW_PATH: u8 = 14;
pub const DRAW_PICTURE: u8 = 15;
pub const DRAW_POINTS: u8 = 16;
pub const DRAW_RECT: u8 = 21;
pub const DRAW_RRECT: u8 = 22;
pub const RESTORE: u8 = 28;
pub const ROTATE: u8 = 29;
pub const SAVE: u8 = 30;
pub const SCALE: u8 = 32;
pub const SET_MATRIX: u8 = 33;
pub const SKEW: u8 = 34;
pub const TRANSLATE: u8 = 35;
pub const NOOP: u8 = 36;
pub const DRAW_DRRECT: u8 = 40;
pub const PUSH_CULL: u8 = 41;
pub const POP_CULL: u8 = 42;
pub const DRAW_PATCH: u8 = 43;
pub const DRAW_PICTURE_MATRIX_PAINT: u8 = 44;
pub const DRAW_TEXT_BLOB: u8 = 45;
pub const DRAW_IMAGE_UNSAMPLED: u8 = 46;
pub const DRAW_ATLAS: u8 = 48;
pub const DRAW_IMAGE_NINE: u8 = 49;
pub const DRAW_IMAGE_RECT_UNSAMPLED: u8 = 50;
pub const SAVE_LAYER: u8 = 52;
pub const DRAW_ANNOTATION: u8 = 53;
pub const DRAW_DRAWABLE: u8 = 54;
pub const DRAW_DRAWABLE_MATRIX: u8 = 55;
pub const DRAW_SHADOW: u8 = 58;
pub const DRAW_LATTICE_UNSAMPLED: u8 = 59;
pub const DRAW_ARC: u8 = 60;
pub const DRAW_REGION: u8 = 61;
pub const DRAW_VERTICES: u8 = 62;
pub const FLUSH: u8 = 63;
pub const DRAW_IMAGE_SET_UNSAMPLED: u8 = 64;
pub const SAVE_BEHIND: u8 = 65;
pub const DRAW_QUAD: u8 = 66;
pub const DRAW_BEHIND: u8 = 67;
pub const CONCAT44: u8 = 68;
pub const CLIP_SHADER: u8 = 69;
pub const SET_M44: u8 = 71;
pub const DRAW_IMAGE: u8 = 72;
pub const DRAW_IMAGE_RECT: u8 = 73;
pub const DRAW_LATTICE: u8 = 74;
pub const DRAW_IMAGE_SET: u8 = 75;
pub const RESET_CLIP: u8 = 76;

/// The bits of a SaveLayer's first operand, which say what follows.
pub mod layer {
    pub const BOUNDS: u32 = 1 << 0;
    pub const PAINT: u32 = 1 << 1;
    pub const BACKDROP: u32 = 1 << 2;
    pub const FLAGS: u32 = 1 << 3;
    pub const CLIP_MASK: u32 = 1 << 4;
    pub const CLIP_MATRIX: u32 = 1 << 5;
    pub const BACKDROP_SCALE: u32 = 1 << 6;
    pub const FILTERS: u32 = 1 << 7;
    pub const BACKDROP_TILING: u32 = 1 << 8;
    pub const EXTRAS: u32 = !(BOUNDS | PAINT);
}

/// The bit of a clip's mode, whose lowest bit is 1 to intersect and 0 to subtract.
pub const CLIP_ANTI_ALIAS: u32 = 1 << 4;

/// In place of a size that needs a word of its own.
pub const LONG: u32 = 0xFF_FFFF;

/// Reads an op's number, and gives a cursor over as many bytes as it says its operands take.
#[inline]
pub fn read<'a>(cursor: &mut Cursor<'a>) -> Result<(u8, Cursor<'a>)> {
    let head = cursor.word()?;
    // Skia's recorder adds 1 to a long size, where it means to add one word.
    let size = if head & LONG == LONG { cursor.word()?.wrapping_sub(1) } else { head & LONG };
    let skips_by_size = (head >> 24) as u8 == NOOP && head & LONG == LONG;
    let is_sound = size >= 4 && size.is_multiple_of(4) && !skips_by_size;
    cursor.require(is_sound, "a command has an impossible size")?;
    Ok(((head >> 24) as u8, cursor.record(size as usize - 4)?))
}

/// For a stream that has been checked: each command's offset in it, its op and its operands.
pub fn all<'a>(file: &'a [u8], ops: &Span) -> impl Iterator<Item = (usize, u8, &'a [u8])> {
    let (mut cursor, first) = (Cursor::within(file, ops.clone()), ops.start);
    std::iter::from_fn(move || {
        let start = Some(cursor.position()).filter(|_| !cursor.is_done())?;
        let (op, operands) = read(&mut cursor).expect(CHECKED);
        Some((start - first, op, &file[operands.position()..][..operands.remaining()]))
    })
}
