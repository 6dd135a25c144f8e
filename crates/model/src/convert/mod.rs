//! Writes pictures down as μSkia terms. A verdict trusts this to be faithful.
//!
//! `commands` walks a picture and builds its tree. The other files each turn one kind of thing
//! into a value, and can change nothing but the symbols.

mod bracketing;
mod commands;
mod draw;
mod layer;
mod node;
mod paint;
mod placed;
mod seen;
mod shape;
mod symbol;

pub use self::bracketing::are_bracketings;
use self::commands::Converter;
pub use self::node::{Converted, Node, NodeId, Origin, Tree};
use self::placed::Moved;
use self::seen::Seen;
use self::symbol::Symbols;
use crate::facts::{Facts, Survey};
use crate::picture::Picture;

const LISTED: &str = "the survey has listed it";

/// One picture, and what is known of it.
#[derive(Clone, Copy)]
struct Source<'a> {
    picture: &'a Picture,
    facts: &'a Facts,
    survey: &'a Survey,
    moved: &'a Moved,
}

/// Adds the snapshots to `tree`, and gives the outermost commands of each.
pub fn snapshots(snapshots: &[&Picture], tree: &mut Tree) -> Vec<Converted> {
    let mut symbols = Symbols::for_snapshots(snapshots);
    let moved = &Moved::among(snapshots);
    let needs_header = headers_may_differ(snapshots);
    let mut lists: Vec<Converted> = Vec::new();
    for (position, &picture) in snapshots.iter().enumerate() {
        let is_sound = picture.resources.audit().flaw.is_none();
        lists.push(match lists.last() {
            Some(last) if is_sound && std::ptr::eq(picture, snapshots[position - 1]) => {
                last.clone()
            }
            _ => {
                let facts = &Facts::default();
                let source = Source { picture, facts, survey: &Survey::new(picture, facts), moved };
                let mut converter = Converter::new(source, Seen::default(), &mut symbols, tree);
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
