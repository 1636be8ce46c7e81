//! The nonlinear model under shocks, one community in each of eight lanes.

use wide::f64x8;

use super::{Community, Competition, Forcing, Growth};
use crate::numeric::{
    dense::{Matrix, matrix},
    lanes::{LANES, Normals, all, exp, ln},
    random::Stream,
};

/// Neither model ever reaches zero, so a species counts as lost below this share of its equilibrium.
const LOST: f64 = 1e-12;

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
    n: f64x8,
    equilibrium: f64x8,
    per_capacity: f64x8,
    r: f64x8,
    b: f64x8,
    shock_size: f64x8,
    shock: f64x8,
    /// Σⱼ αᵢⱼ Nⱼ, under asymmetric competition.
    crowd: f64x8,
    least: f64x8,
    /// Sums of deviations from the equilibrium, and of their squares.
    sum: f64x8,
    squares: f64x8,
}

enum Coefficients {
    Diffuse(f64),
    /// The whole matrix, row by row.
    Asymmetric(Vec<f64x8>),
}

/// Up to eight communities of one size and model. Its memory does not grow with the steps taken.
pub struct Simulation {
    species: Vec<Species>,
    is_ricker: bool,
    alpha: Coefficients,
    forcing: Forcing,
    normals: Normals,
    draws: Vec<[f64x8; 2]>,
    has_started: bool,
    count: usize,
}

impl Simulation {
    /// Starts each community at its equilibrium, under the shocks of its replicate.
    pub fn new(replicates: &[(usize, &Community)], forcing: &Forcing, seed: u64) -> Self {
        let lane = |index: usize| replicates[index.min(replicates.len() - 1)];
        let lanes = |of: &dyn Fn(usize, &Community) -> f64| {
            f64x8::from_array(std::array::from_fn(|i| of(i, lane(i).1)))
        };
        let (first, sizes) = (lane(0).1, Vec::from_iter((0..LANES).map(|i| lane(i).1.shock_sizes(forcing))));
        let (m, zero) = (first.size(), f64x8::ZERO);
        let species = |i: usize| {
            let equilibrium = lanes(&|_, community| community.equilibrium[i]);
            let [r, b] =
                [0, 1].map(|which| lanes(&|_, each| each.growth.rate_and_shape(each.traits[i])[which]));
            let (per_capacity, shock_size) =
                (lanes(&|_, each| 1.0 / each.capacities[i]), lanes(&|lane, _| sizes[lane][i]));
            let (n, least) = (equilibrium, equilibrium);
            Species {
                n,
                equilibrium,
                per_capacity,
                r,
                b,
                shock_size,
                shock: zero,
                crowd: zero,
                least,
                sum: zero,
                squares: zero,
            }
        };
        Self {
            species: (0..m).map(species).collect(),
            is_ricker: first.growth == Growth::Ricker,
            alpha: match first.competition {
                Competition::Diffuse(alpha) => Coefficients::Diffuse(alpha),
                _ => Coefficients::Asymmetric(
                    (0..m * m)
                        .map(|cell| lanes(&|_, each| each.competition.alpha(cell / m, cell % m)))
                        .collect(),
                ),
            },
            forcing: *forcing,
            normals: Normals::new(std::array::from_fn(|i| Stream::new(seed, &[1, m, lane(i).0]))),
            draws: vec![[zero; 2]; m.div_ceil(2)],
            has_started: false,
            count: replicates.len(),
        }
    }

    /// The abundances in the first lane.
    pub fn abundances(&self) -> Vec<f64> {
        self.species.iter().map(|species| species.n.as_array()[0]).collect()
    }

    pub fn displace(&mut self, abundances: &[f64]) {
        self.species.iter_mut().zip(abundances).for_each(|(species, &n)| species.n = all(n));
    }

    /// Draws ε = √(1 − ρ) φᵢ + (√(1 + (m − 1) ρ) − √(1 − ρ)) φ̄. This has the distribution of
    /// √ρ ω + √(1 − ρ) φᵢ, and unlike it also serves a negative ρ. Returns total abundance.
    #[inline(always)]
    fn draw_shocks(&mut self) -> f64x8 {
        let (m, rho) = (self.species.len() as f64, self.forcing.correlation);
        // The first shock already has the stationary variance.
        let colour = if std::mem::replace(&mut self.has_started, true) { self.forcing.colour } else { 0.0 };
        let (renewal, own) = ((1.0 - colour * colour).sqrt(), (1.0 - rho).sqrt());
        self.normals.fill(&mut self.draws);
        let draws = &self.draws.as_flattened()[..self.species.len()];
        let mut shared = f64x8::ZERO;
        for &draw in draws {
            shared += draw;
        }
        shared *= all(renewal * ((1.0 + (m - 1.0) * rho).max(0.0).sqrt() - own) / m);
        let (own, colour, mut total) = (all(renewal * own), all(colour), f64x8::ZERO);
        for (species, &draw) in self.species.iter_mut().zip(draws) {
            species.shock = species.shock * colour + (draw * own + shared) * species.shock_size;
            total += species.n;
        }
        total
    }

    #[inline(never)]
    pub fn step(&mut self) {
        let total = self.draw_shocks();
        let (own, others) = match &self.alpha {
            Coefficients::Diffuse(alpha) => (all(1.0 - alpha), total * all(*alpha)),
            Coefficients::Asymmetric(rows) => {
                for (i, row) in rows.chunks(self.species.len()).enumerate() {
                    let mut crowd = f64x8::ZERO;
                    for (&alpha, species) in row.iter().zip(&self.species) {
                        crowd += alpha * species.n;
                    }
                    self.species[i].crowd = crowd;
                }
                (f64x8::ZERO, f64x8::ZERO)
            }
        };
        for species in &mut self.species {
            let crowding = (species.n * own + others + species.crowd) * species.per_capacity;
            species.n *= if self.is_ricker {
                exp(species.r * (f64x8::ONE - crowding) + species.shock)
            } else {
                species.r * exp(species.shock)
                    / (f64x8::ONE + (species.r - f64x8::ONE) * exp(species.b * ln(crowding)))
            };
            species.least = species.least.fast_min(species.n);
        }
    }

    /// Runs for `steps` steps, and gives each community's statistics over the second half.
    pub fn run(mut self, steps: usize, recording: Recording) -> Vec<Outcome> {
        let (m, count) = (self.species.len(), (steps - steps / 2) as f64);
        let (mut sum, mut squares) = (f64x8::ZERO, f64x8::ZERO);
        let mut products = vec![f64x8::ZERO; if recording == Recording::Covariance { m * m } else { 0 }];
        (0..steps / 2).for_each(|_| self.step());
        for _ in steps / 2..steps {
            self.step();
            let mut total = f64x8::ZERO;
            for species in &mut self.species {
                let deviation = species.n - species.equilibrium;
                species.sum += deviation;
                species.squares += deviation * deviation;
                total += deviation;
            }
            (sum, squares) = (sum + total, squares + total * total);
            for (i, row) in products.chunks_mut(m).enumerate() {
                let deviation = self.species[i].n - self.species[i].equilibrium;
                for (product, other) in row[..=i].iter_mut().zip(&self.species) {
                    *product += deviation * (other.n - other.equilibrium);
                }
            }
        }
        let outcome = |lane: usize| {
            let of = |lanes: f64x8| lanes.as_array()[lane];
            let centred = |raw: f64x8, a: f64x8, b: f64x8| {
                Some((of(raw) - of(a) * of(b) / count) / (count - 1.0))
                    .filter(|value| value.is_finite())
                    .unwrap_or(f64::NAN)
            };
            let each = || self.species.iter();
            let entry = |i: usize, j: usize| {
                centred(products[i.max(j) * m + i.min(j)], self.species[i].sum, self.species[j].sum)
            };
            Outcome {
                mean_biomass: each().map(|species| of(species.equilibrium)).sum::<f64>() + of(sum) / count,
                biomass_variance: centred(squares, sum, sum),
                summed_variance: each()
                    .map(|species| centred(species.squares, species.sum, species.sum))
                    .sum(),
                covariance: (!products.is_empty()).then(|| matrix(m, &entry)),
                lost_a_species: each().any(|species| of(species.least) < LOST * of(species.equilibrium)),
            }
        };
        (0..self.count).map(outcome).collect()
    }
}
