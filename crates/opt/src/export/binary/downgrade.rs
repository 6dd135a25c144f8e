//! The changes that let this Skia m143 draw a picture that another Skia recorded.

use std::sync::Arc;

use memchr::memmem;

use super::edits::Edits;
use super::output::Output;
use crate::skp::container::{self, EMBEDDED_MAGIC};
use crate::skp::contents::Contents;
use crate::skp::cursor::Span;
use crate::skp::scope::Scope;
use crate::skp::walk::{Found, walk};
use crate::skp::{CHECKED, Cursor, SkpError, typeface, unknown, version};

/// A font names the engine that recorded it. Skia draws no text if it lacks that engine, or if an
/// older version named none, though its own would load the font.
const OWN_ENGINE: &[u8; 4] = if cfg!(target_vendor = "apple") {
    b"ctxt"
} else if cfg!(windows) {
    b"dwrt"
} else {
    b"free"
};
const ENGINES: [&[u8; 4]; 4] = [b"fnta", b"free", b"ctxt", b"dwrt"];
/// Skia m143 misspells this old name, and so refuses the pictures that use it.
const RENAMED: (&str, &str) = ("SkColor4Shader", "SkColorShader4");
pub const RUNTIME_FILTER: &str = "SkRuntimeImageFilter";

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DowngradeError {
    #[error("it has a runtime image filter in a layout that muskv does not know")]
    RuntimeImageFilter,
    #[error("it has a command of version {0} that Skia m143 does not know")]
    UnknownCommand(u32),
    #[error("it has a picture inside an effect that muskv cannot read ({0})")]
    HiddenPicture(String),
    #[error(transparent)]
    Unreadable(#[from] SkpError),
}

/// Lowers every version to 109, and hands every font to the engine that this Skia has.
pub fn downgrade(file: &[u8]) -> Result<Vec<u8>, DowngradeError> {
    let contents = container::read_file(file)?;
    let (mut edits, mut obstacle) = (Edits::default(), None);
    walk(file, &contents, |found| match found {
        Found::Picture(contents @ Contents { scope, version_at, .. }) => {
            if scope.version > version::NEWEST && unknown::operands(file, contents).next().is_some()
            {
                obstacle = Some(DowngradeError::UnknownCommand(scope.version));
            }
            let lowered = scope.version.min(version::DRAWABLE).to_le_bytes();
            edits.replace(*version_at..version_at + 4, lowered.to_vec());
        }
        Found::Scope(scope) => {
            edits.rename_factories(scope);
            let outermost = &contents.scope;
            if std::ptr::eq(scope, &**outermost)
                || !Arc::ptr_eq(&scope.typefaces, &outermost.typefaces)
            {
                scope.typefaces.iter().for_each(|it| edits.adapt_font(file, &it.span));
            }
        }
        // Its last word only promises that the filter paints nothing outside its input.
        Found::Parsed(scope, effect, _)
            if scope.version > version::DRAWABLE && &*effect.factory.name == RUNTIME_FILTER =>
        {
            edits.replace(effect.payload.end - 4..effect.payload.end, &[]);
        }
        Found::Parsed(..) => {}
        Found::Unparsed(scope, ..) if scope.version <= version::DRAWABLE => {}
        Found::Unparsed(_, effect, _) => {
            let name = &*effect.factory.name;
            if name == RUNTIME_FILTER {
                obstacle = Some(DowngradeError::RuntimeImageFilter);
            } else if memmem::find(&file[effect.payload.clone()], EMBEDDED_MAGIC).is_some() {
                obstacle = Some(DowngradeError::HiddenPicture(format!("{name:?}")));
            }
        }
    });
    edits.resize(file, &contents);
    obstacle.map_or_else(|| Ok(edits.apply(file, 0..file.len())), Err)
}

impl Edits<'_> {
    fn rename_factories(&mut self, scope: &Scope) {
        for factory in scope.factories.iter().filter(|factory| &*factory.name == RENAMED.0) {
            self.replace(factory.name_at..factory.name_at + RENAMED.0.len(), RENAMED.1.as_bytes());
        }
    }

    /// No section's size counts the typefaces, so they are free to grow.
    fn adapt_font(&mut self, file: &[u8], font: &Span) {
        let packed = |cursor: &mut Cursor| cursor.packed().expect(CHECKED);
        let after_style = Cursor::at(file, font.start).span(Cursor::packed).expect(CHECKED).end;
        let (mut engine, mut engine_entry) = (None, after_style..after_style);
        let visit = |key, entry: Span| {
            if key == typeface::ENGINE {
                let mut cursor = Cursor::at(file, entry.start);
                let [_key, id] = [packed(&mut cursor), packed(&mut cursor)];
                (engine, engine_entry) = (Some(id), entry);
            } else if typeface::NEWER_KEYS.contains(&key) {
                self.replace(entry, &[]);
            }
        };
        typeface::read(&mut Cursor::at(file, font.start), visit).expect(CHECKED);
        if engine.is_none_or(|id| ENGINES.contains(&&id.to_be_bytes())) {
            let mut own = Vec::new();
            own.packed(typeface::ENGINE);
            own.packed(u32::from_be_bytes(*OWN_ENGINE));
            self.replace(engine_entry, own);
        }
    }
}
