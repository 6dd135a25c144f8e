//! The options that the command and each package offer, and what they ask of the passes.

use std::ops::RangeInclusive;

use crate::Guarantee;
use crate::passes::{Caution, Selection};

/// The scales at which a picture may be played.
pub const SCALES: RangeInclusive<f32> = 0.1..=16.0;

#[derive(Debug, thiserror::Error)]
#[error("the scale {0} is not from 0.1 to 16")]
pub struct BadScale(f32);

/// Each scale once, in order, and without 1.
pub fn scales(scales: &[f32]) -> Result<Vec<f32>, BadScale> {
    if let Some(&scale) = scales.iter().find(|scale| !SCALES.contains(scale)) {
        return Err(BadScale(scale));
    }
    let mut scales: Vec<f32> = scales.iter().copied().filter(|&it| it != 1.0).collect();
    scales.sort_by(f32::total_cmp);
    scales.dedup();
    Ok(scales)
}

/// What is asked for beside the names of the passes.
pub struct Options {
    pub loose: bool,
    pub eager: bool,
    /// As [`scales`] gives them.
    pub scales: Vec<f32>,
}

impl Options {
    /// An option that is off leaves what the names imply, as `paper` does.
    pub fn apply(self, named: Selection) -> Selection {
        Selection {
            guarantee: if self.loose { Guarantee::Loose } else { named.guarantee },
            caution: if self.eager { Caution::Eager } else { named.caution },
            scales: self.scales,
            ..named
        }
    }
}
