//! The outcome in words, and the buttons that lead to the others.

use crate::{
    ecology::pair::{Alone, Overshoot, Pair, Regime, Upset},
    labs::pair::params::ALPHA,
    report::{Body, Panel, Point},
    text::{exact, query, rounded, sentences, significant},
};

/// "α₁₂ = 0.4 < K₁/K₂ = 1", with digits enough to show that the two differ.
fn inequality(pair: &Pair, species: usize) -> String {
    let other = 2 - species;
    if pair.alone(1 - species) == Alone::Crashes {
        return tr!("species {other} cannot last alone", other);
    }
    let (alpha, margin) = (pair.alpha[species], pair.invasion_margins()[species]);
    let factor = pair.invasion_limits()[species];
    let limit = factor * pair.k[species] / pair.k[1 - species];
    let sign = if margin > 0.0 {
        "<"
    } else if margin < 0.0 {
        ">"
    } else {
        "="
    };
    let digits = (3..17)
        .find(|&digits| margin == 0.0 || rounded(alpha, digits) != rounded(limit, digits))
        .unwrap_or(17);
    let (name, ratio) = [("α₁₂", "K₁/K₂"), ("α₂₁", "K₂/K₁")][species];
    let (alpha, limit) = (significant(alpha, digits), significant(limit, digits));
    if factor == 1.0 {
        format!("{name} = {alpha} {sign} {ratio} = {limit}").replace(' ', "\u{a0}")
    } else {
        let comparison = format!("{name} = {alpha} {sign} {limit}").replace(' ', "\u{a0}");
        tr!("{comparison} (the limit while species {other} fluctuates)", comparison, other)
    }
}

/// The keys that put each α at so many times Kᵢ/Kⱼ, to so many digits. Very unequal species become equal first.
fn outcome_link(pair: &Pair, factors: [f64; 2], digits: usize) -> String {
    let ratio = pair.k[0] / pair.k[1];
    let fits = factors[0].max(factors[1]).max(1.5) * ratio.max(1.0 / ratio) <= ALPHA[1];
    let ratios = if fits { [ratio, pair.k[1] / pair.k[0]] } else { [1.0; 2] };
    let [a12, a21] = [0, 1].map(|i| exact(rounded(factors[i] * ratios[i], digits)));
    let capacities = if fits { "" } else { "&k1=&k2=&start1=&start2=&trails=" };
    query(&[("a12", &a12), ("a21", &a21)]) + capacities
}

/// The title and the reason that follow from invasion alone.
fn of_regime(pair: &Pair) -> (String, String) {
    let has_crasher = (0..2).any(|i| pair.alone(i) == Alone::Crashes);
    match pair.regime() {
        Regime::Coexistence if has_crasher || pair.can_invade() != [true; 2] => {
            (tr!("They can coexist"), tr!("Their equilibrium is stable, but not every start leads to it"))
        }
        Regime::Coexistence => (tr!("They coexist"), tr!("Each species can increase when it is rare")),
        Regime::Exclusion { winner } => (
            tr!("Species {species} wins", species = winner + 1),
            tr!("Only species {species} can increase when it is rare", species = winner + 1),
        ),
        Regime::FounderControl => {
            (tr!("The start decides who wins"), tr!("Neither species can increase when it is rare"))
        }
        Regime::Neutral => {
            (tr!("Neutral: neither wins"), tr!("The two lines coincide, and every point on them is at rest"))
        }
        Regime::Overcompensation if pair.is_on_verge_of_cycles() => (
            tr!("They coexist, on the verge of cycles"),
            tr!("Near the equilibrium, growth overshoots by just as much as it corrects"),
        ),
        Regime::Overcompensation => (
            tr!("They coexist, but never settle"),
            tr!("Growth overshoots, and neither species keeps the other out"),
        ),
        Regime::UnboundedGrowth => {
            (tr!("Both grow without bound"), tr!("Each helps the other as much as it limits itself"))
        }
    }
}

fn of_upset(upset: Upset) -> (String, String) {
    let fall = |Overshoot { species, step }: Overshoot| {
        tr!("Species {species} overshoots below zero at step {step}.", species = species + 1, step)
    };
    match upset {
        Upset::OneLost(overshoot) => (
            tr!("From this start, only species {species} is left", species = 2 - overshoot.species),
            fall(overshoot),
        ),
        Upset::BothLost(overshoot) => (tr!("From this start, both die out"), fall(overshoot)),
        Upset::BothLast { steps } => (
            tr!("From this start, both last"),
            tr!(
                "They still fluctuate together after {steps} steps, although one could not recover if it became rare.",
                steps
            ),
        ),
    }
}

fn of_absence(pair: &Pair, absent: usize) -> (String, String) {
    let (species, other, condition) = (absent + 1, 2 - absent, inequality(pair, absent));
    let caption = match pair.can_invade()[absent] {
        true => tr!(
            "Species {species} starts absent. A few of it would increase: {condition}.",
            species,
            condition
        ),
        false => {
            tr!(
                "Species {species} starts absent. A few of it would not increase: {condition}.",
                species,
                condition
            )
        }
    };
    (tr!("Species {other} is alone", other), caption)
}

/// The title and the caption.
fn verdict(pair: &Pair, start: Point, horizon: f64) -> (String, String) {
    match start.map(|n| n > 0.0) {
        [false, false] => {
            return (tr!("Neither species is present"), tr!("Both start at 0, and stay there."));
        }
        [false, true] => return of_absence(pair, 0),
        [true, false] => return of_absence(pair, 1),
        [true, true] => {}
    }
    if let Some(upset) = pair.upset(start, horizon as usize) {
        return of_upset(upset);
    }
    let ((title, reason), first, second) = (of_regime(pair), inequality(pair, 0), inequality(pair, 1));
    if pair.regime() == Regime::Neutral && !pair.both_settle_alone() {
        return (title, tr!("{reason}, though overshoot may keep the pair from settling there.", reason));
    }
    let is_slow = matches!(pair.regime(), Regime::Exclusion { .. }) && pair.invasion_margins().contains(&0.0);
    let caption = sentences([
        Some(tr!("{reason}: {first}, and {second}.", reason, first, second)),
        is_slow.then(|| tr!("On this boundary a rare species changes very slowly.")),
    ]);
    (title, caption)
}

/// The verdict as a number: 0 if they coexist, 1 or 2 for the winner, 3 if the start decides, and else 4.
pub fn outcome(pair: &Pair, start: Point, horizon: f64) -> usize {
    if start.iter().any(|&n| n <= 0.0) {
        return 4;
    }
    match (pair.upset(start, horizon as usize), pair.regime()) {
        (Some(Upset::OneLost(overshoot)), _) => 2 - overshoot.species,
        (Some(Upset::BothLast { .. }), _) | (None, Regime::Coexistence | Regime::Overcompensation) => 0,
        (None, Regime::Exclusion { winner }) => winner + 1,
        (None, Regime::FounderControl) => 3,
        (Some(Upset::BothLost(_)), _) | (None, Regime::Neutral | Regime::UnboundedGrowth) => 4,
    }
}

pub fn panel(pair: &Pair, start: Point, horizon: f64) -> Panel {
    let (title, caption) = verdict(pair, start, horizon);
    let limits = pair.invasion_limits().map(|limit| if limit.is_finite() { limit } else { 1.0 });
    let of_limits = |shares: [f64; 2]| outcome_link(pair, [0, 1].map(|i| shares[i] * limits[i]), 2);
    Panel::new("verdict", title, caption, Body::Empty)
        .action(tr!("Coexistence"), of_limits([0.5, 0.6]))
        .action(tr!("Species {species} wins", species = 1_usize), of_limits([0.6, 1.4]))
        .action(tr!("Species {species} wins", species = 2_usize), of_limits([1.4, 0.6]))
        .action(tr!("Founder control"), of_limits([1.5, 1.4]))
        .action(tr!("Neutral"), outcome_link(pair, [1.0; 2], 17))
}
