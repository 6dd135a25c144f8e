//! The picture versions at which the layout changed. Each constant is the first with the change.

/// The oldest that Skia itself still loads.
pub const OLDEST: u32 = 82;
pub const MATRIX_FILTER_SAMPLING: u32 = 83;
pub const IMAGE_FILTER_SAMPLING: u32 = 84;
pub const SHADERS_ALWAYS_SAMPLE: u32 = 85;
pub const PLAIN_VERTICES: u32 = 86;
pub const BLENDERS: u32 = 87;
pub const BACKDROP_SCALE: u32 = 90;
pub const RAW_IMAGE_SHADERS: u32 = 91;
pub const ANISOTROPY: u32 = 92;
pub const FLOAT_BLEND_COLOR: u32 = 93;
pub const NO_SHADER_MATRIX: u32 = 94;
pub const SHADER_FILTER_WITHOUT_PAINT: u32 = 95;
pub const NEW_MAGNIFIER: u32 = 96;
pub const SAMPLE_RADIUS: u32 = 97;
pub const NO_ARITHMETIC_FILTER: u32 = 98;
pub const NO_SHADOW_FILTER: u32 = 100;
pub const TILED_CROP: u32 = 101;
pub const UNTILED_CONVOLUTION: u32 = 102;
pub const NO_FILTER_CROP: u32 = 103;
pub const LAYER_FILTER_LISTS: u32 = 104;
pub const UNCLAMPED_MATRIX: u32 = 105;
pub const BACKDROP_TILING: u32 = 106;
pub const FLOAT_COLOR_SHADER: u32 = 107;
pub const STABLE_KEYS: u32 = 108;
pub const WORKING_SPACE_OUTPUT: u32 = 109;
/// The newest that Skia m143 loads.
pub const DRAWABLE: u32 = 109;
/// A runtime image filter ends in a boolean. Nothing else differs from 109.
pub const RESTRICTED_RUNTIME_FILTER: u32 = 110;
pub const NEWEST: u32 = 110;

/// The version of a file's outermost picture, if that is past [`NEWEST`].
pub fn newer(file: &[u8]) -> Option<u32> {
    let word = file.get(super::tag::MAGIC.len()..)?.first_chunk()?;
    Some(u32::from_le_bytes(*word)).filter(|&version| version > NEWEST)
}

/// Versions with the same number here give the same meaning to the same commands and tables.
pub fn era(version: u32) -> u8 {
    let changes = [PLAIN_VERTICES, BACKDROP_SCALE, ANISOTROPY, LAYER_FILTER_LISTS, BACKDROP_TILING];
    changes.iter().filter(|&&change| version >= change).count() as u8
}
