//! Stores equal values once.

use std::hash::Hash;

use foldhash::HashMap;

/// Gives equal values the same position, in order of first appearance. No value ever changes.
pub struct Interner<T> {
    values: Vec<T>,
    positions: HashMap<T, usize>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), positions: HashMap::default() }
    }
}

impl<T: Clone + Eq + Hash> Interner<T> {
    pub fn add(&mut self, value: T) -> usize {
        *self.positions.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }

    pub fn all(&self) -> &[T] {
        &self.values
    }
}
