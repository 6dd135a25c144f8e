//! Values with a box each, which can be looked up by another box.

use std::collections::BTreeMap;

use super::Hull;

pub struct Boxes<T> {
    /// The latest ones. Many lists stay short, or are never searched.
    fresh: Vec<(Hull, T)>,
    /// By the power of four that bounds their height, and then by their top row.
    sorted: BTreeMap<u32, BTreeMap<i64, Vec<(Hull, T)>>>,
}

impl<T> Default for Boxes<T> {
    fn default() -> Self {
        Self { fresh: Vec::new(), sorted: BTreeMap::new() }
    }
}

fn rows(hull: Hull) -> [i64; 2] {
    [hull.low[1], hull.high[1]].map(|row| row.clamp(-1e9, 1e9) as i64)
}

impl<T> Boxes<T> {
    pub fn add(&mut self, hull: Hull, value: T) {
        self.fresh.extend((!hull.is_empty()).then_some((hull, value)));
    }

    pub fn meeting(&mut self, hull: Hull) -> impl Iterator<Item = &T> {
        let near = self.near(hull).flat_map(|list| &*list);
        near.filter(move |(own, _)| !own.is_apart(hull)).map(|(_, value)| value)
    }

    /// Removes those that meet the box, and whose own box is wanted.
    pub fn take(&mut self, hull: Hull, is_wanted: impl Fn(Hull) -> bool) -> Vec<(Hull, T)> {
        let is_taken = |(own, _): &mut (Hull, T)| !own.is_apart(hull) && is_wanted(*own);
        self.near(hull).flat_map(|list| list.extract_if(.., is_taken)).collect()
    }

    /// The lists that hold all which meet the box.
    fn near(&mut self, hull: Hull) -> impl Iterator<Item = &mut Vec<(Hull, T)>> {
        const FEW: usize = 16;
        let too_many = if self.fresh.len() > FEW { self.fresh.len() } else { 0 };
        for entry in self.fresh.drain(..too_many) {
            let [top, bottom] = rows(entry.0);
            let size = (bottom - top + 1).ilog(4) + 1;
            self.sorted.entry(size).or_default().entry(top).or_default().push(entry);
        }
        let [top, bottom] = rows(hull);
        let sorted = self.sorted.iter_mut().flat_map(move |(size, lists)| {
            lists.range_mut(top - 4_i64.pow(*size) - 1..=bottom.max(top) + 1).map(|(_, list)| list)
        });
        sorted.chain([&mut self.fresh])
    }
}
