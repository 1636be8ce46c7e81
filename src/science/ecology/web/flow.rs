//! A community on the move, without shocks or events.

use serde::{Deserialize, Serialize};

use super::{
    Disturbance, Event, Rates, Web,
    rates::{ABSENT, logarithm},
};
use crate::numeric::{
    exponential::exp,
    integrator::{Integrator, Step},
};

/// For verdicts, and for the many runs of a sweep or a map.
pub(super) const ROUGH_TOLERANCE: f64 = 1e-7;
/// A species has no bound once it is 10³⁰ times anything that the web says of it.
const CEILING: f64 = 69.0;
/// With a carrying capacity, at 10¹² times. Beyond that, its own growth is lost in rounding.
const CEILING_OVER_K: f64 = 27.6;
/// One that stalls the run at a million times that, and higher than ever, is on its way there.
const RUNAWAY: f64 = 13.8;

/// Why a run could not go on, and the species that did it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Halt {
    BlowsUp(usize),
    /// It changes too fast to be followed for so long.
    TooFast(usize),
}

pub struct Flow {
    /// With the rates that hold now.
    pub web: Web,
    pub(super) integrator: Integrator<Rates>,
    /// The logarithm of the most that each species is known to have been.
    pub(super) highest: Vec<f64>,
    /// The logarithm of the largest abundance that the web's own numbers give each.
    given: Vec<f64>,
    /// The least logarithm of each: a trace, if it has an inflow.
    floors: Vec<f64>,
}

impl Flow {
    /// `moment` is a time that is too short to matter. A species with an inflow always has what arrives in it.
    pub fn new(web: Web, abundances: &[f64], tolerance: f64, moment: f64) -> Self {
        let floors = Vec::from_iter(web.species.iter().map(|species| logarithm(species.inflow * moment)));
        let logs = Vec::from_iter(abundances.iter().zip(&floors).map(|(&n, floor)| logarithm(n).max(*floor)));
        let given = web.species.iter().zip(&logs).map(|(species, log)| {
            log.max(logarithm(species.start)).max(if species.k.is_finite() {
                logarithm(species.k)
            } else {
                ABSENT
            })
        });
        let (given, highest) = (given.collect(), logs.clone());
        Self { integrator: Integrator::new(Rates::new(&web), logs, tolerance), web, highest, given, floors }
    }

    /// Allows so many more steps, in place of those that are left.
    pub fn allow(&mut self, steps: usize) {
        self.integrator.allowance = steps;
    }

    /// The steps taken so far.
    pub fn spent(&self) -> usize {
        self.integrator.spent
    }

    pub(super) fn logs(&self) -> &[f64] {
        self.integrator.state()
    }

    pub fn abundances(&self) -> Vec<f64> {
        self.logs()
            .iter()
            .zip(&self.floors)
            .map(|(&log, &floor)| if log == floor { 0.0 } else { exp(log) })
            .collect()
    }

    /// Whether there is any of each species, however little.
    pub fn present(&self) -> Vec<bool> {
        self.logs().iter().map(|&log| log > ABSENT).collect()
    }

    /// The abundances, with 0 only for a species that is not there at all.
    pub fn traces(&self) -> Vec<f64> {
        self.logs().iter().map(|&log| if log > ABSENT { exp(log.max(-230.0)) } else { 0.0 }).collect()
    }

    fn ceiling(&self, species: usize) -> f64 {
        self.given[species]
            + if self.web.species[species].feels_neighbours() { CEILING_OVER_K } else { CEILING }
    }

    /// Whether no species is beyond the bound at which it counts as having none.
    pub(super) fn is_within_bounds(&self, abundances: &[f64]) -> bool {
        abundances.iter().enumerate().all(|(species, &n)| logarithm(n) <= self.ceiling(species))
    }

    /// A second community in the same state, followed to the digits that a verdict needs.
    pub(super) fn twin(&self) -> Self {
        let integrator = Integrator::new(Rates::new(&self.web), self.logs().to_vec(), ROUGH_TOLERANCE);
        let [highest, given, floors] = [&self.highest, &self.given, &self.floors].map(Clone::clone);
        Self { web: self.web.clone(), integrator, highest, given, floors }
    }

    /// Gives each species the logarithm that `change` makes of its number and its present one.
    pub(super) fn shift(&mut self, mut change: impl FnMut(usize, f64) -> f64) {
        self.integrator.disturb(|logs, _| {
            for (species, log) in logs.iter_mut().enumerate() {
                *log = change(species, *log).max(self.floors[species]);
            }
        });
    }

    pub fn disturb(&mut self, Event { species, kind, size, .. }: Event) {
        match kind {
            Disturbance::Pulse => {
                self.shift(|each, log| if each == species { log + logarithm(size) } else { log })
            }
            Disturbance::Add if size == 0.0 => {}
            Disturbance::Add => {
                self.shift(|each, log| if each == species { logarithm(exp(log) + size) } else { log });
                self.given[species] = self.given[species].max(logarithm(size));
            }
            Disturbance::Remove => {
                (self.web.species[species].inflow, self.floors[species]) = (0.0, ABSENT);
                self.integrator
                    .disturb(|logs, rates| (logs[species], *rates) = (ABSENT, Rates::new(&self.web)));
            }
            Disturbance::Press => {
                self.web.species[species].death += size;
                self.integrator.disturb(|_, rates| rates.add_death(species, size));
            }
        }
    }

    /// How many times a species has outgrown what the web says of it, as a logarithm.
    pub(super) fn excess(&self, species: usize) -> f64 {
        self.logs()[species] - self.given[species]
    }

    pub fn advance(&mut self, span: f64, watch: Option<&mut dyn FnMut(&Step)>) -> Result<(), Halt> {
        let outcome = self.integrator.advance(span, watch);
        let is_unbounded = |species: usize| {
            let log = self.logs()[species];
            log > self.ceiling(species)
                || (outcome.is_err() && self.excess(species) > RUNAWAY && log > self.highest[species])
        };
        if (0..self.web.size()).any(is_unbounded) {
            return Err(Halt::BlowsUp(self.runaway()));
        }
        for (highest, &log) in self.highest.iter_mut().zip(self.integrator.state()) {
            *highest = highest.max(log);
        }
        outcome.map_err(|_| Halt::TooFast(self.most(&|species| self.integrator.slope()[species].abs())))
    }

    /// The species that has outgrown its own numbers most. One that feeds itself is the cause, where its eaters only follow.
    pub(super) fn runaway(&self) -> usize {
        let feeds_itself =
            |species: usize| self.web.species[species].r > 0.0 || self.web.species[species].inflow > 0.0;
        self.most(&|species| {
            self.excess(species)
                + if feeds_itself(species) && self.excess(species) > RUNAWAY { 1e6 } else { 0.0 }
        })
    }

    /// The species that is there and has the most of `measure`.
    fn most(&self, measure: &dyn Fn(usize) -> f64) -> usize {
        let present = (0..self.web.size()).filter(|&species| self.logs()[species] > ABSENT);
        present.reduce(|best, next| if measure(next) > measure(best) { next } else { best }).unwrap_or(0)
    }
}
