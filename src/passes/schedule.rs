//! Runs passes in turn until none changes anything.

use super::{Pass, apply};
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
    layers: Option<usize>,
}

impl<'a> Schedule<'a> {
    pub fn new(passes: &'a [Pass]) -> Self {
        Self { passes, runs: 0, idle_runs: 0, layers: None }
    }

    /// Reports every pass of the first round, and after that only those that change something.
    pub fn next_step(&mut self, picture: &mut Picture) -> Option<Step> {
        while self.idle_runs < self.passes.len() {
            let pass = self.passes[self.runs % self.passes.len()];
            self.runs += 1;
            let layers_before = *self.layers.get_or_insert_with(|| picture.layer_count());
            let rewrites = if layers_before == 0 { Vec::new() } else { apply(pass, picture) };
            if rewrites.is_empty() {
                self.idle_runs += 1;
                if self.runs > self.passes.len() {
                    continue;
                }
            } else {
                self.idle_runs = 0;
                self.layers = Some(picture.layer_count());
            }
            let layers_after = self.layers.unwrap_or(layers_before);
            return Some(Step { pass, rewrites, layers_before, layers_after });
        }
        None
    }
}

pub fn optimize(picture: &mut Picture, passes: &[Pass]) -> Vec<Step> {
    let mut schedule = Schedule::new(passes);
    std::iter::from_fn(|| schedule.next_step(picture)).collect()
}
