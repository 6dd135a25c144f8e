//! Keeps reports and images from taking the place of a picture.

use std::path::Path;

use super::entry::Entry;
use super::sequence::name;
use super::{TraceError, manifest};
use crate::file::Content;

/// Fails if writing something other than a picture to `output` would destroy one, or its trace.
pub fn spare_picture(output: &Path) -> Result<(), TraceError> {
    if !output.is_file() {
        return Ok(());
    }
    let entry = Entry::read(output.to_owned());
    let what = match entry.content {
        Content::Blank => return Ok(()),
        Content::Picture => "is a picture",
        _ if entry.passes_for_picture() => "may be a picture",
        Content::Json if name(output) == manifest::FILE && !manifest::is_foreign(output) => {
            "is the record of a trace"
        }
        _ => return Ok(()),
    };
    let problem = format!("this {what}, so muskv will not write to it. Name another file");
    Err(TraceError::invalid(output, problem))
}
