//! The measures of every plot, and how they vary across plots.

mod design;
mod dots;
mod gradient;
mod groups;
mod ratios;
mod region;
mod split;

use self::design::{Design, known};
use super::{
    measure::Measure,
    measured::{Measured, shifts},
    source::{FEWEST_CENSUSES, Source, check_length, check_spacing},
};
use crate::{
    Error, Table,
    numeric::statistics::mean,
    report::{Body, Panel, Report},
    scenario::{Choose, Scenario},
    study::Data,
};

pub fn report(s: &Scenario, data: &Data) -> Report {
    let mut report = Report::default();
    let mut choices = Panel::new("choices", tr!("What to compare"), String::new(), Body::Empty);
    report.error = across(s, data, &mut choices, &mut report).err();
    report.panels.push(choices);
    report
}

/// With the names that `run` gives the columns, or their headings on the page.
fn table(plots: &[Measured], is_for_page: bool) -> Table {
    let name = |key: &str, heading: String| if is_for_page { heading } else { key.into() };
    let with = |table: Table, measures: &[Measure]| {
        measures.iter().fold(table, |table, &measure| {
            table.number(&name(measure.value(), measure.label()), plots.iter().map(|plot| plot.get(measure)))
        })
    };
    let names =
        Table::default().text(&name("group", tr!("Plot")), plots.iter().map(|plot| plot.name.clone()));
    let sizes = with(names, &[Measure::Richness])
        .number(&name("censuses", tr!("Censuses")), plots.iter().map(|plot| plot.censuses as f64));
    let tested = with(
        sizes,
        &[
            Measure::MeanTotal,
            Measure::Stability,
            Measure::CommunityCv,
            Measure::PopulationCv,
            Measure::VarianceRatio,
        ],
    )
    .number(&name("variance_ratio_p", "p".into()), plots.iter().map(|plot| plot.test.p))
    .number(&name("null_lower", tr!("Null, lower")), plots.iter().map(|plot| plot.test.null_interval[0]))
    .number(&name("null_upper", tr!("Null, upper")), plots.iter().map(|plot| plot.test.null_interval[1]));
    with(with(with(tested, &[Measure::Loreau, Measure::Gross]), &Measure::PARTS), &[Measure::TaylorSlope])
}

fn across(s: &Scenario, data: &Data, choices: &mut Panel, report: &mut Report) -> Result<(), Error> {
    let source = Source::open(s, data, &mut Vec::new(), report)?;
    let survey = source.survey()?;
    check_spacing(s, survey.plots.iter())?;
    let shifts = shifts(s, survey, report);
    let plots = Vec::from_iter((0..survey.plots.len()).map(|index| Measured::new(s, survey, index, shifts)));
    let (short, fewest) = (plots.iter().filter(|plot| plot.metrics.is_none()).count(), FEWEST_CENSUSES);
    check_length(survey)?;
    report.notices.extend((short > 0).then(|| {
        tr!("{short} plots have fewer than {fewest} complete censuses, and so no measures.", short, fewest)
    }));
    report.notices.extend(ratios::test_caveats(&plots));
    let design = Design::new(s, &source, survey, &plots, &mut choices.pickers)?;
    let average = |measure: Measure| mean(&known(plots.iter().map(|plot| plot.get(measure))));
    report.numbers(&[
        ("plots", plots.len() as f64),
        ("mean_variance_ratio", average(Measure::VarianceRatio)),
        ("mean_stability", average(Measure::Stability)),
    ]);
    let described = design.columns().fold(table(&plots, false), |table, each| {
        table.text(&format!("plot_{}", each.name), each.labels.iter().cloned())
    });
    report.table("main", described);
    groups::add(&design, survey, report);
    gradient::add(s, &design, report);
    region::add(s, survey, report);
    let caption = tr!("A dash is a measure that the plot's data leave undefined.");
    let results = Panel::new("results", tr!("Every plot"), caption, Body::Table(table(&plots, true)));
    report.panels.extend([split::panel(&design), ratios::panel(&plots), results]);
    Ok(())
}
