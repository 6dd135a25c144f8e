//! Finds, installs and runs Lean.

mod term;
