//! The numbers of one scenario, and what they mean in words.

use super::{
    model::Model,
    params::{View, key},
};
use crate::{
    ecology::{
        matrix::Time,
        pair::{Entry, Fate, Moments, Regime},
    },
    report::Report,
    study::{Planned, single::Single},
};

part! { Summarised { view, model: Model } }

pub fn plan(Summarised { view, model }: Summarised) -> Planned {
    Single::task(4e-8 * model.effort(), move |_| compute(model, view))
}

fn compute(model: Model, view: View) -> Report {
    let Model { pair, noise, weights, .. } = model;
    let fate = model.fate();
    let predicted = pair.predict(&noise);
    let mut report = Report::default();
    for (prefix, moments) in [("", predicted), ("sim_", Some(fate.moments))] {
        let mut add = |name: &str, of: &dyn Fn(Moments) -> f64| {
            report.numbers(&[(&format!("{prefix}{name}"), moments.map(of))])
        };
        for (name, weights) in [("n1", [1.0, 0.0]), ("n2", [0.0, 1.0]), ("biomass", weights)] {
            add(name, &|moments| moments.mean_of(weights));
            add(&format!("var_{name}"), &|moments| moments.variance_of(weights));
            add(&format!("cv_{name}"), &|moments| moments.cv_of(weights));
        }
        add("cov", &|moments| moments.covariance);
    }
    let [first, second] = fate.extinct_at.map(|step| step.map(|step| step as f64));
    let radius = pair.spectral_radius();
    report.numbers(&[("extinct_step_n1", first), ("extinct_step_n2", second), ("spectral_radius", radius)]);
    // The run is no part of that view.
    if view != View::Outcomes {
        report.notices = explain(&model, &fate);
    }
    report
}

/// Why there is no prediction, or nothing for it to predict.
fn regime_notice(model: &Model) -> Option<String> {
    match model.pair.regime() {
        Regime::Coexistence if model.noise.entry == Entry::GrowthRate => Some(tr!(
            "At equilibrium neither species grows, so shocks to r have nothing to act on. They only vary the speed of a return after a displacement."
        )),
        Regime::Coexistence => None,
        Regime::Overcompensation if model.pair.is_on_verge_of_cycles() => Some(tr!(
            "Overcompensation: growth overshoots the equilibrium by just as much as it corrects, on the verge of cycles. Theory predicts no variance here. Lower r to steady them."
        )),
        Regime::Overcompensation => Some(tr!(
            "Overcompensation: neither species keeps the other out, but growth overshoots, so they cycle, turn chaotic or crash. Theory predicts no variance here. Lower r to steady them."
        )),
        Regime::Exclusion { winner } => Some(tr!(
            "Competitive exclusion: species {loser} cannot recover once it is rare. Then species {winner} wins, unless a shock or an overshoot removes it. No stable equilibrium holds both, so there is no predicted variance.",
            winner = winner + 1,
            loser = 2 - winner,
        )),
        Regime::FounderControl => Some(tr!(
            "Founder control: neither species can recover once it is rare, so the start and the shocks decide who wins. No stable equilibrium holds both, so there is no predicted variance."
        )),
        Regime::Neutral => Some(tr!(
            "Neutral competition: the isoclines coincide, so nothing restores the species' shares once a shock has moved them. There is no single equilibrium, and no predicted variance."
        )),
        Regime::UnboundedGrowth if model.pair.time == Time::Discrete => Some(tr!(
            "Unbounded growth: each species helps the other as much as it limits itself, so both grow until one overshoots. There is no equilibrium, and no predicted variance."
        )),
        Regime::UnboundedGrowth => Some(tr!(
            "Unbounded growth: each species helps the other as much as it limits itself, so there is no equilibrium, and no predicted variance."
        )),
    }
}

/// Whether the run has stayed on an equilibrium that the least shock would make it leave.
fn is_poised(model: &Model, fate: &Fate) -> bool {
    let is_unshaken = model.noise.variance == 0.0 || model.noise.entry == Entry::GrowthRate;
    let is_unstable = model.pair.equilibrium().is_some() && model.pair.regime() != Regime::Coexistence;
    is_unshaken && is_unstable && !fate.moments.variance.iter().any(|&variance| variance > 0.0)
}

/// Why there is no prediction, or why the run strays from it.
pub fn explain(model: &Model, fate: &Fate) -> Vec<String> {
    let has_both = !model.starts_absent(0) && !model.starts_absent(1);
    let mut notices = Vec::from_iter(regime_notice(model).filter(|_| has_both));
    if model.has_start() {
        notices.push(tr!("The simulated statistics include the way from the chosen start."));
    } else if is_poised(model, fate) {
        notices.push(tr!(
            "The run starts exactly on an unstable equilibrium, and nothing tips it off. Click the phase plane, or set a start."
        ));
    }
    for (index, step) in fate.extinct_at.iter().enumerate() {
        let species = index + 1;
        if model.starts_absent(index) {
            notices.push(tr!(
                "Species {species} starts absent, and stays so. Predictions are for both together.",
                species
            ));
        } else if let Some(step) = step {
            notices.push(tr!(
                "Species {species} died out at step {step}. The simulated statistics include its collapse and the steps after it.",
                species,
                step,
            ));
        }
    }
    if fate.exploded {
        notices.push(tr!("Abundances grew without bound, so the run has no variance."));
    }
    notices
}
