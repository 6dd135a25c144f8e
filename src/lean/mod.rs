//! Chooses what to ask the judge, asks again after a failure, and says why a step is not proved.
//! No verdict trusts this.

mod failure;
mod kept;
mod log;
mod proofs;
mod retry;

pub use failure::Failure;
pub use kept::for_people;
pub use muskv_judge::lean::Limits;
pub use proofs::{Proofs, Tactic};
pub use retry::{Settled, settle};
