//! Matrix products, LU and Cholesky on one SIMD kernel.
//!
//! nalgebra's versions are not vectorised in a build optimised for size, and these three are nearly
//! all the time of the large experiments. Tests hold them to nalgebra's answers.

use nalgebra::DMatrix;
use wide::{f64x2, f64x4, f64x8};

use super::lanes::doubles;

pub type Matrix = DMatrix<f64>;

/// The square matrix whose entry in row i and column j is `entry(i, j)`.
pub fn matrix(size: usize, entry: &dyn Fn(usize, usize) -> f64) -> Matrix {
    let mut entries = Vec::with_capacity(size * size);
    for j in 0..size {
        for i in 0..size {
            entries.push(entry(i, j));
        }
    }
    Matrix::from_vec(size, size, entries)
}

/// `target[i] += Σₖ weights[k] · source[k · stride + i]`, with the sums held in registers.
#[inline(never)]
fn accumulate(target: &mut [f64], source: &[f64], stride: usize, weights: &[f64]) {
    let mut done = 0;
    macro_rules! in_chunks {
        ($vector:ident, $lanes:literal, $splat:expr, $($sum:ident @ $offset:literal),+) => {
            let width = [$($offset),+].len() * $lanes;
            let load = |from: &[f64]| $vector::from_array(*from.first_chunk::<$lanes>().unwrap_or(&[0.0; $lanes]));
            while let Some(chunk) = target.get_mut(done..done + width) {
                $(let mut $sum = load(&chunk[$offset..]);)+
                let mut at = done;
                for &weight in weights {
                    let (column, weight) = (&source[at..at + width], $splat(weight));
                    $($sum += load(&column[$offset..]) * weight;)+
                    at += stride;
                }
                $(chunk[$offset..$offset + $lanes].copy_from_slice($sum.as_array());)+
                done += width;
            }
        };
    }
    in_chunks!(f64x8, 8, doubles, first @ 0, second @ 8);
    in_chunks!(f64x8, 8, doubles, sum @ 0);
    in_chunks!(f64x4, 4, |x| f64x4::from_array([x, x, x, x]), sum @ 0);
    in_chunks!(f64x2, 2, |x| f64x2::from_array([x, x]), sum @ 0);
    if let Some(last) = target.get_mut(done) {
        *last = weights
            .iter()
            .enumerate()
            .fold(*last, |sum, (k, weight)| sum + source[k * stride + done] * weight);
    }
}

/// A B.
pub fn product(a: &Matrix, b: &Matrix) -> Matrix {
    let mut result = Matrix::zeros(a.nrows(), b.ncols());
    for (column, weights) in result.as_mut_slice().chunks_mut(a.nrows()).zip(b.as_slice().chunks(b.nrows())) {
        accumulate(column, a.as_slice(), a.nrows(), weights);
    }
    result
}

/// A v.
pub fn apply(a: &Matrix, v: &[f64]) -> Vec<f64> {
    let mut result = vec![0.0; a.nrows()];
    accumulate(&mut result, a.as_slice(), a.nrows(), v);
    result
}

/// A S Aᵀ, for a square A and a symmetric S.
pub fn sandwich(a: &Matrix, s: &Matrix) -> Matrix {
    let (mut half, n) = (product(a, s), a.nrows());
    // In place: nalgebra's transpose would take as long as a small product.
    let entries = half.as_mut_slice();
    for j in 0..n {
        for i in 0..j {
            entries.swap(j * n + i, i * n + j);
        }
    }
    product(a, &half)
}

/// e^A: a Taylor series of A halved until it is small, then squared back.
pub fn exponential(a: &Matrix) -> Matrix {
    let norm = a
        .as_slice()
        .chunks(a.nrows())
        .map(|column| column.iter().map(|entry| entry.abs()).sum())
        .fold(0.0, f64::max);
    let halvings = (libm::ilogb(norm.clamp(1e-9, 1e300)) + 4).clamp(0, 80);
    let small = a * libm::scalbn(1.0, -halvings);
    let series = (1..9)
        .rev()
        .fold(shifted(&(&small / 9.0), 1.0), |sum, k| shifted(&(product(&small, &sum) / f64::from(k)), 1.0));
    (0..halvings).fold(series, |power, _| product(&power, &power))
}

/// A + `amount` · I.
pub fn shifted(a: &Matrix, amount: f64) -> Matrix {
    let mut result = a.clone();
    (0..a.nrows()).for_each(|i| result[(i, i)] += amount);
    result
}

/// The largest absolute entry; NaN if there is one.
pub fn largest(values: &[f64]) -> f64 {
    values
        .iter()
        .fold(0.0, |most, value| if value.abs() > most || value.is_nan() { value.abs() } else { most })
}

/// The LU factors of a square matrix, by Doolittle's method with partial pivoting.
pub struct Lu {
    size: usize,
    /// L below its unit diagonal, by columns.
    lower: Vec<f64>,
    /// U by rows, so that both factors grow along contiguous memory.
    upper: Vec<f64>,
    /// The row of the matrix that each row of the factors came from.
    order: Vec<usize>,
}

impl Lu {
    /// `None` if a pivot is lost in rounding error, so that the matrix is singular for all purposes.
    pub fn new(a: &Matrix) -> Option<Self> {
        let (n, a) = (a.nrows(), a.as_slice());
        let (mut lower, mut upper, mut order) =
            (vec![0.0_f64; n * n], vec![0.0_f64; n * n], Vec::from_iter(0..n));
        let mut weights = vec![0.0_f64; n];
        for j in 0..n {
            let (done, rest) = lower.split_at_mut(j * n);
            let (column, mut scale) = (&mut rest[j..n], 0.0_f64);
            for (entry, &row) in column.iter_mut().zip(&order[j..]) {
                *entry = a[j * n + row];
            }
            for (k, weight) in weights[..j].iter_mut().enumerate() {
                *weight = -upper[k * n + j];
                scale += weight.abs();
            }
            accumulate(column, done.get(j..).unwrap_or_default(), n, &weights[..j]);
            let (mut best, mut pivot) = (0, column[0]);
            for (i, &entry) in column.iter().enumerate() {
                if entry.abs() > pivot.abs() {
                    (best, pivot) = (i, entry);
                }
            }
            if !pivot.is_finite() || pivot.abs() <= 8.0 * f64::EPSILON * scale {
                return None;
            }
            column.swap(0, best);
            order.swap(j, j + best);
            let inverse = 1.0 / pivot;
            column.iter_mut().for_each(|entry| *entry *= inverse);
            for (k, weight) in weights[..j].iter_mut().enumerate() {
                done.swap(k * n + j, k * n + j + best);
                *weight = -done[k * n + j];
            }
            let (done, rest) = upper.split_at_mut(j * n);
            rest[j] = pivot;
            for (k, entry) in (j + 1..).zip(&mut rest[j + 1..n]) {
                *entry = a[k * n + order[j]];
            }
            accumulate(&mut rest[j + 1..n], done.get(j + 1..).unwrap_or_default(), n, &weights[..j]);
        }
        Some(Self { size: n, lower, upper, order })
    }

    /// The x for which A x = `b`.
    pub fn solve(&self, b: &[f64]) -> Vec<f64> {
        let (n, mut x) = (self.size, self.order.iter().map(|&row| b[row]).collect::<Vec<f64>>());
        for j in 0..n {
            let weight = -x[j];
            accumulate(&mut x[j + 1..], &self.lower[j * n + j + 1..], n, &[weight]);
        }
        for i in (0..n).rev() {
            let known: f64 =
                self.upper[i * n + i + 1..(i + 1) * n].iter().zip(&x[i + 1..]).map(|(u, x)| u * x).sum();
            x[i] = (x[i] - known) / self.upper[i * n + i];
        }
        x
    }

    /// A⁻¹ B.
    pub fn divide(&self, b: &Matrix) -> Matrix {
        let columns = b.as_slice().chunks(self.size).flat_map(|column| self.solve(column));
        Matrix::from_vec(self.size, b.ncols(), columns.collect())
    }
}

/// Whether A + Aᵀ is positive definite, which it is exactly when it has a Cholesky factor.
pub fn has_positive_symmetric_part(a: &Matrix) -> bool {
    let (n, a) = (a.nrows(), a.as_slice());
    let (mut factor, mut weights) = (vec![0.0; n * n], vec![0.0; n]);
    for j in 0..n {
        let (done, rest) = factor.split_at_mut(j * n);
        let column = &mut rest[j..n];
        for (i, entry) in (j..).zip(column.iter_mut()) {
            *entry = a[j * n + i] + a[i * n + j];
        }
        for (k, weight) in weights[..j].iter_mut().enumerate() {
            *weight = -done[k * n + j];
        }
        accumulate(column, done.get(j..).unwrap_or_default(), n, &weights[..j]);
        // The margin leaves a matrix on the edge to the slower, exact test.
        if column[0].is_nan() || column[0] <= 1e-6 * a[j * n + j].abs() {
            return false;
        }
        let inverse = 1.0 / column[0].sqrt();
        column.iter_mut().for_each(|entry| *entry *= inverse);
    }
    true
}
