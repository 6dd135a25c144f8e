//! Random programs for muskv's tests: one type, one generator and one shrinker.
//!
//! A [`Profile`] makes a [`Program`] from a seed. [`blind`] rewrites it as a careless optimizer would,
//! and [`shrink`] makes a failing one small. `record` plays it into Skia's own recorder, and
//! [`listing`] writes it down as it is, without what that recorder would simplify.

pub mod blind;
mod generator;
mod listing;
pub mod parts;
mod program;
#[cfg(feature = "skia")]
mod record;
mod seeds;
mod shrink;

pub use generator::Profile;
pub use listing::listing;
pub use program::{Edges, Node, Paint, Part, Program, SIDE, nodes};
#[cfg(feature = "skia")]
pub use record::record;
pub use seeds::{assert_no_fault, cases, seeds};
pub use shrink::shrink;
