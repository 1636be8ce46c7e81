//! Stability and synchrony, as the R package codyn defines them. Variances divide by n − 1.

use crate::numeric::{
    random::Stream,
    statistics::{covariance, mean, quantiles, variance},
};

/// A spread this small beside the mean is rounding error, and the series is constant.
const CONSTANT: f64 = 1e-12;

/// Each species' deviations from its mean or its trend. A species that is never present is left out.
pub struct Fluctuations {
    /// The index among the given series, mean, and deviations of each species.
    species: Vec<(usize, f64, Vec<f64>)>,
    total: Vec<f64>,
    mean_total: f64,
}

/// NaN where a measure is undefined.
#[derive(Clone, Debug)]
pub struct Metrics {
    pub richness: usize,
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
}

/// The standard deviation of `deviations`, or 0 if it is lost in the rounding of `level`.
fn sd(deviations: &[f64], level: f64) -> f64 {
    let sd = variance(deviations).sqrt();
    if sd <= CONSTANT * level { 0.0 } else { sd }
}

impl Fluctuations {
    /// With `detrend`, each species' least-squares line through `times` is taken out.
    pub fn new(times: &[f64], series: &[&[f64]], detrend: bool) -> Self {
        let (middle, spread) = (mean(times), variance(times));
        let (mut species, mut total) = (Vec::new(), vec![0.0; times.len()]);
        for (index, values) in
            series.iter().enumerate().filter(|(_, values)| values.iter().any(|&value| value > 0.0))
        {
            let (level, slope) =
                (mean(values), if detrend { covariance(times, values) / spread } else { 0.0 });
            let deviations: Vec<f64> = values
                .iter()
                .zip(times)
                .map(|(value, time)| value - level - slope * (time - middle))
                .collect();
            total.iter_mut().zip(&deviations).for_each(|(sum, deviation)| *sum += deviation);
            species.push((index, level, deviations));
        }
        Self {
            species,
            total,
            mean_total: series.iter().copied().flatten().sum::<f64>() / times.len() as f64,
        }
    }

    /// Each present species' index, mean and CV.
    pub fn species_cvs(&self) -> Vec<(usize, f64, f64)> {
        self.species
            .iter()
            .map(|(index, level, deviations)| (*index, *level, sd(deviations, *level) / level))
            .collect()
    }

    pub fn metrics(&self) -> Metrics {
        let mean_total = self.mean_total;
        let (total_sd, mut summed_sd, mut summed_variance, mut correlations) =
            (sd(&self.total, mean_total), 0.0, 0.0, Vec::new());
        for (_, level, own) in &self.species {
            let own_sd = sd(own, *level);
            (summed_sd, summed_variance) = (summed_sd + own_sd, summed_variance + own_sd * own_sd);
            if own_sd > 0.0 {
                let rest: Vec<f64> = self.total.iter().zip(own).map(|(total, own)| total - own).collect();
                let rest_sd = sd(&rest, mean_total);
                correlations.push(if rest_sd > 0.0 {
                    covariance(own, &rest) / (own_sd * rest_sd)
                } else {
                    f64::NAN
                });
            }
        }
        Metrics {
            richness: self.species.len(),
            community_cv: total_sd / mean_total,
            population_cv: summed_sd / mean_total,
            variance_ratio: total_sd * total_sd / summed_variance,
            synchrony_loreau: total_sd * total_sd / (summed_sd * summed_sd),
            synchrony_gross: mean(&correlations),
            mean_total,
        }
    }

    /// The middle 95% of variance ratios when each species is shifted round in time by its own random
    /// lag, which keeps its autocorrelation and breaks its ties to the others.
    pub fn null_interval(&self, shifts: usize, stream: &mut Stream) -> [f64; 2] {
        let summed: f64 =
            self.species.iter().map(|(_, level, own)| crate::numeric::square(sd(own, *level))).sum();
        let (length, mut total) = (self.total.len(), self.total.clone());
        let mut ratio = || {
            total.fill(0.0);
            for (_, _, own) in &self.species {
                let lag = stream.below(length);
                let (early, late) = total.split_at_mut(length - lag);
                early.iter_mut().zip(&own[lag..]).for_each(|(sum, own)| *sum += own);
                late.iter_mut().zip(own).for_each(|(sum, own)| *sum += own);
            }
            // Deviations sum to zero at any lag, so there is no mean to take out.
            total.iter().map(|sum| sum * sum).sum::<f64>() / (length - 1) as f64 / summed
        };
        quantiles(
            &Vec::from_iter((0..if summed > 0.0 { shifts } else { 0 }).map(|_| ratio())),
            [0.025, 0.975],
        )
    }
}
