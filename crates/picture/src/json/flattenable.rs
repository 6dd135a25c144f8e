//! Flattenables in JSON: a name, and `values` that list what Skia would write to a file.

use std::sync::Arc;

use super::error::{Invalid, Parsed};
use super::keys::{is_nested_effect, split_field};
use super::value::{Entry, Json, entry};
use crate::skp::cursor::Sampling;
use crate::skp::effect::Graph;
use crate::skp::fields::Field;
use crate::skp::kind::Kind;

#[derive(Clone)]
pub struct Flattenable {
    pub name: Arc<str>,
    /// Its `data/N`. One that is nested in another has none.
    pub data: Option<Arc<str>>,
    pub values: Json,
}

impl Flattenable {
    pub fn new<'a>(name: &str, fields: impl IntoIterator<Item = (&'a str, Json)>) -> Self {
        let key = |(position, (type_name, value))| -> Entry {
            (format!("{position:02}_{type_name}").into(), value)
        };
        Self {
            name: name.into(),
            data: None,
            values: Json::object(fields.into_iter().enumerate().map(key)),
        }
    }

    pub fn read(object: &Json) -> Parsed<Self> {
        let is_object = |values: &Json| match values {
            Json::Object(_) => Ok(values.clone()),
            _ => Err(Invalid::expected("an object")),
        };
        Ok(Self {
            name: object.required("name", Json::text)?.into(),
            data: object.optional("data", Json::text)?.map(Arc::from),
            values: object.required("values", is_object)?,
        })
    }

    /// Each field's type and value.
    pub fn fields(&self) -> impl Iterator<Item = (&str, &Json)> {
        let fields = self.values.entries().iter();
        fields.filter_map(|(key, value)| Some((split_field(key)?.1, value)))
    }

    /// The flattenable that a field holds, if it holds one.
    pub fn nested(type_name: &str, value: &Json) -> Option<Self> {
        is_nested_effect(type_name, value).then(|| Self {
            name: type_name.into(),
            data: None,
            values: value.clone(),
        })
    }

    pub fn is_a(&self, kind: Kind) -> bool {
        Kind::of(&self.name).is_none_or(|found| found == kind)
    }

    pub fn write(&self) -> Json {
        let name = entry("name", Json::String(Arc::clone(&self.name)));
        let data = self.data.clone().map(|data| entry("data", Json::String(data)));
        Json::object([name].into_iter().chain(data).chain([entry("values", self.values.clone())]))
    }
}

/// Flattenables by the numbers in `EffectId::Stored`.
#[derive(Default)]
pub struct Effects {
    /// Each with the numbers of those nested in it.
    entries: Vec<(Flattenable, Vec<u32>)>,
}

impl Effects {
    pub fn add(&mut self, effect: Flattenable) -> u32 {
        let nested = effect.fields().filter_map(|(name, value)| Flattenable::nested(name, value));
        let children = nested.map(|child| self.add(child)).collect();
        self.entries.push((effect, children));
        self.entries.len() as u32 - 1
    }

    pub fn get(&self, id: u32) -> &Flattenable {
        &self.entries[id as usize].0
    }

    pub fn iter(&self) -> impl Iterator<Item = &Flattenable> {
        self.entries.iter().map(|(effect, _)| effect)
    }
}

impl Graph for Effects {
    /// An old name stays as it is, and so is never interpreted: its fields were printed otherwise.
    fn name(&self, id: u32) -> &str {
        &self.get(id).name
    }

    /// A dump's image is no field that can be read, so the others are not either.
    fn sampling(&self, id: u32) -> Option<Sampling> {
        self.get(id).fields().find(|(type_name, _)| *type_name == "sampling")?.1.sampling().ok()
    }

    fn tile_modes(&self, id: u32) -> Vec<u32> {
        let modes = self.get(id).fields().filter(|(type_name, _)| *type_name == "uint");
        modes.filter_map(|(_, mode)| mode.word().ok()).collect()
    }

    fn fields(&self, id: u32) -> Option<Vec<Field<'_>>> {
        let (effect, children) = &self.entries[id as usize];
        let mut children = children.iter().copied();
        let mut fields = Vec::with_capacity(effect.values.entries().len());
        for (type_name, value) in effect.fields() {
            if !is_nested_effect(type_name, value) {
                fields.push(read_field(type_name, value).ok()?);
                continue;
            }
            // True of every effect that is interpreted.
            let wanted = match Kind::of(&effect.name)? {
                Kind::ImageFilter if !matches!(fields.last(), Some(Field::Bool(true))) => {
                    Kind::ColorFilter
                }
                own => own,
            };
            fields.push(Field::Effect(Some(
                children.next().filter(|&id| self.get(id).is_a(wanted))?,
            )));
        }
        Some(fields)
    }
}

/// The types that refer to nothing else. A colour is taken to be in floats.
pub fn read_field<'a>(type_name: &str, value: &'a Json) -> Parsed<Field<'a>> {
    Ok(match type_name {
        "bool" => Field::Bool(value.bool()?),
        "int" => Field::Int(value.word()? as i32),
        "uint" => Field::UInt(value.word()?),
        "scalar" => Field::Scalar(value.scalar()?),
        "color" => Field::FloatColor(value.float_color()?),
        "point" => Field::Point(value.point()?),
        "rect" => Field::Rect(value.rect()?),
        "matrix" => Field::Matrix(value.matrix_3x3()?),
        "sampling" => Field::Sampling(value.sampling()?),
        "scalarArray" => Field::Scalars(value.list(Json::scalar)?),
        "colorArray" => Field::FloatColors(value.list(Json::float_color)?),
        "byteArray" => Field::Bytes(value.bytes()?.into()),
        "string" => Field::String(value.text()?.as_bytes().into()),
        "flattenable" => Field::Effect(None),
        _ => {
            return Err(Invalid(format!(
                "an effect has a value of type {}",
                Invalid::quote(type_name)
            )));
        }
    })
}
