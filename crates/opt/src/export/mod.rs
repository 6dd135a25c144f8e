//! Writes JSON, and converts between the two formats. No verdict depends on it.
//!
//! [`write`] prints a picture that came from JSON, and [`dump`] one that came from an `.skp`.
//! [`rebuild`] makes an `.skp` from JSON so that Skia can draw it.

mod command;
mod dump;
mod number;
mod print;
mod rebuild;
mod write;

pub use dump::dump;
pub use rebuild::{RebuildError, rebuild};
pub use write::write;
