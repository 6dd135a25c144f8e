//! Printing. Colour and progress appear only on a terminal, and colour not under `NO_COLOR`.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, Write};
use std::time::Duration;

use console::{Alignment, measure_text_width, pad_str, style};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Writes to standard output. A reader that has gone, such as `head`, is no error.
pub fn print(text: impl AsRef<[u8]>) -> io::Result<()> {
    stream(|out| out.write_all(text.as_ref()))
}

/// Like [`print()`], for text too large to hold.
pub fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(io::Error::new(error.kind(), format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// If this fails, there is nowhere left to say so.
pub fn print_to_stderr(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

pub fn error(message: impl Display) {
    tell(style("error").red(), message);
}

pub fn warning(message: impl Display) {
    tell(style("warning").yellow(), message);
}

pub fn note(message: impl Display) {
    tell(style("note").cyan(), message);
}

fn tell(label: console::StyledObject<&str>, message: impl Display) {
    let message = indented(&message.to_string(), "  ");
    print_to_stderr(&format!("{}: {}", label.for_stderr().bold(), message.trim_start()));
}

/// Text from outside, such as a file name, on one line and unable to act as a command to a
/// terminal or to a CI runner that reads the log.
pub fn plain(text: impl Display) -> String {
    let mut line = String::new();
    for character in text.to_string().chars() {
        if character.is_control() {
            line.extend(character.escape_default());
        } else {
            line.push(character);
        }
    }
    let line = line.replace("##[", r"##\[");
    if line.trim_start().starts_with("::") { line.replacen("::", r"\::", 1) } else { line }
}

/// Each line of `text`, made [`plain`], after `indent`.
pub fn indented(text: &str, indent: &str) -> String {
    text.lines()
        .map(|line| format!("{indent}{}", plain(line)).trim_end().to_owned() + "\n")
        .collect()
}

/// Lines up cells in columns, each row after `indent`.
pub fn table(rows: &[Vec<String>], indent: &str) -> String {
    let width = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell| measure_text_width(cell)).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells: Vec<Cow<str>> = (row.iter().zip(&widths))
            .map(|(cell, &width)| pad_str(cell, width, Alignment::Left, None))
            .collect();
        format!("{indent}{}\n", cells.join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}

/// "1 step", "2 steps".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// A bar on standard error that disappears when dropped.
pub fn progress(length: usize, message: &'static str) -> ProgressBar {
    let look = ProgressStyle::with_template("{spinner} {msg} {bar:30} {pos}/{len} {elapsed}");
    let bar = ProgressBar::new(length as u64)
        .with_style(look.expect("the template is valid"))
        .with_message(message)
        .with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(120));
    }
    bar
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_cannot_command_a_terminal_or_a_runner() {
        assert_eq!(plain("a\n\x1b[2J 名前"), r"a\n\u{1b}[2J 名前");
        assert_eq!(plain(" ::error::x ##[error]"), r" \::error::x ##\[error]");
    }
}
