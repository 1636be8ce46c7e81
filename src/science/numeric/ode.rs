//! Solves dy/dt = f(y) by the adaptive Runge–Kutta pair of Dormand and Prince (1980).

/// Each stage's weights on the stages before it. The last row is the fifth-order solution.
pub(super) const STAGES: [&[f64]; 6] = [
    &[1.0 / 5.0],
    &[3.0 / 40.0, 9.0 / 40.0],
    &[44.0 / 45.0, -56.0 / 15.0, 32.0 / 9.0],
    &[19372.0 / 6561.0, -25360.0 / 2187.0, 64448.0 / 6561.0, -212.0 / 729.0],
    &[9017.0 / 3168.0, -355.0 / 33.0, 46732.0 / 5247.0, 49.0 / 176.0, -5103.0 / 18656.0],
    &[35.0 / 384.0, 0.0, 500.0 / 1113.0, 125.0 / 192.0, -2187.0 / 6784.0, 11.0 / 84.0],
];
/// The fifth-order weights less the fourth-order ones.
pub(super) const ERROR: [f64; 7] =
    [71.0 / 57600.0, 0.0, -71.0 / 16695.0, 71.0 / 1920.0, -17253.0 / 339200.0, 22.0 / 525.0, -1.0 / 40.0];

/// What a solution may cost, and how close it must be.
#[derive(Clone, Copy)]
pub struct Effort {
    /// The absolute error allowed at each step.
    pub tolerance: f64,
    /// How many of the first variables it applies to. The rest go along at the same steps.
    pub watched: usize,
    pub most_steps: usize,
}

pub struct Solver<F> {
    /// Writes f(y) into its second argument.
    slope: F,
    effort: Effort,
    pub time: f64,
    pub state: Vec<f64>,
    step: f64,
    /// Seven slopes, one after another. The first is that at `state`.
    slopes: Vec<f64>,
    trial: Vec<f64>,
}

impl<F: Fn(&[f64], &mut [f64])> Solver<F> {
    /// Starts at time zero.
    pub fn new(slope: F, state: Vec<f64>, effort: Effort) -> Self {
        let mut slopes = vec![0.0; 7 * state.len()];
        slope(&state, &mut slopes[..state.len()]);
        Self { slope, effort, time: 0.0, step: f64::INFINITY, trial: state.clone(), state, slopes }
    }

    pub fn slope(&self) -> &[f64] {
        &self.slopes[..self.state.len()]
    }

    /// Finds the next slope from the `KNOWN` before it. With their number fixed, each sum stays in a register.
    fn stage<const KNOWN: usize>(&mut self, step: f64) {
        let size = self.state.len();
        let (known, next) = self.slopes.split_at_mut(KNOWN * size);
        let terms: [(f64, &[f64]); KNOWN] =
            std::array::from_fn(|stage| (step * STAGES[KNOWN - 1][stage], &known[stage * size..][..size]));
        for (i, (value, &state)) in self.trial.iter_mut().zip(&self.state).enumerate() {
            *value = terms.iter().fold(state, |sum, (weight, slopes)| sum + weight * slopes[i]);
        }
        (self.slope)(&self.trial, &mut next[..size]);
    }

    /// Fills `trial` with the state after `step`, and returns its error over the tolerance.
    fn try_step(&mut self, step: f64) -> f64 {
        let size = self.state.len();
        self.stage::<1>(step);
        self.stage::<2>(step);
        self.stage::<3>(step);
        self.stage::<4>(step);
        self.stage::<5>(step);
        self.stage::<6>(step);
        let error = |i: usize| {
            ERROR
                .iter()
                .enumerate()
                .map(|(stage, weight)| weight * self.slopes[stage * size + i])
                .sum::<f64>()
        };
        (0..self.effort.watched).map(|i| error(i).abs()).sum::<f64>() * step / self.effort.tolerance
    }

    /// Takes one step, to no later than `limit`. False once the steps have run out.
    pub fn step_towards(&mut self, limit: f64) -> bool {
        while self.effort.most_steps > 0 {
            self.effort.most_steps -= 1;
            let is_last = self.step >= limit - self.time;
            let step = if is_last { limit - self.time } else { self.step };
            let error = self.try_step(step);
            // The fourth root is near enough to the fifth, and costs far less.
            let next = step * if error.is_nan() { 0.1 } else { (0.85 / error.sqrt().sqrt()).clamp(0.1, 4.0) };
            self.step = if is_last && error <= 1.0 { next.max(self.step.min(4.0 * step)) } else { next };
            if error <= 1.0 {
                self.time = if is_last { limit } else { self.time + step };
                std::mem::swap(&mut self.state, &mut self.trial);
                self.slopes.copy_within(6 * self.state.len().., 0);
                return true;
            }
        }
        false
    }

    /// Goes on to `time`. False if the steps run out first.
    pub fn advance_to(&mut self, time: f64) -> bool {
        while self.time < time {
            if !self.step_towards(time) {
                return false;
            }
        }
        true
    }
}
