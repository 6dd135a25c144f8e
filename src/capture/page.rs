//! What to load, and what to call its pictures.

use std::ffi::OsStr;
use std::path::Path;

use crate::system::{FileContext, FileError};

pub struct Page {
    pub url: String,
    /// Safe as part of a file name.
    pub name: String,
}

impl Page {
    /// From an `http`, `https` or `file` URL, or else the path of a file.
    pub fn locate(argument: &OsStr) -> Result<Self, FileError> {
        let text = argument.to_string_lossy();
        if let Some(("http" | "https" | "file", rest)) = text.split_once("://") {
            return Ok(Self { name: name_of_url(rest), url: text.into_owned() });
        }
        let path = Path::new(argument);
        // Reading shows that it is a file: Chromium would paint a folder's index.
        let absolute =
            std::fs::read(path).and_then(|_| path.canonicalize()).or_cannot("read", path)?;
        let name = tidy(&path.file_stem().unwrap_or_default().to_string_lossy());
        Ok(Self { url: file_url(&absolute), name })
    }
}

/// The host and path, without the password, query and fragment, which can be secret.
fn name_of_url(after_scheme: &str) -> String {
    let address = after_scheme.split(['?', '#']).next().unwrap_or_default();
    let (authority, path) = address.split_once('/').unwrap_or((address, ""));
    let host = authority.rsplit('@').next().unwrap_or_default();
    tidy(&format!("{host}/{}", path.trim_end_matches(".html")))
}

fn tidy(text: &str) -> String {
    // At four bytes a character, this leaves room in a 255-byte file name.
    const MAX_CHARACTERS: usize = 56;
    let keep = |c: char| if c.is_alphanumeric() || c == '.' || c == '_' { c } else { '-' };
    let name: String = text.chars().map(keep).take(MAX_CHARACTERS).collect();
    let name = name.trim_matches(['-', '.']);
    if name.is_empty() { "page" } else { name }.to_owned()
}

fn file_url(path: &Path) -> String {
    let escape = |&byte: &u8| match byte {
        b'/' | b'.' | b'-' | b'_' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => {
            char::from(byte).to_string()
        }
        _ => format!("%{byte:02X}"),
    };
    format!("file://{}", path.as_os_str().as_encoded_bytes().iter().map(escape).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_holds_no_secret_and_no_folder() {
        assert_eq!(name_of_url("me:secret@localhost:80/a/b.html?key=1"), "localhost-80-a-b");
        assert_eq!(name_of_url("/../.."), "page");
    }
}
