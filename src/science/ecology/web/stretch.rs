//! What a community did over a stretch of time: its means, extremes and peaks.

use super::{Flow, Halt, rates::ABSENT};
use crate::numeric::{
    exponential::{exp, exp_of_two},
    integrator::Step,
};

/// A species keeps at least so many of its latest peaks, and at most twice as many.
const PEAKS_KEPT: usize = 150;
/// A rise or a fall of fewer tolerances than this is the integrator's own.
const RIPPLE: f64 = 300.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Peak {
    pub time: f64,
    pub log: f64,
}

/// A mean and a variance through time. They are taken about the first value, so that a small variance keeps its digits.
#[derive(Clone, Copy, Debug)]
struct Moments {
    origin: f64,
    integrals: [f64; 2],
}

impl Moments {
    fn about(origin: f64) -> Self {
        Self { origin, integrals: [0.0; 2] }
    }

    /// Takes in a step's first, middle and last values, by Simpson's rule.
    #[inline(always)]
    fn add(&mut self, values: [f64; 3], length: f64) {
        let [from, middle, to] = [values[0] - self.origin, values[1] - self.origin, values[2] - self.origin];
        self.integrals[0] += length * (1.0 / 6.0) * (from + 4.0 * middle + to);
        self.integrals[1] += length * (1.0 / 6.0) * (from * from + 4.0 * middle * middle + to * to);
    }

    fn variance(&self, length: f64) -> f64 {
        let [shift, square] = self.integrals.map(|integral| integral / length);
        (square - shift * shift).max(0.0)
    }
}

/// One species' record.
#[derive(Clone, Debug)]
pub(super) struct Trace {
    /// The least and the greatest logarithm.
    pub range: [f64; 2],
    /// The greatest in each quarter of the stretch.
    pub quarters: [f64; 4],
    /// The most that its logarithm has risen from an earlier low.
    pub climb: f64,
    pub peaks: Vec<Peak>,
    /// The turn that it is heading for: the highest point of a rise, or the lowest of a fall.
    turn: Peak,
    is_rising: bool,
    abundance: f64,
    moments: Moments,
}

impl Trace {
    #[inline(always)]
    fn pass(&mut self, point: Peak, quarter: usize, ripple: f64) {
        let log = point.log;
        self.range = [
            if log < self.range[0] { log } else { self.range[0] },
            if log > self.range[1] { log } else { self.range[1] },
        ];
        if log - self.range[0] > self.climb {
            self.climb = log - self.range[0];
        }
        if log > self.quarters[quarter] {
            self.quarters[quarter] = log;
        }
        let onward = if self.is_rising { log - self.turn.log } else { self.turn.log - log };
        if onward >= 0.0 {
            self.turn = point;
        } else if onward < -ripple {
            if self.is_rising {
                if self.peaks.len() == 2 * PEAKS_KEPT {
                    self.peaks.drain(..PEAKS_KEPT);
                }
                self.peaks.push(self.turn);
            }
            (self.turn, self.is_rising) = (point, !self.is_rising);
        }
    }

    /// The width of its range, as a logarithm.
    pub fn swing(&self) -> f64 {
        self.range[1] - self.range[0]
    }
}

#[derive(Clone, Debug)]
pub struct Stretch {
    pub(super) traces: Vec<Trace>,
    pub(super) length: f64,
    pub(super) ripple: f64,
    pub(super) quarter: usize,
    total: Moments,
}

impl Stretch {
    /// An empty stretch that begins where `flow` is.
    pub fn new(flow: &Flow) -> Self {
        let trace = |&log: &f64| Trace {
            range: [log; 2],
            quarters: [ABSENT; 4],
            climb: 0.0,
            peaks: Vec::new(),
            turn: Peak { time: 0.0, log },
            is_rising: false,
            moments: Moments::about(exp(log)),
            abundance: exp(log),
        };
        let traces = Vec::from_iter(flow.logs().iter().map(trace));
        let total = Moments::about(traces.iter().map(|trace| trace.abundance).sum());
        let ripple = RIPPLE * flow.integrator.tolerance();
        Self { traces, length: 0.0, ripple, quarter: 0, total }
    }

    /// Follows `flow` for `span`.
    pub fn follow(flow: &mut Flow, span: f64) -> Result<Self, Halt> {
        let mut stretch = Self::new(flow);
        for quarter in 0..4 {
            stretch.quarter = quarter;
            flow.advance(span / 4.0, Some(&mut |step| stretch.watch(step)))?;
        }
        Ok(stretch)
    }

    /// Takes in the present state, after a jump.
    pub(super) fn jump(&mut self, flow: &Flow) {
        for (trace, &log) in self.traces.iter_mut().zip(flow.logs()) {
            trace.abundance = exp(log);
            trace.pass(Peak { time: self.length, log }, self.quarter, self.ripple);
        }
    }

    pub(super) fn watch(&mut self, step: &Step) {
        let mut totals = [0.0; 3];
        for (species, trace) in self.traces.iter_mut().enumerate() {
            let [middle, end] = exp_of_two([step.at(species, 0.5), step.to[species]]);
            let abundances = [trace.abundance, middle, end];
            trace.moments.add(abundances, step.length);
            trace.abundance = abundances[2];
            totals = [0, 1, 2].map(|i| totals[i] + abundances[i]);
            if let Some(share) = step.turn(species) {
                let turn = Peak { time: self.length + share * step.length, log: step.at(species, share) };
                trace.pass(turn, self.quarter, self.ripple);
            }
            trace.pass(
                Peak { time: self.length + step.length, log: step.to[species] },
                self.quarter,
                self.ripple,
            );
        }
        self.total.add(totals, step.length);
        self.length += step.length;
    }

    pub fn means(&self) -> Vec<f64> {
        let mean = |Trace { moments, range, .. }: &Trace| {
            (moments.origin + moments.integrals[0] / self.length).max(exp(range[0])).min(exp(range[1]))
        };
        self.traces.iter().map(mean).collect()
    }

    /// The least and the most of a species.
    pub fn extremes(&self, species: usize) -> [f64; 2] {
        self.traces[species].range.map(libm::exp)
    }

    /// The heights of a species' latest peaks.
    pub fn peaks(&self, species: usize) -> Vec<f64> {
        self.traces[species].peaks.iter().map(|peak| exp(peak.log)).collect()
    }

    /// The mean and the variance of the total, through time.
    pub fn biomass(&self) -> [f64; 2] {
        [self.means().iter().sum(), self.total.variance(self.length)]
    }

    /// The sum of the species' own variances.
    pub fn summed_variances(&self) -> f64 {
        self.traces.iter().map(|trace| trace.moments.variance(self.length)).sum()
    }
}
