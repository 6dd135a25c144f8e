//! Digests of content: the bytes of a thing, with each index replaced by the digest of its entry.

use std::collections::{BTreeSet, HashMap};
use std::sync::{Arc, Mutex, PoisonError};

use blake3::Hasher;

use super::contents::Contents;
use super::cursor::{Cursor, Span, words};
use super::fields::Field;
use super::operands::{Operands, Reference, Role, Table};
use super::schema::{self, MAX_EFFECT_DEPTH};
use super::scope::Scope;
use super::walk::slots;
use super::{CHECKED, op, ops, text, unknown, version};
use crate::picture::{ContentId, Digest, Paint};

/// Digests by their domain and where their subject starts in the file.
pub type Memo = Mutex<HashMap<(&'static str, usize), Digest>>;

#[derive(Clone, Copy)]
pub struct Digester<'a> {
    file: &'a [u8],
    memo: &'a Memo,
    depth: usize,
}

/// Each part goes in with its length, so that no two lists of parts hash alike.
struct Parts(Hasher);

impl Parts {
    fn add(&mut self, part: &[u8]) {
        self.0.update(&(part.len() as u64).to_le_bytes()).update(part);
    }
}

fn hash(domain: &'static str, fill: impl FnOnce(&mut Parts)) -> Digest {
    let mut parts = Parts(Hasher::new());
    parts.add(b"skp");
    parts.add(domain.as_bytes());
    fill(&mut parts);
    parts.0.finalize().into()
}

impl<'a> Digester<'a> {
    pub fn new(file: &'a [u8], memo: &'a Memo) -> Self {
        Self { file, memo, depth: 0 }
    }

    fn once(self, domain: &'static str, start: usize, fill: impl FnOnce(&mut Parts)) -> Digest {
        let memo = || self.memo.lock().unwrap_or_else(PoisonError::into_inner);
        let known = memo().get(&(domain, start)).copied();
        known.unwrap_or_else(|| {
            let digest = hash(domain, fill);
            memo().insert((domain, start), digest);
            digest
        })
    }

    fn deeper(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }

    /// For what refers to nothing else.
    pub fn bytes(self, domain: &'static str, span: &Span) -> Digest {
        self.once(domain, span.start, |parts| parts.add(&self.file[span.clone()]))
    }

    pub fn typeface(self, scope: &Scope, index: usize) -> Digest {
        self.bytes("typeface", &scope.typefaces[index].span)
    }

    pub fn effect(self, scope: &Arc<Scope>, id: u32) -> Digest {
        let stored = scope.stored(self.file, id);
        self.once("effect", id as usize, |parts| {
            parts.add(stored.factory.current_name.as_bytes());
            let is_shallow = self.depth < MAX_EFFECT_DEPTH;
            let parsed =
                is_shallow.then(|| schema::parse(self.file, scope, &stored).ok()).flatten();
            parts.add(&[parsed.is_some().into()]);
            let Some(parsed) = parsed else {
                return self.unparsed(parts, scope, &self.file[stored.payload.clone()]);
            };
            let (inner, mut start) = (self.deeper(), stored.payload.start);
            for (field, end) in parsed.fields.iter().zip(parsed.ends) {
                // The types stand in for the version: they tell apart layouts of the same size.
                parts.add(field.type_name().as_bytes());
                match field {
                    Field::Effect(Some(id)) => parts.add(&inner.effect(scope, *id)),
                    Field::Paint(paint) => parts.add(&inner.paint(scope, paint)),
                    Field::Picture(picture) => parts.add(&inner.picture(picture)),
                    _ => parts.add(&self.file[start..end]),
                }
                start = end;
            }
        })
    }

    /// Any word of a payload that is not understood could be the index of a factory or a typeface.
    fn unparsed(self, parts: &mut Parts, scope: &Scope, payload: &[u8]) {
        parts.add(payload);
        parts.add(&scope.version.to_le_bytes());
        let entries = scope.factories.len().max(scope.typefaces.len());
        let indices = words(payload).filter_map(|word| (word as usize).checked_sub(1));
        for index in indices.filter(|&index| index < entries).collect::<BTreeSet<_>>() {
            let typeface = (index < scope.typefaces.len()).then(|| self.typeface(scope, index));
            parts.add(&(index as u64).to_le_bytes());
            parts.add(scope.factories.get(index).map_or("", |factory| &factory.name).as_bytes());
            parts.add(typeface.as_slice().as_flattened());
        }
    }

    fn paint(self, scope: &Arc<Scope>, paint: &Paint) -> Digest {
        hash("paint", |parts| {
            for number in
                [paint.stroke_width, paint.stroke_miter].iter().chain(&paint.color.channels())
            {
                parts.add(&number.to_le_bytes());
            }
            parts.add(paint.blend.skia_name().unwrap_or_default().as_bytes());
            parts.add(&[paint.style as u8, paint.stroke_cap, paint.stroke_join]);
            parts.add(&[paint.anti_alias.into(), paint.dither.into()]);
            for slot in slots(paint) {
                parts.add(slot.map(|id| self.effect(scope, id)).as_slice().as_flattened());
            }
        })
    }

    fn blob(self, scope: &Scope, span: &Span) -> Digest {
        self.once("blob", span.start, |parts| {
            let mut start = span.start;
            let visit = |text::Run { font, .. }| {
                if let Some(index) = font.typeface {
                    parts.add(&self.file[start..font.end - 4]);
                    parts.add(&self.typeface(scope, index));
                    start = font.end;
                }
            };
            text::read(&mut Cursor::within(self.file, span.clone()), scope, visit).expect(CHECKED);
            parts.add(&self.file[start..span.end]);
        })
    }

    fn entry(self, contents: &Contents, table: Table, index: usize) -> Digest {
        let Contents { scope, tables, pictures, .. } = contents;
        match table {
            Table::Paints => self.paint(scope, &tables.paints[index]),
            Table::Paths => self.bytes("path", &tables.paths[index]),
            Table::Blobs => self.blob(scope, &tables.blobs[index]),
            Table::Vertices => self.bytes("vertices", &tables.vertices[index]),
            Table::Images => self.bytes("image", &tables.images[index]),
            Table::Pictures => self.deeper().picture(&pictures[index]),
            Table::Drawables => self.effect(scope, tables.drawables[index].start as u32),
        }
    }

    /// The ops keep their indices, since the tables go in too, in order.
    pub fn picture(self, contents: &Contents) -> Digest {
        self.once("picture", contents.version_at, |parts| {
            parts.add(&[version::era(contents.scope.version)]);
            parts.add(&self.file[contents.version_at + 4..][..16]);
            parts.add(&self.file[contents.ops.clone()]);
            for (table, count) in table_sizes(contents) {
                parts.add(&(count as u64).to_le_bytes());
                (0..count).for_each(|index| parts.add(&self.entry(contents, table, index)));
            }
        })
    }

    pub fn content(self, contents: &Contents, id: ContentId) -> Digest {
        let (op, whole) = op::read(&mut Cursor::at(self.file, id.0 as usize)).expect(CHECKED);
        let (has, mut cursor) = if op == op::SAVE_LAYER {
            ops::layer_extras(whole).expect(CHECKED)
        } else {
            (0, whole)
        };
        let mut start = cursor.position();
        let mut references = Vec::new();
        let visit = |reference| references.push(reference);
        let mut operands = Operands { cursor: &mut cursor, contents, visit };
        let has_own_paint = if op == op::SAVE_LAYER {
            operands.layer_extras(has).expect(CHECKED);
            false
        } else {
            matches!(operands.uninterpreted(op).expect(CHECKED), Role::Content(_))
        };
        hash("content", |parts| {
            parts.add(&[op, (contents.scope.version >= version::ANISOTROPY).into()]);
            parts.add(&has.to_le_bytes());
            for (rank, Reference { table, index, position }) in references.into_iter().enumerate() {
                parts.add(&self.file[start..position]);
                match index.filter(|_| !(has_own_paint && rank == 0)) {
                    Some(index) => parts.add(&self.entry(contents, table, index)),
                    None => parts.add(&[]),
                }
                start = position + 4;
            }
            let rest = &self.file[start..cursor.position()];
            parts.add(rest);
            if unknown::is_unknown(op, contents.scope.version) {
                self.possible_entries(parts, contents, rest);
            }
        })
    }

    /// All that the words could be indices of, counted from 0 or from 1.
    fn possible_entries(self, parts: &mut Parts, contents: &Contents, operands: &[u8]) {
        parts.add(&contents.scope.version.to_le_bytes());
        let indices = words(operands).flat_map(|word| [word, word.saturating_sub(1)]);
        let indices: BTreeSet<usize> = indices.map(|index| index as usize).collect();
        for (table, count) in table_sizes(contents) {
            parts.add(&[]);
            for &index in indices.range(..count) {
                parts.add(&self.entry(contents, table, index));
            }
        }
    }
}

fn table_sizes(Contents { tables, pictures, .. }: &Contents) -> [(Table, usize); 7] {
    [
        (Table::Paints, tables.paints.len()),
        (Table::Paths, tables.paths.len()),
        (Table::Blobs, tables.blobs.len()),
        (Table::Vertices, tables.vertices.len()),
        (Table::Images, tables.images.len()),
        (Table::Pictures, pictures.len()),
        (Table::Drawables, tables.drawables.len()),
    ]
}
