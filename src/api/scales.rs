//! The screens that a picture is meant for.

use std::ops::RangeInclusive;

use super::Error;

/// The scales at which a picture will be played besides 1, as with `--scale`. The default is none.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scales(pub(crate) Vec<f32>);

impl Scales {
    pub(crate) const RANGE: RangeInclusive<f32> = 0.1..=16.0;

    /// Each must be from 0.1 to 16. A screen at 125% has the scale 1.25.
    pub fn new(scales: &[f32]) -> Result<Self, Error> {
        if let Some(scale) = scales.iter().find(|scale| !Self::RANGE.contains(scale)) {
            return Err(Error::options(format!("the scale {scale} is not from 0.1 to 16")));
        }
        let mut scales: Vec<f32> = scales.iter().copied().filter(|&it| it != 1.0).collect();
        scales.sort_by(f32::total_cmp);
        scales.dedup();
        Ok(Self(scales))
    }
}
