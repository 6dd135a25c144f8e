//! The public interface.

mod error;
mod optimize;
mod picture;
mod proof;
mod prover;
mod scales;
mod shorthand;

pub use error::{Error, ErrorKind};
pub use optimize::{OptimizeOptions, optimize, trace_with};
pub use picture::Picture;
pub use proof::{Proof, Step};
pub use prover::{ProveOptions, Prover};
pub use scales::Scales;
pub use shorthand::{check, check_exactly, prove, prove_exactly, trace, trace_loosely};
