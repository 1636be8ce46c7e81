//! Where the two species go without shocks.

use super::{Pair, Regime};
use crate::{
    ecology::matrix::Time,
    numeric::{
        ode::{Effort, Solver},
        spaced,
    },
};

/// Solutions are for ln N, so this is a relative error.
const EFFORT: Effort = Effort { tolerance: 1e-10, watched: 2, most_steps: 20_000 };
/// Growth past this is unbounded.
pub(super) const CEILING: f64 = 1e15;

/// Abundances through time. It ends early if they grow without bound, or the solver gives up.
#[derive(Default)]
pub struct Path {
    pub times: Vec<f64>,
    pub states: Vec<[f64; 2]>,
}

impl Path {
    fn push(&mut self, time: f64, state: [f64; 2]) {
        self.times.push(time);
        self.states.push(state);
    }
}

/// 3 × 0.1 as 0.3, and not 0.30000000000000004.
fn round_time(count: usize, interval: f64) -> f64 {
    if interval < 1.0 { count as f64 / (1.0 / interval).round() } else { count as f64 * interval }
}

fn abundances(logs: &[f64]) -> [f64; 2] {
    [libm::exp(logs[0]), libm::exp(logs[1])]
}

impl Pair {
    /// `direction` is 1, or −1 to run time backwards.
    fn solver(&self, from: [f64; 2], direction: f64) -> Solver<impl Fn(&[f64], &mut [f64])> {
        let slope = move |logs: &[f64], slopes: &mut [f64]| {
            slopes.copy_from_slice(&self.growth(abundances(logs)).map(|growth| direction * growth));
        };
        Solver::new(slope, from.map(libm::log).into(), EFFORT)
    }

    /// Whether nothing changes any more but a vanished species' further decline.
    fn is_settled(&self, n: [f64; 2]) -> bool {
        let growth = self.growth(n);
        let has_vanished =
            |i: usize| n[i] == 0.0 || (growth[i] < 0.0 && n[i] < 1e-14 * self.k[i].min(self.k[1 - i]));
        let is_at_rest = |i: usize| growth[i].abs() < 1e-9 * self.r[i];
        // A path can pass as close as this to a saddle, and still leave it.
        let is_safe = has_vanished(0) || has_vanished(1) || self.regime() != Regime::FounderControl;
        is_safe && (0..2).all(|i| has_vanished(i) || is_at_rest(i))
    }

    /// In continuous time, at each of the ascending `times`, and if `between`, at the solver's own steps too.
    fn flow(&self, from: [f64; 2], times: &[f64], between: bool) -> Path {
        let (mut solver, mut path, mut n) = (self.solver(from, 1.0), Path::default(), from);
        for &time in times {
            while solver.time < time && !self.is_settled(n) {
                if !solver.step_towards(time) || n[0].max(n[1]) > CEILING {
                    return path;
                }
                n = abundances(&solver.state);
                if between && solver.time < time {
                    path.push(solver.time, n);
                }
            }
            let fading = |i: usize| if n[i] < 1e-14 * self.k[i] { solver.slope()[i].min(0.0) } else { 0.0 };
            path.push(time, [0, 1].map(|i| n[i] * libm::exp(fading(i) * (time - solver.time))));
        }
        path
    }

    /// The path from `from` up to `horizon`: at every step, or in continuous time at multiples of `interval`.
    pub fn path(&self, from: [f64; 2], horizon: f64, interval: f64) -> Path {
        if self.time == Time::Discrete {
            let mut states = self.trajectory(from, horizon.ceil() as usize);
            states.truncate(states.iter().take_while(|n| n[0].max(n[1]) < CEILING).count());
            return Path { times: (0..states.len()).map(|step| step as f64).collect(), states };
        }
        let whole = (horizon / interval - 1e-9).ceil() as usize;
        let times = (0..whole).map(|count| round_time(count, interval)).chain([horizon]);
        self.flow(from, &Vec::from_iter(times), false)
    }

    /// The same path, with points enough to draw it smoothly.
    pub fn curve(&self, from: [f64; 2], horizon: f64) -> Path {
        match self.time {
            Time::Discrete => self.path(from, horizon, 1.0),
            Time::Continuous => self.flow(from, &Vec::from_iter(spaced(0.0, horizon, 81)), true),
        }
    }

    /// Under founder control, the line between the starts from which each species wins, from the
    /// origin out past `reach`. In discrete time it ends where an overshoot would decide the outcome.
    pub fn separatrix(&self, reach: [f64; 2]) -> Option<Vec<[f64; 2]>> {
        let saddle = self.equilibrium().filter(|_| self.regime() == Regime::FounderControl)?;
        let outwards: Vec<[f64; 2]> = match self.time {
            Time::Discrete => {
                spaced(0.02, 2.0, 60).map_while(|size| self.tipping_point(saddle, reach, size)).collect()
            }
            Time::Continuous => {
                let mut inner = self.way_to_saddle(saddle, -1.0, reach);
                inner.reverse();
                [inner, self.way_to_saddle(saddle, 1.0, reach)].concat()
            }
        };
        Some([vec![[0.0; 2]], outwards].concat())
    }

    /// The path that ends on the saddle from below (`side` −1) or above (1), traced backwards.
    fn way_to_saddle(&self, saddle: [f64; 2], side: f64, reach: [f64; 2]) -> Vec<[f64; 2]> {
        let Some(inward) = self.modes().pop().map(|mode| mode.direction.map(f64::abs)) else {
            return Vec::new();
        };
        let nudge = 1e-5 * side * (saddle[0] / inward[0]).min(saddle[1] / inward[1]);
        let mut solver = self.solver([0, 1].map(|i| saddle[i] + nudge * inward[i]), -1.0);
        let mut points = vec![saddle];
        let is_in_view = |n: &[f64; 2]| {
            n[0] < reach[0] && n[1] < reach[1] && (n[0] / reach[0]).max(n[1] / reach[1]) > 1e-3
        };
        while points.last().is_some_and(is_in_view) && points.len() < 3000 {
            if !solver.step_towards(solver.time + 0.3 / self.r[0].min(self.r[1])) {
                break;
            }
            points.push(abundances(&solver.state));
        }
        points
    }

    /// In discrete time, whether species 1 wins from `n`. `None` if a step overshoots, or it is too close to call.
    fn first_wins(&self, saddle: [f64; 2], mut n: [f64; 2]) -> Option<bool> {
        for _ in 0..2000 {
            let growth = self.growth(n);
            // With rates up to 1 and no overshoot, a lead on both counts is never lost again.
            if (n[0] > saddle[0]) != (n[1] > saddle[1]) {
                return Some(n[0] > saddle[0]);
            } else if growth[0].min(growth[1]) <= -1.0 {
                return None;
            }
            n = [0, 1].map(|i| n[i] * (1.0 + growth[i]));
        }
        None
    }

    /// Where the winner changes along the line N₁/reach₁ + N₂/reach₂ = `size`, by bisection.
    fn tipping_point(&self, saddle: [f64; 2], reach: [f64; 2], size: f64) -> Option<[f64; 2]> {
        let at = |share: f64| [size * share * reach[0], size * (1.0 - share) * reach[1]];
        // Towards either end of the line, the winner itself must not overshoot below zero.
        if (0..2).any(|i| size.min(1.0) * reach[i] >= self.k[i] * (1.0 + 1.0 / self.r[i])) {
            return None;
        }
        let [mut low, mut high] = [0.0, 1.0];
        for _ in 0..14 {
            // Off centre, since equal species would never leave the diagonal.
            let middle = low + 0.499 * (high - low);
            *(if self.first_wins(saddle, at(middle))? { &mut high } else { &mut low }) = middle;
        }
        (self.r[0].max(self.r[1]) <= 1.0).then(|| at(low))
    }
}
