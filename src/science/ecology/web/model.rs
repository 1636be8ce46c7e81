//! What a food web is made of.
//!
//! ```text
//! dNᵢ/dt = inflowᵢ + Nᵢ [rᵢ (1 − (Nᵢ + Σⱼ αᵢⱼ Nⱼ)/Kᵢ) − deathᵢ − crowdingᵢ Nᵢ + Σⱼ efficiencyᵢⱼ Fᵢⱼ] − Σₖ Nₖ Fₖᵢ
//! Fᵢⱼ = attackᵢⱼ Nⱼ^hill / (1 + interferenceᵢ Nᵢ + Σₗ attackᵢₗ handlingᵢₗ Nₗ^hill)
//! ```

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Species {
    pub r: f64,
    /// Infinite for a species without a carrying capacity.
    pub k: f64,
    pub death: f64,
    pub crowding: f64,
    pub inflow: f64,
    pub interference: f64,
    pub start: f64,
}

impl Species {
    /// A species of which nothing is said.
    pub const BLANK: Self = Self {
        r: 0.0,
        k: f64::INFINITY,
        death: 0.0,
        crowding: 0.0,
        inflow: 0.0,
        interference: 0.0,
        start: 1.0,
    };

    /// Whether competitors and helpers act on it, which they do through r/K.
    pub fn feels_neighbours(&self) -> bool {
        self.r != 0.0 && self.k.is_finite()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Feeding {
    pub consumer: usize,
    pub resource: usize,
    pub attack: f64,
    pub handling: f64,
    pub efficiency: f64,
}

impl Feeding {
    /// Holling's type I, with every other value 1.
    pub const fn blank(consumer: usize, resource: usize) -> Self {
        Self { consumer, resource, attack: 1.0, handling: 0.0, efficiency: 1.0 }
    }

    /// What one consumer eats in a unit of time, when it is alone and has no other food.
    pub fn response(&self, resource: f64, hill: f64) -> f64 {
        let met = self.attack * libm::pow(resource, hill);
        met / (1.0 + self.handling * met)
    }
}

/// The effect of one species on another's carrying capacity. A negative α is help.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Competition {
    pub on: usize,
    pub of: usize,
    pub alpha: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Web {
    pub species: Vec<Species>,
    pub eats: Vec<Feeding>,
    pub competes: Vec<Competition>,
    /// At least 1.
    pub hill: f64,
}

impl Web {
    pub fn size(&self) -> usize {
        self.species.len()
    }

    pub fn starts(&self) -> Vec<f64> {
        self.species.iter().map(|species| species.start).collect()
    }

    /// Feeding links over species squared, cannibals included.
    pub fn connectance(&self) -> f64 {
        self.eats.len() as f64 / (self.size() * self.size()) as f64
    }

    /// What a species eats, apart from its own kind.
    pub fn foods(&self, consumer: usize) -> impl Iterator<Item = usize> {
        let own = self.eats.iter().filter(move |link| link.consumer == consumer && link.resource != consumer);
        own.map(|link| link.resource)
    }

    /// Whether two species share a food or compete. Only then can one stand in for the other.
    pub(super) fn gain_alike(&self, first: usize, second: usize) -> bool {
        let competes = self.competes.iter().any(|link| (link.on, link.of) == (first, second));
        competes || self.foods(first).any(|food| self.foods(second).any(|other| other == food))
    }

    /// The work of one step, in units of about 20 ns.
    pub fn step_cost(&self) -> usize {
        8 + 2 * self.size() + self.eats.len() + self.competes.len()
    }

    /// How much is eaten along each feeding link in a unit of time.
    pub fn flows(&self, abundances: &[f64]) -> Vec<f64> {
        let powers = Vec::from_iter(abundances.iter().map(|&n| libm::pow(n, self.hill)));
        let mut busy =
            Vec::from_iter(self.species.iter().zip(abundances).map(|(own, n)| 1.0 + own.interference * n));
        for link in &self.eats {
            busy[link.consumer] += link.attack * link.handling * powers[link.resource];
        }
        let flow = |link: &Feeding| {
            abundances[link.consumer] * link.attack * powers[link.resource] / busy[link.consumer]
        };
        self.eats.iter().map(flow).collect()
    }

    /// The web less one species and its links.
    pub fn without(&self, removed: usize) -> Self {
        let renumbered = |species: usize| species - usize::from(species > removed);
        let mut rest = self.clone();
        rest.species.remove(removed);
        rest.eats.retain(|link| link.consumer != removed && link.resource != removed);
        rest.competes.retain(|link| link.on != removed && link.of != removed);
        for link in &mut rest.eats {
            (link.consumer, link.resource) = (renumbered(link.consumer), renumbered(link.resource));
        }
        for link in &mut rest.competes {
            (link.on, link.of) = (renumbered(link.on), renumbered(link.of));
        }
        rest
    }
}
