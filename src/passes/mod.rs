//! The optimizer.

mod catalog;
mod schedule;

pub use catalog::{Pass, UnknownPass, select};
pub use schedule::{Schedule, Step, optimize};

use crate::picture::Picture;

/// Why a layer is still there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stay {
    /// The index of the SaveLayer.
    pub command: usize,
    /// The pass that came closest to removing it.
    pub pass: Option<Pass>,
    pub reason: &'static str,
    /// The index of the command that the reason is about.
    pub culprit: Option<usize>,
}

fn apply(_pass: Pass, _picture: &mut Picture) -> Vec<usize> {
    Vec::new()
}

pub fn remaining_layers(_picture: &Picture) -> Vec<Stay> {
    Vec::new()
}
