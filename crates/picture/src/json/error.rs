//! Why text is not a dump that muskv can read.

use crate::picture::limits::Exceeded;

#[derive(Debug, thiserror::Error)]
pub enum JsonError {
    #[error("the JSON is truncated at line {0}; dump the picture again")]
    Truncated(usize),
    #[error("it is not JSON as skp_parser prints it: {0}")]
    Syntax(serde_json::Error),
    #[error("it is JSON, but not from skp_parser: it has no list of `commands`")]
    NotADump,
    #[error("it is not version 1 of skp_parser's JSON, the only one that muskv reads")]
    Version,
    #[error("its `dim` is not a width and a height")]
    Dimensions,
    #[error("command {index} is not as skp_parser prints it: {cause}")]
    Command { index: usize, cause: Invalid },
    #[error(transparent)]
    Limit(#[from] Exceeded),
}

/// What is wrong with one value.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Invalid(pub String);

impl Invalid {
    pub fn expected(what: &str) -> Self {
        Self(format!("expected {what}"))
    }

    /// Text from the file, made safe to show.
    pub fn quote(text: &str) -> String {
        format!("{:?}", text.chars().take(60).collect::<String>())
    }
}

pub type Parsed<T> = Result<T, Invalid>;
