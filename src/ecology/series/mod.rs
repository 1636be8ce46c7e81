//! Stability, synchrony and interactions, estimated from censuses of one plot.

pub mod autoregression;
mod metrics;
mod shift_test;

pub use metrics::{Fluctuations, Metrics, Variability};
pub use shift_test::{Covariation, SIGNIFICANCE, ShiftTest};
