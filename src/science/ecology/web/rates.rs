//! A web's rates of growth per head, as a system in the logarithms of its abundances.
//!
//! In logarithms a trough keeps its digits however deep it is, and nothing depends on the units.

use super::Web;
use crate::numeric::{dense::Matrix, exponential::exp, integrator::System};

/// The logarithm of a species that is not there. No rate can move it.
pub const ABSENT: f64 = -1e300;

pub fn logarithm(abundance: f64) -> f64 {
    if abundance > 0.0 { libm::log(abundance) } else { ABSENT }
}

/// A species' own terms, and its values at the last state.
#[derive(Clone, Copy, Default)]
struct Own {
    /// r − death.
    surplus: f64,
    /// r/K + crowding.
    self_limit: f64,
    abundance: f64,
    /// N^(hill − 1).
    exposure: f64,
    /// N^hill.
    power: f64,
    /// Σ attack × consumers, over the time that they have free.
    hunted: f64,
}

#[derive(Clone, Copy)]
struct Meal {
    resource: usize,
    attack: f64,
    /// attack × handling.
    delay: f64,
    /// attack × efficiency.
    gain: f64,
}

#[derive(Clone)]
struct Diet {
    consumer: usize,
    interference: f64,
    meals: Vec<Meal>,
}

/// The cost of a slope grows with species plus links.
#[derive(Clone)]
pub struct Rates {
    own: Vec<Own>,
    diets: Vec<Diet>,
    /// On whom, of whom, and r α/K.
    rivals: Vec<(usize, usize, f64)>,
    inflows: Vec<(usize, f64)>,
    hill: f64,
    implicit_cost: usize,
}

impl Rates {
    pub fn new(web: &Web) -> Self {
        let mut own = Vec::new();
        let mut diets = Vec::new();
        let mut inflows = Vec::new();
        for (index, species) in web.species.iter().enumerate() {
            let (surplus, self_limit) = (species.r - species.death, species.r / species.k + species.crowding);
            own.push(Own { surplus, self_limit, ..Own::default() });
            diets.push(Diet { consumer: index, interference: species.interference, meals: Vec::new() });
            inflows.extend((species.inflow > 0.0).then_some((index, species.inflow)));
        }
        for link in &web.eats {
            let (delay, gain) = (link.attack * link.handling, link.attack * link.efficiency);
            diets[link.consumer].meals.push(Meal {
                resource: link.resource,
                attack: link.attack,
                delay,
                gain,
            });
        }
        diets.retain(|diet| !diet.meals.is_empty());
        let rivals = web.competes.iter().map(|link| {
            let on = web.species[link.on];
            (link.on, link.of, on.r * link.alpha / on.k)
        });
        let size = web.size();
        let implicit_cost = 4 + size * size * (size + 60) / (100 * web.step_cost());
        Self { own, diets, rivals: rivals.collect(), inflows, hill: web.hill, implicit_cost }
    }

    pub fn add_death(&mut self, species: usize, death: f64) {
        self.own[species].surplus -= death;
    }

    #[inline(always)]
    fn take_state(&mut self, logs: &[f64]) {
        let hill = self.hill;
        for (own, &log) in self.own.iter_mut().zip(logs) {
            own.abundance = exp(log);
            own.exposure = match hill {
                1.0 => 1.0,
                2.0 => own.abundance,
                _ => exp((hill - 1.0) * log),
            };
            own.power = own.abundance * own.exposure;
            own.hunted = 0.0;
        }
    }

    /// The share of its time that a consumer has free to search, and what it gains a head.
    #[inline(always)]
    fn feeding(own: &[Own], diet: &Diet) -> (f64, f64) {
        let (mut busy, mut gain) = (1.0 + diet.interference * own[diet.consumer].abundance, 0.0);
        for meal in &diet.meals {
            let power = own[meal.resource].power;
            busy += meal.delay * power;
            gain += meal.gain * power;
        }
        let free = 1.0 / busy;
        (free, gain * free)
    }

    /// The greatest rate at which a species gains or loses per head, in the state of the last slope. An inflow
    /// is left out, since it is fast only while there is next to nothing.
    pub(super) fn fastest(&self, web: &Web) -> f64 {
        let losses = |(own, species): (&Own, &super::Species)| {
            species.r.abs()
                + species.death.abs()
                + own.self_limit.abs() * own.abundance
                + self.hill * own.hunted * own.exposure
        };
        let mut rates = Vec::from_iter(self.own.iter().zip(&web.species).map(losses));
        self.diets
            .iter()
            .for_each(|diet| rates[diet.consumer] += self.hill * Self::feeding(&self.own, diet).1);
        self.rivals
            .iter()
            .for_each(|&(on, of, strength)| rates[on] += strength.abs() * self.own[of].abundance);
        rates
            .into_iter()
            .zip(&self.own)
            .filter(|(_, own)| own.abundance > 0.0)
            .fold(0.0, |most, (rate, _)| rate.max(most))
    }

    /// Each species' growth per head. For one that is absent, that is its invasion rate.
    pub fn growth(&mut self, abundances: &[f64]) -> Vec<f64> {
        let mut growth = vec![0.0; abundances.len()];
        self.slope(&Vec::from_iter(abundances.iter().map(|&n| logarithm(n))), &mut growth);
        growth
    }
}

impl System for Rates {
    fn slope(&mut self, logs: &[f64], growth: &mut [f64]) {
        self.take_state(logs);
        for (growth, own) in growth.iter_mut().zip(&self.own) {
            *growth = own.surplus - own.self_limit * own.abundance;
        }
        for diet in &self.diets {
            let (free, gain) = Self::feeding(&self.own, diet);
            growth[diet.consumer] += gain;
            let searching = self.own[diet.consumer].abundance * free;
            for meal in &diet.meals {
                self.own[meal.resource].hunted += meal.attack * searching;
            }
        }
        for (growth, own) in growth.iter_mut().zip(&self.own) {
            *growth -= own.hunted * own.exposure;
        }
        for &(on, of, strength) in &self.rivals {
            growth[on] -= strength * self.own[of].abundance;
        }
        for &(species, inflow) in &self.inflows {
            growth[species] += inflow / self.own[species].abundance;
        }
    }

    /// The change in each row's growth per head with each column's logarithm.
    fn jacobian(&mut self, logs: &[f64]) -> Matrix {
        self.take_state(logs);
        let (own, hill) = (&self.own, self.hill);
        let mut jacobian = Matrix::zeros(own.len(), own.len());
        for (species, own) in own.iter().enumerate() {
            jacobian[(species, species)] = -own.self_limit * own.abundance;
        }
        for &(on, of, strength) in &self.rivals {
            jacobian[(on, of)] -= strength * own[of].abundance;
        }
        for &(species, inflow) in &self.inflows {
            jacobian[(species, species)] -= inflow / own[species].abundance;
        }
        for diet in &self.diets {
            let (free, gain) = Self::feeding(own, diet);
            let (consumer, consumers) = (diet.consumer, own[diet.consumer].abundance);
            // The share of its free time that it loses as each food, or its own kind, grows.
            let mut delays = vec![(consumer, diet.interference * consumers * free)];
            delays.extend(
                diet.meals
                    .iter()
                    .map(|meal| (meal.resource, hill * meal.delay * own[meal.resource].power * free)),
            );
            for &(cause, delay) in &delays {
                jacobian[(consumer, cause)] -= gain * delay;
            }
            for meal in &diet.meals {
                let (resource, food) = (meal.resource, own[meal.resource]);
                let loss = meal.attack * food.exposure * consumers * free;
                jacobian[(consumer, resource)] += hill * meal.gain * food.power * free;
                jacobian[(resource, consumer)] -= loss;
                jacobian[(resource, resource)] -= (hill - 1.0) * loss;
                for &(cause, delay) in &delays {
                    jacobian[(resource, cause)] += loss * delay;
                }
            }
        }
        jacobian
    }

    fn implicit_cost(&self) -> usize {
        self.implicit_cost
    }
}

/// For each species, the size of the terms that make up its growth per head.
pub fn turnover(web: &Web, jacobian: &Matrix) -> Vec<f64> {
    let own = |(i, species): (usize, &super::Species)| {
        species.r.abs() + species.death.abs() + (0..web.size()).map(|j| jacobian[(i, j)].abs()).sum::<f64>()
    };
    web.species.iter().enumerate().map(own).collect()
}
