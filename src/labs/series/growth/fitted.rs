//! What the first job hands to the page.

use serde::{Deserialize, Serialize};

use crate::{
    ecology::growth::{Coefficients, Spread, Standing},
    report::Report,
};

/// How much replicate jars were found to differ.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Measured {
    /// Its 5% point, its median and its 95% point.
    pub lower: Spread,
    pub median: Spread,
    pub upper: Spread,
}

/// One batch's fit.
#[derive(Serialize, Deserialize)]
pub struct Fitted {
    pub level: String,
    /// What tells it from the other batches; empty if there are none.
    pub label: String,
    pub species: Vec<String>,
    /// For each species, what tells it from those of all batches.
    pub names: Vec<String>,
    pub cultures: usize,
    /// Whether some culture holds two species.
    pub has_mixture: bool,
    /// The cultures that are the only ones of their kinds.
    pub lone_jars: Vec<String>,
    pub measured: Option<Measured>,
    pub coefficients: Coefficients,
    pub standing: Standing,
    pub sum_of_squares: f64,
    /// Whether the model, or the way of fitting it, does not suit the counts.
    pub is_suspect: bool,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Outcome {
    pub report: Report,
    pub fits: Vec<Fitted>,
    /// The column in `by`.
    pub by: Option<String>,
    /// Such as "per day".
    pub per: String,
    /// Such as "days".
    pub time_units: String,
    /// Why the estimates should not be taken at face value.
    pub warnings: Vec<String>,
}
