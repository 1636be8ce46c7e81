//! The coexistence lab.

mod community;
mod curves;
mod map;
mod params;
mod settings;

use crate::{
    scenario::Part,
    study::{
        declaration::{Lab, Recipe, Reported, View, answer, figure, outcome, preset, slot, text},
        given,
        halves::DOES_JOBS,
        hand_off::{Kind, Offers},
    },
    text::Phrase,
};

pub static LAB: Lab = Lab {
    id: "coexistence",
    name: Phrase("Coexistence"),
    title: Phrase("How many competitors can live together?"),
    params: params::PARAMS,
    opening: "",
    presets: &[
        preset(
            "Random competition (Fig. 1)",
            "reps=1000",
            "The caption's five intervals. Stronger competition leaves room for fewer.",
        ),
        preset(
            "The intervals of the paper's text (Fig. 1)",
            "hi=0.1,0.25,0.5,1,1.5&reps=1000",
            "The text gives (0, 0.25) where the caption gives (0, 0.2).",
        ),
        preset(
            "Mean and variance (Fig. 2)",
            "view=map&reps=1000",
            "Richness falls as the variance rises, as it does with the mean.",
        ),
        preset(
            "Hierarchies (Fig. 3)",
            "structure=hierarchy&reps=1000",
            "Only higher ranks affect lower ones.",
        ),
        preset(
            "Same mean, other structure (Fig. 4)",
            "design=fig4&sizes=3,5,7,10,13,16,20&reps=10000",
            "Four ensembles, all with mean 0.25.",
        ),
        preset(
            "The four kinds of equilibrium",
            "view=kinds&sizes=3,4,5,7,10,13,16,20&hi=0.5,1,1.5&reps=1000",
            "Feasible or not, and stable or not.",
        ),
        preset(
            "Hierarchy with a trade-off",
            "structure=hierarchy,tradeoff&hi=1",
            "With the trade-off, any number coexist.",
        ),
        preset("The 5 × 5 trade-off matrix", "view=community&example=1", "The paper's worked example."),
        preset(
            "Identical species (Eqs. 5 to 7)",
            "view=community&one_lo=0.5&one_hi=0.5&size=10",
            "With one α for all, from 0 to below 1, there is no limit to richness.",
        ),
        preset(
            "Sure to be stable (Eq. 4)",
            "view=community&one_hi=0.2",
            "Each species limits itself more than all the others together do.",
        ),
        preset(
            "Neutral competition",
            "view=community&one_lo=1&one_hi=1",
            "With every α at 1, any densities that sum to 1 are at rest, and no loss is made good.",
        ),
        preset(
            "Nearly neutral",
            "view=community&one_lo=0.99&one_hi=1.01&horizon=100000",
            "With the least variation, some species are nearly always excluded, however slowly.",
        ),
        preset(
            "Predator-like pairs",
            "hi=0.5&symmetry=-0.8&sizes=3,5,7,10,13,16,20,25,30",
            "Beyond the paper: αᵢⱼ is high where αⱼᵢ is low.",
        ),
    ],
    answers: &[
        answer("structure", "Structure", &[]),
        answer("lo", "Lowest α", &[]),
        answer("hi", "Highest α", &[]),
        answer("size", "Species", &[]),
        answer("p", "Share feasible and stable", &["curves", "kinds"]),
        outcome("coexists", "Whether all coexist", &["community"], &[Phrase("No"), Phrase("Yes")]),
        answer("excluded", "Species excluded", &["community"]),
        answer("biomass", "Total biomass", &["community"]),
    ],
    views: &[
        View {
            id: "curves",
            title: None,
            lead: Phrase("Each point tests many random communities. Click one to see who gets excluded."),
            slots: &[figure("probability", 6, 400), text("halves", 2, 0), text("results", 4, 0)],
        },
        View {
            id: "kinds",
            title: None,
            lead: Phrase(
                "Under weak competition, an equilibrium is feasible and stable, or neither. See when the other two kinds appear.",
            ),
            slots: &[
                figure("feasible_stable", 3, 225),
                figure("feasible_unstable", 3, 225),
                figure("infeasible_stable", 3, 225),
                figure("infeasible_unstable", 3, 225),
                text("results", 6, 390),
            ],
        },
        View {
            id: "map",
            title: None,
            lead: Phrase(
                "Follow a contour: a lower variance makes up for a higher mean. Click a cell to open a community.",
            ),
            slots: &[figure("richness", 6, 490)],
        },
        View {
            id: "community",
            title: None,
            lead: Phrase("Watch who is excluded, then draw another community from the same distribution."),
            slots: &[
                slot("player", "player", 6, 0),
                figure("dynamics", 4, 225).moving(),
                figure("matrix", 2, 225),
                figure("equilibrium", 4, 205),
                figure("eigenvalues", 2, 205),
                text("verdict", 6, 70),
            ],
        },
    ],
    tasks: &[
        Recipe {
            views: &["curves"],
            reported: Reported::InView,
            given: |s| given(s, |sampling| curves::plan(sampling, false)),
            draft: None,
        },
        Recipe {
            views: &["kinds"],
            reported: Reported::InView,
            given: |s| given(s, |sampling| curves::plan(sampling, true)),
            draft: None,
        },
        Recipe { views: &["map"], reported: Reported::InView, given: |s| given(s, map::plan), draft: None },
        Recipe {
            views: &["community"],
            reported: Reported::InView,
            given: |s| given(s, community::plan),
            draft: None,
        },
    ],
    questions: &[],
    check: settings::check,
    idle: settings::idle,
    methods: |_| {
        tr!(
            "Random Lotka–Volterra competition matrices were drawn after Kokkoris, Jansen, Loreau and Troumbis (2002). A community coexists if its equilibrium is feasible and locally stable; intervals are Wilson's (1927)."
        )
    },
    offers: Offers {
        kind: |_| Kind::Competition,
        community: if DOES_JOBS { Some(|s| community::export(&Part::read(s))) } else { None },
        series: None,
    },
};
