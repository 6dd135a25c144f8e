//! A multi-page document as a folder, whose pages are `frames.mskp/frames__page_1.skp` and so on.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use flate2::bufread::MultiGzDecoder;
use muskv_judge::file::{Cause, read_file};
use muskv_picture::file::{DOCUMENT_MAGIC, is_gzipped};

use super::ReadError;
use crate::export::binary::Pages;

/// In the name of a page, it stands before the number.
pub const PAGE: &str = "__page_";

pub fn is_document(path: &Path) -> bool {
    let read_start = || -> io::Result<bool> {
        let (mut file, mut start) = (BufReader::new(File::open(path)?), [0; DOCUMENT_MAGIC.len()]);
        match is_gzipped(file.fill_buf()?) {
            true => MultiGzDecoder::new(file).read_exact(&mut start)?,
            false => file.read_exact(&mut start)?,
        }
        Ok(start == DOCUMENT_MAGIC)
    };
    // A pipe can be read only once.
    path.is_file() && read_start().unwrap_or(false)
}

/// The document that `path` names a page of, if it does.
pub fn document_of(path: &Path) -> Option<&Path> {
    path.parent().filter(|parent| is_document(parent))
}

pub fn list(document: &Path) -> Result<Vec<PathBuf>, ReadError> {
    let pages = open(document).map_err(|cause| ReadError::new(Some(document), cause))?;
    Ok((0..pages.count()).map(|index| path_of(document, index)).collect())
}

/// The bytes of a page, as an `.skp`.
pub fn read(document: &Path, page: &Path) -> Result<Vec<u8>, Cause> {
    let pages = open(document)?;
    let number = || page.file_stem()?.to_str()?.rsplit_once(PAGE)?.1.parse::<usize>().ok();
    let Some(number) = number().filter(|number| (1..=pages.count()).contains(number)) else {
        let [first, last] = [0, pages.count() - 1].map(|index| path_of(document, index));
        let cause = format!("the pages are {} to {}", first.display(), last.display());
        return Err(io::Error::new(io::ErrorKind::NotFound, cause).into());
    };
    Ok(pages.page(number - 1)?)
}

fn path_of(document: &Path, index: usize) -> PathBuf {
    let is_gzip = document.extension().is_some_and(|it| it.eq_ignore_ascii_case("gz"));
    let unzipped = if is_gzip { document.with_extension("") } else { document.to_owned() };
    let mut name = unzipped.file_stem().unwrap_or_default().to_owned();
    name.push(format!("{PAGE}{}.skp", index + 1));
    document.join(name)
}

/// A command reads the pages of a document one after the other, so the last document stays open.
fn open(document: &Path) -> Result<Arc<Pages>, Cause> {
    static LAST: Mutex<Option<(PathBuf, Arc<Pages>)>> = Mutex::new(None);
    let mut last = LAST.lock().unwrap_or_else(PoisonError::into_inner);
    let pages = match last.take().filter(|(path, _)| path == document) {
        Some((_, pages)) => pages,
        None => Arc::new(Pages::read(read_file(document)?)?),
    };
    *last = Some((document.to_owned(), Arc::clone(&pages)));
    Ok(pages)
}
