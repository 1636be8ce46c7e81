//! What a fit finds, and what follows from it.

use serde::{Deserialize, Serialize};

use crate::numeric::{
    dense::{Matrix, matrix},
    lyapunov,
    statistics::quantiles,
};

/// r, K and α in the user's units.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Coefficients {
    pub r: Vec<f64>,
    /// Infinite for a species that does not limit itself.
    pub k: Vec<f64>,
    /// Row by row. Infinite, with the sign of the effect, for such a species.
    pub alpha: Vec<f64>,
    /// The time before growth starts, if that was fitted.
    pub lag: Option<f64>,
    pub fate: Fate,
}

/// What would become of the species, grown together for ever.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fate {
    /// All have a stable equilibrium together.
    Coexist,
    /// This one of a pair excludes the other.
    Wins(usize),
    /// Either of a pair can keep the other out.
    StartDecides,
    /// No stable equilibrium of all, for any other reason.
    NotAll,
}

impl Coefficients {
    pub(super) fn new(r: Vec<f64>, k: Vec<f64>, alpha: Vec<f64>, lag: Option<f64>) -> Self {
        let found = Self { r, k, alpha, lag, fate: Fate::NotAll };
        Self { fate: found.work_out_fate(), ..found }
    }

    /// Each coefficient's median over `all`, which must not be empty.
    pub fn median(all: &[&Self]) -> Self {
        let of = |part: fn(&Self) -> &Vec<f64>| {
            let middle =
                |at: usize| quantiles(&Vec::from_iter(all.iter().map(|each| part(each)[at])), [0.5])[0];
            (0..part(all[0]).len()).map(middle).collect()
        };
        Self::new(of(|each| &each.r), of(|each| &each.k), of(|each| &each.alpha), all[0].lag)
    }

    /// A bootstrap's fit, less the bias of one curve for jars that differ. The replicates' `median` is as far from
    /// the `best` fit as that is from the truth, so the bias is in them twice.
    pub fn unbiased(&self, best: &Self, median: &Self) -> Self {
        let moved = |part: fn(&Self) -> &Vec<f64>, by: fn(f64, f64, f64) -> f64| {
            let all = part(self).iter().zip(part(best)).zip(part(median));
            let one = |((&own, &best), &median): ((&f64, &f64), &f64)| {
                Some(by(own, best, median)).filter(|moved| moved.is_finite()).unwrap_or(own)
            };
            all.map(one).collect()
        };
        let shifted = |own: f64, best: f64, median: f64| own + 2.0 * (best - median);
        let scaled = |own: f64, best: f64, median: f64| own * libm::exp(2.0 * libm::log(best / median));
        Self::new(
            moved(|each| &each.r, shifted),
            moved(|each| &each.k, scaled),
            moved(|each| &each.alpha, shifted),
            self.lag,
        )
    }

    pub fn alpha(&self, on: usize, of: usize) -> f64 {
        self.alpha[on * self.r.len() + of]
    }

    /// α in units of each K. Above 1, `of` at its own K keeps `on` out.
    fn crowding(&self, on: usize, of: usize) -> f64 {
        self.alpha(on, of) * self.k[of] / self.k[on]
    }

    fn work_out_fate(&self) -> Fate {
        if !self.r.iter().chain(&self.k).all(|value| value.is_finite() && *value > 0.0) {
            return Fate::NotAll;
        } else if self.has_stable_equilibrium() {
            return Fate::Coexist;
        } else if self.r.len() != 2 {
            return Fate::NotAll;
        }
        match [self.crowding(0, 1) < 1.0, self.crowding(1, 0) < 1.0] {
            [true, false] => Fate::Wins(0),
            [false, true] => Fate::Wins(1),
            [false, false] => Fate::StartDecides,
            [true, true] => Fate::NotAll,
        }
    }

    fn has_stable_equilibrium(&self) -> bool {
        let size = self.r.len();
        let crowding = matrix(size, &|on, of| self.crowding(on, of));
        let equilibrium = crowding.clone().lu().solve(&Matrix::from_element(size, 1, 1.0));
        equilibrium.filter(|n| n.iter().all(|&n| n > 0.0)).is_some_and(|n| {
            let jacobian = matrix(size, &|on, of| -self.r[on] * n[on] * crowding[(on, of)]);
            lyapunov::continuous(&jacobian, &Matrix::identity(size, size), self.r[0]).is_some()
        })
    }
}
