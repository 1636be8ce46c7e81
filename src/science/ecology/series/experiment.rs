//! Compares plots by any one measure, under the design that they were laid out in.
//!
//! A measure is a slice with an entry for each plot, which is `None` where the plot has no value.

use std::collections::BTreeMap;

use super::SIGNIFICANCE;
use crate::numeric::{
    blocked::{self, Observation},
    inference::{Estimate, Interval, Line, holm},
    statistics::{mean, variance},
};

/// Scatter this small beside the values is rounding error.
const ROUNDING: f64 = 1e-12;

/// Where a plot lies in the design. Plots in the same place are subplots of one replicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub unit: usize,
    /// A replicate without one counts only in slopes.
    pub level: Option<usize>,
    /// `None` throughout a design without blocks.
    pub block: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Replicate {
    pub place: Place,
    /// Never empty.
    pub plots: Vec<usize>,
}

impl Replicate {
    /// Over those of its plots that have a value.
    pub fn average(&self, measure: &[Option<f64>]) -> Option<f64> {
        let known = Vec::from_iter(self.plots.iter().filter_map(|&plot| measure[plot]));
        (!known.is_empty()).then(|| mean(&known))
    }

    /// The averages of two measures, over those of its plots that have both.
    pub fn point(&self, x: &[Option<f64>], y: &[Option<f64>]) -> Option<[f64; 2]> {
        let (x, y): (Vec<f64>, Vec<f64>) = self.plots.iter().filter_map(|&plot| x[plot].zip(y[plot])).unzip();
        (!x.is_empty()).then(|| [mean(&x), mean(&y)])
    }
}

/// What a test finds, or why there is none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finding {
    Higher,
    Lower,
    /// It cannot be told from chance.
    Unclear,
    /// No degrees of freedom are left.
    TooFew,
    /// The replicates agree exactly, so nothing measures chance.
    NoScatter,
    /// What is compared does not differ, within blocks if there are any.
    NoContrast,
}

impl Finding {
    fn of(change: f64, is_clear: bool) -> Self {
        match is_clear {
            true if change > 0.0 => Self::Higher,
            true => Self::Lower,
            false => Self::Unclear,
        }
    }

    pub fn is_effect(self) -> bool {
        matches!(self, Self::Higher | Self::Lower)
    }

    pub fn is_tested(self) -> bool {
        self.is_effect() || self == Self::Unclear
    }
}

/// One level against the control.
#[derive(Clone, Copy, Debug)]
pub struct Comparison {
    /// Its interval makes no allowance for the other comparisons.
    pub difference: Interval,
    /// Holm's, over the comparisons with the control.
    pub p_adjusted: Option<f64>,
    /// By `p_adjusted`.
    pub finding: Finding,
}

#[derive(Clone, Copy, Debug)]
pub struct Slope {
    pub line: Line,
    /// By whether the slope's interval excludes zero.
    pub finding: Finding,
}

/// The axes on which a slope is fitted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    Plain,
    /// The logarithms of the replicates' averages. One that has none is left out.
    Log,
}

#[derive(Clone, Debug)]
pub struct Experiment {
    /// In the order of their first plots.
    pub replicates: Vec<Replicate>,
    levels: usize,
    /// 0 in a design without blocks.
    blocks: usize,
}

fn root_mean_square(values: impl Iterator<Item = f64>) -> f64 {
    mean(&Vec::from_iter(values.map(|value| value * value))).sqrt()
}

impl Experiment {
    /// From each plot's place, whose level must be below `levels`. A plot without one is left out.
    pub fn new(places: &[Option<Place>], levels: usize) -> Self {
        let (mut replicates, mut numbers) = (Vec::new(), BTreeMap::new());
        for (plot, place) in places.iter().enumerate() {
            let Some(place) = *place else { continue };
            let number = *numbers.entry(place).or_insert(replicates.len());
            if number == replicates.len() {
                replicates.push(Replicate { place, plots: Vec::new() });
            }
            replicates[number].plots.push(plot);
        }
        let blocks = places.iter().flatten().filter_map(|place| place.block).max().map_or(0, |last| last + 1);
        Self { replicates, levels, blocks }
    }

    pub fn at_level(&self, level: usize) -> impl Iterator<Item = &Replicate> {
        self.replicates.iter().filter(move |each| each.place.level == Some(level))
    }

    /// The averages of one level's replicates.
    pub fn sample(&self, level: usize, measure: &[Option<f64>]) -> Vec<f64> {
        self.at_level(level).filter_map(|each| each.average(measure)).collect()
    }

    /// Each level's mean over its replicates, with Student's interval.
    pub fn means(&self, measure: &[Option<f64>]) -> Vec<Interval> {
        (0..self.levels).map(|level| Interval::mean(&self.sample(level, measure))).collect()
    }

    /// What `item` gives for each replicate, block by block.
    fn in_blocks<T>(&self, item: impl Fn(&Replicate) -> Option<T>) -> Vec<Vec<T>> {
        let mut blocks = Vec::from_iter((0..self.blocks.max(1)).map(|_| Vec::new()));
        for each in &self.replicates {
            blocks[each.place.block.unwrap_or(0)].extend(item(each));
        }
        blocks
    }

    fn differences(&self, measure: &[Option<f64>], control: usize) -> Vec<Option<Estimate>> {
        if self.blocks > 0 {
            let observed = |each: &Replicate| {
                Some(Observation { level: each.place.level?, value: each.average(measure)? })
            };
            return blocked::differences(&self.in_blocks(observed), self.levels, control);
        }
        let baseline = self.sample(control, measure);
        let welch = |level: usize| Estimate::welch(&self.sample(level, measure), &baseline);
        (0..self.levels).map(|level| (level != control).then(|| welch(level))).collect()
    }

    /// Each level against `control`, whose own entry is `None`. The test is Welch's, or with blocks
    /// that of measure = level + block.
    pub fn compare(&self, measure: &[Option<f64>], control: usize) -> Vec<Option<Comparison>> {
        let differences = self.differences(measure, control);
        let baseline = self.sample(control, measure);
        let p_or_obstacle = |level: usize| {
            let sample = self.sample(level, measure);
            let rounding = ROUNDING * root_mean_square(sample.iter().chain(&baseline).copied());
            match differences[level] {
                _ if sample.is_empty() || baseline.is_empty() => Err(Finding::TooFew),
                None => Err(Finding::NoContrast),
                Some(each) if each.degrees_of_freedom == 0.0 => Err(Finding::TooFew),
                Some(each) if each.standard_error <= rounding => Err(Finding::NoScatter),
                Some(each) => each.p().ok_or(Finding::TooFew),
            }
        };
        let tests = Vec::from_iter((0..self.levels).map(p_or_obstacle));
        let adjusted = holm(&Vec::from_iter(tests.iter().map(|test| test.ok())));
        let comparison = |level: usize| {
            let interval = differences[level].map_or(Interval::UNDEFINED, |each| each.interval());
            let p_adjusted = adjusted[level];
            let (difference, finding) = match tests[level] {
                Ok(_) => (interval, Finding::of(interval.estimate, p_adjusted <= Some(SIGNIFICANCE))),
                Err(obstacle) => (Interval { estimate: interval.estimate, ..Interval::UNDEFINED }, obstacle),
            };
            Comparison { difference, p_adjusted, finding }
        };
        (0..self.levels).map(|level| (level != control).then(|| comparison(level))).collect()
    }

    /// The least-squares slope of `y` on `x` over the replicates, within blocks if there are any.
    pub fn slope(&self, x: &[Option<f64>], y: &[Option<f64>], scale: Scale) -> Slope {
        let scaled = |each: &Replicate| {
            let point =
                each.point(x, y)?.map(|value| if scale == Scale::Log { libm::log(value) } else { value });
            point.iter().all(|value| value.is_finite()).then_some(point)
        };
        let blocks = self.in_blocks(scaled);
        let (x, y): (Vec<f64>, Vec<f64>) = blocks.iter().flatten().map(|&[x, y]| (x, y)).unzip();
        let line = if self.blocks > 0 { blocked::line(&blocks) } else { Line::fit(&x, &y) };
        let Interval { estimate, lower, upper } = line.slope;
        // The interval's width is the root of a difference, and so keeps only half of the digits.
        let is_exact = upper - lower <= ROUNDING.sqrt() * estimate.abs()
            || (upper - lower) * variance(&x).sqrt() <= ROUNDING * root_mean_square(y.iter().copied());
        let finding = if x.len() > 2 && estimate.is_nan() {
            Finding::NoContrast
        } else if lower.is_nan() {
            Finding::TooFew
        } else if is_exact {
            Finding::NoScatter
        } else {
            Finding::of(estimate, line.slope.excludes_zero())
        };
        Slope { line, finding }
    }
}
