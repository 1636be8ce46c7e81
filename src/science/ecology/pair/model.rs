//! The two species and their equilibrium.

use nalgebra::Matrix2;

use crate::{
    ecology::matrix::Time,
    numeric::lyapunov::{determinant_2x2, is_stable_2x2},
};

/// The parameters of the two species. Rates and capacities must be positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pair {
    /// α₁₂ (the effect of species 2 on species 1) and α₂₁.
    pub alpha: [f64; 2],
    /// Intrinsic growth rates.
    pub r: [f64; 2],
    /// Carrying capacities.
    pub k: [f64; 2],
    pub time: Time,
}

/// A pair this near to cycling counts as on the verge. The equilibrium's own rounding grows as the
/// isoclines close in, so a few units in the last place would not do.
const VERGE: f64 = 1e-10;

/// a − b, and exactly 0 if they differ by no more than the rounding of typed decimals, as 57 and 0.57 × 100 do.
#[inline(always)]
pub(super) fn difference(a: f64, b: f64) -> f64 {
    if (a - b).abs() <= 4.0 * f64::EPSILON * b.abs() { 0.0 } else { a - b }
}

/// How far I − `pull` is from an eigenvalue of −1, or a complex pair on the unit circle.
#[inline(always)]
fn distance_from_cycles(pull: &Matrix2<f64>) -> f64 {
    let (trace, determinant) = (pull.m11 + pull.m22, determinant_2x2(pull));
    (4.0 - 2.0 * trace + determinant).min(1.0 - determinant / trace)
}

impl Pair {
    /// Kᵢ − αᵢⱼ Kⱼ: positive when species i can invade the other at its carrying capacity.
    #[inline(always)]
    pub(super) fn room(&self) -> [f64; 2] {
        [difference(self.k[0], self.alpha[0] * self.k[1]), difference(self.k[1], self.alpha[1] * self.k[0])]
    }

    /// The solution of α N* = K, if it is unique and both abundances are positive.
    ///
    /// ```
    /// # use ecostab_science::ecology::{matrix::Time, pair::Pair};
    /// let pair = Pair { alpha: [0.0, 0.75], r: [1.0; 2], k: [100.0; 2], time: Time::Discrete };
    /// assert_eq!(pair.equilibrium(), Some([100.0, 25.0]));
    /// ```
    #[inline(always)]
    pub fn equilibrium(&self) -> Option<[f64; 2]> {
        let (room, determinant) = (self.room(), difference(1.0, self.alpha[0] * self.alpha[1]));
        let n = [room[0] / determinant, room[1] / determinant];
        (determinant != 0.0 && n[0] > 0.0 && n[1] > 0.0).then_some(n)
    }

    /// diag(rᵢ Nᵢ*/Kᵢ) α at the equilibrium `n`. The Jacobian is minus this, plus I in discrete time.
    #[inline(always)]
    pub fn pull(&self, n: [f64; 2]) -> Matrix2<f64> {
        let rate = [self.r[0] * n[0] / self.k[0], self.r[1] * n[1] / self.k[1]];
        Matrix2::new(rate[0], rate[0] * self.alpha[0], rate[1] * self.alpha[1], rate[1])
    }

    pub fn jacobian(&self, n: [f64; 2]) -> Matrix2<f64> {
        match self.time {
            Time::Discrete => Matrix2::identity() - self.pull(n),
            Time::Continuous => -self.pull(n),
        }
    }

    #[inline(always)]
    pub(super) fn is_stable(&self, pull: &Matrix2<f64>) -> bool {
        match self.time {
            Time::Discrete => is_stable_2x2(pull) && distance_from_cycles(pull) > VERGE,
            Time::Continuous => determinant_2x2(pull) > 0.0,
        }
    }

    /// Whether the equilibrium is just losing its stability to overshoot, as it is at r = 2.
    pub fn is_on_verge_of_cycles(&self) -> bool {
        let is_on_verge = |n: [f64; 2]| distance_from_cycles(&self.pull(n)).abs() <= VERGE;
        self.time == Time::Discrete && self.equilibrium().is_some_and(is_on_verge)
    }

    /// Each species' growth for its size, at the abundances `n`.
    pub fn growth(&self, n: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|i| self.r[i] * (self.k[i] - n[i] - self.alpha[i] * n[1 - i]) / self.k[i])
    }

    /// ρ = √(α₁₂α₂₁) (Chesson 2013), if both compete.
    pub fn niche_overlap(&self) -> Option<f64> {
        self.alpha.iter().all(|&alpha| alpha > 0.0).then(|| (self.alpha[0] * self.alpha[1]).sqrt())
    }

    /// (K₁/K₂) √(α₂₁/α₁₂). Species that settle alone coexist when this lies between ρ and 1/ρ.
    pub fn fitness_ratio(&self) -> Option<f64> {
        Some(self.k[0] / self.k[1] * self.niche_overlap()? / self.alpha[0])
    }

    /// The time that one step of a run takes. Fast species get shorter steps, so that a run shows them.
    pub fn step_length(&self) -> f64 {
        match self.time {
            Time::Discrete => 1.0,
            Time::Continuous => 1.0 / self.r[0].max(self.r[1]).max(1.0),
        }
    }

    /// The parts that the integrator cuts a step into, each at most a quarter of 1/r.
    pub fn substeps(&self) -> usize {
        match self.time {
            Time::Discrete => 1,
            Time::Continuous => (4.0 * self.r[0].max(self.r[1]).min(1.0)).ceil() as usize,
        }
    }

    /// Where a run begins: the equilibrium, or half of each carrying capacity if there is none.
    pub fn start(&self) -> [f64; 2] {
        self.equilibrium().unwrap_or([self.k[0] / 2.0, self.k[1] / 2.0])
    }
}
