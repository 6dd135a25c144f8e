//! Looks for a dump's list of commands in text that is too large to hold.

use std::io::{self, Read};

use memchr::memmem;

use crate::json::WARNINGS;
use crate::picture::limits::MAX_FILE_BYTES;

/// In bytes. Text up to this size is parsed to find out what it is.
pub const LARGE: usize = 1 << 20;

/// True of every dump that the reader accepts, in any of its encodings.
pub fn may_have_commands(text: impl Read) -> io::Result<bool> {
    const CHUNK: u64 = 1 << 14;
    /// More than the key with each letter escaped, and what follows it.
    const OVERLAP: usize = 128;
    let mut text = text.take(MAX_FILE_BYTES as u64);
    let (mut chunk, mut window) = (Vec::new(), Vec::new());
    while text.by_ref().take(CHUNK).read_to_end(&mut chunk)? > 0 {
        // This leaves out white space, and the zeros of UTF-16 and UTF-32.
        window.extend(chunk.drain(..).filter(u8::is_ascii_graphic));
        if has_list(&unescaped(&window)) {
            return Ok(true);
        }
        window.drain(..window.len().saturating_sub(OVERLAP));
    }
    Ok(false)
}

/// With the letters of the key spelled plainly.
fn unescaped(window: &[u8]) -> String {
    let text = String::from_utf8_lossy(window).into_owned();
    if !text.contains("\\u00") {
        return text;
    }
    "comands".chars().fold(text, |text, letter| {
        let (code, plain) = (u32::from(letter), letter.to_string());
        text.replace(&format!("\\u{code:04x}"), &plain).replace(&format!("\\u{code:04X}"), &plain)
    })
}

fn has_list(window: &str) -> bool {
    const KEY: &str = "\"commands\"";
    let is_warning = |text: &str| WARNINGS.iter().any(|it| text.starts_with(&it.replace(' ', "")));
    memmem::find_iter(window.as_bytes(), KEY).any(|at| {
        let rest = &window[at + KEY.len()..];
        rest.starts_with(":[") || is_warning(rest.strip_prefix(':').unwrap_or(rest))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn finds(text: &str) -> bool {
        let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let found = may_have_commands(text.as_bytes()).unwrap();
        assert_eq!(may_have_commands(&wide[..]).unwrap(), found);
        found
    }

    #[test]
    fn the_list_is_found_in_each_spelling_and_across_chunks() {
        let far = format!("\"commands\"{}:[", " ".repeat(40_000));
        let escaped = r#""c\u006Fm\u006d\u0061nds": ["#;
        for key in [&far, escaped, "\"commands\":\nunsupported: x\n[", "\"commands\"\nlibpng x\n:["]
        {
            for before in 16_350..16_390 {
                assert!(finds(&format!("{}\n{{{key}]}}", "x".repeat(before))), "{before}");
            }
        }
        assert!(!finds(r#"{"commands": 4, "other": {"commands": {}}, "list": ["commands"]}"#));
    }
}
