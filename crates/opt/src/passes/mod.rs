//! The optimizer.
//!
//! No verdict trusts this code. Each rule goes no further than the checker in `lean-project` can
//! follow, so that every step it takes can be proved.

mod catalog;
mod driver;
mod edits;
mod outline;
mod refusal;
mod rules;
mod schedule;
mod sketch;
mod stays;
mod view;

pub use catalog::{Caution, Pass, Selection, select};
pub use schedule::{Schedule, optimize};
pub use stays::{Stay, remaining_layers, removed_if_loose};

/// How many draws after one that goes are checked with it, since one of them may hide it. After one
/// that is clipped instead, blocks count too.
pub const MAX_COVERING_NEIGHBOURS: usize = 8;
/// How many commands those blocks may hold.
pub const MAX_COVERING_COMMANDS: usize = 400;
