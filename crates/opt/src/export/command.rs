//! From the commands of the model to JSON, whichever format their resources are in.

use super::binary::paint::COMPOSE_COLOR_FILTER;
use super::binary::record::as_3x3;
use super::number::general;
use crate::export::spell;
use crate::json::flattenable::Flattenable;
use crate::json::keys;
use crate::json::value::{Entry, Json, entry};
use crate::picture::{
    Command, ContentId, ContentKind, EffectId, Matrix, PaintId, PathId, Picture, RRect, Rect,
    Shape, Spelling,
};

pub trait Source {
    fn picture(&self) -> &Picture;

    fn stored_effect(&self, id: u32) -> Flattenable;

    fn path(&self, id: PathId) -> Json;

    fn paint(&self, id: PaintId) -> Json;

    /// The keys that follow a layer's bounds and paint.
    fn layer_extras(&self, id: ContentId) -> Vec<Entry>;

    /// A command that is not interpreted, without the paint of a `DrawContent`.
    fn content(&self, id: ContentId) -> Json;

    fn effect(&self, id: EffectId) -> Flattenable {
        match id {
            EffectId::Stored(id) => self.stored_effect(id),
            EffectId::Composed(index) => {
                let composition = self.picture().compositions[index as usize];
                let parts = [composition.outer, composition.inner].map(|part| self.effect(part));
                let fields = parts.iter().map(|part| (&*part.name, part.values.clone()));
                Flattenable::new(COMPOSE_COLOR_FILTER, fields)
            }
        }
    }
}

pub fn named(name: &str, operands: impl IntoIterator<Item = Entry>) -> Json {
    Json::object([entry("command", name), entry("visible", true)].into_iter().chain(operands))
}

pub fn write(source: &impl Source, command: &Command) -> Json {
    let paint = |id| entry("paint", source.paint(id));
    match *command {
        Command::Save | Command::SaveBehind(_) => named("Save", []),
        Command::Restore => named("Restore", []),
        Command::SaveLayer(layer) => {
            let bounds = layer.bounds.map(|bounds| entry("bounds", spell::rect(bounds)));
            let extras = layer.extras.into_iter().flat_map(|id| source.layer_extras(id));
            named("SaveLayer", bounds.into_iter().chain(layer.paint.map(paint)).chain(extras))
        }
        Command::Transform { matrix, spelling } => {
            transform(source.picture().matrix(matrix), spelling)
        }
        Command::Clip { shape, op, anti_alias } => shaped(
            source,
            "Clip",
            shape,
            [entry("op", spell::clip_op(op)), entry("antiAlias", anti_alias)],
        ),
        Command::DrawPaint(id) => named("DrawPaint", [paint(id)]),
        Command::Draw { shape, paint: id } => shaped(source, "Draw", shape, [paint(id)]),
        Command::DrawContent { content, paint: id, kind } => {
            let is_optional = kind == ContentKind::Image;
            let default = (!is_optional).then(|| Json::object([]));
            with_paint(source.content(content), id.map(|id| source.paint(id)).or(default))
        }
        Command::Other { content, .. } => source.content(content),
    }
}

pub fn transform(matrix: &Matrix, spelling: Spelling) -> Json {
    let is_3x3 = matches!(spelling, Spelling::Concat | Spelling::SetMatrix);
    let (names, matrix) = match as_3x3(matrix).filter(|_| is_3x3) {
        Some(entries) => (["Concat", "SetMatrix"], spell::matrix_3x3(&entries)),
        None => (["Concat44", "SetM44"], spell::matrix_4x4(matrix)),
    };
    named(names[usize::from(spelling.replaces())], [entry("matrix", matrix)])
}

fn shaped(
    source: &impl Source,
    verb: &str,
    shape: Shape,
    rest: impl IntoIterator<Item = Entry>,
) -> Json {
    let (noun, operand) = match shape {
        Shape::Rect(rect) => ("Rect", entry("coords", spell::rect(rect))),
        Shape::Oval(oval) if verb == "Clip" => {
            ("RRect", entry("coords", spell::rrect(RRect::oval(oval.sorted()))))
        }
        Shape::Oval(oval) => ("Oval", entry("coords", spell::rect(oval))),
        Shape::RRect(id) => {
            ("RRect", entry("coords", spell::rrect(*source.picture().stored_rrect(id))))
        }
        Shape::Path(id) => ("Path", entry("path", source.path(id))),
    };
    let summary =
        if let Shape::Rect(rect) = shape { Some(entry("shortDesc", describe(rect))) } else { None };
    named(&[verb, noun].concat(), [operand].into_iter().chain(rest).chain(summary))
}

/// Puts the paint where `skp_parser` has it, if it prints one for this command at all.
fn with_paint(command: Json, paint: Option<Json>) -> Json {
    let keys = command.required("command", Json::text).ok().and_then(keys::of_command);
    let (Some(keys), Some(paint)) = (keys, paint) else { return command };
    let mut entries = command.entries().to_vec();
    entries.push(entry("paint", paint));
    entries.sort_by_key(|(key, _)| keys.iter().position(|known| known == key));
    Json::object(entries)
}

/// The `shortDesc` of a command that covers `rect`.
pub fn describe(rect: Rect) -> String {
    format!(" [{}]", rect.edges().map(|edge| general(edge.into(), 6)).join(" "))
}
