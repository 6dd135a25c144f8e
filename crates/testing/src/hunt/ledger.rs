//! What each property has had of the search, and what came of it.

use std::fmt;
use std::time::Duration;

use super::properties::Property;

pub struct Account {
    pub property: Property,
    pub climbs: u64,
    /// With its share of muskv's time.
    pub spent: Duration,
    pub drawn: usize,
    /// The climbs that ended in a difference, and those of them that were no tie.
    pub differing: usize,
    pub asked: usize,
    /// With any guarantee.
    pub proved: usize,
    pub contradicted: usize,
}

pub struct Ledger(pub Vec<Account>);

impl Ledger {
    pub fn new(properties: &[Property]) -> Self {
        let open = |&property| Account {
            property,
            climbs: 0,
            spent: Duration::ZERO,
            drawn: 0,
            differing: 0,
            asked: 0,
            proved: 0,
            contradicted: 0,
        };
        Self(properties.iter().map(open).collect())
    }

    /// The position of the property that has had least time. Each find makes its time count for more.
    pub fn next_in_line(&self, most_climbs: u64) -> Option<usize> {
        let open = self.0.iter().enumerate().filter(|(_, it)| it.climbs < most_climbs);
        open.min_by_key(|(_, it)| it.spent * (1 + it.contradicted as u32)).map(|(at, _)| at)
    }

    pub fn finds(&self) -> usize {
        self.0.iter().map(|it| it.contradicted).sum()
    }
}

impl fmt::Display for Ledger {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut row = |name: &str, cells: [String; 5]| {
            writeln!(out, "{name:<24}{}", cells.map(|cell| format!("{cell:>14}")).concat())
        };
        row(
            "property",
            ["drawn", "differing", "asked", "proved", "contradicted"].map(String::from),
        )?;
        let mut all = [0; 5];
        for it in &self.0 {
            let counts = [it.drawn, it.differing, it.asked, it.proved, it.contradicted];
            all = std::array::from_fn(|at| all[at] + counts[at]);
            row(it.property.name, counts.map(|count| count.to_string()))?;
        }
        row("all", all.map(|count| count.to_string()))
    }
}
