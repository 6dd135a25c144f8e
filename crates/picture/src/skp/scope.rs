//! The factory and typeface tables, which everything else in a picture refers to by index.

use std::sync::Arc;

use super::cursor::{Cursor, Span};
use super::error::{Result, SkpError};
use super::kind::{Kind, current_name};
use super::typeface::Typeface;

/// Skia has about 80 names.
pub const MAX_FACTORIES: usize = 4096;
/// Skia's longest has about 35 bytes. Dumps and digests repeat a name for each use.
const MAX_NAME_BYTES: u32 = 255;

pub struct Scope {
    pub version: u32,
    pub factories: Vec<Factory>,
    /// A nested picture with none uses those of the outermost.
    pub typefaces: Arc<[Typeface]>,
}

pub struct Factory {
    pub name: Box<str>,
    pub name_at: usize,
    /// The name that Skia uses today.
    pub current_name: Box<str>,
    /// `None` for a name that muskv does not know.
    pub kind: Option<Kind>,
}

/// A flattenable whose payload has not been looked into.
pub struct Stored<'a> {
    /// Where it starts in the file, which is also its number in an `EffectId::Stored`.
    pub id: u32,
    pub factory: &'a Factory,
    pub payload: Span,
}

impl Scope {
    /// Skips a flattenable, or the zero that stands for none.
    #[inline]
    pub fn flattenable(
        &self,
        cursor: &mut Cursor,
        kind: Option<Kind>,
    ) -> Result<Option<Stored<'_>>> {
        let id = cursor.position() as u32;
        let Some(index) = cursor.word()?.checked_sub(1) else { return Ok(None) };
        let factory = self.factories.get(index as usize);
        let factory = factory.ok_or_else(|| self.no_factory(cursor))?;
        let fits = kind.zip(factory.kind).is_none_or(|(wanted, found)| wanted == found);
        cursor.require(fits, "an effect is of the wrong type for its place")?;
        let size = cursor.word()? as usize;
        cursor.require(size.is_multiple_of(4), "an effect's size is not a multiple of four")?;
        let payload = cursor.span(|cursor| cursor.take(size))?;
        Ok(Some(Stored { id, factory, payload }))
    }

    /// The same, giving only its number.
    #[inline]
    pub fn effect(&self, cursor: &mut Cursor, kind: Option<Kind>) -> Result<Option<u32>> {
        Ok(self.flattenable(cursor, kind)?.map(|stored| stored.id))
    }

    #[cold]
    fn no_factory(&self, cursor: &Cursor) -> SkpError {
        if self.factories.iter().all(|factory| factory.name.is_empty()) {
            return SkpError::Nameless;
        }
        cursor.malformed("an effect has no factory")
    }

    pub fn stored(&self, file: &[u8], id: u32) -> Stored<'_> {
        let found = self.flattenable(&mut Cursor::at(file, id as usize), None);
        found.ok().flatten().expect("an effect gets its number only once its header has been read")
    }
}

pub fn read_factories(cursor: &mut Cursor) -> Result<Vec<Factory>> {
    let count = cursor.word()?;
    if count as usize > MAX_FACTORIES {
        return Err(SkpError::Unsupported("thousands of kinds of effect"));
    }
    let read = |_| {
        let length = cursor.packed()?;
        cursor.require(length <= MAX_NAME_BYTES, "an effect's name is too long")?;
        let name_at = cursor.position();
        let name = cursor.take(length as usize)?;
        // Skia would stop at a zero byte, and so take the name for another.
        let name = str::from_utf8(name).ok().filter(|name| !name.contains('\0'));
        let name = name.ok_or_else(|| cursor.malformed("an effect's name is not text"))?;
        let current_name = current_name(name).into();
        Ok(Factory { name: name.into(), name_at, current_name, kind: Kind::of(name) })
    };
    (0..count).map(read).collect()
}
