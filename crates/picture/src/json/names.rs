//! The `data/N` names that stand for images, typefaces and flattenables.
//!
//! `skp_parser` numbers all three together, in order of first appearance, so dropping one filter
//! renames every later image. Ranks count images and typefaces alone, and survive that.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::value::Json;

pub fn number(name: &str) -> Option<u64> {
    let number = name.strip_prefix("data/")?.parse().ok()?;
    (name == format!("data/{number}")).then_some(number)
}

pub fn is_flattenable(object: &Json) -> bool {
    object.get("values").is_some() && object.get("name").is_some()
}

/// The names in a file, gathered in the order in which `skp_parser` prints.
#[derive(Default)]
pub struct Names {
    pub all: HashSet<Arc<str>>,
    pub blob_ranks: HashMap<Arc<str>, u32>,
    out_of_order: bool,
}

impl Names {
    pub fn gather(&mut self, value: &Json) {
        match value {
            Json::Array(items) => items.iter().for_each(|item| self.gather(item)),
            Json::Object(entries) => {
                let is_blob = !is_flattenable(value);
                for (key, item) in entries.iter() {
                    match item {
                        Json::String(name) if key == "data" => self.add(name, is_blob),
                        _ => self.gather(item),
                    }
                }
            }
            _ => {}
        }
    }

    fn add(&mut self, name: &Arc<str>, is_blob: bool) {
        let next = self.all.len() as u64;
        if self.all.insert(Arc::clone(name)) {
            self.out_of_order |= number(name) != Some(next);
        }
        if is_blob {
            let rank = self.blob_ranks.len() as u32;
            self.blob_ranks.entry(Arc::clone(name)).or_insert(rank);
        }
    }

    pub fn rank(&self, name: &str) -> Option<u32> {
        self.blob_ranks.get(name).copied()
    }

    pub fn ranked_blobs(&self) -> Option<usize> {
        (!self.out_of_order).then_some(self.blob_ranks.len())
    }
}
