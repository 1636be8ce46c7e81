//! Stability, synchrony and interactions, estimated from censuses of one plot.

pub mod autoregression;
mod metrics;

pub use metrics::{Fluctuations, Metrics};
