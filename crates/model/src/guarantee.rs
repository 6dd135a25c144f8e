//! How much of the image a rewrite keeps.

use std::fmt;

/// What a proved step promises, from weaker to stronger.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Guarantee {
    /// The same image away from edges, on an sRGB surface with alpha and no LCD text. A pixel on an
    /// edge can change by any amount.
    Loose,
    /// The same image on every surface, edges included, up to rounding.
    Exact,
}

impl fmt::Display for Guarantee {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Loose => "loose",
            Self::Exact => "exact",
        })
    }
}
