//! Any community matrix: its stability, and the indices of Harte (1977) and Jorgensen et al. (2000).

mod entries;
pub mod feasibility;
pub mod harte;
pub mod jorgensen;
mod modes;
pub mod press;
pub mod signs;
pub mod transit;

pub use entries::Entries;

use crate::numeric::{
    balance::Balanced,
    dense::{Matrix, largest, matrix, product, shifted},
    lyapunov,
    spectrum::{Eigenvalue, Eigenvectors, Estimate, abscissa, largest_symmetric, radius},
    statistics::extent,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Time {
    /// dx/dt = A x.
    Continuous,
    /// x′ = A x.
    Discrete,
}

/// What becomes of a small disturbance. The later of two verdicts decides for both together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stability {
    Stable,
    /// On the edge, to within a rounding error that is negligible.
    Neutral,
    /// Rounding error is large, and reaches across the edge.
    Undecidable,
    /// Beyond the edge, or on it and defective.
    Unstable,
}

/// The linear dynamics of small deviations from an equilibrium.
#[derive(Clone, Debug)]
pub struct Linear {
    /// Row i, column j is the effect of species j on species i.
    pub matrix: Matrix,
    pub time: Time,
    /// The eigenvalues, with their errors.
    pub modes: Vec<Estimate>,
}

impl Linear {
    pub fn size(&self) -> usize {
        self.matrix.nrows()
    }

    pub fn eigenvalues(&self) -> Vec<Eigenvalue> {
        self.modes.iter().map(|mode| mode.value).collect()
    }

    /// How far a mode lies beyond the eigenvalues that grow at `rate`.
    fn excess(&self, mode: &Estimate, rate: f64) -> f64 {
        match (self.time, mode.value) {
            (Time::Continuous, [re, _]) => re - rate,
            (Time::Discrete, [re, im]) => libm::hypot(re, im) - libm::exp(rate),
        }
    }

    pub fn stability_of(&self, mode: &Estimate) -> Stability {
        match self.excess(mode, 0.0) {
            excess if excess < -mode.error => Stability::Stable,
            excess if excess > mode.error => Stability::Unstable,
            _ if mode.eigenvectors == Eigenvectors::TooFew => Stability::Unstable,
            _ if mode.is_sharp && mode.eigenvectors == Eigenvectors::Enough => Stability::Neutral,
            _ => Stability::Undecidable,
        }
    }

    pub fn stability(&self) -> Stability {
        self.modes.iter().map(|mode| self.stability_of(mode)).max().unwrap_or(Stability::Neutral)
    }

    pub fn is_stable(&self) -> bool {
        self.stability() == Stability::Stable
    }

    /// Whether disturbances grow as a power of time, and not exponentially.
    pub fn is_defective_on_edge(&self) -> bool {
        self.modes.iter().any(|mode| mode.eigenvectors == Eigenvectors::TooFew)
    }

    /// How far above its computed value the largest real part, or modulus, may lie.
    pub fn leading_error(&self) -> f64 {
        let leading = self.modes.iter().map(|mode| self.excess(mode, 0.0)).fold(f64::MIN, f64::max);
        self.modes.iter().map(|mode| self.excess(mode, 0.0) - leading + mode.error).fold(0.0, f64::max)
    }

    /// The long-run exponential growth rate of a disturbance; zero if rounding could have made it.
    pub fn growth_rate(&self) -> f64 {
        match (self.stability(), self.time) {
            (Stability::Neutral | Stability::Undecidable, _) => 0.0,
            _ if self.is_defective_on_edge() => 0.0,
            (_, Time::Continuous) => abscissa(&self.eigenvalues()),
            (_, Time::Discrete) => libm::log(radius(&self.eigenvalues())),
        }
    }

    /// The time for the slowest disturbance to shrink by a factor e, if it does.
    pub fn return_time(&self) -> Option<f64> {
        self.is_stable().then(|| -1.0 / self.growth_rate())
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

    /// How much of a reactivity near zero rounding could have made.
    pub fn reactivity_error(&self) -> f64 {
        let a = &self.matrix;
        let scale = match self.time {
            Time::Continuous => largest((a + a.transpose()).as_slice()),
            Time::Discrete => 1.0,
        };
        4.0 * f64::EPSILON * self.size() as f64 * scale
    }

    /// ∫ e^(−δt) e^(Mt) Q e^(Mᵀt) dt, or its sum over steps, where M is the matrix or its transpose.
    fn accumulated(&self, m: &Matrix, q: &Matrix, discount: f64) -> Option<Matrix> {
        if self.modes.iter().any(|mode| self.excess(mode, discount / 2.0) >= -mode.error) {
            return None;
        } else if self.time == Time::Discrete {
            return lyapunov::discrete(&(m * libm::exp(-discount / 2.0)), q);
        }
        let [slowest, fastest] =
            extent(self.eigenvalues().iter().map(|[re, im]| libm::hypot(re - discount / 2.0, *im)))?;
        lyapunov::continuous(&shifted(m, -discount / 2.0), q, slowest.sqrt() * fastest.sqrt())
    }

    /// The stationary covariance under white noise of equal `variance`, with one `correlation` for all pairs.
    pub fn covariance(&self, variance: f64, correlation: f64) -> Option<Matrix> {
        self.covariance_under(&matrix(self.size(), &|i, j| variance * if i == j { 1.0 } else { correlation }))
    }

    /// The same for any covariance of the noise.
    pub fn covariance_under(&self, shocks: &Matrix) -> Option<Matrix> {
        self.accumulated(&self.matrix, shocks, 0.0)
    }
}

/// The equilibrium N* = α⁻¹ K of dNᵢ/dt = rᵢ Nᵢ (Kᵢ − Σⱼ αᵢⱼ Nⱼ)/Kᵢ, and its community matrix
/// −diag(rᵢ Nᵢ*/Kᵢ) α. `None` if α is singular.
pub fn from_competition(alpha: &Matrix, r: &[f64], k: &[f64]) -> Option<(Vec<f64>, Matrix)> {
    let solved = Balanced::new(alpha).divide(&Matrix::from_column_slice(k.len(), 1, k))?;
    // A species on the very edge of exclusion must not get a sign from rounding.
    let settled = |i: usize| {
        let crowding: f64 = (0..k.len()).map(|j| (alpha[(i, j)] * solved[j]).abs()).sum();
        let is_rounding = (alpha[(i, i)] * solved[i]).abs() < 8.0 * f64::EPSILON * crowding;
        if is_rounding && alpha[(i, i)] != 0.0 { 0.0 } else { solved[i] }
    };
    let n = Vec::from_iter((0..k.len()).map(settled));
    let jacobian = matrix(n.len(), &|i, j| 0.0 - r[i] * n[i] / k[i] * alpha[(i, j)]);
    (largest(jacobian.as_slice()) < 1e100).then_some((n, jacobian))
}
