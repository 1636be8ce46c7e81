//! The nonlinear model under shocks, one community in each of eight lanes.
//!
//! The state is y = ln(N/N*), in single precision. Since crowding is exactly 1 at N*, every term is
//! a deviation, and keeps about six digits under shocks of any size.

use wide::f32x8;

use super::{Community, Competition, Forcing, Growth};
use crate::numeric::{
    dense::{Matrix, matrix},
    lanes::{LANES, Normals, exp_m1, finish_exp_m1, ln_1p, singles, start_exp_m1},
    random::Stream,
};

/// Neither model ever reaches zero, so a species counts as lost below 10⁻¹² of its equilibrium.
const LOST: f64 = -12.0 * std::f64::consts::LN_10;
/// Steps that are summed in single precision, before the sums move to double.
const BLOCK: usize = 64;
/// About how many pairs of normal numbers each lane draws at a time.
const PAIRS_AT_ONCE: usize = 96;

/// Sample statistics over the second half of one run. They are NaN if it overflowed.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub mean_biomass: f64,
    pub biomass_variance: f64,
    /// The sum of the species' variances.
    pub summed_variance: f64,
    /// Only with [`Recording::Covariance`].
    pub covariance: Option<Matrix>,
    pub lost_a_species: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recording {
    Variances,
    Covariance,
}

#[derive(Clone, Copy)]
struct Species {
    log: f32x8,
    /// N − N*.
    deviation: f32x8,
    equilibrium: f32x8,
    per_capacity: f32x8,
    /// r for Ricker, and (r − 1)/r for Maynard Smith–Slatkin.
    rate: f32x8,
    b: f32x8,
    shock_size: f32x8,
    shock: f32x8,
    /// What one stage of a step leaves for the next.
    stage: f32x8,
    exponential: [f32x8; 2],
    least_log: f32x8,
}

enum Coefficients {
    Diffuse(f32),
    /// The whole matrix, row by row.
    Asymmetric(Vec<f32x8>),
}

/// The weights of ε = √(1 − ρ) φᵢ + (√(1 + (m − 1) ρ) − √(1 − ρ)) φ̄, and of the last shock. This has the
/// distribution of √ρ ω + √(1 − ρ) φᵢ, and unlike it also serves a negative ρ.
#[derive(Clone, Copy)]
struct Blend {
    own: f32,
    /// Of the sum of all draws.
    shared: f32,
    last: f32,
}

impl Blend {
    fn new(size: usize, rho: f64, colour: f64) -> Self {
        let (m, renewal, own) = (size as f64, (1.0 - colour * colour).sqrt(), (1.0 - rho).sqrt());
        // At the least possible ρ, rounding can leave the root's argument just below zero.
        let shared = renewal * ((1.0 + (m - 1.0) * rho).abs().sqrt() - own) / m;
        Self { own: (renewal * own) as f32, shared: shared as f32, last: colour as f32 }
    }
}

/// Up to eight communities of one size and model. Its memory does not grow with the steps taken.
pub struct Simulation {
    species: Vec<Species>,
    is_ricker: bool,
    alpha: Coefficients,
    /// The sum of the deviations.
    total: f32x8,
    /// For the next step, and for all after it.
    blends: [Blend; 2],
    normals: Normals,
    /// For several steps, since drawing is quicker in bulk.
    draws: Vec<[f32x8; 2]>,
    used: usize,
    /// Each community's equilibrium, in full precision.
    equilibria: Vec<Vec<f64>>,
}

impl Simulation {
    /// Starts each community at its equilibrium, under the shocks of its replicate.
    pub fn new(replicates: &[(usize, &Community)], forcing: &Forcing, seed: u64) -> Self {
        let lane = |index: usize| replicates[index.min(replicates.len() - 1)];
        let lanes = |of: &dyn Fn(usize, &Community) -> f64| {
            f32x8::from_array(std::array::from_fn(|i| of(i, lane(i).1) as f32))
        };
        let (first, sizes) = (lane(0).1, Vec::from_iter((0..LANES).map(|i| lane(i).1.shock_sizes(forcing))));
        let (m, zero, is_ricker) = (first.size(), f32x8::ZERO, first.growth == Growth::Ricker);
        let species = |i: usize| {
            let traits = |each: &Community| each.growth.rate_and_shape(each.traits[i]);
            Species {
                equilibrium: lanes(&|_, each| each.equilibrium[i]),
                per_capacity: lanes(&|_, each| 1.0 / each.capacities[i]),
                rate: lanes(&|_, each| if is_ricker { traits(each)[0] } else { 1.0 - 1.0 / traits(each)[0] }),
                b: lanes(&|_, each| traits(each)[1]),
                shock_size: lanes(&|lane, _| sizes[lane][i]),
                log: zero,
                deviation: zero,
                shock: zero,
                stage: zero,
                exponential: [zero; 2],
                least_log: zero,
            }
        };
        let pairs = PAIRS_AT_ONCE.next_multiple_of(m.div_ceil(2));
        Self {
            species: (0..m).map(species).collect(),
            alpha: match first.competition {
                Competition::Diffuse(alpha) => Coefficients::Diffuse(alpha as f32),
                _ => Coefficients::Asymmetric(
                    (0..m * m)
                        .map(|cell| lanes(&|_, each| each.competition.alpha(cell / m, cell % m)))
                        .collect(),
                ),
            },
            total: zero,
            // The first shock already has the stationary variance.
            blends: [0.0, forcing.colour].map(|colour| Blend::new(m, forcing.correlation, colour)),
            normals: Normals::new(std::array::from_fn(|i| Stream::new(seed, &[1, m, lane(i).0]))),
            draws: vec![[zero; 2]; pairs],
            used: pairs,
            equilibria: replicates.iter().map(|(_, community)| community.equilibrium.clone()).collect(),
            is_ricker,
        }
    }

    /// The abundances of the first community.
    pub fn abundances(&self) -> Vec<f64> {
        self.species
            .iter()
            .zip(&self.equilibria[0])
            .map(|(species, n)| n * libm::exp(species.log.as_array()[0].into()))
            .collect()
    }

    /// Moves the first community to these positive abundances.
    pub fn displace(&mut self, abundances: &[f64]) {
        for ((species, n), equilibrium) in self.species.iter_mut().zip(abundances).zip(&self.equilibria[0]) {
            species.log = singles(libm::log(n / equilibrium) as f32);
            species.deviation = species.equilibrium * exp_m1(species.log);
        }
        self.total = self.species.iter().fold(f32x8::ZERO, |total, species| total + species.deviation);
    }

    #[inline(always)]
    fn draw_shocks(&mut self) {
        if self.used == self.draws.len() {
            self.normals.fill(&mut self.draws);
            self.used = 0;
        }
        let draws = &self.draws[self.used..].as_flattened()[..self.species.len()];
        self.used += draws.len().div_ceil(2);
        let blend = self.blends[0];
        self.blends[0] = self.blends[1];
        let shared = draws.iter().fold(f32x8::ZERO, |sum, &draw| sum + draw) * singles(blend.shared);
        let (own, last) = (singles(blend.own), singles(blend.last));
        for (species, &draw) in self.species.iter_mut().zip(draws) {
            species.shock = species.shock * last + (draw * own + shared) * species.shock_size;
        }
    }

    /// Gives `take` each species with its crowding, C − 1.
    #[inline(always)]
    fn with_crowding(&mut self, take: impl Fn(&mut Species, f32x8)) {
        match &self.alpha {
            Coefficients::Diffuse(alpha) => {
                let (own, others) = (singles(1.0 - alpha), self.total * singles(*alpha));
                for species in &mut self.species {
                    take(species, (species.deviation * own + others) * species.per_capacity);
                }
            }
            Coefficients::Asymmetric(rows) => {
                for (i, row) in rows.chunks(self.species.len()).enumerate() {
                    let mut crowd = f32x8::ZERO;
                    for (&alpha, species) in row.iter().zip(&self.species) {
                        crowd += alpha * species.deviation;
                    }
                    let crowding = crowd * self.species[i].per_capacity;
                    take(&mut self.species[i], crowding);
                }
            }
        }
    }

    #[inline(never)]
    pub fn step(&mut self) {
        self.draw_shocks();
        if self.is_ricker {
            self.with_crowding(|species, crowding| species.log += species.shock - species.rate * crowding);
        } else {
            // r/(1 + (r − 1) Cᵇ) = 1/(1 + (r − 1)/r · (Cᵇ − 1)), a stage at a time so that turns overlap.
            self.with_crowding(|species, crowding| species.stage = crowding);
            for species in &mut self.species {
                species.stage = species.b * ln_1p(species.stage);
            }
            for species in &mut self.species {
                species.stage = species.rate * exp_m1(species.stage);
            }
            for species in &mut self.species {
                species.log += species.shock - ln_1p(species.stage);
            }
        }
        for species in &mut self.species {
            species.exponential = start_exp_m1(species.log);
            species.least_log = species.least_log.fast_min(species.log);
        }
        let mut total = f32x8::ZERO;
        for species in &mut self.species {
            species.deviation = species.equilibrium * finish_exp_m1(species.exponential);
            total += species.deviation;
        }
        self.total = total;
    }

    /// Adds the present deviations to `sums`: for each species and then the total, the deviation
    /// and its square; then, if there is room, the product of each pair.
    #[inline(always)]
    fn record(&self, sums: &mut [f32x8]) {
        let (own, pairs) = sums.split_at_mut(2 * self.species.len() + 2);
        let (own, total) = (own.as_chunks_mut().0, self.total);
        for ([sum, squares], species) in own.iter_mut().zip(&self.species) {
            *sum += species.deviation;
            *squares += species.deviation * species.deviation;
        }
        let [sum, squares] = &mut own[self.species.len()];
        (*sum, *squares) = (*sum + total, *squares + total * total);
        for (row, species) in pairs.chunks_mut(self.species.len()).zip(&self.species) {
            for (product, other) in row.iter_mut().zip(&self.species) {
                *product += species.deviation * other.deviation;
            }
        }
    }

    /// Runs for `steps` steps, and gives each community's statistics over the second half.
    pub fn run(mut self, steps: usize, recording: Recording) -> Vec<Outcome> {
        let (m, count) = (self.species.len(), (steps - steps / 2) as f64);
        let mut recent =
            vec![f32x8::ZERO; 2 * m + 2 + if recording == Recording::Covariance { m * m } else { 0 }];
        let mut sums = vec![[0.0; LANES]; recent.len()];
        (0..steps / 2).for_each(|_| self.step());
        for start in (steps / 2..steps).step_by(BLOCK) {
            for _ in start..steps.min(start + BLOCK) {
                self.step();
                self.record(&mut recent);
            }
            for (sum, recent) in sums.iter_mut().zip(&mut recent) {
                sum.iter_mut()
                    .zip(std::mem::take(recent).to_array())
                    .for_each(|(sum, more)| *sum += f64::from(more));
            }
        }
        let outcome = |(lane, equilibrium): (usize, &Vec<f64>)| {
            // Index m stands for the total.
            let centred = |raw: usize, i: usize, j: usize| {
                let value = (sums[raw][lane] - sums[2 * i][lane] * sums[2 * j][lane] / count) / (count - 1.0);
                if value.is_finite() { value } else { f64::NAN }
            };
            Outcome {
                mean_biomass: equilibrium.iter().sum::<f64>() + sums[2 * m][lane] / count,
                biomass_variance: centred(2 * m + 1, m, m),
                summed_variance: (0..m).map(|i| centred(2 * i + 1, i, i)).sum(),
                covariance: (recording == Recording::Covariance)
                    .then(|| matrix(m, &|i, j| centred(2 * m + 2 + i * m + j, i, j))),
                lost_a_species: self
                    .species
                    .iter()
                    .any(|species| f64::from(species.least_log.as_array()[lane]) < LOST),
            }
        };
        self.equilibria.iter().enumerate().map(outcome).collect()
    }
}
