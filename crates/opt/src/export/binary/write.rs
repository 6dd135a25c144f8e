//! Writing an edited picture over the file that it came from.
//!
//! The op stream is recorded afresh, and new paints and factory names go at the ends of their
//! tables. No index changes, so everything else is copied as it stands.

use super::layout::Layout;
use super::output::Output;
use super::paint::{self, EffectWriter};
use super::record::{self, ContentWriter};
use crate::picture::{Composition, ContentId, Paint, PaintId, Picture};
use crate::skp::contents::Contents;
use crate::skp::cursor::{Cursor, word_at};
use crate::skp::{CHECKED, SkpResources, op, ops, tag};

struct Writer<'a> {
    file: &'a [u8],
    contents: &'a Contents,
    picture: &'a Picture,
    new_factories: Vec<String>,
    /// Only those in use: a pass can replace what an earlier one added.
    new_paints: Vec<Paint>,
}

pub fn write(resources: &SkpResources, picture: &Picture) -> Vec<u8> {
    let (file, contents) = (&resources.file[..], &*resources.contents);
    if resources.has_odd_jump {
        // The passes have left it alone, and recording it afresh would change what Skia skips.
        return file.to_vec();
    }
    let layout = Layout::of(file, contents);
    let mut writer =
        Writer { file, contents, picture, new_factories: Vec::new(), new_paints: Vec::new() };
    // Room for what passes add, so that the fonts and images are copied once.
    let mut out = Vec::with_capacity(file.len() + file.len() / 8 + contents.ops.len() + 1024);
    out.extend_from_slice(&file[..contents.ops.start - 4]);
    out.sized(|out| record::write(out, picture, &mut writer));

    let paint_count = contents.tables.paints.len() + writer.new_paints.len();
    let mut new_paints = Vec::new();
    for paint in &std::mem::take(&mut writer.new_paints) {
        paint::write(&mut new_paints, paint, contents.scope.version, &mut writer);
    }

    out.word(tag::FACTORIES);
    out.sized(|out| {
        out.word((contents.scope.factories.len() + writer.new_factories.len()) as u32);
        out.extend_from_slice(&file[layout.factories.start + 4..layout.factories.end]);
        for name in &writer.new_factories {
            out.packed(name.len() as u32);
            out.extend_from_slice(name.as_bytes());
        }
    });
    out.extend_from_slice(&file[layout.factories.end..layout.tables.start - 4]);
    out.sized(|out| {
        let (tables, section) = (&layout.tables, &contents.tables.paint_section);
        let old = section.clone().unwrap_or(tables.start..tables.start);
        out.extend_from_slice(&file[tables.start..old.start]);
        if section.is_some() || !new_paints.is_empty() {
            out.word(tag::PAINTS);
            out.word(paint_count as u32);
            out.extend_from_slice(file[old.clone()].get(8..).unwrap_or_default());
            out.extend_from_slice(&new_paints);
        }
        out.extend_from_slice(&file[old.end..tables.end]);
    });
    out.extend_from_slice(&file[layout.tables.end..]);
    out
}

impl Writer<'_> {
    fn append_paint(&mut self, paint: Paint) -> u32 {
        self.new_paints.push(paint);
        (self.contents.tables.paints.len() + self.new_paints.len()) as u32
    }
}

impl ContentWriter for Writer<'_> {
    fn paint_index(&mut self, id: PaintId) -> u32 {
        let is_stored = (id.0 as usize) < self.contents.tables.paints.len();
        if is_stored { id.0 + 1 } else { self.append_paint(*self.picture.paint(id)) }
    }

    fn op(&mut self, out: &mut Vec<u8>, id: ContentId, paint: Option<Option<PaintId>>) -> u8 {
        let mut cursor = Cursor::at(self.file, id.0 as usize);
        let (op, operands) = op::read(&mut cursor).expect(CHECKED);
        out.extend_from_slice(cursor.since(id.0 as usize));
        if let Some(paint) = paint {
            let follows_count = matches!(op, op::DRAW_IMAGE_SET | op::DRAW_IMAGE_SET_UNSAMPLED);
            let position = out.len() - operands.remaining() + if follows_count { 4 } else { 0 };
            let index = match paint {
                Some(paint) => self.paint_index(paint),
                None if word_at(out, position) == 0 => 0,
                // This op may be one that must have a paint.
                None => self.append_paint(Paint::DEFAULT),
            };
            out.set_word(position, index);
        }
        op
    }

    fn layer_extras(&mut self, out: &mut Vec<u8>, id: ContentId) -> u32 {
        let (_, operands) = op::read(&mut Cursor::at(self.file, id.0 as usize)).expect(CHECKED);
        let (has, extras) = ops::layer_extras(operands).expect(CHECKED);
        out.extend_from_slice(&self.file[extras.position()..][..extras.remaining()]);
        has
    }
}

impl EffectWriter for Writer<'_> {
    fn stored(&mut self, out: &mut Vec<u8>, id: u32) {
        let end = self.contents.scope.stored(self.file, id).payload.end;
        out.extend_from_slice(&self.file[id as usize..end]);
    }

    fn compositions(&self) -> &[Composition] {
        &self.picture.compositions
    }

    fn factory(&mut self, name: &str) -> u32 {
        let old = &self.contents.scope.factories;
        let new = self.new_factories.iter().map(String::as_str);
        let found = old.iter().map(|factory| &*factory.name).chain(new).position(|n| n == name);
        let index = found.unwrap_or_else(|| {
            self.new_factories.push(name.to_owned());
            old.len() + self.new_factories.len() - 1
        });
        index as u32 + 1
    }
}
