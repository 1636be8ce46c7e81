//! The two-species lab.

mod curves;
mod hand_off;
mod history;
mod live;
mod map;
mod map_figure;
mod model;
mod outcomes;
mod params;
mod phase;
mod summary;

use model::Model;
pub use params::{ALPHA, CAPACITY, RATE};

use crate::{
    ecology::matrix::Time,
    scenario::{Part, Scenario},
    study::{
        declaration::{Lab, Recipe, Reported, View, answer, figure, outcome, preset, slot, text},
        given,
        halves::DOES_JOBS,
        hand_off::Offers,
    },
    text::{Phrase, sentences},
};

fn methods(s: &Scenario) -> String {
    let summary::Summarised { view, model: Model { pair, .. } } = Part::read(s);
    let dynamics = match pair.time {
        Time::Discrete => {
            tr!("Two competitors were modelled in discrete time, after Hughes and Roughgarden (1998).")
        }
        Time::Continuous => {
            tr!("Two competitors were modelled by the Lotka–Volterra equations, in continuous time.")
        }
    };
    let analysis = match view {
        params::View::Outcomes => tr!(
            "The outcome was judged by whether each species can invade the other, without shocks. Niche overlap and fitness ratio follow Chesson (2013)."
        ),
        params::View::Main | params::View::Symmetric | params::View::Terms => tr!(
            "Predicted variances solve the Lyapunov equation of the model linearised at its equilibrium; simulated ones are sample variances of the nonlinear model."
        ),
    };
    let cycles = (!pair.both_settle_alone()).then(|| {
        tr!("Against a resident that fluctuates, an invader's growth is its geometric mean over the resident's attractor.")
    });
    sentences([Some(dynamics), Some(analysis), cycles])
}

pub static LAB: Lab = Lab {
    id: "pair",
    name: Phrase("Two species"),
    title: Phrase("What steadies the biomass of two competitors?"),
    params: params::PARAMS,
    opening: "layers=isoclines,ellipse",
    presets: &[
        preset(
            "Two competitors under shocks",
            "layers=isoclines,ellipse",
            "The run, and the ellipse that theory predicts for it.",
        ),
        preset(
            "Who wins? The textbook model",
            "view=outcomes&time=continuous&r=0.5",
            "Isoclines, paths and the four outcomes of Lotka–Volterra competition.",
        ),
        preset(
            "Founder control",
            "view=outcomes&time=continuous&r=0.5&a12=1.5&a21=1.4&start1=20&start2=10&trails=8,20,110,80,70,110",
            "Each keeps the other out. The side of the dotted line that a path starts on decides who wins.",
        ),
        preset(
            "Invading a cycle",
            "view=outcomes&r1=2.5&r2=0.5&a12=0.1&a21=1.05&horizon=200",
            "Species 2 could not invade species 1 at its K. But species 1 cycles, and is below K on average.",
        ),
        preset(
            "Shocks in continuous time",
            "time=continuous&a12=0.5&a21=0.5",
            "Even competitors leave biomass a variance of σ²/r, however hard they compete.",
        ),
        preset(
            "Biomass isoclines (Fig. 1)",
            "a12=0.5&a21=0.5&var=8&zoom=whole&layers=biomass,modes",
            "Total biomass changes only across these lines, never along them.",
        ),
        preset(
            "Quick return (Fig. 2a)",
            "a12=0.5&a21=0.5&var=8&steps=200&layers=biomass,paths,ellipse&pin=a12%3D0.5%26a21%3D0.5%26var%3D8%26r%3D0.3",
            "With r = 1, nearly all of 200 steps stay inside the pinned ellipse of r = 0.3. The paper does not state α; 0.5 is used.",
        ),
        preset(
            "Slow return (Fig. 2b)",
            "a12=0.5&a21=0.5&var=8&r=0.3&steps=200&layers=biomass,paths,ellipse&pin=a12%3D0.5%26a21%3D0.5%26var%3D8",
            "With r = 0.3, the same shocks spread the community beyond the pinned ellipse of r = 1.",
        ),
        preset(
            "Symmetric competition (Fig. 3)",
            "view=symmetric&a12=0.5&a21=0.5&var=5&steps=1000",
            "Stronger competition shakes each species, but not their sum.",
        ),
        preset("Growth rate (Fig. 4)", "view=symmetric&a12=0.5&a21=0.5", "Biomass is steadiest at r = 1."),
        preset(
            "Biomass (Fig. 5a, c)",
            "a12=0.2&a21=0.7",
            "At r = 1, biomass varies least where competition is even.",
        ),
        preset(
            "Species 1 (Fig. 5b, d)",
            "a12=0.2&a21=0.7&of=n1",
            "A species varies more the harder it is pressed.",
        ),
        preset(
            "Response and self terms (Fig. 6)",
            "view=terms&a12=0.3&a21=0.7",
            "The two parts of biomass variance.",
        ),
        preset(
            "Where linear theory fails",
            "map=ratio&var=8",
            "Simulated over predicted variance, cell by cell.",
        ),
        preset(
            "Extinction risk",
            "map=extinction&var=25&steps=1000",
            "Under strong shocks, the rarer a species is, the more often it is lost.",
        ),
        preset(
            "Every outcome",
            "range=wide&r=1.2",
            "Mutualism, exclusion, founder control and overcompensation.",
        ),
    ],
    answers: &[
        answer("var_biomass", "Biomass variance, predicted", &["main"]),
        answer("sim_var_biomass", "Biomass variance at the end of the run", &["main"]),
        answer("cv_biomass", "Biomass CV, predicted", &["main"]),
        answer("sim_cv_biomass", "Biomass CV at the end of the run", &["main"]),
        answer("n1", "N₁ at equilibrium", &["main"]),
        answer("n2", "N₂ at equilibrium", &["main"]),
        answer("var_n1", "Variance of N₁, predicted", &["main"]),
        answer("var_n2", "Variance of N₂, predicted", &["main"]),
        answer("cov", "Covariance, predicted", &["main"]),
        outcome(
            "outcome",
            "Who wins",
            &["outcomes"],
            &[
                Phrase("They coexist"),
                Phrase("Species 1 wins"),
                Phrase("Species 2 wins"),
                Phrase("The start decides"),
                Phrase("None of these"),
            ],
        ),
        answer("invasion_1", "Invasion rate of species 1", &["outcomes"]),
        answer("invasion_2", "Invasion rate of species 2", &["outcomes"]),
        answer("niche_overlap", "Niche overlap", &["outcomes"]),
        answer("fitness_ratio", "Fitness ratio", &["outcomes"]),
        answer("final_n1", "N₁ at the end of the path", &["outcomes"]),
        answer("final_n2", "N₂ at the end of the path", &["outcomes"]),
        answer("response_term", "Response term", &["terms"]),
        answer("self_term", "Self term", &["terms"]),
    ],
    views: &[
        View {
            id: "main",
            title: None,
            lead: Phrase(
                "Drag a map's marker along the diagonal, then off it. Click the phase plane to displace the community.",
            ),
            slots: &[
                slot("player", "player", 2, 0),
                figure("phase", 2, 285).moving(),
                slot("toolbar", "map_options", 4, 0),
                figure("variance_map", 2, 285),
                figure("cv_map", 2, 285),
                figure("time", 2, 168).moving(),
                figure("variance", 2, 168).moving(),
                figure("cv", 2, 168).moving(),
                text("numbers", 6, 290).moving(),
            ],
        },
        View {
            id: "outcomes",
            title: Some(Phrase("Two species compete. Who wins?")),
            lead: Phrase("Click the plane to start a path. Drag the end of a line to change who wins."),
            slots: &[
                slot("verdict", "verdict", 6, 0),
                figure("plane", 3, 440).tall(),
                figure("path", 3, 180),
                figure("niche", 3, 180),
                text("invasion", 3, 170),
                text("path_table", 3, 170),
            ],
        },
        View {
            id: "symmetric",
            title: None,
            lead: Phrase("Both species compete equally here. Move r away from 1, and see which curves rise."),
            slots: &[figure("alpha_variance", 2, 380), figure("alpha_cv", 2, 380), figure("rate", 2, 380)],
        },
        View {
            id: "terms",
            title: None,
            lead: Phrase(
                "Biomass variance has two parts. Move α₁₂ away from 0.5, and see them trade places.",
            ),
            slots: &[figure("response", 2, 290), figure("self", 2, 290), figure("terms", 2, 290)],
        },
    ],
    tasks: &[
        Recipe { views: &["main"], reported: Reported::Never, given: |s| given(s, live::plan), draft: None },
        Recipe { views: &[], reported: Reported::Always, given: |s| given(s, summary::plan), draft: None },
        Recipe {
            views: &["outcomes"],
            reported: Reported::InView,
            given: |s| given(s, outcomes::plan),
            draft: None,
        },
        Recipe {
            views: &["main"],
            reported: Reported::Always,
            given: |s| given(s, map_figure::plan),
            draft: Some(map::draft),
        },
        Recipe {
            views: &["symmetric"],
            reported: Reported::InView,
            given: |s| given(s, curves::plan_symmetric),
            draft: None,
        },
        Recipe {
            views: &["terms"],
            reported: Reported::InView,
            given: |s| given(s, curves::plan_terms),
            draft: None,
        },
    ],
    questions: &[],
    check: model::check,
    idle: model::idle,
    methods,
    offers: Offers {
        kind: |s| hand_off::kind(Model::read(s)),
        community: if DOES_JOBS { Some(|s| hand_off::community(Model::read(s))) } else { None },
        series: if DOES_JOBS { Some(|s, steps| hand_off::censuses(Model::read(s), steps)) } else { None },
    },
};
