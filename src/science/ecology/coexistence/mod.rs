//! How many random competitors can coexist (Kokkoris, Jansen, Loreau and Troumbis 2002, Journal of
//! Animal Ecology 71: 362–371).
//!
//! dNᵢ/dt = Nᵢ (1 − Σⱼ αᵢⱼ Nⱼ), with αᵢᵢ = 1.

mod dynamics;
mod ensemble;
mod threshold;

pub use dynamics::{Ending, Trajectory, integrate};
pub use ensemble::{Distribution, Ensemble, Structure, published_trade_off};
pub use threshold::{Threshold, half_probability_richness};

use crate::numeric::{
    dense::{Matrix, largest, matrix},
    factors::{Lu, has_positive_symmetric_part},
    spectrum::{Eigenvalue, abscissa, eigenvalues},
};

/// What a matrix's equilibrium is like. Feasible means that every density is positive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    FeasibleStable,
    FeasibleUnstable,
    InfeasibleStable,
    InfeasibleUnstable,
    /// Its stability was not asked for.
    Infeasible,
    /// There is no single equilibrium.
    Singular,
    /// The eigenvalue solver gave up.
    Undecided,
}

impl Verdict {
    pub const COUNT: usize = 7;
}

/// Whether every entry above the diagonal is zero.
fn is_hierarchy(alpha: &Matrix) -> bool {
    alpha
        .as_slice()
        .chunks(alpha.nrows())
        .enumerate()
        .all(|(j, column)| column[..j].iter().all(|&entry| entry == 0.0))
}

/// N* = α⁻¹ 1, or `None` if α is singular.
pub fn equilibrium(alpha: &Matrix) -> Option<Vec<f64>> {
    let mut n = vec![1.0; alpha.nrows()];
    if is_hierarchy(alpha) {
        for (j, column) in alpha.as_slice().chunks(alpha.nrows()).enumerate() {
            let settled = n[j];
            n[j + 1..].iter_mut().zip(&column[j + 1..]).for_each(|(room, alpha)| *room -= alpha * settled);
        }
    } else {
        n = Lu::new(alpha)?.solve(&n);
    }
    largest(&n).is_finite().then_some(n)
}

/// −diag(N*) α. The paper's Eq. 3 lacks the minus sign.
pub fn jacobian(alpha: &Matrix, n: &[f64]) -> Matrix {
    matrix(n.len(), &|i, j| -n[i] * alpha[(i, j)])
}

/// The eigenvalues of the Jacobian.
pub fn spectrum(alpha: &Matrix, n: &[f64]) -> Option<Vec<Eigenvalue>> {
    eigenvalues(&jacobian(alpha, n))
}

/// The most that any species suffers from all others together, Σⱼ |αᵢⱼ| over j ≠ i. Below 1, a
/// feasible equilibrium is sure to be stable (Eq. 4).
pub fn heaviest_load(alpha: &Matrix) -> f64 {
    let load = |i: usize| (0..alpha.nrows()).filter(|&j| j != i).map(|j| alpha[(i, j)].abs()).sum();
    (0..alpha.nrows()).map(load).fold(0.0, f64::max)
}

/// Whether every α is 1. Then any densities that sum to 1 are an equilibrium.
pub fn is_neutral(alpha: &Matrix) -> bool {
    alpha.iter().all(|&entry| entry == 1.0)
}

/// Whether every start with all species is sure to end at a feasible equilibrium, however rare some get on the way.
pub fn keeps_every_species(alpha: &Matrix) -> bool {
    let is_feasible = equilibrium(alpha).is_some_and(|n| n.iter().all(|&density| density > 0.0));
    is_feasible && (is_hierarchy(alpha) || has_positive_symmetric_part(alpha))
}

/// Classifies the equilibrium `n` of `alpha`. An infeasible one's stability is found only if `in_full`.
///
/// Two shortcuts spare nearly all eigenvalue work. A hierarchy's eigenvalues are −N* (the paper's
/// Lemma 1). And if α + αᵀ is positive definite, the Jacobian has as many eigenvalues on the right
/// as N* has negative entries (the inertia theorem of Ostrowski and Schneider 1962). In both cases
/// the equilibrium is stable exactly when it is feasible.
pub fn classify(alpha: &Matrix, n: Option<&[f64]>, in_full: bool) -> Verdict {
    let Some(n) = n else { return Verdict::Singular };
    let is_feasible = n.iter().all(|&density| density > 0.0);
    let is_stable = if !is_feasible && !in_full {
        return Verdict::Infeasible;
    } else if is_hierarchy(alpha) || has_positive_symmetric_part(alpha) {
        is_feasible
    } else if let Some(values) = spectrum(alpha, n) {
        abscissa(&values) < 0.0
    } else {
        return Verdict::Undecided;
    };
    match (is_feasible, is_stable) {
        (true, true) => Verdict::FeasibleStable,
        (true, false) => Verdict::FeasibleUnstable,
        (false, true) => Verdict::InfeasibleStable,
        (false, false) => Verdict::InfeasibleUnstable,
    }
}

/// Whether some species help each other enough to grow without bound: a pair with αᵢⱼ αⱼᵢ ≥ 1 and
/// both negative, or all of them, when every N* is negative. Subtler cases show only in the dynamics.
pub fn can_blow_up(alpha: &Matrix, n: Option<&[f64]>) -> bool {
    let runs_away = |i: usize, j: usize| alpha[(i, j)] < 0.0 && alpha[(i, j)] * alpha[(j, i)] >= 1.0;
    n.is_some_and(|n| n.iter().all(|&density| density < 0.0))
        || (0..alpha.nrows()).any(|j| (0..j).any(|i| runs_away(i, j)))
}
