//! Digests of what a dump says, leaving out how it says it.

use blake3::Hasher;

use super::content::Content;
use super::flattenable::Flattenable;
use super::keys::{NOISE, split_field};
use super::names::{Names, is_flattenable};
use super::path::segments;
use super::value::Json;
use crate::picture::{Digest, Naming, Path};

/// Writes an unambiguous encoding: each value starts with its type, and each list with its length.
pub struct Digester<'a> {
    encoded: Vec<u8>,
    names: &'a Names,
    naming: Naming,
}

impl<'a> Digester<'a> {
    pub fn new(names: &'a Names, naming: Naming) -> Self {
        Self { encoded: b"json".to_vec(), names, naming }
    }

    pub fn effect(mut self, effect: &Flattenable) -> Digest {
        self.text(b'E', &effect.name);
        self.value(&effect.values);
        self.finish()
    }

    pub fn content(mut self, content: &Content) -> Digest {
        self.count(b'C', content.occurrence.unwrap_or(0) as usize);
        self.value(&content.operands);
        self.finish()
    }

    pub fn path(mut self, path: &Path) -> Digest {
        self.count(b'P', path.fill as usize);
        for (verb, points, weight) in segments(path) {
            self.encoded.push(verb as u8);
            let numbers = points.iter().flat_map(|point| [point.x, point.y]).chain(weight);
            numbers.for_each(|number| self.number(number.into()));
        }
        self.finish()
    }

    fn finish(self) -> Digest {
        Hasher::new().update(&self.encoded).finalize().into()
    }

    fn count(&mut self, tag: u8, count: usize) {
        self.encoded.push(tag);
        self.encoded.extend((count as u64).to_le_bytes());
    }

    fn text(&mut self, tag: u8, text: &str) {
        self.count(tag, text.len());
        self.encoded.extend(text.as_bytes());
    }

    /// A number is a 32-bit integer or a float, so only an integer needs more than an `f32`.
    /// Tools that rewrite JSON drop the sign of a zero.
    fn number(&mut self, value: f64) {
        let is_integer = value.fract() == 0.0 && value.abs() <= u32::MAX.into();
        let value = if is_integer { value } else { (value as f32).into() };
        self.encoded.push(b'n');
        self.encoded.extend(if value.is_nan() { f64::NAN } else { value + 0.0 }.to_le_bytes());
    }

    fn value(&mut self, value: &Json) {
        match value {
            Json::Null => self.encoded.push(b'0'),
            Json::Bool(value) => self.encoded.push(if *value { b't' } else { b'f' }),
            Json::Number(value) => self.number(*value),
            Json::Scalar(value) => self.number((*value).into()),
            Json::String(text) => self.text(b's', text),
            Json::Row(items) | Json::Array(items) => {
                self.count(b'[', items.len());
                items.iter().for_each(|item| self.value(item));
            }
            Json::Object(entries) => {
                self.encoded.push(b'{');
                let is_named_by_content = is_flattenable(value);
                let said =
                    entries.iter().filter(|(key, _)| !(is_named_by_content && key == "data"));
                said.for_each(|(key, item)| self.entry(key, item));
                self.encoded.push(b'}');
            }
        }
    }

    fn entry(&mut self, key: &str, value: &Json) {
        let is_default = key == "visible" && *value == Json::Bool(true);
        if is_default || NOISE.contains(&key) {
            return;
        }
        self.text(b'k', key);
        let is_pointer = matches!(split_field(key), Some((_, "typeface" | "flattenable")));
        match value {
            Json::String(_) if is_pointer => self.encoded.push(b'*'),
            Json::String(name) if key == "data" && self.naming == Naming::ByRank => {
                match self.names.rank(name) {
                    Some(rank) => self.count(b'#', rank as usize),
                    None => self.value(value),
                }
            }
            _ => self.value(value),
        }
    }
}
