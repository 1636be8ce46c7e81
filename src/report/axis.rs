//! A figure's coordinates.

use serde::{Deserialize, Serialize};

pub type Point = [f64; 2];

/// Breaks a line.
pub const GAP: Point = [f64::NAN; 2];

/// A coordinate or a cell of a figure. One that is not known leaves a gap.
pub fn or_gap(value: Option<f64>) -> f64 {
    value.unwrap_or(f64::NAN)
}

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
    pub facets: Option<Facets>,
}

/// One range, repeated side by side under several titles. Facet k runs from k to k + 1.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Facets {
    pub titles: Vec<String>,
    pub range: [f64; 2],
}

impl Facets {
    /// The share of a facet that is left empty at each side.
    const MARGIN: f64 = 0.05;

    /// Where `value` goes in facet number `facet`.
    pub fn place(&self, facet: usize, value: f64) -> f64 {
        let share = (value - self.range[0]) / (self.range[1] - self.range[0]);
        facet as f64 + Self::MARGIN + share * (1.0 - 2.0 * Self::MARGIN)
    }

    fn value(&self, place: f64) -> f64 {
        let share = (place.fract() - Self::MARGIN) / (1.0 - 2.0 * Self::MARGIN);
        let span = self.range[1] - self.range[0];
        self.range[0] + (share * 1e9).round() / 1e9 * span
    }
}

impl Axis {
    /// The name at a place along it. A guide that runs the whole way has none.
    pub fn name_at(&self, place: f64) -> Option<&String> {
        self.names.get((place - 0.5) as usize).filter(|_| place >= 0.5)
    }

    pub fn new(label: impl Into<String>) -> Self {
        Self { label: label.into(), ..Self::default() }
    }

    /// An axis with one place for each name.
    pub fn named(label: String, names: Vec<String>) -> Self {
        Self { range: Some([0.5, names.len() as f64 + 0.5]), names, ..Self::new(label).whole() }
    }

    pub fn faceted(label: String, facets: Facets) -> Self {
        Self { range: Some([0.0, facets.titles.len() as f64]), facets: Some(facets), ..Self::new(label) }
    }

    /// The value that a place on the axis stands for.
    pub fn value(&self, place: f64) -> f64 {
        self.facets.as_ref().map_or(place, |facets| crate::text::rounded(facets.value(place), 8))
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
