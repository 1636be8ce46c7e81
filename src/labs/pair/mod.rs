//! The two-species lab.

mod curves;
mod hand_off;
mod history;
mod live;
mod map;
mod map_figure;
mod params;
mod phase;
mod summary;

use super::declaration::{Lab, Recipe, Reported, View, everything, figure, preset, slot, text};
use super::halves::DOES_JOBS;
use crate::{
    Error,
    ecology::pair::{Entry, Noise, Pair},
    scenario::Scenario,
    text::Phrase,
};

/// Keys that leave the model and its run as they are.
const DISPLAY_KEYS: &[&str] = &["map", "grid", "reps", "range", "of", "scale", "pin", "zoom", "layers"];

pub static LAB: Lab = Lab {
    id: "pair",
    name: Phrase("Two species"),
    title: Phrase("What steadies the biomass of two competitors?"),
    params: params::PARAMS,
    opening: "",
    presets: &[
        preset(
            "Fig. 1: biomass isoclines",
            "a12=0.5&a21=0.5&var=8&zoom=whole&layers=biomass,modes",
            "Total biomass changes only across these lines, never along them.",
        ),
        preset(
            "Fig. 2a: quick return",
            "a12=0.5&a21=0.5&var=8&steps=200&layers=biomass,paths,ellipse&pin=a12%3D0.5%26a21%3D0.5%26var%3D8%26r%3D0.3",
            "With r = 1, 200 steps stay well inside the pinned ellipse of r = 0.3. The paper does not state α; 0.5 is used.",
        ),
        preset(
            "Fig. 2b: slow return",
            "a12=0.5&a21=0.5&var=8&r=0.3&steps=200&layers=biomass,paths,ellipse&pin=a12%3D0.5%26a21%3D0.5%26var%3D8",
            "With r = 0.3, the same shocks spread the community beyond the pinned ellipse of r = 1.",
        ),
        preset(
            "Fig. 3: symmetric competition",
            "view=symmetric&a12=0.5&a21=0.5&var=5&steps=1000",
            "Stronger competition shakes each species, but not their sum.",
        ),
        preset("Fig. 4: growth rate", "view=symmetric&a12=0.5&a21=0.5", "Biomass is steadiest at r = 1."),
        preset("Fig. 5a, c: biomass", "a12=0.2&a21=0.7", "Biomass varies least where competition is even."),
        preset(
            "Fig. 5b, d: species 1",
            "a12=0.2&a21=0.7&of=n1",
            "A species varies more the harder it is pressed.",
        ),
        preset(
            "Fig. 6: response and self terms",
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
            "Strong shocks remove the rarer species.",
        ),
        preset(
            "Every outcome",
            "range=wide&r=1.2",
            "Mutualism, exclusion, founder control and overcompensation.",
        ),
    ],
    views: &[
        View {
            id: "main",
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
            id: "symmetric",
            lead: Phrase("Both species compete equally here. Move r away from 1, and see which curves rise."),
            slots: &[figure("alpha_variance", 2, 380), figure("alpha_cv", 2, 380), figure("rate", 2, 380)],
        },
        View {
            id: "terms",
            lead: Phrase(
                "Biomass variance has two parts. Move α₁₂ away from 0.5, and see them trade places.",
            ),
            slots: &[figure("response", 2, 290), figure("self", 2, 290), figure("terms", 2, 290)],
        },
    ],
    tasks: &[
        Recipe {
            views: &["main"],
            reported: Reported::Never,
            identity: |s| s.link_without(DISPLAY_KEYS),
            plan: live::plan,
        },
        Recipe { views: &[], reported: Reported::Always, identity: everything, plan: summary::plan },
        Recipe { views: &["main"], reported: Reported::Always, identity: map::identity, plan: map::plan },
        Recipe {
            views: &["symmetric"],
            reported: Reported::InView,
            identity: |s| s.link_without(DISPLAY_KEYS),
            plan: curves::plan_symmetric,
        },
        Recipe {
            views: &["terms"],
            reported: Reported::InView,
            identity: |s| s.link_without(DISPLAY_KEYS),
            plan: curves::plan_terms,
        },
    ],
    check,
    idle: params::idle,
    community_kind: "discrete",
    community: if DOES_JOBS { Some(hand_off::community) } else { None },
    series: if DOES_JOBS { Some(hand_off::censuses) } else { None },
};

fn check(scenario: &Scenario) -> Result<(), Error> {
    if Model::new(scenario).weights == [0.0; 2] {
        return Err(Error::at("w2", tr!("w₁ and w₂ cannot both be zero.")));
    }
    if scenario.text("map") == "extinction" && scenario.number("reps") * scenario.number("steps") > 2e7 {
        return Err(Error::at("reps", tr!("replicates × steps may not exceed 20,000,000.")));
    }
    match scenario.text("pin") {
        "" => Ok(()),
        _ if pinned(scenario).is_some() => Ok(()),
        _ => Err(Error::at("pin", tr!("this is not a link to a two-species scenario."))),
    }
}

/// The part of a scenario that the mathematics needs.
#[derive(Clone, Copy, Debug)]
struct Model {
    pair: Pair,
    noise: Noise,
    weights: [f64; 2],
    seed: u64,
    steps: usize,
}

impl Model {
    fn new(s: &Scenario) -> Self {
        let both = |keys: [&str; 2]| keys.map(|key| s.number(key));
        let entry = match s.text("noise") {
            "k" => Entry::Capacity,
            "alpha" => Entry::Competition,
            "r" => Entry::GrowthRate,
            _ => Entry::Abundance,
        };
        Self {
            pair: Pair { alpha: both(["a12", "a21"]), r: both(["r1", "r2"]), k: both(["k1", "k2"]) },
            noise: Noise {
                variance: s.number("var"),
                correlation: s.number("rho"),
                colour: s.number("kappa"),
                entry,
            },
            weights: both(["w1", "w2"]),
            seed: s.seed(),
            steps: s.count("steps"),
        }
    }

    /// The three quantities that the lab follows, as weights on N₁ and N₂, with their names.
    fn quantities(&self) -> [([f64; 2], String); 3] {
        let total = if self.weights == [1.0; 2] { tr!("Biomass") } else { "w₁N₁ + w₂N₂".into() };
        [([1.0, 0.0], "N₁".into()), ([0.0, 1.0], "N₂".into()), (self.weights, total)]
    }
}

/// The model that is pinned for comparison. A pin holds no pin, which bounds the nesting.
fn pinned(scenario: &Scenario) -> Option<Model> {
    let pin = scenario.text("pin");
    let pairs = crate::scenario::link::decode(pin).ok()?;
    let usable =
        !pin.is_empty() && pairs.iter().all(|(key, value)| key != "pin" && (key != "lab" || value == LAB.id));
    usable.then(|| super::read(pin).ok()).flatten().map(|pinned| Model::new(&pinned))
}
