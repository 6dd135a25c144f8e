//! Writing an edited picture that came from JSON, with no loss of precision.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::io::{self, Write};
use std::sync::Arc;

use super::command::{self, Source};
use super::print::{Digits, Printer};
use super::rename::{FRESH, Renamer};
use super::spell;
use crate::json::JsonResources;
use crate::json::digest::Digester;
use crate::json::flattenable::Flattenable;
use crate::json::names::Names;
use crate::json::value::{Entry, Json, entry};
use crate::picture::{Command, ContentId, Digest, Naming, PaintId, PathId, Picture, Shape};

struct Edited<'a> {
    resources: &'a JsonResources,
    picture: &'a Picture,
    /// The `data/N` of each flattenable that had one, by content.
    old_names: OnceCell<HashMap<Digest, Arc<str>>>,
}

pub fn write(out: &mut dyn Write, resources: &JsonResources, picture: &Picture) -> io::Result<()> {
    let source = Edited { resources, picture, old_names: OnceCell::new() };
    let mut names = Names::default();
    for command in &picture.commands {
        // Paths are most of a dump, and hold no names.
        match *command {
            Command::Clip { .. } => {}
            Command::Draw { shape: Shape::Path(_), paint } => names.gather(&source.paint(paint)),
            _ => names.gather(&command::write(&source, command)),
        }
    }
    let mut printer =
        Printer::start(out, Digits::Exact, Renamer::after_edits(&resources.names, &names))?;
    for command in &picture.commands {
        printer.command(&command::write(&source, command))?;
    }
    let size = picture.cull.map(|cull| entry("dim", Json::row([cull.right, cull.bottom])));
    printer.finish(&[size.as_slice(), &resources.unknown_keys].concat())
}

impl Edited<'_> {
    fn digest(&self, effect: &Flattenable) -> Digest {
        Digester::new(&self.resources.names, Naming::AsPrinted).effect(effect)
    }

    /// For a filter that a pass composed, or took out of another.
    fn name(&self, effect: &Flattenable) -> Arc<str> {
        let old_names = self.old_names.get_or_init(|| {
            let named =
                |effect: &Flattenable| effect.data.clone().map(|name| (self.digest(effect), name));
            self.resources.effects.iter().filter_map(named).collect()
        });
        let digest = self.digest(effect);
        let fresh = || format!("{FRESH}{}", blake3::Hash::from(digest)).into();
        old_names.get(&digest).cloned().unwrap_or_else(fresh)
    }
}

impl Source for Edited<'_> {
    fn picture(&self) -> &Picture {
        self.picture
    }

    fn stored_effect(&self, id: u32) -> Flattenable {
        self.resources.effects.get(id).clone()
    }

    fn path(&self, id: PathId) -> Json {
        let (path, source) = &self.resources.paths[id.0 as usize];
        spell::path(path, source.clone())
    }

    fn paint(&self, id: PaintId) -> Json {
        spell::paint(self.picture.paint(id), |id| {
            let effect = self.effect(id);
            Flattenable { data: effect.data.clone().or_else(|| Some(self.name(&effect))), ..effect }
        })
    }

    fn layer_extras(&self, id: ContentId) -> Vec<Entry> {
        self.content(id).entries().to_vec()
    }

    fn content(&self, id: ContentId) -> Json {
        self.resources.content(id).operands.clone()
    }
}
