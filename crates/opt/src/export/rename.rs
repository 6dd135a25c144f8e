//! Gives `data/N` names to the images, typefaces and flattenables of a dump that is being printed.

use std::collections::HashMap;
use std::sync::Arc;

use crate::json::names::{Names, number};

/// Starts a name that a writer made up, and that must get a number.
pub const FRESH: &str = "\0";

/// By default, numbers every name from 0 as it first appears.
#[derive(Default)]
pub struct Renamer {
    numbers: HashMap<Arc<str>, u128>,
    first: u128,
    keeps_old_names: bool,
}

impl Renamer {
    /// How to name what an edited picture refers to. Renumbering is safe only if the ranks still
    /// identify its images and typefaces; otherwise the names must.
    pub fn after_edits(source: &Names, edited: &Names) -> Self {
        if source.ranked_blobs().is_some() && source.blob_ranks == edited.blob_ranks {
            return Self::default();
        }
        let last = source.all.iter().filter_map(|name| number(name)).max();
        let first = last.map_or(0, |last| u128::from(last) + 1);
        Self { first, keeps_old_names: true, ..Self::default() }
    }

    pub fn rename(&mut self, name: &Arc<str>) -> String {
        if self.keeps_old_names && !name.starts_with(FRESH) {
            return name.to_string();
        }
        let next = self.first + self.numbers.len() as u128;
        format!("data/{}", self.numbers.entry(Arc::clone(name)).or_insert(next))
    }
}
