//! A web's rates of growth per head, as a system in the logarithms of its abundances.
//!
//! In logarithms a trough keeps its digits however deep it is, and nothing depends on the units.

use std::ops::{Add, Range};

use wide::f64x2;

use super::{Feeding, Species, Web};
use crate::numeric::{
    dense::Matrix,
    exponential::{exp, exp_each},
    integrator::System,
    lanes::twofold,
};

/// The logarithm of a species that is not there. No rate can move it.
pub const ABSENT: f64 = -1e300;

pub fn logarithm(abundance: f64) -> f64 {
    if abundance > 0.0 { libm::log(abundance) } else { ABSENT }
}

/// A species' own terms, and its links.
#[derive(Clone)]
struct Own {
    /// r − death.
    surplus: f64,
    /// r/K + crowding.
    self_limit: f64,
    interference: f64,
    meals: Range<usize>,
    enemies: Range<usize>,
}

/// A feeding link, as its consumer sees it.
#[derive(Clone, Copy)]
struct Meal {
    /// attack × handling, and attack × efficiency.
    delay_and_gain: f64x2,
    attack: f64,
    resource: usize,
}

/// The same, as its resource sees it.
#[derive(Clone, Copy)]
struct Enemy {
    attack: f64,
    consumer: usize,
}

/// The cost of a slope grows with species plus links.
#[derive(Clone)]
pub struct Rates {
    own: Vec<Own>,
    meals: Vec<Meal>,
    enemies: Vec<Enemy>,
    /// On whom, of whom, and r α/K.
    rivals: Vec<(usize, usize, f64)>,
    inflows: Vec<(usize, f64)>,
    hill: f64,
    implicit_cost: usize,
    // The rest are at the last state.
    abundances: Vec<f64>,
    /// N^(hill − 1).
    exposures: Vec<f64>,
    /// N^hill.
    powers: Vec<f64>,
    /// Each species' abundance, times the share of its time that it has free.
    searching: Vec<f64>,
}

/// Adds up the terms of some links, four at a turn, so that the processor can overlap them.
#[inline(always)]
fn summed<Link, T: Copy + Add<Output = T>>(links: &[Link], mut sum: T, term: impl Fn(&Link) -> T) -> T {
    if let [only] = links {
        return sum + term(only);
    }
    let (fours, rest) = links.as_chunks::<4>();
    for [a, b, c, d] in fours {
        sum = sum + ((term(a) + term(b)) + (term(c) + term(d)));
    }
    for link in rest {
        sum = sum + term(link);
    }
    sum
}

/// The share of its time that a consumer has free to search, and what it gains a head.
#[inline(always)]
fn feeding(meals: &[Meal], powers: &[f64], interfered: f64) -> (f64, f64) {
    let idle = f64x2::from_array([1.0 + interfered, 0.0]);
    let [busy, gain] =
        summed(meals, idle, |meal| meal.delay_and_gain * twofold(powers[meal.resource])).to_array();
    let free = 1.0 / busy;
    (free, gain * free)
}

/// Σ attack × searching consumers.
#[inline(always)]
fn hunted(enemies: &[Enemy], searching: &[f64]) -> f64 {
    summed(enemies, -0.0, |enemy| enemy.attack * searching[enemy.consumer])
}

impl Rates {
    pub fn new(web: &Web) -> Self {
        let size = web.size();
        let (mut diets, mut hunters) = (vec![Vec::new(); size], vec![Vec::new(); size]);
        for &Feeding { consumer, resource, attack, handling, efficiency } in &web.eats {
            let delay_and_gain = f64x2::from_array([attack * handling, attack * efficiency]);
            diets[consumer].push(Meal { delay_and_gain, attack, resource });
            hunters[resource].push(Enemy { attack, consumer });
        }
        let (mut own, mut meals, mut enemies, mut inflows) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for (index, species) in web.species.iter().enumerate() {
            own.push(Own {
                surplus: species.r - species.death,
                self_limit: species.r / species.k + species.crowding,
                interference: species.interference,
                meals: meals.len()..meals.len() + diets[index].len(),
                enemies: enemies.len()..enemies.len() + hunters[index].len(),
            });
            meals.extend_from_slice(&diets[index]);
            enemies.extend_from_slice(&hunters[index]);
            inflows.extend((species.inflow > 0.0).then_some((index, species.inflow)));
        }
        let rivals = web.competes.iter().map(|link| {
            let on = web.species[link.on];
            (link.on, link.of, on.r * link.alpha / on.k)
        });
        Self {
            own,
            meals,
            enemies,
            rivals: rivals.collect(),
            inflows,
            hill: web.hill,
            implicit_cost: 4 + size * size * (size + 60) / (100 * web.step_cost()),
            abundances: vec![0.0; size],
            exposures: vec![1.0; size],
            powers: vec![0.0; size],
            searching: vec![0.0; size],
        }
    }

    pub fn add_death(&mut self, species: usize, death: f64) {
        self.own[species].surplus -= death;
    }

    #[inline(always)]
    fn take_state(&mut self, logs: &[f64]) {
        exp_each(logs, &mut self.abundances);
        if self.hill == 1.0 {
            return;
        }
        for (species, &abundance) in self.abundances.iter().enumerate() {
            let exposure = if self.hill == 2.0 { abundance } else { exp((self.hill - 1.0) * logs[species]) };
            (self.exposures[species], self.powers[species]) = (exposure, abundance * exposure);
        }
    }

    fn powers(&self) -> &[f64] {
        if self.hill == 1.0 { &self.abundances } else { &self.powers }
    }

    fn feeding_of(&self, consumer: usize) -> (f64, f64) {
        let own = &self.own[consumer];
        feeding(&self.meals[own.meals.clone()], self.powers(), own.interference * self.abundances[consumer])
    }

    /// The greatest rate at which a species gains or loses per head, in the state of the last slope. An inflow
    /// is left out, since it is fast only while there is next to nothing.
    pub(super) fn fastest(&self, web: &Web) -> f64 {
        let own_rate = |(i, (own, species)): (usize, (&Own, &Species))| {
            let eaten = hunted(&self.enemies[own.enemies.clone()], &self.searching) * self.exposures[i];
            species.r.abs()
                + species.death.abs()
                + own.self_limit.abs() * self.abundances[i]
                + self.hill * (eaten + self.feeding_of(i).1)
        };
        let mut rates = Vec::from_iter(self.own.iter().zip(&web.species).enumerate().map(own_rate));
        for &(on, of, strength) in &self.rivals {
            rates[on] += strength.abs() * self.abundances[of];
        }
        let present = rates.into_iter().zip(&self.abundances).filter(|(_, abundance)| **abundance > 0.0);
        present.fold(0.0, |most, (rate, _)| rate.max(most))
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
        let size = self.own.len();
        let (abundances, exposures) = (&self.abundances[..size], &self.exposures[..size]);
        let powers = if self.hill == 1.0 { abundances } else { &self.powers[..size] };
        let (growth, searching) = (&mut growth[..size], &mut self.searching[..size]);
        let (meals, enemies) = (&self.meals[..], &self.enemies[..]);
        for (species, own) in self.own.iter().enumerate() {
            let abundance = abundances[species];
            growth[species] = own.surplus - own.self_limit * abundance;
            if !own.meals.is_empty() {
                let (free, gain) = feeding(&meals[own.meals.clone()], powers, own.interference * abundance);
                growth[species] += gain;
                searching[species] = abundance * free;
            }
        }
        for (species, own) in self.own.iter().enumerate() {
            if !own.enemies.is_empty() {
                growth[species] -= hunted(&enemies[own.enemies.clone()], searching) * exposures[species];
            }
        }
        for &(on, of, strength) in &self.rivals {
            growth[on] -= strength * abundances[of];
        }
        for &(species, inflow) in &self.inflows {
            growth[species] += inflow / abundances[species];
        }
    }

    /// The change in each row's growth per head with each column's logarithm.
    fn jacobian(&mut self, logs: &[f64]) -> Matrix {
        self.take_state(logs);
        let (abundances, powers, hill) = (&self.abundances, self.powers(), self.hill);
        let mut jacobian = Matrix::zeros(self.own.len(), self.own.len());
        for (species, own) in self.own.iter().enumerate() {
            jacobian[(species, species)] = -own.self_limit * abundances[species];
        }
        for &(on, of, strength) in &self.rivals {
            jacobian[(on, of)] -= strength * abundances[of];
        }
        for &(species, inflow) in &self.inflows {
            jacobian[(species, species)] -= inflow / abundances[species];
        }
        for (consumer, own) in self.own.iter().enumerate().filter(|(_, own)| !own.meals.is_empty()) {
            let (free, gain) = self.feeding_of(consumer);
            let (meals, consumers) = (&self.meals[own.meals.clone()], abundances[consumer]);
            // The share of its free time that it loses as each food, or its own kind, grows.
            let mut delays = vec![(consumer, own.interference * consumers * free)];
            for meal in meals {
                let [delay, _] = meal.delay_and_gain.to_array();
                delays.push((meal.resource, hill * delay * powers[meal.resource] * free));
            }
            for &(cause, delay) in &delays {
                jacobian[(consumer, cause)] -= gain * delay;
            }
            for &Meal { delay_and_gain, attack, resource } in meals {
                let loss = attack * self.exposures[resource] * consumers * free;
                jacobian[(consumer, resource)] +=
                    hill * delay_and_gain.to_array()[1] * powers[resource] * free;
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
    let own = |(i, species): (usize, &Species)| {
        species.r.abs() + species.death.abs() + (0..web.size()).map(|j| jacobian[(i, j)].abs()).sum::<f64>()
    };
    web.species.iter().enumerate().map(own).collect()
}
