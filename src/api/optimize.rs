//! What the optimizer is asked for, and traces of its work.

use std::path::{Path, PathBuf};

use super::{Error, Scales};
use crate::Guarantee;
use crate::file::{Document, ReadError, Reading};
use crate::passes::{Caution, Pass, Selection};
use crate::trace::Recorder;

/// How to optimize. The defaults are those of `muskv opt`.
#[derive(Clone, Debug)]
#[must_use]
pub struct OptimizeOptions(pub(super) Selection);

impl Default for OptimizeOptions {
    fn default() -> Self {
        Self(Selection::new(Pass::ALL, Guarantee::Exact))
    }
}

impl OptimizeOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The passes, in the order that they run. The default is [`Pass::ALL`]. Unlike
    /// `--passes paper`, [`Pass::PAPER`] changes no other option.
    pub fn passes(mut self, passes: &[Pass]) -> Self {
        self.0.passes = passes.to_vec();
        self
    }

    /// What each rewrite must keep. The default is [`Guarantee::Exact`].
    pub fn guarantee(mut self, guarantee: Guarantee) -> Self {
        self.0.guarantee = guarantee;
        self
    }

    /// Whether also to remove the small layers that cost CanvasKit more than a curved clip, and
    /// Skia's CPU back end less. The default is not to.
    pub fn eager(mut self, is_eager: bool) -> Self {
        self.0.caution = if is_eager { Caution::Eager } else { Caution::Full };
        self
    }

    /// Each rewrite keeps every edge at these scales too.
    pub fn scales(mut self, scales: &Scales) -> Self {
        self.0.scales.clone_from(&scales.0);
        self
    }
}

/// Optimizes the content of a file, as `muskv opt` does, and gives it back in the same format.
pub fn optimize(bytes: impl AsRef<[u8]>, options: &OptimizeOptions) -> Result<Vec<u8>, Error> {
    muskv_opt::optimize(bytes.as_ref(), &options.0)
        .map_err(|cause| Error::input(ReadError::new(None, cause.into())))
}

/// Optimizes a file, as `muskv trace` does, and returns the folder in `traces` that it wrote.
pub fn trace_with(
    input: impl AsRef<Path>,
    traces: impl AsRef<Path>,
    options: &OptimizeOptions,
) -> Result<PathBuf, Error> {
    let input = input.as_ref();
    let document = Document::read(input, Reading::default()).map_err(Error::input)?;
    let recorded = Recorder::new(traces.as_ref(), &options.0, &[]).record(input, document);
    recorded.map(|(folder, _)| folder).map_err(Error::output)
}
