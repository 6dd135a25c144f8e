//! Random programs for muskv's tests: one type, one generator and one shrinker.
//!
//! A [`Profile`] makes a [`Program`] from a seed. [`blind`] rewrites it as a careless optimizer would,
//! and [`shrink`] makes a failing one small. `record` plays it into Skia's own recorder, and
//! [`listing`] writes it down as it is, without what that recorder would simplify.
//! `hunt` aims such programs at the assumptions of the model.

pub mod blind;
mod generator;
pub mod given;
#[cfg(feature = "skia")]
pub mod hunt;
mod listing;
pub mod parts;
mod program;
#[cfg(feature = "skia")]
mod record;
mod seeds;
mod shrink;

pub use generator::Profile;
pub use listing::listing;
pub use program::{Edges, Node, Paint, Part, Program, SIDE, nodes, sides};
#[cfg(feature = "skia")]
pub use record::record;
pub use seeds::{assert_no_fault, cases, seeds};
pub use shrink::shrink;
