//! Eigenvalues of real matrices.

use faer::MatRef;

use super::{
    balance::Balanced,
    dense::{Matrix, largest, product},
    random::Stream,
};

/// An eigenvalue's real and imaginary parts.
pub type Eigenvalue = [f64; 2];

/// The solver's own answer. From faer, because nalgebra's `Schur` never converges on a matrix as
/// plain as the papers' base case (nalgebra#611).
fn solved(a: &Matrix) -> Option<Vec<Eigenvalue>> {
    if let [only] = *a.as_slice() {
        return Some(vec![[only, 0.0]]);
    }
    let scale = largest(a.as_slice());
    // A power of two, so that scaling is exact.
    let scale = libm::scalbn(1.0, if scale > 1e-300 { libm::ilogb(scale) } else { 0 });
    let scaled = a / scale;
    let values =
        MatRef::from_column_major_slice(scaled.as_slice(), a.nrows(), a.ncols()).eigenvalues().ok()?;
    let values: Vec<Eigenvalue> = values.iter().map(|value| [value.re * scale, value.im * scale]).collect();
    largest(values.as_flattened()).is_finite().then_some(values)
}

fn balanced(a: &Matrix) -> Option<Balanced> {
    largest(a.as_slice()).is_finite().then(|| Balanced::new(a))
}

/// Every eigenvalue, or `None` if an entry is not finite or the solver gives up.
pub fn eigenvalues(a: &Matrix) -> Option<Vec<Eigenvalue>> {
    let balanced = balanced(a)?;
    let mut values = Vec::new();
    for rows in &balanced.blocks {
        values.extend(solved(&balanced.block(rows))?);
    }
    Some(values)
}

/// Whether a repeated eigenvalue has an eigenvector for each of its copies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Eigenvectors {
    /// Also where nothing hangs on it, and so nobody has looked.
    Enough,
    TooFew,
    Unknown,
}

/// An eigenvalue, and how far rounding may have moved it.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub value: Eigenvalue,
    pub error: f64,
    /// Whether the error is negligible beside even the slowest row of the eigenvalue's block.
    pub is_sharp: bool,
    /// Which of the balanced matrix's blocks it belongs to.
    pub block: usize,
    pub eigenvectors: Eigenvectors,
}

impl Estimate {
    /// An entry on the diagonal of a triangular matrix, which has only its own rounding.
    pub fn isolated(entry: f64) -> Self {
        Self::new([entry, 0.0], 4.0 * f64::EPSILON * entry.abs(), true)
    }

    fn new(value: Eigenvalue, error: f64, is_sharp: bool) -> Self {
        Self { value, error, is_sharp, block: 0, eigenvectors: Eigenvectors::Enough }
    }

    /// Whether rounding cannot tell the two apart.
    pub fn overlaps(&self, other: &Self) -> bool {
        distance(self.value, other.value) <= self.error + other.error
    }

    /// Whether the imaginary part is more than rounding could have made.
    pub fn is_complex(&self) -> bool {
        self.value[1].abs() > self.error
    }
}

fn distance(a: Eigenvalue, b: Eigenvalue) -> f64 {
    libm::hypot(a[0] - b[0], a[1] - b[1])
}

/// Shakes a balanced block by a few roundings, and sees how far each eigenvalue moves. Unlike a
/// condition number, this also works for repeated eigenvalues.
fn block_estimates(block: &Matrix) -> Option<Vec<Estimate>> {
    let size = block.nrows();
    if size == 1 {
        return Some(vec![Estimate::isolated(block[(0, 0)])]);
    }
    let values = solved(block)?;
    let shake = 8.0 * f64::EPSILON * largest(block.as_slice());
    let mut moves = vec![shake / 4.0; size];
    let mut stream = Stream::new(0, &[size]);
    for _ in 0..if size <= 50 { 3 } else { 1 } {
        let shaken = solved(&block.map(|entry| entry + shake * stream.between(-1.0, 1.0)))?;
        for (moved, &value) in moves.iter_mut().zip(&values) {
            let nearest = shaken.iter().map(|&other| distance(value, other)).fold(f64::INFINITY, f64::min);
            *moved = moved.max(nearest);
        }
    }
    // Rounding splits a k-fold eigenvalue into a ring, which a shake moves by about 1/k of its radius.
    let margin = 2.0 * size as f64 + 4.0;
    let slowest = block.row_iter().map(|row| row.amax()).fold(f64::INFINITY, f64::min);
    let estimate = |(value, moved): (Eigenvalue, f64)| {
        Estimate::new(value, margin * moved, margin * moved <= 1e-6 * slowest)
    };
    Some(values.into_iter().zip(moves).map(estimate).collect())
}

/// As [`eigenvalues`], with their errors.
///
/// They come in the order that the solver gives for the matrix as it stands, which saved results rely on.
pub fn estimates(a: &Matrix) -> Option<Vec<Estimate>> {
    let balanced = balanced(a)?;
    let mut found = Vec::new();
    for (block, rows) in balanced.blocks.iter().enumerate() {
        let own = block_estimates(&balanced.block(rows))?;
        found.extend(own.into_iter().map(|estimate| Estimate { block, ..estimate }));
    }
    let pattern = if balanced.is_unchanged() { None } else { solved(a) };
    for (place, wanted) in pattern.into_iter().flatten().enumerate() {
        let gap = |index: &usize| distance(found[*index].value, wanted);
        let nearest = (place..found.len()).min_by(|a, b| gap(a).total_cmp(&gap(b)))?;
        found.swap(place, nearest);
    }
    Some(found)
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
