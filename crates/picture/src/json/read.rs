//! From the text of a dump to a picture.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use serde::Deserialize;
use serde::de::{Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::content::Content;
use super::error::{Invalid, JsonError, Parsed};
use super::resources::JsonResources;
use super::value::{Entry, Json, entry};
use super::{keys, paint, path, repair};
use crate::picture::limits::{Exceeded, MAX_COMMANDS, MAX_JSON_COMMAND_BYTES, MAX_SAVE_DEPTH};
use crate::picture::{
    Command, ContentId, ContentKind, Layer, Matrix, MatrixId, Paint, PaintId, PathId, Picture,
    RRect, RRectId, Reach, Rect, Shape, Spelling,
};
use crate::skp::kind::Kind;

/// Draws of which `skp_parser` prints few operands, or none.
const DRAWS_PRINTED_IN_PART: [&str; 7] = [
    "DrawVertices",
    "DrawAtlas",
    "DrawPatch",
    "DrawDrawable",
    "DrawEdgeAAQuad",
    "DrawEdgeAAImageSet",
    "DrawImageRectLayer",
];

/// Each command stays text until its turn, which keeps the memory near the size of the file.
#[derive(Default)]
struct Root<'a> {
    version: Option<&'a RawValue>,
    commands: Option<Commands<'a>>,
    dim: Option<&'a RawValue>,
    unknown: Vec<Entry>,
}

impl<'de: 'a, 'a> Deserialize<'de> for Root<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Root::default())
    }
}

impl<'de: 'a, 'a> Visitor<'de> for Root<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object with a list of commands")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            match &*key {
                "version" if self.version.is_none() => self.version = map.next_value()?,
                "commands" if self.commands.is_none() => self.commands = map.next_value()?,
                "dim" if self.dim.is_none() => self.dim = map.next_value()?,
                "version" | "commands" | "dim" => {
                    return Err(A::Error::custom(format!("duplicate field `{key}`")));
                }
                _ => self.unknown.push((key.into(), map.next_value()?)),
            }
        }
        Ok(self)
    }
}

/// At most one more than the limit.
struct Commands<'a>(Vec<&'a RawValue>);

impl<'de: 'a, 'a> Deserialize<'de> for Commands<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Commands(Vec::new()))
    }
}

impl<'de: 'a, 'a> Visitor<'de> for Commands<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list of commands")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut sequence: A) -> Result<Self, A::Error> {
        while self.0.len() <= MAX_COMMANDS {
            let Some(command) = sequence.next_element()? else { return Ok(self) };
            self.0.push(command);
        }
        while sequence.next_element::<IgnoredAny>()?.is_some() {}
        Ok(self)
    }
}

pub fn read(text: &str) -> Result<Picture, JsonError> {
    if text.trim_start().starts_with('{')
        && let Ok(root) = serde_json::from_str(text)
    {
        return read_root(root);
    }
    match serde_json::from_str(&repair::repair(text)) {
        Ok(root) => read_root(root),
        Err(error) if error.is_eof() => Err(JsonError::Truncated(error.line())),
        Err(error) => Err(JsonError::Syntax(error)),
    }
}

/// True of all that [`read`] accepts, and of any damaged dump in which the list still opens.
pub fn has_commands(text: &str) -> bool {
    #[derive(Deserialize)]
    struct Outline {
        #[serde(rename = "commands")]
        _commands: Vec<IgnoredAny>,
    }
    let opens_list = |rest: &str| {
        rest.trim_start().strip_prefix(':').is_some_and(|it| it.trim_start().starts_with('['))
    };
    text.split("\"commands\"").skip(1).any(opens_list)
        || serde_json::from_str::<Outline>(&repair::repair(text)).is_ok()
}

fn read_root(root: Root) -> Result<Picture, JsonError> {
    let Commands(texts) = root.commands.ok_or(JsonError::NotADump)?;
    if texts.len() > MAX_COMMANDS {
        return Err(Exceeded::Commands.into());
    }
    if root.version.is_some_and(|version| version.get().trim_matches('"').parse() != Ok(1.0)) {
        return Err(JsonError::Version);
    }
    let dimensions = root.dim.map(read_dimensions).transpose()?;

    let (mut reader, mut commands, mut depth) = (Reader::default(), Vec::new(), 0_usize);
    for (index, text) in texts.into_iter().map(RawValue::get).enumerate() {
        if text.len() > MAX_JSON_COMMAND_BYTES {
            return Err(Exceeded::CommandSize.into());
        }
        let command =
            serde_json::from_str(text).map_err(|error| Invalid(format!("{error} of the command")));
        let command = command.and_then(|command| reader.command(&command));
        let command = command.map_err(|cause| JsonError::Command { index, cause })?;
        match command {
            Command::Save | Command::SaveLayer(_) => depth += 1,
            Command::Restore => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_SAVE_DEPTH {
            return Err(Exceeded::SaveDepth.into());
        }
        commands.push(command);
    }

    let Reader { paints, matrices, rrects, mut resources, .. } = reader;
    resources.unknown_keys = keys::tidy_unknown(&Json::object(root.unknown)).entries().to_vec();
    let cull = dimensions.map(|[width, height]| Rect::new(0.0, 0.0, width, height));
    let (resources, compositions) = (Arc::new(resources), Vec::new());
    Ok(Picture { cull, commands, paints, matrices, rrects, compositions, resources })
}

fn read_dimensions(text: &RawValue) -> Result<[f32; 2], JsonError> {
    let sides = serde_json::from_str::<[f32; 2]>(text.get()).ok();
    sides.filter(|sides| sides.iter().all(|side| side.is_finite())).ok_or(JsonError::Dimensions)
}

#[derive(Default)]
struct Reader {
    paints: Vec<Paint>,
    matrices: Vec<Matrix>,
    rrects: Vec<RRect>,
    resources: JsonResources,
    /// How often each command has come up whose operands are not all printed.
    occurrences: HashMap<String, u32>,
}

impl Reader {
    fn command(&mut self, raw: &Json) -> Parsed<Command> {
        let name = raw.required("command", Json::text)?;
        let visible = raw.optional("visible", Json::bool)?.unwrap_or(true);
        let keys = keys::of_command(name).filter(|_| visible);
        let command = match keys {
            Some(keys) => keys::tidy_command(raw, keys)?,
            None if visible && keys::is_misspelt(name, raw) => {
                return Err(Invalid(format!("{} names no command", Invalid::quote(name))));
            }
            None => keys::tidy_unknown(raw),
        };
        if keys::has_lost_keys(raw, &command) {
            return Ok(self.with_unknown_key(name, raw));
        }
        self.resources.names.gather(&command);
        match keys {
            Some(_) => self.known(name, command),
            None if visible && DRAWS_PRINTED_IN_PART.contains(&name) => {
                Ok(self.opaque(name, command, Reach::Pixels))
            }
            None => Ok(self.opaque(name, command, Reach::Anything)),
        }
    }

    /// The key may change what the command does in any way, so all of it is content.
    fn with_unknown_key(&mut self, name: &str, raw: &Json) -> Command {
        let command = keys::tidy_unknown(raw);
        self.resources.names.gather(&command);
        let reach = match name {
            "Save" | "SaveLayer" | "Restore" => Reach::Nesting,
            _ if name.starts_with("Draw") => Reach::Pixels,
            _ => Reach::Anything,
        };
        self.opaque(name, command, reach)
    }

    fn known(&mut self, name: &str, command: Json) -> Parsed<Command> {
        Ok(match name {
            "Save" => Command::Save,
            "Restore" => Command::Restore,
            "SaveLayer" => Command::SaveLayer(self.layer(&command)?),
            "Concat" => self.transform(&command, Spelling::Concat)?,
            "Concat44" => self.transform(&command, Spelling::Concat44)?,
            "SetMatrix" => self.transform(&command, Spelling::SetMatrix)?,
            "SetM44" => self.transform(&command, Spelling::SetM44)?,
            "ClipRect" | "ClipRRect" | "ClipPath" => Command::Clip {
                shape: self.shape(name, &command)?,
                op: command.required("op", Json::clip_op)?,
                anti_alias: command.flag("antiAlias")?,
            },
            "DrawPaint" => {
                Command::DrawPaint(command.required("paint", |paint| self.paint(paint))?)
            }
            "DrawRect" | "DrawOval" | "DrawRRect" | "DrawPath" => Command::Draw {
                shape: self.shape(name, &command)?,
                paint: command.required("paint", |paint| self.paint(paint))?,
            },
            _ if is_incomplete(name, &command) => self.opaque(name, command, Reach::Pixels),
            "DrawImage" | "DrawImageRect" => self.draw(&command, ContentKind::Image)?,
            "DrawDRRect" | "DrawArc" | "DrawRegion" => self.draw(&command, ContentKind::Outline)?,
            "DrawTextBlob" => self.draw(&command, ContentKind::Text)?,
            "DrawPoints" => self.draw(&command, ContentKind::Batch)?,
            // The commands of a nested picture are printed between these two, with their own Saves.
            "BeginDrawPicture" | "EndDrawPicture" | "DrawAnnotation" => {
                self.other(command, Reach::Annotation)
            }
            "DrawClear" | "DrawShadow" => self.other(command, Reach::Pixels),
            _ => self.other(command, Reach::Anything),
        })
    }

    fn content(&mut self, operands: Json, occurrence: Option<u32>) -> ContentId {
        self.resources.contents.push(Content { operands, occurrence });
        ContentId(self.resources.contents.len() as u32 - 1)
    }

    fn other(&mut self, command: Json, reach: Reach) -> Command {
        Command::Other { reach, content: self.content(command, None) }
    }

    /// Two of these may be printed alike and yet differ, so each is equal to no other in its file.
    fn opaque(&mut self, name: &str, command: Json, reach: Reach) -> Command {
        let count = self.occurrences.entry(name.to_owned()).or_default();
        *count += 1;
        let occurrence = Some(*count);
        Command::Other { reach, content: self.content(command, occurrence) }
    }

    fn draw(&mut self, command: &Json, kind: ContentKind) -> Parsed<Command> {
        let paint = match kind {
            ContentKind::Image => command.optional("paint", |paint| self.paint(paint))?,
            _ => Some(command.required("paint", |paint| self.paint(paint))?),
        };
        let operands = command.entries().iter().filter(|(key, _)| key != "paint").cloned();
        Ok(Command::DrawContent {
            kind,
            content: self.content(Json::object(operands), None),
            paint,
        })
    }

    fn paint(&mut self, paint: &Json) -> Parsed<PaintId> {
        self.paints.push(paint::read(paint, &mut self.resources.effects)?);
        Ok(PaintId(self.paints.len() as u32 - 1))
    }

    fn layer(&mut self, command: &Json) -> Parsed<Layer> {
        let backdrop =
            command.optional("backdrop", |it| paint::read_effect(it, Kind::ImageFilter))?;
        let extras = backdrop.map(|backdrop| Json::object([entry("backdrop", backdrop.write())]));
        Ok(Layer {
            bounds: command.optional("bounds", Json::rect)?,
            paint: command.optional("paint", |paint| self.paint(paint))?,
            extras: extras.map(|extras| self.content(extras, None)),
        })
    }

    fn transform(&mut self, command: &Json, spelling: Spelling) -> Parsed<Command> {
        self.matrices.push(match spelling {
            Spelling::Concat44 | Spelling::SetM44 => {
                command.required("matrix", Json::matrix_4x4)?
            }
            _ => Matrix::from_3x3(command.required("matrix", Json::matrix_3x3)?),
        });
        Ok(Command::Transform { matrix: MatrixId(self.matrices.len() as u32 - 1), spelling })
    }

    fn shape(&mut self, name: &str, command: &Json) -> Parsed<Shape> {
        Ok(match name {
            "ClipRect" | "DrawRect" => Shape::Rect(command.required("coords", Json::rect)?),
            "DrawOval" => Shape::Oval(command.required("coords", Json::rect)?),
            "ClipRRect" | "DrawRRect" => {
                self.rrects.push(command.required("coords", Json::rrect)?);
                Shape::RRect(RRectId(self.rrects.len() as u32 - 1))
            }
            _ => {
                let read = |path: &Json| Ok((path::read(path)?, path.get("dump").cloned()));
                self.resources.paths.push(command.required("path", read)?);
                Shape::Path(PathId(self.resources.paths.len() as u32 - 1))
            }
        })
    }
}

/// Whether `skp_parser` has left out part of what the command draws.
fn is_incomplete(name: &str, command: &Json) -> bool {
    let is_transformed =
        |run: &Json| run.get("positions").is_some_and(|list| list.items() == Ok(&[]));
    match name {
        "DrawImageLattice" => true,
        "DrawImage" | "DrawImageRect" => {
            let data = command.get("image").and_then(|image| image.get("data"));
            data.or(command.get("imageIndex")).is_none()
        }
        "DrawTextBlob" => {
            command.required("runs", Json::items).is_ok_and(|runs| runs.iter().any(is_transformed))
        }
        _ => false,
    }
}
