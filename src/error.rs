use serde::{Deserialize, Serialize};

use crate::Choice;

/// Why a link or a file could not be used, in words for the person who supplied it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    key: Option<String>,
    message: String,
    choices: Vec<Choice>,
}

impl Error {
    pub(crate) fn new(message: String) -> Self {
        Self { key: None, message, choices: Vec::new() }
    }

    pub(crate) fn at(key: &str, problem: String) -> Self {
        Self { key: Some(key.to_owned()), message: format!("{key}: {problem}"), choices: Vec::new() }
    }

    pub(crate) fn choice(self, label: String, keys: &[(&str, &str)]) -> Self {
        self.offering([Choice::new(label, keys)])
    }

    pub(crate) fn offering(mut self, more: impl IntoIterator<Item = Choice>) -> Self {
        self.choices.extend(more);
        self
    }

    /// With a further sentence.
    pub(crate) fn and(self, sentence: &str) -> Self {
        Self { message: format!("{} {sentence}", self.message), ..self }
    }

    /// Changes to the link that may mend it.
    pub fn choices(&self) -> &[Choice] {
        &self.choices
    }

    /// The link key at fault, when there is one.
    pub fn key(&self) -> Option<&str> {
        self.key.as_deref()
    }
}
