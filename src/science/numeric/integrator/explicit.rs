//! The explicit step, by the pair of Dormand and Prince (1980).

use super::{Attempt, Integrator, System, leeway};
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
    /// Finds the next stage from the `KNOWN` before it. With their number fixed, each sum stays in a register.
    #[inline(always)]
    fn explicit_stage<const KNOWN: usize>(&mut self, length: f64) {
        let size = self.state.len();
        let (known, next) = self.stages.split_at_mut(KNOWN * size);
        let trial = &mut self.trial[..size];
        for (i, &state) in self.state.iter().enumerate() {
            let mut change = 0.0;
            for stage in 0..KNOWN {
                change += STAGES[KNOWN - 1][stage] * known[stage * size + i];
            }
            trial[i] = state + length * change;
        }
        self.system.slope(trial, &mut next[..size]);
    }

    pub(super) fn try_explicit(&mut self, length: f64) -> Attempt {
        self.explicit_stage::<1>(length);
        self.explicit_stage::<2>(length);
        self.explicit_stage::<3>(length);
        self.explicit_stage::<4>(length);
        self.explicit_stage::<5>(length);
        self.explicit_stage::<6>(length);
        let size = self.state.len();
        let (mut error, mut slope_gap, mut state_gap) = (0.0, 0.0, 0.0);
        for (i, &state) in self.state.iter().enumerate() {
            let slopes: [f64; 7] = std::array::from_fn(|stage| self.stages[stage * size + i]);
            let (mut own_error, mut own_gap) = (0.0, STAGES[5][5] * slopes[5]);
            for stage in 0..7 {
                own_error += ERROR[stage] * slopes[stage];
            }
            for stage in 0..5 {
                own_gap += (STAGES[5][stage] - STAGES[4][stage]) * slopes[stage];
            }
            let weight = 1.0 / leeway(state);
            error += (own_error * weight) * (own_error * weight);
            slope_gap += weight * (slopes[6] - slopes[5]).abs();
            state_gap += weight * own_gap.abs();
        }
        // The last two stages are at one time, so their slopes differ by the Jacobian times their states' gap.
        Attempt { error: error.sqrt() * length / self.tolerance, stiffness: slope_gap / state_gap }
    }

    /// Gives the step's curve the slopes that its two ends have.
    pub(super) fn bend_to_slopes(&mut self, length: f64) {
        let size = self.state.len();
        for (i, bends) in self.bends.iter_mut().enumerate() {
            let change = self.trial[i] - self.state[i];
            let first = length * self.stages[i] - change;
            let mut third = 0.0;
            for (stage, weight) in MIDDLE.iter().enumerate() {
                third += weight * self.stages[stage * size + i];
            }
            *bends = [first, change - length * self.stages[6 * size + i] - first, length * third];
        }
    }
}
