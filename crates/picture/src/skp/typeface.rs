//! Font descriptors, each followed by its font file.

use super::cursor::{Cursor, Span};
use super::error::Result;
use crate::picture::Rect;

/// The key of the tag that says which font engine should load the font.
pub const ENGINE: u32 = 0xFC;
pub const FAMILY: u32 = 0x01;
/// Synthetic bold and oblique, which have no data.
pub const NEWER_KEYS: [u32; 2] = [0xF6, 0xF7];
pub const END_OF_DESCRIPTOR: u32 = 0xFF;

pub struct Typeface {
    pub span: Span,
    /// Whether it has a key that Skia m143 does not know.
    pub has_newer_key: bool,
    /// Skia gives up on the description there, and misreads what follows.
    pub has_huge_index: bool,
    /// In ems from a glyph's origin: the box that the font's file states for all its outlines.
    pub glyph_box: Option<Rect>,
}

/// `visit` gets each key, and where it stands together with its value.
pub fn read(cursor: &mut Cursor, mut visit: impl FnMut(u32, Span)) -> Result<Typeface> {
    let start = cursor.position();
    let _style = cursor.packed()?;
    let (mut has_newer_key, mut has_huge_index, mut face) = (false, false, 0);
    loop {
        let (entry, key) = (cursor.position(), cursor.packed()?);
        match key {
            // The family, full and PostScript names.
            FAMILY | 0x04 | 0x06 => skip_list(cursor, 1)?,
            // Weight, width, slant and italic.
            0x10..=0x13 => _ = cursor.scalar()?,
            _ if NEWER_KEYS.contains(&key) => has_newer_key = true,
            // Which palette.
            0xF8 => has_huge_index |= i32::try_from(cursor.packed()?).is_err(),
            // Which font of a collection.
            0xFD => {
                face = cursor.packed()?;
                has_huge_index |= i32::try_from(face).is_err();
            }
            // Palette entries, each with an index and a colour.
            0xF9 => {
                for _ in 0..cursor.packed()? {
                    has_huge_index |= u16::try_from(cursor.packed()?).is_err();
                    cursor.word()?;
                }
            }
            // Variation axes, each with a tag and a value.
            0xFA => skip_list(cursor, 8)?,
            ENGINE => _ = cursor.packed()?,
            END_OF_DESCRIPTOR => break,
            _ => return Err(cursor.malformed("a font is not in Skia's own encoding")),
        }
        visit(key, entry..cursor.position());
    }
    let length = cursor.packed()? as usize;
    let font = cursor.take(length)?;
    let glyph_box = glyph_box(font, face as u16).or_else(|| custom_glyph_box(font));
    Ok(Typeface { span: start..cursor.position(), has_newer_key, has_huge_index, glyph_box })
}

/// From the `head` table of an OpenType font with outlines.
fn glyph_box(font: &[u8], face: u16) -> Option<Rect> {
    let short = |at: usize| Some(i16::from_be_bytes(*font.get(at..)?.first_chunk()?));
    let offset = |at: usize| Some(u32::from_be_bytes(*font.get(at..)?.first_chunk()?) as usize);
    let start = if font.starts_with(b"ttcf") { offset(12 + 4 * usize::from(face))? } else { 0 };
    let records = (0..short(start + 4)?).map(|index| start + 12 + 16 * index as usize);
    let table =
        |tag: &[u8]| offset(records.clone().find(|&at| font.get(at..at + 4) == Some(tag))? + 8);
    let head =
        table(b"glyf").or_else(|| table(b"CFF ")).or_else(|| table(b"CFF2")).and(table(b"head"))?;
    let em = f32::from(short(head + 18)?);
    let edge = |at| Some(f32::from(short(head + at)?) / em);
    Some(Rect::new(edge(36)?, -edge(42)?, edge(40)?, -edge(38)?))
        .filter(|it| it.is_finite() && !it.is_empty())
}

/// From the `SkFontMetrics` of a font in Skia's own format (`SkUserTypeface::onOpenStream`).
fn custom_glyph_box(font: &[u8]) -> Option<Rect> {
    let metrics = font.strip_prefix(b"SkUserTypeface01")?;
    let field = |at: usize| Some(f32::from_le_bytes(*metrics.get(4 * at..)?.first_chunk()?));
    Some(Rect::new(field(8)?, field(1)?, field(9)?, field(4)?))
        .filter(|it| it.is_finite() && !it.is_empty())
}

fn skip_list(cursor: &mut Cursor, item_size: usize) -> Result<()> {
    let count = cursor.packed()? as usize;
    cursor.take(count.saturating_mul(item_size)).map(drop)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_whole_font_with_outlines_has_a_box() {
        let font = |outlines: &[u8]| {
            let record = |tag: &[u8]| [tag, &[0; 4], &44_u32.to_be_bytes(), &[0; 4]].concat();
            let mut head = [0_i16; 27];
            head[9] = 1000;
            head[18..22].copy_from_slice(&[-125, -250, 1500, 1000]);
            let directory =
                [vec![0, 1, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0], record(outlines), record(b"head")];
            [&directory.concat(), head.map(i16::to_be_bytes).as_flattened()].concat()
        };
        assert_eq!(glyph_box(&font(b"glyf"), 0), Some(Rect::new(-0.125, -1.0, 1.5, 0.25)));
        assert_eq!(glyph_box(&font(b"CBDT"), 0), None);
        assert_eq!(glyph_box(&font(b"glyf")[..80], 0), None);
    }
}
