//! Why a run of Lean proved nothing.

use std::process::Output;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// Lean reported an error in the proof.
    Rejected(String),
    TimedOut,
    /// Lean reached its limit on memory or on recursion.
    Exhausted(String),
    /// Lean was killed, or ended without saying why.
    Crashed(String),
    /// Lean ended well, but a list of axioms is missing or has one that is not allowed.
    Axioms(String),
}

/// The wording only chooses between failures.
impl Failure {
    /// Lean reported this about a declaration.
    pub fn of_error(text: &str) -> Self {
        Self::exhaustion(text).unwrap_or_else(|| Self::Rejected(shortened(text)))
    }

    /// Lean ended early, with these last words.
    pub fn of_abort(text: &str) -> Self {
        let failure = Self::exhaustion(text).unwrap_or_else(|| Self::Crashed(shortened(text)));
        match (failure, crate::system::process::address_space_limit()) {
            (Self::Exhausted(words) | Self::Crashed(words), Some(bytes)) => {
                Self::Exhausted(format!(
                    "`ulimit -v` allows only {} MB of address space: raise or lift that limit\n{words}",
                    bytes >> 20
                ))
            }
            (failure, _) => failure,
        }
    }

    /// The run of Lean that lists the axioms ended badly, or with this error.
    pub fn of_audit(output: &Output, error: Option<String>) -> Self {
        match (output.status.code(), error) {
            (Some(0 | 1), Some(error)) => Self::of_error(&error),
            _ => {
                let stderr = String::from_utf8_lossy(&output.stderr);
                Self::of_abort(&format!("{}\n{stderr}", output.status))
            }
        }
    }

    /// An error outside every proof is no mismatch.
    pub fn before_comparing(self) -> Self {
        match self {
            Self::Rejected(error) => Self::Crashed(format!("outside the proofs: {error}")),
            other => other,
        }
    }

    fn exhaustion(text: &str) -> Option<Self> {
        const PHRASES: [&str; 8] = [
            "excessive memory",
            "out of memory",
            "bad_alloc",
            "cannot allocate memory",
            "stack overflow",
            "deep recursion",
            "maximum recursion",
            "deterministic",
        ];
        let has_phrase =
            |line: &&str| PHRASES.iter().any(|phrase| line.to_lowercase().contains(phrase));
        let line = text.lines().find(has_phrase)?;
        Some(Self::Exhausted(shortened(line.trim().trim_start_matches("what():"))))
    }
}

/// A failed goal can print a whole picture.
fn shortened(text: &str) -> String {
    const CHARACTERS: usize = 1500;
    let text = text.trim();
    match text.char_indices().nth(CHARACTERS) {
        Some((end, _)) => format!("{} …", &text[..end]),
        None => text.to_owned(),
    }
}
