//! Font descriptors, each followed by its font file.

use super::cursor::{Cursor, Span};
use super::error::Result;

/// The key of the tag that says which font engine should load the font.
pub const ENGINE: u32 = 0xFC;
pub const END_OF_DESCRIPTOR: u32 = 0xFF;

pub struct Typeface {
    pub span: Span,
    /// Empty if it has no name.
    pub family: Span,
    pub engine: Option<u32>,
    /// Where the key and tag of the engine stand, or else could.
    pub engine_entry: Span,
    /// The keys that Skia m143 does not know.
    pub newer_entries: Vec<Span>,
}

pub fn read(cursor: &mut Cursor) -> Result<Typeface> {
    let start = cursor.position();
    let _style = cursor.packed()?;
    let (mut engine, mut engine_entry) = (None, cursor.position()..cursor.position());
    let (mut family, mut newer_entries) = (start..start, Vec::new());
    loop {
        let entry = cursor.position();
        match cursor.packed()? {
            0x01 => {
                let length = cursor.packed()? as usize;
                family = cursor.span(|cursor| cursor.take(length))?;
            }
            // The full and PostScript names.
            0x04 | 0x06 => skip_list(cursor, 1)?,
            // Weight, width, slant and italic.
            0x10..=0x13 => _ = cursor.scalar()?,
            // Synthetic bold and oblique, which have no data.
            0xF6 | 0xF7 => newer_entries.push(entry..cursor.position()),
            // Which palette, and which font of a collection.
            0xF8 | 0xFD => _ = cursor.packed()?,
            // Palette entries, each with an index and a colour.
            0xF9 => {
                for _ in 0..cursor.packed()? {
                    cursor.packed()?;
                    cursor.word()?;
                }
            }
            // Variation axes, each with a tag and a value.
            0xFA => skip_list(cursor, 8)?,
            ENGINE => (engine, engine_entry) = (Some(cursor.packed()?), entry..cursor.position()),
            END_OF_DESCRIPTOR => break,
            _ => return Err(cursor.malformed("a font is not in Skia's own encoding")),
        }
    }
    skip_list(cursor, 1)?;
    Ok(Typeface { span: start..cursor.position(), family, engine, engine_entry, newer_entries })
}

fn skip_list(cursor: &mut Cursor, item_size: usize) -> Result<()> {
    let count = cursor.packed()? as usize;
    cursor.take(count.saturating_mul(item_size)).map(drop)
}
