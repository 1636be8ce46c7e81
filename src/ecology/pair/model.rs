//! The two species, their equilibrium and what competition leads to.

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

/// What competition leads to in the absence of shocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Regime {
    /// A stable equilibrium with both species present.
    Coexistence,
    /// Both can invade, but growth overshoots the equilibrium: cycles, chaos or a crash.
    Overcompensation,
    /// One species (0 or 1) drives out the other.
    Exclusion { winner: usize },
    /// Neither can invade, so whichever starts ahead wins.
    FounderControl,
    /// The isoclines coincide, and nothing holds the ratio of the two in place.
    Neutral,
    /// Mutualism outweighs self-limitation.
    UnboundedGrowth,
}

impl Pair {
    /// Kᵢ − αᵢⱼ Kⱼ: positive when species i can invade the other at its carrying capacity.
    #[inline(always)]
    fn room(&self) -> [f64; 2] {
        [self.k[0] - self.alpha[0] * self.k[1], self.k[1] - self.alpha[1] * self.k[0]]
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
        let (room, determinant) = (self.room(), 1.0 - self.alpha[0] * self.alpha[1]);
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
            Time::Discrete => is_stable_2x2(pull),
            Time::Continuous => determinant_2x2(pull) > 0.0,
        }
    }

    /// Each species' growth for its size, at the abundances `n`.
    pub fn growth(&self, n: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|i| self.r[i] * (self.k[i] - n[i] - self.alpha[i] * n[1 - i]) / self.k[i])
    }

    /// Each species' growth when it is rare and the other is at its carrying capacity.
    pub fn invasion_rates(&self) -> [f64; 2] {
        [0, 1].map(|i| self.r[i] * self.room()[i] / self.k[i])
    }

    /// ρ = √(α₁₂α₂₁) (Chesson 2013); NaN unless both compete.
    pub fn niche_overlap(&self) -> f64 {
        if self.alpha.iter().all(|&alpha| alpha > 0.0) {
            (self.alpha[0] * self.alpha[1]).sqrt()
        } else {
            f64::NAN
        }
    }

    /// (K₁/K₂) √(α₂₁/α₁₂). The pair coexists when this lies between ρ and 1/ρ.
    pub fn fitness_ratio(&self) -> f64 {
        self.k[0] / self.k[1] * self.niche_overlap() / self.alpha[0]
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

    /// Classifies the pair by mutual invasibility, then by local stability.
    pub fn regime(&self) -> Regime {
        match self.room() {
            [a, b] if a > 0.0 && b > 0.0 => match self.equilibrium() {
                Some(n) if self.is_stable(&self.pull(n)) => Regime::Coexistence,
                Some(_) => Regime::Overcompensation,
                None if self.alpha[0] < 0.0 => Regime::UnboundedGrowth,
                // Reached only when rounding separates isoclines that coincide.
                None => Regime::Neutral,
            },
            [a, b] if a < 0.0 && b < 0.0 => Regime::FounderControl,
            [a, b] if a == b => Regime::Neutral,
            [a, b] => Regime::Exclusion { winner: usize::from(b > a) },
        }
    }

    /// Where a run begins: the equilibrium, or half of each carrying capacity if there is none.
    pub fn start(&self) -> [f64; 2] {
        self.equilibrium().unwrap_or([self.k[0] / 2.0, self.k[1] / 2.0])
    }
}
