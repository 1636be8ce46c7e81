//! From a scenario to the two species and their shocks.

use super::params::{MapMode, PARAMS, key};
use crate::{
    Error,
    ecology::{
        matrix::Time,
        pair::{Entry, Environment, Fate, Noise, Pair, Run, simulate},
    },
    scenario::{Part, Scenario, Seed, link},
    study::idle::{Idle, idle_if},
};

pub const MOST_TRAILS: usize = 16;

part! { Checked { map, reps, trails, pin, model: Model, pinned: Pinned } }

pub fn check(scenario: &Scenario) -> Result<(), Error> {
    let Checked { map, reps, trails, pin, model, pinned } = Checked::read(scenario);
    if model.weights == [0.0; 2] {
        Err(Error::at(key!(w2), tr!("w₁ and w₂ cannot both be zero.")))
    } else if map == MapMode::Extinction && reps * model.steps > 20_000_000 {
        Err(Error::at(key!(reps), tr!("replicates × steps may not exceed 20,000,000.")))
    } else if trails.len() % 2 == 1 || trails.len() > 2 * MOST_TRAILS {
        Err(Error::at(key!(trails), tr!("give up to {most} pairs of abundances.", most = MOST_TRAILS)))
    } else if pin.is_some() && pinned.is_none() {
        Err(Error::at(key!(pin), tr!("this is not a link to a two-species scenario.")))
    } else {
        Ok(())
    }
}

pub fn idle(scenario: &Scenario) -> Vec<Idle> {
    let is_calm = Model::read(scenario).noise.variance == 0.0;
    Vec::from_iter(idle_if(is_calm, keys![noise, rho, kappa], tr!("there are no shocks")))
}

part! {
    ModelKeys { time, a12, a21, r1, r2, k1, k2, start1, start2, var, rho, kappa, noise, w1, w2, steps, seed: Seed }
}

/// The part of a scenario that the mathematics needs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Model {
    pub pair: Pair,
    pub noise: Noise,
    pub weights: [f64; 2],
    pub seed: u64,
    pub steps: usize,
    /// Where the link says to start each species.
    pub start: [Option<f64>; 2],
}

impl Part for Model {
    fn read(scenario: &Scenario) -> Self {
        let s = ModelKeys::read(scenario);
        let is_discrete = s.time == Time::Discrete;
        Self {
            pair: Pair { alpha: [s.a12, s.a21], r: [s.r1, s.r2], k: [s.k1, s.k2], time: s.time },
            start: [s.start1, s.start2],
            noise: Noise {
                variance: s.var,
                correlation: s.rho,
                colour: if is_discrete { s.kappa } else { 0.0 },
                entry: if is_discrete { s.noise } else { Entry::Abundance },
            },
            weights: [s.w1, s.w2],
            seed: s.seed,
            steps: s.steps,
        }
    }
}

impl Model {
    pub fn has_start(&self) -> bool {
        self.start != [None; 2]
    }

    pub fn starts_absent(&self, species: usize) -> bool {
        self.start[species] == Some(0.0)
    }

    /// A run that has yet to take its first step.
    pub fn run(&self) -> Run {
        let mut run = Run::new(&self.pair, &self.noise, self.seed);
        if self.has_start() {
            run.displace([0, 1].map(|i| self.start[i].unwrap_or(self.pair.start()[i])));
        }
        run
    }

    /// What becomes of that run.
    pub fn fate(&self) -> Fate {
        if !self.has_start() {
            let environment = Environment::new(&self.pair, &self.noise, self.seed, 0);
            return simulate(&self.pair, &[self.pair.alpha], environment, self.steps)[0];
        }
        let mut run = self.run();
        while run.steps() < self.steps {
            run.step();
        }
        run.fate()
    }

    /// The work of a run, in discrete steps.
    pub fn effort(&self) -> f64 {
        let each = if self.pair.time == Time::Discrete { 1 } else { 3 * self.pair.substeps() };
        (self.steps * each) as f64
    }

    /// The three quantities that the lab follows, as weights on N₁ and N₂, with their names.
    pub fn quantities(&self) -> [([f64; 2], String); 3] {
        let total = if self.weights == [1.0; 2] { tr!("Biomass") } else { "w₁N₁ + w₂N₂".into() };
        [([1.0, 0.0], "N₁".into()), ([0.0, 1.0], "N₂".into()), (self.weights, total)]
    }
}

/// The model that is pinned for comparison.
pub type Pinned = Option<Model>;

impl Part for Pinned {
    fn read(scenario: &Scenario) -> Self {
        part! { Pin { pin } }
        let pairs = link::decode(&Pin::read(scenario).pin?).ok()?;
        let mut pin = Scenario::new(scenario.lab(), PARAMS);
        // A pin holds no pin, which bounds the nesting.
        let is_plain =
            pairs.iter().all(|(name, value)| name != key!(pin) && (name != "lab" || value == scenario.lab()));
        (is_plain && pin.set_all(&pairs).is_empty() && check(&pin).is_ok()).then(|| Model::read(&pin))
    }
}
