//! The words that mark the parts of a picture.

pub const MAGIC: &[u8; 8] = b"skiapict";

pub const OPS: u32 = u32::from_be_bytes(*b"read");
pub const FACTORIES: u32 = u32::from_be_bytes(*b"fact");
pub const TYPEFACES: u32 = u32::from_be_bytes(*b"tpfc");
pub const TABLES: u32 = u32::from_be_bytes(*b"aray");
pub const PICTURES: u32 = u32::from_be_bytes(*b"pctr");
pub const END: u32 = u32::from_be_bytes(*b"eof ");

pub const PAINTS: u32 = u32::from_be_bytes(*b"pnt ");
pub const PATHS: u32 = u32::from_be_bytes(*b"pth ");
pub const BLOBS: u32 = u32::from_be_bytes(*b"blob");
pub const SLUGS: u32 = u32::from_be_bytes(*b"slug");
pub const VERTICES: u32 = u32::from_be_bytes(*b"vert");
pub const IMAGES: u32 = u32::from_be_bytes(*b"imag");
pub const DRAWABLES: u32 = u32::from_be_bytes(*b"draw");
