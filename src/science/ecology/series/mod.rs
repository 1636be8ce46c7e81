//! Stability, synchrony and interactions, estimated from censuses of one plot, and plots compared.

pub mod autoregression;
pub mod experiment;
mod metrics;
mod shift_test;
mod trends;

pub use metrics::{Fluctuations, Metrics, Trend, Variability, is_evenly_spaced};
pub use shift_test::{Covariation, SIGNIFICANCE, ShiftTest};
