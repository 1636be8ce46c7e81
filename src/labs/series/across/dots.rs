//! How many plots a figure draws, and how large.

/// Figures show no more plots than this. The table has them all.
pub const MOST_PLOTS_DRAWN: usize = 2000;

pub fn radius(plots: usize) -> f64 {
    if plots > 100 { 2.0 } else { 3.6 }
}
