//! The field-data lab's parameters.

use super::{
    growth::keys::KEYS as GROWTH_KEYS,
    measure::Measure,
    reading_keys::{self, NAME},
};
use crate::{
    ecology::series::Trend,
    scenario::{ANY, Choose, Conditions, Param, Scenario},
    study::{
        file_keys::{DATASET, DECIMAL, FILE, FROM, PACKED, SHEET},
        idle::{Idle, idle_if},
    },
};

const MEASURES: Conditions = &[("view", &["plot", "plots"])];
const ACROSS: Conditions = &[("view", &["plots"])];
/// What a key that names a column of plots no longer applies to.
const PLOTS: &[&str] = &["file", "sheet", "header", "heads", "example", "counts"];
/// The views in which `run` gives the measures.
const SURVEYED: Conditions = &[("view", &["plot", "plots", "fit", "data"])];
const FIT: Conditions = &[("view", &["fit"])];

choices! { Example {
    Independent = "grassland" => "Independent shocks",
    Climate = "climate" => "A shared climate",
    Trend = "trend" => "A steady increase",
    Treated = "treated" => "A treatment that makes species move together",
} }

pub const PARAMS: &[Param] = &joined!(MEASURING, GROWTH_KEYS, reading_keys::KEYS, CHOOSING);

const MEASURING: &[Param] = &[
    Param::choice("view", "View", options!["plot" => "One plot", "plots" => "Across plots", "fit" => "Fit interactions", "growth" => "Growth curves", "data" => "Your table"])
        .help("Which figures are shown. A fit's results are returned only in its view."),
    Param::whole("years", "Years simulated", [3, 5000], "40")
        .slider(10.0, 300.0, 5.0)
        .main()
        .when(&[("file", &[""]), ("counts", &[""]), ("view", &["plot", "plots", "fit", "data"])])
        .acts(&[("file", &[""]), ("counts", &[""])])
        .help("The length of a built-in example, or of a run from another lab."),
    Param::flag("detrend", "Remove linear trends", "0").main().when(MEASURES).acts(SURVEYED).help("Measures each species about its own least-squares line."),
    Param::flag("t3", "Remove smooth trends (T3)", "0").main().when(MEASURES).acts(SURVEYED).help("Measures each census against its two neighbours. Needs evenly spaced censuses."),
    Param::flag("stack", "Stack the species", "0").main().when(&[("view", &["plot"])]).help("Draws the species as areas that add up to the total."),
    Param::choice("measure", "Measure", Measure::OPTIONS).main().when(ACROSS).acts(SURVEYED).help("What is compared across plots."),
    Param::choice("axes", "Axes of the gradient", options!["plain" => "Plain", "log" => "Logarithmic"]).main().when(ACROSS).acts(SURVEYED).help("The slope is fitted on the same scale."),
    Param::text("by", "Compare by", NAME).cleared_by(PLOTS).help("A column that is constant within plots, whose levels are compared."),
    Param::text("control", "Control", NAME).acts(&[("by", &[ANY])]).cleared_by(&["file", "sheet", "by"]).help("The level that the others are compared with: one called control, or else the first."),
    Param::text("against", "Against", NAME).cleared_by(PLOTS).help("A column of numbers that is constant within plots; observed richness when absent."),
    Param::text("unit", "True replicates", NAME).acts(SURVEYED).cleared_by(PLOTS).help("A column whose levels are the true replicates. Each measure is first averaged over the plots of one."),
    Param::text("blocks", "Blocks", NAME).acts(SURVEYED).cleared_by(PLOTS).help("A column of blocks. Differences and slopes are then taken within blocks."),
    Param::flag("relative", "Relative to each mean", "0").main().when(&[("view", &["plot"])]).help("Draws each species, and the total, divided by its own mean."),
    Param::flag("log", "Log scale", "0").main().when(&[("view", &["plot", "growth"])]).help("Draws abundance on a log scale, which brings out the rare species."),
];

const CHOOSING: &[Param] = &[
    Param::choice("zeros", "Zeros", options!["skip" => "Omit the census", "add" => "Add half the least value"])
        .main()
        .when(FIT)
        .help("Zero has no logarithm. The second choice adds half of a species' smallest positive value to all of its values, if it has a zero."),
    Param::whole("nulls", "Cyclic shifts", [0, 10_000], "999").more("Resampling").when(MEASURES).acts(&[]).help("Random shifts behind the null interval; fewer for a very large table."),
    Param::whole("boots", "Bootstrap replicates", [0, 5000], "500").more("Resampling").when(&[("view", &["fit", "growth"])]).help("Rebuilt series behind the intervals; fewer for a very long series."),
    Param::text("plot", "Plot shown", NAME).acts(&[("view", &["plot", "fit", "growth"])]).cleared_by(&["file", "sheet", "group", "site", "only"]).help("The plot to show or fit; the richest when absent."),
    Param::text("fit", "Species to fit", 4000).acts(FIT).cleared_by(&["file", "sheet", "species", "group", "plot", "omit"]).help("Up to 20, divided by commas. When absent, up to four of the most often present."),
    Param::choice("example", "Example", Example::OPTIONS)
        .acts(&[("file", &[""]), ("counts", &[""]), ("from", &[""]), ("view", &["plot", "plots", "fit", "data"])])
        .cleared_by(&["file"])
        .help("The simulated data that is used when there is no file or from."),
    Param::text("counts", "Typed counts", 20_000).acts(&[("file", &[""])]).cleared_by(&["file"]).help("A small table, headings first: cells divided by commas, and rows by semicolons."),
    FILE,
    DATASET,
    PACKED,
    FROM,
    SHEET,
    DECIMAL,
];

pub fn trend(s: &Scenario) -> Trend {
    if s.flag("t3") {
        Trend::Local
    } else if s.flag("detrend") {
        Trend::Line
    } else {
        Trend::Kept
    }
}

/// Whether the table is a run from another lab.
pub fn is_handed_over(s: &Scenario) -> bool {
    s.is_set("from") && !s.is_set("file") && !s.is_set("counts")
}

pub fn idle(s: &Scenario) -> Vec<Idle> {
    let reason = tr!("the run keeps the other lab's seed, and only the resampling changes");
    let idle = [
        idle_if(is_handed_over(s), &["seed", "student"], reason),
        idle_if(s.is_set("counts") && !s.is_set("file"), &["from"], tr!("the typed counts are in use")),
        idle_if(
            s.text("view") == "growth" && !s.is_set("from"),
            &["years"],
            tr!("the simulated cultures have a length of their own"),
        ),
        idle_if(s.flag("t3"), &["detrend"], tr!("T3 removes linear trends too")),
        idle_if(
            s.flag("stack") && s.text("view") == "plot",
            &["relative", "log"],
            tr!("stacked species are drawn as they are"),
        ),
    ];
    idle.into_iter().flatten().collect()
}
