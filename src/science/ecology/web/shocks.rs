//! The size of random shocks, and how they enter.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Entry {
    /// σ N dW, in Itô's sense.
    Growth,
    /// σ dW.
    Abundance,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shocks {
    pub variance: f64,
    /// Between any two species.
    pub correlation: f64,
    pub entry: Entry,
    pub seed: u64,
}

impl Shocks {
    pub const NONE: Self = Self { variance: 0.0, correlation: 0.0, entry: Entry::Growth, seed: 0 };
}
