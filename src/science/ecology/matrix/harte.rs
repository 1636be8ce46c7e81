//! Harte's stability index (1977, Lawrence Berkeley Laboratory report LBL-6361).
//!
//! S⁻¹ = (1/N) Σᵢ ηᵢ ∫ e^(−δt) (Δxᵢ/x̄ᵢ)² dt. In discrete time a sum over steps stands for the integral.

use super::{Linear, Time};
use crate::numeric::{
    balance::Balanced,
    dense::{Matrix, apply, exponential, matrix},
    random::Stream,
    spaced,
    spectrum::Estimate,
    square,
};

/// The observer's choices in the index.
#[derive(Clone, Debug)]
pub struct Weighting {
    /// x̄, each positive.
    pub abundances: Vec<f64>,
    /// η.
    pub species: Vec<f64>,
    /// δ.
    pub discount: f64,
}

impl Weighting {
    pub fn even(size: usize) -> Self {
        Self { abundances: vec![1.0; size], species: vec![1.0; size], discount: 0.0 }
    }
}

/// The index as a quadratic form in the initial disturbance.
///
/// One Lyapunov equation gives it for every disturbance at once, and unlike the paper's sum over
/// eigenvectors it also covers complex and repeated eigenvalues.
pub struct Index(Matrix);

impl Index {
    /// `None` if the integral diverges.
    pub fn new(system: &Linear, weighting: &Weighting) -> Option<Self> {
        let (size, x) = (system.size(), &weighting.abundances);
        let weights = matrix(size, &|i, j| if i == j { weighting.species[i] / square(x[i]) } else { 0.0 });
        let form = system.accumulated(&system.matrix.transpose(), &weights, weighting.discount)?;
        Some(Self(matrix(size, &|i, j| x[i] * form[(i, j)] * x[j] / size as f64)))
    }

    /// ⟨S⁻¹⟩, over independent disturbances as large as each species' abundance (Eq. 9).
    pub fn averaged(&self) -> f64 {
        self.0.trace()
    }

    /// S⁻¹ for one disturbance, given relative to the abundances.
    pub fn of(&self, disturbance: &[f64]) -> f64 {
        apply(&self.0, disturbance).iter().zip(disturbance).map(|(a, b)| a * b).sum()
    }
}

/// λ̄, the mean rate of decay.
pub fn mean_rate(system: &Linear) -> f64 {
    -system.matrix.trace() / system.size() as f64
}

/// 1/(2λ̄ + δ), below which ⟨S⁻¹⟩ cannot fall when every η is 1. Equal real parts are needed to
/// reach it, but are not enough.
pub fn bound(system: &Linear, discount: f64) -> f64 {
    1.0 / (2.0 * mean_rate(system) + discount)
}

/// The mean squared distance of the eigenvalues from their mean.
pub fn dispersion(system: &Linear) -> f64 {
    system.eigenvalues().iter().map(|[re, im]| square(re + mean_rate(system)) + im * im).sum::<f64>()
        / system.size() as f64
}

/// Eq. 15, the mean of 1/(2|Re λ| + δ). It is ⟨S⁻¹⟩ for a normal matrix, such as a diagonal or a
/// symmetric one. For any other it is less: also for a triangular one, where the paper has it exact.
pub fn equation_15(system: &Linear, discount: f64) -> f64 {
    let term = |mode: &Estimate| 1.0 / (discount - 2.0 * mode.value[0]);
    system.modes.iter().map(term).sum::<f64>() / system.size() as f64
}

/// Relative deviations after `disturbance`, at `count` times `interval` apart. In discrete time the
/// interval must be 1.
pub fn response(
    system: &Linear,
    abundances: &[f64],
    disturbance: &[f64],
    interval: f64,
    count: usize,
) -> Vec<Vec<f64>> {
    let step = if system.time == Time::Discrete {
        system.matrix.clone()
    } else {
        let balanced = Balanced::new(&system.matrix);
        balanced.restored(&exponential(&(&balanced.matrix * interval)))
    };
    let start = disturbance.iter().zip(abundances).map(|(y, x)| y * x).collect();
    let states = std::iter::successors(Some(start), |state: &Vec<f64>| Some(apply(&step, state))).take(count);
    states.map(|state| state.iter().zip(abundances).map(|(deviation, x)| deviation / x).collect()).collect()
}

/// A random triangular system with λ̄ = 1 and the given dispersion, which must be below (size + 1)/(3 (size − 1)).
/// Its eigenvalues are its diagonal, so the links below that change the pathways and nothing else.
pub fn trial_system(
    size: usize,
    dispersion: f64,
    connectance: f64,
    strength: f64,
    stream: &mut Stream,
) -> Linear {
    let reach = (3.0 * dispersion * (size - 1) as f64 / (size + 1) as f64).sqrt();
    let mut rates: Vec<f64> = spaced(1.0 - reach, 1.0 + reach, size).collect();
    stream.shuffle(&mut rates);
    let matrix = Matrix::from_fn(size, size, |i, j| {
        let (is_linked, link) = (stream.uniform() < connectance, stream.between(-strength, strength));
        if i == j {
            -rates[i]
        } else if i > j && is_linked {
            link
        } else {
            0.0
        }
    });
    Linear {
        matrix,
        time: Time::Continuous,
        modes: rates.iter().map(|rate| Estimate::isolated(-rate)).collect(),
    }
}
