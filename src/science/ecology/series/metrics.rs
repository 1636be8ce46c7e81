//! Stability and synchrony, as the R package codyn defines them. Variances divide by n − 1.

use super::trends;
use crate::numeric::{
    inference::Line,
    square,
    statistics::{covariance, extent, mean, variance},
};

/// A spread this small beside the mean is rounding error, and the series is constant.
const CONSTANT: f64 = 1e-12;

/// What is taken out of each series before its variance is measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trend {
    Kept,
    /// Its least-squares line.
    Line,
    /// Any smooth trend, by the three-term local variance T3 (Lepš et al. 2019). Needs even spacing.
    Local,
}

impl Trend {
    /// The covariance of two series of deviations.
    fn covariance(self, x: &[f64], y: &[f64]) -> f64 {
        match self {
            Self::Local => x.iter().zip(y).map(|(x, y)| x * y).sum::<f64>() / x.len() as f64,
            Self::Kept | Self::Line => covariance(x, y),
        }
    }

    /// The standard deviation of `deviations`, or 0 if it is lost in the rounding of `level`.
    fn sd(self, deviations: &[f64], level: f64) -> f64 {
        let sd = self.covariance(deviations, deviations).sqrt();
        if sd <= CONSTANT * level { 0.0 } else { sd }
    }
}

/// Whether no gap between `times` is much longer than another. Calendar months pass.
pub fn is_evenly_spaced(times: &[f64]) -> bool {
    extent(times.windows(2).map(|pair| pair[1] - pair[0])).is_none_or(|[least, most]| most <= 1.15 * least)
}

/// A species that is present at least once.
struct Species {
    /// Its place among the given series.
    index: usize,
    mean: f64,
    /// From its mean or its trend.
    deviations: Vec<f64>,
    sd: f64,
}

/// One species' mean abundance and CV.
pub struct Variability {
    /// Its place among the given series.
    pub index: usize,
    pub mean: f64,
    pub cv: f64,
}

/// The ups and downs of one plot's species.
pub struct Fluctuations {
    species: Vec<Species>,
    total: Vec<f64>,
    mean_total: f64,
    pub(super) times: Vec<f64>,
    pub(super) trend: Trend,
}

/// A ratio is NaN where it comes to 0/0.
#[derive(Clone, Debug)]
pub struct Metrics {
    pub richness: f64,
    pub mean_total: f64,
    /// sd(T)/mean(T). Its inverse is stability.
    pub community_cv: f64,
    /// Σ sd(xᵢ)/mean(T): the species' CVs, weighted by abundance.
    pub population_cv: f64,
    /// var(T)/Σ var(xᵢ).
    pub variance_ratio: f64,
    /// var(T)/(Σ sd(xᵢ))², after Loreau and de Mazancourt.
    pub synchrony_loreau: f64,
    /// The mean of cor(xᵢ, T − xᵢ) over the species that vary, after Gross et al.
    pub synchrony_gross: f64,
    /// √Σ var(xᵢ)/sd(T): above 1 if species make up for one another (Zhao et al. 2022).
    pub compensation: f64,
    /// Σ sd(xᵢ)/√Σ var(xᵢ): what independent species would gain by being several. Stability is the
    /// product of this, compensation, and the inverse of the population CV.
    pub averaging: f64,
    /// Of log variance on log mean, over the species that vary.
    pub taylor_slope: f64,
}

impl Fluctuations {
    /// Needs three censuses.
    pub fn new(times: &[f64], series: &[&[f64]], trend: Trend) -> Self {
        let (middle, spread) = (mean(times), variance(times));
        let mut species = Vec::new();
        let mut total = vec![0.0; times.len() - if trend == Trend::Local { 2 } else { 0 }];
        let present = series.iter().enumerate().filter(|(_, values)| values.iter().any(|&value| value > 0.0));
        for (index, values) in present {
            let level = mean(values);
            let slope = covariance(times, values) / spread;
            let removed = if trend == Trend::Kept { 0.0 } else { slope };
            let deviation = |(value, time): (&f64, &f64)| value - level - removed * (time - middle);
            let bend = |three: &[f64]| (three[0] - 2.0 * three[1] + three[2]) / 6.0_f64.sqrt();
            let deviations: Vec<f64> = match trend {
                Trend::Local => values.windows(3).map(bend).collect(),
                Trend::Kept | Trend::Line => values.iter().zip(times).map(deviation).collect(),
            };
            total.iter_mut().zip(&deviations).for_each(|(sum, deviation)| *sum += deviation);
            species.push(Species { index, mean: level, sd: trend.sd(&deviations, level), deviations });
        }
        let mean_total = series.iter().copied().flatten().sum::<f64>() / times.len() as f64;
        Self { species, total, mean_total, times: times.to_vec(), trend }
    }

    /// The length of each series of deviations.
    pub fn censuses(&self) -> usize {
        self.total.len()
    }

    /// What a sum of squared deviations is divided by.
    pub(super) fn divisor(&self) -> f64 {
        (self.censuses() - usize::from(self.trend != Trend::Local)) as f64
    }

    /// ln variance on ln mean.
    pub fn taylors_law(&self) -> Line {
        let varying = self.species.iter().filter(|species| species.sd > 0.0);
        let (means, variances): (Vec<f64>, Vec<f64>) =
            varying.map(|each| (libm::log(each.mean), 2.0 * libm::log(each.sd))).unzip();
        Line::fit(&means, &variances)
    }

    /// Whether the species' means differ by much more than their standard errors. If not, Taylor's
    /// slope mostly shows how a sample's variance goes with its mean.
    pub fn has_distinct_means(&self) -> bool {
        let varying = || self.species.iter().filter(|species| species.sd > 0.0);
        let squared_error =
            mean(&Vec::from_iter(varying().map(|each| square(each.sd / each.mean)))) / self.censuses() as f64;
        variance(&Vec::from_iter(varying().map(|each| libm::log(each.mean)))) > 4.0 * squared_error
    }

    pub(super) fn deviations(&self) -> impl Iterator<Item = &[f64]> {
        self.species.iter().map(|species| species.deviations.as_slice())
    }

    /// The places, among [`Self::deviations`], of the species that vary.
    pub(super) fn varying(&self) -> Vec<usize> {
        (0..self.species.len()).filter(|&place| self.species[place].sd > 0.0).collect()
    }

    pub(super) fn summed_variance(&self) -> f64 {
        self.species.iter().map(|species| square(species.sd)).sum()
    }

    pub fn variabilities(&self) -> Vec<Variability> {
        let of = |each: &Species| Variability { index: each.index, mean: each.mean, cv: each.sd / each.mean };
        self.species.iter().map(of).collect()
    }

    /// The correlation of a species with the sum of the others.
    fn correlation_with_rest(&self, species: &Species) -> f64 {
        let rest = Vec::from_iter(self.total.iter().zip(&species.deviations).map(|(total, own)| total - own));
        let rest_sd = self.trend.sd(&rest, self.mean_total);
        if rest_sd > 0.0 {
            self.trend.covariance(&species.deviations, &rest) / (species.sd * rest_sd)
        } else {
            f64::NAN
        }
    }

    pub fn metrics(&self) -> Metrics {
        let total_sd = self.trend.sd(&self.total, self.mean_total);
        let summed_sd = self.species.iter().fold(0.0, |sum, species| sum + species.sd);
        let varying = self.species.iter().filter(|species| species.sd > 0.0);
        Metrics {
            richness: self.species.len() as f64,
            compensation: self.summed_variance().sqrt() / total_sd,
            averaging: summed_sd / self.summed_variance().sqrt(),
            taylor_slope: self.taylors_law().slope.estimate,
            mean_total: self.mean_total,
            community_cv: total_sd / self.mean_total,
            population_cv: summed_sd / self.mean_total,
            variance_ratio: total_sd * total_sd / self.summed_variance(),
            synchrony_loreau: total_sd * total_sd / (summed_sd * summed_sd),
            synchrony_gross: mean(&Vec::from_iter(varying.map(|each| self.correlation_with_rest(each)))),
        }
    }

    /// Whether several species rise or fall steadily, and that has not been taken out.
    pub fn has_trends(&self) -> bool {
        let varying = self.species.iter().filter(|species| species.sd > 0.0);
        let deviations = Vec::from_iter(varying.map(|species| species.deviations.as_slice()));
        self.trend == Trend::Kept && trends::are_present(&self.times, &deviations, &self.total)
    }
}
