//! The food-web lab's parameters.

use crate::{
    ecology::web::Entry,
    scenario::{ANY, Conditions, Param, consistent},
};

/// Keys that leave the web and its run as they are.
pub const DISPLAY_KEYS: &[&str] = keys![looks, axis, across, up];

const MAIN: Conditions = &[("view", &["main"])];
const LONGEST_TABLE: usize = 60_000;
const ANY_VALUE: [f64; 2] = [-1e30, 1e30];

choices! { View {
    Main = "main" => "Draw and run",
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
    key {
        view: View = Param::choice("View").help("Which figures are shown.");
        species: Option<String> = Param::text("Species", LONGEST_TABLE)
            .help("A table with the headings name, r, k, death, crowding, inflow, interference and start. Grass and rabbits when absent.");
        eats: Option<String> = Param::text("Who eats whom", LONGEST_TABLE)
            .help("A table with the headings consumer, resource, attack, handling and efficiency.");
        competes: Option<String> = Param::text("Competition and help", LONGEST_TABLE)
            .help("A table with the headings on, of and alpha. A negative α is help.");
        events: Option<String> = Param::text("Events", LONGEST_TABLE)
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
            .when(MAIN)
            .help("A logarithmic axis shows rare species and deep troughs.");
        across: String = Param::text("Across the phase plane", 100).acts(MAIN).help("A species. The first when absent.");
        up: String = Param::text("Up the phase plane", 100).acts(MAIN).help("A species. The second when absent.");
        x: Option<String> = Param::text("Chosen value", 250)
            .more("One value of the web")
            .help("Such as k:grass, attack:rabbit:grass, alpha:a:b or hill.");
        x_value: Option<f64> = Param::number("Set it to", ANY_VALUE, "")
            .more("One value of the web")
            .acts(&[("x", &[ANY])])
            .cleared_by(&["x"])
            .help("Stands in for that value in its table, so that it can be locked, or varied by student, on its own.");
    }
}

pub const PARAMS: &[Param] = consistent(key::ALL);
