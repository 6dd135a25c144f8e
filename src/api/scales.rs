//! The screens that a picture is meant for.

use muskv_opt::options;

use super::Error;

/// The scales at which a picture will be played besides 1, as with `--scale`. The default is none.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scales(pub(crate) Vec<f32>);

impl Scales {
    /// Each must be from 0.1 to 16. A screen at 125% has the scale 1.25.
    pub fn new(scales: &[f32]) -> Result<Self, Error> {
        options::scales(scales).map(Self).map_err(|error| Error::options(error.to_string()))
    }
}
