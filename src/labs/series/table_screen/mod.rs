//! The user's own table, with what each column is taken for and the means to say otherwise.

mod heads;
mod sheet;
mod steering;

use super::{
    overview, params,
    settings::Input,
    source::{Source, check_length},
};
use crate::{
    import::survey::{PlotSeries, Survey},
    report::{Axis, Body, Ink, Layer, Panel, Plot, Report},
    study::{
        Data, Planned,
        declaration::{View, figure, slot},
        single::Single,
    },
    text::Phrase,
};

pub const VIEW: View = View {
    id: "data",
    title: None,
    lead: Phrase(
        "Check what each column is taken for. The menu at its head changes that, or splits it into parts.",
    ),
    slots: &[slot("reading", "reading", 4, 120), figure("totals", 2, 120), slot("table", "table", 6, 300)],
};

const MOST_LINES: usize = 40;

fn totals(survey: &Survey) -> Panel {
    let is_single = survey.plots.len() == 1;
    let line = |(index, plot): (usize, &PlotSeries)| {
        let points = plot.times.iter().zip(plot.totals()).step_by(plot.times.len().div_ceil(500).max(1));
        let layer = Layer::line(
            plot.name.clone(),
            Ink::Series(index),
            points.map(|(&time, total)| [time, total]).collect(),
        );
        layer.in_legend(false).width(if is_single { 2.0 } else { 1.0 })
    };
    let layers = survey.plots.iter().take(MOST_LINES).enumerate().map(line).collect();
    let caption = match survey.plots.len() {
        0..=MOST_LINES => tr!("A line for each plot. Does it look like your data?"),
        _ => {
            tr!("A line for each of the first {most} plots. Does it look like your data?", most = MOST_LINES)
        }
    };
    let plot = Plot::new(Axis::new(tr!("Time")), Axis::new(tr!("Total")).including(0.0), layers);
    Panel::plot("totals", tr!("Totals through time"), caption, plot)
}

pub fn plan(s: Input) -> Planned {
    Single::task(0.005 + 2e-4 * s.years as f64, move |data| report(&s, data))
}

fn report(s: &Input, data: &Data) -> Report {
    let mut report = Report::default();
    let mut table = Panel::new("table", tr!("Your table"), String::new(), Body::Empty);
    let mut reading = overview::unread();
    let outcome = Source::open(s, data, &mut table.pickers, &mut report).and_then(|source| {
        table.pickers.extend(steering::pickers(&source.reading));
        table.body = Body::Roles(sheet::role_table(&source.cells, &source.reading));
        table.caption = source.about.clone();
        let survey = source.survey()?;
        reading = overview::panel(params::View::Data, survey);
        report.panels.push(totals(survey));
        check_length(survey)
    });
    report.error = outcome.err();
    report.panels.extend([table, reading]);
    report
}
