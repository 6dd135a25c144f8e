//! The way from pictures to a verdict. Every verdict trusts this crate, and nothing outside it can
//! make a [`Proved`] or a [`Chain`].
//!
//! 1. A [`Snapshot`] holds a picture and the hash of the very bytes that it was read from.
//! 2. A [`Draft`] converts snapshots to terms, and a [`Writer`] states each step as a [`Goal`].
//!    The caller's [hints](hint) hold no text, so they can make a proof fail and no more.
//! 3. [`check`] runs `lake build` on goals, and audits the axioms of their theorems.
//! 4. [`Chain::new`] requires a proof of each step, and that no picture is left out.

mod audit;
mod chain;
mod check;
pub mod file;
mod goal;
pub mod hint;
pub mod lean;
mod module;
mod snapshot;
pub mod system;
pub mod text;

pub use chain::{Chain, Gap, MAX_ROUNDINGS};
pub use check::{Answer, Proved, check};
pub use goal::{Draft, Goal, Writer};
pub use module::Part;
pub use snapshot::{Hash, Snapshot};
