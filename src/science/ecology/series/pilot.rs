//! The planner's three values, from a pilot survey.
//!
//! Short series mislead: they understate autocorrelation, overstate stability, and differ from one another by
//! chance. So the values are those at which simulated series of the same lengths look as the pilot's do.

use super::power::fluctuate;
use crate::numeric::{
    random::Stream,
    square,
    statistics::{Z_95, mean, variance},
};

/// Autocorrelation is not looked for beyond this.
pub const MOST_KAPPA: f64 = 0.9;
/// In fewer censuses, autocorrelation cannot be told.
pub const FEWEST_CENSUSES: usize = 5;
/// About so many values are simulated at each try.
const SIMULATED_VALUES: usize = 60_000;
const FEWEST_SIMULATED: usize = 200;
/// A longer series is simulated at this length, where the biases are already small.
const LONGEST_SIMULATED: usize = 1000;

/// What one series shows.
#[derive(Clone, Copy, Debug)]
pub struct Glimpse {
    censuses: usize,
    mean: f64,
    sd: f64,
    autocorrelation: f64,
}

impl Glimpse {
    fn of(series: &[f64]) -> Self {
        let (mean, variance) = (mean(series), variance(series));
        let products: f64 = series.windows(2).map(|pair| (pair[0] - mean) * (pair[1] - mean)).sum();
        let autocorrelation = products / (variance * (series.len() as f64 - 1.0));
        Self { censuses: series.len(), mean, sd: variance.sqrt(), autocorrelation }
    }

    /// `None` for totals that are too few, or do not vary.
    pub fn new(totals: &[f64]) -> Option<Self> {
        let glimpse = Self::of(totals);
        (totals.len() >= FEWEST_CENSUSES && glimpse.mean > 0.0 && glimpse.sd > 1e-12 * glimpse.mean)
            .then_some(glimpse)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Pilot {
    pub stability: f64,
    pub kappa: f64,
    /// `None` unless some group has two plots.
    pub spread: Option<Spread>,
    /// As the series show them, before any allowance for their shortness.
    pub seen_stability: f64,
    pub seen_kappa: f64,
}

/// Standard deviations of ln stability between plots.
#[derive(Clone, Copy, Debug)]
pub struct Spread {
    pub seen: f64,
    /// Without the part that is sampling error.
    pub real: f64,
    /// The upper end of its 95% interval.
    pub most: f64,
}

/// Series of unit variance about 0, with the lengths of `plots` in turn.
fn simulated(plots: &[Glimpse], kappa: f64, seed: u64) -> Vec<Glimpse> {
    let length = |plot: &Glimpse| plot.censuses.min(LONGEST_SIMULATED);
    let count =
        (SIMULATED_VALUES * plots.len() / plots.iter().map(length).sum::<usize>()).max(FEWEST_SIMULATED);
    let mut stream = Stream::new(seed, &[5]);
    let one = |index: usize| {
        let mut series =
            vec![0.0; length(&plots[(index as u64 * plots.len() as u64 / count as u64) as usize])];
        fluctuate(&mut series, kappa, &mut stream);
        Glimpse::of(&series)
    };
    (0..count).map(one).collect()
}

/// Where in `range` the rising function `gives` reaches `wanted`, or else the nearer end.
fn matching([mut low, mut high]: [f64; 2], wanted: f64, gives: &dyn Fn(f64) -> f64) -> f64 {
    for _ in 0..14 {
        let middle = (low + high) / 2.0;
        *(if gives(middle) < wanted { &mut low } else { &mut high }) = middle;
    }
    (low + high) / 2.0
}

/// ln(mean/sd), once `level` is added to each series. A mean that is not positive has none.
fn log_stabilities(series: &[Glimpse], level: f64) -> Vec<f64> {
    series.iter().map(|each| libm::log((level + each.mean) / each.sd)).filter(|log| log.is_finite()).collect()
}

impl Pilot {
    /// The stability is that of `groups[control]`, and the spread that within all groups. `None` if the control is empty.
    pub fn new(groups: &[Vec<Glimpse>], control: usize, seed: u64) -> Option<Self> {
        let controls = groups.get(control).filter(|plots| !plots.is_empty())?;
        let all = groups.concat();
        let autocorrelation =
            |series: &[Glimpse]| mean(&Vec::from_iter(series.iter().map(|each| each.autocorrelation)));
        let seen_kappa = autocorrelation(&all);
        let kappa = matching([-MOST_KAPPA, MOST_KAPPA], seen_kappa, &|kappa| {
            autocorrelation(&simulated(&all, kappa, seed))
        });

        let (seen, like_controls) = (mean(&log_stabilities(controls, 0.0)), simulated(controls, kappa, seed));
        let stability = libm::exp(matching([seen - 3.0, seen + 1.0], seen, &|log| {
            mean(&log_stabilities(&like_controls, libm::exp(log)))
        }));

        let (mut squares, mut freedom) = (0.0, 0.0);
        for group in groups.iter().filter(|group| group.len() > 1) {
            squares += variance(&log_stabilities(group, 0.0)) * (group.len() - 1) as f64;
            freedom += (group.len() - 1) as f64;
        }
        let by_chance = variance(&log_stabilities(&simulated(&all, kappa, seed), stability));
        // The 2.5% point of χ², over its degrees of freedom (Wilson and Hilferty 1931).
        let root = (1.0 - 2.0 / (9.0 * freedom) - Z_95 * (2.0 / (9.0 * freedom)).sqrt()).max(0.1);
        let beyond_chance = |variance: f64| (variance - by_chance).max(0.0).sqrt();
        let spread = (freedom > 0.0).then(|| Spread {
            seen: (squares / freedom).sqrt(),
            real: beyond_chance(squares / freedom),
            most: beyond_chance(squares / freedom / (root * square(root))),
        });
        Some(Self { stability, kappa, spread, seen_stability: libm::exp(seen), seen_kappa })
    }
}
