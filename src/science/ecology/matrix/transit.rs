//! How long a tracer takes to come back to the compartment that it left (Harte 1977, section IV).

use crate::numeric::dense::{Matrix, apply, exponential, largest, matrix, product};

/// Steps at each step size before it doubles. Even, for Simpson's rule.
const STEPS: usize = 128;

/// Whether `a` moves matter between compartments: no negative flow, and none gained from nowhere.
pub fn is_flow_matrix(a: &Matrix) -> bool {
    let columns = a.as_slice().chunks(a.nrows()).enumerate();
    columns.into_iter().all(|(j, column)| {
        column.iter().enumerate().all(|(i, &flow)| i == j || flow >= 0.0)
            && column.iter().sum::<f64>() <= 1e-9 * column[j].abs()
    })
}

/// The round trips that are completed.
pub struct RoundTrip {
    /// Times, and the probability density at each.
    pub density: Vec<[f64; 2]>,
    /// The share of the tracer that comes back at all.
    pub probability: f64,
    pub mean: f64,
    /// The transit-time diversity, −∫ g ln g dt.
    pub entropy: f64,
}

/// The density is proportional to A[k, rest] exp(A[rest, rest] t) A[rest, k]. `None` if nothing returns to `k`.
pub fn round_trip(a: &Matrix, k: usize) -> Option<RoundTrip> {
    let (others, other) = (a.nrows() - 1, |i: usize| i + usize::from(i >= k));
    let rest = matrix(others, &|i, j| a[(other(i), other(j))]);
    let (mut tracer, home): (Vec<f64>, Vec<f64>) =
        (0..others).map(|i| (a[(other(i), k)], a[(k, other(i))])).unzip();
    let flux =
        |tracer: &[f64]| tracer.iter().zip(&home).map(|(amount, rate)| amount * rate).sum::<f64>().max(0.0);
    let (released, mut step) = (
        tracer.iter().sum::<f64>(),
        Some(1.0 / 64.0 / largest(rest.as_slice())).filter(|step| step.is_finite())?,
    );
    let (mut propagator, mut density, mut sums) =
        (exponential(&(&rest * step)), vec![[0.0, flux(&tracer)]], [0.0; 3]);
    // The step doubles, so that rates a billion times apart are all resolved.
    for _ in 0..40 {
        let [start, _] = density[density.len() - 1];
        for index in 1..=STEPS {
            tracer = apply(&propagator, &tracer);
            density.push([start + index as f64 * step, flux(&tracer)]);
        }
        for (index, &[time, g]) in density[density.len() - STEPS - 1..].iter().enumerate() {
            let weight =
                g * step / 3.0 * if index % STEPS == 0 { 1.0 } else { 2.0 + 2.0 * (index % 2) as f64 };
            sums = [
                sums[0] + weight,
                sums[1] + weight * time,
                sums[2] - if g > 0.0 { weight * libm::log(g) } else { 0.0 },
            ];
        }
        if tracer.iter().sum::<f64>() <= 1e-12 * released {
            break;
        }
        (propagator, step) = (product(&propagator, &propagator), 2.0 * step);
    }
    let total = Some(sums[0]).filter(|&total| total > 0.0)?;
    density.iter_mut().for_each(|point| point[1] /= total);
    Some(RoundTrip {
        density,
        probability: total / -a[(k, k)],
        mean: sums[1] / total,
        entropy: sums[2] / total + libm::log(total),
    })
}
