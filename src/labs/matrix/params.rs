//! The matrix lab's parameters.

use crate::{
    import::matrix::{Layout, Options, Repeats},
    scenario::{ANY, Choose, Conditions, Param, Scenario},
    study::{
        file_keys::{
            ACCEPT, DATASET, DECIMAL, ENCODING, FILE, FROM, ONLY, PACKED, SHEET, SKIP, TABLE, WITH_FILE,
        },
        idle::{Idle, idle_if},
    },
};

const OWN: (&str, &[&str]) = ("view", &["overview", "harte", "jorgensen"]);
const COMPETITION: Conditions = &[OWN, ("kind", &["competition"])];
const INDEX: Conditions = &[("view", &["overview", "harte"])];
const HARTE: Conditions = &[("view", &["harte"])];
const TRIAL: Conditions = &[("view", &["dispersion"])];
const MAY: Conditions = &[OWN, ("example", &["may"])];
const COEFFICIENTS: Conditions = &[("kind", &["competition"])];
const DRAWN: Conditions = &[("file", &[""]), ("m", &[""]), ("from", &[""]), ("example", &["may"])];
/// The summary is the same in every view.
const ALWAYS: Conditions = &[];
const POSITIVE: [f64; 2] = [1e-30, 1e30];

choices! { Kind {
    Continuous = "community" => "Continuous-time",
    Discrete = "discrete" => "Discrete-time",
    Competition = "competition" => "Competition coefficients",
} }

choices! { Example {
    Chain = "chain" => "Food chain",
    Jorgensen = "jorgensen" => "Jorgensen's worked example",
    RockPaperScissors = "rps" => "Rock, paper, scissors",
    Cycle = "cycle" => "Nutrient cycle",
    May = "may" => "May's random matrix",
} }

choices! { impl Layout {
    Auto = "auto" => "Work it out",
    Web = "web" => "Rows and columns, squared by name",
    Edges = "edges" => "A list of links",
    Named = "named" => "The rows that are named like columns",
} }

choices! { impl Repeats {
    Refuse = "refuse" => "Ask",
    Mean = "mean" => "Average",
    Sum = "sum" => "Add together",
} }

/// A key that says how to read the file.
const fn of_file(param: Param) -> Param {
    param.more("File").when(&[("view", &["overview"])]).acts(WITH_FILE).cleared_by(TABLE)
}

pub const PARAMS: &[Param] = &[
    Param::choice(
        "view",
        "View",
        options!["overview" => "Matrix", "harte" => "Harte's index", "dispersion" => "Harte's experiment", "jorgensen" => "Variance of λ"],
    )
    .help("Which figures are shown. The summary is the same in every view."),
    Param::choice(
        "kind",
        "This matrix is",
        Kind::OPTIONS,
    )
    .main()
    .when(&[OWN])
    .acts(ALWAYS)
    .help("A community matrix A in dx/dt = Ax or in x′ = Ax, or Lotka–Volterra coefficients α."),
    Param::number("r", "r, growth rates", POSITIVE, "1").list().main().when(COMPETITION).acts(COEFFICIENTS).help("One for all species, or one for each."),
    Param::number("k", "K, carrying capacities", POSITIVE, "1").list().main().when(COMPETITION).acts(COEFFICIENTS).help("One for all species, or one for each."),
    Param::number("abundances", "x̄, equilibrium abundances", POSITIVE, "")
        .list()
        .main()
        .when(INDEX)
        .acts(ALWAYS)
        .help("One for all species, or one for each; 1 unless given or brought from another lab."),
    Param::number("disturbance", "Disturbance, Δx/x̄", [-1e6, 1e6], "")
        .list()
        .main()
        .when(HARTE)
        .help("One for all species, or one for each. Unless given, the first species is raised by 0.1."),
    Param::number("weights", "η, species weights", [0.0, 1e6], "1").list().main().when(HARTE).acts(ALWAYS).help("One for all species, or one for each."),
    Param::number("delta", "δ, time weight", [0.0, 1000.0], "0").slider(0.0, 2.0, 0.05).main().when(HARTE).acts(ALWAYS).help("Time t counts by exp(−δt)."),
    Param::whole("start", "Tracer starts in", [1, 500], "1").main().when(HARTE).help("The compartment, by number, whose round trips are timed."),
    Param::whole("may_size", "Species", [2, 500], "30").slider(2.0, 100.0, 1.0).main().when(MAY).acts(DRAWN).help("The size of May's random matrix."),
    Param::number("may_sd", "σ, interaction strength", [0.0, 100.0], "0.25").slider(0.0, 1.0, 0.01).main().when(MAY).acts(DRAWN).help("The standard deviation of its links."),
    Param::number("may_connectance", "C, connectance", [0.0, 1.0], "0.3").slider(0.0, 1.0, 0.05).main().when(MAY).acts(DRAWN).help("The share of its links that are present."),
    Param::whole("trial_size", "Species", [2, 40], "8").slider(2.0, 20.0, 1.0).main().when(TRIAL).help("The size of the experiment's communities."),
    Param::number("trial_strength", "Strongest link", [0.0, 3.0], "1").slider(0.0, 2.0, 0.1).main().when(TRIAL).help("Links are uniform between minus and plus this."),
    Param::whole("reps", "Replicates", [1, 2000], "100").main().when(TRIAL).help("Random communities at each point."),
    Param::choice("order", "Add species in", options!["listed" => "The listed order", "random" => "A random order"])
        .main()
        .when(&[("view", &["jorgensen"])])
        .help("The order in which the community is built up."),
    Param::number("var", "σ², shock variance", [0.0, 1e30], "1").more("Shocks").when(&[("view", &["overview"])]).acts(ALWAYS).help("The variance of the shocks to each species, in one step or unit of time."),
    Param::number("rho", "ρ, between species", [-1.0, 1.0], "0").slider(0.0, 1.0, 0.05).more("Shocks").when(&[("view", &["overview"])]).acts(ALWAYS).help("The correlation between species' shocks."),
    Param::flag("transpose", "Transpose", "0").beside("source").cleared_by(&["file"]).help("For a table whose rows act on its columns."),
    Param::flag("negate", "Negate", "0").beside("source").cleared_by(&["file"]).help("Changes every sign."),
    Param::text("m", "Matrix", 30_000).cleared_by(&["file", "sheet", "block"]).help("Up to 30 species: cells divided by commas, and rows by semicolons."),
    Param::text("names", "Names", 4000).acts(&[("m", &[ANY])]).cleared_by(&["file", "sheet", "block"]).help("The species of m, divided by commas."),
    Param::choice(
        "example",
        "Example",
        Example::OPTIONS,
    )
    .acts(&[("file", &[""]), ("m", &[""]), ("from", &[""])])
    .cleared_by(&["file"])
    .help("The built-in matrix that is used when there is no data, m or from."),
    of_file(Param::text("block", "Block of cells", 30)).help("A range such as B2:D4, if the file holds more than the matrix."),
    of_file(Param::choice("layout", "Layout", Layout::OPTIONS)).help("How the file gives the matrix."),
    of_file(Param::choice("missing", "Empty and NA cells", options!["unknown" => "Are unknown", "zero" => "Are 0"])).help("What such a cell of the file means."),
    of_file(Param::flag("mirror", "Links run both ways", "0")).help("Copies each entry into the opposite cell, if that is empty or 0."),
    of_file(Param::text("source", "Effect of", 300)).help("An edge list's column of the species that act."),
    of_file(Param::text("target", "Effect on", 300)).help("An edge list's column of the species that are acted on."),
    of_file(Param::text("value", "Strength", 300)).help("An edge list's column of strengths, or none if each link is 1."),
    of_file(Param::choice("duplicates", "A link given twice", Repeats::OPTIONS)).help("What to do when an edge list repeats a pair."),
    of_file(Param::flag("merge", "Merge spellings", "0")).help("Names in an edge list that differ only in case or punctuation are one species."),
    of_file(ONLY),
    of_file(Param::text("keep", "Only these species", 20_000)).help("The rows and columns of the file's matrix to use, by name and divided by commas."),
    of_file(SKIP),
    ENCODING,
    ACCEPT,
    FILE,
    DATASET,
    PACKED,
    FROM,
    SHEET,
    DECIMAL,
];

pub fn file_options(s: &Scenario) -> Options {
    Options {
        layout: s.choice("layout"),
        block: s.text("block").into(),
        source: s.text("source").into(),
        target: s.text("target").into(),
        value: s.text("value").into(),
        only: s.list("only"),
        keep: s.list("keep"),
        duplicates: s.choice("duplicates"),
        missing_is_zero: s.text("missing") == "zero",
        mirror: s.flag("mirror"),
        merge: s.flag("merge"),
        skip: s.flag("skip"),
    }
}

pub fn idle(s: &Scenario) -> Vec<Idle> {
    let is_edited = s.is_set("m") && !s.is_set("file");
    Vec::from_iter(idle_if(is_edited, &["from"], tr!("the link holds a matrix of its own")))
}
