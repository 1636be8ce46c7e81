//! One plot through time, and its measures.

use super::{
    measured::{Measured, shifts, with_detrending},
    source::{FEWEST_CENSUSES, Source, chosen_plot, fluctuations, sizes, too_short},
    ticks,
};
use crate::{
    Choice, Error,
    ecology::series::{Metrics, Variability},
    import::survey::{PlotSeries, Survey},
    numeric::statistics::{descending, quantiles},
    report::{Axis, Body, Dash, Fact, Ink, Layer, Panel, Plot, Report, Shape},
    scenario::Scenario,
    study::{Data, data::preview, figures::species_lines},
    text::{quoted, sentences},
};

const MOST_LINES: usize = 30;
const MOST_POINTS: usize = 1500;

pub fn report(s: &Scenario, data: &Data) -> Report {
    let (mut source, mut report) =
        (Panel::new("source", tr!("The data"), String::new(), Body::Empty), Report::default());
    report.error = one_plot(s, data, &mut source, &mut report).err();
    report.panels.push(source);
    report
}

fn one_plot(s: &Scenario, data: &Data, card: &mut Panel, report: &mut Report) -> Result<(), Error> {
    let source = Source::open(s, data, &mut card.pickers, report)?;
    card.body = Body::Table(preview(&source.cells, 30));
    card.caption = source.about.clone();
    card.actions.extend(s.is_set("file").then(|| Choice::new(tr!("Check the columns"), &[("view", "data")])));
    let survey = source.survey()?;
    card.caption = format!("{} {}", source.about, sizes(survey));
    card.pickers.extend((!survey.is_totals).then(|| ticks::community(survey, &source.reading.options)));
    let plot = chosen_plot(s, survey, &mut card.pickers)?;
    report.panels.push(through_time(s, survey, plot));
    let index = survey.plots.iter().position(|each| each.name == plot.name).unwrap_or(0);
    let measured = Measured::new(s, survey, index, shifts(s, survey, report));
    let (Some(metrics), Some(fluctuations)) = (&measured.metrics, fluctuations(s, plot)) else {
        if survey.plots.iter().all(|plot| plot.times.len() < FEWEST_CENSUSES) {
            return Err(too_short(survey));
        }
        let (censuses, fewest) = (plot.times.len(), FEWEST_CENSUSES);
        return Err(Error::new(tr!(
            "This plot has {censuses} complete censuses, and the measures need {fewest}.",
            censuses,
            fewest
        )));
    };
    let species = fluctuations.variabilities();
    let point = |&Variability { index, mean, cv }: &Variability| {
        Layer::points(
            survey.species[plot.species[index].0].clone(),
            Ink::Series(0),
            Shape::Dot,
            vec![[mean, cv]],
        )
        .opacity(0.75)
        .in_legend(false)
    };
    let mut layers: Vec<Layer> = species.iter().take(2000).map(point).collect();
    layers.push(Layer::points(tr!("Species"), Ink::Series(0), Shape::Dot, Vec::new()));
    layers.push(Layer::level(tr!("Total"), Ink::Text, metrics.community_cv).dash(Dash::Solid).width(2.0));
    let (more, all) = (
        species.iter().filter(|species| species.cv > metrics.community_cv * (1.0 + 1e-9)).count(),
        species.len(),
    );
    let cvs =
        Plot::new(Axis::new(tr!("Mean abundance")).log(true), Axis::new(tr!("CV")).including(0.0), layers);
    let title = tr!("Species and total CV");
    report.panels.extend([
        match survey.is_totals {
            true => Panel::new(
                "cvs",
                title,
                tr!("The table holds only totals, so there are no species to compare."),
                Body::Empty,
            ),
            false => Panel::plot(
                "cvs",
                title,
                tr!("{more} of {all} species fluctuate more than their total, for their size.", more, all),
                cvs,
            ),
        },
        with_detrending(
            Panel::new(
                "measures",
                tr!("Stability and synchrony"),
                String::new(),
                Body::Facts(facts(metrics, &measured)),
            ),
            measured.has_trends,
        ),
    ]);
    Ok(())
}

fn through_time(s: &Scenario, survey: &Survey, plot: &PlotSeries) -> Panel {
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
    let unit = |sum: f64| if s.flag("relative") { sum / plot.times.len() as f64 } else { 1.0 };
    let mut layers = species_lines(&names, &times, &|line, at| {
        censuses[at].map_or(f64::NAN, |census| plot.species[shown[line]].1[census] / unit(sums[shown[line]]))
    });
    let total_unit = unit(sums.iter().sum());
    let totals =
        along(&|census| plot.species.iter().map(|(_, values)| values[census]).sum::<f64>() / total_unit);
    layers.push(
        Layer::line(
            tr!("Total"),
            Ink::Text,
            times.iter().zip(totals).map(|(&time, total)| [time, total]).collect(),
        )
        .width(2.25),
    );
    let is_raw = !s.flag("relative") && !s.flag("log");
    let caption = sentences([
        Some(tr!(
            "{species} species over {censuses} complete censuses.",
            species = sums.iter().filter(|&&sum| sum > 0.0).count(),
            censuses = plot.times.len()
        )),
        (is_raw && sums.len() > 1)
            .then(|| tr!("Larger numbers swing further; “Relative to each mean” compares them fairly.")),
        (sums.len() > MOST_LINES)
            .then(|| tr!("The {most} most abundant are drawn; the total has all.", most = MOST_LINES)),
        (stride > 1).then(|| tr!("One census in {stride} is drawn; the measures use all.", stride)),
    ]);
    let y = match s.flag("relative") {
        true => Axis::new(tr!("Abundance ÷ its mean")).including(1.0),
        false => Axis::new(tr!("Abundance")).including(0.0),
    };
    let title = if survey.plots.len() > 1 {
        tr!("Plot {name} through time", name = quoted(&plot.name))
    } else {
        tr!("Through time")
    };
    Panel::plot(
        "through_time",
        title,
        caption,
        Plot::new(Axis::new(tr!("Time")), y.log(s.flag("log")), layers),
    )
}

fn facts(metrics: &Metrics, measured: &Measured) -> Vec<Fact> {
    let Metrics { community_cv, population_cv, variance_ratio, synchrony_loreau, synchrony_gross, .. } =
        *metrics;
    let against_null = sentences([
        Some(measured.verdict()),
        measured.has_trends.then(|| tr!("The species have trends, which make this test unreliable.")),
    ]);
    let split = tr!(
        "Exactly the population CV, {population_cv}, times the square root of synchrony, {root}.",
        population_cv,
        root = synchrony_loreau.sqrt()
    );
    let mut facts = vec![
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
    ];
    if population_cv.is_nan() && community_cv.is_finite() {
        facts.truncate(2);
        facts[1].meaning =
            tr!("Its inverse. Synchrony would need the species, and the table has only totals.");
    }
    facts
}
