//! Serialized colour spaces: a header, a transfer curve of seven numbers, and a gamut.

use super::cursor::Cursor;

const SRGB_GAMUT: [f32; 9] = [0.436, 0.385, 0.143, 0.222, 0.717, 0.061, 0.014, 0.097, 0.714];
const SRGB_CURVE: [f32; 7] = [2.4, 1.0 / 1.055, 0.055 / 1.055, 1.0 / 12.92, 0.04045, 0.0, 0.0];
const LINEAR_CURVE: [f32; 7] = [1.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0];

/// The colour spaces that hold the colours of sRGB and no others. Skia takes whatever is near one
/// of them for exactly that (`SkColorSpace::MakeRGB`).
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ColorSpace {
    Srgb,
    LinearSrgb,
    Other,
}

impl ColorSpace {
    /// `None` if Skia makes no colour space of it.
    pub fn read(bytes: &[u8]) -> Option<Self> {
        let [1, _, _, _, numbers @ ..] = bytes else { return None };
        let mut cursor = Cursor::new(numbers);
        let (curve, gamut) = (cursor.scalars().ok()?, cursor.scalars().ok()?);
        is_valid(curve).then_some(match curve {
            _ if !is_near(gamut, SRGB_GAMUT, 0.002) => Self::Other,
            _ if is_near(curve, SRGB_CURVE, 0.0005) => Self::Srgb,
            LINEAR_CURVE => Self::LinearSrgb,
            _ => Self::Other,
        })
    }
}

fn is_near<const N: usize>(values: [f32; N], wanted: [f32; N], margin: f32) -> bool {
    values.iter().zip(wanted).all(|(value, wanted)| (value - wanted).abs() < margin)
}

/// As in `skcms_TransferFunction_getType`, where a negative exponent names a curve for HDR.
fn is_valid([g, a, b, c, d, e, f]: [f32; 7]) -> bool {
    match g {
        -2.0 | -3.0 | -4.0 => true,
        -5.0 => [b, c, d, e, f] == [0.0; 5],
        -6.0 => [d, e, f] == [0.0; 3],
        _ => {
            (a + b + c + d + e + f + g).is_finite()
                && [a, c, d, g, a * d + b].iter().all(|&it| it >= 0.0)
        }
    }
}
