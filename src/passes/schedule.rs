//! Runs passes in turn until none changes anything.

use super::Pass;
use super::driver::Driver;
use crate::picture::Picture;

/// One run of one pass.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub pass: Pass,
    /// The index of each rewritten SaveLayer, in the picture before the step.
    pub rewrites: Vec<usize>,
    pub layers_before: usize,
    pub layers_after: usize,
}

pub struct Schedule<'a> {
    passes: &'a [Pass],
    runs: usize,
    /// How many runs in a row have changed nothing.
    idle_runs: usize,
    driver: Option<Driver>,
}

impl<'a> Schedule<'a> {
    pub fn new(passes: &'a [Pass]) -> Self {
        Self { passes, runs: 0, idle_runs: 0, driver: None }
    }

    /// For comparing pictures: makes even slow rewrites, and tracks where each command comes from.
    pub fn tracking(passes: &'a [Pass], picture: &Picture) -> Self {
        let mut driver = Driver::new(picture);
        driver.heeds_cost = false;
        driver.origins = Some((0..picture.commands.len()).collect());
        Self { driver: Some(driver), ..Self::new(passes) }
    }

    /// For each command, its index when tracking began, or that of the one it stands in for.
    pub fn origins(&self) -> &[usize] {
        self.driver.as_ref().and_then(|driver| driver.origins.as_deref()).unwrap_or_default()
    }

    /// Reports every pass of the first round, and after that only those that change something.
    /// Nothing else may edit the picture between calls.
    pub fn next_step(&mut self, picture: &mut Picture) -> Option<Step> {
        let driver = self.driver.get_or_insert_with(|| Driver::new(picture));
        while self.idle_runs < self.passes.len() {
            let pass = self.passes[self.runs % self.passes.len()];
            self.runs += 1;
            let layers_before = driver.layer_count();
            let rewrites = driver.run(pass, picture);
            self.idle_runs = if rewrites.is_empty() { self.idle_runs + 1 } else { 0 };
            if !rewrites.is_empty() || self.runs <= self.passes.len() {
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

pub fn optimize(picture: &mut Picture, passes: &[Pass]) -> Vec<Step> {
    let mut schedule = Schedule::new(passes);
    std::iter::from_fn(|| schedule.next_step(picture)).collect()
}
