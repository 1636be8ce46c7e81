//! Numerical tools that know no ecology.

pub mod balance;
pub mod blocked;
pub mod defect;
pub mod dense;
pub mod exponential;
pub mod factors;
pub mod inference;
pub mod integrator;
pub mod lanes;
pub mod least_squares;
pub mod lyapunov;
pub mod ode;
pub mod orthant;
pub mod random;
pub mod spectrum;
pub mod statistics;
mod tiles;

/// `count` evenly spaced numbers from `from` to `to`, both included.
pub fn spaced(from: f64, to: f64, count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..count).map(move |i| from + (to - from) * i as f64 / (count.max(2) - 1) as f64)
}

/// The square of `x`.
pub fn square(x: f64) -> f64 {
    x * x
}
