//! How much replicate cultures differ from one another, beyond the errors of their counts.
//!
//! Each species in each jar has its own ln K and ln r, normal about those of the jar's kind. The two standard
//! deviations get their restricted likelihood (Patterson and Thompson 1971), with the curves linearised about the
//! fit, and a prior that is even in their logarithms. Large differences then give Student's intervals.

use serde::{Deserialize, Serialize};

use super::{
    Fit,
    errors::LEAST_ERROR,
    scatter::{ByCount, Leftover},
};
use crate::numeric::{
    dense::{Matrix, apply, matrix},
    random::Stream,
    spaced, square,
};

/// The standard deviations that are weighed. The least is as good as none.
const SPREADS: [f64; 2] = [0.001, 0.6];
const STEPS: usize = 22;
/// One over the variance of whatever is left free: a jar's starting numbers, and its kind's means.
const FREE: f64 = 0.01;

/// The standard deviations of ln K and ln r between jars, which are about their CVs.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Spread {
    pub k: f64,
    pub r: f64,
}

/// The log-likelihood gᵀw − wᵀHw/2 of a jar's own values w: its starts, then each ln K, then each ln r.
#[derive(Clone)]
struct Evidence {
    information: Matrix,
    score: Vec<f64>,
}

impl Evidence {
    fn none(size: usize) -> Self {
        Self { information: Matrix::zeros(size, size), score: vec![0.0; size] }
    }

    /// Of residuals (model less data) with these derivatives and standard deviations.
    fn of(rows: &[Vec<f64>], residuals: &[f64], spread: &dyn Fn(usize) -> f64) -> Self {
        let mut evidence = Self::none(rows[0].len());
        for (at, (row, residual)) in rows.iter().zip(residuals).enumerate() {
            let weight = 1.0 / square(spread(at));
            for (i, slope) in row.iter().enumerate() {
                evidence.score[i] -= weight * slope * residual;
                row.iter()
                    .enumerate()
                    .for_each(|(j, other)| evidence.information[(i, j)] += weight * slope * other);
            }
        }
        evidence
    }

    fn add(&mut self, other: &Self) {
        self.information += &other.information;
        self.score.iter_mut().zip(&other.score).for_each(|(sum, score)| *sum += score);
    }

    /// The covariance of w if it is normal about 0 with these `precisions`, and the log determinant of its inverse.
    fn covariance(&self, precisions: &[f64]) -> Option<(Matrix, f64)> {
        let both = matrix(precisions.len(), &|i, j| {
            self.information[(i, j)] + if i == j { precisions[i] } else { 0.0 }
        });
        let factor = both.cholesky()?;
        let log_determinant = (0..precisions.len()).map(|i| 2.0 * libm::log(factor.l_dirty()[(i, i)])).sum();
        Some((factor.inverse(), log_determinant))
    }

    /// If w is normal about some mean: the log-likelihood of a mean of 0, and the evidence on the mean.
    fn on_mean(&self, precisions: &[f64]) -> Option<(f64, Self)> {
        let (covariance, log_determinant) = self.covariance(precisions)?;
        let likeliest = apply(&covariance, &self.score);
        let gain = dot(&likeliest, &self.score) - log_determinant
            + precisions.iter().copied().map(libm::log).sum::<f64>();
        let information = matrix(precisions.len(), &|i, j| {
            precisions[i] * (f64::from(i == j) - covariance[(i, j)] * precisions[j])
        });
        let score = likeliest.iter().zip(precisions).map(|(value, precision)| value * precision).collect();
        Some((gain / 2.0, Self { information, score }))
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Of a jar's own values, for `species` species.
fn precisions(species: usize, spread: Spread) -> Vec<f64> {
    [FREE, 1.0 / square(spread.k), 1.0 / square(spread.r)]
        .iter()
        .flat_map(|&each| vec![each; species])
        .collect()
}

fn log_likelihood(kinds: &[Vec<Evidence>], spread: Spread) -> Option<f64> {
    let mut total = 0.0;
    for jars in kinds {
        let size = jars[0].score.len();
        let mut on_kind = Evidence::none(size);
        for jar in jars {
            let (likelihood, evidence) = jar.on_mean(&precisions(size / 3, spread))?;
            total += likelihood;
            on_kind.add(&evidence);
        }
        total += on_kind.on_mean(&vec![FREE; size])?.0;
    }
    Some(total).filter(|total| total.is_finite())
}

impl Fit {
    /// For each of a culture's counts, its residual's derivatives by the culture's own values.
    fn own_slopes(&self, index: usize) -> Vec<Vec<f64>> {
        let (present, rates) = (&self.experiment.cultures[index].present, self.rates());
        let of_count = |row: &[f64]| {
            let (by_start, by_shared) = row.split_at(present.len());
            let by_crowding = |&on: &usize| {
                present.iter().map(|&of| rates.b(on, of) * by_shared[rates.place_of_b(on, of)]).sum::<f64>()
            };
            let by_k = present.iter().map(|species| -by_crowding(species));
            let by_r = present
                .iter()
                .map(|species| rates.values[*species] * by_shared[*species] + by_crowding(species));
            by_start.iter().copied().chain(by_k).chain(by_r).collect()
        };
        self.solution.groups[index].rows().map(of_count).collect()
    }

    /// About each culture's own curves. `None` if the cultures are too short to have any left.
    pub(super) fn leftovers_within_jars(&self) -> Option<ByCount<Leftover>> {
        let error = (self.solution.sum_of_squares / self.freedom()).sqrt().max(LEAST_ERROR);
        let of_culture = |(index, targets): (usize, &Vec<f64>)| {
            let (rows, residuals) = (self.own_slopes(index), &self.solution.groups[index].residuals);
            let evidence = Evidence::of(&rows, residuals, &|_| error);
            let (covariance, _) = evidence.covariance(&vec![FREE; rows[0].len()])?;
            let own = apply(&covariance, &evidence.score);
            let leftover = |((row, residual), target): ((&Vec<f64>, &f64), &f64)| {
                let leverage = dot(row, &apply(&covariance, row)) / square(error);
                Leftover::new(residual + dot(row, &own), leverage, !target.is_nan())
            };
            Some(Vec::from_iter(rows.iter().zip(residuals).zip(targets).map(leftover)))
        };
        let all: ByCount<Leftover> =
            self.experiment.targets.iter().enumerate().map(of_culture).collect::<Option<_>>()?;
        let freedom: f64 = all.iter().flatten().map(|leftover| leftover.freedom).sum();
        (freedom >= 0.2 * self.experiment.observations() as f64).then_some(all)
    }
}

/// How likely each spread between jars is.
pub(super) struct Differences {
    /// The shares add up to 1.
    weighed: Vec<(Spread, f64)>,
}

impl Differences {
    /// `errors` are the counts' standard deviations. `None` if no kind of culture has two jars.
    pub fn measure(fit: &Fit, errors: &ByCount<f64>) -> Option<Self> {
        let evidence = |&index: &usize| {
            Evidence::of(&fit.own_slopes(index), &fit.solution.groups[index].residuals, &|at| {
                errors[index][at]
            })
        };
        let replicated = fit.experiment.kinds().into_iter().filter(|jars| jars.len() > 1);
        let kinds = Vec::from_iter(replicated.map(|jars| Vec::from_iter(jars.iter().map(evidence))));
        let steps = || spaced(libm::log(SPREADS[0]), libm::log(SPREADS[1]), STEPS).map(libm::exp);
        let grid = steps().flat_map(|k| steps().map(move |r| Spread { k, r })).filter(|_| !kinds.is_empty());
        let mut weighed =
            Vec::from_iter(grid.filter_map(|spread| Some((spread, log_likelihood(&kinds, spread)?))));
        let best = weighed.iter().map(|&(_, likelihood)| likelihood).reduce(f64::max)?;
        let total: f64 = weighed.iter().map(|(_, likelihood)| libm::exp(likelihood - best)).sum();
        weighed.iter_mut().for_each(|(_, weight)| *weight = libm::exp(*weight - best) / total);
        Some(Self { weighed })
    }

    pub fn draw(&self, stream: &mut Stream) -> Spread {
        let mut left = stream.uniform();
        let drawn = self.weighed.iter().find(|(_, share)| {
            left -= share;
            left < 0.0
        });
        drawn.unwrap_or(&self.weighed[0]).0
    }

    /// For K and for r, the value that the truth is below with probability `share`.
    pub fn quantile(&self, share: f64) -> Spread {
        let half_step = libm::log(SPREADS[1] / SPREADS[0]) / (STEPS - 1) as f64 / 2.0;
        let of = |part: fn(&Spread) -> f64| {
            // Each point of the grid stands for the stretch round it.
            let below = |log: f64| {
                let within = |spread: &Spread| ((log - libm::log(part(spread))) / half_step).clamp(-1.0, 1.0);
                self.weighed.iter().map(|(spread, weight)| weight * (1.0 + within(spread)) / 2.0).sum::<f64>()
            };
            let [mut low, mut high] = SPREADS.map(libm::log);
            for _ in 0..12 {
                let middle = (low + high) / 2.0;
                if below(middle) < share { low = middle } else { high = middle }
            }
            libm::exp(high)
        };
        Spread { k: of(|spread| spread.k), r: of(|spread| spread.r) }
    }
}
