//! The counts, in scaled units, and how far a model is from them.

use super::{Errors, Rates};
use crate::numeric::{least_squares::Linearised, statistics::extent};

/// One plot's counts.
#[derive(Clone, Debug)]
pub struct Culture {
    /// Ascending.
    pub times: Vec<f64>,
    /// The species that were ever seen in it, ascending.
    pub present: Vec<usize>,
    /// Census by census, one for each species present.
    pub counts: Vec<f64>,
}

impl Culture {
    /// Where `species` stands in each census, if it is present.
    pub(super) fn place_of(&self, species: usize) -> Option<usize> {
        self.present.iter().position(|&each| each == species)
    }
}

#[derive(Clone)]
pub struct Experiment {
    /// Each starts at time zero.
    pub(super) cultures: Vec<Culture>,
    /// For each culture, what the model's values are compared with; NaN for a count that is left out.
    pub(super) targets: Vec<Vec<f64>>,
    pub(super) errors: Errors,
    pub(super) time_unit: f64,
    /// Each species' highest count.
    pub(super) units: Vec<f64>,
}

impl Experiment {
    /// Each of `size` species must be present somewhere, and some culture must have two censuses.
    pub fn new(mut cultures: Vec<Culture>, size: usize, errors: Errors) -> Self {
        let mut units = vec![0.0_f64; size];
        for culture in &cultures {
            for (&species, count) in culture.present.iter().cycle().zip(&culture.counts) {
                units[species] = units[species].max(*count);
            }
        }
        let span = |culture: &Culture| culture.times[culture.times.len() - 1] - culture.times[0];
        let time_unit = extent(cultures.iter().map(span)).map_or(1.0, |[_, longest]| longest);
        for culture in &mut cultures {
            let first = culture.times[0];
            culture.times.iter_mut().for_each(|time| *time = (*time - first) / time_unit);
            culture
                .counts
                .iter_mut()
                .zip(culture.present.iter().cycle())
                .for_each(|(count, &species)| *count /= units[species]);
        }
        let mut experiment = Self { cultures, targets: Vec::new(), errors, time_unit, units };
        let targets = |culture: &Culture| {
            let target =
                |(&count, &species): (&f64, &usize)| errors.target(count, experiment.weight(species));
            culture.counts.iter().zip(culture.present.iter().cycle()).map(target).collect()
        };
        experiment.targets = experiment.cultures.iter().map(targets).collect();
        experiment
    }

    pub fn size(&self) -> usize {
        self.units.len()
    }

    fn highest_count(&self) -> f64 {
        self.units.iter().copied().fold(0.0, f64::max)
    }

    /// The user's own units in one unit of a residual.
    pub(super) fn residual_unit(&self) -> f64 {
        match self.errors {
            Errors::Plain => self.highest_count(),
            Errors::Log => 1.0,
            Errors::Counts => self.highest_count().sqrt(),
        }
    }

    /// Unless errors are of logarithms, they are in one unit for all species.
    pub(super) fn weight(&self, species: usize) -> f64 {
        if self.errors == Errors::Log { 1.0 } else { self.units[species] / self.highest_count() }
    }

    /// The cultures, in sets that hold the same species. Those of a set are replicates.
    pub fn kinds(&self) -> Vec<Vec<usize>> {
        let mut kinds: Vec<Vec<usize>> = Vec::new();
        for (index, culture) in self.cultures.iter().enumerate() {
            match kinds.iter_mut().find(|kind| self.cultures[kind[0]].present == culture.present) {
                Some(kind) => kind.push(index),
                None => kinds.push(vec![index]),
            }
        }
        kinds
    }

    pub fn observations(&self) -> usize {
        self.targets.iter().flatten().filter(|target| !target.is_nan()).count()
    }

    pub fn have_met(&self, first: usize, second: usize) -> bool {
        self.cultures
            .iter()
            .any(|culture| culture.present.contains(&first) && culture.present.contains(&second))
    }

    /// Each r, each b between species that have met, each start, and perhaps a lag.
    pub fn parameters(&self, has_lag: bool) -> usize {
        let pairs = (0..self.size() * self.size())
            .filter(|pair| self.have_met(pair / self.size(), pair % self.size()));
        let starts: usize = self.cultures.iter().map(|culture| culture.present.len()).sum();
        self.size() + pairs.count() + starts + usize::from(has_lag)
    }

    /// A count that is left out keeps its row, with zeros.
    pub(super) fn linearise(
        &self,
        index: usize,
        rates: Rates,
        start: &[f64],
        tolerance: f64,
    ) -> Option<Linearised> {
        let (Culture { times, present, .. }, targets) = (&self.cultures[index], &self.targets[index]);
        let (count, columns) = (present.len(), present.len() + rates.values.len());
        let b_columns =
            present.iter().flat_map(|&on| present.iter().map(move |&of| count + rates.place_of_b(on, of)));
        let places =
            Vec::from_iter((0..count).chain(present.iter().map(|species| count + species)).chain(b_columns));
        let mut residuals = Vec::with_capacity(targets.len());
        let mut jacobian = vec![0.0; targets.len() * columns];
        let weights = Vec::from_iter(present.iter().map(|&species| self.weight(species)));
        rates.follow(present, start, times, tolerance, true, &mut |state| {
            let is_lagging = rates.lag().is_some() && rates.grown(times[residuals.len() / count]) > 0.0;
            let abundances =
                is_lagging.then(|| Vec::from_iter(state[..count].iter().copied().map(libm::exp)));
            for (i, derivatives) in state[count..].chunks_exact(places.len()).enumerate() {
                let row = &mut jacobian[residuals.len() * columns..][..columns];
                let (residual, slope) = self.errors.compare(state[i], targets[residuals.len()], weights[i]);
                residuals.push(residual);
                places
                    .iter()
                    .zip(derivatives)
                    .for_each(|(&place, derivative)| row[place] = slope * derivative);
                if let Some(abundances) = &abundances {
                    row[columns - 1] = -slope * rates.growth(present[i], present, abundances);
                }
            }
        })?;
        jacobian.iter().all(|slope| slope.is_finite()).then_some(Linearised { residuals, jacobian })
    }
}
