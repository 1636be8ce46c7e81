//! Stability and synchrony, as the R package codyn defines them. Variances divide by n − 1.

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
    /// The part of its variance that lies along its least-squares line; none once that is taken out.
    trend_variance: f64,
    /// Its covariance with itself one census later, about that line.
    lagged_covariance: f64,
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
    trend: Trend,
}

/// NaN where a measure is undefined.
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

impl Metrics {
    /// Without all that needs the species, for a series that is their total.
    pub fn of_total_alone(self) -> Self {
        let unknown = f64::NAN;
        Self {
            richness: unknown,
            population_cv: unknown,
            variance_ratio: unknown,
            synchrony_loreau: unknown,
            compensation: unknown,
            averaging: unknown,
            ..self
        }
    }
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
            let about_line = |at: usize| values[at] - level - slope * (times[at] - middle);
            let lagged: f64 = (1..times.len()).map(|at| about_line(at - 1) * about_line(at)).sum();
            species.push(Species {
                index,
                mean: level,
                sd: trend.sd(&deviations, level),
                trend_variance: square(slope - removed) * spread,
                lagged_covariance: lagged / (times.len() - 1) as f64,
                deviations,
            });
        }
        let mean_total = series.iter().copied().flatten().sum::<f64>() / times.len() as f64;
        Self { species, total, mean_total, trend }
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

    /// Whether several species rise or fall steadily, by more than chance would give. Such species
    /// covary whether or not they interact, and a cyclic shift breaks their trends.
    pub fn has_trends(&self) -> bool {
        if self.trend == Trend::Local {
            return false;
        }
        let all = self.summed_variance();
        let varying = || self.species.iter().filter(|species| species.sd > 0.0);
        let over_pairs = |part: &dyn Fn(&Species) -> f64| {
            let running = |(pairs, sum): (f64, f64), part: f64| (pairs + sum * part, sum + part);
            varying().map(|species| part(species) / all).fold((0.0, 0.0), running).0
        };
        // Pairs count as they do in the variance ratio.
        let share = (over_pairs(&|each| each.trend_variance) / over_pairs(&|each| square(each.sd))).sqrt();
        let effective_species = 1.0 / varying().map(|each| square(square(each.sd) / all)).sum::<f64>();
        // A line through n points takes 1/(n − 1) of their variance by chance, with a CV near √2.
        let by_chance =
            (1.0 + 2.5 * (2.0 / effective_species.max(2.0)).sqrt()) / (self.censuses() - 1) as f64;
        // Species that recover slowly drift for years on end, with no trend behind it.
        let about_lines: f64 = varying().map(|each| square(each.sd) - each.trend_variance).sum();
        let memory = (varying().map(|each| each.lagged_covariance).sum::<f64>()
            / about_lines.max(1e-12 * all))
        .clamp(0.0, 0.8);
        share > (by_chance * (1.0 + memory) / (1.0 - memory)).clamp(0.05, 0.75).max(by_chance)
    }
}
