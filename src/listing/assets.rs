//! The fonts and images of a draw, named for people.

use crate::file::Source;
use crate::picture::{ContentId, Digest, Picture};
use crate::skp::cursor::{Span, word_at};
use crate::skp::{CHECKED, Cursor, text, typeface};

/// A font or an encoded image that a draw uses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Asset {
    /// As in `font "Roboto"`. It holds no control character.
    pub name: String,
    pub digest: Digest,
}

/// A dump holds none.
pub fn assets(picture: &Picture, id: ContentId) -> Vec<Asset> {
    let Source::Skp(resources) = Source::of(picture) else { return Vec::new() };
    let (file, scope, mut fonts) = (&resources.file, &resources.contents.scope, Vec::new());
    if let Some(mut blob) = resources.blob(id) {
        text::read(&mut blob, scope, |run| fonts.extend(run.font.typeface)).expect(CHECKED);
    }
    let font = |index: usize| Asset {
        name: format!("font {:?}", family(file, &scope.typefaces[index].span)),
        digest: resources.digester().typeface(scope, index),
    };
    let image = |span: &Span| Asset {
        name: format!("encoded image ({})", describe(&file[span.clone()])),
        digest: resources.digester().bytes("image", span),
    };
    fonts.into_iter().map(font).chain(resources.image(id).map(image)).collect()
}

/// Empty if the font has no name.
fn family(file: &[u8], font: &Span) -> String {
    let mut name: &[u8] = &[];
    let visit = |key, entry: Span| {
        if key == typeface::FAMILY {
            let mut cursor = Cursor::at(file, entry.start);
            let _key_and_length = [cursor.packed(), cursor.packed()];
            name = &file[cursor.position()..entry.end];
        }
    };
    typeface::read(&mut Cursor::at(file, font.start), visit).expect(CHECKED);
    String::from_utf8_lossy(name).chars().take(80).collect()
}

/// As in "PNG of 1204 bytes". `stored` is a word of flags, a length, and the encoded image.
fn describe(stored: &[u8]) -> String {
    let format = match stored[8..] {
        [0x89, b'P', b'N', b'G', ..] => "PNG",
        [0xFF, 0xD8, ..] => "JPEG",
        [b'R', b'I', b'F', b'F', ..] => "WebP",
        _ => "data",
    };
    format!("{format} of {} bytes", word_at(stored, 4))
}
