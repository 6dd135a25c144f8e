//! The search for wrong proofs.
//!
//! It draws first, and asks muskv only about the pairs that differ, many in one run.

mod aim;
mod case;
mod climb;
mod ledger;
mod pixels;
mod properties;
mod prover;
mod search;

pub use self::case::Case;
pub use self::ledger::{Account, Ledger};
pub use self::pixels::{Loaded, Strength};
pub use self::properties::{PROPERTIES, Property};
pub use self::prover::Prover;
pub use self::search::{Limit, Search};
