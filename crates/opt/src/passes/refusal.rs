//! Why a rule does not apply.

/// The side condition that failed.
#[derive(Clone, Copy, Debug)]
pub struct Refusal {
    /// An ellipsis stands for what keeps the culprit off the allow-list.
    pub reason: &'static str,
    /// The index of the command that it is about.
    pub culprit: Option<usize>,
}

impl Refusal {
    pub const fn new(reason: &'static str) -> Self {
        Self { reason, culprit: None }
    }

    pub const fn at(culprit: usize, reason: &'static str) -> Self {
        Self { reason, culprit: Some(culprit) }
    }
}
