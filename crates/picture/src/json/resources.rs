//! The resources of a dump, kept as it printed them.

use super::content::Content;
use super::digest::Digester;
use super::flattenable::Effects;
use super::names::Names;
use super::text;
use super::value::{Entry, Json};
use crate::picture::{
    ContentId, Digest, Effect, ImageRect, Naming, Path, PathId, Point, Rect, Resources, Subject,
    extent,
};
use crate::skp::effect;

#[derive(Default)]
pub struct JsonResources {
    pub effects: Effects,
    /// Each with its `dump`.
    pub paths: Vec<(Path, Option<Json>)>,
    pub contents: Vec<Content>,
    pub names: Names,
    /// What stands beside `version`, `commands` and `dim`.
    pub unknown_keys: Vec<Entry>,
}

impl JsonResources {
    pub fn content(&self, id: ContentId) -> &Content {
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

    fn image_rect(&self, id: ContentId) -> Option<ImageRect> {
        let operands = &self.content(id).operands;
        let number = |it: &Json| it.bool().map(u32::from).or(it.word()).ok();
        let sampling =
            |key| operands.get("sampling").and_then(|it| number(it.get(key)?)).unwrap_or(0);
        let rect = |key| operands.get(key)?.rect().ok();
        Some(ImageRect {
            source: rect("src")?,
            target: rect("dst")?,
            is_smoothed: ["maxAniso", "useCubic", "filter"].map(sampling) != [0; 3],
            cubic: operands.get("sampling").and_then(|it| it.sampling().ok()?.cubic),
            is_cubic_or_trilinear: sampling("maxAniso") == 0
                && (sampling("useCubic") != 0
                    || (sampling("mipmap") == 2 && operands.get("strict").is_none())),
        })
    }

    fn largest_em(&self, id: ContentId) -> f32 {
        text::largest_em(&self.content(id).operands).unwrap_or(f32::INFINITY)
    }

    fn glyph_origins(&self, id: ContentId) -> Vec<Point> {
        let operands = &self.content(id).operands;
        let runs = operands.required("runs", |runs| runs.list(text::origins)).unwrap_or_default();
        let origin = text::origin(operands).unwrap_or_default();
        let placed = |Point { x, y }| Point { x: x + origin.x, y: y + origin.y };
        runs.into_iter().flatten().flatten().map(placed).collect()
    }

    fn stated_bounds(&self, id: ContentId) -> Option<Rect> {
        let operands = &self.content(id).operands;
        let bounds = operands.required("bounds", Json::rect).ok()?;
        Some(extent::shifted(bounds, text::origin(operands).ok()?))
    }

    fn is_arc(&self, id: ContentId) -> bool {
        self.content(id).name() == "DrawArc"
    }

    fn is_points(&self, id: ContentId) -> bool {
        self.content(id).name() == "DrawPoints"
    }

    fn line(&self, id: ContentId) -> Option<[Point; 2]> {
        let operands = &self.content(id).operands;
        let points = operands.required("points", |points| points.list(Json::point)).ok()?;
        operands
            .required("mode", |mode| mode.one_of(&["lines", "polygon"]))
            .ok()
            .and(points.try_into().ok())
    }

    fn asks_for_lcd(&self, id: ContentId) -> bool {
        text::asks_for_lcd(&self.content(id).operands).unwrap_or(true)
    }

    fn digest(&self, subject: Subject, naming: Naming) -> Digest {
        let digester = Digester::new(&self.names, naming);
        match subject {
            Subject::Effect(id) => digester.effect(self.effects.get(id)),
            Subject::Path(id) => digester.path(&self.paths[id.0 as usize].0),
            Subject::Content(id) => digester.content(self.content(id)),
        }
    }

    fn unknown_header(&self) -> Option<Digest> {
        let content =
            Content { operands: Json::object(self.unknown_keys.clone()), occurrence: None };
        (!self.unknown_keys.is_empty())
            .then(|| Digester::new(&self.names, Naming::AsPrinted).content(&content))
    }

    fn ranked_blobs(&self) -> Option<usize> {
        self.names.ranked_blobs()
    }
}
