//! Pieces of Lean text. Equal pieces are stored once, so that they can be printed once.

use std::collections::HashMap;
use std::hash::Hash;
use std::ops::Index;

use crate::picture::fraction_digits;

/// Gives equal values the same position, in order of first appearance.
pub struct Interner<T> {
    values: Vec<T>,
    positions: HashMap<T, usize>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), positions: HashMap::new() }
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PhraseId(pub usize);

/// The Lean type of a phrase.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    Cmd,
    Shape,
    Paint,
    LayerPaint,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Phrase {
    /// `words`, applied to the arguments.
    Call {
        sort: Sort,
        words: String,
        arguments: Vec<PhraseId>,
    },
    /// A call that takes a body as its last argument.
    Block {
        head: PhraseId,
        body: PhraseId,
    },
    Seq(PhraseId, PhraseId),
    Skip,
}

impl Phrase {
    pub fn parts(&self) -> Vec<PhraseId> {
        match self {
            Self::Call { arguments, .. } => arguments.clone(),
            Self::Block { head: first, body: second } | Self::Seq(first, second) => {
                vec![*first, *second]
            }
            Self::Skip => Vec::new(),
        }
    }
}

/// A phrase comes after its parts.
#[derive(Default)]
pub struct Phrases(Interner<Phrase>);

impl Phrases {
    pub fn add(&mut self, phrase: Phrase) -> PhraseId {
        PhraseId(self.0.add(phrase))
    }

    pub fn call(
        &mut self,
        sort: Sort,
        words: impl Into<String>,
        arguments: &[PhraseId],
    ) -> PhraseId {
        self.add(Phrase::Call { sort, words: words.into(), arguments: arguments.to_vec() })
    }

    pub fn all(&self) -> &[Phrase] {
        self.0.all()
    }
}

impl Index<PhraseId> for Phrases {
    type Output = Phrase;

    fn index(&self, id: PhraseId) -> &Phrase {
        &self.all()[id.0]
    }
}

/// Every digit of a float that is finite and within the range of Lean's `Num`.
pub fn number(value: f32) -> String {
    assert!(value.abs() < 1e18, "{value} is uninterpreted");
    let digits = fraction_digits(value).max(1) as usize;
    let size = format!("{:.digits$}", value.abs());
    if value < 0.0 { format!("(neg {size})") } else { size }
}

pub fn numbers(values: &[f32]) -> String {
    values.iter().map(|&value| number(value)).collect::<Vec<_>>().join(" ")
}

#[test]
fn numbers_are_exact() {
    assert_eq!(numbers(&[0.0, -0.0, 8.0, -52.5]), "0.0 0.0 8.0 (neg 52.5)");
    assert_eq!(number(0.1), "0.100000001490116119384765625");
    let smallest = number(f32::from_bits(1));
    assert!(smallest.len() == 151 && smallest.ends_with("203125"), "{smallest}");
}
