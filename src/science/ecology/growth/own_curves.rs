//! Each jar's own curves, with an r and a K of its own. Under the shared ones, its starting numbers take up what
//! they can of the difference, and may be far from any that it had.

use super::{
    Fit, Rates, Spread,
    errors::LEAST_ERROR,
    evidence::{Evidence, FREE, precisions},
    scatter::{ByCount, Leftover},
};
use crate::numeric::{dense::apply, least_squares::Linearised, square, statistics::dot};

/// Keeps values that the jar hardly fixes near the shared ones.
const RESTRAINT: Spread = Spread { k: 0.2, r: 0.2 };
const MOST_STEPS: usize = 20;

pub(super) struct OwnCurves {
    /// How far the logarithms of its starts, then of each K, then of each r are from the shared fit's.
    shifts: Vec<f64>,
    /// For each count, its residual's derivatives by the shifts.
    slopes: Vec<Vec<f64>>,
    residuals: Vec<f64>,
}

impl OwnCurves {
    fn new(present: &[usize], rates: Rates, linearised: &Linearised, shifts: Vec<f64>) -> Self {
        let of_count = |row: &[f64]| {
            let (by_start, by_shared) = row.split_at(present.len());
            let by_crowding = |&on: &usize| {
                present.iter().map(|&of| rates.b(on, of) * by_shared[rates.place_of_b(on, of)]).sum::<f64>()
            };
            let by_k = present.iter().map(|species| -by_crowding(species));
            let by_r = present
                .iter()
                .map(|species| rates.values[*species] * by_shared[*species] + by_crowding(species));
            by_start.iter().copied().chain(by_k).chain(by_r).collect()
        };
        Self {
            shifts,
            slopes: linearised.rows().map(of_count).collect(),
            residuals: linearised.residuals.clone(),
        }
    }

    /// On the shifts. `spread` gives each count's standard deviation.
    pub fn evidence(&self, spread: &dyn Fn(usize) -> f64) -> Evidence {
        let unshifted =
            self.slopes.iter().zip(&self.residuals).map(|(row, residual)| residual - dot(row, &self.shifts));
        Evidence::of(&self.slopes, &Vec::from_iter(unshifted), spread)
    }

    fn misfit(&self, error: f64, precisions: &[f64]) -> f64 {
        let restraint: f64 =
            self.shifts.iter().zip(precisions).map(|(shift, precision)| precision * square(*shift)).sum();
        dot(&self.residuals, &self.residuals) / square(error) + restraint
    }

    fn leftovers(&self, targets: &[f64], error: f64) -> Option<Vec<Leftover>> {
        let evidence = Evidence::of(&self.slopes, &self.residuals, &|_| error);
        let (covariance, _) = evidence.covariance(&vec![FREE; self.shifts.len()])?;
        let further = apply(&covariance, &evidence.score);
        let leftover = |((row, residual), target): ((&Vec<f64>, &f64), &f64)| {
            let leverage = dot(row, &apply(&covariance, row)) / square(error);
            Leftover::new(residual + dot(row, &further), leverage, !target.is_nan())
        };
        Some(self.slopes.iter().zip(&self.residuals).zip(targets).map(leftover).collect())
    }
}

impl Fit {
    /// The rates of a jar in which the `present` species' K and r are these multiples of the shared ones.
    pub(super) fn rates_times(
        &self,
        present: &[usize],
        mut factors: impl FnMut(usize) -> [f64; 2],
    ) -> Vec<f64> {
        let rates = self.rates();
        let mut values = rates.values.to_vec();
        for (place, &on) in present.iter().enumerate() {
            let [k, r] = factors(place);
            values[on] *= r;
            present.iter().for_each(|&of| values[rates.place_of_b(on, of)] *= r / k);
        }
        values
    }

    /// The logarithms of the starting numbers of culture `index`, whose own curves are `own`.
    pub(super) fn own_start(&self, index: usize, own: &OwnCurves) -> Vec<f64> {
        self.shifted_start(index, &own.shifts)
    }

    fn shifted_start(&self, index: usize, shifts: &[f64]) -> Vec<f64> {
        self.solution.parameters.own[index].iter().zip(shifts).map(|(start, shift)| start + shift).collect()
    }

    fn shifted(&self, index: usize, shifts: Vec<f64>) -> Option<OwnCurves> {
        let present = &self.experiment.cultures[index].present;
        let factors = |place: usize| [1, 2].map(|part| libm::exp(shifts[part * present.len() + place]));
        let values = self.rates_times(present, factors);
        let rates = Rates { values: &values, ..self.rates() };
        let linearised =
            self.experiment.linearise(index, rates, &self.shifted_start(index, &shifts), 1e-6)?;
        Some(OwnCurves::new(present, rates, &linearised, shifts))
    }

    fn typical_error(&self) -> f64 {
        (self.solution.sum_of_squares / self.freedom()).sqrt().max(LEAST_ERROR)
    }

    /// A step of Gauss and Newton's, shortened until it helps.
    fn improved(&self, index: usize, own: &OwnCurves) -> Option<OwnCurves> {
        let (error, precisions) = (self.typical_error(), precisions(own.shifts.len() / 3, RESTRAINT));
        let evidence = own.evidence(&|_| error);
        let aim = apply(&evidence.covariance(&precisions)?.0, &evidence.score);
        let part_way =
            |share: f64| own.shifts.iter().zip(&aim).map(|(now, aim)| now + share * (aim - now)).collect();
        let mut tried = [1.0, 0.4, 0.1].into_iter().filter_map(|share| self.shifted(index, part_way(share)));
        tried.find(|next| next.misfit(error, &precisions) < own.misfit(error, &precisions) - 0.01)
    }

    pub(super) fn own_curves(&self, index: usize) -> OwnCurves {
        let present = &self.experiment.cultures[index].present;
        let mut own =
            OwnCurves::new(present, self.rates(), &self.solution.groups[index], vec![0.0; 3 * present.len()]);
        for _ in 0..MOST_STEPS {
            let Some(better) = self.improved(index, &own) else { break };
            own = better;
        }
        own
    }

    /// About each culture's own curves. `None` if the cultures are too short to have any left.
    pub(super) fn leftovers_within(&self, jars: &[OwnCurves]) -> Option<ByCount<Leftover>> {
        let of_jars = jars.iter().zip(&self.experiment.targets);
        let all: ByCount<Leftover> = of_jars
            .map(|(own, targets)| own.leftovers(targets, self.typical_error()))
            .collect::<Option<_>>()?;
        let freedom: f64 = all.iter().flatten().map(|leftover| leftover.freedom).sum();
        (freedom >= 0.2 * self.experiment.observations() as f64).then_some(all)
    }
}
