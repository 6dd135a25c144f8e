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
    let needs_header = headers_may_differ(snapshots);
    let mut lists: Vec<Vec<NodeId>> = Vec::new();
    for (position, &picture) in snapshots.iter().enumerate() {
        let is_sound = picture.resources.audit().flaw.is_none();
        lists.push(match lists.last() {
            Some(last) if is_sound && std::ptr::eq(picture, snapshots[position - 1]) => {
                last.clone()
            }
            _ => {
                let (facts, symbols) = (&Facts::default(), &mut symbols);
                let (survey, seen) = (&Survey::new(picture, facts), Seen::default());
                let mut converter =
                    Converter { picture, facts, survey, seen, moved, nodes, symbols };
                let commands = converter.convert();
                if needs_header { converter.with_header(commands, position) } else { commands }
            }
        });
    }
    lists
}

fn headers_may_differ(snapshots: &[&Picture]) -> bool {
    let mut culls = snapshots.iter().filter_map(|picture| picture.cull);
    let culls_differ = culls.next().is_some_and(|first| culls.any(|cull| cull != first));
    let files_differ = snapshots.windows(2).any(|pair| {
        let [before, after] = [&pair[0].resources, &pair[1].resources];
        before.unknown_header() != after.unknown_header()
            || !before.audit().loads_alike(after.audit())
    });
    culls_differ || files_differ
}
