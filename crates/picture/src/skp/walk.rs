//! Visiting every picture and flattenable in a file, however deeply nested.

use std::sync::Arc;

use super::contents::Contents;
use super::error::SkpError;
use super::fields::Field;
use super::schema::{self, MAX_EFFECT_DEPTH};
use super::scope::{Scope, Stored};
use crate::picture::{Blend, EffectId, Paint};

pub enum Found<'a> {
    Picture(&'a Contents),
    /// Once for each, though embedded pictures share one.
    Scope(&'a Scope),
    Parsed(&'a Arc<Scope>, &'a Stored<'a>, &'a [Field<'a>]),
    /// A flattenable that could not be looked into, and why.
    Unparsed(&'a Arc<Scope>, &'a Stored<'a>, SkpError),
}

struct Walk<'a> {
    file: &'a [u8],
    visit: &'a mut dyn FnMut(Found),
}

pub fn walk(file: &[u8], contents: &Contents, mut visit: impl FnMut(Found)) {
    visit(Found::Scope(&contents.scope));
    Walk { file, visit: &mut visit }.picture(contents, 0);
}

/// The flattenables of a paint, in the order of their slots.
pub fn slots(paint: &Paint) -> [Option<u32>; 6] {
    let Paint { path_effect, shader, mask_filter, color_filter, image_filter, blend, .. } = *paint;
    let blender = if let Blend::Custom(id) = blend { Some(id) } else { None };
    let stored = |slot| if let Some(EffectId::Stored(id)) = slot { Some(id) } else { None };
    [path_effect, shader, mask_filter, color_filter, image_filter, blender].map(stored)
}

impl Walk<'_> {
    fn picture(&mut self, contents: &Contents, depth: usize) {
        (self.visit)(Found::Picture(contents));
        let drawables = contents.tables.drawables.iter().map(|span| span.start as u32);
        for id in contents.tables.paints.iter().flat_map(slots).flatten().chain(drawables) {
            self.effect(&contents.scope, id, depth);
        }
        for nested in &contents.pictures {
            if !Arc::ptr_eq(&nested.scope, &contents.scope) {
                (self.visit)(Found::Scope(&nested.scope));
            }
            self.picture(nested, depth + 1);
        }
    }

    fn effect(&mut self, scope: &Arc<Scope>, id: u32, depth: usize) {
        let stored = scope.stored(self.file, id);
        let parsed = match depth {
            ..MAX_EFFECT_DEPTH => schema::parse(self.file, scope, &stored),
            _ => Err(SkpError::Unsupported("an effect that is nested too deeply")),
        };
        let parsed = match parsed {
            Ok(parsed) => parsed,
            Err(cause) => return (self.visit)(Found::Unparsed(scope, &stored, cause)),
        };
        (self.visit)(Found::Parsed(scope, &stored, &parsed.fields));
        for field in &parsed.fields {
            match field {
                Field::Effect(Some(child)) => self.effect(scope, *child, depth + 1),
                Field::Paint(paint) => slots(paint)
                    .into_iter()
                    .flatten()
                    .for_each(|id| self.effect(scope, id, depth + 1)),
                Field::Picture(nested) => self.picture(nested, depth + 1),
                _ => {}
            }
        }
    }
}
