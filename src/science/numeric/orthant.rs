//! The chance that every entry of B z is positive, for a standard normal vector z.
//!
//! Genz (1992) draws the entries one by one within their limits, and multiplies the chances of those limits.
//! In many dimensions a few draws then carry all the weight, and the error looks smaller than it is. So each
//! draw is shifted as Botev (2017) does, which bounds the weights.

use std::f64::consts::TAU;

use super::{
    dense::{Matrix, apply, largest, matrix},
    factors::Lu,
    random::Stream,
    statistics::{dot, normal_probability},
};

const MOST_NEWTON_STEPS: usize = 200;
/// Beyond this, the normal tail comes from its continued fraction.
const FAR_TAIL: f64 = 8.0;

/// How far the mean of a standard normal variable above `limit` lies beyond that limit, far out in the tail.
fn far_overshoot(limit: f64) -> f64 {
    (1..=20).rev().fold(0.0, |rest, term| f64::from(term) / (limit + rest))
}

/// ln P(z > `limit`).
fn log_tail(limit: f64) -> f64 {
    match limit > FAR_TAIL {
        true => -0.5 * limit * limit - libm::log(TAU.sqrt() * (limit + far_overshoot(limit))),
        false => libm::log(normal_probability(-limit)),
    }
}

/// The mean of z above `limit`, and how far that is beyond the limit.
fn tail_mean(limit: f64) -> (f64, f64) {
    if limit > FAR_TAIL {
        return (limit + far_overshoot(limit), far_overshoot(limit));
    }
    let mean = libm::exp(-0.5 * limit * limit) / (TAU.sqrt() * normal_probability(-limit));
    (mean, mean - limit)
}

/// A draw of z above `limit` (Robert 1995). Each try succeeds more than half the time.
fn draw_above(limit: f64, stream: &mut Stream) -> f64 {
    let rate = (limit + (limit * limit + 4.0).sqrt()) / 2.0;
    let attempt = |_| {
        if limit < 0.0 {
            return Some(stream.normal()).filter(|&z| z > limit);
        }
        let z = limit - libm::log(1.0 - stream.uniform()) / rate;
        (stream.uniform() <= libm::exp(-0.5 * (z - rate) * (z - rate))).then_some(z)
    };
    (0..100).find_map(attempt).unwrap_or(limit)
}

pub struct Orthant {
    /// Entry k is positive when z_k exceeds minus the product of row k with the earlier z.
    rows: Vec<Vec<f64>>,
    /// The mean that each z is drawn about.
    shifts: Vec<f64>,
}

/// B as a triangle with a unit diagonal, by Gram and Schmidt, with the tightest limit first at each step.
fn triangle(b: &Matrix) -> Option<Vec<Vec<f64>>> {
    let size = b.nrows();
    let row = |i: usize| {
        let entries = Vec::from_iter((0..size).map(|j| b[(i, j)]));
        let scale = largest(&entries);
        (Vec::new(), Vec::from_iter(entries.iter().map(|entry| entry / scale)))
    };
    // Each open row's parts along the directions so far, and what is left of it.
    let mut open: Vec<(Vec<f64>, Vec<f64>)> = (0..size).map(row).collect();
    let (mut rows, mut expected) = (Vec::new(), Vec::new());
    while !open.is_empty() {
        let limits =
            Vec::from_iter(open.iter().map(|(along, rest)| -dot(along, &expected) / dot(rest, rest).sqrt()));
        let next =
            (0..open.len()).reduce(|best, next| if limits[next] > limits[best] { next } else { best })?;
        let (along, rest) = open.remove(next);
        let length = Some(dot(&rest, &rest).sqrt()).filter(|&length| length > 1e-12)?;
        for (other_along, other_rest) in &mut open {
            let part = dot(other_rest, &rest) / length;
            other_rest.iter_mut().zip(&rest).for_each(|(entry, own)| *entry -= part * own / length);
            other_along.push(part);
        }
        rows.push(Vec::from_iter(along.iter().map(|part| part / length)));
        expected.push(tail_mean(limits[next]).0);
    }
    Some(rows)
}

/// Botev's shifts. With L the triangle and m(t) the mean above t, they are (Lᵀ − I) m(t), where
/// t + (L Lᵀ − I) m(t) = 0. That is solved by Newton's method, and any shifts give an unbiased estimate.
fn shifts(rows: &[Vec<f64>]) -> Vec<f64> {
    let size = rows.len();
    let below = matrix(size, &|i, j| rows[i].get(j).copied().unwrap_or(0.0));
    let coupling = matrix(size, &|i, j| dot(&rows[i], &rows[j]) + below[(i, j)] + below[(j, i)]);
    let means = |limits: &[f64]| Vec::from_iter(limits.iter().map(|&limit| tail_mean(limit).0));
    let gaps = |limits: &[f64]| {
        Vec::from_iter(apply(&coupling, &means(limits)).iter().zip(limits).map(|(pull, limit)| pull + limit))
    };
    // Each equation is judged on its own scale.
    let misfit = |gaps: &[f64]| (0..size).map(|i| gaps[i] * gaps[i] / (1.0 + coupling[(i, i)])).sum::<f64>();
    let mut limits = vec![0.0; size];
    for _ in 0..MOST_NEWTON_STEPS {
        let now = gaps(&limits);
        let slopes =
            Vec::from_iter(limits.iter().map(|&limit| tail_mean(limit)).map(|(mean, beyond)| mean * beyond));
        let jacobian = matrix(size, &|i, j| f64::from(i == j) + coupling[(i, j)] * slopes[j]);
        let Some(step) = Lu::new(&jacobian).filter(|_| misfit(&now) > 1e-16).map(|lu| lu.solve(&now)) else {
            break;
        };
        let shortened = |halvings: i32| {
            Vec::from_iter(
                limits.iter().zip(&step).map(|(limit, step)| limit - libm::scalbn(*step, -halvings)),
            )
        };
        let Some(better) = (0..30).map(shortened).find(|next| misfit(&gaps(next)) < misfit(&now)) else {
            break;
        };
        limits = better;
    }
    let means = means(&limits);
    (0..size).map(|j| (j + 1..size).map(|i| rows[i][j] * means[i]).sum()).collect()
}

impl Orthant {
    /// `None` if B is singular, or nearly so.
    pub fn new(b: &Matrix) -> Option<Self> {
        let rows = triangle(b)?;
        Some(Self { shifts: shifts(&rows), rows })
    }

    /// The logarithm of an unbiased estimate of the chance, from so many draws.
    pub fn log_chance(&self, draws: usize, stream: &mut Stream) -> f64 {
        let mut z = vec![0.0; self.rows.len()];
        let log_weight = |_| {
            let mut log = 0.0;
            for (k, (row, &shift)) in self.rows.iter().zip(&self.shifts).enumerate() {
                let limit = -dot(row, &z) - shift;
                z[k] = shift + draw_above(limit, stream);
                log += log_tail(limit) + shift * (0.5 * shift - z[k]);
            }
            log
        };
        log_mean(&Vec::from_iter((0..draws).map(log_weight)))
    }
}

/// The logarithm of the mean of numbers that are given by their logarithms.
pub fn log_mean(logs: &[f64]) -> f64 {
    let most = logs.iter().copied().fold(f64::MIN, f64::max);
    most + libm::log(logs.iter().map(|log| libm::exp(log - most)).sum::<f64>() / logs.len() as f64)
}
