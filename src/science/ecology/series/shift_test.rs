//! Whether a variance ratio differs from that of independent species.
//!
//! Shifting each species round in time by its own lag keeps its autocorrelation, and breaks its ties
//! to the others.

use super::{
    Fluctuations, Trend,
    trends::{polynomials, without},
};
use crate::numeric::{
    random::Stream,
    statistics::{dot, quantiles},
};

/// A p-value at or below this is a verdict.
pub const SIGNIFICANCE: f64 = 0.05;
/// Variance ratios this close differ only by rounding.
const TIE: f64 = 1e-10;
/// Residuals about lines have one way less to vary than their shifts have, and so seem to covary too
/// much. From this many censuses on, that adds under a point to the test's 5% of errors.
const LONG_ENOUGH: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Covariation {
    /// Fewer than two species vary, or no shifts were asked for.
    NoTest,
    /// There are so few different shifts that no ratio could be significant.
    TooFewShifts,
    LikeIndependent,
    Compensation,
    Synchrony,
}

#[derive(Clone, Copy, Debug)]
pub struct ShiftTest {
    /// The middle 95% of variance ratios under random shifts.
    pub null_interval: Option<[f64; 2]>,
    /// Two-sided, with ties counted.
    pub p: Option<f64>,
    /// What the most extreme of the arrangements would have got.
    pub least_p: Option<f64>,
    pub verdict: Covariation,
}

impl ShiftTest {
    pub const NONE: Self = Self { null_interval: None, p: None, least_p: None, verdict: Covariation::NoTest };

    /// Uses every arrangement if there are no more than `shifts` others, and else `shifts` random ones.
    pub fn new(fluctuations: &Fluctuations, shifts: usize, stream: &mut Stream) -> Self {
        let varying = fluctuations.varying();
        if varying.is_empty() || shifts == 0 {
            return Self::NONE;
        }
        let mut shifter = Shifter::new(fluctuations);
        let length = fluctuations.censuses();
        let mut ratios = Vec::from_iter((0..shifts).map(|_| shifter.ratio(&mut |_| stream.below(length))));
        let null_interval = Some(quantiles(&ratios, [0.025, 0.975]));
        if varying.len() == 1 {
            return Self { null_interval, ..Self::NONE };
        }
        let observed = shifter.ratio(&mut |_| 0);
        // Only the lags between species matter, so the first stays where it is.
        match length.checked_pow(varying.len() as u32 - 1).filter(|&all| all <= shifts + 1) {
            Some(all) => {
                let lag = |arrangement: usize, species: usize| {
                    let digit = varying[1..].iter().position(|&each| each == species);
                    digit.map_or(0, |digit| arrangement / length.pow(digit as u32) % length)
                };
                ratios = (0..all).map(|each| shifter.ratio(&mut |species| lag(each, species))).collect();
            }
            None => ratios.push(observed),
        }
        Self::judged(observed, &ratios, null_interval)
    }

    /// `ratios` include the observed one.
    fn judged(observed: f64, ratios: &[f64], null_interval: Option<[f64; 2]>) -> Self {
        let share = |keep: &dyn Fn(f64) -> bool| {
            ratios.iter().filter(|&&ratio| keep(ratio)).count() as f64 / ratios.len() as f64
        };
        let at_most = |limit: f64| share(&|ratio| ratio <= limit + TIE);
        let at_least = |limit: f64| share(&|ratio| ratio >= limit - TIE);
        let two_sided = |below: f64, above: f64| (2.0 * below.min(above)).min(1.0);
        let p = two_sided(at_most(observed), at_least(observed));
        let [lowest, highest] = quantiles(ratios, [0.0, 1.0]);
        let least_p = two_sided(at_most(lowest), at_least(highest));
        let verdict = if least_p > SIGNIFICANCE {
            Covariation::TooFewShifts
        } else if p > SIGNIFICANCE {
            Covariation::LikeIndependent
        } else if at_most(observed) < at_least(observed) {
            Covariation::Compensation
        } else {
            Covariation::Synchrony
        };
        Self { null_interval, p: Some(p), least_p: Some(least_p), verdict }
    }
}

struct Shifter<'a> {
    fluctuations: &'a Fluctuations,
    summed_variance: f64,
    total: Vec<f64>,
    /// For short detrended series: each species at each lag, detrended again.
    realigned: Option<Vec<Vec<Vec<f64>>>>,
}

/// `residuals` shifted by `lag`, less their part along `line`, and with their former variance.
fn realigned(residuals: &[f64], lag: usize, line: &[f64]) -> Vec<f64> {
    let shifted = [&residuals[lag..], &residuals[..lag]].concat();
    let level = without(&shifted, line);
    let kept = dot(&level, &level) / dot(residuals, residuals);
    if kept > TIE { level.iter().map(|value| value / kept.sqrt()).collect() } else { shifted }
}

impl<'a> Shifter<'a> {
    fn new(fluctuations: &'a Fluctuations) -> Self {
        let total = vec![0.0; fluctuations.censuses()];
        // Two species with so few censuses get no verdict in any case.
        let is_short = fluctuations.trend == Trend::Line && total.len() < LONG_ENOUGH;
        let realigned = (is_short && fluctuations.varying().len() > 2).then(|| {
            let line = &polynomials(&fluctuations.times, 1)[0];
            let at_each_lag = |own: &[f64]| (0..own.len()).map(|lag| realigned(own, lag, line)).collect();
            fluctuations.deviations().map(at_each_lag).collect()
        });
        Self { fluctuations, summed_variance: fluctuations.summed_variance(), total, realigned }
    }

    /// The variance ratio when each species is shifted by `lag(species)`.
    fn ratio(&mut self, lag: &mut dyn FnMut(usize) -> usize) -> f64 {
        let length = self.total.len();
        self.total.fill(0.0);
        for (species, own) in self.fluctuations.deviations().enumerate() {
            let (own, lag) = match &self.realigned {
                Some(realigned) => (realigned[species][lag(species)].as_slice(), 0),
                None => (own, lag(species)),
            };
            let (early, late) = self.total.split_at_mut(length - lag);
            early.iter_mut().zip(&own[lag..]).for_each(|(sum, own)| *sum += own);
            late.iter_mut().zip(own).for_each(|(sum, own)| *sum += own);
        }
        // Deviations sum to zero at any lag, so there is no mean to take out.
        self.total.iter().map(|sum| sum * sum).sum::<f64>()
            / self.fluctuations.divisor()
            / self.summed_variance
    }
}
