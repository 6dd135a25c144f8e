//! Text blobs: a box, then runs of glyphs that each share a font.

use super::cursor::{Cursor, floats, points};
use super::error::{Result, SkpError};
use super::scope::Scope;
use crate::picture::extent::{GlyphReach, TextExtent, em};
use crate::picture::{Point, Rect};

pub const SIZE_IS_BYTE: u32 = 1 << 31;
pub const HAS_SCALE: u32 = 1 << 30;
pub const HAS_SKEW: u32 = 1 << 29;
pub const HAS_TYPEFACE: u32 = 1 << 28;
pub const FAKE_BOLD: u32 = 1 << 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Positioning {
    Advances,
    Horizontal,
    Full,
    Transformed,
}

pub struct Font {
    /// Hinting in bits 0 and 1, edging in the next two, then twelve flags, then which fields follow.
    pub packed: u32,
    pub size: f32,
    pub scale_x: f32,
    pub skew_x: f32,
    /// A position in the typeface table.
    pub typeface: Option<usize>,
    /// Where the font ends, with the typeface's index as its last word.
    pub end: usize,
}

impl Font {
    /// Whether it is aliased and hinted. The hints of common fonts can then throw a glyph many ems away.
    fn may_stray(&self) -> bool {
        self.packed >> 2 & 3 == 0 && self.packed & 3 != 0
    }
}

pub struct Run<'a> {
    pub positioning: Positioning,
    pub offset: Point,
    pub font: Font,
    pub glyphs: &'a [u8],
    pub positions: &'a [u8],
    /// The clusters and the text, which only some runs have.
    pub source: Option<(&'a [u8], &'a [u8])>,
}

/// Reads a blob and returns the box that it states.
pub fn read<'a>(
    cursor: &mut Cursor<'a>,
    scope: &Scope,
    mut visit: impl FnMut(Run<'a>),
) -> Result<Rect> {
    let bounds = cursor.rect()?;
    let mut count = cursor.word()?;
    cursor.require(count != 0, "a text blob is empty")?;
    while count != 0 {
        visit(read_run(cursor, scope, count.into())?);
        count = cursor.word()?;
    }
    Ok(bounds)
}

fn read_run<'a>(cursor: &mut Cursor<'a>, scope: &Scope, count: u64) -> Result<Run<'a>> {
    let [positioning, extended, ..] = cursor.word()?.to_le_bytes();
    let (positioning, scalars) = match positioning {
        0 => (Positioning::Advances, 0),
        1 => (Positioning::Horizontal, 1),
        2 => (Positioning::Full, 2),
        3 => (Positioning::Transformed, 4),
        _ => return Err(cursor.malformed("a run of text is positioned in an unknown way")),
    };
    let text_length = (extended != 0).then(|| cursor.word()).transpose()?;
    cursor.require(text_length != Some(0), "a run promises text and has none")?;
    let offset = cursor.point()?;
    let font = read_font(cursor, scope)?;
    let glyphs = cursor.array_of_length(2 * count)?;
    let positions = cursor.array_of_length(4 * scalars * count)?;
    let source = match text_length {
        Some(length) => {
            Some((cursor.array_of_length(4 * count)?, cursor.array_of_length(length.into())?))
        }
        None => None,
    };
    Ok(Run { positioning, offset, font, glyphs, positions, source })
}

fn read_font(cursor: &mut Cursor, scope: &Scope) -> Result<Font> {
    let packed = cursor.word()?;
    let mut scalar_if = |present, default| if present { cursor.scalar() } else { Ok(default) };
    let size = scalar_if(packed & SIZE_IS_BYTE == 0, f32::from((packed >> 16) as u8))?;
    let scale_x = scalar_if(packed & HAS_SCALE != 0, 1.0)?;
    let skew_x = scalar_if(packed & HAS_SKEW != 0, 0.0)?;
    let index = if packed & HAS_TYPEFACE != 0 { cursor.word()? } else { 0 };
    if (index as i32) < 0 {
        return Err(SkpError::Unsupported("a font in an application's own encoding"));
    }
    cursor.require(index as usize <= scope.typefaces.len(), "text has no typeface")?;
    let typeface = (index as usize).checked_sub(1);
    Ok(Font { packed, size, scale_x, skew_x, typeface, end: cursor.position() })
}

/// `None` unless the blob says where each glyph stands, and none is scaled or rotated.
pub fn extent(mut blob: Cursor, scope: &Scope, origin: Point) -> Option<Rect> {
    let mut extent = TextExtent::new({ blob }.rect().ok()?);
    let mut placed = true;
    let visit = |Run { positioning, offset, font, positions, .. }| {
        let stated = font.typeface.and_then(|index| scope.typefaces[index].glyph_box);
        let reach = GlyphReach::new([font.size, font.scale_x, font.skew_x], stated);
        // Skia's own bounds leave out what this adds (`SkFontPriv::GetFontBounds`).
        placed &= font.packed & FAKE_BOLD == 0;
        placed &= !font.may_stray();
        match positioning {
            Positioning::Horizontal => {
                extent.add_run(floats(positions).map(|x| Point { x, ..offset }), &reach)
            }
            Positioning::Full => extent.add_run(points(positions), &reach),
            Positioning::Advances | Positioning::Transformed => placed = false,
        }
    };
    read(&mut blob, scope, visit).ok()?;
    extent.drawn_at(origin).filter(|_| placed)
}

/// Of the glyphs that the blob places itself.
pub fn origins(mut blob: Cursor, scope: &Scope, origin: Point) -> Vec<Point> {
    let mut all = Vec::new();
    let visit = |Run { positioning, offset, positions, .. }| match positioning {
        Positioning::Horizontal => all.extend(floats(positions).map(|x| Point { x, ..offset })),
        Positioning::Full => all.extend(points(positions)),
        Positioning::Advances | Positioning::Transformed => {}
    };
    _ = read(&mut blob, scope, visit);
    all.into_iter().map(|Point { x, y }| Point { x: x + origin.x, y: y + origin.y }).collect()
}

pub fn largest_em(mut blob: Cursor, scope: &Scope) -> f32 {
    let mut largest = 0.0_f32;
    let visit = |Run { font, .. }| largest = largest.max(em(font.size, font.scale_x, font.skew_x));
    read(&mut blob, scope, visit).map_or(f32::INFINITY, |_| largest)
}

pub fn asks_for_lcd(mut blob: Cursor, scope: &Scope) -> bool {
    const SUBPIXEL_EDGING: u32 = 2;
    let mut asks = false;
    read(&mut blob, scope, |run| asks |= run.font.packed >> 2 & 3 >= SUBPIXEL_EDGING).is_err()
        || asks
}
