//! The image and the typeface that stand in for those which a dump only names.
//!
//! Neither depends on the name, which shifts between snapshots, nor on what the machine has.

use std::io::Write;

use flate2::write::ZlibEncoder;
use flate2::{Compression, Crc};

use crate::export::binary;
use crate::export::binary::output::Output;
use crate::json::path::Verbs;
use crate::picture::{FillType, Point, Verb};
use crate::skp::typeface;

pub const GLYPHS: u32 = 256;

/// Large enough for a draw that reaches this far into the image. A large side is rounded up to a
/// power of two, so that a dump cannot ask for very many large images.
pub fn image_size(width: f32, height: f32) -> [u32; 2] {
    [width, height].map(|side| match (side.ceil() as u32).clamp(1, 8192) {
        small @ ..=256 => small,
        large => large.next_power_of_two(),
    })
}

/// A chequerboard of an opaque and a translucent grey-blue, as a PNG with two colours.
pub fn image(out: &mut Vec<u8>, [width, height]: [u32; 2]) {
    let mut pixels = ZlibEncoder::new(Vec::new(), Compression::fast());
    let rows = [0x00, 0xFF].map(|first: u8| {
        let squares = [first, !first].into_iter().cycle().take(width.div_ceil(8) as usize);
        // Each row starts with its filter, here none.
        [0].into_iter().chain(squares).collect::<Vec<_>>()
    });
    let written = (0..height as usize).try_for_each(|y| pixels.write_all(&rows[y / 8 % 2]));
    let pixels = written.and_then(|()| pixels.finish()).expect("writing to memory cannot fail");
    let one_bit_palette = [1, 3, 0, 0, 0];
    let header = [&width.to_be_bytes()[..], &height.to_be_bytes(), &one_bit_palette].concat();
    let mut png = b"\x89PNG\r\n\x1a\n".to_vec();
    for (name, data) in [
        (b"IHDR", &header[..]),
        (b"PLTE", &[0x88, 0x99, 0xAA, 0xAA, 0xBB, 0xCC]),
        (b"tRNS", &[0xFF, 0xA0]),
        (b"IDAT", &pixels),
        (b"IEND", &[]),
    ] {
        let mut checksum = Crc::new();
        checksum.update(name);
        checksum.update(data);
        png.extend(
            [&(data.len() as u32).to_be_bytes(), name, data, &checksum.sum().to_be_bytes()]
                .concat(),
        );
    }
    let flags = 0;
    out.word(flags);
    out.byte_array(&png);
}

/// A typeface of boxes, in Skia's own font format, which every build of Skia can load.
pub fn typeface(out: &mut Vec<u8>) {
    /// Normal weight and width, upright.
    const STYLE: u32 = 400 | 5 << 16;
    let mut font = b"SkUserTypeface01".to_vec();
    let unknown_metrics = [0; 64];
    font.extend(unknown_metrics);
    font.word(STYLE);
    font.word(GLYPHS);
    for id in 0..GLYPHS {
        let mut outline = Vec::new();
        binary::path::write(&mut outline, &glyph(id).into_path(FillType::Winding));
        let (is_drawable, advance, unused_bounds) = (0, 0.5, [0.0; 4]);
        font.word(is_drawable);
        font.scalars(&[advance]);
        font.scalars(&unused_bounds);
        font.extend(outline.len().to_le_bytes());
        font.extend(outline);
    }
    // A descriptor packs the style in another order.
    out.packed(400 << 16 | 5 << 8);
    out.packed(typeface::ENGINE);
    out.packed(u32::from_be_bytes(*b"user"));
    out.packed(typeface::END_OF_DESCRIPTOR);
    out.packed(font.len() as u32);
    out.extend(font);
}

/// In ems. Glyph 3 is the space in most fonts.
fn glyph(id: u32) -> Verbs {
    let mut verbs = Verbs::default();
    if id != 3 {
        let (left, right, top) = (0.05, 0.4, -0.45 - 0.08 * (id % 4) as f32);
        verbs.push(Verb::Move, &[Point { x: left, y: 0.0 }], None);
        for (x, y) in [(left, top), (right, top), (right, 0.0)] {
            verbs.push(Verb::Line, &[Point { x, y }], None);
        }
        verbs.push(Verb::Close, &[], None);
    }
    verbs
}
