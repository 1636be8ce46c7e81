//! The table of estimates on the page.

use super::{
    estimates::{Coefficient, Estimates, Range},
    fitted::Outcome,
    warnings::measured_differences,
};
use crate::{
    Table,
    ecology::pair::Pair,
    numeric::inference::Interval,
    report::{Body, Panel},
    text::{sentences, significant, subscript},
};

/// Each coefficient of one fit, with its name.
fn rows_of(outcome: &Outcome, estimates: &Estimates) -> Vec<(String, Coefficient)> {
    let (fitted, per) = (estimates.fitted, &outcome.per);
    let number = |species: usize| if fitted.has_mixture { subscript(species + 1) } else { String::new() };
    let of_batch =
        |text: String| if fitted.label.is_empty() { text } else { format!("{text}, {}", fitted.label) };
    let mut rows = Vec::new();
    for species in 0..estimates.size() {
        let (number, name) = (number(species), fitted.names[species].clone());
        rows.push((format!("r{number}, {name} ({per})"), Coefficient::R(species)));
        rows.push((format!("K{number}, {name}"), Coefficient::K(species)));
    }
    for [on, of] in estimates.effects().into_iter().filter(|_| fitted.has_mixture) {
        let symbol = format!("α{}{}", number(on), number(of));
        let label = tr!("{symbol}, {of} on {on}", symbol, of = fitted.species[of], on = fitted.species[on]);
        rows.push((of_batch(label), Coefficient::Alpha { on, of }));
    }
    let lag = format!("{} ({})", of_batch(tr!("Lag")), outcome.time_units);
    rows.extend(fitted.coefficients.lag.map(|_| (lag, Coefficient::Lag)));
    rows
}

fn in_words(estimates: &Estimates, coefficient: Coefficient, range: Range) -> String {
    let Some(Interval { lower, upper, .. }) = estimates.interval(coefficient, range) else {
        return if range == Range::Measured { tr!("not fixed by the data") } else { "–".into() };
    };
    // A refit that shrinks has no K, and a negative one would be no bound.
    let lower = if matches!(coefficient, Coefficient::K(_)) { lower.max(0.0) } else { lower };
    let end = |end: f64| if end.is_nan() { tr!("no limit") } else { significant(end, 3) };
    if !estimates.has_intervals() {
        "–".into()
    } else {
        tr!("{lower} to {upper}", lower = end(lower), upper = end(upper))
    }
}

fn true_value(truth: &Pair, coefficient: Coefficient) -> f64 {
    match coefficient {
        Coefficient::R(species) => truth.r[species],
        Coefficient::K(species) => truth.k[species],
        Coefficient::Alpha { on, .. } => truth.alpha[on],
        Coefficient::Lag => 0.0,
    }
}

/// `supposed` is how much lone jars may differ, in per cent. `truth` is what the only fit's counts were made with.
pub fn panel(outcome: &Outcome, all: &[Estimates], supposed: f64, truth: Option<&Pair>) -> Panel {
    let rows = all
        .iter()
        .flat_map(|each| rows_of(outcome, each).into_iter().map(move |(name, which)| (name, each, which)));
    let rows = Vec::from_iter(rows);
    let ranges = |range: Range| rows.iter().map(move |&(_, each, which)| in_words(each, which, range));
    let mut table = Table::default()
        .text(&tr!("Parameter"), rows.iter().map(|(name, ..)| name.clone()))
        .number(
            &tr!("Estimate"),
            rows.iter().map(|&(_, each, which)| Some(each.interval(which, Range::Measured)?.estimate)),
        )
        .text(&tr!("95% interval"), ranges(Range::Measured));
    if all.iter().any(Estimates::has_wide_range) {
        table = table.text(&tr!("Jars ±{supposed}%", supposed), ranges(Range::Wide));
    }
    if let Some(truth) = truth {
        table = table.number(&tr!("True"), rows.iter().map(|&(.., which)| true_value(truth, which)));
    }
    let basis = all.first().filter(|first| first.has_intervals()).map(|first| {
        let count = first.replicates.len();
        let jars = measured_differences(&outcome.fits)
            .unwrap_or_else(|| tr!("The 95% interval allows for counting error alone."));
        tr!("From {count} bootstrap replicates. {jars}", count, jars)
    });
    let caption = sentences(outcome.warnings.iter().cloned().map(Some).chain([basis]));
    Panel::new("estimates", tr!("What the counts say"), caption, Body::Table(table))
}
