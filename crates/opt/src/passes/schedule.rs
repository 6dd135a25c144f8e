//! Runs passes in turn until none changes anything.

use super::driver::Driver;
use super::{Pass, Selection};
use crate::picture::Picture;

/// Real pictures need three. Each further one costs as much as the first.
const MAX_ROUNDS: usize = 8;

/// One run of one pass.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub pass: Pass,
    /// The index of each rewritten SaveLayer, draw or clip, in the picture before the step.
    pub rewrites: Vec<usize>,
    pub layers_before: usize,
    pub layers_after: usize,
}

pub struct Schedule<'a> {
    selection: &'a Selection,
    runs: usize,
    /// How many runs in a row have changed nothing.
    idle_runs: usize,
    driver: Option<Driver>,
}

impl<'a> Schedule<'a> {
    pub fn new(selection: &'a Selection) -> Self {
        Self { selection, runs: 0, idle_runs: 0, driver: None }
    }

    /// Also tracks where each command comes from.
    pub fn tracking(selection: &'a Selection, picture: &Picture) -> Self {
        let mut driver = Driver::new(picture, selection);
        driver.origins = Some((0..picture.commands.len()).collect());
        Self { driver: Some(driver), ..Self::new(selection) }
    }

    /// For each command, its index when tracking began, or that of the one it stands in for.
    pub fn origins(&self) -> &[usize] {
        self.driver.as_ref().and_then(|driver| driver.origins.as_deref()).unwrap_or_default()
    }

    /// Reports every pass of the first round, and after that only those that change something.
    /// Nothing else may edit the picture between calls.
    pub fn next_step(&mut self, picture: &mut Picture) -> Option<Step> {
        let passes = &self.selection.passes;
        let driver = self.driver.get_or_insert_with(|| Driver::new(picture, self.selection));
        while self.idle_runs < passes.len() && self.runs < MAX_ROUNDS * passes.len() {
            let pass = passes[self.runs % passes.len()];
            self.runs += 1;
            let layers_before = driver.layer_count();
            let rewrites = driver.run(pass, picture);
            // These expose nothing to another pass.
            let is_idle = rewrites.is_empty()
                || matches!(
                    pass,
                    Pass::IdleFilter | Pass::HiddenDraw | Pass::HiddenClip | Pass::CornerRows
                );
            self.idle_runs = if is_idle { self.idle_runs + 1 } else { 0 };
            if !rewrites.is_empty() || self.runs <= passes.len() {
                return Some(Step {
                    pass,
                    rewrites,
                    layers_before,
                    layers_after: driver.layer_count(),
                });
            }
        }
        None
    }
}

pub fn optimize(picture: &mut Picture, selection: &Selection) -> Vec<Step> {
    let mut schedule = Schedule::new(selection);
    std::iter::from_fn(|| schedule.next_step(picture)).collect()
}
