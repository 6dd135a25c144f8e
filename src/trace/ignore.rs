//! The paths that the user asks to have left out.

use std::path::Path;

use globset::{GlobBuilder, GlobMatcher};

/// Leaves out each path whose last parts match a pattern, as in a `.gitignore`.
#[derive(Clone, Debug)]
pub struct Ignore(GlobMatcher);

impl Ignore {
    pub fn new(pattern: &str) -> Result<Self, globset::Error> {
        let pattern = pattern.trim_start_matches("./").trim_end_matches('/');
        let anywhere = if pattern.starts_with('/') { "" } else { "**/" };
        let glob =
            GlobBuilder::new(&format!("{anywhere}{pattern}")).literal_separator(true).build()?;
        Ok(Self(glob.compile_matcher()))
    }

    pub fn matches(&self, path: &Path) -> bool {
        self.0.is_match(path)
    }
}
