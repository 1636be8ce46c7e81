//! Whether species rise or fall steadily, by more than chance would give.
//!
//! Such species covary whether or not they interact, and a cyclic shift breaks their trends. The
//! difficulty is that close competitors trade places for years on end, with no trend behind it.
//! The thresholds were set by simulation, to err in about 1 plot of 50.

use crate::numeric::{
    square,
    statistics::{dot, mean},
};

/// How many times the variance of a slow bend the species' lines must take. A random walk gives about 7.
const BEYOND_DRIFT: f64 = 10.0;
/// The least F for a trend in the total, once its memory is allowed for.
const CLEAR_IN_TOTAL: f64 = 12.0;
/// Bends are the polynomials from degree 2 to this.
const HIGHEST_DEGREE: usize = 4;

/// `values` less their part along `direction`, which has length 1.
pub(super) fn without(values: &[f64], direction: &[f64]) -> Vec<f64> {
    let along = dot(values, direction);
    values.iter().zip(direction).map(|(value, step)| value - along * step).collect()
}

/// Orthonormal polynomials at `times`, from degree 1 to `highest`, or as far as there are any.
pub(super) fn polynomials(times: &[f64], highest: usize) -> Vec<Vec<f64>> {
    let middle = mean(times);
    let mut found = vec![vec![1.0 / (times.len() as f64).sqrt(); times.len()]];
    for degree in 1..=highest.min(times.len() - 1) {
        let raised = found[degree - 1].iter().zip(times).map(|(lower, time)| lower * (time - middle));
        let own = found.iter().fold(Vec::from_iter(raised), |left, lower| without(&left, lower));
        let length = dot(&own, &own).sqrt();
        found.push(own.iter().map(|value| value / length).collect());
    }
    found.split_off(1)
}

/// One series' sums of squares.
struct Squares {
    all: f64,
    line: f64,
    /// The mean over the bends.
    bend: f64,
    /// The products of neighbouring residuals about the line.
    lagged: f64,
}

impl Squares {
    fn new(deviations: &[f64], polynomials: &[Vec<f64>]) -> Self {
        let along = Vec::from_iter(polynomials.iter().map(|each| square(dot(deviations, each))));
        let residuals = without(deviations, &polynomials[0]);
        Self {
            all: dot(deviations, deviations),
            line: along[0],
            bend: mean(&along[1..]),
            lagged: dot(&residuals, &residuals[1..]),
        }
    }
}

/// The sum over pairs of the product of their parts.
fn over_pairs(parts: impl Iterator<Item = f64>) -> f64 {
    parts.fold((0.0, 0.0), |(pairs, sum), part| (pairs + sum * part, sum + part)).0
}

/// How many times as much of its variance a series with this autocorrelation has in its slow changes.
fn redness(memory: f64) -> f64 {
    (1.0 + memory) / (1.0 - memory)
}

/// Competitors' drift cancels in their total, so a trend that they share shows best there.
fn is_clear_in_total(total: &Squares, censuses: f64) -> bool {
    let residual = (total.all - total.line).max(1e-12 * total.all);
    // Residuals about a line understate the memory, by about (2 + 5 × memory)/censuses.
    let memory = (censuses * total.lagged / residual + 2.0) / (censuses - 5.0).max(1.0);
    total.line > CLEAR_IN_TOTAL * redness(memory.clamp(0.0, 0.97)) * residual / (censuses - 2.0)
}

/// `species` are the deviations from their means of those that vary, and `total` is their sum.
pub(super) fn are_present(times: &[f64], species: &[&[f64]], total: &[f64]) -> bool {
    let (polynomials, censuses) = (polynomials(times, HIGHEST_DEGREE), times.len() as f64);
    let species = Vec::from_iter(species.iter().map(|each| Squares::new(each, &polynomials)));
    let summed = |part: fn(&Squares) -> f64| species.iter().map(part).sum::<f64>();
    let (all, lines) = (summed(|each| each.all), summed(|each| each.line));
    // Pairs count as they do in the variance ratio.
    let paired = |part: fn(&Squares) -> f64| over_pairs(species.iter().map(|each| part(each) / all));
    let share = (paired(|each| each.line) / paired(|each| each.all)).sqrt();
    let effective_species = 1.0 / species.iter().map(|each| square(each.all / all)).sum::<f64>();
    // A line through n points takes 1/(n − 1) of their variance by chance, with a CV near √2.
    let by_chance = (1.0 + 2.5 * (2.0 / effective_species.max(2.0)).sqrt()) / (censuses - 1.0);
    let memory = (summed(|each| each.lagged) / (all - lines).max(1e-12 * all)).clamp(0.0, 0.8);
    // A line is likelier to be only drift where memory is long, or where few species average out the chance.
    let drift = redness(memory).max(9.0 / species.len() as f64).min(3.0) * summed(|each| each.bend);
    let is_clear_in_species = share > (by_chance * redness(memory)).min(0.75) && lines > BEYOND_DRIFT * drift;
    share > by_chance.max(0.05)
        && (is_clear_in_species || is_clear_in_total(&Squares::new(total, &polynomials), censuses))
}
