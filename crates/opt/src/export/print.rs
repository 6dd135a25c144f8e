//! Printing values in `skp_parser`'s layout.

use std::io::{self, Write};

use super::number;
use super::rename::Renamer;
use crate::json::value::{Entry, Json};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Digits {
    /// As `skp_parser` rounds.
    Six,
    Exact,
}

/// Prints a dump one command at a time, so that it need never be whole in memory.
pub struct Printer<'a> {
    out: &'a mut dyn Write,
    digits: Digits,
    /// `None` after the commands: what stands beside them is not muskv's to rename.
    names: Option<Renamer>,
    commands: usize,
}

impl<'a> Printer<'a> {
    pub fn start(out: &'a mut dyn Write, digits: Digits, names: Renamer) -> io::Result<Self> {
        out.write_all(b"{\n   \"version\": 1,\n   \"commands\": [")?;
        Ok(Self { out, digits, names: Some(names), commands: 0 })
    }

    pub fn command(&mut self, command: &Json) -> io::Result<()> {
        self.next_line(self.commands, 2)?;
        self.commands += 1;
        self.value(command, 2)
    }

    pub fn finish(mut self, more: &[Entry]) -> io::Result<()> {
        self.close(self.commands, 1, b"]")?;
        self.names = None;
        for (key, value) in more {
            write!(self.out, ",\n   {}: ", serde_json::Value::from(&**key))?;
            self.value(value, 1)?;
        }
        self.out.write_all(b"\n}\n")
    }

    fn next_line(&mut self, items_before: usize, depth: usize) -> io::Result<()> {
        self.out.write_all(if items_before > 0 { b",\n" } else { b"\n" })?;
        (0..depth).try_for_each(|_| self.out.write_all(b"   "))
    }

    fn close(&mut self, items: usize, depth: usize, bracket: &[u8]) -> io::Result<()> {
        if items > 0 {
            self.next_line(0, depth)?;
        }
        self.out.write_all(bracket)
    }

    fn string(&mut self, text: &str) -> io::Result<()> {
        Ok(serde_json::to_writer(&mut *self.out, text)?)
    }

    fn value(&mut self, value: &Json, depth: usize) -> io::Result<()> {
        match value {
            Json::Null => self.out.write_all(b"null"),
            Json::Bool(value) => write!(self.out, "{value}"),
            Json::Number(value) => self.out.write_all(number::exact_number(*value).as_bytes()),
            Json::Scalar(value) => {
                let text = match self.digits {
                    Digits::Six => number::general((*value).into(), 6),
                    Digits::Exact => number::exact_scalar(*value),
                };
                self.out.write_all(text.as_bytes())
            }
            Json::String(text) => self.string(text),
            Json::Row(items) => {
                self.out.write_all(b"[")?;
                for (index, item) in items.iter().enumerate() {
                    self.out.write_all(if index > 0 { b", " } else { b" " })?;
                    self.value(item, depth)?;
                }
                self.out.write_all(b" ]")
            }
            Json::Array(items) => {
                self.out.write_all(b"[")?;
                for (index, item) in items.iter().enumerate() {
                    self.next_line(index, depth + 1)?;
                    self.value(item, depth + 1)?;
                }
                self.close(items.len(), depth, b"]")
            }
            Json::Object(entries) => {
                self.out.write_all(b"{")?;
                for (index, (key, item)) in entries.iter().enumerate() {
                    self.next_line(index, depth + 1)?;
                    self.string(key)?;
                    self.out.write_all(b": ")?;
                    match (item, &mut self.names) {
                        (Json::String(name), Some(names)) if key == "data" => {
                            let name = names.rename(name);
                            self.string(&name)?;
                        }
                        _ => self.value(item, depth + 1)?,
                    }
                }
                self.close(entries.len(), depth, b"}")
            }
        }
    }
}
