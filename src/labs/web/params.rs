//! The food-web lab's parameters.

use crate::{
    Error,
    ecology::web::Entry,
    import::web::{Eaters, Layout, MOST_SPECIES},
    scenario::{ANY, Conditions, Param, Part, Scenario, Seed, consistent},
    study::{
        figures::ColourScale,
        file_keys::{TABLE, WITH_FILE},
    },
};

/// Keys that leave the web and its run as they are.
pub const DISPLAY_KEYS: &[&str] =
    keys![looks, axis, across, up, focus, of, removed, x_range, y_range, grid, map, scale];
/// Keys that say which web it is.
pub const WEB_KEYS: &[&str] = keys![
    species,
    eats,
    competes,
    events,
    x,
    y,
    x_value,
    y_value,
    niche,
    connectance,
    mass_ratio,
    file,
    dataset,
    packed,
    sheet,
    decimal,
    encoding,
    accept,
    only,
    layout,
    eaters,
    consumer,
    resource,
    merge
];

const MAIN: Conditions = &[("view", &["main"])];
const SWEEP: Conditions = &[("view", &["sweep"])];
const MAP: Conditions = &[("view", &["map"])];
const RANGED: Conditions = &[("view", &["sweep", "map"])];
/// What names species of one web means nothing in another.
const OTHER_WEB: &[&str] = &["file", "sheet", "niche"];
const OTHER_X: &[&str] = &["file", "sheet", "niche", "x"];
const OTHER_Y: &[&str] = &["file", "sheet", "niche", "y"];
const LONGEST_TABLE: usize = 60_000;
const ANY_VALUE: [f64; 2] = [-1e30, 1e30];

choices! { View {
    Main = "main" => "Draw and run",
    Sweep = "sweep" => "Sweep",
    Map = "map" => "Map",
    Removal = "removal" => "Remove",
} }

choices! { MapMode {
    Theory = "exact" => "Theory",
    Simulation = "simulate" => "Simulation",
} }

choices! { impl Layout {
    Auto = "auto" => "Work it out",
    List = "edges" => "A list of links",
    Matrix = "matrix" => "A matrix",
    Paired = "paired" => "A matrix whose columns follow its rows",
} }

choices! { impl Eaters {
    Auto = "auto" => "Work it out",
    Columns = "columns" => "The columns",
    Rows = "rows" => "The rows",
} }

choices! { impl Entry {
    Growth = "growth" => "Growth rates",
    Abundance = "n" => "Abundances",
} }

choices! { Ruling {
    Plain = "plain" => "Plain",
    Log = "log" => "Logarithmic",
} }

params! {
    own {
        view: View = Param::choice("View").help("Which figures are shown.");
        species: Option<String> = Param::text("Species", LONGEST_TABLE)
            .help("A table with the headings name, r, k, death, crowding, inflow, interference and start. Grass and rabbits when absent.");
        eats: Option<String> = Param::text("Who eats whom", LONGEST_TABLE)
            .help("A table with the headings consumer, resource, attack, handling and efficiency.");
        competes: Option<String> = Param::text("Competition and help", LONGEST_TABLE)
            .help("A table with the headings on, of and alpha. A negative α is help.");
        events: Option<String> = Param::text("Events", LONGEST_TABLE).cleared_by(OTHER_WEB)
            .help("A table with the headings time, species, kind and size. The kinds are pulse, add and press.");
        looks: Option<String> = Param::text("Places and emoji", LONGEST_TABLE)
            .help("A table with the headings name, icon, x and y. It changes no result.");
        horizon: f64 = Param::number("Length of the run", [1e-9, 1e12], "200")
            .slider(20.0, 2000.0, 20.0)
            .main()
            .help("In the unit of time that the rates have.");
        var: f64 = Param::number("Shocks σ²", [0.0, 1e30], "0")
            .slider(0.0, 0.05, 0.001)
            .main()
            .help("The variance of the random shocks in a unit of time.");
        rho: f64 = Param::number("Correlation ρ", [-1.0, 1.0], "0")
            .slider(-1.0, 1.0, 0.05)
            .more("Shocks")
            .help("Between the shocks of any two species.");
        noise: Entry = Param::choice("Shocks act on")
            .more("Shocks")
            .help("A shock to the growth rate is in proportion to abundance. One to abundance is the same for all.");
        hill: f64 = Param::number("Hill exponent", [1.0, 5.0], "1")
            .slider(1.0, 3.0, 0.05)
            .more("Feeding")
            .help("1 gives Holling's types I and II. With 2, rare prey are overlooked: type III.");
        axis: Ruling = Param::choice("Abundance axis")
            .main()
            .help("A logarithmic axis shows rare species and deep troughs.");
        across: String = Param::text("Across the phase plane", 300).acts(MAIN).help("A species. The first when absent.");
        up: String = Param::text("Up the phase plane", 300).acts(MAIN).help("A species. The second when absent.");
        focus: Option<String> = Param::text("Lit species", 300).cleared_by(OTHER_WEB).help("In a large web, the species whose foods and enemies stand out.");
        x: Option<String> = Param::text("First value", 700)
            .more("Values set on their own")
            .cleared_by(OTHER_WEB)
            .help("The value that is swept, or runs across a map: k:grass, attack:rabbit:grass, alpha:a:b or hill. A telling one when absent.");
        x_value: Option<f64> = Param::number("Set the first to", ANY_VALUE, "")
            .more("Values set on their own")
            .cleared_by(OTHER_X)
            .help("Stands in for that value in its table. A marker sets it, and it can be locked or varied by student.");
        y: Option<String> = Param::text("Second value", 700)
            .more("Values set on their own")
            .cleared_by(OTHER_WEB)
            .help("The value that runs up a map, written as the first is.");
        y_value: Option<f64> = Param::number("Set the second to", ANY_VALUE, "")
            .more("Values set on their own")
            .cleared_by(OTHER_Y)
            .help("Stands in for that value in its table.");
        x_range: Vec<f64> = Param::number("Range across", ANY_VALUE, "").main().when(RANGED).cleared_by(OTHER_X).help("The least and the most.");
        y_range: Vec<f64> = Param::number("Range up", ANY_VALUE, "").main().when(MAP).cleared_by(OTHER_Y).help("The least and the most.");
        map: MapMode = Param::choice("Maps")
            .main()
            .when(MAP)
            .help("Linear theory at each cell's equilibrium, or a run in each cell, which also covers cycles.");
        scale: ColourScale = Param::choice("Colour scale").more("Figures").when(MAP).help("How values are spread over the colours.");
        grid: Option<usize> = Param::whole("Values along each axis", [2, 512], "")
            .more("Figures")
            .when(RANGED)
            .help("When absent: 100 for a sweep, 64 for a map by theory and 32 for a simulated one. Large webs get a quarter as many.");
        of: String = Param::text("Species in the diagram", 300).acts(SWEEP).help("A species, or * for all.");
        removed: Option<String> = Param::text("Removal that is played", 300)
            .acts(&[("view", &["removal"])])
            .cleared_by(OTHER_WEB)
            .help("A species. The run goes on for as long again without it.");
        niche: Option<usize> = Param::whole("Species in a random web", [5, MOST_SPECIES as u64], "")
            .slider(10.0, 100.0, 1.0)
            .beside("origin")
            .when(&[("niche", &[ANY])])
            .cleared_by(&["file"])
            .help("Draws a web of so many species by the niche model, in place of the tables.");
        connectance: f64 = Param::number("Connectance", [0.01, 0.45], "0.1")
            .slider(0.05, 0.3, 0.01)
            .beside("origin")
            .when(&[("niche", &[ANY])])
            .help("The random web's links, over its species squared.");
        mass_ratio: f64 = Param::number("Body-mass ratio", [0.01, 1e6], "10")
            .more("Feeding")
            .help("How many times heavier a consumer is than one a trophic level below, in a web from a file or a random one.");
        layout: Layout = Param::choice("Layout").more("File").when(WITH_FILE).cleared_by(TABLE).help("Needed only if a file is taken for the wrong kind.");
        merge: bool = Param::flag("Merge names that are nearly the same", "0").more("File").when(WITH_FILE).cleared_by(TABLE).help("Those that differ in case or punctuation, and a producer that is one letter from a consumer.");
        eaters: Eaters = Param::choice("Consumers in a matrix").acts(WITH_FILE).cleared_by(TABLE).help("Which side of an adjacency or diet matrix eats the other.");
        consumer: String = Param::text("Column of consumers", 200).acts(WITH_FILE).cleared_by(TABLE).help("In a list of links, by its heading.");
        resource: String = Param::text("Column of resources", 200).acts(WITH_FILE).cleared_by(TABLE).help("In a list of links, by its heading.");
    }
}

/// This lab's own keys, and those that it shares with the others that read files.
pub mod key {
    pub use crate::{labs::web::params::own::*, study::file_keys::key::*};
}

const FILE: &[Param] =
    &[key::file, key::dataset, key::packed, key::sheet, key::decimal, key::encoding, key::only, key::accept];
pub const PARAMS: &[Param] = consistent(&joined![own::ALL, FILE]);

/// The size, connectance and seed of a random web, if one is asked for.
#[derive(Clone, PartialEq)]
pub struct Niche(pub Option<(usize, f64, u64)>);

impl Part for Niche {
    fn read(scenario: &Scenario) -> Self {
        part! { Keys { niche, connectance, seed: Seed } }
        let Keys { niche, connectance, seed } = Keys::read(scenario);
        Self(niche.map(|size| (size, connectance, seed)))
    }
}

/// The tables are checked by the tasks, since a link that fails here loses the key at fault.
pub fn check(scenario: &Scenario) -> Result<(), Error> {
    part! { Checked { x_range, y_range, niche: Niche } }
    let Checked { x_range, y_range, niche } = Checked::read(scenario);
    for (key, range) in [(key!(x_range), x_range), (key!(y_range), y_range)] {
        match range[..] {
            [] => {}
            [least, most] if most - least > 1e-9 * least.abs().max(most.abs()) => {}
            _ => return Err(Error::at(key, tr!("give two numbers: the least, and then the most."))),
        }
    }
    niche.check()
}
