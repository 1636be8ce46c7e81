//! Whether each species can increase when it is rare, and what competition therefore leads to.

use std::cell::Cell;

use super::{
    Pair,
    model::difference,
    resident::{Attractor, CRASHES_ABOVE, CYCLES_ABOVE},
};
use crate::ecology::matrix::Time;

/// What competition leads to in the absence of shocks. In discrete time a start can overrule it: see
/// [`Pair::upset`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Regime {
    /// A stable equilibrium with both species present.
    Coexistence,
    /// Neither is kept out, but growth overshoots: cycles, chaos or a crash.
    Overcompensation,
    /// One species (0 or 1) can invade, and keeps the other out.
    Exclusion { winner: usize },
    /// Neither can invade, so the start decides who wins.
    FounderControl,
    /// The isoclines coincide, and nothing holds the ratio of the two in place.
    Neutral,
    /// Mutualism outweighs self-limitation.
    UnboundedGrowth,
}

/// What a species does without the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alone {
    Settles,
    /// In cycles or chaos.
    Fluctuates,
    Crashes,
}

thread_local! {
    /// The last rates, and their limits. Every cell of a map asks for the same ones.
    static LAST_LIMITS: Cell<([f64; 2], [f64; 2])> = const { Cell::new(([0.0; 2], [1.0; 2])) };
}

impl Pair {
    pub fn alone(&self, species: usize) -> Alone {
        match self.r[species] {
            r if self.time == Time::Continuous || r <= CYCLES_ABOVE => Alone::Settles,
            r if r <= CRASHES_ABOVE => Alone::Fluctuates,
            _ => Alone::Crashes,
        }
    }

    pub fn both_settle_alone(&self) -> bool {
        self.alone(0) == Alone::Settles && self.alone(1) == Alone::Settles
    }

    /// Species i can invade while αᵢⱼ is below so many times Kᵢ/Kⱼ. That is 1 against a resident at its K,
    /// and infinite against one that crashes.
    pub fn invasion_limits(&self) -> [f64; 2] {
        if self.both_settle_alone() {
            return [1.0; 2];
        }
        if LAST_LIMITS.get().0 != self.r {
            LAST_LIMITS.set((self.r, [0, 1].map(|i| self.invasion_limit(i))));
        }
        LAST_LIMITS.get().1
    }

    fn invasion_limit(&self, i: usize) -> f64 {
        match self.alone(1 - i) {
            Alone::Crashes => f64::INFINITY,
            Alone::Fluctuates if self.r[0] != self.r[1] => {
                Attractor::new(self.r[1 - i]).greatest_pressure(self.r[i])
            }
            // At a pressure of 1, an invader with the resident's r grows just as the resident does.
            Alone::Fluctuates | Alone::Settles => 1.0,
        }
    }

    /// Has the sign of each species' invasion rate, and is exactly 0 on the boundary.
    pub fn invasion_margins(&self) -> [f64; 2] {
        let limits = self.invasion_limits();
        [0, 1].map(|i| difference(limits[i] * self.k[i], self.alpha[i] * self.k[1 - i]))
    }

    /// Each species' growth when it is rare and the other is held at its carrying capacity.
    pub fn rates_at_capacity(&self) -> [f64; 2] {
        [0, 1].map(|i| self.r[i] * self.room()[i] / self.k[i])
    }

    /// The long-run growth of `species` when it is rare, for its size: in discrete time, the geometric mean
    /// of N′/N, less 1. `None` if the resident cannot last alone.
    pub fn invasion_rate(&self, species: usize) -> Option<f64> {
        let resident = 1 - species;
        match self.alone(resident) {
            Alone::Settles => Some(self.rates_at_capacity()[species]),
            Alone::Fluctuates if self.invasion_margins()[species] == 0.0 => Some(0.0),
            Alone::Fluctuates => {
                let pressure = self.alpha[species] * self.k[resident] / self.k[species];
                Some(Attractor::new(self.r[resident]).mean_factor(self.r[species], pressure) - 1.0)
            }
            Alone::Crashes => None,
        }
    }

    /// Whether each species increases when it is rare. One whose rate is exactly 0 still does, ever so
    /// slowly, if it presses the resident harder than the resident presses itself.
    pub fn can_invade(&self) -> [bool; 2] {
        let (margins, room) = (self.invasion_margins(), self.room());
        [0, 1].map(|i| margins[i] > 0.0 || (margins[i] == 0.0 && room[1 - i] < 0.0))
    }

    /// Classifies the pair by local stability, then by mutual invasibility.
    pub fn regime(&self) -> Regime {
        if self.equilibrium().is_some_and(|n| self.is_stable(&self.pull(n))) {
            return Regime::Coexistence;
        }
        // Coinciding lines hold the pair wherever it does not overshoot them, so one steady species is enough.
        let has_rest = self.alone(0) == Alone::Settles || self.alone(1) == Alone::Settles;
        if self.room() == [0.0; 2] && (has_rest || self.invasion_margins() == [0.0; 2]) {
            return Regime::Neutral;
        }
        let is_mutualism = self.alpha[0] < 0.0 && self.alpha[1] < 0.0;
        match self.can_invade() {
            [true, true] if is_mutualism && self.equilibrium().is_none() => Regime::UnboundedGrowth,
            [true, true] => Regime::Overcompensation,
            [true, false] => Regime::Exclusion { winner: 0 },
            [false, true] => Regime::Exclusion { winner: 1 },
            [false, false] => Regime::FounderControl,
        }
    }
}
