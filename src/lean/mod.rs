//! Has the scout find the claim that holds, asks the judge for that, and says why a step is not proved.
//! No verdict trusts this.

mod failure;
mod findings;
mod kept;
mod log;
mod proofs;
mod retry;
mod scout;

pub use failure::Failure;
pub use findings::{Case, Finding, investigate};
pub use kept::for_people;
pub use muskv_judge::lean::Limits;
pub use proofs::{Proofs, Tactic};
pub use retry::{Settled, settle};
