//! Lyapunov equations: the stationary covariance of a linear system under noise.

use nalgebra::Matrix2;

use super::{
    balance::Balanced,
    dense::{Matrix, largest, product, sandwich, shifted},
};

/// Enough doublings for a spectral radius within rounding error of 1.
const MOST_DOUBLINGS: usize = 60;

/// Solves V = J V Jᵀ + Σ by doubling (Smith 1968): each pass doubles the number of terms summed
/// from V = Σₖ Jᵏ Σ Jᵏᵀ. `None` if J is not stable.
pub fn discrete(jacobian: &Matrix, noise: &Matrix) -> Option<Matrix> {
    let (mut power, mut sum) = (jacobian.clone(), noise.clone());
    for _ in 0..MOST_DOUBLINGS {
        let size = largest(power.as_slice()) * power.nrows() as f64;
        if (size < 1e-8 && is_negligible(&power, &sum)) || !size.is_finite() {
            return (size.is_finite() && largest(sum.as_slice()).is_finite()).then_some(sum);
        }
        sum += sandwich(&power, &sum);
        power = product(&power, &power);
    }
    None
}

/// Whether the terms still to come are small beside every variance. A tiny entry of `power` is not,
/// if it carries a huge variance to a species in other units.
fn is_negligible(power: &Matrix, sum: &Matrix) -> bool {
    let matters =
        |i: usize, j: usize| power[(i, j)] * power[(i, j)] * sum[(j, j)].abs() > 1e-12 * sum[(i, i)].abs();
    !(0..power.nrows()).any(|j| (0..power.nrows()).any(|i| matters(i, j)))
}

/// As [`discrete`], for noise with lag-one autocorrelation κ. This equals adding the noise to the
/// state, and keeps the matrices half the size: Σ gains C + Cᵀ, where C = κ J (I − κJ)⁻¹ Σ.
pub fn coloured(jacobian: &Matrix, noise: &Matrix, colour: f64) -> Option<Matrix> {
    if colour == 0.0 {
        return discrete(jacobian, noise);
    }
    let fading = jacobian * colour;
    let carried = product(&fading, &Balanced::new(&shifted(&-&fading, 1.0)).divide(noise)?);
    discrete(jacobian, &(noise + &carried + carried.transpose()))
}

/// Solves A P + P Aᵀ = −Q, or gives `None` if A is not stable.
///
/// Cayley's transform J = (pI − A)⁻¹ (pI + A) makes it a discrete equation. Any `rate` p > 0 will do,
/// and one midway, on a log scale, between the slowest and the fastest mode is quickest.
pub fn continuous(a: &Matrix, q: &Matrix, rate: f64) -> Option<Matrix> {
    let pencil = Some(shifted(&(a / -rate), 1.0)).filter(|m| largest(m.as_slice()).is_finite())?;
    let inverse = Balanced::new(&pencil).divide(&Matrix::identity(a.nrows(), a.nrows()))?;
    discrete(&shifted(&(&inverse * 2.0), -1.0), &(sandwich(&inverse, q) * (2.0 / rate)))
}

/// The adjugate of a 2×2 matrix: its inverse times its determinant.
#[inline(always)]
fn adjugate(m: &Matrix2<f64>) -> Matrix2<f64> {
    Matrix2::new(m.m22, -m.m12, -m.m21, m.m11)
}

/// The determinant of a 2×2 matrix.
#[inline(always)]
pub fn determinant_2x2(m: &Matrix2<f64>) -> f64 {
    m.m11 * m.m22 - m.m12 * m.m21
}

/// A 2×2 product written out: a map takes several for each of its 65,536 cells.
#[inline(always)]
fn product_2x2(a: &Matrix2<f64>, b: &Matrix2<f64>) -> Matrix2<f64> {
    Matrix2::new(
        a.m11 * b.m11 + a.m12 * b.m21,
        a.m11 * b.m12 + a.m12 * b.m22,
        a.m21 * b.m11 + a.m22 * b.m21,
        a.m21 * b.m12 + a.m22 * b.m22,
    )
}

/// The entries 11, 12 and 22 of adj(M) Σ adj(M)ᵀ / det M.
#[inline(always)]
fn spread(m: &Matrix2<f64>, noise: &Matrix2<f64>) -> [f64; 3] {
    let (a, scale) = (adjugate(m), 1.0 / determinant_2x2(m));
    let both = product_2x2(&product_2x2(&a, noise), &Matrix2::new(a.m11, a.m21, a.m12, a.m22));
    [both.m11 * scale, both.m12 * scale, both.m22 * scale]
}

/// Whether both eigenvalues of I − `pull` lie inside the unit circle (Jury's conditions).
#[inline(always)]
pub fn is_stable_2x2(pull: &Matrix2<f64>) -> bool {
    let (trace, determinant) = (pull.m11 + pull.m22, determinant_2x2(pull));
    determinant > 0.0 && trace > determinant && 4.0 - 2.0 * trace + determinant > 0.0
}

/// The stationary covariance of x' = J x + u, where J = I − M is stable, M is `pull`, and u has
/// covariance Σ and lag-one autocorrelation κ.
///
/// For white noise V = J V Jᵀ + Σ has the closed form
/// V = (adj(M) Σ adj(M)ᵀ / det M + adj(P) Σ adj(P)ᵀ / det P) / (2 (tr M − det M)) with P = 2I − M,
/// which needs no eigenvectors and so holds for repeated eigenvalues too. Coloured noise adds
/// C + Cᵀ to Σ, where C = κ J (I − κJ)⁻¹ Σ.
#[inline]
pub fn stationary_2x2(pull: &Matrix2<f64>, noise: &Matrix2<f64>, colour: f64) -> Matrix2<f64> {
    let m = pull;
    let mut noise = *noise;
    if colour != 0.0 {
        let fading = (Matrix2::identity() - m) * colour;
        let rest = Matrix2::identity() - fading;
        let carried = product_2x2(&product_2x2(&fading, &adjugate(&rest)), &noise) / determinant_2x2(&rest);
        noise += carried + carried.transpose();
    }
    let slow = spread(m, &noise);
    let fast = spread(&Matrix2::new(2.0 - m.m11, -m.m12, -m.m21, 2.0 - m.m22), &noise);
    let scale = 0.5 / (m.m11 + m.m22 - determinant_2x2(m));
    let cross = (slow[1] + fast[1]) * scale;
    Matrix2::new((slow[0] + fast[0]) * scale, cross, cross, (slow[2] + fast[2]) * scale)
}

/// The stationary covariance of dx = −M x dt + dW, where M is `pull` and W has covariance Σ in a unit of
/// time: V = (Σ + adj(M) Σ adj(M)ᵀ / det M) / (2 tr M).
#[inline]
pub fn continuous_2x2(pull: &Matrix2<f64>, noise: &Matrix2<f64>) -> Matrix2<f64> {
    let [first, cross, second] = spread(pull, noise);
    (noise + Matrix2::new(first, cross, cross, second)) * (0.5 / (pull.m11 + pull.m22))
}
