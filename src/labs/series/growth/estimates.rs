//! One fit's coefficients with their bootstrap intervals.

use serde::{Deserialize, Serialize};

use super::fitted::Fitted;
use crate::{
    ecology::growth::{Coefficients, Fate, Footing},
    numeric::{inference::Interval, statistics::quantiles},
};

/// With fewer replicates, a 95% interval would rest on the most extreme one.
pub const FEWEST_REPLICATES: usize = 39;

#[derive(Clone, Serialize, Deserialize)]
pub struct Replicate {
    /// With what the counts show of their errors, and of differences between jars.
    pub measured: Coefficients,
    /// If lone jars also differ as much as the user supposes.
    pub supposed: Option<Coefficients>,
}

/// Which bootstrap is meant. They are the same unless some jar is alone of its kind.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Range {
    Measured,
    Wide,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Coefficient {
    R(usize),
    K(usize),
    Alpha { on: usize, of: usize },
    Lag,
}

impl Coefficient {
    pub fn of(self, all: &Coefficients) -> Option<f64> {
        match self {
            Self::R(species) => Some(all.r[species]),
            Self::K(species) => Some(all.k[species]),
            Self::Alpha { on, of } => Some(all.alpha(on, of)),
            Self::Lag => all.lag,
        }
    }
}

pub struct Estimates<'a> {
    pub fitted: &'a Fitted,
    pub replicates: Vec<Replicate>,
}

impl<'a> Estimates<'a> {
    pub fn new(fitted: &'a Fitted, mut replicates: Vec<Replicate>) -> Self {
        if fitted.measured.is_some() && replicates.len() >= FEWEST_REPLICATES {
            let median = Coefficients::median(&Vec::from_iter(replicates.iter().map(|each| &each.measured)));
            for Replicate { measured, supposed } in &mut replicates {
                for refit in supposed.iter_mut().chain([measured]) {
                    *refit = refit.unbiased(&fitted.coefficients, &median);
                }
            }
        }
        Self { fitted, replicates }
    }

    pub fn size(&self) -> usize {
        self.fitted.species.len()
    }

    pub fn has_intervals(&self) -> bool {
        self.replicates.len() >= FEWEST_REPLICATES
    }

    pub fn has_wide_range(&self) -> bool {
        self.replicates.iter().any(|each| each.supposed.is_some())
    }

    pub fn refits(&self, range: Range) -> impl Iterator<Item = &Coefficients> {
        self.replicates.iter().map(move |each| {
            each.supposed.as_ref().filter(|_| range == Range::Wide).unwrap_or(&each.measured)
        })
    }

    fn has_value(&self, coefficient: Coefficient) -> bool {
        let standing = &self.fitted.standing;
        match coefficient {
            Coefficient::R(species) => standing.r[species].has_value(),
            Coefficient::K(species) => standing.k[species].has_value(),
            Coefficient::Alpha { on, of } => standing.alpha[on * self.size() + of].has_value(),
            Coefficient::Lag => standing.r.iter().any(|footing| footing.has_value()),
        }
    }

    /// `None` where the data fix nothing. An end that has no bound is undefined.
    pub fn interval(&self, coefficient: Coefficient, range: Range) -> Option<Interval> {
        if !self.has_value(coefficient) {
            return None;
        }
        let ends = |range: Range| {
            quantiles(
                &Vec::from_iter(self.refits(range).filter_map(|each| coefficient.of(each))),
                [0.025, 0.975],
            )
        };
        // By chance, the second bootstrap may reach less far than the first.
        let ([lower, upper], [wide_lower, wide_upper]) = (ends(Range::Measured), ends(range));
        let given = |end: f64| if end.is_finite() && self.has_intervals() { end } else { f64::NAN };
        Some(Interval {
            estimate: coefficient.of(&self.fitted.coefficients)?,
            lower: given(if wide_lower >= lower { lower } else { wide_lower }),
            upper: given(if wide_upper <= upper { upper } else { wide_upper }),
        })
    }

    /// Each α between two species.
    pub fn effects(&self) -> Vec<[usize; 2]> {
        let size = self.size();
        (0..size).flat_map(|on| (0..size).map(move |of| [on, of])).filter(|[on, of]| on != of).collect()
    }

    /// Whether every coefficient has a value.
    pub fn is_whole(&self) -> bool {
        let standing = &self.fitted.standing;
        standing.r.iter().chain(&standing.k).chain(&standing.alpha).copied().all(Footing::has_value)
    }

    /// The share of replicates with this `fate`. `None` without competitors, or replicates, or some coefficient.
    pub fn share(&self, fate: Fate, range: Range) -> Option<f64> {
        let agreeing = self.refits(range).filter(|each| each.fate == fate).count();
        (self.size() > 1 && self.is_whole() && !self.replicates.is_empty())
            .then(|| agreeing as f64 / self.replicates.len() as f64)
    }
}
