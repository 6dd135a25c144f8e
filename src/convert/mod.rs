//! Writes pictures down as μSkia terms. A verdict trusts this to be faithful.

mod commands;
mod draw;
mod layer;
pub mod node;
mod paint;
pub mod phrase;
pub mod print;
mod shape;
mod symbol;

use self::commands::Converter;
use self::node::{NodeId, Nodes};
use self::symbol::Symbols;
use crate::facts::Facts;
use crate::picture::Picture;

/// The outermost commands of each snapshot.
pub fn snapshots(snapshots: &[&Picture], nodes: &mut Nodes) -> Vec<Vec<NodeId>> {
    let mut symbols = Symbols::for_snapshots(snapshots);
    let mut culls = snapshots.iter().filter_map(|picture| picture.cull);
    let culls_differ = culls.next().is_some_and(|first| culls.any(|cull| cull != first));
    let mut lists: Vec<Vec<NodeId>> = Vec::new();
    for (position, &picture) in snapshots.iter().enumerate() {
        lists.push(match lists.last() {
            Some(last) if std::ptr::eq(picture, snapshots[position - 1]) => last.clone(),
            _ => Converter { picture, facts: &Facts::default(), nodes, symbols: &mut symbols }
                .convert(culls_differ),
        });
    }
    lists
}
