//! The best-fitting trajectories.

use super::{Coefficients, Experiment, Rates};
use crate::numeric::least_squares::{Parameters, Solution, minimise};

/// The solver's error in ln N, the least gain worth a step, and the most steps.
pub(super) struct Precision(f64, f64, usize);
pub(super) const SCOUTING: Precision = Precision(1e-6, 1e-5, 50);
const FINAL: Precision = Precision(1e-10, 1e-13, 200);
pub(super) const REPLICATE: Precision = Precision(1e-6, 1e-4, 40);

pub struct Fit {
    pub experiment: Experiment,
    pub(super) solution: Solution,
    /// For each culture, the fitted abundances at its counts, in scaled units.
    pub(super) levels: Vec<Vec<f64>>,
}

impl Experiment {
    pub(super) fn descend(
        &self,
        start: Parameters,
        Precision(tolerance, gain, trials): Precision,
    ) -> Option<Solution> {
        let model = |culture: usize, values: &[f64], start: &[f64]| {
            self.linearise(culture, Rates { size: self.size(), values }, start, tolerance)
        };
        minimise(&model, start, gain, trials)
    }

    /// The lowest of the minima that lie below `starts`.
    pub(super) fn scout(&self, starts: Vec<Parameters>) -> Option<Solution> {
        let scouted = starts.into_iter().filter_map(|start| self.descend(start, SCOUTING));
        scouted.min_by(|a, b| a.sum_of_squares.total_cmp(&b.sum_of_squares))
    }

    pub(super) fn coefficients(&self, values: &[f64]) -> Coefficients {
        let (size, rates) = (self.size(), Rates { size: self.size(), values });
        // What limits a species, in the user's units; 0 if nothing does.
        let own = |i: usize| rates.b(i, i).max(0.0) / self.units[i];
        let alpha = |on: usize, of: usize| match rates.b(on, of) / self.units[of] {
            _ if on == of => 1.0,
            0.0 => 0.0,
            effect => effect / own(on),
        };
        Coefficients::new(
            values[..size].iter().map(|r| r / self.time_unit).collect(),
            (0..size).map(|i| values[i] / own(i)).collect(),
            (0..size * size).map(|place| alpha(place / size, place % size)).collect(),
            rates.lag().map(|lag| lag * self.time_unit),
        )
    }
}

impl Fit {
    /// With `has_lag`, growth starts a fitted time after each culture's first census.
    /// `None` if no trajectory could be followed at all.
    pub fn new(experiment: Experiment, has_lag: bool) -> Option<Self> {
        let mut best = experiment.scout(experiment.guesses())?;
        // The best lag may lie at a kink, on a census, where the search can never tell that it has arrived.
        let is_near_enough = has_lag && best.has_converged;
        if has_lag {
            best = experiment.scout(experiment.guesses_with_lag(&best.parameters))?;
        }
        let mut solution = experiment.descend(best.parameters.clone(), FINAL).unwrap_or(best);
        solution.has_converged |= is_near_enough;
        let Parameters { shared, own } = &solution.parameters;
        let rates = Rates { size: experiment.size(), values: shared };
        let levels = experiment.cultures.iter().zip(own).map(|(culture, start)| {
            // A fit that chases noise can be too stiff to follow again. Its counts are then as good.
            let logs = rates.logs(&culture.present, start, &culture.times);
            logs.map_or_else(|| culture.counts.clone(), |logs| logs.into_iter().map(libm::exp).collect())
        });
        Some(Self { levels: levels.collect(), experiment, solution })
    }

    pub(super) fn rates(&self) -> Rates<'_> {
        Rates { size: self.experiment.size(), values: &self.solution.parameters.shared }
    }

    pub fn coefficients(&self) -> Coefficients {
        self.experiment.coefficients(&self.solution.parameters.shared)
    }

    pub fn has_converged(&self) -> bool {
        self.solution.has_converged
    }

    /// The counts that the parameters have not used up.
    pub(super) fn freedom(&self) -> f64 {
        let unknowns = self.experiment.parameters(self.rates().lag().is_some());
        self.experiment.observations().saturating_sub(unknowns).max(1) as f64
    }

    /// For counts, the deviance.
    pub fn sum_of_squares(&self) -> f64 {
        self.solution.sum_of_squares * self.experiment.residual_unit() * self.experiment.residual_unit()
    }

    /// Data less model, in the order of a culture's counts; NaN for one that is left out.
    pub fn residuals(&self, culture: usize) -> Vec<f64> {
        let pairs = self.solution.groups[culture].residuals.iter().zip(&self.experiment.targets[culture]);
        let unit = self.experiment.residual_unit();
        pairs.map(|(residual, target)| if target.is_nan() { f64::NAN } else { -residual * unit }).collect()
    }

    /// A culture's fitted abundances, `elapsed` after its first census, in the order of its counts.
    pub fn curve(&self, culture: usize, elapsed: &[f64]) -> Vec<f64> {
        let Experiment { cultures, units, time_unit, .. } = &self.experiment;
        let (present, start) = (&cultures[culture].present, &self.solution.parameters.own[culture]);
        let times = Vec::from_iter(elapsed.iter().map(|time| time / time_unit));
        let logs = self.rates().logs(present, start, &times).unwrap_or_default();
        logs.iter()
            .zip(present.iter().cycle())
            .map(|(&log, &species)| libm::exp(log) * units[species])
            .collect()
    }
}
