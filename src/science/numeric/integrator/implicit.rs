//! The implicit step, by the fourth-order Rosenbrock method RODAS (Hairer and Wanner 1996, section VI.4).

use super::{Attempt, Integrator, System, leeway, worse};
use crate::numeric::{dense::matrix, factors::Lu};

const GAMMA: f64 = 0.25;
/// Where each stage takes its slope, as weights on the stages before it. The last row is the solution.
const PLACES: [&[f64]; 6] = [
    &[1.544],
    &[0.9466785280815826, 0.2557011698983284],
    &[3.314825187068521, 2.896124015972201, 0.9986419139977817],
    &[1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895],
    &[1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1.0],
    &[1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1.0, 1.0],
];
/// What each stage adds to that slope, likewise.
const CARRIED: [&[f64]; 6] = [
    &[],
    &[-5.6688],
    &[-2.430093356833875, -0.2063599157091915],
    &[-0.1073529058151375, -9.594562251023355, -20.47028614809616],
    &[7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616],
    &[8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054],
];
/// The cubic through the step.
const BENDS: [&[f64]; 3] = [
    &[10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568823, 1.025137723295662],
    &[-0.6762803392801253, 6.087714651680015, 16.43084320892478, 24.76722511418386, -6.594389125716872],
    &[],
];

/// How many tolerances the last of those bends may be.
const CURVE_SLACK: f64 = 1e4;

fn weighted(weights: &[f64], stages: &[Vec<f64>], variable: usize) -> f64 {
    weights.iter().zip(stages).map(|(weight, stage)| weight * stage[variable]).sum()
}

impl<S: System> Integrator<S> {
    pub(super) fn try_implicit(&mut self, length: f64) -> Attempt {
        let size = self.state.len();
        let jacobian = self.system.jacobian(&self.state);
        let row_sums =
            Vec::from_iter((0..size).map(|i| (0..size).map(|j| jacobian[(i, j)].abs()).sum::<f64>()));
        let stiffness = length * row_sums.iter().fold(0.0, |most: f64, &sum| most.max(sum));
        // Each row is scaled to 1, so that a slow variable's pivot is not lost beside a fast one's.
        let shift = 1.0 / (GAMMA * length);
        let scaled = |i: usize, j: usize| {
            (if i == j { shift } else { 0.0 } - jacobian[(i, j)]) / (shift + row_sums[i])
        };
        let Some(factors) = Lu::new(&matrix(size, &scaled)) else {
            return Attempt { error: f64::NAN, stiffness };
        };

        let mut slope = self.slope().to_vec();
        let mut stages: Vec<Vec<f64>> = Vec::with_capacity(6);
        for (carried, place) in CARRIED.iter().zip(PLACES) {
            for (i, slope) in slope.iter_mut().enumerate() {
                *slope = (*slope + weighted(carried, &stages, i) / length) / (shift + row_sums[i]);
            }
            stages.push(factors.solve(&slope));
            for i in 0..size {
                self.trial[i] = self.state[i] + weighted(place, &stages, i);
            }
            self.system.slope(&self.trial, &mut slope);
        }
        self.trial_slope.copy_from_slice(&slope);
        let mut error = 0.0;
        for i in 0..size {
            self.bends[i] = BENDS.map(|weights| weighted(weights, &stages, i));
            // The last stage is all that tells the solution from one of third order. A slope that is not finite spoils it.
            let own = stages[5][i] / leeway(self.state[i]) + 0.0 * slope[i];
            // A fast variable is right at the end of a step however long that is, but not on the curve between.
            let curve = self.bends[i][1] / (CURVE_SLACK * leeway(self.state[i]));
            error = worse(worse(error, own), curve);
        }
        Attempt { error: error / self.tolerance, stiffness }
    }
}
