//! Where the search starts. Least squares on a trajectory has local minima, so it starts in several places.

use super::{Culture, Experiment};
use crate::numeric::least_squares::{Linearised, Parameters, minimise};

/// Stands in for a first count of zero, as a share of the species' highest.
const TRACE: f64 = 0.005;

impl Experiment {
    /// The r and b of one species, by regressing its growth between censuses on the abundances then.
    fn regression(&self, species: usize) -> Option<Vec<f64>> {
        let mut rows = Vec::new();
        for Culture { times, present, counts } in &self.cultures {
            let Some(own) = present.iter().position(|&each| each == species) else { continue };
            let censuses = Vec::from_iter(counts.chunks(present.len()));
            for (ends, span) in censuses.windows(2).zip(times.windows(2)) {
                let mut row = vec![0.0; 1 + self.size()];
                row[0] = 1.0;
                present
                    .iter()
                    .enumerate()
                    .for_each(|(i, &other)| row[1 + other] = -(ends[0][i] + ends[1][i]) / 2.0);
                let growth = libm::log(ends[1][own] / ends[0][own]) / (span[1] - span[0]);
                rows.extend(growth.is_finite().then_some((row, growth)));
            }
        }
        let model = |_: usize, line: &[f64], _: &[f64]| {
            let residual = |(row, growth): &(Vec<f64>, f64)| {
                row.iter().zip(line).map(|(x, slope)| x * slope).sum::<f64>() - growth
            };
            let jacobian = rows.iter().flat_map(|(row, _)| row.iter().copied()).collect();
            Some(Linearised { residuals: rows.iter().map(residual).collect(), jacobian })
        };
        let flat = Parameters { shared: vec![0.0; 1 + self.size()], own: vec![Vec::new()] };
        Some(minimise(&model, flat, 1e-6, 8)?.parameters.shared)
            .filter(|line| line[0] > 0.0 && line[1 + species] > 0.0)
    }

    /// Species that all grow at `r` to near their highest count, and compete with strength `alpha`.
    fn uniform_guess(&self, r: f64, alpha: f64) -> Vec<f64> {
        let size = self.size();
        let b = |on: usize, of: usize| {
            if on == of {
                1.1 * r
            } else if self.have_met(on, of) {
                alpha * r
            } else {
                0.0
            }
        };
        std::iter::repeat_n(r, size)
            .chain((0..size * size).map(|place| b(place / size, place % size)))
            .collect()
    }

    /// The logarithms of each culture's first counts.
    pub(super) fn first_counts(&self) -> Vec<Vec<f64>> {
        let starts = |culture: &Culture| {
            let start = |&count: &f64| libm::log(if count > 0.0 { count } else { TRACE });
            culture.counts[..culture.present.len()].iter().map(start).collect()
        };
        self.cultures.iter().map(starts).collect()
    }

    pub(super) fn guesses(&self) -> Vec<Parameters> {
        let lines: Option<Vec<Vec<f64>>> = (0..self.size()).map(|species| self.regression(species)).collect();
        let regressed = lines.map(|lines| {
            lines
                .iter()
                .map(|line| line[0])
                .chain(lines.iter().flat_map(|line| line[1..].iter().copied()))
                .collect()
        });
        let uniform = [(8.0, 0.3), (20.0, 0.3), (20.0, 0.9), (3.0, 0.0), (45.0, 0.6)]
            .map(|(r, alpha)| self.uniform_guess(r, alpha));
        let own = self.first_counts();
        regressed.into_iter().chain(uniform).map(|shared| Parameters { shared, own: own.clone() }).collect()
    }
}
