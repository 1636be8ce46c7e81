//! From a scenario to the two species and their shocks.

use super::params::{MapMode, PARAMS};
use crate::{
    Error,
    ecology::pair::{Noise, Pair},
    scenario::{Scenario, link},
};

pub fn check(scenario: &Scenario) -> Result<(), Error> {
    if Model::new(scenario).weights == [0.0; 2] {
        return Err(Error::at("w2", tr!("w₁ and w₂ cannot both be zero.")));
    }
    if scenario.choice::<MapMode>("map") == MapMode::Extinction
        && scenario.number("reps") * scenario.number("steps") > 2e7
    {
        return Err(Error::at("reps", tr!("replicates × steps may not exceed 20,000,000.")));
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
}

impl Model {
    pub fn new(s: &Scenario) -> Self {
        let both = |keys: [&str; 2]| keys.map(|key| s.number(key));
        Self {
            pair: Pair { alpha: both(["a12", "a21"]), r: both(["r1", "r2"]), k: both(["k1", "k2"]) },
            noise: Noise {
                variance: s.number("var"),
                correlation: s.number("rho"),
                colour: s.number("kappa"),
                entry: s.choice("noise"),
            },
            weights: both(["w1", "w2"]),
            seed: s.seed(),
            steps: s.count("steps"),
        }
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
