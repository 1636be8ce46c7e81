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
    text::{significant, stubs},
};

/// More species than this would crowd the legend.
const MOST_NAMED: usize = 8;

/// For each affected species, the effect of each species on it. The matrices are B and the ends of its intervals.
pub fn coefficients(
    names: &[String],
    [estimates, lower, upper]: [&Matrix; 3],
    truth: Option<&Matrix>,
    caption: String,
) -> Panel {
    let (size, short) = (names.len(), stubs(names, 24));
    let column = |values: &Matrix, of: usize| {
        let offset = 0.7 * ((of as f64 + 0.5) / size as f64 - 0.5);
        Vec::from_iter((0..size).map(|on| [(on + 1) as f64 + offset, values[(on, of)]]))
    };
    let effects_of = |of: usize| {
        // The cross is kept for true values.
        let (name, shape) = (tr!("Effect of {name}", name = short[of]), Shape::nth(of % 5));
        Layer::points(name, Ink::Series(of), shape, column(estimates, of))
            .intervals((0..size).map(|on| [lower[(on, of)], upper[(on, of)]]).collect())
            .in_legend(size <= MOST_NAMED)
    };
    let mut layers = vec![Layer::level(String::new(), Ink::Muted, 0.0)];
    layers.extend((0..size).map(effects_of));
    layers.extend(truth.map(|truth| {
        let points = (0..size).flat_map(|of| column(truth, of)).collect();
        let labels = (0..size * size).map(|cell| tr!("Effect of {name}", name = short[cell / size]));
        Layer::points(tr!("True value"), Ink::Text, Shape::Cross, points)
            .marker(Shape::Cross, 4.5)
            .labels(labels.collect())
    }));
    let (x, y) =
        (Axis::named(tr!("On"), names.to_vec()), Axis::new(tr!("B, with 95% interval")).including(0.0));
    Panel::plot("coefficients", tr!("Estimated effects"), caption, Plot::new(x, y, layers))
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
            "The fit predicts {ratio} times the observed variance of log abundance. Even a wrong fit comes near 1.",
            ratio = significant(mean(&predicted) / mean(&observed), 3)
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
    let [first, last] = [first, last].map(|gap| significant(gap, 2));
    let caption = match truth {
        Some(_) => tr!(
            "The estimates miss the true values by {first} with {few} pairs of censuses, and by {last} with {many}.",
            first,
            few,
            last,
            many
        ),
        None => tr!(
            "With the first {few} pairs of censuses, the estimates differ from the final ones by {first}. The curve must end at 0, however wrong those are.",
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
