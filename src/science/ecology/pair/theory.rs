//! The model linearised at its equilibrium.

use std::f64::consts::TAU;

use serde::{Deserialize, Serialize};

use super::{Noise, Pair};
use crate::{
    ecology::matrix::Time,
    numeric::{
        lyapunov::{continuous_2x2, determinant_2x2, stationary_2x2},
        spaced, square,
    },
};

/// Means, variances and covariance of the two abundances.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Moments {
    pub mean: [f64; 2],
    pub variance: [f64; 2],
    pub covariance: f64,
}

impl Moments {
    /// What a run comes to once it has overflowed.
    pub(super) const UNDEFINED: Self =
        Self { mean: [f64::NAN; 2], variance: [f64::NAN; 2], covariance: f64::NAN };

    /// The variance of w₁N₁ + w₂N₂.
    #[inline(always)]
    pub fn variance_of(&self, [w1, w2]: [f64; 2]) -> f64 {
        let sum = w1 * w1 * self.variance[0] + w2 * w2 * self.variance[1] + 2.0 * w1 * w2 * self.covariance;
        // Rounding can leave a true zero just below it. `max` would also hide NaN.
        if sum < 0.0 { 0.0 } else { sum }
    }

    /// The mean of w₁N₁ + w₂N₂.
    #[inline(always)]
    pub fn mean_of(&self, [w1, w2]: [f64; 2]) -> f64 {
        w1 * self.mean[0] + w2 * self.mean[1]
    }

    /// The coefficient of variation of w₁N₁ + w₂N₂; NaN unless its mean is positive.
    #[inline(always)]
    pub fn cv_of(&self, weights: [f64; 2]) -> f64 {
        let mean = self.mean_of(weights);
        if mean > 0.0 { self.variance_of(weights).sqrt() / mean } else { f64::NAN }
    }

    /// The outline of the ellipse that holds `share` of a normal distribution with these moments.
    pub fn ellipse(&self, share: f64) -> Vec<[f64; 2]> {
        let radius = (-2.0 * libm::log(1.0 - share)).sqrt();
        let sd = self.variance[0].sqrt();
        let along = if sd > 0.0 { self.covariance / sd } else { 0.0 };
        let across = (self.variance[1] - along * along).max(0.0).sqrt();
        let point = |angle: f64| {
            let (sin, cos) = libm::sincos(angle);
            [self.mean[0] + radius * sd * cos, self.mean[1] + radius * (along * cos + across * sin)]
        };
        spaced(0.0, TAU, 97).map(point).collect()
    }
}

/// A real eigenvalue of the Jacobian, and its unit eigenvector.
#[derive(Clone, Copy, Debug)]
pub struct Mode {
    pub eigenvalue: f64,
    pub direction: [f64; 2],
}

impl Pair {
    /// The stationary moments of the linear model, if the species coexist stably.
    ///
    /// ```
    /// # use ecostab_science::ecology::{matrix::Time, pair::{Noise, Pair}};
    /// let pair = Pair { alpha: [0.2, 0.6], r: [0.7; 2], k: [100.0; 2], time: Time::Discrete };
    /// let moments = pair.predict(&Noise { variance: 1.0, ..Noise::NONE }).unwrap();
    /// assert!((moments.variance[0] - 1.231877).abs() < 1e-6);
    /// ```
    pub fn predict(&self, noise: &Noise) -> Option<Moments> {
        let mean = self.equilibrium()?;
        let pull = Some(self.pull(mean)).filter(|pull| self.is_stable(pull))?;
        let v = match self.time {
            Time::Discrete => stationary_2x2(&pull, &noise.covariance(self, mean), noise.colour),
            Time::Continuous => continuous_2x2(&pull, &noise.covariance(self, mean)),
        };
        Some(Moments { mean, variance: [v.m11, v.m22], covariance: v.m12 })
    }

    /// The largest modulus among the Jacobian's eigenvalues at the interior equilibrium, in discrete time.
    pub fn spectral_radius(&self) -> Option<f64> {
        let jacobian = self.jacobian(self.equilibrium().filter(|_| self.time == Time::Discrete)?);
        let real = self.modes().iter().map(|mode| mode.eigenvalue.abs()).reduce(f64::max);
        Some(real.unwrap_or_else(|| determinant_2x2(&jacobian).sqrt()))
    }

    /// Both modes, larger eigenvalue first; none if there is no equilibrium or the return spirals.
    pub fn modes(&self) -> Vec<Mode> {
        let Some(n) = self.equilibrium() else { return Vec::new() };
        let j = self.jacobian(n);
        let discriminant = square((j.m11 - j.m22) / 2.0) + j.m12 * j.m21;
        if discriminant < 0.0 {
            return Vec::new();
        }
        let mode = |sign: f64, axis: [f64; 2]| {
            let eigenvalue = (j.m11 + j.m22) / 2.0 + sign * discriminant.sqrt();
            // Either row of J − λI gives the eigenvector; the longer is the better conditioned.
            let (a, b) = ([j.m12, eigenvalue - j.m11], [eigenvalue - j.m22, j.m21]);
            let length = |v: [f64; 2]| libm::hypot(v[0], v[1]);
            let v = if length(a) > length(b) { a } else { b };
            let direction = if length(v) > 1e-12 { v.map(|x| x / length(v)) } else { axis };
            Mode { eigenvalue, direction }
        };
        vec![mode(1.0, [1.0, 0.0]), mode(-1.0, [0.0, 1.0])]
    }
}

/// The two terms of Eq. 28, which sum to Var(N₁ + N₂)/σ² when α₁₂ + α₂₁ = 1 and the species share
/// r and K: the response of each species to the other, and of each to itself.
pub fn response_and_self_terms(a12: f64, r: f64) -> [f64; 2] {
    let a21 = 1.0 - a12;
    let (slow, fast) = (1.0 - r * a12 * a21 / (1.0 - a12 * a21), 1.0 - r);
    let norm = a12 * a12 + a21 * a21;
    [square(a21 - a12) / norm / (1.0 - slow * slow), 1.0 / norm / (1.0 - fast * fast)]
}
