//! Puts `.skp` files together by hand, including those that Skia would never record.

pub const SAVE: u32 = 30 << 24 | 4;
pub const RESTORE: u32 = 28 << 24 | 4;
/// With neither bounds nor a paint.
pub const SAVE_LAYER: [u32; 2] = [52 << 24 | 8, 0];
/// With the first paint.
pub const DRAW_PAINT: [u32; 2] = [13 << 24 | 8, 1];
/// The first nested picture.
pub const DRAW_PICTURE: [u32; 2] = [15 << 24 | 8, 1];

pub fn op(number: u32, operands: &[u32]) -> Vec<u32> {
    [&[number << 24 | (4 + 4 * operands.len() as u32)], operands].concat()
}

pub fn floats(values: &[f32]) -> Vec<u32> {
    values.iter().copied().map(f32::to_bits).collect()
}

/// Red, and filled with SrcOver.
pub fn paint(stroke_width: f32, alpha: f32) -> Vec<u32> {
    [floats(&[stroke_width, 4.0, 1.0, 0.0, 0.0, alpha]), vec![3 << 8]].concat()
}

/// Its shader is of the first name in [`Skp::effect_names`].
pub fn shaded_paint(payload: &[u32]) -> Vec<u32> {
    let mut paint = paint(0.0, 1.0);
    paint[6] |= 2 << 24;
    [&paint[..], &[0, 1, 4 * payload.len() as u32], payload, &[0; 4]].concat()
}

#[derive(Default)]
pub struct Skp {
    pub ops: Vec<u32>,
    pub effect_names: Vec<String>,
    pub paints: Vec<Vec<u32>>,
    pub pictures: Vec<Vec<u8>>,
}

impl Skp {
    /// With one opaque paint.
    pub fn of(ops: Vec<u32>) -> Self {
        Self { ops, paints: vec![paint(0.0, 1.0)], ..Self::default() }
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut names = bytes(&[self.effect_names.len() as u32]);
        for name in &self.effect_names {
            let long_form = 0xFF;
            names.push(long_form);
            names.extend([&bytes(&[name.len() as u32]), name.as_bytes()].concat());
        }
        let (ops, has_commands) = (bytes(&self.ops), vec![1]);
        let paints = section(b"pnt ", self.paints.len(), &bytes(&self.paints.concat()));
        [
            b"skiapict".to_vec(),
            bytes(&[109]),
            bytes(&floats(&[0.0, 0.0, 64.0, 64.0])),
            has_commands,
            section(b"read", ops.len(), &ops),
            section(b"fact", names.len(), &names),
            section(b"aray", paints.len(), &paints),
            section(b"pctr", self.pictures.len(), &self.pictures.concat()),
            bytes(&[u32::from_be_bytes(*b"eof ")]),
        ]
        .concat()
    }
}

fn section(tag: &[u8; 4], size: usize, content: &[u8]) -> Vec<u8> {
    [&bytes(&[u32::from_be_bytes(*tag), size as u32]), content].concat()
}

fn bytes(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

/// The same picture under another version number.
pub fn relabelled(mut picture: Vec<u8>, version: u32) -> Vec<u8> {
    picture[8..12].copy_from_slice(&version.to_le_bytes());
    picture
}

pub fn paint_count(picture: &[u8]) -> u32 {
    let tag = picture.windows(4).position(|word| word == b" tnp").unwrap();
    u32::from_le_bytes(picture[tag + 4..tag + 8].try_into().unwrap())
}
