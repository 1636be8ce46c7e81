//! The diversity lab's parameters.

use crate::scenario::{Conditions, Param, consistent};

/// Keys that matter only to the experiments, and so stay out of a link to the one community.
pub const MANY_KEYS: &[&str] = keys![sizes, model, rho, scaled, reps, method, metric];

const MANY: Conditions = &[("view", &["experiment", "composition", "synchrony"])];
const FORCED: Conditions = &[("view", &["experiment", "synchrony"])];
const ONE: Conditions = &[("view", &["community"])];
const SHAPE_VARIES: Conditions = &[("mss_draw", &["b"])];
const RATE_VARIES: Conditions = &[("mss_draw", &["r"])];

choices! { Scaling {
    Unscaled = "0" => "Unscaled",
    Scaled = "1" => "Scaled to richness",
} }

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

choices! { Method {
    Simulation = "simulate" => "Theory, then simulation",
    Theory = "exact" => "Theory only",
} }

choices! { Metric {
    InverseSd = "sd" => "1/sd",
    InverseCv = "cv" => "1/CV",
} }

params! {
    key {
        view: View = Param::choice("View").help("Which figures are shown, and which results run returns.");
        sizes: Vec<usize> = Param::whole("Species richness", [2, 50], "2,3,4,5,6,7,8,9,10,11,12")
            .main()
            .when(MANY)
            .help("The community sizes to compare. 2..12 means every size from 2 to 12.");
        rho: Vec<f64> = Param::number("ρ, correlation of shocks", [-1.0, 1.0], "0,0.9")
            .main()
            .when(FORCED)
            .help("Between every pair of species. Separate values by semicolons to use decimal commas.");
        model: Vec<Model> = Param::choice("Model")
            .main()
            .when(FORCED)
            .help("The form of density dependence.");
        scaled: Vec<Scaling> = Param::choice("Shocks")
            .main()
            .when(FORCED)
            .help("Unscaled gives every species a shock of size γ. Scaled shares γ out by abundance.");
        reps: usize = Param::whole("Replicates", [1, 100_000], "300")
            .main()
            .when(MANY)
            .help("Communities assembled at each size.");
        size: usize = Param::whole("Species", [2, 50], "6")
            .slider(2.0, 20.0, 1.0)
            .main()
            .when(ONE)
            .help("The size of the one community.");
        one_model: Model = Param::choice("Model").main().when(ONE).help("Its form of density dependence.");
        one_rho: f64 = Param::number("ρ, correlation of shocks", [-1.0, 1.0], "0")
            .slider(0.0, 1.0, 0.05)
            .main()
            .when(ONE)
            .help("The correlation between its species' shocks.");
        alpha: f64 = Param::number("α, competition", [0.0, 0.99], "0.5")
            .slider(0.0, 0.95, 0.05)
            .main()
            .help("The effect of each species on each other, or its mean if competition is asymmetric.");
        competition: bool = Param::flag("Competition", "1")
            .beside("switches")
            .acts(ONE)
            .help("Off shows each species alone, with the same K.");
        shocks: bool = Param::flag("Shocks", "1")
            .beside("switches")
            .acts(ONE)
            .help("Off starts the community 10% from its equilibrium.");
        gamma: f64 = Param::number("γ, strength", [1e-10, 5.0], "0.1")
            .slider(0.01, 1.0, 0.01)
            .more("Shocks")
            .help("The standard deviation of the shocks.");
        kappa: f64 = Param::number("κ, colour", [-0.99, 0.99], "0")
            .slider(-0.95, 0.95, 0.05)
            .more("Shocks")
            .help("Correlation between one shock and the next. Their size stays γ.");
        one_scaled: Scaling = Param::choice("Scaling")
            .more("Shocks")
            .when(ONE)
            .help("Whether γ is shared out among its species.");
        cutoff: f64 = Param::number("Cut-off for |λ|", [0.01, 1.0], "0.95")
            .slider(0.5, 1.0, 0.01)
            .more("Assembly")
            .help("A community is kept only if every eigenvalue lies within this.");
        asymmetric: bool = Param::flag("Asymmetric competition", "0")
            .more("Assembly")
            .help("Draws each coefficient between 0 and 2α.");
        overyield: bool = Param::flag("Overyielding", "0")
            .more("Assembly")
            .help("Sets every K to 1, in place of holding total biomass at 1.");
        attempts: Option<usize> = Param::whole("Most draws", [10, 1_000_000], "")
            .more("Assembly")
            .help("The cap on draws for one community: 100,000, or fewer for asymmetric competition. A size is given up if fewer than 10 of that many trial draws pass.");
        replicate: usize = Param::whole("Replicate", [1, 100_000], "1")
            .more("Assembly")
            .when(ONE)
            .help("Which of the experiment's communities this is.");
        traits: Vec<f64> = Param::number("Chosen r or b", [0.01, 20.0], "")
            .more("Assembly")
            .when(ONE)
            .cleared_by(&["size", "replicate"])
            .help("One value for each species, in place of drawing and filtering them.");
        rlo: f64 = Param::number("Lowest r", [0.01, 10.0], "0.5")
            .more("Ricker species")
            .help("Each species' r is uniform from here.");
        rhi: f64 = Param::number("Highest r", [0.01, 10.0], "3.5")
            .more("Ricker species")
            .help("A species with r above 2 is unstable alone.");
        mss_draw: Varied = Param::choice("Species differ in")
            .more("Maynard Smith–Slatkin species")
            .help("The other of the two is the same for all.");
        mss_r: f64 = Param::number("r", [1.01, 100.0], "4")
            .more("Maynard Smith–Slatkin species")
            .when(SHAPE_VARIES)
            .help("The shared growth rate.");
        blo: Option<f64> = Param::number("Lowest b", [0.01, 20.0], "")
            .more("Maynard Smith–Slatkin species")
            .when(SHAPE_VARIES)
            .help("Matches the lowest Ricker r unless given: 2/3 by default.");
        bhi: Option<f64> = Param::number("Highest b", [0.01, 20.0], "")
            .more("Maynard Smith–Slatkin species")
            .when(SHAPE_VARIES)
            .help("Matches the highest Ricker r unless given: 14/3 by default.");
        mss_b: f64 = Param::number("b", [2.1, 20.0], "5")
            .more("Maynard Smith–Slatkin species")
            .when(RATE_VARIES)
            .help("The shared shape.");
        mss_rlo: f64 = Param::number("Lowest r", [1.0, 100.0], "1")
            .more("Maynard Smith–Slatkin species")
            .when(RATE_VARIES)
            .help("Each species' r is uniform from here.");
        mss_rhi: Option<f64> = Param::number("Highest r", [1.0, 100.0], "")
            .more("Maynard Smith–Slatkin species")
            .when(RATE_VARIES)
            .help("2b/(b − 2) unless given, as in the paper.");
        method: Method = Param::choice("Method")
            .more("Measurement")
            .when(FORCED)
            .help("Theory solves the linearised model exactly. Simulation runs the nonlinear one.");
        metric: Metric = Param::choice("Stability as")
            .more("Measurement")
            .when(&[("view", &["experiment"])])
            .help("Which measure of total biomass is drawn. The results hold both.");
        steps: usize = Param::whole("Steps", [10, 100_000], "1000")
            .more("Measurement")
            .help("The length of each run. Statistics use its second half.");
    }
}

pub const PARAMS: &[Param] = consistent(key::ALL);
