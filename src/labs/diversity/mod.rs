//! The diversity lab.

mod community;
mod composition;
mod experiment;
mod experiment_report;
mod params;
mod settings;
mod source;
mod synchrony;
mod trend;

use params::{Method, Metric, View as Shown};
use settings::{One, Settings};

use crate::{
    scenario::{Part, Scenario},
    study::{
        declaration::{Lab, Recipe, Reported, View, answer, figure, preset, slot, text},
        given,
        halves::DOES_JOBS,
        hand_off::{Kind, Offers},
    },
    text::{Phrase, sentences},
};

fn methods(s: &Scenario) -> String {
    let Settings { view, metric, many, .. } = Settings::read(s);
    let assembly = tr!(
        "Competitive communities were assembled after Fowler, Laakso, Kaitala, Ruokolainen and Ranta (2012)."
    );
    let source = match (view, many.method) {
        (Shown::Composition, _) => None,
        (Shown::Experiment | Shown::Synchrony, Method::Theory) => {
            Some(tr!("Variances are those of the model linearised at its equilibrium."))
        }
        (Shown::Community, _) | (_, Method::Simulation) => {
            Some(tr!("Variances are over the second half of a simulated run."))
        }
    };
    let summary = (view == Shown::Experiment).then(|| match metric {
        Metric::InverseCv => tr!("Stability is the mean of total biomass over its standard deviation, summarised by its median over communities."),
        Metric::InverseSd => tr!("Stability is the inverse of the standard deviation of total biomass, summarised by its median over communities."),
    });
    sentences([Some(assembly), source, summary])
}

/// Enough replicates, at sizes far enough apart, for every step of both curves to hold at any seed.
const OPENING: &str = "sizes=2,3,5,8,12&reps=1500";

pub static LAB: Lab = Lab {
    id: "diversity",
    name: Phrase("Diversity"),
    title: Phrase("Does adding species steady total biomass?"),
    params: params::PARAMS,
    opening: OPENING,
    presets: &[
        preset(
            "Independent and shared shocks",
            OPENING,
            "More species steady the total under independent shocks, and unsettle it under shared ones.",
        ),
        preset(
            "The rule of thumb fails (Fig. 1)",
            "sizes=2,3,5,8,12&rho=0.9&scaled=0,1&reps=1000",
            "It predicts a fall where shocks weaken with richness (scaled), and a rise otherwise. The curves do the opposite.",
        ),
        preset(
            "All stable alone (Fig. 2a–d)",
            "view=community&size=3&traits=0.5,1.25,1.75",
            "Three species that each settle by themselves. The paper does not list their rates.",
        ),
        preset(
            "One chaotic alone (Fig. 2e–h)",
            "view=community&size=3&traits=0.5,1.75,3",
            "Switch competition off, and the third species turns chaotic.",
        ),
        preset(
            "Unscaled shocks (Figs. 3a, 4a, 4c)",
            "model=ricker,mss",
            "Strongly correlated shocks turn the relationship negative.",
        ),
        preset(
            "Scaled shocks (Figs. 3b, 4b, 4d)",
            "model=ricker,mss&scaled=1",
            "Stability rises with richness, under shared shocks too.",
        ),
        preset(
            "Who gets in (Fig. 5)",
            "view=composition&sizes=2,6,12&reps=2000",
            "Richer communities hold more species that would cycle alone.",
        ),
        preset(
            "Pairwise synchrony (Fig. 6)",
            "view=synchrony&sizes=2,6,12&reps=2000&method=exact",
            "Which pairs rise and fall together.",
        ),
        preset(
            "The published shares (Fig. 6)",
            "view=synchrony&sizes=2,6,12&reps=2000&alpha=0.25",
            "They very probably come from α = 0.25, and from dividing by 66 pairs at every size.",
        ),
        preset(
            "Red noise",
            "sizes=2,3,5,8,12&rho=0.9&kappa=0.8&reps=2000",
            "The paper reports that colour changes nothing. With runs of good and bad years, stability is humped.",
        ),
        preset(
            "Control: only species stable alone",
            "rhi=2",
            "With r below 2, as earlier theory assumed, the negative relationship all but vanishes.",
        ),
        preset(
            "Asymmetric competition",
            "sizes=2,3,4,5,6,7,8&asymmetric=1",
            "Random coefficients make rich communities hard to assemble.",
        ),
        preset("Overyielding", "overyield=1&metric=cv", "Every K is 1, so biomass grows with richness."),
        preset(
            "Fixed b, varied r",
            "model=mss&mss_draw=r",
            "The paper's second way to vary Maynard Smith–Slatkin species.",
        ),
        preset(
            "Up to 50 species",
            "sizes=2,5,10,20,35,50&cutoff=1&reps=100",
            "Rich communities return slowly, so the cut-off is raised to 1.",
        ),
    ],
    answers: &[
        answer("model", "Model", &[]),
        answer("size", "Species", &[]),
        answer("rho", "ρ", &[]),
        answer("scaled", "Scaled shocks", &[]),
        answer("stability", "Stability, 1/sd", &["experiment"]),
        answer("share_stable_alone", "Share stable alone", &["experiment", "composition"]),
        answer("share_negative", "Share of pairs below 0", &["synchrony"]),
        answer("spectral_radius", "Largest |λ|", &["community"]),
    ],
    views: &[
        View {
            id: "experiment",
            title: None,
            lead: Phrase(
                "Compare independent shocks with correlated ones, then click a point to meet a community.",
            ),
            slots: &[
                figure("stability", 3, 470).tall(),
                figure("variances", 3, 195),
                figure("covariances", 3, 195),
                text("results", 6, 390),
            ],
        },
        View {
            id: "community",
            title: None,
            lead: Phrase("Switch competition off, and see what each species would do alone."),
            slots: &[
                slot("player", "player", 2, 0),
                figure("species", 4, 215).moving(),
                slot("toolbar", "switches", 4, 0),
                figure("eigenvalues", 2, 215),
                figure("biomass", 2, 215).moving(),
                figure("histogram", 2, 215),
                figure("bifurcation", 2, 215),
                text("members", 6, 100),
            ],
        },
        View {
            id: "composition",
            title: None,
            lead: Phrase(
                "Traits are drawn evenly. See how the filter for stability reshapes them as richness grows.",
            ),
            slots: &[
                figure("ricker_traits", 3, 220),
                figure("mss_traits", 3, 220),
                figure("ricker_eigenvalues", 3, 220),
                figure("mss_eigenvalues", 3, 220),
                text("shares", 6, 180),
            ],
        },
        View {
            id: "synchrony",
            title: None,
            lead: Phrase(
                "Red pairs rise and fall together, and blue pairs compensate. Compare the two rows.",
            ),
            slots: &[
                figure("synchrony_1", 2, 235),
                figure("synchrony_2", 2, 235),
                figure("synchrony_3", 2, 235),
                figure("synchrony_4", 2, 235),
                figure("synchrony_5", 2, 235),
                figure("synchrony_6", 2, 235),
                text("pairs", 6, 200),
            ],
        },
    ],
    tasks: &[
        Recipe {
            views: &["experiment"],
            reported: Reported::InView,
            given: |s| given(s, experiment_report::plan),
            draft: None,
        },
        Recipe {
            views: &["community"],
            reported: Reported::InView,
            given: |s| given(s, community::plan),
            draft: None,
        },
        Recipe {
            views: &["composition"],
            reported: Reported::InView,
            given: |s| given(s, composition::plan),
            draft: None,
        },
        Recipe {
            views: &["synchrony"],
            reported: Reported::InView,
            given: |s| given(s, synchrony::plan),
            draft: None,
        },
    ],
    questions: &[],
    check: settings::check,
    idle: settings::idle,
    methods,
    offers: Offers {
        kind: |_| Kind::Discrete,
        community: if DOES_JOBS { Some(|s| community::export(&One::read(s))) } else { None },
        series: if DOES_JOBS { Some(|s, steps| community::censuses(&One::read(s), steps)) } else { None },
    },
};
