//! The food-web lab.

mod analysis;
mod chosen;
mod columns;
mod community;
mod diagram;
pub mod editor;
mod equations;
mod hand_off;
mod live;
mod looks;
mod map;
mod origin;
mod params;
mod phase;
mod playing;
mod presets;
mod real_webs;
mod removal;
mod results;
mod sheet;
mod source;
mod steadiness;
mod sweep;
mod tables;
mod through_time;
mod varied;
mod verdict;
mod warnings;

use params::key;

use crate::{
    ecology::web::{Entry, Shocks},
    scenario::{Part, Scenario},
    study::{
        declaration::{Lab, Recipe, Reported, Slot, View, answer, figure, outcome, slot, text},
        given,
        halves::DOES_JOBS,
        hand_off::{Kind, Offers},
    },
    text::{Phrase, sentences},
};

const EVERY_VIEW: &[&str] = &["main", "sweep", "map", "removal"];
const ORIGIN: Slot = slot("origin", "origin", 6, 0);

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
    part! { Asked { view, source: source::Source } }
    let Asked { view, source } = Asked::read(s);
    let rates = (!source.is_drawn()).then(|| {
        tr!("Rates that were not given were scaled with body mass, which was taken from trophic level (Yodzis and Innes 1992; Brose et al. 2006).")
    });
    let niche = (!source.filed.has_file() && !source.is_drawn())
        .then(|| tr!("The links were drawn by the niche model (Williams and Martinez 2000)."));
    let analysis = match view {
        params::View::Main => None,
        params::View::Sweep => Some(tr!(
            "Thresholds were located by bisection, on the eigenvalues and invasion rates of the equilibrium as it was followed up and down the range, and in cycles on the mean growth of a rare invader."
        )),
        params::View::Map => Some(tr!("Each cell of the map was started from the same abundances.")),
        params::View::Removal => Some(tr!(
            "Each species was removed in turn from the late state of the whole web, and the others that then failed to persist were counted."
        )),
    };
    let is_shocked = shocks != Shocks::NONE;
    sentences([
        Some(model),
        niche,
        rates,
        analysis,
        is_shocked.then_some(entry),
        is_shocked.then_some(theory),
    ])
}

const TASKS: &[Recipe] = &[
    Recipe {
        views: EVERY_VIEW,
        reported: Reported::Never,
        given: |s| given(s, origin::plan_page),
        draft: None,
    },
    Recipe { views: &[], reported: Reported::Always, given: |s| given(s, origin::plan_results), draft: None },
    Recipe { views: EVERY_VIEW, reported: Reported::Never, given: |s| given(s, live::plan), draft: None },
    Recipe {
        views: &["main"],
        reported: Reported::Never,
        given: |s| given(s, results::plan_page),
        draft: None,
    },
    Recipe {
        views: &[],
        reported: Reported::Only("main"),
        given: |s| given(s, results::plan_results),
        draft: None,
    },
    Recipe { views: &["sweep"], reported: Reported::InView, given: |s| given(s, sweep::plan), draft: None },
    Recipe { views: &["map"], reported: Reported::InView, given: |s| given(s, map::plan), draft: None },
    Recipe {
        views: &["removal"],
        reported: Reported::InView,
        given: |s| given(s, removal::plan),
        draft: None,
    },
];

pub static LAB: Lab = Lab {
    id: "web",
    name: Phrase("Food webs"),
    title: Phrase("Draw a food web, and run it"),
    params: params::PARAMS,
    opening: "",
    presets: presets::PRESETS,
    answers: &[
        answer("name", "Species", &[]),
        outcome(
            "course",
            "What the community does",
            &["main"],
            &[
                Phrase("It settles"),
                Phrase("It cycles"),
                Phrase("It is chaotic"),
                Phrase("Every species dies out"),
                Phrase("None of these"),
            ],
        ),
        answer("equilibrium", "Each species at equilibrium", &["main"]),
        answer("persisting", "Species that persist", &["main"]),
        answer("biomass", "Total at equilibrium", &["main"]),
        answer("period", "Period of the cycles", &["main"]),
        answer("var_biomass", "Variance of the total, predicted", &["main"]),
        answer("cv_biomass", "CV of the total, predicted", &["main"]),
        answer("sim_biomass", "Mean of the total, simulated", &["main"]),
        answer("sim_var_biomass", "Variance of the total, simulated", &["main"]),
        answer("sim_cv_biomass", "CV of the total, simulated", &["main"]),
    ],
    views: &[
        View {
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
                ORIGIN,
            ],
        },
        View {
            id: "sweep",
            title: Some(Phrase("What changes as one value does?")),
            lead: Phrase("Drag the marker along the diagram, and watch the web cross each threshold."),
            slots: &[
                slot("plane", "sweep", 4, 400).tall(),
                figure("web", 2, 180).moving(),
                figure("time", 2, 170).moving(),
                text("changes", 4, 60),
                slot("player", "player", 2, 0),
                ORIGIN,
            ],
        },
        View {
            id: "map",
            title: Some(Phrase("Where is the web steady, and who persists?")),
            lead: Phrase("Choose two values. Drag a map's marker, and the web runs with those."),
            slots: &[
                slot("menus", "axes", 4, 0),
                slot("player", "player", 2, 0),
                figure("variance_map", 2, 235),
                figure("cv_map", 2, 235),
                figure("web", 2, 235).moving(),
                figure("persistence_map", 2, 235),
                figure("course_map", 2, 235),
                figure("time", 2, 235).moving(),
                ORIGIN,
            ],
        },
        View {
            id: "removal",
            title: Some(Phrase("Which species holds the web together?")),
            lead: Phrase("Each species is removed in turn. Click one to watch what follows."),
            slots: &[
                figure("losses", 3, 260),
                figure("biomass", 3, 260),
                slot("player", "player", 6, 0),
                figure("web", 2, 220).moving(),
                figure("time", 4, 220).moving(),
                text("removal", 6, 60),
                ORIGIN,
            ],
        },
    ],
    // The engine has none of them: see src/web/whole_labs.rs.
    tasks: if DOES_JOBS { TASKS } else { &[] },
    questions: &[],
    check: params::check,
    idle: source::idle,
    methods,
    offers: Offers {
        kind: |_| Kind::Continuous,
        community: if DOES_JOBS { Some(|s| hand_off::community(Part::read(s))) } else { None },
        series: if DOES_JOBS { Some(|s, count| hand_off::censuses(Part::read(s), count)) } else { None },
    },
};
