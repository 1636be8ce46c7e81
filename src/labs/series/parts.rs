//! One plot's stability taken apart, and Taylor's law.

use super::{measure::Measure, measured::Measured};
use crate::{
    ecology::series::{Covariation, Fluctuations},
    numeric::{square, statistics::extent},
    report::{Axis, Body, Dash, GAP, Ink, Layer, Mark, Panel, Plot, Shape},
    scenario::Choose,
    text::significant,
};

/// The caption, and the part that it names. Only the test of the variance ratio may say that species compensate.
fn gain_in_words(compensation: f64, averaging: f64, covariation: Covariation) -> (String, Option<Measure>) {
    let gain = compensation * averaging;
    if gain <= 1.05 {
        return (
            tr!("The total is hardly steadier than its species: one dominates, or all move together."),
            None,
        );
    }
    let (carrier, gain) = (
        if compensation > averaging { Measure::Compensation } else { Measure::Averaging },
        significant(gain, 2),
    );
    if carrier == Measure::Compensation && covariation != Covariation::Compensation {
        let caption = tr!(
            "The total is {gain} times as steady as its species. Compensation is the larger part, but has not been told from chance.",
            gain
        );
        return (caption, None);
    }
    let caption = tr!(
        "The total is {gain} times as steady as its species, mainly by {part}: {meaning}.",
        gain,
        part = carrier.label().to_lowercase(),
        meaning = carrier.mechanism().0
    );
    (caption, Some(carrier))
}

pub fn split(plot: &Measured) -> Panel {
    let (title, covariation) = (tr!("What steadies the total?"), plot.test.verdict);
    let ([Some(own), Some(compensation), Some(averaging)], Some(stability)) =
        (Measure::PARTS.map(|part| plot.get(part)), plot.get(Measure::Stability))
    else {
        return Panel::new(
            "parts",
            title,
            tr!("The split needs species' own series, and a total that varies."),
            Body::Empty,
        );
    };
    let times = |part: Measure, value: f64| format!("{} × {}", part.label(), significant(value, 3));
    let names = vec![
        format!("{} {}", Measure::PopulationStability.label(), significant(own, 3)),
        times(Measure::Averaging, averaging),
        times(Measure::Compensation, compensation),
        format!("{} {}", Measure::Stability.label(), significant(stability, 3)),
    ];
    let step = |part: Measure, row: f64, from: f64, to: f64, ink: usize| {
        Layer::new(part.label(), Mark::Arrows, Ink::Series(ink), vec![[from, row], [to, row]])
            .width(3.0)
            .in_legend(false)
    };
    let stops = [own, own * averaging, stability];
    let joins = stops.iter().zip([1.0, 2.0, 3.0]).flat_map(|(&x, row)| [[x, row], [x, row + 1.0], GAP]);
    let layers = vec![
        Layer::line(String::new(), Ink::Muted, joins.collect()).dash(Dash::Dotted).width(1.0).guide(),
        step(Measure::PopulationStability, 1.0, 0.0, own, 0),
        step(Measure::Averaging, 2.0, own, stops[1], 2),
        step(Measure::Compensation, 3.0, stops[1], stability, 1),
        Layer::points(Measure::Stability.label(), Ink::Text, Shape::Dot, vec![[stability, 4.0]])
            .marker(Shape::Dot, 5.0)
            .in_legend(false),
    ];
    let (caption, carrier) = gain_in_words(compensation, averaging, covariation);
    let plot = Plot::new(
        Axis::new(tr!("Stability, mean/sd")).including(0.0),
        Axis::named(String::new(), names).flipped(),
        layers,
    );
    let panel = Panel::plot("parts", title, caption, plot);
    match carrier {
        Some(part) => panel.action(tr!("See it in a model"), part.mechanism().1.into()),
        None => panel,
    }
}

pub fn taylors_law(fluctuations: &Fluctuations, name_of: &dyn Fn(usize) -> String) -> Panel {
    let (title, line) = (tr!("Taylor's law"), fluctuations.taylors_law());
    if line.slope.lower.is_nan() {
        return Panel::new(
            "taylor",
            title,
            tr!("This needs three species that vary, and differ in their means."),
            Body::Empty,
        );
    }
    let species = Vec::from_iter(fluctuations.variabilities().into_iter().filter(|each| each.cv > 0.0));
    let points = species.iter().map(|each| [each.mean, square(each.cv * each.mean)]).collect();
    let ends = extent(species.iter().map(|each| each.mean)).into_iter().flatten();
    let layers = vec![
        Layer::points(tr!("Species"), Ink::Series(0), Shape::Dot, points)
            .opacity(0.75)
            .labels(species.iter().map(|each| name_of(each.index)).collect()),
        Layer::line(
            tr!("Least squares"),
            Ink::Text,
            ends.map(|mean| [mean, libm::exp(line.at(libm::log(mean)))]).collect(),
        )
        .guide(),
    ];
    let slope = significant(line.slope.estimate, 3);
    let caption = if !fluctuations.has_distinct_means() {
        tr!(
            "The slope is {slope}, but the species' means differ too little, beside their errors, for it to say much.",
            slope
        )
    } else if line.slope.upper < 2.0 {
        tr!(
            "The slope is {slope}. That is below 2, so commoner species look steadier for their size, as counting error alone would make them.",
            slope
        )
    } else if line.slope.lower > 2.0 {
        tr!(
            "The slope is {slope}. That is above 2, so commoner species are less steady for their size.",
            slope
        )
    } else {
        tr!("The slope is {slope}, and cannot be told from 2, at which all species have the same CV.", slope)
    };
    let plot =
        Plot::new(Axis::new(tr!("Mean abundance")).log(true), Axis::new(tr!("Variance")).log(true), layers);
    Panel::plot("taylor", title, caption, plot)
}
