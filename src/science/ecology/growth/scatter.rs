//! How large each count's error is, judged from the residuals.

use super::{Errors, Fit, errors::LEAST_ERROR};
use crate::numeric::{
    inference::Interval,
    square,
    statistics::{Z_95, sort_by_rank},
};

/// One count's residual, and the share of its error's variance that fitting has left in it.
#[derive(Clone, Copy)]
pub(super) struct Leftover {
    pub residual: f64,
    /// One less its leverage; 0 for a count that is left out.
    pub freedom: f64,
}

impl Leftover {
    pub fn new(residual: f64, leverage: f64, is_used: bool) -> Self {
        Self { residual, freedom: if is_used { (1.0 - leverage).max(0.02) } else { 0.0 } }
    }
}

/// One value for each count of each culture.
pub(super) type ByCount<T> = Vec<Vec<T>>;

/// A spread is itself an estimate, from fewer residuals than all.
fn widening(freedom: f64) -> f64 {
    Interval::student(0.0, 1.0, freedom.max(2.0)).upper / Z_95
}

impl Fit {
    /// About the curves that all cultures share.
    pub(super) fn leftovers(&self) -> ByCount<Leftover> {
        let curvature = self.solution.curvature();
        let of_culture = |(index, targets): (usize, &Vec<f64>)| {
            let group = &self.solution.groups[index];
            let leftover = |((row, &residual), target): ((&[f64], &f64), &f64)| {
                Leftover::new(residual, curvature.leverage(index, row), !target.is_nan())
            };
            group.rows().zip(&group.residuals).zip(targets).map(leftover).collect()
        };
        self.experiment.targets.iter().enumerate().map(of_culture).collect()
    }

    /// Standard deviations, each from its own residual and those of the censuses either side.
    pub(super) fn spreads_by_neighbours(&self, leftovers: &ByCount<Leftover>) -> ByCount<f64> {
        let widening = widening(self.freedom() / 4.0);
        let of_culture = |(culture, leftovers): (&super::Culture, &Vec<Leftover>)| {
            let (stride, all) = (culture.present.len(), leftovers.len());
            // On the log scale errors are much alike, so more of them are pooled.
            let reach = stride * if self.experiment.errors == Errors::Log { 4 } else { 1 };
            let spread = |at: usize| {
                let same_species = (at % stride..all).step_by(stride);
                let near = same_species
                    .skip(at.saturating_sub(reach) / stride)
                    .take_while(|&other| other <= at + reach);
                let squares: f64 = near.clone().map(|other| square(leftovers[other].residual)).sum();
                widening
                    * (squares / near.map(|other| leftovers[other].freedom).sum::<f64>().max(0.02)).sqrt()
            };
            (0..all).map(spread).collect()
        };
        self.experiment.cultures.iter().zip(leftovers).map(of_culture).collect()
    }

    /// The culture and place of each count of `species` that is used, from the lowest fitted value to the highest.
    pub(super) fn by_level(&self, species: usize) -> Vec<[usize; 2]> {
        let mut counts = Vec::new();
        for (index, culture) in self.experiment.cultures.iter().enumerate() {
            let Some(own) = culture.place_of(species) else { continue };
            let places = (own..culture.counts.len()).step_by(culture.present.len());
            counts.extend(
                places.filter(|&at| !self.experiment.targets[index][at].is_nan()).map(|at| [index, at]),
            );
        }
        let mut order = Vec::from_iter(0..counts.len());
        sort_by_rank(&mut order, &|count| self.levels[counts[count][0]][counts[count][1]]);
        order.into_iter().map(|count| counts[count]).collect()
    }

    /// Standard deviations, each from the counts of its species, in any culture, that are nearest to it in size.
    /// They are smooth enough to serve as weights.
    pub(super) fn spreads_by_level(&self, leftovers: &ByCount<Leftover>) -> ByCount<f64> {
        let mut spreads = Vec::from_iter(leftovers.iter().map(|culture| vec![1.0; culture.len()]));
        for species in 0..self.experiment.size() {
            let counts = self.by_level(species);
            // Running sums of squared residuals, and of their freedom.
            let mut sums = vec![[0.0; 2]];
            for &[culture, at] in &counts {
                // A count that is expected to be 0, and is, says nothing of the scatter.
                let say = if self.experiment.errors == Errors::Counts {
                    self.levels[culture][at].sqrt()
                } else {
                    1.0
                };
                let (Leftover { residual, freedom }, [squares, freedoms]) =
                    (leftovers[culture][at], sums[sums.len() - 1]);
                sums.push([squares + say * square(residual), freedoms + say * freedom]);
            }
            let pooled = (counts.len() / 5).max(14).min(counts.len());
            let widening = widening(
                counts.iter().map(|&[culture, at]| leftovers[culture][at].freedom).sum::<f64>() / 2.0,
            );
            let least = LEAST_ERROR * self.experiment.weight(species);
            for (rank, &[culture, at]) in counts.iter().enumerate() {
                let from = rank.saturating_sub(pooled / 2).min(counts.len() - pooled);
                let [squares, freedoms] = [0, 1].map(|sum| sums[from + pooled][sum] - sums[from][sum]);
                spreads[culture][at] = (widening * (squares / freedoms).sqrt()).max(least);
            }
        }
        spreads
    }

    /// Whether the lowest quarter of the counts scatter far more than the upper half, as the logarithms of small
    /// counts do. They then have far more say in the fit than they deserve.
    pub fn small_counts_scatter_more(&self) -> bool {
        let leftovers = self.leftovers();
        let (mut low, mut high) = ([0.0; 2], [0.0; 2]);
        for species in 0..self.experiment.size() {
            let counts = self.by_level(species);
            for (sums, part) in
                [(&mut low, &counts[..counts.len() / 4]), (&mut high, &counts[counts.len() / 2..])]
            {
                for &[culture, at] in part {
                    sums[0] += square(leftovers[culture][at].residual);
                    sums[1] += leftovers[culture][at].freedom;
                }
            }
        }
        // Near the 1% point of F, which is larger for few residuals, and never a ratio too small to matter.
        let chance = libm::exp(2.3 * (2.0 / low[1] + 2.0 / high[1]).sqrt()).max(3.0);
        low[0] / low[1] > chance * (high[0] / high[1]).max(square(10.0 * LEAST_ERROR))
    }
}
