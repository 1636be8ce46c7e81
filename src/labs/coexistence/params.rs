//! The coexistence lab's parameters.

use crate::{
    ecology::coexistence::Structure,
    scenario::{Choose, Conditions, Param},
};

/// Keys that matter only to one community, only to the curves, and only to the map.
pub const ONE_KEYS: &[&str] =
    &["size", "replicate", "one_lo", "one_hi", "one_structure", "example", "horizon"];
pub const CURVE_KEYS: &[&str] = &["sizes", "lo", "hi", "given", "mean", "variance", "design", "overlay"];
pub const MAP_KEYS: &[&str] = &["grid", "cap", "mean_max", "variance_max"];

pub fn not_for_one() -> Vec<&'static str> {
    [CURVE_KEYS, MAP_KEYS, &["structure", "reps"]].concat()
}

const CURVE_VIEWS: (&str, &[&str]) = ("view", &["curves", "kinds"]);
const CURVES: Conditions = &[CURVE_VIEWS];
const BY_INTERVAL: Conditions = &[CURVE_VIEWS, ("design", &["lists"]), ("given", &["interval"])];
const BY_MOMENTS: Conditions = &[CURVE_VIEWS, ("design", &["lists"]), ("given", &["moments"])];
const MANY: (&str, &[&str]) = ("view", &["curves", "kinds", "map"]);
const MAP: Conditions = &[("view", &["map"])];
const ONE: Conditions = &[("view", &["community"]), ("example", &["0"])];
const COEFFICIENT: [f64; 2] = [-100.0, 100.0];

choices! { impl Structure {
    Random = "random" => "Random",
    Hierarchy = "hierarchy" => "Hierarchy",
    Shuffled = "shuffled" => "Shuffled hierarchy",
    TradeOff = "tradeoff" => "Hierarchy with trade-off",
} }

choices! { View {
    Curves = "curves" => "Probability",
    Kinds = "kinds" => "Four kinds",
    Map = "map" => "Mean and variance",
    Community = "community" => "One community",
} }

choices! { Family {
    Uniform = "uniform" => "Uniform",
    Normal = "normal" => "Normal",
    Sparse = "sparse" => "Sparse",
} }

pub const PARAMS: &[Param] = &[
    Param::choice(
        "view",
        "View",
        View::OPTIONS,
    )
    .help("Which figures are shown, and which results run returns."),
    Param::whole("sizes", "Species richness", [2, 500], "3,5,7,10,13,16,20,25,30,40,60,80,100,150")
        .list()
        .main()
        .when(CURVES)
        .help("The community sizes to test. 3..20 means every size from 3 to 20."),
    Param::number("lo", "Lowest α", COEFFICIENT, "0").main().when(BY_INTERVAL).help("The start of the coefficients' interval. Below 0, species help each other."),
    Param::number("hi", "Highest α", COEFFICIENT, "0.1,0.2,0.5,1,1.5").list().main().when(BY_INTERVAL).help("The end of the interval; one curve for each."),
    Param::number("mean", "Mean α", [-1.0, 10.0], "0.25").list().main().when(BY_MOMENTS).help("With given=moments, the mean of all coefficients, a hierarchy's zeros included; one curve for each."),
    Param::number("variance", "Variance of α", [0.0, 10.0], "0.005,0.02,0.1").list().main().when(BY_MOMENTS).help("With given=moments, its variance; one curve for each."),
    Param::choice("structure", "Structure", Structure::OPTIONS)
        .list()
        .main()
        .when(&[MANY, ("design", &["lists"])])
        .acts(&[MANY])
        .help("How coefficients are arranged. The map uses the first chosen. The trade-off makes its own coefficients."),
    Param::whole("reps", "Matrices for each point", [1, 100_000], "200").main().when(&[MANY]).help("Random matrices behind each probability."),
    Param::whole("size", "Species", [2, 500], "6").slider(2.0, 60.0, 1.0).main().when(ONE).help("The size of the one community."),
    Param::number("one_lo", "Lowest α", COEFFICIENT, "0").slider(-0.5, 1.5, 0.05).main().when(ONE).help("The start of its interval."),
    Param::number("one_hi", "Highest α", COEFFICIENT, "1").slider(0.0, 1.5, 0.05).main().when(ONE).help("The end of its interval."),
    Param::choice("one_structure", "Structure", Structure::OPTIONS).main().when(ONE).help("How its coefficients are arranged."),
    Param::flag("example", "The paper's 5 × 5 matrix", "0").main().when(&[("view", &["community"])]).help("Shows the published trade-off matrix in place of a drawn one."),
    Param::choice("given", "Set α by", options!["interval" => "Interval", "moments" => "Mean and variance"])
        .more("Coefficients")
        .when(&[CURVE_VIEWS, ("design", &["lists"])])
        .help("Whether lo and hi, or mean and variance, describe the distribution."),
    Param::choice("dist", "Distribution", Family::OPTIONS)
        .more("Coefficients")
        .help("Normal has the uniform's mean and variance. Sparse is uniform or zero."),
    Param::number("connectance", "Connectance", [0.01, 1.0], "0.5")
        .slider(0.05, 1.0, 0.05)
        .more("Coefficients")
        .when(&[("dist", &["sparse"])])
        .help("The share of a sparse distribution's coefficients that are not zero."),
    Param::number("symmetry", "Correlation of αᵢⱼ and αⱼᵢ", [-1.0, 1.0], "0")
        .slider(-1.0, 1.0, 0.05)
        .more("Coefficients")
        .help("For the random structure. This share of pairs are copies, or mirror images if it is negative."),
    Param::choice("design", "Curves", options!["lists" => "Every combination", "fig4" => "One mean, four structures (Fig. 4)"])
        .more("Coefficients")
        .when(CURVES)
        .help("The four cases each have their own interval and structure."),
    Param::flag("overlay", "Analytic approximation", "1").more("Display").when(&[("view", &["curves"])]).help("Drawn only where it is valid."),
    Param::whole("grid", "Cells along each side", [2, 40], "12").more("Map").when(MAP).help("The resolution of the map."),
    Param::whole("cap", "Most species", [3, 500], "150").more("Map").when(MAP).help("The search in each cell stops at this richness."),
    Param::number("mean_max", "Highest mean", [0.01, 2.0], "0.6").more("Map").when(MAP).help("The right edge of the map."),
    Param::number("variance_max", "Highest variance", [1e-6, 1.0], "0.06").more("Map").when(MAP).help("The top edge of the map."),
    Param::whole("replicate", "Replicate", [1, 100_000], "1").more("Dynamics").when(ONE).acts(&[("view", &["community"])]).help("Which of the point's matrices this is."),
    Param::number("horizon", "Time span", [1.0, 100_000.0], "1000").more("Dynamics").when(&[("view", &["community"])]).help("How far the dynamics run, in units of 1/r."),
];
