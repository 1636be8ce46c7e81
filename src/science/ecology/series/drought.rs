//! A simulated grassland, in which a drought can strike.
//!
//! Nᵢ′ = Nᵢ exp(rᵢ (1 − (Nᵢ + α Σⱼ Nⱼ)/K) + weather + εᵢ − thirstᵢ), with thirst only in the drought. Each further
//! species is hardier, so richer plots resist better, as those of Tilman and Downing (1994) did.

use std::ops::RangeInclusive;

use crate::numeric::random::Stream;

const ALPHA: f64 = 0.6;
const K: f64 = 100.0;
const GROWTH: [f64; 2] = [0.25, 0.6];
/// What a dry year takes from the first species' growth, and the share of that which each further one keeps.
const THIRST: f64 = 0.9;
const HARDENING: f64 = 0.8;
/// The standard deviations of the weather, which all plots share, and of each species' own luck.
const WEATHER: f64 = 0.04;
const LUCK: f64 = 0.08;
const SETTLING_YEARS: usize = 20;

/// The two dry years in a series of `years`, counted from 1.
pub fn dry_years(years: usize) -> RangeInclusive<usize> {
    let first = (3 * years / 5).max(2);
    first..=first + 1
}

/// Each year's census of the plot with this `number`.
pub fn censuses(seed: u64, number: usize, richness: usize, years: usize, is_dried: bool) -> Vec<Vec<f64>> {
    let (mut weather, mut own) = (Stream::new(seed, &[2]), Stream::new(seed, &[3, number]));
    let thirsts = std::iter::successors(Some(THIRST), |thirst| Some(thirst * HARDENING));
    let traits =
        Vec::from_iter(thirsts.take(richness).map(|thirst| (own.between(GROWTH[0], GROWTH[1]), thirst)));
    let mut abundances = vec![K / (1.0 + ALPHA * (richness - 1) as f64); richness];
    let mut censuses = Vec::new();
    for step in 1..=SETTLING_YEARS + years {
        let year = step.saturating_sub(SETTLING_YEARS);
        let is_dry = is_dried && dry_years(years).contains(&year);
        let (shared, total) = (WEATHER * weather.normal(), abundances.iter().sum::<f64>());
        for (n, &(r, thirst)) in abundances.iter_mut().zip(&traits) {
            let growth = r * (1.0 - (*n + ALPHA * (total - *n)) / K);
            *n *= libm::exp(growth + shared + LUCK * own.normal() - if is_dry { thirst } else { 0.0 });
        }
        censuses.extend((year > 0).then(|| abundances.clone()));
    }
    censuses
}
