//! One plot through time, and its measures.

use super::{
    across::{Measured, shifts},
    source::{FEWEST_CENSUSES, blank_panel, chosen_plot, fluctuations, load},
};
use crate::{
    Error,
    ecology::series::Metrics,
    labs::{Data, figures::species_lines},
    numeric::statistics::{descending, quantiles},
    report::{Axis, Body, Dash, Fact, Ink, Layer, Panel, Plot, Report, Shape},
    scenario::Scenario,
    table::survey::{PlotSeries, Survey},
    text::{quoted, significant},
};

const MOST_LINES: usize = 30;
const MOST_POINTS: usize = 1500;

pub fn report(s: &Scenario, data: &Data) -> Report {
    let (mut source, mut report) = (blank_panel(), Report::default());
    report.error = one_plot(s, data, &mut source, &mut report).err();
    report.panels.push(source);
    report
}

fn one_plot(s: &Scenario, data: &Data, source: &mut Panel, report: &mut Report) -> Result<(), Error> {
    let survey = load(s, data, source, report)?;
    let plot = chosen_plot(s, &survey, &mut source.pickers)?;
    report.panels.push(through_time(&survey, plot, s.flag("log")));
    let index = survey.plots.iter().position(|each| each.name == plot.name).unwrap_or(0);
    let measured = Measured::new(s, &survey, index, shifts(s, &survey, report));
    let (Some(metrics), Some(fluctuations)) = (measured.metrics, fluctuations(s, plot)) else {
        let (censuses, fewest) = (plot.times.len(), FEWEST_CENSUSES);
        return Err(Error::new(tr!(
            "This plot has {censuses} complete censuses, and the measures need {fewest}.",
            censuses,
            fewest
        )));
    };
    let species = fluctuations.species_cvs();
    let point = |&(index, level, cv): &(usize, f64, f64)| {
        Layer::points(
            survey.species[plot.species[index].0].clone(),
            Ink::Series(0),
            Shape::Dot,
            vec![[level, cv]],
        )
        .opacity(0.75)
        .in_legend(false)
    };
    let mut layers: Vec<Layer> = species.iter().take(2000).map(point).collect();
    layers.push(Layer::points(tr!("Species"), Ink::Series(0), Shape::Dot, Vec::new()));
    layers.push(Layer::level(tr!("Total"), Ink::Text, metrics.community_cv).dash(Dash::Solid).width(2.0));
    let (more, all) =
        (species.iter().filter(|species| species.2 > metrics.community_cv).count(), species.len());
    let cvs =
        Plot::new(Axis::new(tr!("Mean abundance")).log(true), Axis::new(tr!("CV")).including(0.0), layers);
    report.panels.extend([
        Panel::plot(
            "cvs",
            tr!("Species and total CV"),
            tr!("{more} of {all} species fluctuate more than their total, for their size.", more, all),
            cvs,
        ),
        Panel::new(
            "measures",
            tr!("Stability and synchrony"),
            String::new(),
            Body::Facts(facts(&metrics, measured.null)),
        ),
    ]);
    Ok(())
}

fn through_time(survey: &Survey, plot: &PlotSeries, log: bool) -> Panel {
    let sums: Vec<f64> = plot.species.iter().map(|(_, values)| values.iter().sum()).collect();
    let shown: Vec<usize> = descending(&sums).into_iter().take(MOST_LINES).collect();
    let stride = plot.times.len().div_ceil(MOST_POINTS).max(1);
    let usual = quantiles(&Vec::from_iter(plot.times.windows(2).map(|pair| pair[1] - pair[0])), [0.5])[0]
        * stride as f64;
    // A long gap breaks the lines, so that they do not invent a winter.
    let mut censuses = Vec::new();
    for census in (0..plot.times.len()).step_by(stride) {
        censuses.extend(
            (census > 0 && plot.times[census] - plot.times[census - stride] > 3.0 * usual).then_some(None),
        );
        censuses.push(Some(census));
    }
    let along = |value: &dyn Fn(usize) -> f64| {
        Vec::from_iter(censuses.iter().map(|census| census.map_or(f64::NAN, value)))
    };
    let times = along(&|census| plot.times[census]);
    let names: Vec<String> =
        shown.iter().map(|&index| survey.species[plot.species[index].0].clone()).collect();
    let mut layers = species_lines(&names, &times, &|line, at| {
        censuses[at].map_or(f64::NAN, |census| plot.species[shown[line]].1[census])
    });
    let totals = along(&|census| plot.species.iter().map(|(_, values)| values[census]).sum());
    layers.push(
        Layer::line(
            tr!("Total"),
            Ink::Text,
            times.iter().zip(totals).map(|(&time, total)| [time, total]).collect(),
        )
        .width(2.25),
    );
    let mut caption = tr!(
        "{species} species over {censuses} complete censuses.",
        species = sums.iter().filter(|&&sum| sum > 0.0).count(),
        censuses = plot.times.len()
    );
    if sums.len() > MOST_LINES {
        caption =
            caption + " " + &tr!("The {most} most abundant are drawn; the total has all.", most = MOST_LINES);
    }
    if stride > 1 {
        caption = caption + " " + &tr!("One census in {stride} is drawn; the measures use all.", stride);
    }
    let title = if survey.plots.len() > 1 {
        tr!("Plot {name} through time", name = quoted(&plot.name))
    } else {
        tr!("Through time")
    };
    Panel::plot(
        "through_time",
        title,
        caption,
        Plot::new(Axis::new(tr!("Time")), Axis::new(tr!("Abundance")).including(0.0).log(log), layers),
    )
}

fn facts(metrics: &Metrics, [lower, upper]: [f64; 2]) -> Vec<Fact> {
    let Metrics { community_cv, population_cv, variance_ratio, synchrony_loreau, synchrony_gross, .. } =
        *metrics;
    let interval = format!("{} – {}", significant(lower, 3), significant(upper, 3));
    let against_null = match variance_ratio {
        _ if lower.is_nan() => tr!("Below 1, species compensate; above 1, they move together."),
        ratio if ratio < lower => {
            tr!("Below the 95% null interval ({interval}): species compensate.", interval)
        }
        ratio if ratio > upper => {
            tr!("Above the 95% null interval ({interval}): species move together.", interval)
        }
        _ => {
            tr!("Within the 95% null interval ({interval}): no different from independent species.", interval)
        }
    };
    let split = tr!(
        "Exactly the population CV, {population_cv}, times the square root of synchrony, {root}.",
        population_cv,
        root = synchrony_loreau.sqrt()
    );
    vec![
        Fact::new(
            tr!("Stability"),
            &(1.0 / community_cv),
            tr!("The total's mean over its standard deviation."),
        ),
        Fact::new(tr!("Community CV"), &community_cv, split),
        Fact::new(
            tr!("Population CV"),
            &population_cv,
            tr!("The species' own CVs, weighted by their abundance."),
        ),
        Fact::new(tr!("Variance ratio"), &variance_ratio, against_null),
        Fact::new(
            tr!("Synchrony (Loreau)"),
            &synchrony_loreau,
            tr!("From 0, when fluctuations cancel, to 1, when all move as one."),
        ),
        Fact::new(
            tr!("Synchrony (Gross)"),
            &synchrony_gross,
            tr!("From −1 to 1, and near 0 for independent species at any richness."),
        ),
    ]
}
