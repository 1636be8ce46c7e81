//! The feasibility domain of competitors: its size, and for three species its picture.

use std::f64::consts::{LN_2, LN_10};

use super::pressed::{Competition, MOST_SIMULATED, Pressed};
use crate::{
    report::{Axis, Body, Fact, Ink, Layer, Mark, Panel, Plot, Point, Shape},
    text::{listed, percent, significant, stubs},
};

/// A share that is given by its logarithm, and may be too small for a number.
fn written(log: f64) -> String {
    if log > -600.0 {
        return significant(libm::exp(log), 3);
    }
    let power = (log / LN_10).floor();
    format!("{}e{}", significant(libm::exp(log - power * LN_10), 3), significant(power, 6))
}

fn place_of_k(competition: &Competition, names: &[String]) -> Fact {
    let absent = Vec::from_iter(
        names.iter().zip(&competition.equilibrium).filter(|(_, n)| **n <= 0.0).map(|(name, _)| name),
    );
    match absent.is_empty() {
        true => Fact::new(
            tr!("Your K"),
            &tr!("Inside"),
            tr!("Every species is positive at the equilibrium, which may still be unstable."),
        ),
        false => Fact::new(
            tr!("Your K"),
            &tr!("Outside"),
            tr!("Not positive at the equilibrium: {which}.", which = listed(absent)),
        ),
    }
}

fn size(pressed: &Pressed, competition: &Competition) -> Panel {
    let (mut facts, species) = (Vec::new(), pressed.size() as f64);
    let caption = match pressed.domain() {
        Some(domain) => {
            let error = match domain.relative_error < 1e-9 {
                true => tr!("The share of all directions of K, negative ones included."),
                false => tr!(
                    "The share of all directions of K, negative ones included. Its standard error is {error}% of it.",
                    error = significant(100.0 * domain.relative_error, 2)
                ),
            };
            let meaning = match competition.alpha.iter().all(|&entry| entry >= 0.0) {
                true => {
                    tr!(
                        "The share of positive directions of K that keep every species. Without competition it would be 1."
                    )
                }
                false => {
                    tr!("Its size over that of species that do not interact. Help can raise this above 1.")
                }
            };
            facts.extend([
                Fact::new(tr!("Size"), &written(domain.log), error),
                Fact::new(tr!("Relative size, Ω"), &written(domain.log + species * LN_2), meaning),
                Fact::new(
                    tr!("For each species"),
                    &written(domain.log / species),
                    tr!("The size's root, to compare communities of different richness. It is 0.5 without interactions."),
                ),
            ]);
            tr!("The carrying capacities under which all these competitors have an equilibrium together.")
        }
        None if !pressed.reading.is_small() => {
            tr!("Its size takes up to {most} species.", most = MOST_SIMULATED)
        }
        None if pressed.estimates.contains(&None) => tr!("Computing…"),
        None => tr!("The matrix is so nearly singular that the domain is too thin to measure."),
    };
    facts.push(place_of_k(competition, &pressed.reading.names));
    Panel::new("feasibility", tr!("The feasibility domain"), caption, Body::Facts(facts))
}

/// Three shares, as a point of a triangle with sides of 1.
fn in_triangle([_, second, third]: [f64; 3]) -> Point {
    [second + third / 2.0, third * 0.75_f64.sqrt()]
}

fn triangle(competition: &Competition, corners: &[[f64; 3]], names: &[String]) -> Panel {
    let sides = vec![[0.0, 0.0], [1.0, 0.0], in_triangle([0.0, 0.0, 1.0]), [0.0, 0.0]];
    let outline = Vec::from_iter(corners.iter().chain(corners.first()).map(|&corner| in_triangle(corner)));
    let total: f64 = competition.k.iter().sum();
    let shares = [0, 1, 2].map(|species| competition.k[species] / total);
    let is_inside = competition.equilibrium.iter().all(|&n| n > 0.0);
    let shape = if is_inside { Shape::Dot } else { Shape::Cross };
    let labels = stubs(names, 18).into_iter().map(|name| tr!("K of {name}", name)).collect();
    let layers = vec![
        Layer::line(String::new(), Ink::Muted, sides).width(1.25).guide(),
        Layer::new(tr!("All three are positive"), Mark::Region, Ink::Series(2), outline.clone())
            .opacity(0.3)
            .guide(),
        Layer::line(String::new(), Ink::Series(2), outline).guide(),
        Layer::new(
            String::new(),
            Mark::Words(labels),
            Ink::Text,
            vec![[0.0, -0.07], [1.0, -0.07], [0.5, 0.93]],
        )
        .guide(),
        Layer::points(tr!("Your K"), Ink::Text, shape, vec![in_triangle(shares)])
            .marker(shape, 5.0)
            .labels(vec![shares.map(percent).join(" : ")]),
    ];
    let [x, y] = [[-0.15, 1.15], [-0.12, 0.98]].map(|range| Axis::new("").range(range));
    let caption = match is_inside {
        true => tr!(
            "Your K lies inside the domain. The nearer to a corner, the larger that species' share of the total K."
        ),
        false => tr!(
            "Your K lies outside the domain. The nearer to a corner, the larger that species' share of the total K."
        ),
    };
    let caption =
        caption + " " + &tr!("The flat triangle enlarges directions near its corners, so the area is not Ω.");
    Panel::plot("domain", tr!("Which K keep all three?"), caption, Plot::new(x, y, layers).true_shape())
}

pub fn panels(pressed: &Pressed) -> Vec<Panel> {
    let Some(competition) = &pressed.reading.competition else { return Vec::new() };
    let picture =
        competition.corners.as_ref().map(|corners| triangle(competition, corners, &pressed.reading.names));
    [size(pressed, competition)].into_iter().chain(picture).collect()
}
