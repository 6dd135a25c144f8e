//! The sections of a picture, in the two ways that Skia lays them out: as a stream, for a file and
//! the pictures that it draws, and embedded in the payload of a shader or filter.

use std::sync::Arc;

use memchr::memmem;

use super::contents::{Contents, Size};
use super::cursor::{Cursor, Span};
use super::error::{Result, SkpError};
use super::ops;
use super::scope::{Scope, read_factories};
use super::tables::Tables;
use super::typeface::{self, Typeface};
use super::{tag, version};
use crate::picture::Rect;
use crate::picture::limits::{Exceeded, MAX_COMMANDS, MAX_PICTURE_DEPTH};

pub const EMBEDDED_MAGIC: &[u8; 12] = b"\x08\0\0\0skiapict";

pub fn read_file(file: &[u8]) -> Result<Contents> {
    let mut cursor = Cursor::new(file);
    let read = read_stream(&mut cursor, file, None, 1)?;
    cursor.require(cursor.is_done(), "more bytes follow the end of the picture")?;
    Ok(read)
}

fn read_stream(
    cursor: &mut Cursor,
    file: &[u8],
    outermost: Option<&Arc<[Typeface]>>,
    depth: usize,
) -> Result<Contents> {
    let (version_at, version, cull) = read_header(cursor, file, tag::MAGIC, depth)?;
    match cursor.take(1)?[0] {
        1 => {}
        2 => return Err(SkpError::Unsupported("commands in an application's own encoding")),
        _ => return Err(cursor.malformed("Skia failed to record it")),
    }
    let ops = section(cursor, tag::OPS)?;
    let mut names = Cursor::within(file, section(cursor, tag::FACTORIES)?);
    let factories = read_factories(&mut names)?;
    names.require(names.is_done(), "the table of effect names has the wrong size")?;

    let count = optional_count(cursor, tag::TYPEFACES)?;
    let typefaces = match outermost {
        Some(shared) if count == 0 => Arc::clone(shared),
        _ => (0..count).map(|_| typeface::read(cursor, |_, _| ())).collect::<Result<_>>()?,
    };
    let scope = Arc::new(Scope { version, factories, typefaces });

    let mut entries = Cursor::within(file, section(cursor, tag::TABLES)?);
    let (mut tables, mut seen) = (Tables::default(), Vec::new());
    while !entries.is_done() {
        let tag = new_tag(&mut entries, &mut seen)?;
        let count = entries.word()?;
        tables.read(&mut entries, &scope, tag, count)?;
    }
    check_embedded_versions(file, &tables, version)?;

    let outermost = outermost.unwrap_or(&scope.typefaces);
    let count = optional_count(cursor, tag::PICTURES)?;
    let pictures = (0..count)
        .map(|_| checked(file, read_stream(cursor, file, Some(outermost), depth + 1)?))
        .collect::<Result<_>>()?;
    expect(cursor, tag::END)?;
    let size = Size::default();
    Ok(Contents { scope, version_at, cull, ops, tables, pictures, size })
}

pub fn read_embedded(
    cursor: &mut Cursor,
    file: &[u8],
    scope: &Arc<Scope>,
    depth: usize,
) -> Result<Arc<Contents>> {
    let (version_at, _, cull) = read_header(cursor, file, EMBEDDED_MAGIC, depth)?;
    let has_commands = cursor.word()? == 1;
    cursor.require(has_commands, "a nested picture is not in Skia's own encoding")?;
    expect(cursor, tag::OPS)?;
    let length = cursor.word()?;
    let start = cursor.position() + 4;
    let ops = start..start + cursor.array_of_length(length.into())?.len();
    let count = optional_count(cursor, tag::PICTURES)?;
    let pictures =
        (0..count).map(|_| read_embedded(cursor, file, scope, depth + 1)).collect::<Result<_>>()?;
    let (mut tables, mut seen) = (Tables::default(), Vec::new());
    loop {
        let tag = new_tag(cursor, &mut seen)?;
        if tag == tag::END {
            break;
        }
        let count = cursor.word()?;
        tables.read(cursor, scope, tag, count)?;
    }
    let (scope, size) = (Arc::clone(scope), Size::default());
    checked(file, Contents { scope, version_at, cull, ops, tables, pictures, size })
}

fn checked(file: &[u8], mut nested: Contents) -> Result<Arc<Contents>> {
    nested.size = ops::read(file, &nested)?.size;
    Ok(Arc::new(nested))
}

fn read_header(
    cursor: &mut Cursor,
    file: &[u8],
    magic: &[u8],
    depth: usize,
) -> Result<(usize, u32, Rect)> {
    if depth > MAX_PICTURE_DEPTH {
        return Err(Exceeded::PictureDepth.into());
    }
    let found = cursor.take(magic.len())?;
    cursor.require(found == magic, "a picture does not start with `skiapict`")?;
    let version_at = cursor.position();
    match cursor.word()? {
        old @ ..version::OLDEST => Err(SkpError::TooOld(old)),
        version if version <= version::NEWEST || Some(version) == version::newer(file) => {
            Ok((version_at, version, cursor.rect()?))
        }
        _ => Err(cursor.malformed("a nested picture has another version")),
    }
}

/// Skia goes on reading at the version of the last embedded picture, so one of another version
/// would change the meaning of what follows it. Searching finds them without decoding any effect.
fn check_embedded_versions(file: &[u8], tables: &Tables, outer: u32) -> Result<()> {
    for section in tables.paint_section.iter().chain(&tables.drawables) {
        for found in memmem::find_iter(&file[section.clone()], EMBEDDED_MAGIC) {
            let mut header = Cursor::at(file, section.start + found);
            let (_, inner, _) = read_header(&mut header, file, EMBEDDED_MAGIC, 1)?;
            let same = inner.min(version::DRAWABLE) == outer.min(version::DRAWABLE);
            header.require(same, "a nested picture has another version")?;
        }
    }
    Ok(())
}

fn expect(cursor: &mut Cursor, tag: u32) -> Result<()> {
    let found = cursor.word()?;
    cursor.require(found == tag, "a section is missing, repeated or out of order")
}

fn section(cursor: &mut Cursor, tag: u32) -> Result<Span> {
    expect(cursor, tag)?;
    let length = cursor.word()?;
    cursor.span(|cursor| cursor.take(length as usize))
}

/// The number of entries in a section that may be left out.
fn optional_count(cursor: &mut Cursor, tag: u32) -> Result<u32> {
    if { *cursor }.word()? != tag {
        return Ok(0);
    }
    cursor.word()?;
    let count = cursor.word()?;
    cursor.require(count as usize <= MAX_COMMANDS, "a section's count is absurd")?;
    Ok(count)
}

fn new_tag(cursor: &mut Cursor, seen: &mut Vec<u32>) -> Result<u32> {
    let tag = cursor.word()?;
    cursor.require(!seen.contains(&tag), "a table is repeated")?;
    seen.push(tag);
    Ok(tag)
}
