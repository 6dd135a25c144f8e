//! Skia's binary picture format.
//!
//! Reading checks the commands and finds the entries of every table, but copies and decodes no
//! path, text, font, image or effect. Those stay in the file's bytes until something asks.

mod audit;
mod color_space;
mod container;
mod contents;
pub mod cursor;
mod digest;
pub mod downgrade;
pub mod effect;
mod error;
pub mod fields;
mod gradient;
mod image;
mod jumps;
pub mod kind;
mod naming;
pub mod op;
mod operands;
pub mod ops;
pub mod output;
pub mod paint;
pub mod path;
pub mod record;
mod region;
mod resources;
pub mod schema;
mod scope;
pub mod tables;
pub mod tag;
pub mod text;
pub mod typeface;
pub mod unknown;
pub mod version;
mod walk;
mod write;

use std::sync::Arc;

use container::Layout;
pub use cursor::{Cursor, Sampling};
pub use downgrade::DowngradeError;
pub use error::{Result, SkpError};
pub use resources::SkpResources;
pub use scope::MAX_FACTORIES;

use crate::picture::Picture;

/// Why decoding the same bytes a second time cannot fail.
pub const CHECKED: &str = "the reader has checked these bytes";

/// A file that has been read, and that edited versions of its picture can be written over.
pub struct SkpFile {
    pub resources: SkpResources,
    layout: Layout,
}

impl SkpFile {
    pub fn read(file: Vec<u8>, allow_newer: bool) -> Result<(Self, Picture)> {
        match version::newer(&file) {
            None => Self::parse(file),
            Some(newer) if allow_newer => {
                Self::parse(file).map_err(|cause| SkpError::NewLayout(newer, cause.into()))
            }
            Some(newer) => Err(SkpError::TooNew(newer)),
        }
    }

    fn parse(file: Vec<u8>) -> Result<(Self, Picture)> {
        let (contents, layout) = container::read_file(&file)?;
        let (file, contents) = (Arc::new(file), Arc::new(contents));
        let ops = ops::read(&file, &contents)?;
        let (memo, audit, has_odd_jump) = (Arc::default(), Arc::default(), ops.has_odd_jump);
        let resources = SkpResources { file, contents, memo, audit, has_odd_jump };
        let picture = resources.picture_of(ops);
        Ok((Self { resources, layout }, picture))
    }

    /// `picture` is the one that [`SkpFile::read`] returned, with any edits.
    pub fn write(&self, picture: &Picture) -> Vec<u8> {
        if self.resources.has_odd_jump {
            // It is frozen, and recording it afresh would change what Skia skips.
            return self.resources.file.to_vec();
        }
        write::write(&self.resources.file, &self.resources.contents, &self.layout, picture)
    }

    /// The same, in a form that Skia m143 loads.
    pub fn write_drawable(
        &self,
        picture: &Picture,
    ) -> std::result::Result<Vec<u8>, DowngradeError> {
        downgrade::downgrade(&self.write(picture))
    }

    /// The name of an effect of a known kind whose payload is not what its name calls for.
    pub fn malformed_effect(&self) -> Option<String> {
        let mut name = None;
        walk::walk(&self.resources.file, &self.resources.contents, |found| match found {
            walk::Found::Unparsed(_, effect, _) if effect.factory.kind.is_some() => {
                name = Some(effect.factory.name.to_string());
            }
            _ => {}
        });
        name
    }
}
