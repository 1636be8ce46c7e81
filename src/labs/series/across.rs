//! The measures of every plot, and how they vary across plots.

use super::source::{FEWEST_CENSUSES, blank_panel, fluctuations, load};
use crate::{
    Error, Table,
    ecology::series::Metrics,
    labs::Data,
    numeric::{
        random::Stream,
        statistics::{covariance, mean, variance},
    },
    report::{Axis, Body, Ink, Layer, Panel, Plot, Report, Shape},
    scenario::{Scenario, link},
    table::survey::Survey,
};

/// Additions that the cyclic shifts may take in all: a second or two.
const SHIFT_BUDGET: usize = 1_000_000_000;
/// Figures show no more plots than this. The table has them all.
const MOST_PLOTS_DRAWN: usize = 2000;

/// One plot's measures; `None` if it has too few censuses.
pub struct Measured {
    name: String,
    censuses: usize,
    pub metrics: Option<Metrics>,
    pub null: [f64; 2],
}

impl Measured {
    pub fn new(s: &Scenario, survey: &Survey, index: usize, shifts: usize) -> Self {
        let (plot, mut stream) = (&survey.plots[index], Stream::new(s.seed(), &[0, index]));
        let fluctuations = fluctuations(s, plot);
        let null =
            fluctuations.as_ref().map_or([f64::NAN; 2], |each| each.null_interval(shifts, &mut stream));
        Self {
            name: plot.name.clone(),
            censuses: plot.times.len(),
            metrics: fluctuations.map(|each| each.metrics()),
            null,
        }
    }

    fn get(&self, of: fn(&Metrics) -> f64) -> f64 {
        self.metrics.as_ref().map(of).filter(|value| value.is_finite()).unwrap_or(f64::NAN)
    }
}

/// The cyclic shifts for each plot, with a notice if the table is too large for those asked for.
pub fn shifts(s: &Scenario, survey: &Survey, report: &mut Report) -> usize {
    let work: usize =
        survey.plots.iter().map(|plot| (plot.species.len() + 2) * (plot.times.len() + 12)).sum();
    let shifts = s.count("nulls").min((SHIFT_BUDGET / work).max(39));
    report.notices.extend(
        (shifts < s.count("nulls"))
            .then(|| tr!("The table is large, so the null intervals rest on {shifts} shifts.", shifts)),
    );
    shifts
}

type Column = (&'static str, fn() -> String, fn(&Measured) -> f64);

/// Each column's name in `run`'s results, its heading on the page, and its value.
const COLUMNS: [Column; 11] = [
    ("richness", || tr!("Species"), |plot| plot.get(|m| m.richness as f64)),
    ("censuses", || tr!("Censuses"), |plot| plot.censuses as f64),
    ("mean_total", || tr!("Mean total"), |plot| plot.get(|m| m.mean_total)),
    ("stability", || tr!("Stability"), |plot| plot.get(|m| 1.0 / m.community_cv)),
    ("cv_community", || tr!("Community CV"), |plot| plot.get(|m| m.community_cv)),
    ("cv_population", || tr!("Population CV"), |plot| plot.get(|m| m.population_cv)),
    ("variance_ratio", || tr!("Variance ratio"), |plot| plot.get(|m| m.variance_ratio)),
    ("null_lower", || tr!("Null, lower"), |plot| plot.null[0]),
    ("null_upper", || tr!("Null, upper"), |plot| plot.null[1]),
    ("synchrony_loreau", || tr!("Synchrony (Loreau)"), |plot| plot.get(|m| m.synchrony_loreau)),
    ("synchrony_gross", || tr!("Synchrony (Gross)"), |plot| plot.get(|m| m.synchrony_gross)),
];

pub fn report(s: &Scenario, data: &Data) -> Report {
    let mut report = Report::default();
    report.error = across(s, data, &mut report).err();
    report
}

fn across(s: &Scenario, data: &Data, report: &mut Report) -> Result<(), Error> {
    let survey = load(s, data, &mut blank_panel(), report)?;
    let shifts = shifts(s, &survey, report);
    let plots: Vec<Measured> =
        (0..survey.plots.len()).map(|index| Measured::new(s, &survey, index, shifts)).collect();
    let (short, fewest) = (plots.iter().filter(|plot| plot.metrics.is_none()).count(), FEWEST_CENSUSES);
    if short == plots.len() {
        return Err(Error::new(
            tr!("No plot has the {fewest} complete censuses that the measures need.", fewest)
                + " "
                + &report.notices.join(" "),
        ));
    }
    report.notices.extend((short > 0).then(|| {
        tr!("{short} plots have fewer than {fewest} complete censuses, and so no measures.", short, fewest)
    }));
    let table = |first: &str, name: &dyn Fn(&Column) -> String| {
        let names = Table::default().text(first, plots.iter().map(|plot| plot.name.clone()));
        COLUMNS.iter().fold(names, |table, column| table.number(&name(column), plots.iter().map(column.2)))
    };
    let main = table("group", &|column| column.0.into());
    let known = |name: &str| {
        Vec::from_iter(
            main.numbers(name).unwrap_or_default().iter().copied().filter(|value| value.is_finite()),
        )
    };
    report.numbers(&[
        ("plots", plots.len() as f64),
        ("mean_variance_ratio", mean(&known("variance_ratio"))),
        ("mean_stability", mean(&known("stability"))),
    ]);
    report.table("main", main);
    let (panel, correlation) = richness(&plots);
    report.numbers(&[("richness_stability_correlation", correlation)]);
    let results = Panel::new(
        "results",
        tr!("Every plot"),
        tr!("A dash is a measure that the plot's data leave undefined."),
        Body::Table(table(&tr!("Plot"), &|column| column.1())),
    );
    report.panels.extend([panel, ratios(&plots), results]);
    Ok(())
}

/// One point for each plot, which opens it.
fn points(plots: &[Measured], name: String, at: &dyn Fn(usize, &Measured) -> [f64; 2]) -> Layer {
    let drawn = &plots[..plots.len().min(MOST_PLOTS_DRAWN)];
    let links = drawn.iter().map(|plot| link::encode(&[("view", "plot"), ("plot", &plot.name)])).collect();
    let layer = Layer::points(
        name,
        Ink::Series(0),
        Shape::Dot,
        drawn.iter().enumerate().map(|(index, plot)| at(index, plot)).collect(),
    );
    layer.marker(Shape::Dot, if drawn.len() > 100 { 2.0 } else { 4.0 }).links(links)
}

fn richness(plots: &[Measured]) -> (Panel, f64) {
    let at = |plot: &Measured| [plot.get(|m| m.richness as f64), plot.get(|m| 1.0 / m.community_cv)];
    let (x, y): (Vec<f64>, Vec<f64>) =
        plots.iter().map(at).filter(|point| point[1].is_finite()).map(|[x, y]| (x, y)).unzip();
    let (slope, count) = (covariance(&x, &y) / variance(&x), x.len());
    let correlation = if count > 2 { slope * (variance(&x) / variance(&y)).sqrt() } else { f64::NAN };
    let ends = crate::numeric::statistics::extent(x.iter().copied()).filter(|_| correlation.is_finite());
    let line = ends.into_iter().flatten().map(|end| [end, mean(&y) + slope * (end - mean(&x))]).collect();
    let layers = vec![
        points(plots, tr!("Plot"), &|_, plot| at(plot)),
        Layer::line(tr!("Least squares"), Ink::Muted, line).guide(),
    ];
    let caption = match ends {
        Some(_) => tr!(
            "Over {count} plots, each further species changes stability by {slope} (correlation {correlation}).",
            count,
            slope,
            correlation
        ),
        None => tr!("A trend needs at least three plots that differ in richness."),
    };
    let plot = Plot::new(
        Axis::new(tr!("Species richness")).whole(),
        Axis::new(tr!("Stability, mean/sd")).including(0.0),
        layers,
    );
    (Panel::plot("richness", tr!("Stability against richness"), caption, plot), correlation)
}

fn ratios(plots: &[Measured]) -> Panel {
    let (drawn, ratio) =
        (&plots[..plots.len().min(MOST_PLOTS_DRAWN)], |plot: &Measured| plot.get(|m| m.variance_ratio));
    let null = Layer::line(
        tr!("95% null interval"),
        Ink::Muted,
        (1..=drawn.len()).map(|place| [place as f64, 1.0]).collect(),
    );
    let layers = vec![
        null.intervals(drawn.iter().map(|plot| plot.null).collect()).width(1.0),
        points(plots, tr!("Observed"), &|index, plot| [index as f64 + 1.0, ratio(plot)]),
    ];
    let (below, above) = (
        plots.iter().filter(|plot| ratio(plot) < plot.null[0]).count(),
        plots.iter().filter(|plot| ratio(plot) > plot.null[1]).count(),
    );
    let caption = tr!(
        "Of {count} plots, {below} compensate more than chance would give, and {above} are more synchronous.",
        count = plots.len(),
        below,
        above
    );
    let x = Axis::named(tr!("Plot"), drawn.iter().map(|plot| plot.name.clone()).collect());
    Panel::plot(
        "ratios",
        tr!("Variance ratio"),
        caption,
        Plot::new(x, Axis::new(tr!("Variance ratio")).including(0.0), layers),
    )
}
