//! Says where each step changed something. The judge and Lean check all of it, so a wrong hint can
//! only make a proof fail.

mod align;
mod fresh;
mod names;
mod nodes;
mod patch;
mod places;
mod plan;

pub use fresh::fresh_paints;
pub use names::layout;
pub use patch::by_checker;
pub use places::Places;
pub use plan::{Change, Edit, arrange};
