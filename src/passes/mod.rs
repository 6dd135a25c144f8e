//! The optimizer.
//!
//! No verdict trusts this code. Each rule goes no further than the checker in `lean-project` can
//! follow, so that every step it takes can be proved.

mod catalog;
mod driver;
mod edits;
mod outline;
mod rules;
mod schedule;
mod stays;

pub use catalog::{Pass, Selection, select};
pub use rules::Caution;
pub use schedule::{Schedule, optimize};
pub use stays::{Stay, remaining_layers, removed_if_loose};
