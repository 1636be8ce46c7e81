//! The matrix lab's parameters.

pub use crate::study::hand_off::Kind;
use crate::{
    import::matrix::{Layout, Options, Repeats},
    scenario::{ANY, Conditions, Param, Part, Scenario, consistent},
    study::{
        file_keys::{TABLE, WITH_FILE, key as file_key},
        idle::{Idle, idle_if},
    },
};

const OWN: (&str, &[&str]) = ("view", &["overview", "press", "harte", "jorgensen"]);
const COMPETITION: Conditions = &[OWN, ("kind", &["competition"])];
const INDEX: Conditions = &[("view", &["overview", "harte"])];
const PRESS: Conditions = &[("view", &["press"])];
const HARTE: Conditions = &[("view", &["harte"])];
const TRIAL: Conditions = &[("view", &["dispersion"])];
const MAY: Conditions = &[OWN, ("example", &["may"])];
const COEFFICIENTS: Conditions = &[("kind", &["competition"])];
const DRAWN: Conditions = &[("file", &[""]), ("m", &[""]), ("from", &[""]), ("example", &["may"])];
/// The summary is the same in every view.
const ALWAYS: Conditions = &[];
const POSITIVE: [f64; 2] = [1e-30, 1e30];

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
    param.more("File").when(&[("view", &["overview", "press"])]).acts(WITH_FILE).cleared_by(TABLE)
}

choices! { View {
    Overview = "overview" => "Matrix",
    Press = "press" => "Presses",
    Harte = "harte" => "Harte's index",
    Dispersion = "dispersion" => "Harte's experiment",
    Jorgensen = "jorgensen" => "Variance of λ",
} }

choices! { Direction {
    Remove = "remove" => "Keep removing it",
    Add = "add" => "Keep adding it",
} }

choices! { Order {
    Listed = "listed" => "The listed order",
    Random = "random" => "A random order",
} }

choices! { Missing {
    Unknown = "unknown" => "Are unknown",
    Zero = "zero" => "Are 0",
} }

params! {
    key {
        view: View = Param::choice("View")
            .help("Which figures are shown. The summary is the same in every view.");
        kind: Kind = Param::choice("This matrix is")
            .main()
            .when(&[OWN])
            .acts(ALWAYS)
            .help("A community matrix A in dx/dt = Ax or in x′ = Ax, or Lotka–Volterra coefficients α.");
        r: Vec<f64> = Param::number("r, growth rates", POSITIVE, "1")
            .main()
            .when(COMPETITION)
            .acts(COEFFICIENTS)
            .help("One for all species, or one for each.");
        k: Vec<f64> = Param::number("K, carrying capacities", POSITIVE, "1")
            .main()
            .when(COMPETITION)
            .acts(COEFFICIENTS)
            .help("One for all species, or one for each.");
        abundances: Vec<f64> = Param::number("x̄, equilibrium abundances", POSITIVE, "")
            .main()
            .when(INDEX)
            .acts(ALWAYS)
            .help("One for all species, or one for each; 1 unless given or brought from another lab.");
        disturbance: Vec<f64> = Param::number("Disturbance, Δx/x̄", [-1e6, 1e6], "")
            .main()
            .when(HARTE)
            .help("One for all species, or one for each. Unless given, the first species is raised by 0.1.");
        weights: Vec<f64> = Param::number("η, species weights", [0.0, 1e6], "1")
            .main()
            .when(HARTE)
            .acts(ALWAYS)
            .help("One for all species, or one for each.");
        delta: f64 = Param::number("δ, time weight", [0.0, 1000.0], "0")
            .slider(0.0, 2.0, 0.05)
            .main()
            .when(HARTE)
            .acts(ALWAYS)
            .help("Time t counts by exp(−δt).");
        start: usize = Param::whole("Tracer starts in", [1, 500], "1")
            .main()
            .when(HARTE)
            .help("The compartment, by number, whose round trips are timed.");
        may_size: usize = Param::whole("Species", [2, 500], "30")
            .slider(2.0, 100.0, 1.0)
            .main()
            .when(MAY)
            .acts(DRAWN)
            .help("The size of May's random matrix.");
        may_sd: f64 = Param::number("σ, interaction strength", [0.0, 100.0], "0.25")
            .slider(0.0, 1.0, 0.01)
            .main()
            .when(MAY)
            .acts(DRAWN)
            .help("The standard deviation of its links.");
        may_connectance: f64 = Param::number("C, connectance", [0.0, 1.0], "0.3")
            .slider(0.0, 1.0, 0.05)
            .main()
            .when(MAY)
            .acts(DRAWN)
            .help("The share of its links that are present.");
        trial_size: usize = Param::whole("Species", [2, 40], "8")
            .slider(2.0, 20.0, 1.0)
            .main()
            .when(TRIAL)
            .help("The size of the experiment's communities.");
        trial_strength: f64 = Param::number("Strongest link", [0.0, 3.0], "1")
            .slider(0.0, 2.0, 0.1)
            .main()
            .when(TRIAL)
            .help("Links are uniform between minus and plus this.");
        reps: usize = Param::whole("Replicates", [1, 2000], "100")
            .main()
            .when(TRIAL)
            .help("Random communities at each point.");
        press: Option<String> = Param::text("Species pressed", 300)
            .acts(PRESS)
            .cleared_by(&["file", "sheet", "block", "example"])
            .help("The species whose press is drawn, by name; the first when absent.");
        direction: Direction = Param::choice("The press")
            .main()
            .when(PRESS)
            .help("Which way the page shows it. The table that `run` returns is always for an input.");
        draws: Option<usize> = Param::whole("Random matrices", [40, 1_000_000], "")
            .more("Signs")
            .when(PRESS)
            .help("Matrices with the same signs and random strengths; 10,000 when absent, and fewer above 36 species.");
        order: Order = Param::choice("Add species in")
            .main()
            .when(&[("view", &["jorgensen"])])
            .help("The order in which the community is built up.");
        var: f64 = Param::number("σ², shock variance", [0.0, 1e30], "1")
            .more("Shocks")
            .when(&[("view", &["overview"])])
            .acts(ALWAYS)
            .help("The variance of the shocks to each species, in one step or unit of time.");
        rho: f64 = Param::number("ρ, between species", [-1.0, 1.0], "0")
            .slider(0.0, 1.0, 0.05)
            .more("Shocks")
            .when(&[("view", &["overview"])])
            .acts(ALWAYS)
            .help("The correlation between species' shocks.");
        transpose: bool = Param::flag("Transpose", "0")
            .beside("source")
            .cleared_by(&["file"])
            .help("For a table whose rows act on its columns.");
        negate: bool = Param::flag("Negate", "0")
            .beside("source")
            .cleared_by(&["file"])
            .help("Changes every sign.");
        m: Option<String> = Param::text("Matrix", 30_000)
            .cleared_by(&["file", "sheet", "block"])
            .help("Up to 30 species: cells divided by commas, and rows by semicolons.");
        names: Vec<String> = Param::text("Names", 4000)
            .acts(&[("m", &[ANY])])
            .cleared_by(&["file", "sheet", "block"])
            .help("The species of m, divided by commas.");
        example: Example = Param::choice("Example")
            .acts(&[("file", &[""]), ("m", &[""]), ("from", &[""])])
            .cleared_by(&["file"])
            .help("The built-in matrix that is used when there is no data, m or from.");
        block: String = of_file(Param::text("Block of cells", 30))
            .help("A range such as B2:D4, if the file holds more than the matrix.");
        layout: Layout = of_file(Param::choice("Layout")).help("How the file gives the matrix.");
        missing: Missing = of_file(Param::choice("Empty and NA cells"))
            .help("What such a cell of the file means.");
        mirror: bool = of_file(Param::flag("Links run both ways", "0"))
            .help("Copies each entry into the opposite cell, if that is empty or 0.");
        source: String = of_file(Param::text("Effect of", 300))
            .help("An edge list's column of the species that act.");
        target: String = of_file(Param::text("Effect on", 300))
            .help("An edge list's column of the species that are acted on.");
        value: String = of_file(Param::text("Strength", 300))
            .help("An edge list's column of strengths, or none if each link is 1.");
        duplicates: Repeats = of_file(Param::choice("A link given twice"))
            .help("What to do when an edge list repeats a pair.");
        merge: bool = of_file(Param::flag("Merge spellings", "0"))
            .help("Names in an edge list that differ only in case or punctuation are one species.");
        only: file_key::only = of_file(file_key::only);
        keep: Vec<String> = of_file(Param::text("Only these species", 20_000))
            .help("The rows and columns of the file's matrix to use, by name and divided by commas.");
        skip: file_key::skip = of_file(file_key::skip);
        encoding: file_key::encoding = file_key::encoding;
        accept: file_key::accept = file_key::accept;
        file: file_key::file = file_key::file;
        dataset: file_key::dataset = file_key::dataset;
        packed: file_key::packed = file_key::packed;
        from: file_key::from = file_key::from;
        sheet: file_key::sheet = file_key::sheet;
        decimal: file_key::decimal = file_key::decimal;
    }
}

pub const PARAMS: &[Param] = consistent(key::ALL);

impl Part for Options {
    fn read(scenario: &Scenario) -> Self {
        part! { Keys { layout, block, source, target, value, only, keep, duplicates, missing, mirror, merge, skip } }
        let Keys {
            layout,
            block,
            source,
            target,
            value,
            only,
            keep,
            duplicates,
            missing,
            mirror,
            merge,
            skip,
        } = Keys::read(scenario);
        let missing_is_zero = missing == Missing::Zero;
        Self {
            layout,
            block,
            source,
            target,
            value,
            only,
            keep,
            duplicates,
            missing_is_zero,
            mirror,
            merge,
            skip,
        }
    }
}

pub fn idle(scenario: &Scenario) -> Vec<Idle> {
    part! { Origin { m, file } }
    let Origin { m, file } = Origin::read(scenario);
    Vec::from_iter(idle_if(
        m.is_some() && file.is_none(),
        keys![from],
        tr!("the link holds a matrix of its own"),
    ))
}
