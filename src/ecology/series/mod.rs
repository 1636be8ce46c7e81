//! Stability, synchrony and interactions, estimated from censuses of one plot.

pub mod autoregression;
mod metrics;
mod shift_test;

pub use metrics::{Fluctuations, Metrics, Trend, Variability, is_evenly_spaced};
pub use shift_test::{Covariation, SIGNIFICANCE, ShiftTest};
