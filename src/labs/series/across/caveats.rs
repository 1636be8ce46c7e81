//! What makes a comparison unfair or weak.

use super::design::{Design, Response};
use crate::{
    ecology::series::experiment::Scale,
    numeric::statistics::{extent, mean},
    text::{listed, quoted, significant},
};

/// Series are unequal if the longest are this many times the shortest.
const UNEQUAL_LENGTHS: f64 = 1.2;
/// Periods differ if their middles are this share of a series apart.
const UNEQUAL_PERIODS: f64 = 0.1;
/// Fewer replicates than this give no useful interval.
pub const FEWEST_REPLICATES: usize = 3;

/// How the sampling differs between the plots that are compared.
pub struct Sampling {
    /// The fewest and the most censuses, if these are far apart.
    lengths: Option<[f64; 2]>,
    has_other_periods: bool,
}

/// The least and the most that a measure of the plots comes to, across what is compared.
type Reach<'a> = &'a dyn Fn(&[Option<f64>]) -> Option<[f64; 2]>;

impl Sampling {
    fn new(design: &Design, response: &Response, reach: Reach) -> Self {
        let reach_of = |of: fn(&[f64]) -> f64| {
            let plots = design.survey.plots.iter().zip(&response.values);
            reach(&Vec::from_iter(plots.map(|(plot, value)| value.map(|_| of(&plot.times)))))
                .unwrap_or_default()
        };
        let [fewest, most] = reach_of(|times| times.len() as f64);
        let [earliest, latest] = reach_of(mean);
        let [_, span] = reach_of(|times| times[times.len() - 1] - times[0]);
        Self {
            lengths: (most > UNEQUAL_LENGTHS * fewest).then_some([fewest, most]),
            has_other_periods: latest - earliest > UNEQUAL_PERIODS * span,
        }
    }

    pub fn of_groups(design: &Design, response: &Response) -> Self {
        Self::new(design, response, &|values| {
            extent(design.groups.means(values).iter().map(|mean| mean.estimate))
        })
    }

    /// Only what goes with the gradient can tilt its slope, so this looks at the ends of a line along it.
    pub fn of_gradient(design: &Design, response: &Response) -> Self {
        let x = &design.against.numbers;
        Self::new(design, response, &|values| {
            let line = design.gradient.slope(x, values, Scale::Plain).line;
            let ends = extent(x.iter().zip(values).filter_map(|(&x, value)| value.and(x)))?;
            let [least, most] = extent(values.iter().flatten().copied())?;
            extent(ends.map(|end| line.at(end).clamp(least, most)))
        })
    }

    /// What must stand beside any effect that is claimed.
    pub fn warning(&self) -> Option<String> {
        match (self.lengths, self.has_other_periods) {
            (Some(_), _) => Some(tr!("The series also differ in length, which may be the cause.")),
            (None, true) => Some(tr!("The series also cover different periods, which may be the cause.")),
            (None, false) => None,
        }
    }

    fn written_lengths(&self) -> Option<[String; 2]> {
        self.lengths.map(|ends| ends.map(|count| significant(count, 3)))
    }
}

pub fn of_groups(design: &Design, response: &Response) -> Vec<String> {
    let is_small = |level: &usize| design.groups.sample(*level, &response.values).len() < FEWEST_REPLICATES;
    let small =
        Vec::from_iter((0..design.levels.len()).filter(is_small).map(|level| design.level_name(level)));
    let sampling = Sampling::of_groups(design, response);
    let unlabelled = design.columns.by.as_ref().map_or(0, |by| by.unlabelled());
    let caveats = [
        (!small.is_empty()).then(|| match design.has_units() {
            true => tr!("Too few replicates for a useful interval: {which}.", which = listed(&small)),
            false => tr!("Too few plots for a useful interval: {which}.", which = listed(&small)),
        }),
        sampling.written_lengths().map(|[fewest, most]| {
            tr!("The groups' series differ in length, from {fewest} to {most} censuses on average, and longer series tend to look less steady.", fewest, most)
        }),
        sampling.has_other_periods.then(|| tr!("The groups were counted in different periods, so a difference may be one between years. From and To can narrow the period.")),
        (unlabelled > 0).then(|| tr!("Plots in no group, for lack of a value: {unlabelled}.", unlabelled)),
    ];
    caveats.into_iter().flatten().collect()
}

pub fn of_gradient(design: &Design, response: &Response) -> Vec<String> {
    let (sampling, name) = (Sampling::of_gradient(design, response), &quoted(&design.against.name));
    let column = design.columns.against.as_ref();
    let count =
        column.map_or(0, |column| column.numbers.iter().filter(|x| x.is_none_or(|x| x <= 0.0)).count());
    let varies = |plots: &[usize]| {
        column.is_some_and(|column| plots.iter().any(|&plot| column.labels[plot] != column.labels[plots[0]]))
    };
    let caveats = [
        sampling.written_lengths().map(|[fewest, most]| {
            tr!("The series differ in length along {name}, from about {fewest} to {most} censuses, and longer series tend to look less steady and to hold more species.", name, fewest, most)
        }),
        sampling.has_other_periods.then(|| tr!("Plots were counted in different periods along {name}, so a slope may be one between years. From and To can narrow the period.", name)),
        (count > 0).then(|| {
            tr!("{name} is missing or has no logarithm in {count} plots, which slopes on log axes leave out.", name, count)
        }),
        (design.gradient.replicates.iter().any(|each| varies(&each.plots)))
            .then(|| tr!("{name} varies within replicates, and was averaged over each one's plots.", name)),
    ];
    caveats.into_iter().flatten().collect()
}

/// What was made of the columns of units and blocks.
pub fn of_layout(design: &Design) -> Vec<String> {
    let mut caveats = Vec::new();
    let (unit, blocks) = (design.columns.unit.as_ref(), design.columns.blocks.as_ref());
    for column in unit.into_iter().chain(blocks.filter(|_| blocks != unit)) {
        let (count, name) = (column.unlabelled(), quoted(&column.name));
        caveats.extend((count > 0).then(|| {
            tr!("Plots left out of the means, comparisons and slopes, for lack of a value of {name}: {count}.", name, count)
        }));
    }
    if let Some((unit, blocks)) = unit.zip(blocks).filter(|(unit, blocks)| !blocks.is_constant_within(unit)) {
        caveats.push(tr!(
            "A label of {unit} occurs in more than one {blocks}, and counts as another replicate in each.",
            unit = quoted(&unit.name),
            blocks = quoted(&blocks.name)
        ));
    }
    caveats
}
