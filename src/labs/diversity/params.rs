//! The diversity lab's parameters.

use crate::{
    scenario::{Choose, Conditions, Param},
    text::Phrase,
};

/// Keys that matter only to the view of one community.
pub const ONE_KEYS: [&str; 8] =
    ["size", "replicate", "one_model", "one_rho", "one_scaled", "traits", "competition", "shocks"];
/// Keys that matter only to the experiments.
pub const MANY_KEYS: [&str; 7] = ["sizes", "model", "rho", "scaled", "reps", "method", "metric"];

const MANY: Conditions = &[("view", &["experiment", "composition", "synchrony"])];
const FORCED: Conditions = &[("view", &["experiment", "synchrony"])];
const ONE: Conditions = &[("view", &["community"])];
const SHAPE_VARIES: Conditions = &[("mss_draw", &["b"])];
const RATE_VARIES: Conditions = &[("mss_draw", &["r"])];
const SCALINGS: &[(&str, Phrase)] = options!["0" => "Unscaled", "1" => "Scaled to richness"];

choices! { Model {
    Ricker = "ricker" => "Ricker",
    MaynardSmithSlatkin = "mss" => "Maynard Smith–Slatkin",
} }

choices! { View {
    Experiment = "experiment" => "Experiment",
    Community = "community" => "One community",
    Composition = "composition" => "Who gets in",
    Synchrony = "synchrony" => "Synchrony",
} }

choices! { Varied {
    Shape = "b" => "Shape b",
    Rate = "r" => "Growth rate r",
} }

pub const PARAMS: &[Param] = &[
    Param::choice(
        "view",
        "View",
        View::OPTIONS,
    )
    .help("Which figures are shown, and which results run returns."),
    Param::whole("sizes", "Species richness", [2, 50], "2,3,4,5,6,7,8,9,10,11,12")
        .list()
        .main()
        .when(MANY)
        .help("The community sizes to compare. 2..12 means every size from 2 to 12."),
    Param::number("rho", "ρ, correlation of shocks", [-1.0, 1.0], "0,0.9")
        .list()
        .main()
        .when(FORCED)
        .help("Between every pair of species. Separate values by semicolons to use decimal commas."),
    Param::choice("model", "Model", Model::OPTIONS).list().main().when(FORCED).help("The form of density dependence."),
    Param::choice("scaled", "Shocks", SCALINGS)
        .list()
        .main()
        .when(FORCED)
        .help("Unscaled gives every species a shock of size γ. Scaled shares γ out by abundance."),
    Param::whole("reps", "Replicates", [1, 100_000], "300").main().when(MANY).help("Communities assembled at each size."),
    Param::whole("size", "Species", [2, 50], "6").slider(2.0, 20.0, 1.0).main().when(ONE).help("The size of the one community."),
    Param::choice("one_model", "Model", Model::OPTIONS).main().when(ONE).help("Its form of density dependence."),
    Param::number("one_rho", "ρ, correlation of shocks", [-1.0, 1.0], "0")
        .slider(0.0, 1.0, 0.05)
        .main()
        .when(ONE)
        .help("The correlation between its species' shocks."),
    Param::number("alpha", "α, competition", [0.0, 0.99], "0.5")
        .slider(0.0, 0.95, 0.05)
        .main()
        .help("The effect of each species on each other, or its mean if competition is asymmetric."),
    Param::flag("competition", "Competition", "1").beside("switches").acts(ONE).help("Off shows each species alone, with the same K."),
    Param::flag("shocks", "Shocks", "1").beside("switches").acts(ONE).help("Off starts the community 10% from its equilibrium."),
    Param::number("gamma", "γ, strength", [1e-10, 5.0], "0.1").slider(0.01, 1.0, 0.01).more("Shocks").help("The standard deviation of the shocks."),
    Param::number("kappa", "κ, colour", [-0.99, 0.99], "0")
        .slider(-0.95, 0.95, 0.05)
        .more("Shocks")
        .help("Correlation between one shock and the next. Their size stays γ."),
    Param::choice("one_scaled", "Scaling", SCALINGS).more("Shocks").when(ONE).help("Whether γ is shared out among its species."),
    Param::number("cutoff", "Cut-off for |λ|", [0.01, 1.0], "0.95")
        .slider(0.5, 1.0, 0.01)
        .more("Assembly")
        .help("A community is kept only if every eigenvalue lies within this."),
    Param::flag("asymmetric", "Asymmetric competition", "0").more("Assembly").help("Draws each coefficient between 0 and 2α."),
    Param::flag("overyield", "Overyielding", "0").more("Assembly").help("Sets every K to 1, in place of holding total biomass at 1."),
    Param::whole("attempts", "Most draws", [10, 1_000_000], "")
        .more("Assembly")
        .help("The cap on draws for one community: 100,000, or fewer for asymmetric competition. A size is given up if fewer than 10 of that many trial draws pass."),
    Param::whole("replicate", "Replicate", [1, 100_000], "1").more("Assembly").when(ONE).help("Which of the experiment's communities this is."),
    Param::number("traits", "Chosen r or b", [0.01, 20.0], "")
        .list()
        .more("Assembly")
        .when(ONE)
        .cleared_by(&["size", "replicate"]).help("One value for each species, in place of drawing and filtering them."),
    Param::number("rlo", "Lowest r", [0.01, 10.0], "0.5").more("Ricker species").help("Each species' r is uniform from here."),
    Param::number("rhi", "Highest r", [0.01, 10.0], "3.5").more("Ricker species").help("A species with r above 2 is unstable alone."),
    Param::choice("mss_draw", "Species differ in", Varied::OPTIONS)
        .more("Maynard Smith–Slatkin species")
        .help("The other of the two is the same for all."),
    Param::number("mss_r", "r", [1.01, 100.0], "4").more("Maynard Smith–Slatkin species").when(SHAPE_VARIES).help("The shared growth rate."),
    Param::number("blo", "Lowest b", [0.01, 20.0], "")
        .more("Maynard Smith–Slatkin species")
        .when(SHAPE_VARIES)
        .help("Matches the lowest Ricker r unless given: 2/3 by default."),
    Param::number("bhi", "Highest b", [0.01, 20.0], "")
        .more("Maynard Smith–Slatkin species")
        .when(SHAPE_VARIES)
        .help("Matches the highest Ricker r unless given: 14/3 by default."),
    Param::number("mss_b", "b", [2.1, 20.0], "5").more("Maynard Smith–Slatkin species").when(RATE_VARIES).help("The shared shape."),
    Param::number("mss_rlo", "Lowest r", [1.0, 100.0], "1")
        .more("Maynard Smith–Slatkin species")
        .when(RATE_VARIES)
        .help("Each species' r is uniform from here."),
    Param::number("mss_rhi", "Highest r", [1.0, 100.0], "")
        .more("Maynard Smith–Slatkin species")
        .when(RATE_VARIES)
        .help("2b/(b − 2) unless given, as in the paper."),
    Param::choice("method", "Method", options!["simulate" => "Theory, then simulation", "exact" => "Theory only"])
        .more("Measurement")
        .when(FORCED)
        .help("Theory solves the linearised model exactly. Simulation runs the nonlinear one."),
    Param::choice("metric", "Stability as", options!["sd" => "1/sd", "cv" => "1/CV"])
        .more("Measurement")
        .when(&[("view", &["experiment"])])
        .help("Which measure of total biomass is drawn. The results hold both."),
    Param::whole("steps", "Steps", [10, 100_000], "1000").more("Measurement").help("The length of each run. Statistics use its second half."),
];
