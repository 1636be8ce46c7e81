//! The two-species lab's parameters.

use crate::{
    ecology::{matrix::Time, pair::Entry},
    scenario::{Condition, Conditions, Param, consistent},
    study::figures::ColourScale,
};

/// Keys that leave the model and its run as they are.
pub const DISPLAY_KEYS: &[&str] =
    keys![map, grid, reps, range, of, scale, pin, zoom, layers, horizon, trails];

const MAIN: Conditions = &[("view", &["main"])];
const OUTCOMES: Conditions = &[("view", &["outcomes"])];
const STARTED: Conditions = &[("view", &["main", "outcomes"])];
/// The views with shocks. `run` gives their numbers in the other one too.
const SHOCKED: Conditions = &[("view", &["main", "symmetric", "terms"])];
const CONTINUOUS: Condition = ("time", &["continuous"]);
pub const ALPHA: [f64; 2] = [-1.0, 10.0];
pub const RATE: [f64; 2] = [0.001, 100.0];
pub const CAPACITY: [f64; 2] = [0.001, 1e9];
const ABUNDANCE: [f64; 2] = [0.0, 1e12];

choices! { impl Time {
    Discrete = "discrete" => "Discrete steps",
    Continuous = "continuous" => "Continuous",
} }

choices! { impl Entry {
    Abundance = "n" => "Abundance",
    Capacity = "k" => "Carrying capacity K",
    Competition = "alpha" => "Competition α",
    GrowthRate = "r" => "Growth rate r",
} }

choices! { MapMode {
    Theory = "exact" => "Theory",
    Simulation = "simulate" => "Simulation",
    Ratio = "ratio" => "Simulation ÷ theory",
    Extinction = "extinction" => "Extinction risk",
} }

choices! { Quantity {
    Biomass = "biomass" => "Biomass",
    First = "n1" => "Species 1",
    Second = "n2" => "Species 2",
} }

choices! { View {
    Main = "main" => "Run and maps",
    Outcomes = "outcomes" => "Who wins?",
    Symmetric = "symmetric" => "Symmetric pairs",
    Terms = "terms" => "Response and self",
} }

choices! { Span {
    Unit = "unit" => "0 to 1",
    Wide = "wide" => "−1 to 2",
    Widest = "widest" => "−1 to 10",
} }

choices! { Zoom {
    Near = "near" => "Near the equilibrium",
    Whole = "whole" => "Whole plane",
} }

choices! { Guide {
    Isoclines = "isoclines" => "Zero-growth isoclines",
    Biomass = "biomass" => "Biomass isoclines",
    Modes = "modes" => "Eigenvectors",
    Paths = "paths" => "Unperturbed paths",
    Ellipse = "ellipse" => "Predicted 95% ellipse",
    None = "none" => "None",
} }

params! {
    key {
        view: View = Param::choice("View").help("Which figures are shown.");
        time: Time = Param::choice("Time")
            .main()
            .when(&[("view", &["main", "outcomes", "symmetric"])])
            .acts(&[])
            .help("Generations that follow one another, as in the paper, or the differential equations of the textbooks.");
        a12: f64 = Param::number("α₁₂, effect of 2 on 1", ALPHA, "0.4")
            .slider(-1.0, 2.0, 0.01)
            .main()
            .help("Competition from one individual of species 2, relative to one of species 1. Below 0 it is help.");
        a21: f64 = Param::number("α₂₁, effect of 1 on 2", ALPHA, "0.6")
            .slider(-1.0, 2.0, 0.01)
            .main()
            .help("Competition from one individual of species 1, relative to one of species 2. Below 0 it is help.");
        r: f64 = Param::number("r, growth rate", RATE, "1")
            .slider(0.05, 3.0, 0.05)
            .main()
            .when(SHOCKED)
            .acts(&[])
            .help("Intrinsic growth rate of both species. In discrete time a species alone overshoots above 1, cycles above 2 and crashes above 3.");
        var: f64 = Param::number("σ², shock variance", [0.0, 1e12], "1")
            .slider(0.0, 50.0, 0.5)
            .main()
            .when(SHOCKED)
            .acts(&[])
            .help("Variance of each species' shock in a step or a unit of time: in individuals² for abundance, in hundredths² for K, α and r.");
        r1: f64 = Param::number("r₁", RATE, "")
            .follows("r")
            .slider(0.05, 3.0, 0.05)
            .more("Species")
            .featured("outcomes")
            .help("Growth rate of species 1.");
        r2: f64 = Param::number("r₂", RATE, "")
            .follows("r")
            .slider(0.05, 3.0, 0.05)
            .more("Species")
            .featured("outcomes")
            .help("Growth rate of species 2.");
        k1: f64 = Param::number("K₁", CAPACITY, "100")
            .slider(10.0, 300.0, 5.0)
            .more("Species")
            .featured("outcomes")
            .help("Carrying capacity of species 1.");
        k2: f64 = Param::number("K₂", CAPACITY, "100")
            .slider(10.0, 300.0, 5.0)
            .more("Species")
            .featured("outcomes")
            .help("Carrying capacity of species 2.");
        start1: Option<f64> = Param::number("N₁ at the start", ABUNDANCE, "")
            .more("Species")
            .featured("outcomes")
            .when(STARTED)
            .acts(&[])
            .help("Unless given, a run starts at the equilibrium, and a path of Who wins? at 12% of K₁. Maps always start at the equilibrium.");
        start2: Option<f64> = Param::number("N₂ at the start", ABUNDANCE, "")
            .more("Species")
            .featured("outcomes")
            .when(STARTED)
            .acts(&[])
            .help("Likewise, or at 10% of K₂.");
        horizon: Option<f64> = Param::number("Time to follow", [0.001, 100_000.0], "")
            .more("Species")
            .when(OUTCOMES)
            .help("How long the paths are. Unless given, about as long as they take to settle.");
        trails: Vec<f64> = Param::number("Earlier starts", ABUNDANCE, "")
            .acts(OUTCOMES)
            .help("N₁ and N₂ at the start of each further path.");
        w1: f64 = Param::number("w₁, weight of species 1", [0.0, 1000.0], "1")
            .slider(0.0, 3.0, 0.1)
            .more("Species")
            .when(SHOCKED)
            .acts(&[])
            .help("Biomass is w₁N₁ + w₂N₂.");
        w2: f64 = Param::number("w₂, weight of species 2", [0.0, 1000.0], "1")
            .slider(0.0, 3.0, 0.1)
            .more("Species")
            .when(SHOCKED)
            .acts(&[])
            .help("Biomass is w₁N₁ + w₂N₂.");
        noise: Entry = Param::choice("Shocks enter through")
            .more("Shocks")
            .when(SHOCKED)
            .acts(&[])
            .barred(CONTINUOUS, "a parameter cannot take a new value at every instant, so in continuous time shocks act on abundance")
            .help("A shock z gives N + z, K exp(z/100), α + z/100 or r (1 + z/100).");
        rho: f64 = Param::number("ρ, between species", [-1.0, 1.0], "0")
            .slider(-1.0, 1.0, 0.05)
            .more("Shocks")
            .when(SHOCKED)
            .acts(&[])
            .help("Correlation between the two species' shocks.");
        kappa: f64 = Param::number("κ, between steps", [-0.99, 0.99], "0")
            .slider(-0.95, 0.95, 0.05)
            .more("Shocks")
            .when(SHOCKED)
            .acts(&[])
            .barred(CONTINUOUS, "continuous time has no next step for a shock to carry over to")
            .help("Correlation between one shock and the next. The variance stays σ².");
        steps: usize = Param::whole("Steps", [2, 1_000_000], "10000")
            .more("Simulation")
            .when(SHOCKED)
            .acts(&[])
            .help("Length of the run, and of the run in each simulated cell. In continuous time a step is one unit, or 1/r if r is above 1.");
        grid: Option<usize> = Param::whole("Cells along each side", [2, 512], "")
            .more("Simulation")
            .when(MAIN)
            .acts(&[])
            .help("Resolution of the maps: 256 for theory and 64 for simulation, unless given.");
        reps: usize = Param::whole("Replicates", [1, 1000], "20")
            .more("Simulation")
            .when(&[("view", &["main"]), ("map", &["extinction"])])
            .acts(&[("map", &["extinction"])])
            .help("Runs in each cell of the extinction maps.");
        map: MapMode = Param::choice("Maps")
            .beside("map_options")
            .help("Linear theory, a run of the nonlinear model in each cell, their ratio, or the share of runs with an extinction.");
        of: Quantity = Param::choice("of")
            .beside("map_options")
            .when(&[("map", &["exact", "simulate", "ratio"])])
            .acts(&[("view", &["main"]), ("map", &["exact", "simulate", "ratio"])])
            .help("The quantity that the maps show.");
        range: Span = Param::choice("α spans at least")
            .beside("map_options")
            .help("The maps' window. It widens to hold α₁₂ and α₂₁.");
        scale: ColourScale = Param::choice("Colour scale")
            .more("Display")
            .when(&[("view", &["main"]), ("map", &["exact", "simulate"])])
            .help("The valley scale spends most colours near the minimum. It and the linear scale stop at the 92nd percentile.");
        zoom: Zoom = Param::choice("Phase plane")
            .more("Display")
            .when(MAIN)
            .help("How much of the phase plane is shown.");
        layers: Vec<Guide> = Param::choice("Draw")
            .default("isoclines,biomass,modes,paths,ellipse")
            .more("Display")
            .when(MAIN)
            .help("What is drawn behind the run in the phase plane.");
        pin: Option<String> = Param::text("Pinned scenario", 2000)
            .acts(MAIN)
            .help("A second two-species link, shown for comparison.");
    }
}

pub const PARAMS: &[Param] = consistent(key::ALL);
