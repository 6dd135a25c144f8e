//! What a folder holds, with its pictures known by their content.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};

use flate2::read::MultiGzDecoder;
use serde::de::IgnoredAny;

use super::sequence::{Candidate, name};
use super::{Ignore, TraceError, manifest};
use crate::picture::limits::MAX_FILE_BYTES;
use crate::system::{FileContext, SCRATCH_PREFIX};

#[derive(Default)]
pub struct Folder {
    pub folders: Vec<PathBuf>,
    pub pictures: Vec<PathBuf>,
    /// Links that lead nowhere. Each may have stood for a picture, or a whole trace.
    pub dangling: Vec<PathBuf>,
    pub has_manifest: bool,
}

impl Folder {
    /// Each list is sorted.
    pub fn read(path: &Path, ignored: &[Ignore]) -> Result<Self, TraceError> {
        let entries =
            path.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut entries: Vec<PathBuf> = entries.or_cannot("read", path)?;
        entries.retain(|entry| name(entry) != ".git" && !name(entry).starts_with(SCRATCH_PREFIX));
        entries.retain(|entry| !ignored.iter().any(|pattern| pattern.matches(entry)));
        entries.sort();
        let mut folder = Self::default();
        for entry in entries {
            match entry.metadata() {
                Err(_) if entry.is_symlink() => folder.dangling.push(entry),
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                Ok(found) if found.is_dir() => folder.folders.push(entry),
                _ if name(&entry) == manifest::FILE => folder.has_manifest = true,
                _ if is_picture(&entry) => folder.pictures.push(entry),
                _ => {}
            }
        }
        Ok(folder)
    }
}

/// Generous, since the reader will say what is wrong with a file, and one left out goes unnoticed.
fn is_picture(file: &Path) -> bool {
    let name = name(file).to_ascii_lowercase();
    let is_named_so = [".skp", ".mskp", ".skp.gz"].iter().any(|end| name.ends_with(end))
        && !name.starts_with("._");
    let is_json = name.ends_with(".json") || name.ends_with(".json.gz");
    is_named_so
        || (is_json && Candidate::new(file).standard_position().is_some())
        // Reading a pipe or a device could wait for ever.
        || (file.metadata().map_or(true, |it| it.is_file()) && holds_picture(file, is_json).unwrap_or(true))
}

fn holds_picture(path: &Path, is_json: bool) -> io::Result<bool> {
    const SNIFFED_BYTES: u64 = 1 << 16;
    let (mut content, mut bytes) = (unzipped(path)?, Vec::new());
    content.by_ref().take(SNIFFED_BYTES).read_to_end(&mut bytes)?;
    if bytes.starts_with(b"skiapict") || bytes.starts_with(b"Skia Multi-Picture Doc") {
        return Ok(true);
    }
    // Dropping the zeros turns UTF-16 into ASCII.
    let as_text =
        |bytes: &[u8]| String::from_utf8_lossy(bytes).replace(['\0', '\u{feff}', '\u{fffd}'], "");
    let Some(start) = crate::json::start(&as_text(&bytes)) else {
        return Ok(is_json && as_text(&bytes).trim().is_empty());
    };
    content.take(MAX_FILE_BYTES as u64).read_to_end(&mut bytes)?;
    let text = &as_text(&bytes)[start..];
    let opens_list = |rest: &str| {
        rest.trim_start().strip_prefix(':').is_some_and(|it| it.trim_start().starts_with('['))
    };
    let is_cut_off = || serde_json::from_str::<IgnoredAny>(text).is_err_and(|error| error.is_eof());
    Ok(text.split("\"commands\"").skip(1).any(opens_list) || (is_json && is_cut_off()))
}

fn unzipped(path: &Path) -> io::Result<Box<dyn Read>> {
    let (mut file, mut magic) = (File::open(path)?, Vec::new());
    file.by_ref().take(2).read_to_end(&mut magic)?;
    file.rewind()?;
    Ok(if magic == b"\x1F\x8B" { Box::new(MultiGzDecoder::new(file)) } else { Box::new(file) })
}

/// Whether two regular files hold the same bytes, once any compression is taken off.
pub fn same_content(one: &Path, other: &Path) -> bool {
    let content = |path: &Path| {
        let mut bytes = Vec::new();
        // A pipe can be read only once.
        let length = unzipped(Some(path).filter(|it| it.is_file())?)
            .ok()?
            .take(MAX_FILE_BYTES as u64 + 1)
            .read_to_end(&mut bytes)
            .ok()?;
        (length <= MAX_FILE_BYTES).then_some(bytes)
    };
    content(one).is_some_and(|one| Some(one) == content(other))
}
