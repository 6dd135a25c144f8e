//! Why bytes are not a picture that muskv can read.

use std::io;

use crate::json::JsonError;
use crate::picture::limits::Exceeded;
use crate::skp::SkpError;

#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("the file is empty; copy or record it again")]
    Empty,
    #[error("it is a SketchUp model, which shares only the extension .skp with a Skia picture")]
    SketchUp,
    #[error(
        "it is a multi-page Skia document (.mskp), which stands for a folder of pictures; \
         name one page, as in frames.mskp/frames__page_1.skp, or write all of them out with \
         `muskv opt frames.mskp --passes none -o pages/`"
    )]
    MultiPage,
    #[error("it is {0}, not a Skia picture; muskv reads .skp files and skp_parser's JSON")]
    Foreign(&'static str),
    /// It only points to a file, or packs one in a way that muskv does not read.
    #[error("it is {0}, not a Skia picture; muskv reads .skp files and skp_parser's JSON")]
    Withheld(&'static str),
    #[error("it is not a Skia picture; muskv reads .skp files and skp_parser's JSON")]
    Unknown,
    #[error(
        "it is a Skia picture that was saved as text, as by `>` in PowerShell, which destroys it; \
         copy it again as a binary file"
    )]
    SavedAsText,
    #[error("its gzip data is truncated or damaged ({0}); compress or copy it again")]
    Gzip(io::Error),
    #[error("its text is truncated or damaged: it is not valid {0}")]
    Encoding(&'static str),
    #[error(transparent)]
    Limit(#[from] Exceeded),
    #[error(transparent)]
    Skp(#[from] SkpError),
    #[error(transparent)]
    Json(#[from] JsonError),
}
