//! Making an `.skp` from a dump, so that Skia can draw it. Each command stays as it is spelled.

mod content;
mod effect;
mod region;
mod stand_in;
mod text;

use std::collections::HashMap;

use crate::export::binary::output::Output;
use crate::export::binary::{self, DowngradeError};
use crate::json::JsonResources;
use crate::json::error::Invalid;
use crate::json::flattenable::Effects;
use crate::picture::{Blend, Command, Paint, Path, Picture, Rect, Shape};
use crate::skp::walk::{Found, walk};
use crate::skp::{self, SkpError, container, tag, version};

#[derive(Debug, thiserror::Error)]
pub enum RebuildError {
    #[error("no picture can be made from the dump: {0}")]
    Invalid(#[from] Invalid),
    #[error("the picture made from the dump is unsound: {0}")]
    Unsound(#[from] SkpError),
    #[error(transparent)]
    Unloadable(#[from] DowngradeError),
    #[error("the dump has a {0} in a form that Skia m143 does not load")]
    Effect(String),
}

/// A table's entries, already encoded.
#[derive(Default)]
struct Table {
    count: u32,
    bytes: Vec<u8>,
}

impl Table {
    /// Returns the entry's index, from 1.
    fn add(&mut self, entry: &[u8]) -> u32 {
        self.bytes.extend_from_slice(entry);
        self.count += 1;
        self.count
    }

    fn write(&self, out: &mut Vec<u8>, tag: u32) {
        if self.count > 0 {
            out.word(tag);
            out.word(self.count);
            if tag == tag::PATHS {
                out.word(self.count);
            }
            out.extend_from_slice(&self.bytes);
        }
    }
}

struct Builder<'a> {
    resources: &'a JsonResources,
    picture: &'a Picture,
    version: u32,
    factories: Vec<String>,
    paints: Table,
    paths: Table,
    blobs: Table,
    images: Table,
    /// The index of the stand-in of each size.
    image_indices: HashMap<[u32; 2], u32>,
    has_text: bool,
    stand_ins: bool,
    /// The first, from a writer that cannot return one.
    error: Option<Invalid>,
}

/// The file, and whether anything in it stands in for what the dump lacks.
pub fn rebuild(
    resources: &JsonResources,
    picture: &Picture,
) -> Result<(Vec<u8>, bool), RebuildError> {
    // A dump does not say which Skia printed it. The layout of its effects does.
    let at = |version| rebuild_at(resources, picture, version);
    match at(version::DRAWABLE) {
        Err(error @ RebuildError::Effect(_)) => {
            let mut older = (version::ANISOTROPY..version::DRAWABLE).rev();
            older.find_map(|version| at(version).ok()).ok_or(error)
        }
        rebuilt => rebuilt,
    }
}

fn rebuild_at(
    resources: &JsonResources,
    picture: &Picture,
    version: u32,
) -> Result<(Vec<u8>, bool), RebuildError> {
    let mut builder = Builder {
        resources,
        picture,
        version,
        factories: Vec::new(),
        paints: Table::default(),
        paths: Table::default(),
        blobs: Table::default(),
        images: Table::default(),
        image_indices: HashMap::new(),
        has_text: false,
        stand_ins: false,
        error: None,
    };
    for paint in &picture.paints {
        builder.add_paint(paint, &resources.effects);
    }
    for (path, _) in &resources.paths {
        builder.add_path(path);
    }
    let mut out = tag::MAGIC.to_vec();
    out.word(version);
    out.rect(
        &picture
            .cull
            .filter(|cull| cull.is_finite() && !cull.is_empty())
            .unwrap_or_else(|| guess_cull(picture)),
    );
    out.push(1);
    out.word(tag::OPS);
    out.sized(|out| binary::record::write(out, picture, &mut builder));
    builder.write_tables(&mut out);
    if let Some(error) = builder.error {
        return Err(error.into());
    }
    // Skia only ever says that a picture does not load, so find out here what it would object to.
    skp::read(out.clone(), false)?;
    if let Some(name) = malformed_effect(&out)? {
        return Err(RebuildError::Effect(Invalid::quote(&name)));
    }
    Ok((binary::downgrade(&out)?, builder.stand_ins))
}

/// The name of an effect of a known kind whose payload is not what its name calls for.
fn malformed_effect(file: &[u8]) -> skp::Result<Option<String>> {
    let mut name = None;
    walk(file, &container::read_file(file)?, |found| match found {
        Found::Unparsed(_, effect, _) if effect.factory.kind.is_some() => {
            name = Some(effect.factory.name.to_string());
        }
        _ => {}
    });
    Ok(name)
}

/// A window, widened to hold the background with which Chromium starts a page.
pub fn guess_cull(picture: &Picture) -> Rect {
    const WINDOW: Rect = Rect::new(0.0, 0.0, 1280.0, 800.0);
    const LONGEST_SIDE: f32 = 16384.0;
    // `hidden-draw` puts either of the first two draws under a clip of its own.
    let is_state =
        |it: &&Command| matches!(it, Command::Save | Command::Restore | Command::Clip { .. });
    let mut commands = picture.commands.iter().filter(|command| !is_state(command));
    let background = match (commands.next(), commands.next()) {
        (Some(Command::DrawPaint(_)), Some(Command::Draw { shape: Shape::Rect(rect), paint }))
            if picture.paint(*paint).blend == Blend::Src =>
        {
            *rect
        }
        _ => WINDOW,
    };
    let Rect { right, bottom, .. } = WINDOW.union(&background);
    Rect::new(0.0, 0.0, right.min(LONGEST_SIDE).ceil(), bottom.min(LONGEST_SIDE).ceil())
}

impl Builder<'_> {
    fn encode_paint(&mut self, out: &mut Vec<u8>, paint: &Paint, effects: &Effects) {
        binary::paint::write(
            out,
            paint,
            self.version,
            &mut effect::Slots { builder: self, effects },
        );
    }

    fn add_paint(&mut self, paint: &Paint, effects: &Effects) -> u32 {
        let mut entry = Vec::new();
        self.encode_paint(&mut entry, paint, effects);
        self.paints.add(&entry)
    }

    fn add_path(&mut self, path: &Path) -> u32 {
        let mut entry = Vec::new();
        binary::path::write(&mut entry, path);
        self.paths.add(&entry)
    }

    fn or_note<T: Default>(&mut self, result: Result<T, Invalid>) -> T {
        result.unwrap_or_else(|error| {
            self.error.get_or_insert(error);
            T::default()
        })
    }

    fn write_tables(&self, out: &mut Vec<u8>) {
        out.word(tag::FACTORIES);
        out.sized(|out| {
            out.word(self.factories.len() as u32);
            for name in &self.factories {
                out.packed(name.len() as u32);
                out.extend_from_slice(name.as_bytes());
            }
        });
        out.word(tag::TYPEFACES);
        out.word(self.has_text.into());
        if self.has_text {
            stand_in::typeface(out);
        }
        out.word(tag::TABLES);
        out.sized(|out| {
            self.paints.write(out, tag::PAINTS);
            self.paths.write(out, tag::PATHS);
            self.blobs.write(out, tag::BLOBS);
            self.images.write(out, tag::IMAGES);
        });
        out.word(tag::END);
    }
}
