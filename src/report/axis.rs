//! A figure's coordinates.

use serde::{Deserialize, Serialize};

pub type Point = [f64; 2];

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Axis {
    pub label: String,
    /// Fitted to the data when absent. A descending range flips the axis.
    pub range: Option<[f64; 2]>,
    /// A value that a fitted range must include.
    pub include: Option<f64>,
    pub log: bool,
    /// Ticks fall on whole numbers.
    pub whole: bool,
    /// Names in place of the numbers 1, 2, …
    pub names: Vec<String>,
}

impl Axis {
    pub fn new(label: impl Into<String>) -> Self {
        Self { label: label.into(), ..Self::default() }
    }

    /// An axis with one place for each name.
    pub fn named(label: String, names: Vec<String>) -> Self {
        Self { range: Some([0.5, names.len() as f64 + 0.5]), names, ..Self::new(label).whole() }
    }

    pub fn range(self, [from, to]: [f64; 2]) -> Self {
        Self { range: Some([from, to]), ..self }
    }

    pub fn including(self, value: f64) -> Self {
        Self { include: Some(value), ..self }
    }

    pub fn log(self, log: bool) -> Self {
        Self { log, ..self }
    }

    pub fn whole(self) -> Self {
        Self { whole: true, ..self }
    }

    pub fn flipped(self) -> Self {
        Self { range: self.range.map(|[from, to]| [to, from]), ..self }
    }
}
