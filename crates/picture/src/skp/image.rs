//! What can be told of an encoded image without working out its pixels.

use flate2::Crc;
use memchr::memmem::find;
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit as inflate;

use super::cursor::word_at;
use super::tables::HAS_MIPMAPS;

/// In texels. Skia may sample a wider or higher image without smoothing (`valid_for_filtering`).
const MAX_SIDE: u64 = (1 << 14) - 1;

/// Whether it is huge, or its pixels may be other than sRGB colours of the kind that its header promises.
/// `stored` is a word of flags, a length, and the encoded image.
pub fn is_unsound(stored: &[u8]) -> bool {
    may_leave_srgb(stored) || is_damaged(stored)
}

/// Any profile counts as a wide one.
fn may_leave_srgb(stored: &[u8]) -> bool {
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
        _ => true,
    }
}

/// Whether Skia may fail to decode some rows. It leaves those transparent, and still takes an image with no
/// alpha channel for opaque (`SkCodec::fillIncompleteImage`).
fn is_damaged(stored: &[u8]) -> bool {
    let Some(file) = stored.get(8..).and_then(|it| it.get(..word_at(stored, 4) as usize)) else {
        return true;
    };
    match file {
        [0x89, b'P', b'N', b'G', _, _, _, _, chunks @ ..] => {
            whole_chunks(chunks).and_then(|it| has_alpha_or_all_rows(&it)).is_none()
        }
        [0xFF, 0xD8, segments @ ..] => {
            !first_scan(segments).is_some_and(|it| it.ends_with(&[0xFF, 0xD9]))
        }
        // Only a decoder could tell of a WebP.
        _ => true,
    }
}

/// All that follows the header of a JPEG's first scan, unless the image is huge.
fn first_scan(mut segments: &[u8]) -> Option<&[u8]> {
    const START_OF_SCAN: u8 = 0xDA;
    loop {
        let &[0xFF, marker @ (0xC0..=0xCF | 0xDA..=0xFE), high, low, ..] = segments else {
            return None;
        };
        // Of the markers from 0xC0 to 0xCF, these start a frame.
        if marker <= 0xCF && ![0xC4, 0xC8, 0xCC].contains(&marker) {
            let mut sides = segments.get(5..9)?.as_chunks().0.iter();
            sides.all(|&side| u64::from(u16::from_be_bytes(side)) <= MAX_SIDE).then_some(())?;
        }
        segments = segments.get(2 + usize::from(u16::from_be_bytes([high, low]))..)?;
        if marker == START_OF_SCAN {
            return Some(segments);
        }
    }
}

/// The name and data of each chunk of a PNG, if each is whole and has its checksum, up to the last.
fn whole_chunks(mut bytes: &[u8]) -> Option<Vec<&[u8]>> {
    let mut chunks = Vec::new();
    loop {
        let (length, rest) = bytes.split_first_chunk()?;
        let (chunk, rest) =
            rest.split_at_checked((u32::from_be_bytes(*length) as usize).checked_add(4)?)?;
        let (stated, rest) = rest.split_first_chunk()?;
        let mut checksum = Crc::new();
        checksum.update(chunk);
        (checksum.sum().to_be_bytes() == *stated).then_some(())?;
        if chunk == b"IEND" {
            return Some(chunks);
        }
        chunks.push(chunk);
        bytes = rest;
    }
}

/// Whether a PNG is not huge, and has an alpha channel or else is not interlaced and inflates to rows that each name a filter.
fn has_alpha_or_all_rows(chunks: &[&[u8]]) -> Option<()> {
    const MAX_BYTES: u64 = 128 << 20;
    let (width, rest) = chunks.first()?.strip_prefix(b"IHDR")?.split_first_chunk()?;
    let (height, rest) = rest.split_first_chunk()?;
    let [width, height] = [width, height].map(|it| u64::from(u32::from_be_bytes(*it)));
    (width.max(height) <= MAX_SIDE).then_some(())?;
    let bits = match *rest {
        [_, 4 | 6, ..] => return Some(()),
        [depth, 2, 0, 0, 0] => 3 * u64::from(depth),
        [depth, _, 0, 0, 0] => u64::from(depth),
        _ => return None,
    };
    let row = 1 + (width * bits).div_ceil(8);
    let size = row.checked_mul(height).filter(|&it| it <= MAX_BYTES)? as usize;

    let data = chunks.iter().map(|it| it.strip_prefix(b"IDAT")).skip_while(Option::is_none);
    // A streaming inflater would let a match reach back before the start, where zlib stops.
    let rows = inflate(&data.map_while(|it| it).collect::<Vec<_>>().concat(), size).ok()?;
    (rows.len() == size && rows.iter().step_by(row as usize).all(|&filter| filter <= 4))
        .then_some(())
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
    fn a_file_that_is_cut_off_or_fails_a_checksum_is_damaged() {
        let is_damaged = |file: &[u8]| {
            is_damaged(&[&[0; 4], &(file.len() as u32).to_le_bytes(), file, &[0; 3]].concat())
        };
        let chunk = |chunk: &[u8]| {
            let mut checksum = Crc::new();
            checksum.update(chunk);
            [&(chunk.len() as u32 - 4).to_be_bytes(), chunk, &checksum.sum().to_be_bytes()].concat()
        };
        let png = |rows: &[u8]| {
            let data =
                [&b"IDAT"[..], &miniz_oxide::deflate::compress_to_vec_zlib(rows, 6)].concat();
            let chunks = [&b"IHDR\0\0\0\x01\0\0\0\x02\x08\0\0\0\0"[..], &data, b"IEND"];
            [b"\x89PNG\r\n\x1a\n".to_vec(), chunks.map(chunk).concat()].concat()
        };
        let mut grey = png(&[0, 7, 4, 7]);
        for whole in [&grey[..], b"\xFF\xD8\xFF\xDA\0\x04\xFF\xD9...\xFF\xD9"] {
            assert!(!is_damaged(whole) && (0..whole.len()).all(|end| is_damaged(&whole[..end])));
        }
        *grey.last_mut().unwrap() ^= 1;
        assert!([grey, png(&[0, 7]), png(&[0, 7, 5, 7])].iter().all(|it| is_damaged(it)));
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
