//! Writes pictures down as μSkia terms. A verdict trusts this to be faithful.

mod color;
mod commands;
mod draw;
mod foreign;
mod layer;
mod nested;
pub mod node;
mod paint;
pub mod phrase;
mod placed;
pub mod print;
mod shape;
mod symbol;

use self::commands::Converter;
use self::foreign::Seen;
use self::node::{NodeId, Nodes};
use self::placed::Moved;
use self::symbol::Symbols;
use crate::facts::{Facts, Survey};
use crate::picture::Picture;

/// The outermost commands of each snapshot.
pub fn snapshots(snapshots: &[&Picture], nodes: &mut Nodes) -> Vec<Vec<NodeId>> {
    let mut symbols = Symbols::for_snapshots(snapshots);
    let moved = &Moved::among(snapshots);
    let mut culls = snapshots.iter().filter_map(|picture| picture.cull);
    let culls_differ = culls.next().is_some_and(|first| culls.any(|cull| cull != first));
    let header = |picture: &Picture| picture.resources.unknown_header();
    let headers_differ = snapshots.windows(2).any(|pair| header(pair[0]) != header(pair[1]));
    let mut lists: Vec<Vec<NodeId>> = Vec::new();
    for (position, &picture) in snapshots.iter().enumerate() {
        lists.push(match lists.last() {
            Some(last) if std::ptr::eq(picture, snapshots[position - 1]) => last.clone(),
            _ => {
                let facts = &Facts::default();
                let (survey, seen) = (&Survey::new(picture, facts), Seen::default());
                Converter { picture, facts, survey, seen, moved, nodes, symbols: &mut symbols }
                    .convert(culls_differ || headers_differ)
            }
        });
    }
    lists
}
