//! The first-order multivariate autoregression X′ = a + B X + E of log abundances, by least squares.

use crate::numeric::{
    dense::{Matrix, apply, matrix, product},
    factors::Lu,
    lyapunov,
    random::Stream,
    square,
    statistics::{mean, quantiles},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FitError {
    #[error("{pairs} pairs of consecutive censuses are fewer than the {needed} needed")]
    TooShort { pairs: usize, needed: usize },
    #[error("a species is constant, or a combination of the others")]
    Collinear,
}

/// Log abundances, and which censuses directly follow one another.
#[derive(Clone, Debug)]
pub struct Transitions {
    /// One column for each census, one row for each species.
    pub logs: Matrix,
    /// The censuses that the next one follows after the usual interval, both with finite logarithms.
    pub starts: Vec<usize>,
}

impl Transitions {
    /// The usual interval is the median gap. One within a third of it counts, so that months of
    /// different lengths do, and a skipped census does not.
    pub fn new(times: &[f64], logs: Matrix) -> Self {
        let gaps: Vec<f64> = times.windows(2).map(|pair| pair[1] - pair[0]).collect();
        // Just short of the middle, so that an even number of gaps gives a real one and not a mean.
        let usual =
            quantiles(&gaps, [((gaps.len().max(1) - 1) / 2) as f64 / (gaps.len().max(2) - 1) as f64])[0];
        let is_finite = |census: usize| logs.column(census).iter().all(|log| log.is_finite());
        let follows = |&census: &usize| {
            (gaps[census] / usual - 1.0).abs() <= 1.0 / 3.0 && is_finite(census) && is_finite(census + 1)
        };
        Self { starts: (0..gaps.len()).filter(follows).collect(), logs }
    }

    /// Three pairs for each of a species' coefficients, its intercept included.
    pub fn needed(species: usize) -> usize {
        3 * (species + 1)
    }

    /// The states before (`offset` 0) or after (1) each transition, as columns.
    fn states(&self, offset: usize) -> Matrix {
        Matrix::from_fn(self.logs.nrows(), self.starts.len(), |species, pair| {
            self.logs[(species, self.starts[pair] + offset)]
        })
    }

    pub fn fit(&self) -> Result<Fit, FitError> {
        let (pairs, needed) = (self.starts.len(), Self::needed(self.logs.nrows()));
        if pairs < needed {
            return Err(FitError::TooShort { pairs, needed });
        }
        Fit::new(self.states(0), self.states(1)).ok_or(FitError::Collinear)
    }

    /// A series like this one, from the fitted model and its residuals in random order.
    fn rebuilt(&self, fit: &Fit, stream: &mut Stream) -> Self {
        let (species, pairs) = fit.residuals.shape();
        let inflation = (pairs as f64 / (pairs - species - 1) as f64).sqrt();
        let mut rebuilt = self.clone();
        for &start in &self.starts {
            let expected = apply(&fit.interactions, &rebuilt.logs.as_slice()[start * species..][..species]);
            let drawn = stream.below(pairs);
            for (i, expected) in expected.into_iter().enumerate() {
                rebuilt.logs[(i, start + 1)] =
                    fit.intercepts[i] + expected + inflation * fit.residuals[(i, drawn)];
            }
        }
        rebuilt
    }

    /// B from each of `replicates` rebuilt series.
    fn resampled(&self, fit: &Fit, replicates: usize, seed: u64) -> Vec<Matrix> {
        let refitted = |index: usize| self.rebuilt(fit, &mut Stream::new(seed, &[1, index])).fit().ok();
        (0..replicates).filter_map(refitted).map(|fit| fit.interactions).collect()
    }

    /// `fit` less the bias that resampling finds in it. Least squares understates how long
    /// disturbances last, and with that, how hard the series is to fit.
    fn unbiased(&self, fit: &Fit, seed: u64) -> Fit {
        let fits = self.resampled(fit, 50, seed);
        let bias = matrix(fit.intercepts.len(), &|i, j| {
            mean(&Vec::from_iter(fits.iter().map(|b| b[(i, j)]))) - fit.interactions[(i, j)]
        });
        let shifts = apply(&bias, &centre(&mut self.states(0)));
        Fit {
            interactions: &fit.interactions - bias,
            intercepts: fit
                .intercepts
                .iter()
                .zip(shifts)
                .map(|(intercept, shift)| intercept + shift)
                .collect(),
            residuals: fit.residuals.clone(),
        }
    }

    /// 95% intervals for B, as matrices of lower and upper ends, from `replicates` series rebuilt
    /// with resampled residuals. These are basic bootstrap intervals, which undo the bias of least
    /// squares in a short series, where percentile intervals would double it.
    pub fn intervals(&self, fit: &Fit, replicates: usize, seed: u64) -> [Matrix; 2] {
        let fits = self.resampled(fit, replicates, seed);
        let end = |share: f64| {
            matrix(fit.interactions.nrows(), &|i, j| {
                2.0 * fit.interactions[(i, j)]
                    - quantiles(&Vec::from_iter(fits.iter().map(|b| b[(i, j)])), [share])[0]
            })
        };
        [end(0.975), end(0.025)]
    }

    /// How often such intervals hold the true value, in `trials` series simulated from the fit.
    pub fn coverage(&self, fit: &Fit, replicates: usize, trials: usize, seed: u64) -> f64 {
        let fit = &self.unbiased(fit, seed);
        let trial = |index: usize| {
            let mut stream = Stream::new(seed, &[2, index]);
            let series = self.rebuilt(fit, &mut stream);
            let [lower, upper] = series.intervals(&series.fit().ok()?, replicates, stream.bits().into());
            let holds = |&cell: &usize| (lower[cell]..=upper[cell]).contains(&fit.interactions[cell]);
            Some((0..lower.len()).filter(holds).count() as f64 / lower.len() as f64)
        };
        mean(&Vec::from_iter((0..trials).filter_map(trial)))
    }
}

#[derive(Clone, Debug)]
pub struct Fit {
    /// B: row i, column j is the effect of species j on species i.
    pub interactions: Matrix,
    pub intercepts: Vec<f64>,
    /// One column for each transition.
    residuals: Matrix,
}

/// Takes each row's mean out of it, and returns the means.
fn centre(states: &mut Matrix) -> Vec<f64> {
    let species = states.nrows();
    let means: Vec<f64> = (0..species)
        .map(|i| mean(&Vec::from_iter(states.as_slice()[i..].iter().step_by(species).copied())))
        .collect();
    states.as_mut_slice().iter_mut().zip(means.iter().cycle()).for_each(|(log, mean)| *log -= mean);
    means
}

impl Fit {
    fn new(mut before: Matrix, mut after: Matrix) -> Option<Self> {
        let (mean_before, mean_after) = (centre(&mut before), centre(&mut after));
        let (gram, pairs) = (product(&before, &before.transpose()), before.ncols() as f64);
        let inverse = Lu::new(&gram)?.divide(&Matrix::identity(gram.nrows(), gram.nrows()));
        // The product is each species' variance inflation factor.
        let is_distinct = |i: usize| {
            gram[(i, i)] > 1e-24 * pairs && (0.5..1e10).contains(&(gram[(i, i)] * inverse[(i, i)]))
        };
        let interactions = product(&product(&after, &before.transpose()), &inverse);
        let intercepts = mean_after
            .iter()
            .zip(apply(&interactions, &mean_before))
            .map(|(after, expected)| after - expected)
            .collect();
        (0..gram.nrows()).all(is_distinct).then(|| Self {
            residuals: after - product(&interactions, &before),
            interactions,
            intercepts,
        })
    }

    /// The stationary covariance of log abundances that the fit implies; `None` if B is not stable.
    pub fn stationary_covariance(&self) -> Option<Matrix> {
        let (species, pairs) = self.residuals.shape();
        lyapunov::discrete(
            &self.interactions,
            &(product(&self.residuals, &self.residuals.transpose()) / (pairs - species - 1) as f64),
        )
    }

    /// Σ (bᵢⱼ − bⱼᵢ)² / (2 Σ (bᵢⱼ² + bⱼᵢ²)) over pairs: 0 if effects are mutual and equal, ½ if they
    /// run one way, and 1 if they are equal and opposite.
    pub fn asymmetry(&self) -> f64 {
        let b = &self.interactions;
        let pairs = || (0..b.nrows()).flat_map(|i| (0..i).map(move |j| (b[(i, j)], b[(j, i)])));
        pairs().map(|(x, y)| square(x - y)).sum::<f64>()
            / pairs().map(|(x, y)| 2.0 * (x * x + y * y)).sum::<f64>()
    }
}
