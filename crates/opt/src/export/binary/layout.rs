//! Where the sections of a picture lie in its file.

use crate::skp::contents::Contents;
use crate::skp::cursor::{Span, word_at};
use crate::skp::tag;

/// Of a file's outermost picture, or of one that it draws. One inside an effect has no such sections.
pub struct Layout {
    /// These two are without their tags and sizes. The typefaces lie between them.
    pub factories: Span,
    pub tables: Span,
    /// If not, it uses those of the outermost picture.
    pub has_typefaces: bool,
}

impl Layout {
    pub fn of(file: &[u8], picture: &Contents) -> Self {
        let section = |tag_at: usize| tag_at + 8..tag_at + 8 + word_at(file, tag_at + 4) as usize;
        let factories = section(picture.ops.end);
        let is_counted = word_at(file, factories.end) == tag::TYPEFACES;
        let has_typefaces = is_counted && word_at(file, factories.end + 4) > 0;
        let tables = section(match picture.scope.typefaces.last() {
            Some(last) if has_typefaces => last.span.end,
            _ if is_counted => factories.end + 8,
            _ => factories.end,
        });
        Self { factories, tables, has_typefaces }
    }

    /// The section of the typefaces, with its tag.
    pub fn typefaces(&self) -> Span {
        self.factories.end..self.tables.start - 8
    }
}
