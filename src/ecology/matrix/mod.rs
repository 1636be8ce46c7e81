//! Any community matrix: its stability, and the indices of Harte (1977) and Jorgensen et al. (2000).

pub mod harte;
pub mod jorgensen;
pub mod transit;

use crate::numeric::{
    dense::{Lu, Matrix, largest, matrix, product, shifted},
    lyapunov,
    spectrum::{Eigenvalue, abscissa, eigenvalues, largest_symmetric, radius},
    statistics::extent,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Time {
    /// dx/dt = A x.
    Continuous,
    /// x′ = A x.
    Discrete,
}

/// The linear dynamics of small deviations from an equilibrium.
#[derive(Clone, Debug)]
pub struct Linear {
    /// Row i, column j is the effect of species j on species i.
    pub matrix: Matrix,
    pub time: Time,
    pub eigenvalues: Vec<Eigenvalue>,
}

impl Linear {
    /// `None` if an entry is missing or the eigenvalue solver gives up.
    pub fn new(matrix: Matrix, time: Time) -> Option<Self> {
        Some(Self { eigenvalues: eigenvalues(&matrix)?, matrix, time })
    }

    pub fn size(&self) -> usize {
        self.matrix.nrows()
    }

    /// The long-run exponential growth rate of a disturbance. What rounding error could have made
    /// of a zero is given as zero.
    pub fn growth_rate(&self) -> f64 {
        let (rate, scale) = match self.time {
            Time::Continuous => (abscissa(&self.eigenvalues), largest(self.matrix.as_slice())),
            Time::Discrete => (libm::log(radius(&self.eigenvalues)), 1.0),
        };
        if rate.abs() <= 1e-12 * scale { 0.0 } else { rate }
    }

    pub fn is_stable(&self) -> bool {
        self.growth_rate() < 0.0
    }

    /// The time for the slowest disturbance to shrink by a factor e; NaN if it does not.
    pub fn return_time(&self) -> f64 {
        if self.is_stable() { -1.0 / self.growth_rate() } else { f64::NAN }
    }

    /// The fastest rate at which a disturbance can grow at first: the largest
    /// eigenvalue of (A + Aᵀ)/2, or in discrete time the logarithm of the largest singular value.
    pub fn reactivity(&self) -> f64 {
        let a = &self.matrix;
        match self.time {
            Time::Continuous => largest_symmetric((a + a.transpose()) / 2.0),
            Time::Discrete => libm::log(largest_symmetric(product(&a.transpose(), a))) / 2.0,
        }
    }

    /// ∫ e^(−δt) e^(Mt) Q e^(Mᵀt) dt, or its sum over steps, where M is the matrix or its transpose.
    fn accumulated(&self, m: &Matrix, q: &Matrix, discount: f64) -> Option<Matrix> {
        if self.growth_rate() >= discount / 2.0 {
            return None;
        } else if self.time == Time::Discrete {
            return lyapunov::discrete(&(m * libm::exp(-discount / 2.0)), q);
        }
        let [slowest, fastest] =
            extent(self.eigenvalues.iter().map(|[re, im]| libm::hypot(re - discount / 2.0, *im)))?;
        lyapunov::continuous(&shifted(m, -discount / 2.0), q, slowest.sqrt() * fastest.sqrt())
    }

    /// The stationary covariance under white noise of equal `variance`, with one `correlation` for all pairs.
    pub fn covariance(&self, variance: f64, correlation: f64) -> Option<Matrix> {
        self.accumulated(
            &self.matrix,
            &matrix(self.size(), &|i, j| variance * if i == j { 1.0 } else { correlation }),
            0.0,
        )
    }
}

/// The equilibrium N* = α⁻¹ K of dNᵢ/dt = rᵢ Nᵢ (Kᵢ − Σⱼ αᵢⱼ Nⱼ)/Kᵢ, and its community matrix
/// −diag(rᵢ Nᵢ*/Kᵢ) α. `None` if α is singular.
pub fn from_competition(alpha: &Matrix, r: &[f64], k: &[f64]) -> Option<(Vec<f64>, Matrix)> {
    let n = Lu::new(alpha)?.solve(k);
    let jacobian = matrix(n.len(), &|i, j| 0.0 - r[i] * n[i] / k[i] * alpha[(i, j)]);
    (largest(jacobian.as_slice()) < 1e100).then_some((n, jacobian))
}
