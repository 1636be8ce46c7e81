//! The explicit step, by the pair of Dormand and Prince (1980).

use super::{Attempt, Integrator, System, leeway, worse};
use crate::numeric::ode::{ERROR, STAGES};

/// The stages' weights in the last bend of a step (Shampine 1986).
const MIDDLE: [f64; 7] = [
    -12715105075.0 / 11282082432.0,
    0.0,
    87487479700.0 / 32700410799.0,
    -10690763975.0 / 1880347072.0,
    701980252875.0 / 199316789632.0,
    -1453857185.0 / 822651844.0,
    69997945.0 / 29380423.0,
];

impl<S: System> Integrator<S> {
    /// Keeps the latest slope as stage `LAST`, and finds the next. With their number fixed, each sum stays in a register.
    #[inline(always)]
    fn explicit_stage<const LAST: usize>(&mut self, length: f64) {
        let size = self.state.len();
        let (stages, trial) = (&mut self.stages[..size], &mut self.trial[..size]);
        let latest = if LAST == 0 { &self.slope[..size] } else { &self.trial_slope[..size] };
        for (i, &state) in self.state.iter().enumerate() {
            let mut earlier = 0.0;
            for stage in 0..LAST {
                earlier += STAGES[LAST][stage] * stages[i][stage];
            }
            stages[i][LAST] = latest[i];
            trial[i] = (state + length * earlier) + (length * STAGES[LAST][LAST]) * latest[i];
        }
        self.system.slope(trial, &mut self.trial_slope);
    }

    pub(super) fn try_explicit(&mut self, length: f64) -> Attempt {
        self.explicit_stage::<0>(length);
        self.explicit_stage::<1>(length);
        self.explicit_stage::<2>(length);
        self.explicit_stage::<3>(length);
        self.explicit_stage::<4>(length);
        self.explicit_stage::<5>(length);
        let size = self.state.len();
        let (stages, last) = (&self.stages[..size], &self.trial_slope[..size]);
        let (mut error, mut slope_gap, mut state_gap) = (0.0, 0.0, 0.0);
        for (i, &state) in self.state.iter().enumerate() {
            let slopes = &stages[i];
            let (mut own_error, mut own_gap) = (0.0, STAGES[5][5] * slopes[5]);
            for stage in 0..6 {
                own_error += ERROR[stage] * slopes[stage];
            }
            for stage in 0..5 {
                own_gap += (STAGES[5][stage] - STAGES[4][stage]) * slopes[stage];
            }
            let weight = 1.0 / leeway(state);
            error = worse(error, weight * (own_error + ERROR[6] * last[i]));
            slope_gap += weight * (last[i] - slopes[5]).abs();
            state_gap += weight * own_gap.abs();
        }
        // The last two stages are at one time, so their slopes differ by the Jacobian times their states' gap.
        Attempt { error: error * (length / self.tolerance), stiffness: slope_gap / state_gap }
    }

    /// Gives the step's curve the slopes that its two ends have.
    pub(super) fn bend_to_slopes(&mut self, length: f64) {
        for (i, bends) in self.bends.iter_mut().enumerate() {
            let (slopes, last) = (&self.stages[i], self.trial_slope[i]);
            let change = self.trial[i] - self.state[i];
            let first = length * slopes[0] - change;
            let mut third = MIDDLE[6] * last;
            for stage in 0..6 {
                third += MIDDLE[stage] * slopes[stage];
            }
            *bends = [first, change - length * last - first, length * third];
        }
    }
}
