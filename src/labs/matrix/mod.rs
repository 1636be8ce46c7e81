//! The matrix lab.

mod analysis;
mod dispersion;
mod examples;
mod harte;
mod jorgensen;
mod overview;
mod params;
mod press;
mod source;

pub(super) use source::{MOST_SPECIES_IN_A_LINK, link_keys};

use self::params::key;
use crate::{
    scenario::{Part, Scenario},
    study::{
        declaration::{Lab, Recipe, Reported, View, answer, figure, outcome, preset, slot, text},
        given,
        hand_off::Offers,
    },
    text::Phrase,
};

fn methods(scenario: &Scenario) -> String {
    part! { Shown { view } }
    match Shown::read(scenario).view {
        params::View::Press => press::methods(&Part::read(scenario)),
        _ => tr!(
            "Local stability was judged by the eigenvalues of the community matrix. The stability index follows Harte (1977), and the variance of eigenvalues and EPV follow Jorgensen, Rossignol, Puccia, Levins and Rossignol (2000)."
        ),
    }
}

pub static LAB: Lab = Lab {
    id: "matrix",
    name: Phrase("Your matrix"),
    title: Phrase("How stable is your community matrix?"),
    params: params::PARAMS,
    opening: "",
    presets: &[
        preset(
            "Food chain",
            "example=chain&abundances=100,20,4,1",
            "Four levels, each far rarer than the one below.",
        ),
        preset(
            "Jorgensen's worked example",
            "example=jorgensen&view=jorgensen",
            "The paper's 3 × 3 matrix, which is not meant to be stable.",
        ),
        preset(
            "Rock, paper, scissors",
            "example=rps",
            "Each beats one and loses to one, so disturbances spiral.",
        ),
        preset(
            "A press that backfires",
            "view=press&names=Aphid,Ladybird,Spider&m=-0.2,-1,-0.2;0.5,-0.1,-0.8;0.1,0.4,-0.5&press=Spider",
            "Spiders eat aphids, but also the ladybirds that eat more. Remove the spiders, and the aphids fall.",
        ),
        preset(
            "Room for three competitors",
            "view=press&kind=competition&names=Grass,Clover,Daisy&m=1,0.4,0.3;0.5,1,0.2;0.2,0.7,1&k=10,9,8",
            "All three have an equilibrium only while their K lie in the green part of the triangle.",
        ),
        preset("Nutrient cycle", "example=cycle&view=harte", "A flow matrix, with its transit times."),
        preset(
            "May's random matrix",
            "example=may",
            "With many species the eigenvalues fill a disc, and stability ends about when it reaches zero.",
        ),
        preset(
            "Harte's conclusions",
            "view=dispersion",
            "With one-way links and a fixed mean eigenvalue, spread and extra links each raise Harte's index.",
        ),
        preset(
            "An incomplete matrix",
            "view=jorgensen&m=-1,-0.4,NA,0.2;0.3,-0.5,-0.6,NA;0.1,0.4,-0.8,-0.3;-0.2,0,-0.5,-1.2",
            "EPV can be estimated from the measured pairs, if they are a fair sample.",
        ),
    ],
    answers: &[
        outcome("stable", "Whether it is stable", &["overview"], &[Phrase("No"), Phrase("Yes")]),
        answer("max_real", "Largest real part", &["overview"]),
        answer("return_time", "Return time", &["overview"]),
        answer("reactivity", "Reactivity", &["overview"]),
        answer("var_biomass", "Biomass variance", &["overview"]),
        answer("share_stable", "Share of stable draws", &["press"]),
        answer("feasibility", "Size of the feasibility domain", &["press"]),
        answer("harte_inverse", "Harte's averaged index", &["harte"]),
        answer("harte_bound", "Its bound", &["harte"]),
        answer("var_eigen", "Variance of the eigenvalues", &["jorgensen"]),
        answer("epv", "EPV", &["jorgensen"]),
    ],
    views: &[
        View {
            id: "overview",
            title: None,
            lead: Phrase("Edit a cell, paste a table or drop a file. It never leaves your browser."),
            slots: &[
                slot("source", "source", 4, 290),
                figure("eigenvalues", 2, 245),
                text("stability", 4, 250),
                figure("heatmap", 2, 245),
            ],
        },
        press::VIEW,
        View {
            id: "harte",
            title: None,
            lead: Phrase(
                "Harte's index is the shaded area: how far a disturbance reaches, and for how long.",
            ),
            slots: &[
                slot("player", "player", 6, 0),
                figure("response", 3, 220).moving(),
                figure("integral", 3, 220).moving(),
                text("index", 6, 110),
                figure("transit", 6, 200),
            ],
        },
        View {
            id: "dispersion",
            title: None,
            lead: Phrase(
                "Random communities with one mean eigenvalue. See what dispersion and connectance each cost.",
            ),
            slots: &[figure("by_dispersion", 3, 400), figure("by_connectance", 3, 400)],
        },
        View {
            id: "jorgensen",
            title: None,
            lead: Phrase(
                "Predators and prey pull both indices down, and competitors and mutualists push them up.",
            ),
            slots: &[
                text("variances", 3, 190),
                text("pairs", 3, 190),
                figure("sampling", 2, 240),
                figure("building", 2, 240),
                figure("removal", 2, 240),
            ],
        },
    ],
    tasks: &[
        Recipe {
            views: &["overview", "press"],
            reported: Reported::Never,
            given: |s| given(s, source::plan),
            draft: None,
        },
        Recipe {
            views: &["overview"],
            reported: Reported::Always,
            given: |s| given(s, overview::plan),
            draft: None,
        },
        Recipe {
            views: &["press"],
            reported: Reported::InView,
            given: |s| given(s, press::plan),
            draft: None,
        },
        Recipe {
            views: &["harte"],
            reported: Reported::InView,
            given: |s| given(s, harte::plan),
            draft: None,
        },
        Recipe {
            views: &["dispersion"],
            reported: Reported::InView,
            given: |s| given(s, dispersion::plan),
            draft: None,
        },
        Recipe {
            views: &["jorgensen"],
            reported: Reported::InView,
            given: |s| given(s, jorgensen::plan),
            draft: None,
        },
    ],
    questions: &[],
    check: |_| Ok(()),
    idle: params::idle,
    methods,
    offers: Offers::NOTHING,
};
