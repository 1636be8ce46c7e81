//! The food-web lab.

mod analysis;
mod columns;
mod community;
mod diagram;
pub mod editor;
mod equations;
mod hand_off;
mod live;
mod looks;
mod params;
mod phase;
mod playing;
mod presets;
mod sheet;
mod source;
mod steadiness;
mod tables;
mod through_time;
mod verdict;
mod warnings;

use crate::{
    ecology::web::{Entry, Shocks},
    scenario::{Part, Scenario},
    study::{
        declaration::{Lab, Recipe, Reported, View, answer, figure, slot, text},
        given,
        halves::DOES_JOBS,
        hand_off::{Kind, Offers},
    },
    text::{Phrase, sentences},
};

fn methods(s: &Scenario) -> String {
    let shocks = Shocks::read(s);
    let model = tr!(
        "The community was modelled in continuous time, with logistic growth, Lotka–Volterra competition, and the functional responses of Holling (1959), Beddington (1975) and DeAngelis et al. (1975). Logarithms of abundance were integrated by the method of Dormand and Prince (1980) or, where the system was stiff, by RODAS (Hairer and Wanner 1996). Means and extremes are over the second half of the run. Persistence, period and the Lyapunov exponent were judged by following the run beyond its end, without shocks."
    );
    let entry = match shocks.entry {
        Entry::Growth => tr!("White noise was added to each growth rate, in Itô's sense."),
        Entry::Abundance => tr!("White noise was added to each abundance."),
    };
    let theory = tr!(
        "Predicted variances solve the Lyapunov equation of the model linearised at the equilibrium of the persisting species."
    );
    let is_shocked = shocks != Shocks::NONE;
    sentences([Some(model), is_shocked.then_some(entry), is_shocked.then_some(theory)])
}

pub static LAB: Lab = Lab {
    id: "web",
    name: Phrase("Food webs"),
    title: Phrase("Draw a food web, and run it"),
    params: params::PARAMS,
    opening: "",
    presets: presets::PRESETS,
    answers: &[
        answer("biomass", "Total at equilibrium", &["main"]),
        answer("period", "Period of the cycles", &["main"]),
        answer("var_biomass", "Variance of the total, predicted", &["main"]),
        answer("cv_biomass", "CV of the total, predicted", &["main"]),
        answer("sim_biomass", "Mean of the total, simulated", &["main"]),
        answer("sim_var_biomass", "Variance of the total, simulated", &["main"]),
        answer("sim_cv_biomass", "CV of the total, simulated", &["main"]),
    ],
    views: &[View {
        id: "main",
        title: None,
        lead: Phrase(
            "Add a consumer, and tap what it eats. Tap any species or arrow to change it while it runs.",
        ),
        slots: &[
            slot("web", "web", 3, 280).tall().moving(),
            slot("player", "player", 3, 0),
            slot("verdict", "verdict", 3, 0),
            figure("time", 3, 175).moving(),
            slot("plane", "phase", 3, 175).moving(),
            slot("equations", "equations", 6, 60),
            text("steadiness", 2, 150),
            text("species", 4, 150),
        ],
    }],
    tasks: &[
        Recipe { views: &["main"], reported: Reported::Never, given: |s| given(s, live::plan), draft: None },
        Recipe {
            views: &["main"],
            reported: Reported::Never,
            given: |s| given(s, analysis::plan_page),
            draft: None,
        },
        Recipe {
            views: &[],
            reported: Reported::Always,
            given: |s| given(s, analysis::plan_results),
            draft: None,
        },
    ],
    // The tables are checked by the tasks, since a link that fails here loses the key at fault.
    check: |_| Ok(()),
    idle: source::idle,
    methods,
    offers: Offers {
        kind: |_| Kind::Continuous,
        community: if DOES_JOBS { Some(|s| hand_off::community(Part::read(s))) } else { None },
        series: if DOES_JOBS { Some(|s, count| hand_off::censuses(Part::read(s), count)) } else { None },
    },
};
