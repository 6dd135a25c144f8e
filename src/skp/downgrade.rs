//! The two changes that let Skia m143 draw a picture from a newer Chromium.

use std::collections::HashSet;

use memchr::memmem;

use super::container::{Contents, EMBEDDED_MAGIC};
use super::output::Output;
use super::schema::RUNTIME_IMAGE_FILTER;
use super::version;
use super::walk::{Found, walk};

/// Packed integers of the same length: Chromium's font engine, and one that m143 is built with.
const FONTATIONS: &[u8; 5] = b"\xFFatnf";
const FREETYPE: &[u8; 5] = b"\xFFeerf";

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DowngradeError {
    #[error("it has a version 110 runtime image filter, which Skia m143 cannot load")]
    RuntimeImageFilter,
    #[error("it has a picture inside an effect that muskv cannot read ({0})")]
    HiddenPicture(String),
}

/// A copy of the file, of the same layout, with every version lowered and every font retagged.
pub fn patched(file: &[u8], contents: &Contents) -> Result<Vec<u8>, DowngradeError> {
    let (mut patched, mut obstacle, mut font_tables) = (file.to_vec(), None, HashSet::new());
    walk(file, contents, |found| match found {
        Found::Picture(Contents { scope, version_at, .. }) => {
            patched.set_word(*version_at, scope.version.min(version::DRAWABLE));
            if font_tables.insert(scope.typefaces.as_ptr()) {
                let ids = scope.typefaces.iter().filter_map(|typeface| typeface.factory_id.clone());
                for id in ids.filter(|id| file[id.clone()] == *FONTATIONS) {
                    patched[id].copy_from_slice(FREETYPE);
                }
            }
        }
        Found::Unparsed(scope, _) if scope.version <= version::DRAWABLE => {}
        Found::Unparsed(_, effect) => {
            if &*effect.factory.name == RUNTIME_IMAGE_FILTER {
                obstacle = Some(DowngradeError::RuntimeImageFilter);
            } else if memmem::find(&file[effect.payload.clone()], EMBEDDED_MAGIC).is_some() {
                obstacle =
                    Some(DowngradeError::HiddenPicture(format!("{:?}", effect.factory.name)));
            }
        }
    });
    obstacle.map_or(Ok(patched), Err)
}
