//! The best-fitting trajectories, and the bootstrap.

use serde::{Deserialize, Serialize};

use super::{Errors, Experiment, Rates};
use crate::numeric::{
    dense::{Matrix, matrix},
    inference::Interval,
    least_squares::{Parameters, Solution, minimise},
    lyapunov,
    random::Stream,
    statistics::Z_95,
};

/// The solver's error in ln N, the least gain worth a step, and the most steps.
struct Precision(f64, f64, usize);
const SCOUTING: Precision = Precision(1e-6, 1e-5, 50);
const FINAL: Precision = Precision(1e-10, 1e-13, 200);
const REPLICATE: Precision = Precision(1e-6, 1e-4, 40);

/// r, K and α in the user's units.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Coefficients {
    pub r: Vec<f64>,
    /// Infinite for a species that does not limit itself.
    pub k: Vec<f64>,
    /// Row by row. Infinite, with the sign of the effect, for such a species.
    pub alpha: Vec<f64>,
    /// Whether all species have a stable equilibrium together.
    pub coexist: bool,
}

impl Coefficients {
    pub fn alpha(&self, on: usize, of: usize) -> f64 {
        self.alpha[on * self.r.len() + of]
    }

    fn has_stable_equilibrium(&self) -> bool {
        let size = self.r.len();
        if !self.r.iter().chain(&self.k).all(|value| value.is_finite() && *value > 0.0) {
            return false;
        }
        // In units of each K.
        let crowding = matrix(size, &|on, of| self.alpha(on, of) * self.k[of] / self.k[on]);
        let equilibrium = crowding.clone().lu().solve(&Matrix::from_element(size, 1, 1.0));
        equilibrium.filter(|n| n.iter().all(|&n| n > 0.0)).is_some_and(|n| {
            let jacobian = matrix(size, &|on, of| -self.r[on] * n[on] * crowding[(on, of)]);
            lyapunov::continuous(&jacobian, &Matrix::identity(size, size), self.r[0]).is_some()
        })
    }
}

pub struct Fit {
    pub experiment: Experiment,
    pub(super) solution: Solution,
    /// For each count, the standard deviation of its error in a bootstrap replicate.
    spreads: Vec<Vec<f64>>,
}

impl Experiment {
    fn descend(&self, start: Parameters, Precision(tolerance, gain, trials): Precision) -> Option<Solution> {
        let model = |culture: usize, values: &[f64], start: &[f64]| {
            self.linearise(culture, Rates { size: self.size(), values }, start, tolerance)
        };
        minimise(&model, start, gain, trials)
    }

    fn coefficients(&self, values: &[f64]) -> Coefficients {
        let (size, rates) = (self.size(), Rates { size: self.size(), values });
        // What limits a species, in the user's units; 0 if nothing does.
        let own = |i: usize| rates.b(i, i).max(0.0) / self.units[i];
        let alpha = |on: usize, of: usize| match rates.b(on, of) / self.units[of] {
            _ if on == of => 1.0,
            0.0 => 0.0,
            effect => effect / own(on),
        };
        let found = Coefficients {
            coexist: false,
            r: values[..size].iter().map(|r| r / self.time_unit).collect(),
            k: (0..size).map(|i| values[i] / own(i)).collect(),
            alpha: (0..size * size).map(|place| alpha(place / size, place % size)).collect(),
        };
        Coefficients { coexist: found.has_stable_equilibrium(), ..found }
    }
}

impl Fit {
    /// `None` if no trajectory could be followed at all.
    pub fn new(experiment: Experiment) -> Option<Self> {
        let scouted =
            experiment.guesses().into_iter().filter_map(|guess| experiment.descend(guess, SCOUTING));
        let best = scouted.min_by(|a, b| a.sum_of_squares.total_cmp(&b.sum_of_squares))?;
        let solution = experiment.descend(best.parameters.clone(), FINAL).unwrap_or(best);
        Some(Self { spreads: spreads(&experiment, &solution), experiment, solution })
    }

    pub fn coefficients(&self) -> Coefficients {
        self.experiment.coefficients(&self.solution.parameters.shared)
    }

    pub fn has_converged(&self) -> bool {
        self.solution.has_converged
    }

    pub fn sum_of_squares(&self) -> f64 {
        self.solution.sum_of_squares * self.experiment.residual_unit() * self.experiment.residual_unit()
    }

    /// Data less model, in the order of a culture's counts; NaN for one that is left out.
    pub fn residuals(&self, culture: usize) -> Vec<f64> {
        let pairs = self.solution.groups[culture].residuals.iter().zip(&self.experiment.targets[culture]);
        pairs
            .map(
                |(residual, target)| {
                    if target.is_nan() { f64::NAN } else { -residual * self.experiment.residual_unit() }
                },
            )
            .collect()
    }

    /// A culture's fitted abundances, `elapsed` after its first census, in the order of its counts.
    pub fn curve(&self, culture: usize, elapsed: &[f64]) -> Vec<f64> {
        let Experiment { cultures, units, time_unit, .. } = &self.experiment;
        let (present, Parameters { shared, own }) = (&cultures[culture].present, &self.solution.parameters);
        let times = Vec::from_iter(elapsed.iter().map(|time| time / time_unit));
        let mut values = Vec::new();
        Rates { size: units.len(), values: shared }.follow(
            present,
            &own[culture],
            &times,
            1e-7,
            false,
            &mut |logs| {
                values
                    .extend(logs.iter().zip(present).map(|(&log, &species)| libm::exp(log) * units[species]));
            },
        );
        values
    }

    /// The fit to new counts: the fitted ones, each with a normal error as large as its own residual.
    pub fn replicate(&self, stream: &mut Stream) -> Coefficients {
        let mut experiment = self.experiment.clone();
        for (culture, targets) in experiment.targets.iter_mut().enumerate() {
            let errors = self.solution.groups[culture].residuals.iter().zip(&self.spreads[culture]);
            targets
                .iter_mut()
                .zip(errors)
                .for_each(|(target, (residual, spread))| *target += residual + spread * stream.normal());
        }
        let refitted = experiment.descend(self.solution.parameters.clone(), REPLICATE);
        experiment.coefficients(&refitted.as_ref().unwrap_or(&self.solution).parameters.shared)
    }
}

/// Residuals are smaller than errors, most of all where a count pulls the curve to itself, so they are enlarged
/// by their leverage. One residual says little, so each is pooled with those of the censuses either side.
fn spreads(experiment: &Experiment, solution: &Solution) -> Vec<Vec<f64>> {
    let curvature = solution.curvature();
    let freedom = experiment.observations().saturating_sub(experiment.parameters()).max(1) as f64;
    // The spread is itself an estimate, from fewer residuals than all.
    let widening = Interval::student(0.0, 1.0, (freedom / 4.0).max(2.0)).upper / Z_95;
    let of_culture = |(index, culture): (usize, &super::Culture)| {
        let group = &solution.groups[index];
        let rows = group.jacobian.chunks(group.jacobian.len() / group.residuals.len());
        let freedoms = Vec::from_iter(rows.zip(&experiment.targets[index]).map(|(row, target)| {
            if target.is_nan() { 0.0 } else { (1.0 - curvature.leverage(index, row)).max(0.02) }
        }));
        let (stride, all) = (culture.present.len(), freedoms.len());
        // On the log scale errors are much alike, so more of them are pooled.
        let reach = stride * if experiment.errors == Errors::Log { 4 } else { 1 };
        let spread = |at: usize| {
            let near = || {
                (at % stride..all)
                    .step_by(stride)
                    .skip(at.saturating_sub(reach) / stride)
                    .take_while(|&other| other <= at + reach)
            };
            let squares: f64 = near().map(|other| group.residuals[other] * group.residuals[other]).sum();
            widening * (squares / near().map(|other| freedoms[other]).sum::<f64>().max(0.02)).sqrt()
        };
        (0..all).map(spread).collect()
    };
    experiment.cultures.iter().enumerate().map(of_culture).collect()
}
