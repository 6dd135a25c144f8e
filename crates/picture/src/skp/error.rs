//! Why bytes are not a picture that muskv can read.

use super::version::{NEWEST, OLDEST};
use crate::picture::limits::Exceeded;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SkpError {
    #[error(
        "picture version {0} is too old: muskv reads versions {OLDEST} to {NEWEST}; \
         record the picture again with a newer Skia or Chromium"
    )]
    TooOld(u32),
    #[error(
        "picture version {0} is too new: muskv reads versions {OLDEST} to {NEWEST}; \
         update muskv, or pass --allow-newer to read it as far as its layout is the same"
    )]
    TooNew(u32),
    #[error(
        "picture version {0} has a layout that muskv does not know, so --allow-newer cannot help \
         ({1}); update muskv, or give it the JSON that a matching skp_parser prints"
    )]
    NewLayout(u32, Box<SkpError>),
    #[error(
        "the picture is truncated: what starts at byte {offset} runs past the end; \
         copy or record it again"
    )]
    Truncated { offset: usize },
    #[error("the picture is damaged at byte {offset}: {what}; copy or record it again")]
    Malformed { offset: usize, what: &'static str },
    #[error(
        "the picture has effects but no table of their names, as from CanvasKit's default build; \
         record it with a Skia that can load effects, such as CanvasKit's full build"
    )]
    Nameless,
    #[error("the picture holds {0}, which muskv cannot read")]
    Unsupported(&'static str),
    #[error(transparent)]
    Limit(#[from] Exceeded),
}

pub type Result<T> = std::result::Result<T, SkpError>;
