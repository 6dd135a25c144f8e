//! The paints, paths, text, meshes and images that a picture's commands refer to by index.

use super::cursor::{Cursor, Span};
use super::error::{Result, SkpError};
use super::kind::Kind;
use super::scope::Scope;
use super::{paint, path, tag, text, version};
use crate::picture::Paint;
use crate::picture::limits::{Exceeded, MAX_COMMANDS};

/// Among an image's flags.
pub const HAS_MIPMAPS: u32 = 1 << 9;

pub const SLUGS: SkpError = SkpError::Unsupported("text prepared for one GPU (slugs)");

#[derive(Default)]
pub struct Tables {
    pub paints: Vec<Paint>,
    pub paint_spans: Vec<Span>,
    pub paths: Vec<Span>,
    pub blobs: Vec<Span>,
    pub vertices: Vec<Span>,
    pub images: Vec<Span>,
    pub drawables: Vec<Span>,
    /// The paint table, from its tag to its last paint.
    pub paint_section: Option<Span>,
}

impl Tables {
    /// Reads the table whose tag and count have just been read.
    pub fn read(&mut self, cursor: &mut Cursor, scope: &Scope, tag: u32, count: u32) -> Result<()> {
        match tag {
            tag::PAINTS => {
                let start = cursor.position() - 8;
                let paints = &mut self.paints;
                paints.reserve(believable(count, cursor, 28));
                self.paint_spans = spans(cursor, count, |cursor| {
                    paint::read(cursor, scope).map(|paint| paints.push(paint))
                })?;
                self.paint_section = Some(start..cursor.position());
            }
            tag::PATHS if count == 0 => {}
            tag::PATHS => {
                let repeated = cursor.word()?;
                cursor.require(repeated == count, "the two counts of the paths differ")?;
                self.paths = spans(cursor, count, path::read)?;
            }
            tag::BLOBS => self.blobs = spans(cursor, count, |c| text::read(c, scope, drop))?,
            tag::SLUGS if count == 0 => {}
            tag::SLUGS => return Err(SLUGS),
            tag::VERTICES => self.vertices = spans(cursor, count, |c| vertices(c, scope.version))?,
            tag::IMAGES => self.images = spans(cursor, count, image)?,
            tag::DRAWABLES => {
                self.drawables = spans(cursor, count, |cursor| {
                    let drawable = scope.flattenable(cursor, Some(Kind::Drawable))?;
                    cursor.require(drawable.is_some(), "a drawable is missing")
                })?;
            }
            _ => return Err(cursor.malformed("a table has an unknown tag")),
        }
        Ok(())
    }
}

/// As many of `count` entries as there are bytes for.
fn believable(count: u32, cursor: &Cursor, least_size: usize) -> usize {
    (count as usize).min(cursor.remaining() / least_size).min(MAX_COMMANDS)
}

fn spans<'a, T>(
    cursor: &mut Cursor<'a>,
    count: u32,
    mut read: impl FnMut(&mut Cursor<'a>) -> Result<T>,
) -> Result<Vec<Span>> {
    let mut spans = Vec::with_capacity(believable(count, cursor, 16));
    for index in 0..count as usize {
        // Each entry is there for some command.
        if index == MAX_COMMANDS {
            return Err(Exceeded::Commands.into());
        }
        spans.push(cursor.span(&mut read)?);
    }
    Ok(spans)
}

/// Reads an image and returns its encoded file.
pub fn image<'a>(cursor: &mut Cursor<'a>) -> Result<&'a [u8]> {
    const HAS_SUBSET: u32 = 1 << 8;
    let flags = cursor.word()?;
    let encoded = cursor.array(1)?;
    if flags & HAS_SUBSET != 0 {
        cursor.take(16)?;
    }
    if flags & HAS_MIPMAPS != 0 {
        cursor.array(1)?;
    }
    Ok(encoded)
}

fn vertices(cursor: &mut Cursor, version: u32) -> Result<()> {
    const HAS_TEXTURE: u32 = 1 << 8;
    const HAS_COLORS: u32 = 1 << 9;
    let packed = cursor.word()?;
    cursor.require(packed & 0xFF < 2, "a mesh has an unknown mode")?;
    let (count, index_count) = (u64::from(cursor.word()?), u64::from(cursor.word()?));
    let has_attributes = version < version::PLAIN_VERTICES;
    if has_attributes {
        cursor.up_to(0)?;
    }
    cursor.array_of_length(8 * count)?;
    if has_attributes {
        cursor.array_of_length(0)?;
    }
    cursor.array_of_length(if packed & HAS_TEXTURE != 0 { 8 * count } else { 0 })?;
    cursor.array_of_length(if packed & HAS_COLORS != 0 { 4 * count } else { 0 })?;
    let (indices, _) = cursor.array_of_length(2 * index_count)?.as_chunks();
    let in_range = indices.iter().all(|&index| u64::from(u16::from_le_bytes(index)) < count);
    cursor.require(in_range, "a mesh refers to a vertex that it lacks")
}
