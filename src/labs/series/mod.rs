//! The field-data lab.

mod across;
mod attributes;
mod disturbance;
mod examples;
mod fit;
mod fit_claims;
mod fit_figures;
mod growth;
mod measure;
mod measured;
mod methods;
mod one_plot;
mod overview;
mod params;
mod parts;
mod planner;
mod reading_keys;
mod settings;
mod source;
mod table_screen;
mod through_time;
mod ticks;
mod timeline;

use crate::{
    study::{
        declaration::{Lab, Recipe, Reported, View, answer, figure, preset, slot, text},
        given,
        hand_off::Offers,
    },
    text::Phrase,
};

const OPENING: &str = "relative=1&plot=5";

pub static LAB: Lab = Lab {
    id: "series",
    name: Phrase("Field data"),
    title: Phrase("Do your populations fluctuate more than their total?"),
    params: params::PARAMS,
    opening: OPENING,
    presets: &[
        preset(
            "Simulated: six species and their total",
            OPENING,
            "For their size, the species swing further than their sum.",
        ),
        preset(
            "Simulated: growth curves, as Gause's",
            "view=growth",
            "Fit r, K and α to two species grown alone and together.",
        ),
        preset(
            "Simulated: richness across plots",
            "view=plots",
            "Twelve plots of 2 to 13 competing species.",
        ),
        preset(
            "Simulated: a treatment and its control",
            "view=plots&example=treated&by=treatment",
            "Shared weather costs stability, and the split shows through which part.",
        ),
        preset(
            "Simulated: a drought",
            examples::DROUGHT,
            "Half of the plots go without rain for two years. See which resist, and which recover.",
        ),
        preset(
            "Planning: eight plots for ten years",
            "view=plan",
            "Such a study finds a gain of 30% in stability less than half the time.",
        ),
        preset(
            "Simulated: a shared climate",
            "example=climate",
            "Correlated shocks make species rise and fall together.",
        ),
        preset(
            "Simulated: a steady increase",
            "example=trend",
            "A trend looks like synchrony until you take it out.",
        ),
        preset(
            "Simulated: weak competition",
            "from=lab%3Dpair%26a12%3D0.1%26a21%3D0.1%26var%3D8&years=300",
            "Two species that hardly meet vary almost independently.",
        ),
        preset(
            "Simulated: strong competition",
            "from=lab%3Dpair%26a12%3D0.8%26a21%3D0.8%26var%3D8&years=300",
            "Hughes and Roughgarden's prediction: the populations vary far more than their total.",
        ),
        preset(
            "Simulated: how many years are enough?",
            "view=fit&from=lab%3Dpair%26r%3D0.7%26var%3D4&years=200",
            "Fit a run whose true interactions are known.",
        ),
    ],
    answers: &[
        answer("group", "Plot", &[]),
        answer("stability", "Stability", &["plot", "plots"]),
        answer("cv_community", "Community CV", &["plot", "plots"]),
        answer("cv_population", "Population CV", &["plot", "plots"]),
        answer("variance_ratio", "Variance ratio", &["plot", "plots"]),
        answer("synchrony_loreau", "Synchrony (Loreau)", &["plot", "plots"]),
        answer("mean_stability", "Mean stability of the plots", &["plots"]),
        answer("spatial_synchrony", "Spatial synchrony", &["plots"]),
        answer("turnover", "Turnover", &["plot", "plots"]),
        answer("power", "Power", &["plan"]),
        answer("fit_spectral_radius", "Largest |λ| of the fit", &["fit"]),
    ],
    views: &[
        View {
            id: "plot",
            title: None,
            lead: Phrase("Drop in a table of censuses, long or wide. It never leaves your browser."),
            slots: &[
                overview::SLOT,
                figure("through_time", 4, 230),
                figure("cvs", 2, 230),
                slot("source", "source", 3, 330),
                text("measures", 3, 330),
                figure("parts", 3, 190),
                figure("taylor", 3, 190),
            ],
        },
        View {
            id: "plots",
            title: Some(Phrase("Which plots are steadier, and why?")),
            lead: Phrase("Compare treatments, or follow a gradient. Click a dot to open its plot."),
            slots: &[
                overview::SLOT,
                slot("choices", "choices", 6, 60),
                figure("groups", 3, 290),
                figure("richness", 3, 290),
                figure("split", 3, 260),
                figure("ratios", 3, 260),
                text("differences", 4, 60),
                text("region", 2, 150),
                text("results", 6, 200),
            ],
        },
        disturbance::VIEW,
        View {
            id: "fit",
            title: Some(Phrase("Which species affect which?")),
            lead: Phrase(
                "Observation error biases this fit: counts that are not exact can show effects between species that never meet.",
            ),
            slots: &[
                overview::SLOT,
                slot("choices", "choices", 6, 60),
                figure("coefficients", 4, 250),
                figure("interactions", 2, 250),
                text("fit_summary", 2, 230),
                figure("variances", 2, 230),
                figure("recovery", 2, 230),
            ],
        },
        growth::VIEW,
        table_screen::VIEW,
        planner::VIEW,
    ],
    questions: &[
        (Phrase("How stable?"), &["plot", "plots", "disturbance"]),
        (Phrase("Who affects whom?"), &["fit", "growth"]),
        (Phrase("Which data?"), &["data", "plan"]),
    ],
    tasks: &[
        Recipe {
            views: &["plot"],
            reported: Reported::Never,
            given: |s| given(s, one_plot::plan),
            draft: None,
        },
        Recipe {
            views: &["plots"],
            reported: Reported::Except(&["growth", "disturbance", "plan"]),
            given: |s| given(s, across::plan),
            draft: None,
        },
        Recipe {
            views: &["disturbance"],
            reported: Reported::Never,
            given: |s| given(s, disturbance::plan_page),
            draft: None,
        },
        Recipe {
            views: &[],
            reported: Reported::Only("disturbance"),
            given: |s| given(s, disturbance::plan_results),
            draft: None,
        },
        Recipe {
            views: &["plan"],
            reported: Reported::InView,
            given: |s| given(s, planner::plan),
            draft: None,
        },
        Recipe {
            views: &["plan"],
            reported: Reported::InView,
            given: |s| given(s, planner::pilot::plan),
            draft: None,
        },
        Recipe { views: &["fit"], reported: Reported::InView, given: |s| given(s, fit::plan), draft: None },
        Recipe {
            views: &["growth"],
            reported: Reported::InView,
            given: |s| given(s, growth::plan),
            draft: None,
        },
        Recipe {
            views: &["plot", "plots", "disturbance", "fit", "growth", "plan"],
            reported: Reported::Never,
            given: |s| given(s, overview::plan),
            draft: None,
        },
        Recipe {
            views: &["data"],
            reported: Reported::Never,
            given: |s| given(s, table_screen::plan),
            draft: None,
        },
    ],
    check: |_| Ok(()),
    idle: params::idle,
    methods: methods::paragraph,
    offers: Offers::NOTHING,
};
