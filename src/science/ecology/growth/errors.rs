//! How counts scatter about the truth, and so how a curve's distance from them is measured.

use crate::numeric::{random::Stream, square, statistics::mean};

/// No counts are taken to be more exact than this share of a species' highest.
pub(super) const LEAST_ERROR: f64 = 1e-4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Errors {
    /// Least squares on the counts.
    Plain,
    /// On their logarithms, without the zeros.
    Log,
    /// Poisson's deviance: the variance grows in step with the mean, and a zero is a count like any other.
    Counts,
}

impl Errors {
    /// What the model is compared with; NaN for a count that is left out. `weight` puts species in one unit.
    pub(super) fn target(self, count: f64, weight: f64) -> f64 {
        match self {
            Self::Plain | Self::Counts => count * weight,
            Self::Log if count > 0.0 => libm::log(count),
            Self::Log => f64::NAN,
        }
    }

    /// The residual (model less data) where the model's logarithm is `log`, and its derivative by that.
    pub(super) fn compare(self, log: f64, target: f64, weight: f64) -> (f64, f64) {
        match self {
            _ if target.is_nan() => (0.0, 0.0),
            Self::Log => (log - target, 1.0),
            Self::Plain => {
                let value = libm::exp(log) * weight;
                (value - target, value)
            }
            Self::Counts => deviance_residual(log + libm::log(weight), target),
        }
    }

    /// The sum of squares of `targets` about a level line.
    pub(super) fn about_level(self, targets: &[f64]) -> f64 {
        let level = mean(targets);
        let residual = |target: f64| match self {
            Self::Plain | Self::Log => target - level,
            Self::Counts => deviance_residual(libm::log(level), target).0,
        };
        targets.iter().map(|&target| square(residual(target))).sum()
    }

    /// A new target about the model's, whose residual has the standard deviation `spread`.
    pub(super) fn draw(self, log: f64, weight: f64, spread: f64, stream: &mut Stream) -> f64 {
        match self {
            Self::Plain => libm::exp(log) * weight + spread * stream.normal(),
            Self::Log => log + spread * stream.normal(),
            Self::Counts => {
                // What one individual counts for, if the scatter is Poisson's.
                let individual = square(spread);
                individual * stream.poisson(libm::exp(log) * weight / individual)
            }
        }
    }
}

/// The signed root of 2(y ln(y/μ) − y + μ), and its derivative by ln μ. Least squares on it is Poisson's likelihood.
fn deviance_residual(log_mean: f64, count: f64) -> (f64, f64) {
    if count <= 0.0 {
        let residual = libm::exp(log_mean / 2.0) * std::f64::consts::SQRT_2;
        return (residual, residual / 2.0);
    }
    let (gap, root) = (log_mean - libm::log(count), count.sqrt());
    if gap.abs() < 1e-4 {
        // The series, where the closed form would lose its digits.
        return (root * gap * (1.0 + gap / 6.0), root * (1.0 + gap / 3.0));
    }
    let excess = libm::expm1(gap);
    let shape = (2.0 * (excess - gap)).sqrt().copysign(gap);
    (root * shape, root * excess / shape)
}
