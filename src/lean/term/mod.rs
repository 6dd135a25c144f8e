//! Turns snapshots into μSkia terms, and the steps between them into theorems.

use crate::picture::Picture;

pub struct Rendered {
    /// The definitions of `src`, `opt1`, …
    pub terms: String,
    pub steps: Vec<StepProof>,
}

pub struct StepProof {
    /// `src_eq_opt1`, then `opt1_eq_opt2`, …
    pub theorem: String,
    /// Whether both snapshots are the same term.
    pub identical: bool,
    /// Proves the theorem by checking only what changed.
    pub local: String,
    /// Proves it by checking the whole picture, which is slower and sees more.
    pub whole: Option<String>,
}

/// Snapshots are named `src`, `opt1`, `opt2`, … by position.
pub fn render(_snapshots: &[&Picture]) -> Rendered {
    Rendered { terms: String::new(), steps: Vec::new() }
}
