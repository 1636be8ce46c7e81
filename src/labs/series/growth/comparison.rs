//! The r and the K of cultures that were grown apart, side by side.

use super::{
    estimates::{Coefficient, Estimates, Range},
    fitted::Outcome,
};
use crate::{
    numeric::{inference::Interval, statistics::descending},
    report::{Axis, Ink, Layer, Panel, Plot, Shape},
    text::{quoted, sentences, significant},
};

/// One species of one fit.
pub struct Strain<'a> {
    pub name: String,
    pub estimates: &'a Estimates<'a>,
    pub species: usize,
}

pub fn strains<'a>(all: &'a [Estimates]) -> Vec<Strain<'a>> {
    let of_fit = |estimates: &'a Estimates| {
        (0..estimates.size()).map(move |species| Strain {
            name: estimates.fitted.names[species].clone(),
            estimates,
            species,
        })
    };
    all.iter().flat_map(of_fit).collect()
}

/// Says which are the ends, and claims a difference only where even the wider ranges leave a gap.
fn caption(strains: &[Strain], wide: &[Interval]) -> String {
    let mut ranked = descending(&Vec::from_iter(wide.iter().map(|each| each.estimate)));
    ranked.retain(|&row| !wide[row].estimate.is_nan());
    let unfixed = strains.len() - ranked.len();
    let ends = ranked.first().zip(ranked.last()).filter(|(highest, lowest)| highest != lowest).map(
        |(&highest, &lowest)| {
            let [low, high] = [lowest, highest].map(|row| significant(wide[row].estimate, 3));
            let [least, most] = [lowest, highest].map(|row| quoted(&strains[row].name));
            let span = tr!("From {low} for {least} to {high} for {most}.", low, least, high, most);
            let all_overlap =
                ranked.iter().all(|&one| ranked.iter().all(|&other| wide[one].lower <= wide[other].upper));
            sentences([Some(span), all_overlap.then(|| tr!("All the ranges overlap."))])
        },
    );
    sentences([
        ends,
        (unfixed > 0)
            .then(|| tr!("Not fixed by the data: {unfixed} of {all}.", unfixed, all = strains.len())),
    ])
}

fn figure(
    outcome: &Outcome,
    strains: &[Strain],
    coefficient: fn(usize) -> Coefficient,
    label: String,
    supposed: f64,
) -> (String, Plot) {
    let intervals = |range: Range| {
        Vec::from_iter(strains.iter().map(|each| {
            each.estimates.interval(coefficient(each.species), range).unwrap_or(Interval::UNDEFINED)
        }))
    };
    let (measured, wide) = (intervals(Range::Measured), intervals(Range::Wide));
    let bars = |name: String, ink: Ink, intervals: &[Interval]| {
        let points = intervals.iter().zip(1..).map(|(each, row)| [each.estimate, f64::from(row)]).collect();
        Layer::points(name, ink, Shape::Dot, points)
            .sideways(intervals.iter().map(|each| [each.lower, each.upper]).collect())
    };
    let has_wide = strains.iter().any(|each| each.estimates.has_wide_range());
    let mut layers = Vec::from_iter(
        has_wide.then(|| bars(tr!("If jars differ by {supposed}%", supposed), Ink::Muted, &wide).width(1.25)),
    );
    let radius = if strains.len() > 30 { 2.0 } else { 3.6 };
    layers.push(
        bars(tr!("Estimate and 95% interval"), Ink::Series(0), &measured)
            .width(2.0)
            .marker(Shape::Dot, radius),
    );
    let names = Axis::named(
        outcome.by.clone().unwrap_or_default(),
        strains.iter().map(|each| each.name.clone()).collect(),
    );
    (caption(strains, &wide), Plot::new(Axis::new(label).including(0.0), names.flipped(), layers))
}

/// `supposed` is how much lone jars may differ, in per cent.
pub fn panels(outcome: &Outcome, all: &[Estimates], supposed: f64) -> [Panel; 2] {
    let strains = strains(all);
    let (of_r, rates) =
        figure(outcome, &strains, Coefficient::R, tr!("r, growth rate ({per})", per = outcome.per), supposed);
    let (of_k, capacities) = figure(outcome, &strains, Coefficient::K, tr!("K, carrying capacity"), supposed);
    [
        Panel::plot("rates", tr!("Which grows fastest?"), of_r, rates),
        Panel::plot("capacities", tr!("Which grows densest?"), of_k, capacities),
    ]
}
