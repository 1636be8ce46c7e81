//! Eigenvalues of real matrices.

use faer::MatRef;

use super::dense::{Matrix, largest, product};

/// An eigenvalue's real and imaginary parts.
pub type Eigenvalue = [f64; 2];

/// Every eigenvalue, or `None` if an entry is not finite or the solver gives up.
///
/// From faer, because nalgebra's `Schur` never converges on a matrix as plain as the papers' base
/// case (nalgebra#611).
pub fn eigenvalues(a: &Matrix) -> Option<Vec<Eigenvalue>> {
    let scale = Some(largest(a.as_slice())).filter(|scale| scale.is_finite())?;
    // A power of two, so that scaling is exact.
    let scale = libm::scalbn(1.0, if scale > 1e-300 { libm::ilogb(scale) } else { 0 });
    let scaled = a / scale;
    let values =
        MatRef::from_column_major_slice(scaled.as_slice(), a.nrows(), a.ncols()).eigenvalues().ok()?;
    let values: Vec<Eigenvalue> = values.iter().map(|value| [value.re * scale, value.im * scale]).collect();
    largest(values.as_flattened()).is_finite().then_some(values)
}

/// The largest real part.
pub fn abscissa(values: &[Eigenvalue]) -> f64 {
    values.iter().map(|value| value[0]).fold(f64::NEG_INFINITY, f64::max)
}

/// The largest modulus.
pub fn radius(values: &[Eigenvalue]) -> f64 {
    values.iter().map(|&[re, im]| libm::hypot(re, im)).fold(0.0, f64::max)
}

/// Whether every eigenvalue's modulus is below `limit`.
///
/// For B = A/limit, a power of B with norm below 1 proves that it is, and a power whose trace
/// exceeds the size proves that it is not. A few squarings settle most matrices.
pub fn is_radius_below(a: &Matrix, limit: f64) -> bool {
    let mut power = a / limit;
    for _ in 0..12 {
        if power.trace().abs() > a.nrows() as f64 {
            return false;
        } else if power.iter().map(|entry| entry * entry).sum::<f64>() < 1.0 {
            return true;
        }
        power = product(&power, &power);
    }
    eigenvalues(a).is_some_and(|values| radius(&values) < limit)
}

/// The largest eigenvalue of a finite symmetric matrix.
pub fn largest_symmetric(a: Matrix) -> f64 {
    a.symmetric_eigenvalues().max()
}
