//! Says where each step changed something. Lean checks all of it, so a wrong hint can only make a
//! proof fail.

mod align;
mod known;
mod patch;
mod places;
mod plan;

pub use patch::PatchProof;
pub use places::Places;
pub use plan::{Edit, arrange};

/// `Agree known last before after`, by the checker.
#[derive(serde::Serialize)]
pub struct Lemma {
    name: String,
    known: String,
    last: bool,
    before: String,
    after: String,
    patch: String,
}
