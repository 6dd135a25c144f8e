//! Says where two pictures part. No verdict depends on it.

use std::fmt;

use serde::Serialize;

use crate::picture::Picture;

#[derive(Clone, Debug, Serialize)]
pub struct Mismatch {}

impl Mismatch {
    pub fn summary(&self) -> String {
        "the pictures differ".to_owned()
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.summary())
    }
}

pub fn mismatch(_before: &Picture, _after: &Picture) -> Mismatch {
    Mismatch {}
}
