//! Has Lean check the steps between snapshots. A verdict trusts all of this but `log`.

mod judge;
mod log;
mod messages;
mod module;
mod render;
#[cfg(test)]
mod tests;
mod workspace;

pub use judge::{Judgement, judge};
pub use messages::Failure;
pub use render::{Rendered, Tactic, render};
pub use workspace::{Limits, Workspace};
