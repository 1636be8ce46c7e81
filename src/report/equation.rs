//! Equations, term by term, for the page to set.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Equation {
    /// What changes.
    pub subject: String,
    pub terms: Vec<Term>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Term {
    pub is_loss: bool,
    pub above: String,
    /// Empty unless it is a fraction.
    pub below: String,
    /// What it stands for, in a word or two.
    pub meaning: String,
}
