use serde::{Deserialize, Serialize};

/// Why a link or a file could not be used, in words for the person who supplied it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    key: Option<String>,
    message: String,
}

impl Error {
    pub(crate) fn new(message: String) -> Self {
        Self { key: None, message }
    }

    pub(crate) fn at(key: &str, problem: String) -> Self {
        Self { key: Some(key.to_owned()), message: format!("{key}: {problem}") }
    }

    /// The link key at fault, when there is one.
    pub fn key(&self) -> Option<&str> {
        self.key.as_deref()
    }
}
