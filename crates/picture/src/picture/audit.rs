//! Whether Skia loads all of a picture's file.

use super::Digest;

pub struct Audit {
    /// Why Skia refuses the file, or stops loading it part of the way, as a sentence.
    pub flaw: Option<String>,
    /// The parts for which it may refuse the file, and that muskv cannot check. Sorted.
    pub unchecked: Vec<Digest>,
    /// The number of commands up to the last one that is unknown, and so may stop the loading.
    /// No step may change them.
    pub may_stop_within: usize,
}

impl Audit {
    pub const CLEAN: Self = Self { flaw: None, unchecked: Vec::new(), may_stop_within: 0 };

    /// Whether Skia is sure to load all of both files, if it loads either.
    pub fn loads_alike(&self, other: &Self) -> bool {
        let is_whole = |audit: &Self| audit.flaw.is_none() && audit.may_stop_within == 0;
        is_whole(self) && is_whole(other) && self.unchecked == other.unchecked
    }
}
