//! Where a web could rest, and whether it would stay there.

use super::{
    Entry, Rates, Shocks, Web,
    rates::{logarithm, turnover},
};
use crate::numeric::{
    dense::{Matrix, largest, matrix},
    factors::Lu,
    integrator::System,
    lyapunov,
    spectrum::{Eigenvalue, abscissa, eigenvalues},
    statistics::extent,
};

/// A rate is zero if it is less than this share of the terms that it is the sum of.
const ROUNDING: f64 = 1e-12;
/// A trace of a species, as a share of its usual abundance.
const TRACE: f64 = 1e-4;

#[derive(Clone, Debug)]
pub struct Equilibrium {
    /// 0 for a species that is not part of it.
    pub abundances: Vec<f64>,
    /// For each absent species, its growth per head when rare. 0 for the others.
    pub invasion: Vec<f64>,
    /// The species that are there.
    pub members: Vec<usize>,
    /// Theirs, in logarithms. It has the eigenvalues of the usual one, and does not depend on the units.
    jacobian: Matrix,
    pub eigenvalues: Vec<Eigenvalue>,
}

/// The terms of Newton's method at one state.
struct Slopes {
    growth: Vec<f64>,
    jacobian: Matrix,
    turnover: Vec<f64>,
}

impl Slopes {
    fn at(web: &Web, rates: &mut Rates, abundances: &[f64]) -> Self {
        let logs = Vec::from_iter(abundances.iter().map(|&n| logarithm(n)));
        let mut growth = vec![0.0; logs.len()];
        rates.slope(&logs, &mut growth);
        let jacobian = rates.jacobian(&logs);
        Self { growth, turnover: turnover(web, &jacobian), jacobian }
    }

    /// A species' growth, as a share of its terms.
    fn imbalance(&self, species: usize) -> f64 {
        if self.growth[species] == 0.0 { 0.0 } else { self.growth[species] / self.turnover[species] }
    }

    /// Newton's change to each member's abundance.
    fn correction(&self, members: &[usize], abundances: &[f64], usual: &[f64]) -> Option<Vec<f64>> {
        let scale = |i: usize| abundances[i].max(TRACE * usual[i]);
        let row_scale = |i: usize| if self.turnover[i] > 0.0 { self.turnover[i] } else { 1.0 };
        // The small diagonal decides where the equations do not: of two consumers of one food, the slower falls.
        let system = matrix(members.len(), &|row, column| {
            let (i, j) = (members[row], members[column]);
            (if i == j { 1e-11 } else { 0.0 })
                - self.jacobian[(i, j)] * (scale(j) / abundances[j]) / row_scale(i)
        });
        let shares = Lu::new(&system)?.solve(&Vec::from_iter(members.iter().map(|&i| self.imbalance(i))));
        Some(members.iter().zip(shares).map(|(&i, share)| share * scale(i)).collect())
    }
}

/// The turns of Newton's method that one search may take. Each costs the cube of the web's size.
fn most_turns(web: &Web) -> usize {
    (100_000_000 / web.size().max(1).pow(3)).clamp(45, 50 + 15 * web.size())
}

fn members_of(abundances: &[f64]) -> Vec<usize> {
    (0..abundances.len()).filter(|&species| abundances[species] > 0.0).collect()
}

/// Newton's method on the species that `n` has. With `may_lose`, one that it keeps pushing below 0 is dropped.
/// It takes at most `turns`, and leaves the rest.
fn polish(
    web: &Web,
    rates: &mut Rates,
    n: &mut [f64],
    usual: &[f64],
    may_lose: bool,
    turns: &mut usize,
) -> Option<Slopes> {
    let mut pushes = vec![0; n.len()];
    while *turns > 0 {
        *turns -= 1;
        let (slopes, members) = (Slopes::at(web, rates, n), members_of(n));
        if members.iter().all(|&i| slopes.imbalance(i).abs() < 0.02 * ROUNDING) {
            // Far out, huge terms balance to within rounding, and a species' own rates are lost between them.
            let is_lost =
                |&i: &usize| web.species[i].r != 0.0 && web.species[i].r.abs() < 1e-10 * slopes.turnover[i];
            return (!members.iter().any(is_lost)).then_some(slopes);
        }
        let changes = slopes.correction(&members, n, usual)?;
        // The share of the step that keeps every species above 0, and none far above what it has been.
        let (mut share, mut sinking) = (1.0, None);
        for (&i, &change) in members.iter().zip(&changes) {
            let sinks = n[i] + change <= 1e-10 * n[i];
            let room = if sinks { -0.9 * n[i] / change } else { 3.0 * n[i].max(usual[i]) / change.abs() };
            if room < share {
                (share, sinking) = (room, sinks.then_some(i));
            }
        }
        members.iter().zip(&changes).for_each(|(&i, change)| n[i] += share * change);
        if !largest(n).is_finite() {
            return None;
        } else if let Some(i) = sinking.filter(|&i| may_lose && web.species[i].inflow == 0.0) {
            pushes[i] += 1;
            n[i] = if pushes[i] < 3 { n[i] } else { 0.0 };
        }
    }
    None
}

impl Equilibrium {
    fn new(abundances: Vec<f64>, slopes: &Slopes) -> Option<Self> {
        let members = members_of(&abundances);
        let jacobian = matrix(members.len(), &|i, j| slopes.jacobian[(members[i], members[j])]);
        let mut eigenvalues = if members.is_empty() { Vec::new() } else { eigenvalues(&jacobian)? };
        // Species that are alike in every way share a line of equilibria, along which an eigenvalue is 0.
        let slowest = members.iter().map(|&i| slopes.turnover[i]).fold(f64::INFINITY, f64::min);
        let rounding = (0.1 * ROUNDING * largest(jacobian.as_slice())).max(100.0 * ROUNDING * slowest);
        eigenvalues
            .as_flattened_mut()
            .iter_mut()
            .filter(|part| part.abs() <= rounding)
            .for_each(|part| *part = 0.0);
        let invasion = |i: usize| if slopes.imbalance(i).abs() < ROUNDING { 0.0 } else { slopes.growth[i] };
        let invasion = (0..abundances.len()).map(invasion).collect();
        Some(Self { abundances, invasion, members, jacobian, eigenvalues })
    }

    /// That of just the species which `guess` has, stable or not.
    pub fn of_members(web: &Web, guess: &[f64]) -> Option<Self> {
        let mut abundances = guess.to_vec();
        let slopes =
            polish(web, &mut Rates::new(web), &mut abundances, guess, false, &mut most_turns(web).min(50))?;
        Self::new(abundances, &slopes)
    }

    /// One near `guess` that none of the `candidates` can invade. `usual` is a typical abundance of each.
    pub fn uninvadable(web: &Web, guess: &[f64], usual: &[f64], candidates: &[bool]) -> Option<Self> {
        let (mut rates, mut abundances) = (Rates::new(web), guess.to_vec());
        let (mut invasions, mut turns) = (vec![0; guess.len()], most_turns(web));
        loop {
            let slopes = polish(web, &mut rates, &mut abundances, usual, true, &mut turns)?;
            // Newton's method also stops at a trace of a species that is exactly on the edge, which is then no member.
            let is_trace = |&i: &usize| {
                abundances[i] < 1e-7 * usual[i]
                    && abundances[i] < 1e-3 * guess[i]
                    && web.species[i].inflow == 0.0
                    && invasions[i] == 0
            };
            if let Some(trace) = members_of(&abundances).into_iter().find(is_trace) {
                abundances[trace] = 0.0;
                continue;
            }
            let outsiders = (0..guess.len()).filter(|&i| candidates[i] && abundances[i] == 0.0);
            let invaders = outsiders.filter(|&i| slopes.imbalance(i) >= ROUNDING);
            let best = invaders.reduce(|a, b| if slopes.imbalance(b) > slopes.imbalance(a) { b } else { a });
            let Some(invader) = best else { return Self::new(abundances, &slopes) };
            invasions[invader] += 1;
            if invasions[invader] > 2 {
                return None;
            }
            abundances[invader] = 0.01 * usual[invader];
        }
    }

    /// With the species of `now` let back in that neither gain nor lose here, if they can stay as they are.
    /// The twin of a member can, however rare it has become.
    pub(super) fn with_neutral(self, web: &Web, now: &[f64], candidates: &[bool]) -> Self {
        // One that is on the edge without a twin dwindles, though too slowly for Newton's method to see once it is rare.
        let is_neutral = |i: usize| {
            self.abundances[i] == 0.0
                && self.invasion[i] == 0.0
                && self.members.iter().any(|&member| web.gain_alike(i, member))
        };
        let guess =
            Vec::from_iter((0..now.len()).map(|i| if is_neutral(i) { now[i] } else { self.abundances[i] }));
        if guess == self.abundances {
            return self;
        }
        let usual = Vec::from_iter(guess.iter().zip(now).map(|(guess, now)| guess.max(*now)));
        let stays = |place: &Self| {
            (0..now.len())
                .all(|i| place.abundances[i] >= 0.5 * guess[i] && place.abundances[i] <= 2.0 * guess[i])
        };
        Self::uninvadable(web, &guess, &usual, candidates).filter(stays).unwrap_or(self)
    }

    pub fn biomass(&self) -> f64 {
        self.abundances.iter().sum()
    }

    /// The largest real part among the species that are there.
    pub fn max_real_within(&self) -> f64 {
        if self.members.is_empty() { f64::NEG_INFINITY } else { abscissa(&self.eigenvalues) }
    }

    /// The same for the whole Jacobian, where each absent species adds its invasion rate.
    pub fn max_real(&self) -> f64 {
        let absent = self.abundances.iter().zip(&self.invasion).filter(|(n, _)| **n == 0.0);
        absent.fold(self.max_real_within(), |most, (_, &rate)| most.max(rate))
    }

    /// Whether the slowest return, or the fastest escape, is a spiral.
    pub fn spirals(&self) -> bool {
        let most = self.max_real_within();
        self.eigenvalues.iter().any(|&[real, imaginary]| real == most && imaginary.abs() > 1e-6 * real.abs())
    }

    /// The members' Jacobian in abundances.
    pub fn community_matrix(&self) -> Matrix {
        let n = |i: usize| self.abundances[self.members[i]];
        matrix(self.members.len(), &|i, j| self.jacobian[(i, j)] * n(i) / n(j))
    }

    /// The covariance of the members' shocks in a unit of time.
    pub fn shock_covariance(&self, shocks: &Shocks) -> Matrix {
        let size =
            |i: usize| if shocks.entry == Entry::Growth { self.abundances[self.members[i]] } else { 1.0 };
        let correlation = |i: usize, j: usize| if i == j { 1.0 } else { shocks.correlation };
        matrix(self.members.len(), &|i, j| shocks.variance * correlation(i, j) * size(i) * size(j))
    }

    /// The members' covariance under `shocks`, by linear theory: J V + V Jᵀ + Σ = 0. `None` if they do not return.
    pub fn covariance(&self, shocks: &Shocks) -> Option<Matrix> {
        let count = self.members.len();
        if self.max_real_within() >= 0.0 {
            return None;
        } else if count == 0 || shocks.variance == 0.0 {
            return Some(Matrix::zeros(count, count));
        }
        let product =
            |i: usize, j: usize| self.abundances[self.members[i]] * self.abundances[self.members[j]];
        let absolute = self.shock_covariance(shocks);
        let relative = matrix(count, &|i, j| absolute[(i, j)] / product(i, j));
        let [slowest, fastest] =
            extent(self.eigenvalues.iter().map(|value| libm::hypot(value[0], value[1])))?;
        let solved = lyapunov::continuous(&self.jacobian, &relative, (slowest * fastest).sqrt())?;
        Some(matrix(count, &|i, j| solved[(i, j)] * product(i, j)))
    }

    /// The variance of the total, likewise.
    pub fn biomass_variance(&self, shocks: &Shocks) -> Option<f64> {
        Some(self.covariance(shocks)?.iter().sum::<f64>().max(0.0))
    }
}
