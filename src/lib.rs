//! Makes Skia pictures cheaper to draw, and proves in Lean that the image did not change.
//!
//! Optimize a picture's bytes before drawing them:
//!
//! ```
//! use muskv::{Pass, Picture};
//!
//! # let bytes = std::fs::read("tests/fixtures/trace-v1/src.json").unwrap();
//! let mut picture = Picture::from_bytes(bytes)?;
//! assert_eq!(picture.layer_count(), 1);
//! picture.optimize(Pass::ALL);
//! assert_eq!(picture.layer_count(), 0);
//! let cheaper = picture.to_bytes();
//! # assert_eq!(Picture::from_bytes(cheaper)?.layer_count(), 0);
//! # Ok::<(), muskv::Error>(())
//! ```
//!
//! Or keep a snapshot after each pass, and have Lean check every step:
//!
//! ```
//! # let (input, traces) = ("tests/fixtures/trace-v1/src.json", tempfile::tempdir().unwrap());
//! let folder = muskv::trace(input, &traces, muskv::Pass::PAPER)?;
//! let proof = muskv::prove(folder)?;
//! assert!(proof.is_proved(), "{proof:?}");
//! # Ok::<(), muskv::Error>(())
//! ```
//!
//! [`OptimizeOptions`] and [`ProveOptions`] hold what the command line's flags set. A [`Prover`] can be
//! used again, and checks two pictures in memory. [`Error::kind`] and [`Step::reason`] tell a program
//! why a call or a step failed.

#![warn(missing_docs)]

mod api;
#[cfg(feature = "skia")]
mod bench;
mod capture;
mod cli;
mod explain;
mod file;
mod hints;
mod lean;
mod listing;
mod prove;
#[cfg(feature = "skia")]
mod raster;
#[cfg(feature = "skia")]
mod report;
mod system;
mod toolchain;
mod trace;

pub use api::{
    Error, ErrorKind, OptimizeOptions, Picture, Proof, ProveOptions, Prover, Scales, Step, check,
    check_exactly, optimize, prove, prove_exactly, trace, trace_loosely, trace_with,
};
#[doc(hidden)]
pub use cli::run as run_command_line;
pub use lean::Tactic;
pub use muskv_model::Guarantee;
use muskv_model::facts;
use muskv_opt::{export, passes};
use muskv_picture::{json, picture, skp};
pub use passes::Pass;
pub use prove::{Drawing, Reason, Verdict};

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct LibraryPage;
