//! Where invasion rates do not tell the end. In discrete time one step can take a species below zero, and
//! two species can fluctuate together although one could not have invaded. Only following the start shows it.

use super::{Pair, Regime, paths::CEILING};
use crate::ecology::matrix::Time;

/// A start is followed for at least so many steps.
const LEAST_STEPS: usize = 20_000;
/// The last steps, in which a species must show itself to count as lasting.
const LATE_STEPS: usize = 1000;
/// A loser that has had time to fall by e to this power, and has not, is held up by something.
const AMPLE_DECLINE: f64 = 100.0;

/// A step that takes a species below zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Overshoot {
    pub species: usize,
    pub step: usize,
}

/// How the path from one start departs from the pair's [`Regime`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Upset {
    /// A species that should have lasted is lost, and the other is left.
    OneLost(Overshoot),
    /// Both are lost, the last of them so.
    BothLost(Overshoot),
    /// One should have been lost, but both still fluctuate after so many steps.
    BothLast { steps: usize },
}

/// What a long run from one start came to.
struct Course {
    overshoots: Vec<Overshoot>,
    end: [f64; 2],
    /// Each species' greatest rise in one late step.
    late_rises: [f64; 2],
}

impl Pair {
    /// The arithmetic is that of a run, so that even a chaotic path is the one that is drawn.
    fn course(&self, mut n: [f64; 2], steps: usize) -> Course {
        let (mut overshoots, mut late_rises) = (Vec::new(), [0.0_f64; 2]);
        let crowding = [0, 1].map(|i| self.r[i] / self.k[i]);
        for step in 1..=steps {
            let before = n;
            for i in 0..2 {
                let factor = (1.0 + self.r[i]) - (before[i] + self.alpha[i] * before[1 - i]) * crowding[i];
                if factor <= 0.0 && before[i] > 0.0 {
                    overshoots.push(Overshoot { species: i, step });
                }
                // Subnormal numbers are slow, and a decline among them stalls short of zero.
                n[i] = if before[i] * factor < f64::MIN_POSITIVE { 0.0 } else { before[i] * factor };
                if step + LATE_STEPS > steps {
                    late_rises[i] = late_rises[i].max(n[i] - before[i]);
                }
            }
            if n == before || n[0].max(n[1]) >= CEILING {
                break;
            }
        }
        Course { overshoots, end: n, late_rises }
    }

    /// The steps that take a species below zero, among the first `steps` from `start`.
    pub fn overshoots(&self, start: [f64; 2], steps: usize) -> Vec<Overshoot> {
        if self.time == Time::Discrete { self.course(start, steps).overshoots } else { Vec::new() }
    }

    /// Follows `start`, which must hold both species, for `horizon` steps or more.
    pub fn upset(&self, start: [f64; 2], horizon: usize) -> Option<Upset> {
        if self.time == Time::Continuous {
            return None;
        }
        let (steps, regime) = (horizon.max(LEAST_STEPS), self.regime());
        let Course { overshoots, end, late_rises } = self.course(start, steps);
        let may_lose = |species: usize| match regime {
            Regime::Exclusion { winner } => species != winner,
            _ => regime == Regime::FounderControl,
        };
        let had_time_to_lose = |species: usize| {
            self.invasion_rate(species).is_some_and(|rate| rate * (steps as f64) < -AMPLE_DECLINE)
        };
        if end == [0.0; 2] {
            return overshoots.last().copied().map(Upset::BothLost);
        }
        if let Some(&overshoot) = overshoots.iter().find(|overshoot| !may_lose(overshoot.species)) {
            return Some(Upset::OneLost(overshoot));
        }
        let both_last = (0..2).all(|i| end[i] > 0.0 && late_rises[i] > 1e-6 * self.k[i]);
        let is_surprise = both_last && (0..2).any(|i| may_lose(i) && had_time_to_lose(i));
        is_surprise.then_some(Upset::BothLast { steps })
    }
}
