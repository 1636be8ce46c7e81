//! Stability, synchrony and interactions, estimated from censuses of one plot, and plots compared.

pub mod autoregression;
mod counts;
pub mod disturbance;
pub mod drought;
pub mod experiment;
mod metrics;
pub mod pilot;
pub mod power;
mod shift_test;
mod trends;

pub use counts::Counts;
pub use metrics::{Fluctuations, Metrics, Trend, Variability, is_evenly_spaced};
pub use shift_test::{Covariation, SIGNIFICANCE, ShiftTest};
