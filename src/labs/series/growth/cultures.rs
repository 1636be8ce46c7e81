//! From a survey to the batches of cultures that are fitted, each batch by itself.

use super::time_unit::Timing;
use crate::{
    Choice, Error,
    ecology::growth::{Culture, MOST_SPECIES},
    import::survey::{PlotSeries, Survey},
    labs::series::attributes::Attribute,
    labs::series::params::key,
    numeric::statistics::descending,
    text::{join_list, listed},
};

/// Beyond these one fit takes more than seconds, and its bootstrap more than minutes.
const MOST_PLOTS: usize = 300;
pub const MOST_COUNTS: usize = 10_000;
/// In all: the wells of a large plate, or those of a small one read every few minutes.
pub const MOST_BATCHES: usize = 384;
const MOST_COUNTS_IN_ALL: usize = 60_000;

/// Cultures that share their r, K and α.
pub struct Batch {
    /// Of the column in `by`; empty without one.
    pub level: String,
    pub species: Vec<String>,
    pub names: Vec<String>,
    pub cultures: Vec<Culture>,
}

pub struct Batches {
    pub all: Vec<Batch>,
    /// Plots with one census, or with nothing in them.
    pub unusable: usize,
    /// Plots with no value in the column of `by`.
    pub unlabelled: usize,
}

fn seen(plot: &PlotSeries) -> impl Iterator<Item = &(usize, Vec<f64>)> {
    plot.species.iter().filter(|(_, counts)| counts.iter().any(|&count| count > 0.0))
}

fn count_of(plots: &[&PlotSeries]) -> usize {
    plots.iter().map(|plot| plot.times.len() * seen(plot).count()).sum()
}

/// Each species' sum over `plots`.
fn totals(survey: &Survey, plots: &[&PlotSeries]) -> Vec<f64> {
    let mut totals = vec![0.0; survey.species.len()];
    for (index, counts) in plots.iter().flat_map(|plot| seen(plot)) {
        totals[*index] += counts.iter().sum::<f64>();
    }
    totals
}

fn species_in(survey: &Survey, plots: &[&PlotSeries]) -> Vec<usize> {
    let totals = totals(survey, plots);
    (0..totals.len()).filter(|&index| totals[index] > 0.0).collect()
}

/// The plots in sets, such that no species is in two sets.
fn unconnected<'a>(survey: &Survey, plots: &[&'a PlotSeries]) -> Vec<Vec<&'a PlotSeries>> {
    // Each species points to an earlier one that it has met, or to itself.
    let mut met = Vec::from_iter(0..survey.species.len());
    let earliest = |met: &[usize], mut species: usize| {
        while met[species] != species {
            species = met[species];
        }
        species
    };
    let mut firsts = Vec::new();
    for plot in plots {
        let ends = Vec::from_iter(seen(plot).map(|(species, _)| earliest(&met, *species)));
        let first = ends.iter().copied().min().unwrap_or(0);
        ends.into_iter().for_each(|end| met[end] = first);
        firsts.push(first);
    }
    let mut sets = vec![Vec::new(); met.len()];
    plots.iter().zip(firsts).for_each(|(plot, first)| sets[earliest(&met, first)].push(*plot));
    sets.retain(|set| !set.is_empty());
    sets
}

fn too_many_species(survey: &Survey, plots: &[&PlotSeries], count: usize) -> Error {
    let ranked = descending(&totals(survey, plots));
    let commonest =
        Vec::from_iter(ranked.into_iter().map(|index| survey.species[index].clone()).take(MOST_SPECIES));
    let keeping = |count: usize| {
        let label = tr!("Keep only {which}", which = listed(&commonest[..count]));
        Choice::new(label, &[("keep", &join_list(&commonest[..count]))])
    };
    let problem = tr!(
        "growth curves take up to {most} species that grow together, and the table has {count}.",
        most = MOST_SPECIES,
        count
    );
    Error::at(key!(keep), problem).offering([2, MOST_SPECIES].map(keeping))
}

fn too_large(plots: usize, counts: usize) -> Error {
    let problem = tr!(
        "growth curves take up to {plots} plots and {counts} counts. Choose some of the rows.",
        plots,
        counts
    );
    Error::at(key!(only), problem)
}

impl Batch {
    fn new(survey: &Survey, level: &str, plots: &[&PlotSeries], timing: &Timing) -> Result<Self, Error> {
        let fitted = species_in(survey, plots);
        if fitted.len() > MOST_SPECIES {
            return Err(too_many_species(survey, plots, fitted.len()));
        } else if plots.len() > MOST_PLOTS || count_of(plots) > MOST_COUNTS {
            return Err(too_large(MOST_PLOTS, MOST_COUNTS));
        }
        let culture = |plot: &&PlotSeries| {
            let series = |index: &usize| seen(plot).find(|(each, _)| each == index).map(|(_, counts)| counts);
            let (present, columns): (Vec<usize>, Vec<&Vec<f64>>) = fitted
                .iter()
                .enumerate()
                .filter_map(|(species, index)| Some((species, series(index)?)))
                .unzip();
            let counts =
                (0..plot.times.len()).flat_map(|census| columns.iter().map(move |counts| counts[census]));
            let times = plot.times.iter().map(|&time| timing.convert(time)).collect();
            Culture { times, counts: counts.collect(), present }
        };
        Ok(Self {
            level: level.into(),
            species: fitted.iter().map(|&index| survey.species[index].clone()).collect(),
            names: plots.iter().map(|plot| plot.name.clone()).collect(),
            cultures: plots.iter().map(culture).collect(),
        })
    }

    pub fn counts(&self) -> usize {
        self.cultures.iter().map(|culture| culture.counts.len()).sum()
    }
}

impl Batches {
    /// Species that never meet have their own r and K in any batch. They get batches of their own where one
    /// would be too large, or where each is to have its own lag.
    pub fn of(
        survey: &Survey,
        by: Option<&Attribute>,
        timing: &Timing,
        has_lag: bool,
    ) -> Result<Self, Error> {
        let is_usable = |(_, plot): &(usize, &PlotSeries)| plot.times.len() > 1 && seen(plot).count() > 0;
        let usable = Vec::from_iter(survey.plots.iter().enumerate().filter(is_usable));
        let mut sets = Vec::new();
        for level in by.map_or(vec![String::new()], Attribute::levels) {
            let members = usable.iter().filter(|(index, _)| by.is_none_or(|by| by.labels[*index] == level));
            let plots = Vec::from_iter(members.map(|(_, plot)| *plot));
            let is_large = species_in(survey, &plots).len() > MOST_SPECIES || count_of(&plots) > MOST_COUNTS;
            let parts = if is_large || has_lag { unconnected(survey, &plots) } else { vec![plots] };
            sets.extend(
                parts.into_iter().filter(|plots| !plots.is_empty()).map(|plots| (level.clone(), plots)),
            );
        }
        if sets.is_empty() {
            return Err(Error::new(tr!("No culture has counts at two times yet.")));
        } else if sets.len() > MOST_BATCHES
            || sets.iter().map(|(_, plots)| count_of(plots)).sum::<usize>() > MOST_COUNTS_IN_ALL
        {
            return Err(too_large(MOST_BATCHES, MOST_COUNTS_IN_ALL));
        }
        let labelled: usize = sets.iter().map(|(_, plots)| plots.len()).sum();
        Ok(Self {
            all: sets
                .iter()
                .map(|(level, plots)| Batch::new(survey, level, plots, timing))
                .collect::<Result<_, _>>()?,
            unusable: survey.plots.len() - usable.len(),
            unlabelled: usable.len() - labelled,
        })
    }

    /// For each of a batch's species, what tells it from those of all batches.
    pub fn names(&self, batch: &Batch) -> Vec<String> {
        let is_one_a_level =
            self.all.iter().all(|each| each.species.len() == 1) && self.label(batch) == batch.level;
        let name = |species: &String| match batch.level.as_str() {
            "" => species.clone(),
            level if is_one_a_level => level.into(),
            level => format!("{species}, {level}"),
        };
        batch.species.iter().map(name).collect()
    }

    /// What tells a batch from the others: its level, its species, or both.
    pub fn label(&self, batch: &Batch) -> String {
        let shares_level = self.all.iter().filter(|other| other.level == batch.level).count() > 1;
        match (batch.level.as_str(), shares_level) {
            (level, false) => level.into(),
            ("", true) => batch.species.join(" + "),
            (level, true) => format!("{}, {level}", batch.species.join(" + ")),
        }
    }
}
