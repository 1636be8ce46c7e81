//! The numbers of one scenario, and what they mean in words.

use super::model::Model;
use crate::{
    ecology::pair::{Entry, Fate, Regime},
    report::Report,
    scenario::Scenario,
    study::{Data, Task, single::Single},
};

pub fn plan(scenario: &Scenario) -> Box<dyn Task> {
    Single::task(scenario, 4e-8 * Model::new(scenario).effort(), compute)
}

fn compute(scenario: &Scenario, _: &Data) -> Report {
    let model = Model::new(scenario);
    let Model { pair, noise, weights, .. } = model;
    let fate = model.fate();
    let predicted = pair.moments(&noise);
    let mut report = Report::default();
    for (prefix, moments) in [("", predicted), ("sim_", fate.moments)] {
        let mut add = |name: &str, value: f64| report.summary.push((format!("{prefix}{name}"), value));
        for (name, weights) in [("n1", [1.0, 0.0]), ("n2", [0.0, 1.0]), ("biomass", weights)] {
            add(name, moments.mean_of(weights));
            add(&format!("var_{name}"), moments.variance_of(weights));
            add(&format!("cv_{name}"), moments.cv_of(weights));
        }
        add("cov", moments.covariance);
    }
    let [first, second] = fate.extinct_at.map(|step| step.map_or(f64::NAN, |step| step as f64));
    let radius = pair.spectral_radius().unwrap_or(f64::NAN);
    report.numbers(&[("extinct_step_n1", first), ("extinct_step_n2", second), ("spectral_radius", radius)]);
    // The run is no part of that view.
    if scenario.text("view") != "outcomes" {
        report.notices = explain(&model, &fate);
    }
    report
}

/// Why there is no prediction, or why the run strays from it.
pub fn explain(model: &Model, fate: &Fate) -> Vec<String> {
    let mut notices = Vec::from_iter(match model.pair.regime() {
        Regime::Coexistence if model.noise.entry == Entry::GrowthRate => Some(tr!(
            "At equilibrium neither species grows, so shocks to r have nothing to act on. They only vary the speed of a return after a displacement."
        )),
        Regime::Coexistence => None,
        Regime::Overcompensation => Some(tr!(
            "Overcompensation: growth overshoots the equilibrium by more each step, so the species cycle, turn chaotic or crash. Theory predicts no variance here. Lower r to steady them."
        )),
        Regime::Exclusion { winner } => Some(tr!(
            "Competitive exclusion: species {loser} cannot increase when rare, so species {winner} wins. There is no equilibrium with both, and no predicted variance.",
            winner = winner + 1,
            loser = 2 - winner,
        )),
        Regime::FounderControl => Some(tr!(
            "Founder control: each species harms the other more than itself, so whichever gets ahead wins. The equilibrium between them is unstable, and has no predicted variance."
        )),
        Regime::Neutral => Some(tr!(
            "Neutral competition: the species are interchangeable, so their shares drift until one is lost. There is no single equilibrium, and no predicted variance."
        )),
        Regime::UnboundedGrowth => Some(tr!(
            "Unbounded growth: each species helps the other as much as it limits itself, so there is no equilibrium, and no predicted variance."
        )),
    });
    if model.has_start() {
        notices.push(tr!("The simulated statistics include the way from the chosen start."));
    } else if model.pair.regime() == Regime::FounderControl && model.noise.variance == 0.0 {
        notices.push(tr!(
            "The run starts exactly on that equilibrium, and with no shocks nothing tips it off. Click the phase plane, or set a start."
        ));
    }
    for (index, step) in fate.extinct_at.iter().enumerate() {
        notices.extend(step.map(|step| {
            tr!(
                "Species {species} died out at step {step}. The simulated statistics include its collapse and the steps after it.",
                species = index + 1,
                step,
            )
        }));
    }
    if fate.exploded {
        notices.push(tr!("Abundances grew without bound, so the run has no variance."));
    }
    notices
}
