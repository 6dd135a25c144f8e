//! What can be told of an encoded image without decoding it.

use memchr::memmem::find;

use super::cursor::word_at;
use super::tables::HAS_MIPMAPS;

/// `stored` is a word of flags, a length, and the encoded image. Any profile counts as a wide one.
pub fn may_leave_srgb(stored: &[u8]) -> bool {
    /// A gamma of 1/2.2, which encoders write for sRGB.
    const USUAL_GAMMA: &[u8] = b"gAMA\0\0\xB1\x8F";
    let has = |bytes: &[u8], tag: &str| find(bytes, tag.as_bytes()).is_some();
    let converts = |chunk: &[u8]| {
        [b"iCCP", b"cHRM", b"cICP", b"gAMA"].iter().any(|name| chunk.starts_with(*name))
            && !chunk.starts_with(USUAL_GAMMA)
    };
    match stored.get(8..).unwrap_or_default() {
        // Each level is a file with a profile of its own.
        _ if word_at(stored, 0) & HAS_MIPMAPS != 0 => true,
        png @ [0x89, b'P', b'N', b'G', ..] => png_chunks(png).any(converts),
        jpeg @ [0xFF, 0xD8, ..] => has(jpeg, "ICC_PROFILE"),
        webp @ [b'R', b'I', b'F', b'F', ..] => has(webp, "ICCP"),
        _ => true,
    }
}

/// A JPEG, or a PNG of greys, colours or a palette, of which none is named as transparent.
pub fn lacks_alpha(stored: &[u8]) -> bool {
    let is_plain =
        |header: &[u8]| header.starts_with(b"IHDR") && matches!(header.get(13), Some(0 | 2 | 3));
    word_at(stored, 0) == 0
        && match stored.get(8..).unwrap_or_default() {
            png @ [0x89, b'P', b'N', b'G', ..] => {
                png_chunks(png).next().is_some_and(is_plain) && find(png, b"tRNS").is_none()
            }
            encoded => encoded.starts_with(&[0xFF, 0xD8]),
        }
}

/// The chunks before the pixels, each from its name on.
fn png_chunks(png: &[u8]) -> impl Iterator<Item = &[u8]> {
    let chunks = std::iter::successors(png.get(8..), |chunk| {
        chunk.get(12 + u32::from_be_bytes(*chunk.first_chunk()?) as usize..)
    });
    chunks.map_while(|chunk| chunk.get(4..)).take_while(|chunk| !chunk.starts_with(b"IDAT"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn png(flags: u32, name: &[u8], value: u32) -> Vec<u8> {
        let chunk = [&4_u32.to_be_bytes(), name, &value.to_be_bytes(), &[0; 4]].concat();
        [&flags.to_le_bytes(), &[0; 4], &b"\x89PNG\r\n\x1a\n"[..], &chunk].concat()
    }

    #[test]
    fn a_png_lacks_alpha_only_with_no_channel_and_no_chunk_for_it() {
        let png = |color_type: u8, rest: &[u8]| {
            let header = [&b"\0\0\0\x0dIHDR"[..], &[0; 8], &[8, color_type], &[0; 7]].concat();
            [&[0; 8], &b"\x89PNG\r\n\x1a\n"[..], &header, rest].concat()
        };
        assert_eq!(
            [0, 2, 3, 4, 6].map(|it| lacks_alpha(&png(it, b""))),
            [true, true, true, false, false]
        );
        assert!(!lacks_alpha(&png(2, b"\0\0\0\x06tRNS")));
    }

    #[test]
    fn a_png_with_a_curve_of_its_own_or_with_mipmaps_may_leave_srgb() {
        assert!(!may_leave_srgb(&png(0, b"gAMA", 45_455)));
        assert!(may_leave_srgb(&png(0, b"gAMA", 100)));
        assert!(may_leave_srgb(&png(0, b"cICP", 0)));
        assert!(may_leave_srgb(&png(HAS_MIPMAPS, b"sRGB", 0)));
    }
}
