//! How large a picture may be. Both readers refuse more, so later stages can rely on these.

pub const MAX_FILE_BYTES: usize = 512 << 20;
pub const MAX_COMMANDS: usize = 2_000_000;
/// Saves and SaveLayers open at once.
pub const MAX_SAVE_DEPTH: usize = 1024;
/// Pictures inside pictures. Skia has the same limit.
pub const MAX_PICTURE_DEPTH: usize = 100;
/// How much a picture may grow when each use of a shared path, text or paint gets its own copy.
pub const MAX_REUSED_BYTES: usize = 256 << 20;
/// The text of one command in JSON, which takes many times its size to parse.
pub const MAX_JSON_COMMAND_BYTES: usize = 32 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Exceeded {
    #[error("it is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20)]
    FileSize,
    #[error("it has more than the limit of {MAX_COMMANDS} commands")]
    Commands,
    #[error("its Saves nest deeper than the limit of {MAX_SAVE_DEPTH}")]
    SaveDepth,
    #[error("its pictures nest deeper than the limit of {MAX_PICTURE_DEPTH}")]
    PictureDepth,
    #[error(
        "its repeated paths, text and pictures add up to more than the limit of {} MiB",
        MAX_REUSED_BYTES >> 20
    )]
    Reuse,
    #[error("one command is longer than the limit of {} MiB", MAX_JSON_COMMAND_BYTES >> 20)]
    CommandSize,
}
