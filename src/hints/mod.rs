//! Says where each step changed something. The judge and Lean check all of it, so a wrong hint can
//! only make a proof fail.

mod align;
mod change;
mod lemmas;
mod lists;
mod matching;
mod names;
mod outline;
mod plan;
mod runs;
mod slice;

pub use change::{Change, Edit, Place};
pub use lemmas::Lemmas;
pub use names::layout;
pub use outline::{Outline, outlines};
pub use plan::{Plan, arrange};
pub use runs::{Unchanged, in_full};
pub use slice::{groups, slice};
