//! Whether Skia loads all of a file that muskv has read.
//!
//! Reading checks the commands, and the tables down to the headers of their effects. The rest is
//! checked here, whether or not a command uses it: one bad payload makes Skia refuse the file.

use std::collections::BTreeSet;

use super::contents::Contents;
use super::cursor::{Cursor, word_at};
use super::digest::Digester;
use super::error::SkpError;
use super::fields::Field;
use super::scope::{Scope, Stored};
use super::walk::{Found, walk};
use super::{CHECKED, effect, op, region, tables, unknown, version};
use crate::picture::{Audit, Digest};

struct Auditor<'a> {
    file: &'a [u8],
    outermost: &'a Contents,
    digester: Digester<'a>,
    audit: Audit,
    unchecked: BTreeSet<Digest>,
}

pub fn audit(file: &[u8], outermost: &Contents, digester: Digester, has_odd_jump: bool) -> Audit {
    let (audit, unchecked) = (Audit::CLEAN, BTreeSet::new());
    let mut auditor = Auditor { file, outermost, digester, audit, unchecked };
    walk(file, outermost, |found| auditor.visit(found));
    let Auditor { audit, mut unchecked, .. } = auditor;
    // Where a clip is empty as Skia loads it, its jump decides what is dropped. The model has no jumps.
    unchecked.extend(has_odd_jump.then(|| digester.picture(outermost)));
    Audit { unchecked: unchecked.into_iter().collect(), ..audit }
}

impl Auditor<'_> {
    fn visit(&mut self, found: Found) {
        match found {
            Found::Picture(contents) => self.commands(contents),
            Found::Scope(scope) => self.typefaces(scope),
            Found::Parsed(_, effect, fields) if is_decided(effect, fields) => {}
            // A newer Skia may have changed the layout.
            Found::Unparsed(scope, effect, SkpError::Malformed { what, .. })
                if scope.version <= version::NEWEST =>
            {
                let name = &effect.factory.name;
                self.refuse(effect.id as usize, &format!("in the effect {name:?}, {what}"));
            }
            Found::Unparsed(_, effect, tables::SLUGS) => {
                self.refuse(effect.id as usize, "a picture in an effect holds slugs");
            }
            Found::Parsed(scope, effect, _) | Found::Unparsed(scope, effect, _) => {
                self.unchecked.insert(self.digester.effect(scope, effect.id));
            }
        }
    }

    fn refuse(&mut self, offset: usize, cause: &str) {
        self.audit
            .flaw
            .get_or_insert_with(|| format!("Skia may refuse it at byte {offset}: {cause}"));
    }

    fn commands(&mut self, contents: &Contents) {
        let version = contents.scope.version;
        if word_at(self.file, contents.version_at)
            > self.outermost.scope.version.max(version::DRAWABLE)
        {
            self.refuse(contents.version_at, "a nested picture is newer than the file");
        }
        for (index, (start, op, operands)) in op::all(self.file, &contents.ops).enumerate() {
            let region = match op {
                op::CLIP_REGION => Some(operands),
                op::DRAW_REGION => operands.get(4..),
                _ => None,
            };
            if region
                .is_some_and(|it| !region::read(&mut Cursor::new(it)).expect(CHECKED).is_valid())
            {
                let offset = contents.ops.start + start;
                self.audit.flaw.get_or_insert_with(|| {
                    format!("Skia stops loading it at byte {offset}: a region is not valid")
                });
            } else if unknown::is_unknown(op, version) && std::ptr::eq(contents, self.outermost) {
                self.audit.may_stop_within = index + 1;
            } else if unknown::is_unknown(op, version) {
                self.unchecked.insert(self.digester.picture(contents));
            }
        }
    }

    fn typefaces(&mut self, scope: &Scope) {
        for (index, typeface) in scope.typefaces.iter().enumerate() {
            if typeface.has_huge_index {
                self.refuse(typeface.span.start, "an index in a font's description is too large");
            } else if typeface.has_newer_key && scope.version <= version::DRAWABLE {
                // Of the releases that write this version, only the later ones know these keys.
                self.unchecked.insert(self.digester.typeface(scope, index));
            }
        }
    }
}

/// Whether Skia is sure to accept an effect that has the fields of its schema.
fn is_decided(effect: &Stored, fields: &[Field]) -> bool {
    match &*effect.factory.current_name {
        // It must compile the SkSL, and count its children.
        name if name.starts_with("SkRuntime") => effect::is_luma(fields),
        // These fail if it drops a child for an odd value.
        "SkBlendShader" | "SkCoordClampShader" => false,
        _ => true,
    }
}
