//! From a scenario to the two species and their shocks.

use super::params::{MapMode, PARAMS};
use crate::{
    Error,
    ecology::{
        matrix::Time,
        pair::{Entry, Environment, Fate, Noise, Pair, Run, simulate},
    },
    scenario::{Scenario, link},
};

pub const MOST_TRAILS: usize = 16;

pub fn check(scenario: &Scenario) -> Result<(), Error> {
    if Model::new(scenario).weights == [0.0; 2] {
        return Err(Error::at("w2", tr!("w₁ and w₂ cannot both be zero.")));
    }
    if scenario.choice::<MapMode>("map") == MapMode::Extinction
        && scenario.number("reps") * scenario.number("steps") > 2e7
    {
        return Err(Error::at("reps", tr!("replicates × steps may not exceed 20,000,000.")));
    }
    if scenario.numbers("trails").len() % 2 == 1 || scenario.numbers("trails").len() > 2 * MOST_TRAILS {
        return Err(Error::at("trails", tr!("give up to {most} pairs of abundances.", most = MOST_TRAILS)));
    }
    match scenario.text("pin") {
        "" => Ok(()),
        _ if pinned(scenario).is_some() => Ok(()),
        _ => Err(Error::at("pin", tr!("this is not a link to a two-species scenario."))),
    }
}

/// The part of a scenario that the mathematics needs.
#[derive(Clone, Copy, Debug)]
pub struct Model {
    pub pair: Pair,
    pub noise: Noise,
    pub weights: [f64; 2],
    pub seed: u64,
    pub steps: usize,
    /// Where the link says to start each species.
    pub start: [Option<f64>; 2],
}

impl Model {
    pub fn new(s: &Scenario) -> Self {
        let both = |keys: [&str; 2]| keys.map(|key| s.number(key));
        let time = s.choice("time");
        let is_discrete = time == Time::Discrete;
        Self {
            pair: Pair { alpha: both(["a12", "a21"]), r: both(["r1", "r2"]), k: both(["k1", "k2"]), time },
            start: ["start1", "start2"].map(|key| s.optional(key)),
            noise: Noise {
                variance: s.number("var"),
                correlation: s.number("rho"),
                colour: if is_discrete { s.number("kappa") } else { 0.0 },
                entry: if is_discrete { s.choice("noise") } else { Entry::Abundance },
            },
            weights: both(["w1", "w2"]),
            seed: s.seed(),
            steps: s.count("steps"),
        }
    }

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

/// The model that is pinned for comparison. A pin holds no pin, which bounds the nesting.
pub fn pinned(scenario: &Scenario) -> Option<Model> {
    let pairs = link::decode(scenario.text("pin")).ok().filter(|_| scenario.is_set("pin"))?;
    let mut pin = Scenario::new(scenario.lab(), PARAMS);
    let is_plain = pairs.iter().all(|(key, value)| key != "pin" && (key != "lab" || value == scenario.lab()));
    (is_plain && pin.set_all(&pairs).is_empty() && check(&pin).is_ok()).then(|| Model::new(&pin))
}
