//! Says where each step changed something. Lean checks all of it, so a wrong hint can only make a
//! proof fail.

mod align;
mod fresh;
mod lemma;
mod patch;
mod places;
mod plan;

pub use fresh::fresh_paints;
pub use lemma::{Lemma, Place, Relation};
pub use patch::PatchProof;
pub use places::Places;
pub use plan::{Edit, arrange};
