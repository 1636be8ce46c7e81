//! What the counts can and cannot say about each coefficient, and how well the model fits them.

use serde::{Deserialize, Serialize};

use super::{Bootstrap, errors::LEAST_ERROR};
use crate::numeric::{inference::Interval, square};

/// A standard error above this share of the estimate leaves it loose, and above the next, meaningless.
const LOOSE: f64 = 0.25;
const MEANINGLESS: f64 = 20.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Footing {
    Firm,
    Loose,
    /// Very different values fit as well.
    Unfixed,
    /// The species never levels off, so it has no K to measure others against.
    NoCeiling,
    /// The species is not seen to grow when rare.
    NoGrowth,
    /// Its counts vary no more than their errors.
    Flat,
    /// The two species share no plot.
    NeverMet,
}

impl Footing {
    /// Whether the estimate is worth giving.
    pub fn has_value(self) -> bool {
        self <= Self::Loose
    }

    fn of_error(relative: f64) -> Self {
        if relative < LOOSE {
            Self::Firm
        } else if relative < MEANINGLESS {
            Self::Loose
        } else {
            Self::Unfixed
        }
    }
}

/// The footing of each of the [`super::Coefficients`], laid out as they are.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Standing {
    pub r: Vec<Footing>,
    pub k: Vec<Footing>,
    pub alpha: Vec<Footing>,
}

/// How well one species is fitted.
#[derive(Clone, Copy, Debug)]
pub struct Quality {
    /// The share of its variation within plots that the curves account for.
    pub explained: f64,
    /// The correlation between one residual and the next, once replicate jars are allowed to differ.
    pub drift: f64,
    pub counts: usize,
    /// As `explained`, but with that allowance.
    explained_within: f64,
    /// The residuals' variance, in the units of the fit.
    variance: f64,
    is_flat: bool,
}

impl Quality {
    /// Whether residuals stay on one side for longer than chance would have them, and are large enough to matter.
    pub fn has_pattern(&self) -> bool {
        self.drift > (2.5 / (self.counts as f64).sqrt()).max(0.3) && self.explained_within < 0.999
    }
}

impl Bootstrap {
    pub fn quality(&self, species: usize) -> Quality {
        let (experiment, solution) = (&self.fit.experiment, &self.fit.solution);
        let (mut about_means, mut about_curves, mut within_jars, mut lagged) = (0.0, 0.0, 0.0, 0.0);
        let (mut counts, mut plots) = (0, 0);
        for (index, culture) in experiment.cultures.iter().enumerate() {
            let Some(own) = culture.place_of(species) else { continue };
            let places = (own..culture.counts.len()).step_by(culture.present.len());
            let places = Vec::from_iter(places.filter(|&at| !experiment.targets[index][at].is_nan()));
            let each = |of: &dyn Fn(usize) -> f64| Vec::from_iter(places.iter().map(|&at| of(at)));
            let squares = |values: &[f64]| values.iter().copied().map(square).sum::<f64>();
            about_means += experiment.errors.about_level(&each(&|at| experiment.targets[index][at]));
            about_curves += squares(&each(&|at| solution.groups[index].residuals[at]));
            let leftovers = each(&|at| self.leftovers[index][at].residual);
            within_jars += squares(&leftovers);
            lagged += leftovers.windows(2).map(|pair| pair[0] * pair[1]).sum::<f64>();
            (counts, plots) = (counts + places.len(), plots + 1);
        }
        let used = plots + 1 + experiment.size();
        let floor = square(LEAST_ERROR * experiment.weight(species));
        let freedom = counts.saturating_sub(used).max(1) as f64;
        let variance = (about_curves / freedom).max(floor);
        // An F test against a level line in each plot, with a wide margin: the curves were chosen to fit.
        let used = used + if self.is_replicated() { 2 * plots } else { 0 };
        let freedom = counts.saturating_sub(used).max(1) as f64;
        let noise = (within_jars / freedom).max(floor);
        let is_flat = (about_means - within_jars) / (used as f64)
            < 2.0 * square(Interval::student(0.0, 1.0, freedom).upper) * noise;
        Quality {
            explained: 1.0 - about_curves / about_means,
            explained_within: 1.0 - within_jars / about_means,
            drift: lagged / within_jars,
            counts,
            variance,
            is_flat,
        }
    }

    /// Judged by standard errors from the curvature at the fit, which show what a bootstrap cannot:
    /// a direction in which the fit does not change at all.
    pub fn standing(&self) -> Standing {
        let (fit, rates) = (&self.fit, self.fit.rates());
        let (size, values, curvature) = (rates.size, rates.values, fit.solution.curvature());
        let qualities = Vec::from_iter((0..size).map(|species| self.quality(species)));
        let mut standing = Standing { r: Vec::new(), k: Vec::new(), alpha: Vec::new() };
        for (on, quality) in qualities.iter().enumerate() {
            let error = |slopes: &[(usize, f64)]| {
                let mut gradient = vec![0.0; values.len()];
                slopes.iter().for_each(|&(place, slope)| gradient[place] = slope);
                (quality.variance * curvature.variance(&gradient)).sqrt()
            };
            let (r, own, own_place) = (values[on], rates.b(on, on), rates.place_of_b(on, on));
            let of_growth = if quality.is_flat {
                Footing::Flat
            } else if r <= 0.0 {
                Footing::NoGrowth
            } else {
                Footing::Firm
            };
            let of_ceiling = if own > 0.0 && fit.has_levelled(on) {
                Footing::of_error(error(&[(on, 1.0 / r), (own_place, -1.0 / own)]))
            } else {
                Footing::NoCeiling
            };
            // A K far beyond every count is a guess at where growth might end.
            let k = of_growth.max(if r > 20.0 * own { Footing::NoCeiling } else { of_ceiling });
            standing.r.push(of_growth.max(Footing::of_error(error(&[(on, 1.0 / r)]))));
            standing.k.push(k);
            standing.alpha.extend((0..size).map(|of| {
                let alpha = rates.b(on, of) / own;
                let alpha_error = error(&[(rates.place_of_b(on, of), 1.0 / own), (own_place, -alpha / own)]);
                if !fit.experiment.have_met(on, of) {
                    Footing::NeverMet
                } else if on == of {
                    Footing::Firm
                } else {
                    // In these units, 1 is about where the other species would exclude this one.
                    Footing::of_error(alpha_error / alpha.abs().max(0.5)).max(k)
                }
            }));
        }
        standing
    }
}
