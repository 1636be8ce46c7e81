//! The coexistence lab's parameters.

use crate::{
    ecology::coexistence::Structure,
    scenario::{Conditions, Param, consistent},
};

/// Keys that matter only to the curves or the map, and so stay out of a link to the one community.
pub const MANY_KEYS: &[&str] = keys![
    sizes,
    lo,
    hi,
    given,
    mean,
    variance,
    design,
    overlay,
    grid,
    cap,
    mean_max,
    variance_max,
    structure,
    reps
];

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

choices! { Described {
    Interval = "interval" => "Interval",
    Moments = "moments" => "Mean and variance",
} }

choices! { Design {
    Lists = "lists" => "Every combination",
    Figure4 = "fig4" => "One mean, four structures (Fig. 4)",
} }

params! {
    key {
        view: View = Param::choice("View").help("Which figures are shown, and which results run returns.");
        sizes: Vec<usize> = Param::whole("Species richness", [2, 500], "3,5,7,10,13,16,20,25,30,40,60,80,100,150")
            .main()
            .when(CURVES)
            .help("The community sizes to test. 3..20 means every size from 3 to 20.");
        lo: f64 = Param::number("Lowest α", COEFFICIENT, "0")
            .main()
            .when(BY_INTERVAL)
            .help("The start of the coefficients' interval. Below 0, species help each other.");
        hi: Vec<f64> = Param::number("Highest α", COEFFICIENT, "0.1,0.2,0.5,1,1.5")
            .main()
            .when(BY_INTERVAL)
            .help("The end of the interval; one curve for each.");
        mean: Vec<f64> = Param::number("Mean α", [-1.0, 10.0], "0.25")
            .main()
            .when(BY_MOMENTS)
            .help("With given=moments, the mean of all coefficients, a hierarchy's zeros included; one curve for each.");
        variance: Vec<f64> = Param::number("Variance of α", [0.0, 10.0], "0.005,0.02,0.1")
            .main()
            .when(BY_MOMENTS)
            .help("With given=moments, its variance; one curve for each.");
        structure: Vec<Structure> = Param::choice("Structure")
            .main()
            .when(&[MANY, ("design", &["lists"])])
            .acts(&[MANY])
            .help("How coefficients are arranged. The map uses the first chosen. The trade-off makes its own coefficients.");
        reps: usize = Param::whole("Matrices for each point", [1, 100_000], "200")
            .main()
            .when(&[MANY])
            .help("Random matrices behind each probability.");
        size: usize = Param::whole("Species", [2, 500], "6")
            .slider(2.0, 60.0, 1.0)
            .main()
            .when(ONE)
            .help("The size of the one community.");
        one_lo: f64 = Param::number("Lowest α", COEFFICIENT, "0")
            .slider(-0.5, 1.5, 0.05)
            .main()
            .when(ONE)
            .help("The start of its interval.");
        one_hi: f64 = Param::number("Highest α", COEFFICIENT, "1")
            .slider(0.0, 1.5, 0.05)
            .main()
            .when(ONE)
            .help("The end of its interval.");
        one_structure: Structure = Param::choice("Structure")
            .main()
            .when(ONE)
            .help("How its coefficients are arranged.");
        example: bool = Param::flag("The paper's 5 × 5 matrix", "0")
            .main()
            .when(&[("view", &["community"])])
            .help("Shows the published trade-off matrix in place of a drawn one.");
        given: Described = Param::choice("Set α by")
            .more("Coefficients")
            .when(&[CURVE_VIEWS, ("design", &["lists"])])
            .help("Whether lo and hi, or mean and variance, describe the distribution.");
        dist: Family = Param::choice("Distribution")
            .more("Coefficients")
            .help("Normal has the uniform's mean and variance. Sparse is uniform or zero.");
        connectance: f64 = Param::number("Connectance", [0.01, 1.0], "0.5")
            .slider(0.05, 1.0, 0.05)
            .more("Coefficients")
            .when(&[("dist", &["sparse"])])
            .help("The share of a sparse distribution's coefficients that are not zero.");
        symmetry: f64 = Param::number("Correlation of αᵢⱼ and αⱼᵢ", [-1.0, 1.0], "0")
            .slider(-1.0, 1.0, 0.05)
            .more("Coefficients")
            .help("For the random structure. This share of pairs are copies, or mirror images if it is negative.");
        design: Design = Param::choice("Curves")
            .more("Coefficients")
            .when(CURVES)
            .help("The four cases each have their own interval and structure.");
        overlay: bool = Param::flag("Analytic approximation", "1")
            .more("Display")
            .when(&[("view", &["curves"])])
            .help("Drawn only where it is valid.");
        grid: usize = Param::whole("Cells along each side", [2, 40], "12")
            .more("Map")
            .when(MAP)
            .help("The resolution of the map.");
        cap: usize = Param::whole("Most species", [3, 500], "150")
            .more("Map")
            .when(MAP)
            .help("The search in each cell stops at this richness.");
        mean_max: f64 = Param::number("Highest mean", [0.01, 2.0], "0.6")
            .more("Map")
            .when(MAP)
            .help("The right edge of the map.");
        variance_max: f64 = Param::number("Highest variance", [1e-6, 1.0], "0.06")
            .more("Map")
            .when(MAP)
            .help("The top edge of the map.");
        replicate: usize = Param::whole("Replicate", [1, 100_000], "1")
            .more("Dynamics")
            .when(ONE)
            .acts(&[("view", &["community"])])
            .help("Which of the point's matrices this is.");
        horizon: f64 = Param::number("Time span", [1.0, 100_000.0], "1000")
            .more("Dynamics")
            .when(&[("view", &["community"])])
            .help("How far the dynamics run, in units of 1/r.");
    }
}

pub const PARAMS: &[Param] = consistent(key::ALL);
