//! One plot through time, and its measures.

use super::{
    attributes::attributes,
    measured::{Measured, shifts, with_detrending},
    params::key,
    parts,
    settings::{Input, Measuring},
    source::{FEWEST_CENSUSES, Source, check_length, check_spacing, chosen_plot, fluctuations, sizes},
    through_time, ticks,
};
use crate::{
    Choice, Error,
    ecology::series::{Metrics, Trend, Variability},
    numeric::square,
    report::{Axis, Body, Dash, Fact, Ink, Layer, Panel, Plot, Report, Shape},
    study::{Data, Planned, data::preview, single::Single},
    text::{sentences, shortened, significant},
};

part! { OnePlot { plot, input: Input, measuring: Measuring, look: through_time::Look } }

pub fn plan(s: OnePlot) -> Planned {
    Single::task(s.input.cost(s.measuring.nulls), move |data| report(&s, data))
}

fn report(s: &OnePlot, data: &Data) -> Report {
    let (mut source, mut report) =
        (Panel::new("source", tr!("The data"), String::new(), Body::Empty), Report::default());
    report.error = one_plot(s, data, &mut source, &mut report).err();
    report.panels.push(source);
    report
}

fn one_plot(s: &OnePlot, data: &Data, card: &mut Panel, report: &mut Report) -> Result<(), Error> {
    let source = Source::open(&s.input, data, &mut card.pickers, report)?;
    card.body = Body::Table(preview(&source.cells, 30));
    card.caption = source.about.clone();
    card.actions.extend(
        s.input.origin.file.is_some().then(|| Choice::new(tr!("Check the columns"), &[("view", "data")])),
    );
    let survey = source.survey()?;
    card.caption = format!("{} {}", source.about, sizes(survey));
    card.pickers.extend((!survey.is_totals).then(|| ticks::community(survey, &source.reading.options)));
    let plot = chosen_plot(s.plot.as_deref(), survey, &mut card.pickers)?;
    let mut series = through_time::panel(&s.look, survey, plot);
    let mut groupings = attributes(&source, survey, &[]);
    groupings.retain(|each| each.is_grouping());
    // Treatments are usually fewer than blocks or fields.
    groupings.sort_by_cached_key(|each| each.levels().len());
    series.actions.extend(groupings.iter().take(2).map(|each| {
        Choice::new(
            tr!("Compare by {name}", name = shortened(&each.name, 20)),
            &[("view", "plots"), ("by", &each.name)],
        )
    }));
    report.panels.push(series);
    check_spacing(s.measuring.trend, [plot].into_iter())?;
    let index = survey.plots.iter().position(|each| each.name == plot.name).unwrap_or(0);
    let measured = Measured::new(&s.measuring, survey, index, shifts(&s.measuring, survey, report));
    let (Some(metrics), Some(fluctuations)) = (&measured.metrics, fluctuations(s.measuring.trend, plot))
    else {
        check_length(survey)?;
        let (censuses, fewest) = (plot.times.len(), FEWEST_CENSUSES);
        return Err(Error::new(tr!(
            "This plot has {censuses} complete censuses, and the measures need {fewest}.",
            censuses,
            fewest
        )));
    };
    let name_of = |index: usize| survey.species[plot.species[index].0].clone();
    report.panels.extend([parts::split(&measured), parts::taylors_law(&fluctuations, &name_of)]);
    let species = fluctuations.variabilities();
    let points = species.iter().map(|&Variability { mean, cv, .. }| [mean, cv]).collect();
    let names = species.iter().map(|each| name_of(each.index)).collect();
    let mut layers =
        vec![Layer::points(tr!("Species"), Ink::Series(0), Shape::Dot, points).opacity(0.75).labels(names)];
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
                Body::Facts(facts(metrics, &measured, s.measuring.trend)),
            ),
            measured.has_trends,
        ),
    ]);
    Ok(())
}

fn facts(metrics: &Metrics, measured: &Measured, trend: Trend) -> Vec<Fact> {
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
    // A dominant species alone brings it near 1.
    let synchrony = sentences([
        Some(tr!("From 0, when fluctuations cancel, to 1, when all move as one.")),
        metrics.averaging.is_finite().then(|| {
            let chance = significant(1.0 / square(metrics.averaging), 2);
            tr!("Independent species would give {chance}.", chance)
        }),
    ]);
    let spread = match trend {
        Trend::Kept => tr!("The total's mean over its standard deviation."),
        Trend::Line | Trend::Local => tr!("The total's mean over its standard deviation about its trend."),
    };
    let mut facts = vec![
        Fact::new(tr!("Stability"), &(1.0 / community_cv), spread),
        Fact::new(tr!("Community CV"), &community_cv, split),
        Fact::new(
            tr!("Population CV"),
            &population_cv,
            tr!("The species' own CVs, weighted by their abundance."),
        ),
        Fact::new(tr!("Variance ratio"), &variance_ratio, against_null),
        Fact::new(tr!("Synchrony (Loreau)"), &synchrony_loreau, synchrony),
        Fact::new(
            tr!("Synchrony (Gross)"),
            &synchrony_gross,
            tr!("From −1 to 1, and near 0 for independent species at any richness."),
        ),
        Fact::new(
            tr!("Turnover"),
            &measured.turnover,
            tr!(
                "The share of species that are gained or lost from one census to the next. Missed ones count too."
            ),
        ),
    ];
    if measured.is_total_alone && community_cv.is_finite() {
        facts.truncate(2);
        facts[1].meaning =
            tr!("Its inverse. Synchrony would need the species, and the table has only totals.");
    }
    facts
}
