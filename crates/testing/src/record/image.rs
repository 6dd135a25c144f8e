//! Writes the file of an image. Skia's encoders would write only sound ones, and no WebP.

use std::io::Read;

use flate2::read::ZlibEncoder;
use flate2::{Compression, Crc};
use skia_safe::{AlphaType, ColorType, Data, EncodedImageFormat, ImageInfo, images};

use crate::given::{Damage, Depth, Format, Image};

type Texel = [u8; 4];

pub fn file(image: Image) -> Vec<u8> {
    let Image { size: [width, height], alpha, .. } = image;
    let texel = |at: i32| match (at % width + at / width / 3) % 2 {
        0 => [255, 240, (at * 37) as u8, 255],
        _ => [0, 10, (at * 91) as u8, alpha],
    };
    let texels: Vec<Texel> = (0..width * height).map(texel).collect();
    let file = match image.format {
        Format::Png { extra } => png(image, &texels, extra),
        Format::Jpeg => jpeg(image, &texels),
        Format::Webp { claims_alpha } => webp(image, &texels, claims_alpha),
    };
    damaged(image, Depth::File, file, 0)
}

/// The bytes before `start` are a header.
fn damaged(image: Image, depth: Depth, mut bytes: Vec<u8>, start: usize) -> Vec<u8> {
    if let Some(Damage { part, nudge, filler, .. }) = image.damage.filter(|it| it.depth == depth) {
        let length = bytes.len();
        let end = start + ((length - start) as f32 * part) as usize;
        bytes.truncate(end.saturating_add_signed(nudge));
        filler.inspect(|&filler| bytes.resize(length, filler));
    }
    bytes
}

fn png(image: Image, texels: &[Texel], extra: Option<[u8; 4]>) -> Vec<u8> {
    let chunk = |name: &[u8], data: &[u8]| {
        let (content, mut checksum) = ([name, data].concat(), Crc::new());
        checksum.update(&content);
        [&(data.len() as u32).to_be_bytes(), &content[..], &checksum.sum().to_be_bytes()].concat()
    };
    let (channels, color_type) = if image.alpha == 255 { (3, 2) } else { (4, 6) };
    let mut rows = Vec::new();
    for row in texels.chunks(image.size[0] as usize) {
        const NO_FILTER: u8 = 0;
        rows.push(NO_FILTER);
        rows.extend(row.iter().flat_map(|texel| &texel[..channels]));
    }
    let (rows, mut stream) = (damaged(image, Depth::Rows, rows, 0), Vec::new());
    ZlibEncoder::new(&rows[..], Compression::fast()).read_to_end(&mut stream).unwrap();
    let size = image.size.map(i32::to_be_bytes);
    [
        b"\x89PNG\r\n\x1a\n".to_vec(),
        chunk(b"IHDR", &[size.as_flattened(), &[8, color_type, 0, 0, 0]].concat()),
        extra.map_or(Vec::new(), |name| chunk(&name, b"tRNS")),
        chunk(b"IDAT", &damaged(image, Depth::Stream, stream, 0)),
        chunk(b"IEND", &[]),
    ]
    .concat()
}

fn jpeg(image: Image, texels: &[Texel]) -> Vec<u8> {
    const START_OF_SCAN: &[u8] = b"\xFF\xDA";
    let info =
        ImageInfo::new((image.size[0], image.size[1]), ColorType::RGB888x, AlphaType::Opaque, None);
    let pixels = Data::new_copy(texels.as_flattened());
    let raster = images::raster_from_data(&info, pixels, info.min_row_bytes()).unwrap();
    let file = raster.encode(None, EncodedImageFormat::JPEG, 80).unwrap();
    let (stream, end) = file.split_at(file.len() - 2);
    let header = memchr::memmem::rfind(stream, START_OF_SCAN).unwrap() + 2;
    let scan = header + usize::from(stream[header + 1]);
    [&damaged(image, Depth::Stream, stream.to_vec(), scan), end].concat()
}

fn webp(image: Image, texels: &[Texel], claims_alpha: [bool; 2]) -> Vec<u8> {
    const HAS_ALPHA: u32 = 0x10;
    let chunk = |name: &[u8], data: &[u8]| {
        [name, &(data.len() as u32).to_le_bytes(), data, &[0][..data.len() % 2]].concat()
    };
    let size = image.size.map(|it| it as u32);
    let (name, [header, pixels]) = match image.alpha {
        255 => (b"VP8 ", grey_frame(size)),
        _ => (b"VP8L", lossless_frame(size, texels, claims_alpha[1])),
    };
    let stream = damaged(image, Depth::Stream, [&header[..], &pixels].concat(), header.len());
    let [right, bottom] = size.map(|it| (it - 1).to_le_bytes());
    let outer = chunk(b"VP8X", &[&HAS_ALPHA.to_le_bytes(), &right[..3], &bottom[..3]].concat());
    let outer = if claims_alpha[0] { &outer[..] } else { &[] };
    chunk(b"RIFF", &[b"WEBP", outer, &chunk(name, &stream)].concat())
}

/// The header and the pixels of a lossy frame. Zeros say "no change" to every question of its decoder.
fn grey_frame(size: [u32; 2]) -> [Vec<u8>; 2] {
    const IS_SHOWN: u32 = 0x10;
    let blocks = size[0].div_ceil(16) * size[1].div_ceil(16);
    let (modes, size) = (64 + 8 * blocks, size.map(|it| (it as u16).to_le_bytes()));
    let tag = (IS_SHOWN | modes << 5).to_le_bytes();
    let header =
        [&tag[..3], b"\x9D\x01\x2A", size.as_flattened(), &vec![0; modes as usize]].concat();
    [header, vec![0; 2 + 2 * blocks as usize]]
}

/// The same of a lossless one, in which each channel takes one bit.
fn lossless_frame([width, height]: [u32; 2], texels: &[Texel], claims_alpha: bool) -> [Vec<u8>; 2] {
    // Each field has a value and a number of bits.
    const NONE_OR_ALL: [(u32, u32); 3] = [(0b111, 3), (0, 8), (255, 8)];
    const NO_DISTANCES: (u32, u32) = (1, 4);
    let mut fields = vec![(width - 1, 14), (height - 1, 14), (claims_alpha.into(), 7)];
    fields.extend(NONE_OR_ALL.repeat(4).into_iter().chain([NO_DISTANCES]));
    for &[red, green, blue, alpha] in texels {
        fields.extend([green, red, blue, alpha].map(|it| (u32::from(it >> 7), 1)));
    }
    let bits = |(value, count): (u32, u32)| (0..count).map(move |at| (value >> at & 1) as u8);
    let bits: Vec<u8> = fields.into_iter().flat_map(bits).collect();
    let byte = |bits: &[u8]| bits.iter().rfold(0, |byte, bit| byte << 1 | bit);
    [vec![0x2F], bits.chunks(8).map(byte).collect()]
}
