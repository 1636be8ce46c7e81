//! Solves dy/dt = f(y), stiff or not: it takes explicit steps, and implicit ones while those are cheaper.
//!
//! The libraries that cope with stiffness set their steps by the platform's `pow`, so their bits
//! differ between machines. Here the steps depend on square roots alone.

mod explicit;
mod implicit;

use super::dense::Matrix;

/// The variables should be logarithms, since their error is held in absolute terms.
pub trait System {
    fn slope(&mut self, state: &[f64], slope: &mut [f64]);
    fn jacobian(&mut self, state: &[f64]) -> Matrix;
    /// How many explicit steps an implicit one costs.
    fn implicit_cost(&self) -> usize;
}

/// A step that has been taken.
pub struct Step<'a> {
    pub length: f64,
    pub from: &'a [f64],
    pub to: &'a [f64],
    bends: &'a [[f64; 3]],
}

impl Step<'_> {
    /// A variable at `share` of the way through the step, on a polynomial of the fourth degree.
    #[inline(always)]
    pub fn at(&self, variable: usize, share: f64) -> f64 {
        let ([first, second, third], from) = (self.bends[variable], self.from[variable]);
        from + share
            * (self.to[variable] - from + (1.0 - share) * (first + share * (second + (1.0 - share) * third)))
    }

    /// The share of the step at which a variable turns round, if it does. The last bend hardly moves that.
    #[inline(always)]
    pub fn turn(&self, variable: usize) -> Option<f64> {
        let ([first, second, _], change) = (self.bends[variable], self.to[variable] - self.from[variable]);
        let (early, late) = (change + first, change - first - second);
        (early * late < 0.0).then(|| {
            // The root of early + 2 (second − first) s − 3 second s² that lies between 0 and 1.
            let half = second - first;
            let root = (half * half + 3.0 * second * early).max(0.0).sqrt();
            (early / (root.copysign(early) - half)).clamp(0.0, 1.0)
        })
    }
}

/// The steps have run out, or have become too short to move the clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stalled;

/// So many steps in a row must speak for the other method before it is tried.
const FIRST_PATIENCE: usize = 12;

pub struct Integrator<S> {
    pub system: S,
    /// The work that is left, in explicit steps.
    pub allowance: usize,
    /// The work that has been done, likewise.
    pub spent: usize,
    tolerance: f64,
    state: Vec<f64>,
    slope: Vec<f64>,
    trial: Vec<f64>,
    trial_slope: Vec<f64>,
    /// Each variable's slopes on the way to `trial`.
    stages: Vec<[f64; 6]>,
    bends: Vec<[f64; 3]>,
    step: f64,
    /// While steps are implicit, the length that the explicit ones had.
    explicit_step: Option<f64>,
    /// The steps in a row that the other method might have taken more cheaply.
    doubts: usize,
    patience: usize,
}

/// What a method says of a step that it has tried.
struct Attempt {
    /// Over the tolerance.
    error: f64,
    /// About the step's length times the fastest rate of the system.
    stiffness: f64,
}

/// The error that a variable is allowed, in tolerances. A logarithm far from 0 has fewer digits to spare.
#[inline(always)]
fn leeway(value: f64) -> f64 {
    let excess = value.abs() - 100.0;
    if excess > 1.0 { excess } else { 1.0 }
}

/// The larger in size of two errors. NaN is the worst, and stays.
#[inline(always)]
fn worse(so_far: f64, error: f64) -> f64 {
    if error.abs() > so_far || error.is_nan() { error.abs() } else { so_far }
}

impl<S: System> Integrator<S> {
    /// `tolerance` is the error allowed in each variable at each step.
    pub fn new(system: S, state: Vec<f64>, tolerance: f64) -> Self {
        let size = state.len();
        let mut integrator = Self {
            system,
            allowance: 0,
            spent: 0,
            tolerance,
            trial: state.clone(),
            state,
            slope: vec![0.0; size],
            trial_slope: vec![0.0; size],
            stages: vec![[0.0; 6]; size],
            bends: vec![[0.0; 3]; size],
            step: f64::INFINITY,
            explicit_step: None,
            doubts: 0,
            patience: FIRST_PATIENCE,
        };
        integrator.disturb(|_, _| {});
        integrator
    }

    pub fn state(&self) -> &[f64] {
        &self.state
    }

    pub fn slope(&self) -> &[f64] {
        &self.slope
    }

    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// Lets `change` alter the state or the system between steps.
    pub fn disturb(&mut self, change: impl FnOnce(&mut [f64], &mut S)) {
        change(&mut self.state, &mut self.system);
        self.system.slope(&self.state, &mut self.slope);
    }

    /// Goes on for `span`, and shows each step to `watch` if there is one.
    pub fn advance(&mut self, span: f64, mut watch: Option<&mut dyn FnMut(&Step)>) -> Result<(), Stalled> {
        let mut done = 0.0;
        while done < span {
            let is_last = self.step >= span - done;
            let length = if is_last { span - done } else { self.step };
            let cost = if self.explicit_step.is_some() { self.system.implicit_cost() } else { 1 };
            if cost > self.allowance || done + length == done {
                return Err(Stalled);
            }
            (self.allowance, self.spent) = (self.allowance - cost, self.spent + cost);
            let Attempt { error, stiffness } = match self.explicit_step {
                None => self.try_explicit(length),
                Some(_) => self.try_implicit(length),
            };
            // The root 3/16 is near the fifth that the methods' orders call for, and has the same bits everywhere.
            let eighth = error.sqrt().sqrt().sqrt();
            let factor = if error.is_nan() { 0.1 } else { (0.88 / (eighth * eighth.sqrt())).clamp(0.1, 5.0) };
            if error.is_nan() || error > 1.0 {
                self.step = length * factor;
                continue;
            }
            // A step that was cut short to end on time says little about the next.
            self.step = if is_last && self.step.is_finite() {
                self.step.max(length * factor)
            } else {
                length * factor
            };
            done = if is_last { span } else { done + length };
            self.accept(length, &mut watch);
            self.choose_method(length, stiffness);
        }
        Ok(())
    }

    /// Moves to `trial`.
    fn accept(&mut self, length: f64, watch: &mut Option<&mut dyn FnMut(&Step)>) {
        if let Some(watch) = watch {
            if self.explicit_step.is_none() {
                self.bend_to_slopes(length);
            }
            watch(&Step { length, from: &self.state, to: &self.trial, bends: &self.bends });
        }
        std::mem::swap(&mut self.state, &mut self.trial);
        std::mem::swap(&mut self.slope, &mut self.trial_slope);
    }

    fn choose_method(&mut self, length: f64, stiffness: f64) {
        let is_in_doubt = match self.explicit_step {
            None => stiffness > 0.8,
            Some(explicit) => stiffness < 1.0 || length < explicit * self.system.implicit_cost() as f64,
        };
        self.doubts = if is_in_doubt { self.doubts + 1 } else { 0 };
        match self.explicit_step {
            None if self.doubts >= self.patience => (self.explicit_step, self.doubts) = (Some(length), 0),
            Some(explicit) if self.doubts >= FIRST_PATIENCE => {
                // Each time that implicit steps have not paid, the wait for the next try is longer.
                self.patience = (2 * self.patience).min(200 * self.system.implicit_cost());
                (self.explicit_step, self.doubts, self.step) = (None, 0, explicit.min(length));
            }
            _ => {}
        }
    }
}
