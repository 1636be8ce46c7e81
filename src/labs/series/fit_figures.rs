//! The fit's figures.

use crate::{
    Table,
    ecology::series::autoregression::{Fit, Transitions},
    numeric::{
        dense::Matrix,
        square,
        statistics::{mean, variance},
    },
    report::{Axis, Ink, Layer, Panel, Plot, Report, Shape},
    text::{sentences, shortened},
};

pub fn coefficients(
    names: &[String],
    [estimates, lower, upper]: [Vec<f64>; 3],
    truth: Option<Vec<f64>>,
    shortfall: Option<String>,
) -> Panel {
    let size = names.len();
    let placed =
        |values: &[f64]| values.iter().zip(1..).map(|(&value, place)| [f64::from(place), value]).collect();
    let intervals: Vec<[f64; 2]> = lower.iter().zip(&upper).map(|(&lo, &hi)| [lo, hi]).collect();
    let clear = intervals
        .iter()
        .enumerate()
        .filter(|(cell, [lo, hi])| cell % (size + 1) != 0 && lo * hi > 0.0)
        .count();
    let mut layers = vec![
        Layer::level(String::new(), Ink::Muted, 0.0),
        Layer::points(tr!("Estimate, with 95% interval"), Ink::Series(0), Shape::Dot, placed(&estimates))
            .intervals(intervals),
    ];
    layers.extend(truth.map(|truth| {
        Layer::points(tr!("True value"), Ink::Series(1), Shape::Cross, placed(&truth))
            .marker(Shape::Cross, 4.5)
    }));
    let labels = (0..size * size)
        .map(|cell| format!("{}→{}", shortened(&names[cell % size], 7), shortened(&names[cell / size], 7)))
        .collect();
    let count = tr!(
        "Effects between species whose bootstrap interval excludes zero: {clear} of {all}.",
        clear,
        all = size * (size - 1)
    );
    let caption = sentences([(size > 1).then_some(count), shortfall]);
    Panel::plot(
        "coefficients",
        tr!("Estimated effects"),
        caption,
        Plot::new(Axis::named(tr!("Effect"), labels), Axis::new("B").including(0.0), layers),
    )
}

pub fn variances(transitions: &Transitions, fit: &Fit, names: &[String], report: &mut Report) -> Panel {
    let is_usable = |census: &usize| transitions.logs.column(*census).iter().all(|log| log.is_finite());
    let censuses: Vec<usize> = (0..transitions.logs.ncols()).filter(is_usable).collect();
    let observed: Vec<f64> = (0..names.len())
        .map(|i| variance(&Vec::from_iter(censuses.iter().map(|&census| transitions.logs[(i, census)]))))
        .collect();
    let stationary = fit.stationary_covariance();
    let predicted: Vec<f64> =
        (0..names.len()).map(|i| stationary.as_ref().map_or(f64::NAN, |v| v[(i, i)])).collect();
    report.table(
        "variances",
        Table::default()
            .text("species", names.to_vec())
            .number("observed", observed.clone())
            .number("predicted", predicted.clone()),
    );
    let caption = match stationary {
        Some(_) => tr!(
            "The fit predicts {ratio} times the observed variance of log abundance, over all species.",
            ratio = mean(&predicted) / mean(&observed)
        ),
        None => tr!("The fitted matrix is not stable, so it predicts no variance."),
    };
    let layer = |name: String, index: usize, shape: Shape, values: Vec<f64>| {
        Layer::points(
            name,
            Ink::Series(index),
            shape,
            values.into_iter().zip(1..).map(|(value, place)| [f64::from(place), value]).collect(),
        )
        .marker(shape, 4.5)
    };
    let layers = vec![
        layer(tr!("Observed"), 0, Shape::Ring, observed),
        layer(tr!("Predicted"), 1, Shape::Cross, predicted),
    ];
    Panel::plot(
        "variances",
        tr!("Predicted variance"),
        caption,
        Plot::new(
            Axis::named(tr!("Species"), names.to_vec()),
            Axis::new(tr!("Variance of ln N")).including(0.0),
            layers,
        ),
    )
}

/// How the estimate from the first so many censuses nears the truth, or else the full estimate.
pub fn recovery(transitions: &Transitions, fit: &Fit, truth: Option<&Matrix>) -> Panel {
    let (target, all) = (truth.unwrap_or(&fit.interactions), transitions.starts.len());
    let lengths = std::iter::successors(Some(Transitions::needed(target.nrows())), |&length| {
        (length < all).then(|| (length + 1 + length / 8).min(all))
    });
    let error = |length: usize| {
        let early =
            Transitions { starts: transitions.starts[..length].to_vec(), logs: transitions.logs.clone() }
                .fit()
                .ok()?;
        Some([
            length as f64,
            mean(&Vec::from_iter((early.interactions - target).iter().map(|&gap| square(gap)))).sqrt(),
        ])
    };
    let points: Vec<[f64; 2]> = lengths.filter_map(error).collect();
    let ([few, first], [many, last]) = (points[0], points[points.len() - 1]);
    let caption = match truth {
        Some(_) => tr!(
            "The estimates miss the true values by {first} with {few} pairs of censuses, and by {last} with {many}.",
            first,
            few,
            last,
            many
        ),
        None => tr!(
            "With the first {few} pairs of censuses, the estimates differ from the final ones by {first}.",
            few,
            first
        ),
    };
    let layers = vec![Layer::line(tr!("Root mean square"), Ink::Series(0), points).marker(Shape::Dot, 2.0)];
    Panel::plot(
        "recovery",
        tr!("How long is enough?"),
        caption,
        Plot::new(
            Axis::new(tr!("Pairs of censuses")).whole(),
            Axis::new(tr!("Difference")).including(0.0),
            layers,
        ),
    )
}
