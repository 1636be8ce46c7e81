//! Cultures that wait before they grow. A curve without a lag meets them halfway, and its r is too low.

use super::{Experiment, Fit};
use crate::numeric::{inference::Interval, least_squares::Parameters, square};

/// As shares of the longest series.
const LAGS_TRIED: [f64; 3] = [0.1, 0.25, 0.5];
/// A lag that raises no r by this factor is not worth a doubt.
const MATTERS: f64 = 1.1;

impl Experiment {
    /// Where the search for a lag starts, given the best fit without one.
    pub(super) fn guesses_with_lag(&self, without: &Parameters) -> Vec<Parameters> {
        let late = LAGS_TRIED.map(|lag| {
            // It must catch up in the time that is left.
            let hurried = without.shared.iter().map(|rate| rate / (1.0 - lag));
            Parameters { shared: hurried.chain([lag]).collect(), own: self.first_counts() }
        });
        let none = Parameters { shared: [&without.shared[..], &[0.0]].concat(), own: without.own.clone() };
        late.into_iter().chain([none]).collect()
    }
}

impl Fit {
    /// Whether the first counts lie above their curves, as they do after a lag. It spares most fits the search.
    fn starts_too_low(&self) -> bool {
        let cultures = self.experiment.cultures.iter().zip(&self.solution.groups);
        let firsts =
            Vec::from_iter(cultures.flat_map(|(culture, group)| &group.residuals[..culture.present.len()]));
        let error = (firsts.len() as f64 * self.solution.sum_of_squares / self.freedom()).sqrt();
        firsts.into_iter().sum::<f64>() < -0.7 * error
    }

    /// The lag that this fit lacks, if one brings the curves clearly closer to the counts and changes r.
    pub fn overlooked_lag(&self) -> Option<f64> {
        let freedom = self.freedom() - 1.0;
        if self.rates().lag().is_some() || freedom < 2.0 || !self.starts_too_low() {
            return None;
        }
        let lagged = self.experiment.scout(self.experiment.guesses_with_lag(&self.solution.parameters))?;
        // An F test, at about 1% on one side.
        let gain = (self.solution.sum_of_squares - lagged.sum_of_squares) / (lagged.sum_of_squares / freedom);
        let is_clear = gain > 1.4 * square(Interval::student(0.0, 1.0, freedom).upper);
        let (with, without) = (self.experiment.coefficients(&lagged.parameters.shared), self.coefficients());
        let matters =
            with.r.iter().zip(&without.r).any(|(with, without)| *without > 0.0 && *with > MATTERS * without);
        with.lag.filter(|&lag| is_clear && matters && lag > 0.0)
    }
}
