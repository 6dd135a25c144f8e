//! The `values` of a flattenable.

use super::{coarse, content, data_name, outline, text};
use crate::export::spell;
use crate::json::flattenable::Flattenable;
use crate::json::value::Json;
use crate::picture::{EffectId, Paint};
use crate::skp::cursor::Span;
use crate::skp::effect::Graph;
use crate::skp::fields::Field;
use crate::skp::schema::MAX_EFFECT_DEPTH;
use crate::skp::{self, CHECKED, Cursor, SkpResources, path, tag, version};

/// How glibc prints a null pointer.
const NULL: &str = "(nil)";
/// The levels of JSON between a flattenable and one in a paint of its picture.
const PAINT_DEPTH: usize = 3;

type Values = Vec<(String, Json)>;

fn add(values: &mut Values, type_name: &str, value: impl Into<Json>) {
    values.push((type_name.to_owned(), value.into()));
}

pub fn dump(resources: &SkpResources, id: u32, depth: usize) -> Flattenable {
    let mut values = Values::new();
    match (depth < MAX_EFFECT_DEPTH).then(|| resources.fields(id)).flatten() {
        Some(fields) => {
            for field in &fields {
                add_field(&mut values, resources, field, depth).expect(CHECKED);
            }
        }
        None => {
            let payload = resources.contents.scope.stored(&resources.file, id).payload;
            add(&mut values, "rawBytes", spell::bytes(&resources.file[payload]));
        }
    }
    Flattenable::new(
        resources.name(id),
        values.iter().map(|(name, value)| (name.as_str(), value.clone())),
    )
}

pub fn with_data(resources: &SkpResources, id: EffectId, effect: Flattenable) -> Flattenable {
    let name = match id {
        EffectId::Stored(id) => {
            data_name(resources.digester().effect(&resources.contents.scope, id))
        }
        EffectId::Composed(index) => format!("composition {index}"),
    };
    Flattenable { data: Some(name.into()), ..effect }
}

fn add_field(
    values: &mut Values,
    resources: &SkpResources,
    field: &Field,
    depth: usize,
) -> skp::Result<()> {
    let value = match field {
        Field::Bool(value) => (*value).into(),
        Field::Int(value) => (*value).into(),
        Field::UInt(value) => (*value).into(),
        Field::Scalar(value) => (*value).into(),
        Field::Color(argb) => spell::packed_color(*argb),
        Field::FloatColor(color) => spell::float_color(*color),
        Field::Point(point) => spell::point(*point),
        Field::Rect(rect) => spell::rect(*rect),
        Field::Matrix(entries) => spell::matrix_3x3(entries),
        Field::Sampling(sampling) => spell::sampling(*sampling),
        Field::Scalars(list) => Json::array(list.iter().copied()),
        Field::FloatColors(list) => Json::array(list.iter().copied().map(spell::float_color)),
        Field::Bytes(bytes) => spell::bytes(bytes),
        Field::String(text) => String::from_utf8_lossy(text).into_owned().into(),
        Field::Image(span) => Json::object([content::image(resources, span)]),
        Field::Path(span) => dump_path(resources, span)?,
        Field::Paint(paint) => dump_paint(resources, paint, depth),
        Field::Effect(None) => NULL.into(),
        Field::Effect(Some(id)) => {
            add_effect(values, resources, *id, depth);
            return Ok(());
        }
        Field::Picture(contents) => return add_picture(values, &resources.nested(contents), depth),
    };
    add(values, field.type_name(), value);
    Ok(())
}

fn add_effect(values: &mut Values, resources: &SkpResources, id: u32, depth: usize) {
    let nested = dump(resources, id, depth + 1);
    add(values, &nested.name, nested.values);
}

fn dump_path(resources: &SkpResources, span: &Span) -> skp::Result<Json> {
    Ok(outline::dump(&path::read(&mut Cursor::within(&resources.file, span.clone()))?))
}

fn dump_paint(resources: &SkpResources, paint: &Paint, depth: usize) -> Json {
    spell::paint(&coarse(paint), |id| {
        let EffectId::Stored(stored) = id else {
            unreachable!("passes edit only the outermost picture")
        };
        with_data(resources, id, dump(resources, stored, depth + PAINT_DEPTH))
    })
}

fn add_picture(values: &mut Values, resources: &SkpResources, depth: usize) -> skp::Result<()> {
    let (contents, tables) = (&resources.contents, &resources.contents.tables);
    let heading = |values: &mut Values, tag: u32, count: usize| {
        if count > 0 || matches!(tag, tag::OPS | tag::SLUGS) {
            add(values, "uint", tag);
            add(values, "uint", count as u32);
        }
    };
    add(values, "byteArray", spell::bytes(tag::MAGIC));
    add(values, "uint", contents.scope.version.min(version::DRAWABLE));
    add(values, "rect", spell::rect(contents.cull));
    add(values, "int", 1);
    heading(values, tag::OPS, contents.ops.len());
    add(values, "byteArray", spell::bytes(&resources.file[contents.ops.clone()]));
    heading(values, tag::PICTURES, contents.pictures.len());
    for nested in &contents.pictures {
        add_picture(values, &resources.nested(nested), depth + 1)?;
    }
    heading(values, tag::DRAWABLES, tables.drawables.len());
    for drawable in &tables.drawables {
        add_effect(values, resources, drawable.start as u32, depth);
    }
    heading(values, tag::PAINTS, tables.paints.len());
    for paint in &tables.paints {
        add(values, "paint", dump_paint(resources, paint, depth));
    }
    heading(values, tag::PATHS, tables.paths.len());
    if !tables.paths.is_empty() {
        add(values, "int", tables.paths.len() as u32);
    }
    for path in &tables.paths {
        add(values, "path", dump_path(resources, path)?);
    }
    heading(values, tag::BLOBS, tables.blobs.len());
    for blob in &tables.blobs {
        text::fields(resources, blob)?
            .into_iter()
            .for_each(|(name, value)| add(values, name, value));
    }
    heading(values, tag::SLUGS, 0);
    heading(values, tag::VERTICES, tables.vertices.len());
    for mesh in &tables.vertices {
        add(values, "rawBytes", spell::bytes(&resources.file[mesh.clone()]));
    }
    heading(values, tag::IMAGES, tables.images.len());
    for image in &tables.images {
        add(values, "image", Json::object([content::image(resources, image)]));
    }
    add(values, "int", tag::END);
    Ok(())
}
