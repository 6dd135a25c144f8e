//! The changes that let this Skia m143 draw a picture that another Skia recorded.

use std::collections::BTreeMap;
use std::sync::Arc;

use memchr::memmem;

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

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DowngradeError {
    #[error("it has a version 110 runtime image filter, which Skia m143 cannot load")]
    RuntimeImageFilter,
    #[error("it has a command of version {0} that Skia m143 does not know")]
    UnknownCommand(u32),
    #[error("it has a picture inside an effect that muskv cannot read ({0})")]
    HiddenPicture(String),
    #[error(transparent)]
    Unreadable(#[from] SkpError),
}

/// What replaces each part, by its start and its end.
#[derive(Default)]
struct Edits(BTreeMap<(usize, usize), Vec<u8>>);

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
            edits.replace(*version_at..version_at + 4, &lowered);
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
        Found::Parsed(..) => {}
        Found::Unparsed(scope, ..) if scope.version <= version::DRAWABLE => {}
        Found::Unparsed(_, effect, _) => {
            let name = &*effect.factory.name;
            if name == "SkRuntimeImageFilter" {
                obstacle = Some(DowngradeError::RuntimeImageFilter);
            } else if memmem::find(&file[effect.payload.clone()], EMBEDDED_MAGIC).is_some() {
                obstacle = Some(DowngradeError::HiddenPicture(format!("{name:?}")));
            }
        }
    });
    obstacle.map_or_else(|| Ok(edits.apply(file)), Err)
}

impl Edits {
    fn replace(&mut self, span: Span, bytes: &[u8]) {
        self.0.insert((span.start, span.end), bytes.to_vec());
    }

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
            self.replace(engine_entry, &own);
        }
    }

    fn apply(self, file: &[u8]) -> Vec<u8> {
        let (mut out, mut copied) = (Vec::with_capacity(file.len() + 8 * self.0.len()), 0);
        for ((start, end), bytes) in self.0 {
            out.extend_from_slice(&file[copied..start]);
            out.extend(bytes);
            copied = end;
        }
        out.extend_from_slice(&file[copied..]);
        out
    }
}
