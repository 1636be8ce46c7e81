//! Each plot's variance ratio, beside what chance would give.

use super::dots::{MOST_PLOTS_DRAWN, radius};
use crate::{
    ecology::series::{Covariation, SIGNIFICANCE},
    labs::series::{
        measure::Measure,
        measured::{Measured, plot_link, with_detrending},
    },
    numeric::statistics::{descending, wilson_interval},
    report::{Axis, Body, GAP, Ink, Layer, Panel, Plot, Shape, or_gap},
    text::{sentences, significant},
};

/// The share of plots without trends in which trends are seen all the same.
const FALSE_TRENDS: f64 = 0.03;

fn count(plots: &[Measured], verdict: Covariation) -> usize {
    plots.iter().filter(|plot| plot.test.verdict == verdict).count()
}

/// The plots with trends, unless there are no more of them than chance would give among so many.
fn trending(plots: &[Measured]) -> Option<usize> {
    let count = plots.iter().filter(|plot| plot.has_trends).count();
    let [least_share, _] = wilson_interval(count, plots.len());
    (least_share > FALSE_TRENDS).then_some(count)
}

/// What should keep a reader from trusting the variance ratios' tests.
pub fn test_caveats(plots: &[Measured]) -> impl Iterator<Item = String> {
    let all = plots.len();
    let short = count(plots, Covariation::TooFewShifts);
    let trends = trending(plots).map(|trending| {
        tr!(
            "Species have trends in {trending} of {all} plots, which count as fluctuations and make the variance ratio's test unreliable there. Remove linear trends (detrend) to check.",
            trending,
            all
        )
    });
    let too_few = (short > 0).then(|| {
        tr!("In {short} of {all} plots no variance ratio could be significant. Its test shifts each species' series in time, and has too few shifts to try.", short, all)
    });
    trends.into_iter().chain(too_few)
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
        (untested > 0).then(|| tr!("The test shifts each series in time. Plots with too few species or shifts to tell: {untested}.", untested)),
        trending(plots).map(|_| tr!("Trends make the test unreliable.")),
    ])
}

pub fn panel(plots: &[Measured]) -> Panel {
    let ratio = |plot: &Measured| or_gap(plot.get(Measure::VarianceRatio));
    let tested = Vec::from_iter(
        plots.iter().filter(|plot| plot.get(Measure::VarianceRatio).is_some()).take(MOST_PLOTS_DRAWN),
    );
    let drawn = Vec::from_iter(
        descending(&Vec::from_iter(tested.iter().map(|plot| -ratio(plot))))
            .into_iter()
            .map(|index| tested[index]),
    );
    let places = (1..=drawn.len()).map(|place| [place as f64, 1.0]).collect();
    let null = Layer::points(tr!("95% null interval"), Ink::Muted, Shape::Speck, places)
        .marker(Shape::Speck, 1.5)
        .opacity(if drawn.len() > 60 { 0.35 } else { 1.0 })
        .intervals(drawn.iter().map(|plot| plot.test.null_interval.unwrap_or(GAP)).collect());
    let mut layers = vec![null];
    for (verdicts, name, ink, shape) in [
        (&[Covariation::Compensation][..], tr!("Compensate"), Ink::Series(0), Shape::Dot),
        (&[Covariation::Synchrony], tr!("Move together"), Ink::Series(1), Shape::Triangle),
        (&[Covariation::LikeIndependent], tr!("As by chance"), Ink::Text, Shape::Ring),
        (&[Covariation::NoTest, Covariation::TooFewShifts], tr!("No test"), Ink::Muted, Shape::Cross),
    ] {
        let these = || drawn.iter().zip(1..).filter(|(plot, _)| verdicts.contains(&plot.test.verdict));
        let points = Vec::from_iter(these().map(|(plot, place)| [f64::from(place), ratio(plot)]));
        if !points.is_empty() {
            let layer = Layer::points(name, ink, shape, points).marker(shape, radius(drawn.len()));
            layers.push(
                layer
                    .links(these().map(|(plot, _)| plot_link(&plot.name)).collect())
                    .labels(these().map(|(plot, _)| plot.name.clone()).collect()),
            );
        }
    }
    let x = Axis::new(tr!("Plots, from the lowest ratio to the highest"))
        .whole()
        .range([0.5, drawn.len() as f64 + 0.5]);
    let plot = Plot::new(x, Axis::new(tr!("Variance ratio")).including(0.0), layers);
    let panel = match drawn.is_empty() {
        true => {
            Panel::new("ratios", tr!("Variance ratio"), tr!("This needs species' own series."), Body::Empty)
        }
        false => Panel::plot("ratios", tr!("Variance ratio"), ratios_caption(plots), plot),
    };
    with_detrending(panel, trending(plots).is_some())
}
