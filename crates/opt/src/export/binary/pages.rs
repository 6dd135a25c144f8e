//! Takes the pages out of a multi-page document (`SkMultiPictureDocument.cpp`), each as an `.skp`.
//!
//! After the sizes of the pages comes one picture, which draws each page and then an annotation.

use memchr::memmem;

use super::edits::Edits;
use super::layout::Layout;
use super::output::Output;
use crate::file::{DOCUMENT_MAGIC, FileError, unpack};
use crate::picture::Rect;
use crate::picture::limits::{Exceeded, MAX_FILE_BYTES};
use crate::skp::contents::Contents;
use crate::skp::cursor::{Span, word_at};
use crate::skp::fields::Field;
use crate::skp::tables::HAS_MIPMAPS;
use crate::skp::walk::{Found, walk};
use crate::skp::{self, Cursor, SkpError, container, op, tag};

const VERSION: u32 = 2;
const END_OF_PAGE: &[u8] = b"SkMultiPictureEndPage";

pub struct Pages {
    /// Without the document's header.
    file: Vec<u8>,
    outermost: Contents,
    pages: Vec<Page>,
    shared: Vec<SharedImage>,
}

struct Page {
    size: Rect,
    /// Each op of the outermost picture that belongs to it.
    ops: Vec<(u8, Span)>,
}

/// Android writes an image once, and after that only its number (`SkSharingProc.cpp`). Both are
/// arrays of bytes, with their lengths.
struct SharedImage {
    number: Span,
    image: Span,
}

impl Pages {
    /// The document may be gzipped.
    pub fn read(document: Vec<u8>) -> Result<Self, FileError> {
        let mut file = unpack(document)?;
        let (sizes, start) = read_sizes(&file)?;
        file.drain(..start);
        Ok(Self::split(file, sizes).map_err(|error| match error {
            SkpError::Truncated { offset } => SkpError::Truncated { offset: start + offset },
            SkpError::Malformed { offset, what } => {
                SkpError::Malformed { offset: start + offset, what }
            }
            other => other,
        })?)
    }

    fn split(file: Vec<u8>, sizes: Vec<Rect>) -> skp::Result<Self> {
        let outermost = container::read_file(&file)?;
        let mut cursor = Cursor::within(&file, outermost.ops.clone());
        let mut read_page = |size| Ok(Page { size, ops: read_ops(&mut cursor, &outermost)? });
        let pages = sizes.into_iter().map(&mut read_page).collect::<skp::Result<_>>()?;
        while !cursor.is_done() {
            let (op, _) = op::read(&mut cursor)?;
            cursor.require(op == op::RESTORE, "the document has more pages than it says")?;
        }
        let shared = shared_images(&file, &outermost)?;
        Ok(Self { file, outermost, pages, shared })
    }

    pub fn count(&self) -> usize {
        self.pages.len()
    }

    /// A picture that needs no other file. `index` counts from 0, and must be below the count.
    pub fn page(&self, index: usize) -> Result<Vec<u8>, FileError> {
        let Page { size, ops } = &self.pages[index];
        if let [(op::DRAW_PICTURE, span)] = &ops[..]
            && self.drawn_by(span).cull == *size
        {
            return self.copy(self.drawn_by(span));
        }
        // Skia spells out a page of one command in the outermost picture, whose tables it then needs.
        let mut out = self.file[..self.outermost.version_at + 4].to_vec();
        out.rect(size);
        out.push(1);
        out.word(tag::OPS);
        let drawn = out.sized(|out| self.write_ops(out, ops));
        let tables = self.outermost.ops.end..Layout::of(&self.file, &self.outermost).tables.end;
        out.extend(self.edited(&self.outermost, tables)?);
        if !drawn.is_empty() {
            out.word(tag::PICTURES);
            out.word(drawn.len() as u32);
        }
        for picture in drawn {
            out.extend(self.copy(picture)?);
            require_room(out.len())?;
        }
        out.word(tag::END);
        Ok(out)
    }

    /// Gives the pictures that the ops draw, in the order of their new numbers.
    fn write_ops(&self, out: &mut Vec<u8>, ops: &[(u8, Span)]) -> Vec<&Contents> {
        let skipped = ops.first().map_or(0, |(_, first)| first.start - self.outermost.ops.start);
        let mut drawn = Vec::new();
        for (op, span) in ops {
            out.extend_from_slice(&self.file[span.clone()]);
            let last = out.len() - 4;
            if draws_picture(*op) {
                drawn.push(self.drawn_by(span));
                out.set_word(last, drawn.len() as u32);
            } else if (op::CLIP_PATH..=op::CLIP_RRECT).contains(op) {
                // Where its Restore stands.
                out.set_word(last, word_at(out, last).saturating_sub(skipped as u32));
            }
        }
        drawn
    }

    fn drawn_by(&self, op: &Span) -> &Contents {
        &self.outermost.pictures[word_at(&self.file, op.end - 4) as usize - 1]
    }

    fn copy(&self, picture: &Contents) -> Result<Vec<u8>, FileError> {
        self.edited(picture, picture.version_at - tag::MAGIC.len()..self.end_of(picture))
    }

    fn end_of(&self, picture: &Contents) -> usize {
        let tables = Layout::of(&self.file, picture).tables.end;
        let last = match picture.pictures.last() {
            Some(nested) => self.end_of(nested),
            None if word_at(&self.file, tables) == tag::PICTURES => tables + 8,
            None => tables,
        };
        last + 4
    }

    /// A part of `picture`, with the fonts and images that it takes from the rest of the document.
    fn edited(&self, picture: &Contents, part: Span) -> Result<Vec<u8>, FileError> {
        let (file, mut edits) = (&self.file[..], Edits::default());
        let first = self.shared.partition_point(|it| it.number.start < part.start);
        for shared in self.shared[first..].iter().take_while(|it| it.number.end <= part.end) {
            edits.replace(shared.number.clone(), &file[shared.image.clone()]);
        }
        edits.resize(file, picture);
        let [own, outermost] = [picture, &self.outermost].map(|it| Layout::of(file, it));
        if !own.has_typefaces {
            edits.replace(own.typefaces(), &file[outermost.typefaces()]);
        }
        require_room(edits.length(&part))?;
        Ok(edits.apply(file, part))
    }
}

fn require_room(length: usize) -> Result<(), Exceeded> {
    if length > MAX_FILE_BYTES { Err(Exceeded::FileSize) } else { Ok(()) }
}

fn draws_picture(op: u8) -> bool {
    matches!(op, op::DRAW_PICTURE | op::DRAW_PICTURE_MATRIX_PAINT)
}

/// Also gives the end of the header.
fn read_sizes(document: &[u8]) -> skp::Result<(Vec<Rect>, usize)> {
    let mut cursor = Cursor::new(document);
    let is_document = cursor.take(DOCUMENT_MAGIC.len())? == DOCUMENT_MAGIC;
    cursor.require(is_document, "it does not start as a document does")?;
    if cursor.word()? != VERSION {
        return Err(SkpError::Unsupported("pages in an unknown version of the .mskp format"));
    }
    let count = cursor.word()?;
    cursor.require(count > 0, "the document has no page")?;
    let size = |_| cursor.point().map(|size| Rect::new(0.0, 0.0, size.x, size.y));
    let sizes = (0..count).map(size).collect::<skp::Result<_>>()?;
    Ok((sizes, cursor.position()))
}

/// Up to the annotation that ends a page.
fn read_ops(cursor: &mut Cursor, outermost: &Contents) -> skp::Result<Vec<(u8, Span)>> {
    let mut ops = Vec::new();
    loop {
        cursor.require(!cursor.is_done(), "the document has fewer pages than it says")?;
        let start = cursor.position();
        let (op, mut operands) = op::read(cursor)?;
        if op == op::DRAW_ANNOTATION && operands.rect().and(operands.string())? == END_OF_PAGE {
            return Ok(ops);
        }
        let bytes = cursor.since(start);
        let is_there = |number: u32| (1..=outermost.pictures.len()).contains(&(number as usize));
        let is_sound = !draws_picture(op) || is_there(word_at(bytes, bytes.len() - 4));
        cursor.require(is_sound, "a page is missing")?;
        ops.push((op, start..cursor.position()));
    }
}

/// In the order of the file.
fn shared_images(file: &[u8], outermost: &Contents) -> skp::Result<Vec<SharedImage>> {
    /// A length and a number.
    const NUMBER_BYTES: usize = 8;
    let (mut stored, mut may_hide_one) = (Vec::<Span>::new(), false);
    walk(file, outermost, |found| match found {
        Found::Picture(picture) => stored.extend_from_slice(&picture.tables.images),
        Found::Parsed(_, _, fields) => stored.extend(fields.iter().filter_map(|field| {
            if let Field::Image(span) = field { Some(span.clone()) } else { None }
        })),
        Found::Unparsed(_, effect, _) => {
            may_hide_one |= memmem::find(&file[effect.payload.clone()], b"\x89PNG").is_some();
        }
        Found::Scope(_) => {}
    });
    stored.sort_by_key(|span| span.start);

    let (mut images, mut shared) = (Vec::<Span>::new(), Vec::new());
    for span in stored {
        let mut cursor = Cursor::within(file, span);
        let has_mipmaps = cursor.word()? & HAS_MIPMAPS != 0;
        let array = cursor.span(|it| it.array(1))?;
        if array.len() == NUMBER_BYTES {
            let image = images.get(word_at(file, array.start + 4) as usize).cloned();
            let image = image.ok_or_else(|| cursor.malformed("a shared image is missing"))?;
            shared.push(SharedImage { number: array, image });
        } else {
            images.push(array);
        }
        // Each mipmap takes a number too. It is a new image whenever it is written, so none is shared.
        let levels = if has_mipmaps && cursor.word()? > 0 { cursor.word()? } else { 0 };
        for _ in 0..levels {
            images.push(cursor.span(|it| it.array(1))?);
        }
    }
    if may_hide_one && !shared.is_empty() {
        return Err(SkpError::Unsupported("shared images, and an image in an unknown effect"));
    }
    Ok(shared)
}
