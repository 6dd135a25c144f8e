//! Replacing parts of an `.skp` by bytes of another length.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::layout::Layout;
use crate::skp::contents::Contents;
use crate::skp::cursor::Span;
use crate::skp::walk::{Found, walk};

/// What replaces each part, by its start and its end. No two parts overlap.
#[derive(Default)]
pub struct Edits<'a>(BTreeMap<(usize, usize), Cow<'a, [u8]>>);

impl<'a> Edits<'a> {
    pub fn replace(&mut self, span: Span, bytes: impl Into<Cow<'a, [u8]>>) {
        self.0.insert((span.start, span.end), bytes.into());
    }

    /// Corrects the stated size of each table and effect of `picture` that holds an edit.
    pub fn resize(&mut self, file: &[u8], picture: &Contents) {
        self.resize_tables(file, picture);
        walk(file, picture, |found| {
            if let Found::Parsed(_, effect, _) = found {
                self.resize_record(&effect.payload);
            }
        });
    }

    fn resize_tables(&mut self, file: &[u8], picture: &Contents) {
        self.resize_record(&Layout::of(file, picture).tables);
        picture.pictures.iter().for_each(|nested| self.resize_tables(file, nested));
    }

    /// The word before it holds its size.
    fn resize_record(&mut self, record: &Span) {
        let length = self.length(record);
        if length != record.len() {
            self.replace(record.start - 4..record.start, (length as u32).to_le_bytes().to_vec());
        }
    }

    /// Of this part of the file, once it is edited.
    pub fn length(&self, span: &Span) -> usize {
        self.within(span).fold(span.len(), |length, (old, new)| length + new.len() - old.len())
    }

    /// This part of the file, as edited.
    pub fn apply(&self, file: &[u8], span: Span) -> Vec<u8> {
        let (mut out, mut copied) = (Vec::with_capacity(self.length(&span)), span.start);
        for (old, new) in self.within(&span) {
            out.extend_from_slice(&file[copied..old.start]);
            out.extend_from_slice(new);
            copied = old.end;
        }
        out.extend_from_slice(&file[copied..span.end]);
        out
    }

    fn within(&self, span: &Span) -> impl Iterator<Item = (Span, &[u8])> + use<'_, 'a> {
        let edits = self.0.range((span.start, 0)..(span.end, 0));
        edits.map(|(&(start, end), bytes)| (start..end, &**bytes))
    }
}
