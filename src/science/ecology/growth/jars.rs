//! How much replicate cultures differ from one another, beyond the errors of their counts.
//!
//! Each species in each jar has its own ln K and ln r, normal about those of the jar's kind. The two standard
//! deviations get their restricted likelihood (Patterson and Thompson 1971), with the curves linearised about each
//! jar's own, and a prior that is even in their logarithms. Large differences then give Student's intervals.

use super::{
    Fit,
    evidence::{Evidence, FREE, Spread, precisions},
    own_curves::OwnCurves,
    scatter::ByCount,
};
use crate::numeric::{random::Stream, spaced};

/// The standard deviations that are weighed. The least is as good as none.
const SPREADS: [f64; 2] = [0.001, 0.6];
const STEPS: usize = 22;

fn log_likelihood(kinds: &[Vec<Evidence>], spread: Spread) -> Option<f64> {
    let mut total = 0.0;
    for jars in kinds {
        let size = jars[0].score.len();
        let mut on_kind = Evidence::none(size);
        for jar in jars {
            let (likelihood, evidence) = jar.on_mean(&precisions(size / 3, spread))?;
            total += likelihood;
            on_kind.add(&evidence);
        }
        total += on_kind.on_mean(&vec![FREE; size])?.0;
    }
    Some(total).filter(|total| total.is_finite())
}

/// How likely each spread between jars is.
pub(super) struct Differences {
    /// The shares add up to 1.
    weighed: Vec<(Spread, f64)>,
}

impl Differences {
    /// `errors` are the counts' standard deviations. `None` if no kind of culture has two jars.
    pub fn measure(fit: &Fit, jars: &[OwnCurves], errors: &ByCount<f64>) -> Option<Self> {
        let evidence = |&index: &usize| jars[index].evidence(&|at| errors[index][at]);
        let replicated = fit.experiment.kinds().into_iter().filter(|jars| jars.len() > 1);
        let kinds = Vec::from_iter(replicated.map(|jars| Vec::from_iter(jars.iter().map(evidence))));
        let steps = || spaced(libm::log(SPREADS[0]), libm::log(SPREADS[1]), STEPS).map(libm::exp);
        let grid = steps().flat_map(|k| steps().map(move |r| Spread { k, r })).filter(|_| !kinds.is_empty());
        let mut weighed =
            Vec::from_iter(grid.filter_map(|spread| Some((spread, log_likelihood(&kinds, spread)?))));
        let best = weighed.iter().map(|&(_, likelihood)| likelihood).reduce(f64::max)?;
        let total: f64 = weighed.iter().map(|(_, likelihood)| libm::exp(likelihood - best)).sum();
        weighed.iter_mut().for_each(|(_, weight)| *weight = libm::exp(*weight - best) / total);
        Some(Self { weighed })
    }

    pub fn draw(&self, stream: &mut Stream) -> Spread {
        let mut left = stream.uniform();
        let drawn = self.weighed.iter().find(|(_, share)| {
            left -= share;
            left < 0.0
        });
        drawn.unwrap_or(&self.weighed[0]).0
    }

    /// For K and for r, the value that the truth is below with probability `share`.
    pub fn quantile(&self, share: f64) -> Spread {
        let half_step = libm::log(SPREADS[1] / SPREADS[0]) / (STEPS - 1) as f64 / 2.0;
        let of = |part: fn(&Spread) -> f64| {
            // Each point of the grid stands for the stretch round it.
            let below = |log: f64| {
                let within = |spread: &Spread| ((log - libm::log(part(spread))) / half_step).clamp(-1.0, 1.0);
                self.weighed.iter().map(|(spread, weight)| weight * (1.0 + within(spread)) / 2.0).sum::<f64>()
            };
            let [mut low, mut high] = SPREADS.map(libm::log);
            for _ in 0..12 {
                let middle = (low + high) / 2.0;
                if below(middle) < share { low = middle } else { high = middle }
            }
            libm::exp(high)
        };
        Spread { k: of(|spread| spread.k), r: of(|spread| spread.r) }
    }
}
