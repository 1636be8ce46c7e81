//! Dense matrices and their products.
//!
//! nalgebra's product is not vectorised for WebAssembly. Tests hold this one to its answers.

use nalgebra::DMatrix;
use wide::{f64x2, f64x4};

use super::lanes::{fourfold, twofold};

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
    in_chunks!(f64x4, 4, fourfold, first @ 0, second @ 4, third @ 8);
    in_chunks!(f64x4, 4, fourfold, first @ 0, second @ 4);
    in_chunks!(f64x4, 4, fourfold, sum @ 0);
    in_chunks!(f64x2, 2, twofold, sum @ 0);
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
    // Without their signs, doubles are in the order of their bits, and NaN comes last.
    f64::from_bits(values.iter().fold(0, |most, value| most.max(value.abs().to_bits())))
}
