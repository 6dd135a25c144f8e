//! From the `values` of a flattenable back to its payload.

use super::{Builder, stand_in};
use crate::export::binary::output::Output;
use crate::export::binary::paint::EffectWriter;
use crate::export::binary::{self, RUNTIME_FILTER};
use crate::export::spell;
use crate::json::error::Parsed;
use crate::json::flattenable::{Effects, Flattenable, read_field};
use crate::json::value::Json;
use crate::json::{paint, path};
use crate::picture::Composition;
use crate::skp::fields::Field;
use crate::skp::kind::current_name;
use crate::skp::{self, tag, version};

/// A dump does not say how large the image in a shader or filter is.
const UNKNOWN_SIZE: [u32; 2] = [64, 64];

pub struct Slots<'b, 'a> {
    pub builder: &'b mut Builder<'a>,
    pub effects: &'b Effects,
}

impl EffectWriter for Slots<'_, '_> {
    fn stored(&mut self, out: &mut Vec<u8>, id: u32) {
        let written = self.builder.flattenable(out, self.effects.get(id));
        self.builder.or_note(written);
    }

    fn compositions(&self) -> &[Composition] {
        &self.builder.picture.compositions
    }

    fn factory(&mut self, name: &str) -> u32 {
        self.builder.factory(name)
    }
}

impl Builder<'_> {
    fn factory(&mut self, name: &str) -> u32 {
        let index = self.factories.iter().take(skp::MAX_FACTORIES).position(|known| known == name);
        let index = index.unwrap_or_else(|| {
            self.factories.push(name.to_owned());
            self.factories.len() - 1
        });
        index as u32 + 1
    }

    /// Whether this effect's colour is four bytes. A dump gives floats the same type.
    fn packs_color(&self, name: &str, color: &Json) -> bool {
        match current_name(name) {
            "SkBlendModeColorFilter" => {
                spell::read_packed_color(color).is_ok_and(|argb| argb >> 24 > 1)
            }
            "SkColorShader" => self.version < version::FLOAT_COLOR_SHADER,
            name => matches!(name, "SkLightingImageFilter" | "SkDropShadowImageFilter"),
        }
    }

    fn flattenable(&mut self, out: &mut Vec<u8>, effect: &Flattenable) -> Parsed<()> {
        out.word(self.factory(&effect.name));
        let mut fields: Vec<_> = effect.fields().collect();
        // The boolean that version 110 added.
        fields.pop_if(|(type_name, _)| &*effect.name == RUNTIME_FILTER && *type_name == "bool");
        out.sized(|out| {
            for (type_name, value) in fields {
                self.field(out, effect, type_name, value)?;
            }
            Ok(())
        })
    }

    fn field(
        &mut self,
        out: &mut Vec<u8>,
        owner: &Flattenable,
        type_name: &str,
        value: &Json,
    ) -> Parsed<()> {
        if let Some(nested) = Flattenable::nested(type_name, value) {
            return self.flattenable(out, &nested);
        }
        match type_name {
            // An embedded picture must have the version of the file.
            "uint" if out.ends_with(tag::MAGIC) => out.word(self.version),
            "color" if self.packs_color(&owner.name, value) => {
                out.word(spell::read_packed_color(value)?);
            }
            "rawBytes" => out.padded(&value.bytes()?),
            "path" => binary::path::write(out, &path::read(value)?),
            "paint" => {
                let mut effects = Effects::default();
                let paint = paint::read(value, &mut effects)?;
                self.encode_paint(out, &paint, &effects);
            }
            "typeface" => out.word(self.typeface()),
            "image" => {
                self.stand_ins = true;
                stand_in::image(out, UNKNOWN_SIZE);
            }
            _ => write_plain(out, &read_field(type_name, value)?),
        }
        Ok(())
    }
}

fn write_plain(out: &mut Vec<u8>, field: &Field) {
    match field {
        Field::Bool(value) => out.word((*value).into()),
        Field::Int(value) => out.word(*value as u32),
        Field::UInt(value) | Field::Color(value) => out.word(*value),
        Field::Scalar(value) => out.scalars(&[*value]),
        Field::FloatColor(channels) => out.scalars(channels),
        Field::Point(point) => out.scalars(&[point.x, point.y]),
        Field::Rect(rect) => out.rect(rect),
        Field::Matrix(entries) => out.scalars(entries),
        Field::Sampling(sampling) => out.sampling(sampling),
        Field::Scalars(values) => {
            out.word(values.len() as u32);
            out.scalars(values);
        }
        Field::FloatColors(colors) => {
            out.word(colors.len() as u32);
            out.scalars(colors.as_flattened());
        }
        Field::Bytes(bytes) => out.byte_array(bytes),
        Field::String(text) => out.string(&String::from_utf8_lossy(text)),
        // `read_field` gives only an absent effect, and none of the others.
        Field::Effect(_)
        | Field::Image(_)
        | Field::Path(_)
        | Field::Paint(_)
        | Field::Picture(_) => out.word(0),
    }
}
