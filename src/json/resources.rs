//! The resources of a dump, kept as it printed them.

use super::digest::Digester;
use super::error::Parsed;
use super::flattenable::Effects;
use super::names::Names;
use super::text;
use super::value::Json;
use crate::picture::{
    ContentId, Digest, Effect, Naming, Path, PathId, Rect, Resources, Subject, extent,
};
use crate::skp::effect;

#[derive(Default)]
pub struct JsonResources {
    pub(super) effects: Effects,
    /// Each with its `dump`.
    pub(super) paths: Vec<(Path, Option<Json>)>,
    pub(super) contents: Vec<Content>,
    pub(super) names: Names,
}

pub struct Content {
    /// A command without the paint of a `DrawContent`, or the extras of a layer.
    pub operands: Json,
    /// Counts from 1 among the commands of its name, if the dump leaves out some of its operands.
    pub occurrence: Option<u32>,
}

impl Content {
    pub fn name(&self) -> &str {
        self.operands.required("command", Json::text).unwrap_or_default()
    }

    fn extent(&self) -> Parsed<Option<Rect>> {
        let rect = |key| self.operands.required(key, Json::rect);
        let rrect = |key| self.operands.required(key, Json::rrect);
        let scalar = |key| self.operands.required(key, Json::scalar);
        Ok(match self.name() {
            "DrawImageRect" => extent::of_image(rect("src")?, rect("dst")?),
            "DrawDRRect" => extent::of_ring(&rrect("outer")?, &rrect("inner")?),
            "DrawArc" => {
                extent::of_arc(rect("coords")?, scalar("startAngle")?, scalar("sweepAngle")?)
            }
            "DrawTextBlob" => text::extent(&self.operands)?,
            _ => None,
        })
    }
}

impl JsonResources {
    pub(super) fn content(&self, id: ContentId) -> &Content {
        &self.contents[id.0 as usize]
    }
}

impl Resources for JsonResources {
    fn effect(&self, index: u32) -> Effect {
        effect::decode(&self.effects, index)
    }

    fn path(&self, id: PathId) -> Path {
        self.paths[id.0 as usize].0.clone()
    }

    fn extent(&self, id: ContentId) -> Option<Rect> {
        self.content(id).extent().ok().flatten()
    }

    fn digest(&self, subject: Subject, naming: Naming) -> Digest {
        let digester = Digester::new(&self.names, naming);
        match subject {
            Subject::Effect(id) => digester.effect(self.effects.get(id)),
            Subject::Path(id) => digester.path(&self.paths[id.0 as usize].0),
            Subject::Content(id) => digester.content(self.content(id)),
        }
    }

    fn ranked_blobs(&self) -> Option<usize> {
        self.names.ranked_blobs()
    }
}
