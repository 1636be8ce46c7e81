//! Environmental shocks, and where they enter the model.

use nalgebra::Matrix2;

use super::Pair;
use crate::{ecology::matrix::Time, numeric::random::Stream};

/// The quantity that a shock z moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    /// Nᵢ + z, as in the paper.
    Abundance,
    /// Kᵢ exp(z/100), which keeps K positive.
    Capacity,
    /// αᵢⱼ + z/100.
    Competition,
    /// rᵢ (1 + z/100).
    GrowthRate,
}

/// Shocks to parameters count in hundredths, so that one range of σ² suits every entry.
const HUNDREDTH: f64 = 0.01;

/// Normal shocks with mean zero, one for each species at each step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Noise {
    /// σ², the stationary variance of each shock.
    pub variance: f64,
    /// ρ, the correlation between the two species' shocks.
    pub correlation: f64,
    /// κ, the correlation between one step and the next; |κ| < 1.
    pub colour: f64,
    pub entry: Entry,
}

impl Noise {
    pub const NONE: Self = Self { variance: 0.0, correlation: 0.0, colour: 0.0, entry: Entry::Abundance };

    /// The covariance of what the shocks do to the two species at the equilibrium `n`, to first order.
    #[inline(always)]
    pub fn covariance(&self, pair: &Pair, n: [f64; 2]) -> Matrix2<f64> {
        let of = |i: usize| match self.entry {
            Entry::Abundance => 1.0,
            Entry::Capacity => pair.r[i] * n[i] * HUNDREDTH,
            Entry::Competition => -pair.r[i] * n[0] * n[1] / pair.k[i] * HUNDREDTH,
            Entry::GrowthRate => 0.0,
        };
        let (a, b, variance) = (of(0), of(1), self.variance);
        let shared = variance * self.correlation * a * b;
        Matrix2::new(variance * a * a, shared, shared, variance * b * b)
    }
}

/// One species' conditions in one step: N′ = N (growth − crowding (N + (α + rivalry) Nⱼ)) + shock.
/// None of it depends on α, so every cell of a map shares it. In continuous time it is for one substep.
#[derive(Clone, Copy, Debug)]
pub struct Conditions {
    pub(super) growth: f64,
    pub(super) crowding: f64,
    pub(super) rivalry: f64,
    pub(super) shock: f64,
}

/// The sequence of conditions that one seed and replicate give.
#[derive(Clone, Debug)]
pub struct Environment {
    pair: Pair,
    noise: Noise,
    stream: Stream,
    last: Option<[f64; 2]>,
}

impl Environment {
    pub fn new(pair: &Pair, noise: &Noise, seed: u64, replicate: usize) -> Self {
        Self { pair: *pair, noise: *noise, stream: Stream::new(seed, &[replicate]), last: None }
    }

    pub(super) fn entry(&self) -> Entry {
        self.noise.entry
    }

    pub(super) fn pair(&self) -> &Pair {
        &self.pair
    }

    fn shocks(&mut self) -> [f64; 2] {
        let Noise { variance, correlation: rho, colour, .. } = self.noise;
        let (first, other, sd) = (self.stream.normal(), self.stream.normal(), variance.sqrt());
        let fresh = [sd * first, sd * (rho * first + (1.0 - rho * rho).sqrt() * other)];
        // The first shock already has the stationary variance, so coloured noise needs no burn-in.
        let renewal = (1.0 - colour * colour).sqrt();
        let shocks = self.last.map_or(fresh, |last| [0, 1].map(|i| colour * last[i] + renewal * fresh[i]));
        *self.last.insert(shocks)
    }

    /// Both species' conditions for the next step.
    pub fn advance(&mut self) -> [Conditions; 2] {
        let shocks = self.shocks();
        if self.pair.time == Time::Continuous {
            let length = self.pair.step_length() / self.pair.substeps() as f64;
            return [0, 1].map(|i| {
                let (r, shock) = (length * self.pair.r[i], length.sqrt() * shocks[i]);
                Conditions { growth: 1.0 + r, crowding: r / self.pair.k[i], rivalry: 0.0, shock }
            });
        }
        [0, 1].map(|i| {
            let (mut r, mut k, mut rivalry, mut shock) = (self.pair.r[i], self.pair.k[i], 0.0, 0.0);
            match self.noise.entry {
                Entry::Abundance => shock = shocks[i],
                Entry::Capacity => k *= libm::exp(shocks[i] * HUNDREDTH),
                Entry::Competition => rivalry = shocks[i] * HUNDREDTH,
                Entry::GrowthRate => r *= 1.0 + shocks[i] * HUNDREDTH,
            }
            Conditions { growth: 1.0 + r, crowding: r / k, rivalry, shock }
        })
    }
}
