//! The measures of every plot, and how they vary across plots.

mod caveats;
mod columns;
pub mod design;
pub mod dots;
mod doubts;
mod every_plot;
mod gradient;
mod groups;
mod means;
mod ratios;
mod region;
mod split;
mod verdict;

use self::design::{Comparing, Design, Response};
use super::{
    measure::Measure,
    measured::{Measured, shifts},
    params::{View, key},
    settings::{Input, Measuring},
    source::{FEWEST_CENSUSES, Source, check_length, check_spacing},
};
use crate::{
    Error,
    ecology::series::experiment::Scale,
    numeric::statistics::mean,
    report::{Body, Panel, Report},
    scenario::Choose,
    study::{Data, Planned, data::raise, file_keys::FileKeys, single::Single},
};

part! { Across { view, measure, input: Input, measuring: Measuring, comparing: Comparing } }

pub fn plan(s: Across) -> Planned {
    Single::task(s.input.cost(s.measuring.nulls), move |data| report(&s, data))
}

fn report(s: &Across, data: &Data) -> Report {
    let mut report = Report::default();
    let mut choices = Panel::new("choices", tr!("What to compare"), String::new(), Body::Empty);
    report.error = across(s, data, &mut choices, &mut report).err();
    report.panels.push(choices);
    report
}

fn response(plots: &[Measured], measure: Measure) -> Response {
    let values = plots.iter().map(|plot| plot.get(measure));
    Response { label: measure.label(), values: values.collect() }
}

fn summarise(design: &Design, plots: &[Measured], report: &mut Report) {
    let [richness, stability, ratio] = [Measure::Richness, Measure::Stability, Measure::VarianceRatio]
        .map(|each| response(plots, each).values);
    let replicates = &design.groups.replicates;
    let average = |values| mean(&Vec::from_iter(replicates.iter().filter_map(|each| each.average(values))));
    let on_richness = design.gradient.slope(&richness, &stability, Scale::Plain).line;
    report.numbers(&[
        ("plots", if design.has_units() { replicates.len() } else { plots.len() } as f64),
        ("mean_variance_ratio", average(&ratio)),
        ("mean_stability", average(&stability)),
        ("richness_stability_correlation", on_richness.correlation),
    ]);
    report.interval("richness_slope", on_richness.slope);
    report.interval(
        "log_slope",
        design.gradient.slope(&design.against.numbers, &stability, Scale::Log).line.slope,
    );
}

/// The chosen measure, and then stability and its parts.
fn headline(plots: &[Measured], chosen: Measure) -> Vec<Response> {
    let usual = [Measure::Stability].into_iter().chain(Measure::PARTS).chain([Measure::Loreau]);
    [chosen]
        .into_iter()
        .chain(usual.filter(|&each| each != chosen))
        .map(|each| response(plots, each))
        .collect()
}

fn across(s: &Across, data: &Data, choices: &mut Panel, report: &mut Report) -> Result<(), Error> {
    let source = Source::open(&s.input, data, &mut Vec::new(), report)?;
    let survey = source.survey()?;
    check_spacing(s.measuring.trend, survey.plots.iter())?;
    let shifts = shifts(&s.measuring, survey, report);
    let plots = Vec::from_iter(
        (0..survey.plots.len()).map(|index| Measured::new(&s.measuring, survey, index, shifts)),
    );
    let (short, fewest) = (plots.iter().filter(|plot| plot.metrics.is_none()).count(), FEWEST_CENSUSES);
    check_length(survey)?;
    report.notices.extend((short > 0).then(|| {
        tr!("{short} plots have fewer than {fewest} complete censuses, and so no measures.", short, fewest)
    }));
    report.notices.extend(ratios::test_caveats(&plots));

    let [chosen, stability, richness] =
        [s.measure, Measure::Stability, Measure::Richness].map(|each| response(&plots, each));
    let mut design = Design::new(&s.comparing, &source, survey, &richness, &mut choices.pickers)?;
    question(&mut design, &s.input.table, s.view == View::Plots, report);
    summarise(&design, &plots, report);
    report.table("main", every_plot::table(&design, &plots));
    compare_groups(&design, &chosen, Some(&stability), &headline(&plots, s.measure), report);
    follow_gradient(&design, &chosen, report);
    region::add(s.measuring.trend, survey, report);
    report.panels.extend([
        split::panel(&design, &plots, &stability),
        ratios::panel(&plots),
        every_plot::panel(&design, &plots),
    ]);
    Ok(())
}

/// Raises the doubts about the design. `is_shown` is whether the plots are being compared on the page.
pub fn question(design: &mut Design, table: &FileKeys, is_shown: bool, report: &mut Report) {
    raise(table, doubts::of(design, is_shown), report);
    design.are_replicates_doubted = report.doubts.iter().any(|doubt| doubt.topic.starts_with("unit:"));
    report.notices.extend(caveats::of_layout(design));
}

/// Compares the `chosen` measure between the groups. Without groups, the table has the means of `overall`.
pub fn compare_groups(
    design: &Design,
    chosen: &Response,
    stability: Option<&Response>,
    overall: &[Response],
    report: &mut Report,
) {
    if design.has_groups() {
        report.table("groups", means::table(design, stability, chosen));
        report.notices.extend(caveats::of_groups(design, chosen));
        report.panels.push(means::of_groups(design, chosen));
    } else {
        report.panels.push(means::overall(design, overall));
    }
    report.panels.push(groups::panel(design, chosen));
}

pub fn follow_gradient(design: &Design, chosen: &Response, report: &mut Report) {
    report.interval("slope", design.slope(chosen).line.slope);
    report.notices.extend(caveats::of_gradient(design, chosen));
    report.panels.push(gradient::panel(design, chosen));
}
