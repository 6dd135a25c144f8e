//! JSON values. Unlike `serde_json`'s, they hold what `skp_parser` prints beyond the standard:
//! numbers that are not finite, and a key that comes twice.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use super::error::{Invalid, Parsed};

/// Starts a string that stands for a number which JSON has no way to spell.
pub const NUMBER_MARK: &str = "\0number:";

pub type Entry = (Cow<'static, str>, Json);

/// Cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub enum Json {
    Null,
    Bool(bool),
    /// An integer, or any number from a file.
    Number(f64),
    /// One of Skia's floats, which a dump may round.
    Scalar(f32),
    String(Arc<str>),
    /// An array that is printed on one line.
    Row(Arc<[Json]>),
    Array(Arc<[Json]>),
    Object(Arc<[Entry]>),
}

pub fn entry(key: &'static str, value: impl Into<Json>) -> Entry {
    (key.into(), value.into())
}

impl Json {
    pub fn object(entries: impl IntoIterator<Item = Entry>) -> Self {
        Self::Object(entries.into_iter().collect())
    }

    pub fn array<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::Array(items.into_iter().map(Into::into).collect())
    }

    pub fn row<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::Row(items.into_iter().map(Into::into).collect())
    }

    /// None, unless this is an object.
    pub fn entries(&self) -> &[Entry] {
        if let Self::Object(entries) = self { entries } else { &[] }
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        self.entries().iter().find(|(found, _)| found == key).map(|(_, value)| value)
    }

    pub fn optional<'a, T>(
        &'a self,
        key: &str,
        read: impl FnOnce(&'a Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        let value = self.get(key).map(read).transpose();
        value.map_err(|Invalid(cause)| Invalid(format!("in `{key}`, {cause}")))
    }

    pub fn required<'a, T>(
        &'a self,
        key: &str,
        read: impl FnOnce(&'a Self) -> Parsed<T>,
    ) -> Parsed<T> {
        self.optional(key, read)?.ok_or_else(|| Invalid(format!("`{key}` is missing")))
    }

    /// A boolean that is left out when it is false.
    pub fn flag(&self, key: &str) -> Parsed<bool> {
        Ok(self.optional(key, Self::bool)?.unwrap_or(false))
    }

    pub fn bool(&self) -> Parsed<bool> {
        if let Self::Bool(value) = self {
            Ok(*value)
        } else {
            Err(Invalid::expected("true or false"))
        }
    }

    pub fn number(&self) -> Parsed<f64> {
        match self {
            Self::Number(value) => Ok(*value),
            Self::Scalar(value) => Ok((*value).into()),
            _ => Err(Invalid::expected("a number")),
        }
    }

    pub fn scalar(&self) -> Parsed<f32> {
        self.number().map(|value| value as f32)
    }

    /// An integer of 32 bits, signed or not.
    pub fn word(&self) -> Parsed<u32> {
        let value = self.number()?;
        let fits =
            value.fract() == 0.0 && (f64::from(i32::MIN)..=f64::from(u32::MAX)).contains(&value);
        if fits { Ok(value as i64 as u32) } else { Err(Invalid::expected("an integer")) }
    }

    pub fn text(&self) -> Parsed<&str> {
        if let Self::String(text) = self { Ok(text) } else { Err(Invalid::expected("a string")) }
    }

    /// The position of this string among `names`.
    pub fn one_of(&self, names: &[&str]) -> Parsed<usize> {
        let text = self.text()?;
        let position = names.iter().position(|&name| name == text);
        position.ok_or_else(|| Invalid::expected(&format!("one of {}", names.join(", "))))
    }

    pub fn items(&self) -> Parsed<&[Self]> {
        match self {
            Self::Row(items) | Self::Array(items) => Ok(items),
            _ => Err(Invalid::expected("a list")),
        }
    }

    pub fn list<T>(&self, read: impl FnMut(&Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.items()?.iter().map(read).collect()
    }

    pub fn tuple<const N: usize>(&self) -> Parsed<&[Self; N]> {
        self.items()?.try_into().map_err(|_| Invalid::expected(&format!("a list of {N}")))
    }

    pub fn fixed<T: Copy + Default, const N: usize>(
        &self,
        read: impl Fn(&Self) -> Parsed<T>,
    ) -> Parsed<[T; N]> {
        let mut values = [T::default(); N];
        for (value, item) in values.iter_mut().zip(self.tuple::<N>()?) {
            *value = read(item)?;
        }
        Ok(values)
    }

    pub fn scalars<const N: usize>(&self) -> Parsed<[f32; N]> {
        self.fixed(Self::scalar)
    }
}

macro_rules! from {
    ($($source:ty => $variant:ident),*) => {$(
        impl From<$source> for Json {
            fn from(value: $source) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

from!(bool => Bool, f32 => Scalar, i32 => Number, u32 => Number, &str => String, String => String);

impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(JsonVisitor)
    }
}

struct JsonVisitor;

impl<'de> Visitor<'de> for JsonVisitor {
    type Value = Json;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Json, E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Json, E> {
        Ok(Json::Bool(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Json, E> {
        Ok(Json::Number(value as f64))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Json, E> {
        Ok(Json::Number(value as f64))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Json, E> {
        Ok(Json::Number(value))
    }

    fn visit_str<E>(self, text: &str) -> Result<Json, E> {
        let number = text.strip_prefix(NUMBER_MARK).and_then(|word| word.parse().ok());
        Ok(number.map_or_else(|| text.into(), Json::Number))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<Json, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = sequence.next_element()? {
            items.push(item);
        }
        let is_row = !items.is_empty() && items.iter().all(|item| matches!(item, Json::Number(_)));
        Ok(if is_row { Json::Row(items.into()) } else { Json::Array(items.into()) })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Json, A::Error> {
        let mut entries = Vec::new();
        while let Some(entry) = map.next_entry()? {
            entries.push(entry);
        }
        Ok(Json::Object(entries.into()))
    }
}
