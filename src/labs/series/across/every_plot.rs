//! The table of every plot's measures.

use super::design::Design;
use crate::{
    Table,
    labs::series::{attributes::Attribute, measure::Measure, measured::Measured},
    report::{Body, Panel},
    scenario::Choose,
};

/// Columns of groups that the page shows though they were not chosen.
const MOST_UNCHOSEN: usize = 3;

/// `start`, and the measures under the names that `run` gives them or their headings on the page.
fn with_measures(start: Table, plots: &[Measured], is_for_page: bool) -> Table {
    let name = |key: &str, heading: String| if is_for_page { heading } else { key.into() };
    let with = |table: Table, measures: &[Measure]| {
        measures.iter().fold(table, |table, &measure| {
            table.number(&name(measure.value(), measure.label()), plots.iter().map(|plot| plot.get(measure)))
        })
    };
    let sizes = with(start, &[Measure::Richness])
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
    .number(
        &name("null_lower", tr!("Null, lower")),
        plots.iter().map(|plot| Some(plot.test.null_interval?[0])),
    )
    .number(
        &name("null_upper", tr!("Null, upper")),
        plots.iter().map(|plot| Some(plot.test.null_interval?[1])),
    );
    with(
        with(with(tested, &[Measure::Loreau, Measure::Gross]), &Measure::PARTS),
        &[Measure::TaylorSlope, Measure::Turnover],
    )
}

fn names(heading: &str, plots: &[Measured]) -> Table {
    Table::default().text(heading, plots.iter().map(|plot| plot.name.clone()))
}

/// What `run` returns.
pub fn table(design: &Design, plots: &[Measured]) -> Table {
    let described = |table: Table, column: &Attribute| {
        table.text(&format!("plot_{}", column.name), column.labels.iter().cloned())
    };
    design.columns.in_use().into_iter().fold(with_measures(names("group", plots), plots, false), described)
}

pub fn panel(design: &Design, plots: &[Measured]) -> Panel {
    let (all, chosen) = (&design.columns.all, design.columns.in_use());
    let others =
        all.iter().filter(|column| column.is_grouping() && !chosen.contains(column)).take(MOST_UNCHOSEN);
    // Observed richness is no column of the table, and is among the measures already.
    let columns = chosen.iter().copied().filter(|column| all.contains(column)).chain(others);
    let described =
        |table: Table, column: &Attribute| table.text(&column.name, column.labels.iter().cloned());
    let table = with_measures(columns.fold(names(&tr!("Plot"), plots), described), plots, true);
    let caption = tr!("A dash is a measure that the plot's data leave undefined.");
    Panel::new("results", tr!("Every plot"), caption, Body::Table(table))
}
