//! What could not be settled about a file, and the choices that would settle it.

use serde::{Deserialize, Serialize};

/// One way forward.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Choice {
    /// What a button for it would say.
    pub label: String,
    /// Keys to set on the current link, such as `layout=across`. Each replaces the key of that name.
    pub link: String,
}

impl Choice {
    pub(crate) fn new(label: String, keys: &[(&str, &str)]) -> Self {
        Self { label, link: crate::text::query(keys) }
    }
}

/// A reading that may be wrong. The results are those of the likeliest one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Doubt {
    /// What was seen, and what was assumed.
    pub message: String,
    /// The other readings, and last, the choice that accepts this one.
    pub choices: Vec<Choice>,
    /// Its name in the `accept` key.
    pub(crate) topic: String,
}

impl Doubt {
    pub(crate) fn new(topic: &str, message: String) -> Self {
        Self { message, choices: Vec::new(), topic: topic.into() }
    }

    pub(crate) fn choice(self, label: String, keys: &[(&str, &str)]) -> Self {
        self.choices([Choice::new(label, keys)])
    }

    pub(crate) fn choices(mut self, more: impl IntoIterator<Item = Choice>) -> Self {
        self.choices.extend(more);
        self
    }
}
