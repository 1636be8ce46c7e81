//! How a plot answers one event, after Hillebrand et al. (2018, Ecology Letters 21: 21–30) and
//! Urrutia-Cordero et al. (2022, Journal of Ecology 110: 374–386).
//!
//! Everything is measured against a baseline: the total by ℓ = ln(total/baseline), and the composition
//! by one minus the Bray–Curtis distance.

use std::ops::Range;

use super::Counts;
use crate::numeric::{
    inference::{Line, student_quantile},
    square,
    statistics::{mean, sort_pairs, variance},
};

/// Fewer values than this say nothing of ordinary variation.
pub const FEWEST_ORDINARY: usize = 3;
/// The most times, multiplied by species, that the controls' mean may hold.
const MOST_POOLED: usize = 20_000_000;

/// When an event began and ended. Both ends belong to it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Event {
    pub start: f64,
    pub end: f64,
}

impl Event {
    /// How many of the ascending `times` come before it.
    pub fn censuses_before(&self, times: &[f64]) -> usize {
        times.partition_point(|&time| time < self.start)
    }

    /// Those of `times` that fall within it, or if there are none, the first one after.
    pub fn censuses_during(&self, times: &[f64]) -> Range<usize> {
        let first = self.censuses_before(times);
        first..times.partition_point(|&time| time <= self.end).max(first + 1).min(times.len())
    }
}

/// The mean of the control plots, at each time when any of them was counted.
pub struct Controls {
    pub times: Vec<f64>,
    /// How many were counted at each time.
    pub counted: Vec<usize>,
    /// For each species of the survey. Empty if no control has it.
    means: Vec<Vec<f64>>,
    totals: Vec<f64>,
}

impl Controls {
    /// `None` if their times and species are too many to pool.
    pub fn new(plots: &[Counts], species: usize) -> Option<Self> {
        let mut times = Vec::from_iter(plots.iter().flat_map(|plot| plot.times).map(|&time| (time, 0)));
        sort_pairs(&mut times);
        times.dedup();
        let times = Vec::from_iter(times.into_iter().map(|(time, _)| time));
        times.len().checked_mul(species).filter(|&cells| cells <= MOST_POOLED)?;
        let (counted, totals) = (vec![0; times.len()], vec![0.0; times.len()]);
        let mut pooled = Self { times, counted, means: vec![Vec::new(); species], totals };
        for plot in plots {
            let places = Vec::from_iter(plot.times.iter().filter_map(|&time| pooled.place(time)));
            places.iter().for_each(|&place| pooled.counted[place] += 1);
            for (species, values) in plot.species {
                pooled.means[*species].resize(pooled.times.len(), 0.0);
                places.iter().zip(values).for_each(|(&place, value)| pooled.means[*species][place] += value);
            }
        }
        for (place, sum) in pooled.means.iter_mut().flat_map(|sums| sums.iter_mut().enumerate()) {
            *sum /= pooled.counted[place] as f64;
            pooled.totals[place] += *sum;
        }
        Some(pooled)
    }

    fn place(&self, time: f64) -> Option<usize> {
        self.times.binary_search_by(|each| each.total_cmp(&time)).ok()
    }
}

/// One plot beside its baseline, at each census that has one.
#[derive(Clone, Debug, Default)]
pub struct Departure {
    pub times: Vec<f64>,
    /// ℓ. It is not finite where the total or the baseline is 0.
    pub log_ratios: Vec<f64>,
    /// From 0, with no species in common, to 1. NaN where the total and the baseline are both 0.
    pub similarities: Vec<f64>,
}

/// The four measures of one quantity. One that a total of 0 or too few censuses leave undefined is `None`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Measures {
    pub resistance: Option<f64>,
    /// The line whose slope is the resilience.
    pub comeback: Option<Line>,
    pub recovery: Option<f64>,
    pub vulnerability: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub struct Aftermath {
    /// The census of the resistance.
    pub worst: usize,
    pub total: Measures,
    pub composition: Measures,
}

impl Departure {
    /// `baseline` gives the baseline's abundance of the plot's species, by their place in it.
    fn add(&mut self, plot: &Counts, census: usize, baseline_total: f64, baseline: &dyn Fn(usize) -> f64) {
        let (mut total, mut shared) = (0.0, 0.0);
        for (place, (_, values)) in plot.species.iter().enumerate() {
            total += values[census];
            shared += values[census].min(baseline(place));
        }
        self.times.push(plot.times[census]);
        self.log_ratios.push(libm::log(total / baseline_total));
        self.similarities.push(2.0 * shared / (total + baseline_total));
    }

    /// From its own mean over the last `most` censuses before the event. `None` if it has none.
    pub fn from_past(plot: &Counts, event: Event, most: Option<usize>) -> Option<Self> {
        let end = event.censuses_before(plot.times);
        let past = end.saturating_sub(most.unwrap_or(end))..end;
        if past.is_empty() {
            return None;
        }
        let means = Vec::from_iter(plot.species.iter().map(|(_, values)| mean(&values[past.clone()])));
        let (total, mut departure) = (means.iter().sum(), Self::default());
        (0..plot.times.len()).for_each(|census| departure.add(plot, census, total, &|place| means[place]));
        Some(departure)
    }

    /// From the controls, at the censuses that it shares with them.
    pub fn from_controls(plot: &Counts, controls: &Controls) -> Self {
        let mut departure = Self::default();
        for (census, &time) in plot.times.iter().enumerate() {
            let Some(at) = controls.place(time) else { continue };
            let baseline =
                |place: usize| controls.means[plot.species[place].0].get(at).copied().unwrap_or(0.0);
            departure.add(plot, census, controls.totals[at], &baseline);
        }
        departure
    }

    /// The census after the event that is furthest from the baseline, if it is over half as far again as `worst`.
    pub fn later_peak(&self, worst: usize) -> Option<usize> {
        let reach = |census: usize| self.log_ratios[census].abs();
        let peak = (worst..self.times.len())
            .reduce(|peak, next| if reach(next) > reach(peak) { next } else { peak })?;
        (reach(peak) > 1.5 * reach(worst) + 1e-9).then_some(peak)
    }

    /// Whether, after `worst`, it passes the baseline by over a quarter of its distance then.
    pub fn overshoots(&self, worst: usize) -> bool {
        let furthest = self.log_ratios[worst];
        self.log_ratios[worst..].iter().any(|later| later / furthest < -0.25)
    }

    /// Whether the censuses before the event drift or swing slowly, by enough to matter beside `resistance`.
    ///
    /// Von Neumann's ratio of successive differences to the variance is about 2 for independent values.
    pub fn was_drifting(&self, event: Event, most: Option<usize>, resistance: f64) -> bool {
        let past = &self.log_ratios[..event.censuses_before(&self.times)];
        let past = &past[past.len().saturating_sub(most.unwrap_or(past.len()))..];
        let steps = Vec::from_iter(past.windows(2).map(|pair| square(pair[1] - pair[0])));
        let spread = variance(past);
        past.len() >= 5 && mean(&steps) < 0.7 * spread && spread.sqrt() > 0.05 * resistance.abs().max(1e-6)
    }

    /// `None` if there is no census from the event on.
    pub fn aftermath(&self, event: Event) -> Option<Aftermath> {
        // A census without ℓ is the furthest of all, so that a lesser dip never stands in for it.
        let reach = |census: usize| self.log_ratios[census].abs().min(f64::INFINITY);
        let during = event.censuses_during(&self.times);
        let (first, worst) = (
            during.start,
            during.reduce(|worst, next| if reach(next) > reach(worst) { next } else { worst })?,
        );
        let measures = |values: &[f64], unmoved: f64| {
            let finite = |value: f64| value.is_finite().then_some(value);
            let gap = |census: usize| (values[census] - unmoved).abs();
            let trapezoid = |census: usize| {
                (gap(census - 1) + gap(census)) / 2.0 * (self.times[census] - self.times[census - 1])
            };
            let (area, last) = ((first + 1..values.len()).map(trapezoid).sum::<f64>(), values.len() - 1);
            let line = Line::fit(&self.times[worst..], &values[worst..]);
            Measures {
                resistance: finite(values[worst]),
                comeback: line.slope.estimate.is_finite().then_some(line),
                recovery: finite(values[last]),
                vulnerability: finite(area / (self.times[last] - self.times[first])),
            }
        };
        let (total, composition) = (measures(&self.log_ratios, 0.0), measures(&self.similarities, 1.0));
        Some(Aftermath { worst, total, composition })
    }
}

impl Measures {
    pub fn resilience(&self) -> Option<f64> {
        Some(self.comeback?.slope.estimate)
    }
}

/// The range that holds all of `looks` further values like the `ordinary` ones, 19 times in 20, if they are
/// normal and independent: Student's prediction interval, with Bonferroni's allowance.
pub fn ordinary_range(ordinary: &[f64], looks: usize) -> Option<[f64; 2]> {
    let count = ordinary.len() as f64;
    let spread = (variance(ordinary) * (1.0 + 1.0 / count)).sqrt();
    let is_known = ordinary.len() >= FEWEST_ORDINARY && spread.is_finite();
    is_known.then(|| {
        // A plot that never moved still differs from its own mean by rounding.
        let reach = (spread * student_quantile(1.0 - 0.025 / looks.max(1) as f64, count - 1.0)).max(1e-12);
        [mean(ordinary) - reach, mean(ordinary) + reach]
    })
}
