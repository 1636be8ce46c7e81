//! From a survey to the cultures that are fitted.

use crate::{
    Choice, Error,
    ecology::growth::{Culture, MOST_SPECIES},
    import::survey::{PlotSeries, Survey},
    numeric::statistics::descending,
    text::{join_list, listed},
};

/// Beyond these a fit takes more than seconds, and its bootstrap more than minutes.
const MOST_PLOTS: usize = 300;
const MOST_COUNTS: usize = 10_000;

pub struct Cultures {
    pub species: Vec<String>,
    pub names: Vec<String>,
    pub all: Vec<Culture>,
    /// Plots with one census, or with nothing in them.
    pub left_out: usize,
}

fn seen(plot: &PlotSeries) -> impl Iterator<Item = &(usize, Vec<f64>)> {
    plot.species.iter().filter(|(_, counts)| counts.iter().any(|&count| count > 0.0))
}

fn too_many_species(survey: &Survey, totals: &[f64], count: usize) -> Error {
    let commonest = Vec::from_iter(
        descending(totals).into_iter().map(|index| survey.species[index].clone()).take(MOST_SPECIES),
    );
    let keeping = |count: usize| {
        let label = tr!("Keep only {which}", which = listed(&commonest[..count]));
        Choice::new(label, &[("keep", &join_list(&commonest[..count]))])
    };
    Error::at(
        "keep",
        tr!(
            "growth curves take up to {most} species, and the table has {count}.",
            most = MOST_SPECIES,
            count
        ),
    )
    .offering([2, MOST_SPECIES].map(keeping))
}

impl Cultures {
    pub fn of(survey: &Survey) -> Result<Self, Error> {
        let plots =
            Vec::from_iter(survey.plots.iter().filter(|plot| plot.times.len() > 1 && seen(plot).count() > 0));
        let mut totals = vec![0.0; survey.species.len()];
        plots
            .iter()
            .flat_map(|plot| seen(plot))
            .for_each(|(index, counts)| totals[*index] += counts.iter().sum::<f64>());
        let fitted = Vec::from_iter((0..totals.len()).filter(|&index| totals[index] > 0.0));
        let counts: usize = plots.iter().map(|plot| plot.times.len() * seen(plot).count()).sum();
        if plots.is_empty() {
            return Err(Error::new(tr!("No culture has counts at two times yet.")));
        } else if fitted.len() > MOST_SPECIES {
            return Err(too_many_species(survey, &totals, fitted.len()));
        } else if plots.len() > MOST_PLOTS || counts > MOST_COUNTS {
            let problem = tr!(
                "growth curves take up to {plots} plots and {counts} counts. Choose some of the rows.",
                plots = MOST_PLOTS,
                counts = MOST_COUNTS
            );
            return Err(Error::at("only", problem));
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
            Culture { times: plot.times.clone(), counts: counts.collect(), present }
        };
        Ok(Self {
            species: fitted.iter().map(|&index| survey.species[index].clone()).collect(),
            names: plots.iter().map(|plot| plot.name.clone()).collect(),
            all: plots.iter().map(culture).collect(),
            left_out: survey.plots.len() - plots.len(),
        })
    }
}
