//! The measures of every plot, and how they vary across plots.

use super::{
    measured::{Measured, shifts, with_detrending},
    source::{FEWEST_CENSUSES, Source, too_short},
};
use crate::{
    Error, Table,
    ecology::series::{Covariation, SIGNIFICANCE},
    numeric::{
        inference::Line,
        statistics::{extent, mean},
    },
    report::{Axis, Body, Ink, Layer, Panel, Plot, Report, Shape},
    scenario::{Scenario, link},
    study::Data,
    text::{sentences, significant},
};

/// Figures show no more plots than this. The table has them all.
const MOST_PLOTS_DRAWN: usize = 2000;

type Column = (&'static str, fn() -> String, fn(&Measured) -> f64);

/// Each column's name in `run`'s results, its heading on the page, and its value.
const COLUMNS: [Column; 12] = [
    ("richness", || tr!("Species"), |plot| plot.get(|m| m.richness)),
    ("censuses", || tr!("Censuses"), |plot| plot.censuses as f64),
    ("mean_total", || tr!("Mean total"), |plot| plot.get(|m| m.mean_total)),
    ("stability", || tr!("Stability"), |plot| plot.get(|m| 1.0 / m.community_cv)),
    ("cv_community", || tr!("Community CV"), |plot| plot.get(|m| m.community_cv)),
    ("cv_population", || tr!("Population CV"), |plot| plot.get(|m| m.population_cv)),
    ("variance_ratio", || tr!("Variance ratio"), |plot| plot.get(|m| m.variance_ratio)),
    ("variance_ratio_p", || "p".into(), |plot| plot.test.p),
    ("null_lower", || tr!("Null, lower"), |plot| plot.test.null_interval[0]),
    ("null_upper", || tr!("Null, upper"), |plot| plot.test.null_interval[1]),
    ("synchrony_loreau", || tr!("Synchrony (Loreau)"), |plot| plot.get(|m| m.synchrony_loreau)),
    ("synchrony_gross", || tr!("Synchrony (Gross)"), |plot| plot.get(|m| m.synchrony_gross)),
];

pub fn report(s: &Scenario, data: &Data) -> Report {
    let mut report = Report::default();
    report.error = across(s, data, &mut report).err();
    report
}

fn across(s: &Scenario, data: &Data, report: &mut Report) -> Result<(), Error> {
    let source = Source::open(s, data, &mut Vec::new(), report)?;
    let survey = source.survey()?;
    let shifts = shifts(s, survey, report);
    let plots: Vec<Measured> =
        (0..survey.plots.len()).map(|index| Measured::new(s, survey, index, shifts)).collect();
    let (short, fewest) = (plots.iter().filter(|plot| plot.metrics.is_none()).count(), FEWEST_CENSUSES);
    if short == plots.len() {
        return Err(too_short(survey));
    }
    report.notices.extend((short > 0).then(|| {
        tr!("{short} plots have fewer than {fewest} complete censuses, and so no measures.", short, fewest)
    }));
    report.notices.extend(test_caveats(&plots));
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
    let (panel, line) = richness(&plots);
    report.numbers(&[
        ("richness_stability_correlation", line.correlation),
        ("richness_slope", line.slope.estimate),
        ("richness_slope_lower", line.slope.lower),
        ("richness_slope_upper", line.slope.upper),
    ]);
    let results = Panel::new(
        "results",
        tr!("Every plot"),
        tr!("A dash is a measure that the plot's data leave undefined."),
        Body::Table(table(&tr!("Plot"), &|column| column.1())),
    );
    report.panels.extend([panel, ratios(&plots), results]);
    Ok(())
}

fn count(plots: &[Measured], verdict: Covariation) -> usize {
    plots.iter().filter(|plot| plot.test.verdict == verdict).count()
}

/// What should keep a reader from trusting the variance ratios' tests.
fn test_caveats(plots: &[Measured]) -> impl Iterator<Item = String> {
    let all = plots.len();
    let trending = plots.iter().filter(|plot| plot.has_trends).count();
    let short = count(plots, Covariation::TooFewShifts);
    let trends = (trending > 0).then(|| {
        tr!(
            "Species have trends in {trending} of {all} plots, which makes the variance ratio's test unreliable there. Remove linear trends (detrend) to check it.",
            trending,
            all
        )
    });
    let too_few = (short > 0).then(|| {
        tr!("In {short} of {all} plots there are too few shifts to tell: no variance ratio could be significant.", short, all)
    });
    trends.into_iter().chain(too_few)
}

fn opening(plot: &Measured) -> String {
    link::encode(&[("view", "plot"), ("plot", &plot.name)])
}

fn radius(plots: &[Measured]) -> f64 {
    if plots.len() > 100 { 2.0 } else { 4.0 }
}

fn richness(plots: &[Measured]) -> (Panel, Line) {
    let at = |plot: &Measured| [plot.get(|m| m.richness), plot.get(|m| 1.0 / m.community_cv)];
    let (x, y): (Vec<f64>, Vec<f64>) = plots
        .iter()
        .map(at)
        .filter(|point| point[0].is_finite() && point[1].is_finite())
        .map(|[x, y]| (x, y))
        .unzip();
    let line = Line::fit(&x, &y);
    let ends = extent(x.iter().copied()).filter(|_| line.correlation.is_finite());
    let drawn = &plots[..plots.len().min(MOST_PLOTS_DRAWN)];
    let layers = vec![
        Layer::points(tr!("Plot"), Ink::Series(0), Shape::Dot, drawn.iter().map(at).collect())
            .marker(Shape::Dot, radius(drawn))
            .links(drawn.iter().map(opening).collect()),
        Layer::line(
            tr!("Least squares"),
            Ink::Muted,
            ends.into_iter().flatten().map(|x| [x, line.at(x)]).collect(),
        )
        .guide(),
    ];
    let [slope, lower, upper] =
        [line.slope.estimate, line.slope.lower, line.slope.upper].map(|x| significant(x, 2));
    let caption = match ends {
        None => tr!("A trend needs at least three plots that differ in richness."),
        Some(_) if line.slope.excludes_zero() => {
            tr!(
                "Each further species changes stability by {slope} (95% interval {lower} to {upper}).",
                slope,
                lower,
                upper
            )
        }
        Some(_) => tr!("The slope cannot be told from zero (95% interval {lower} to {upper}).", lower, upper),
    };
    let plot = Plot::new(
        Axis::new(tr!("Species richness")).whole(),
        Axis::new(tr!("Stability, mean/sd")).including(0.0),
        layers,
    );
    (Panel::plot("richness", tr!("Stability against richness"), caption, plot), line)
}

fn ratios_caption(plots: &[Measured]) -> String {
    let (below, above) = (count(plots, Covariation::Compensation), count(plots, Covariation::Synchrony));
    let tested = below + above + count(plots, Covariation::LikeIndependent);
    let untested = plots.len() - tested;
    sentences([
        (tested > 0).then(|| {
            tr!(
                "Of {tested} plots tested, {below} compensate and {above} move together (p ≤ 0.05); chance alone would give about {expected} in all.",
                tested,
                below,
                above,
                expected = significant(SIGNIFICANCE * tested as f64, 1)
            )
        }),
        (untested > 0).then(|| tr!("Plots with too few species or shifts to tell: {untested}.", untested)),
        plots.iter().any(|plot| plot.has_trends).then(|| tr!("Trends make the test unreliable.")),
    ])
}

fn ratios(plots: &[Measured]) -> Panel {
    let drawn = &plots[..plots.len().min(MOST_PLOTS_DRAWN)];
    let places = (1..=drawn.len()).map(|place| [place as f64, 1.0]).collect();
    let null = Layer::points(tr!("95% null interval"), Ink::Muted, Shape::Speck, places)
        .marker(Shape::Speck, 1.5)
        .intervals(drawn.iter().map(|plot| plot.test.null_interval).collect());
    let mut layers = vec![null];
    for (verdicts, name, ink, shape) in [
        (&[Covariation::Compensation][..], tr!("Compensate"), Ink::Series(0), Shape::Dot),
        (&[Covariation::Synchrony], tr!("Move together"), Ink::Series(1), Shape::Triangle),
        (&[Covariation::LikeIndependent], tr!("As by chance"), Ink::Text, Shape::Ring),
        (&[Covariation::NoTest, Covariation::TooFewShifts], tr!("No test"), Ink::Muted, Shape::Cross),
    ] {
        let these = || drawn.iter().zip(1..).filter(|(plot, _)| verdicts.contains(&plot.test.verdict));
        let points =
            Vec::from_iter(these().map(|(plot, place)| [f64::from(place), plot.get(|m| m.variance_ratio)]));
        if !points.is_empty() {
            let links = these().map(|(plot, _)| opening(plot)).collect();
            layers.push(Layer::points(name, ink, shape, points).marker(shape, radius(drawn)).links(links));
        }
    }
    let x = Axis::named(tr!("Plot"), drawn.iter().map(|plot| plot.name.clone()).collect());
    let plot = Plot::new(x, Axis::new(tr!("Variance ratio")).including(0.0), layers);
    let panel = Panel::plot("ratios", tr!("Variance ratio"), ratios_caption(plots), plot);
    with_detrending(panel, plots.iter().any(|plot| plot.has_trends))
}
