//! Random shocks, given as kicks between stretches of smooth flow (Strang's splitting).
//!
//! For a linear web, the variance through time is then exact whatever the time between kicks.

use super::{
    Entry, Flow, Shocks,
    rates::{ABSENT, logarithm},
};
use crate::numeric::{exponential::exp, random::Stream, statistics::mean};

/// The time between kicks, as a share of the fastest species' turnover time.
const SPACING: f64 = 0.25;

impl Shocks {
    /// How many kicks `span` calls for, from where `flow` is now.
    pub(super) fn kicks_needed(&self, flow: &Flow, span: f64) -> f64 {
        let fastest = flow.integrator.system.fastest(&flow.web);
        let own = if self.entry == Entry::Growth { self.variance } else { 0.0 };
        (span * (fastest + own) / SPACING).ceil().max(1.0)
    }

    /// Gives `flow` all the shocks of `span` at once. `draws` is room for one number a species.
    pub(super) fn kick(&self, flow: &mut Flow, span: f64, stream: &mut Stream, draws: &mut [f64]) {
        draws.iter_mut().for_each(|draw| *draw = stream.normal());
        let (common, spread) = (mean(draws), (self.variance * span).sqrt());
        let apart = (1.0 - self.correlation).sqrt();
        let together = (1.0 + (draws.len() - 1) as f64 * self.correlation).max(0.0).sqrt();
        flow.shift(|species, log| {
            let shock = spread * (apart * (draws[species] - common) + together * common);
            match self.entry {
                _ if log == ABSENT => ABSENT,
                Entry::Growth => log + shock - 0.5 * spread * spread,
                Entry::Abundance => logarithm(exp(log) + shock),
            }
        });
    }
}
