//! Turns what `skp_parser` leaves in a terminal or a log into standard JSON.
//!
//! Lines keep their numbers, so that an error can still point at one.

use super::value::NUMBER_MARK;

/// How the messages start that Skia can print while it dumps a picture. Inside the JSON only
/// these are dropped: any other stray line may be damaged data, and must be an error.
pub const WARNINGS: [&str; 11] = [
    "unsupported: ",
    "DrawCommand::",
    "flatten SkImage: ",
    "OpType error",
    "Could not find factory",
    "Factory was not set",
    "Serialized SkSL",
    "libpng ",
    "warning",
    "Warning",
    "WARNING",
];

/// C's, Microsoft's, and JavaScript's and Python's. A longer one comes before its prefix.
const NON_FINITE: [(&str, &str); 7] = [
    ("nan(ind)", "nan"),
    ("nan(snan)", "nan"),
    ("nan", "nan"),
    ("NaN", "nan"),
    ("Infinity", "inf"),
    ("infinity", "inf"),
    ("inf", "inf"),
];

/// Where the JSON starts: at the first line that opens an object.
pub fn start(text: &str) -> Option<usize> {
    let mut offset = 0;
    text.split_inclusive('\n').find_map(|line| {
        offset += line.len();
        line.trim_start().starts_with('{').then(|| offset - line.trim_start().len())
    })
}

pub fn repair(text: &str) -> String {
    let (preamble, mut rest) = text.split_at(start(text).unwrap_or(0));
    let mut repaired = "\n".repeat(preamble.matches('\n').count());
    let mut depth = 0_usize;
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        match first {
            '"' => length = string_length(rest),
            '{' | '[' => depth += 1,
            '}' | ']' => depth = depth.saturating_sub(1),
            _ if WARNINGS.iter().any(|warning| rest.starts_with(warning)) => {
                rest = &rest[rest.find('\n').unwrap_or(rest.len())..];
                continue;
            }
            _ => {
                if let Some((number, after)) = non_finite(rest) {
                    repaired.push_str(&number);
                    rest = after;
                    continue;
                }
            }
        }
        repaired.push_str(&rest[..length]);
        rest = &rest[length..];
        // What follows the end is dropped, unless it looks like more JSON.
        if depth == 0
            && !rest.lines().any(|line| line.trim_start().starts_with(['{', '}', '"', ',', ']']))
        {
            break;
        } else if depth == 0 {
            return repaired + rest;
        }
    }
    // Half a number at the end would pass for a mistake in the syntax, and not for truncation.
    let in_number = |last: char| last.is_ascii_alphanumeric() || "+-.(".contains(last);
    repaired.truncate(repaired.trim_end_matches(in_number).len());
    repaired
}

/// With both quotes, or up to the end if there is no second one.
fn string_length(text: &str) -> usize {
    let mut escaped = false;
    let closes = |byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    };
    text.bytes().skip(1).position(closes).map_or(text.len(), |inside| inside + 2)
}

fn non_finite(text: &str) -> Option<(String, &str)> {
    let (sign, unsigned) = text.strip_prefix('-').map_or(("", text), |unsigned| ("-", unsigned));
    NON_FINITE.iter().find_map(|(spelling, word)| {
        let rest = unsigned.strip_prefix(spelling)?;
        Some((serde_json::Value::from(format!("{NUMBER_MARK}{sign}{word}")).to_string(), rest))
    })
}
