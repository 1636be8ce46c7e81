//! The outcome in words, and the buttons that lead to each of the four.

use crate::{
    ecology::pair::{Pair, Regime},
    labs::pair::params::ALPHA,
    report::{Body, Fact, Panel},
    text::{exact, query, rounded, significant},
};

/// "α₁₂ = 0.4 < K₁/K₂ = 1", with digits enough to show that the two differ.
fn inequality(pair: &Pair, species: usize) -> String {
    let (alpha, limit) = (pair.alpha[species], pair.k[species] / pair.k[1 - species]);
    let rate = pair.invasion_rates()[species];
    let sign = if rate > 0.0 {
        "<"
    } else if rate < 0.0 {
        ">"
    } else {
        "="
    };
    let digits =
        (3..15).find(|&digits| rate == 0.0 || rounded(alpha, digits) != rounded(limit, digits)).unwrap_or(15);
    let (name, ratio) = [("α₁₂", "K₁/K₂"), ("α₂₁", "K₂/K₁")][species];
    format!("{name} = {} {sign} {ratio} = {}", significant(alpha, digits), significant(limit, digits))
        .replace(' ', "\u{a0}")
}

/// The keys that put each α at so many times its limit. Very unequal species become equal first.
fn outcome_link(pair: &Pair, factors: [f64; 2]) -> String {
    let ratio = pair.k[0] / pair.k[1];
    let fits = 1.5 * ratio.max(1.0 / ratio) <= ALPHA[1];
    let limits = if fits { [ratio, 1.0 / ratio] } else { [1.0; 2] };
    let [a12, a21] = [0, 1].map(|i| exact(rounded(factors[i] * limits[i], 2)));
    let capacities = if fits { "" } else { "&k1=&k2=&start1=&start2=&trails=" };
    query(&[("a12", &a12), ("a21", &a21)]) + capacities
}

pub fn panel(pair: &Pair) -> Panel {
    let (title, reason) = match pair.regime() {
        Regime::Coexistence => (tr!("They coexist"), tr!("Each species can increase when it is rare")),
        Regime::Exclusion { winner } => (
            tr!("Species {species} wins", species = winner + 1),
            tr!("Only species {species} can increase when it is rare", species = winner + 1),
        ),
        Regime::FounderControl => {
            (tr!("The start decides who wins"), tr!("Neither species can increase when it is rare"))
        }
        Regime::Neutral => {
            (tr!("Neither has the edge"), tr!("The two lines coincide, and every point on them is at rest"))
        }
        Regime::Overcompensation => (
            tr!("They never settle"),
            tr!("Growth overshoots the equilibrium, though each species can increase when it is rare"),
        ),
        Regime::UnboundedGrowth => {
            (tr!("Both grow without bound"), tr!("Each helps the other as much as it limits itself"))
        }
    };
    let caption = tr!(
        "{reason}: {first}, and {second}.",
        reason,
        first = inequality(pair, 0),
        second = inequality(pair, 1)
    );
    let outcomes = [
        (tr!("Coexistence"), [0.5, 0.6]),
        (tr!("Species {species} wins", species = 1_usize), [0.6, 1.4]),
        (tr!("Species {species} wins", species = 2_usize), [1.4, 0.6]),
        (tr!("Founder control"), [1.5, 1.4]),
    ];
    let panel = Panel::new("verdict", title, caption, Body::Empty);
    outcomes
        .into_iter()
        .fold(panel, |panel, (label, factors)| panel.action(label, outcome_link(pair, factors)))
}

pub fn invasion(pair: &Pair) -> Panel {
    let invading = |species: usize| {
        let (rate, rare, other) = (pair.invasion_rates()[species], species + 1, 2 - species);
        let meaning = match rate > 0.0 {
            true => tr!("A few of species {rare} increase, where species {other} is at its K.", rare, other),
            false => tr!(
                "A few of species {rare} do not increase, where species {other} is at its K.",
                rare,
                other
            ),
        };
        Fact::new(tr!("Invasion rate of species {rare}", rare), &rate, meaning)
    };
    let facts = vec![
        invading(0),
        invading(1),
        Fact::new(
            tr!("Niche overlap"),
            &pair.niche_overlap(),
            tr!("√(α₁₂α₂₁). Below 1, they limit themselves more than each other."),
        ),
        Fact::new(
            tr!("Fitness ratio"),
            &pair.fitness_ratio(),
            tr!("(K₁/K₂) √(α₂₁/α₁₂). Above 1, species 1 is the stronger."),
        ),
    ];
    Panel::new("invasion", tr!("Can each invade the other?"), String::new(), Body::Facts(facts))
}
