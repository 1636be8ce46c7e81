//! What one jar's counts say of its own starting numbers, K and r, with its curves taken as linear in them.

use serde::{Deserialize, Serialize};

use crate::numeric::{
    dense::{Matrix, apply, matrix},
    square,
    statistics::dot,
};

/// One over the variance of whatever is left free: a jar's starting numbers, and its kind's means.
pub const FREE: f64 = 0.01;

/// The standard deviations of ln K and ln r between jars, which are about their CVs.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Spread {
    pub k: f64,
    pub r: f64,
}

/// The log-likelihood gᵀw − wᵀHw/2 of a jar's own values w: its starts, then each ln K, then each ln r.
#[derive(Clone)]
pub struct Evidence {
    information: Matrix,
    pub score: Vec<f64>,
}

impl Evidence {
    pub fn none(size: usize) -> Self {
        Self { information: Matrix::zeros(size, size), score: vec![0.0; size] }
    }

    /// Of residuals (model less data) with these derivatives and standard deviations.
    pub fn of(rows: &[Vec<f64>], residuals: &[f64], spread: &dyn Fn(usize) -> f64) -> Self {
        let mut evidence = Self::none(rows[0].len());
        for (at, (row, residual)) in rows.iter().zip(residuals).enumerate() {
            let weight = 1.0 / square(spread(at));
            for (i, slope) in row.iter().enumerate() {
                evidence.score[i] -= weight * slope * residual;
                row.iter()
                    .enumerate()
                    .for_each(|(j, other)| evidence.information[(i, j)] += weight * slope * other);
            }
        }
        evidence
    }

    pub fn add(&mut self, other: &Self) {
        self.information += &other.information;
        self.score.iter_mut().zip(&other.score).for_each(|(sum, score)| *sum += score);
    }

    /// The covariance of w if it is normal about 0 with these `precisions`, and the log determinant of its inverse.
    pub fn covariance(&self, precisions: &[f64]) -> Option<(Matrix, f64)> {
        let both = matrix(precisions.len(), &|i, j| {
            self.information[(i, j)] + if i == j { precisions[i] } else { 0.0 }
        });
        let factor = both.cholesky()?;
        let log_determinant = (0..precisions.len()).map(|i| 2.0 * libm::log(factor.l_dirty()[(i, i)])).sum();
        Some((factor.inverse(), log_determinant))
    }

    /// If w is normal about some mean: the log-likelihood of a mean of 0, and the evidence on the mean.
    pub fn on_mean(&self, precisions: &[f64]) -> Option<(f64, Self)> {
        let (covariance, log_determinant) = self.covariance(precisions)?;
        let likeliest = apply(&covariance, &self.score);
        let gain = dot(&likeliest, &self.score) - log_determinant
            + precisions.iter().copied().map(libm::log).sum::<f64>();
        let information = matrix(precisions.len(), &|i, j| {
            precisions[i] * (f64::from(i == j) - covariance[(i, j)] * precisions[j])
        });
        let score = likeliest.iter().zip(precisions).map(|(value, precision)| value * precision).collect();
        Some((gain / 2.0, Self { information, score }))
    }
}

/// Of a jar's own values, for `species` species.
pub fn precisions(species: usize, spread: Spread) -> Vec<f64> {
    [FREE, 1.0 / square(spread.k), 1.0 / square(spread.r)]
        .iter()
        .flat_map(|&each| vec![each; species])
        .collect()
}
