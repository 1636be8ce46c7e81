//! The chance that an experiment finds a difference in stability between two groups of plots.
//!
//! A plot's total is a stationary normal series with a given lag-one correlation. Its stability is estimated as
//! mean/sd, and the groups are compared by Welch's test.

use crate::numeric::{inference::student_quantile, random::Stream, square};

pub const FEWEST_PLOTS: usize = 2;
pub const FEWEST_CENSUSES: usize = 3;
/// Critical values are tabled at so many even steps of one over the degrees of freedom.
const CRITICAL_STEPS: usize = 200;

/// What the plots are truly like.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Truth {
    /// The median mean/sd in the first group.
    pub stability: f64,
    /// That of the second group, over that of the first.
    pub effect: f64,
    /// The standard deviation of ln stability between the plots of a group.
    pub spread: f64,
    /// The correlation between one census and the next.
    pub kappa: f64,
}

/// Fills `series` with a stationary run of unit variance.
pub(super) fn fluctuate(series: &mut [f64], kappa: f64, stream: &mut Stream) {
    let (fresh, mut value) = ((1.0 - kappa * kappa).sqrt(), stream.normal());
    for slot in series {
        *slot = value;
        value = kappa * value + fresh * stream.normal();
    }
}

/// The square of Student's two-sided 5% point, for any degrees of freedom from 1 up.
pub struct CriticalValues(Vec<f64>);

impl Default for CriticalValues {
    fn default() -> Self {
        let at = |step: usize| match step {
            0 => crate::numeric::statistics::Z_95,
            _ => student_quantile(0.975, CRITICAL_STEPS as f64 / step as f64),
        };
        Self((0..=CRITICAL_STEPS).map(|step| square(at(step))).collect())
    }
}

impl CriticalValues {
    fn at(&self, inverse_freedom: f64) -> f64 {
        let place = inverse_freedom * CRITICAL_STEPS as f64;
        let step = (place as usize).min(CRITICAL_STEPS - 1);
        self.0[step] + (place - step as f64) * (self.0[step + 1] - self.0[step])
    }
}

/// The sum and the sum of squares of some values.
#[derive(Clone, Copy, Default)]
struct Sums(f64, f64);

impl Sums {
    fn add(&mut self, value: f64) {
        *self = Self(self.0 + value, self.1 + value * value);
    }

    fn mean_and_variance(self, count: f64) -> (f64, f64) {
        let mean = self.0 / count;
        (mean, (self.1 - mean * self.0) / (count - 1.0))
    }
}

/// Every design up to so many plots a group and censuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Designs {
    pub plots: usize,
    pub censuses: usize,
}

impl Designs {
    pub fn columns(&self) -> usize {
        self.plots + 1 - FEWEST_PLOTS
    }

    pub fn count(&self) -> usize {
        self.columns() * (self.censuses + 1 - FEWEST_CENSUSES)
    }

    /// The place of one design. Plots change fastest.
    pub fn cell(&self, plots: usize, censuses: usize) -> usize {
        (censuses - FEWEST_CENSUSES) * self.columns() + plots - FEWEST_PLOTS
    }

    /// The plots and censuses of a cell.
    pub fn design(&self, cell: usize) -> [usize; 2] {
        [cell % self.columns() + FEWEST_PLOTS, cell / self.columns() + FEWEST_CENSUSES]
    }

    /// For each design, in how many of the `trials` the groups differ at p ≤ 0.05.
    ///
    /// A smaller design is the first plots and censuses of a larger one. So the map is smooth, and a design's
    /// count does not depend on which others are asked for.
    pub fn successes(
        &self,
        truth: Truth,
        seed: u64,
        trials: std::ops::Range<usize>,
        critical: &CriticalValues,
    ) -> Vec<u32> {
        let mut successes = vec![0; self.count()];
        let mut series = vec![0.0; self.censuses];
        // For each length of series, each group's estimated stabilities so far.
        let mut groups = vec![[Sums::default(); 2]; self.censuses + 1];
        for trial in trials {
            groups.fill(Default::default());
            for plots in 1..=self.plots {
                for (group, factor) in [1.0, truth.effect].into_iter().enumerate() {
                    let mut stream = Stream::new(seed, &[4, 2 * trial + group, plots]);
                    let stability = truth.stability * factor * libm::exp(truth.spread * stream.normal());
                    fluctuate(&mut series, truth.kappa, &mut stream);
                    let mut sums = Sums::default();
                    for (censuses, &value) in (1..).zip(&series) {
                        sums.add(value);
                        let (mean, variance) = sums.mean_and_variance(censuses as f64);
                        groups[censuses][group].add((stability + mean) / variance.sqrt());
                    }
                }
                for censuses in (FEWEST_CENSUSES..=self.censuses).filter(|_| plots >= FEWEST_PLOTS) {
                    successes[self.cell(plots, censuses)] +=
                        u32::from(differ(groups[censuses], plots as f64, critical));
                }
            }
        }
        successes
    }
}

/// Welch's test, for two groups of one size.
fn differ([first, second]: [Sums; 2], plots: f64, critical: &CriticalValues) -> bool {
    let ((mean, variance), (other_mean, other_variance)) =
        (first.mean_and_variance(plots), second.mean_and_variance(plots));
    let both = variance + other_variance;
    let inverse_freedom = (square(variance) + square(other_variance)) / (square(both) * (plots - 1.0));
    square(other_mean - mean) * plots >= both * critical.at(inverse_freedom)
}
