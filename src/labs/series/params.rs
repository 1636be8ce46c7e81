//! The field-data lab's parameters.

use crate::{
    scenario::{Choose, Conditions, Param, Scenario},
    study::{
        file_keys::{DECIMAL, FILE, FROM, SHEET},
        idle::{Idle, idle_if},
    },
};

const MEASURES: Conditions = &[("view", &["plot", "plots"])];
const FIT: Conditions = &[("view", &["fit"])];
const TABLE: &[&str] = &["file", "sheet"];
const NAME: usize = 300;

choices! { Example {
    Independent = "grassland" => "Independent shocks",
    Climate = "climate" => "A shared climate",
    Trend = "trend" => "A steady increase",
} }

pub const PARAMS: &[Param] = &[
    Param::choice("view", "View", options!["plot" => "One plot", "plots" => "Across plots", "fit" => "Fit interactions"])
        .help("Which figures are shown. The fit's results are returned only in its view."),
    Param::whole("years", "Years simulated", [3, 5000], "40")
        .slider(10.0, 300.0, 5.0)
        .main()
        .when(&[("file", &[""])])
        .help("The length of a built-in example, or of a run from another lab."),
    Param::flag("detrend", "Remove linear trends", "0").main().when(MEASURES).acts(&[]).help("Measures each species about its own least-squares line."),
    Param::flag("relative", "Relative to each mean", "0").main().when(&[("view", &["plot"])]).help("Draws each species, and the total, divided by its own mean."),
    Param::flag("log", "Log scale", "0").main().when(&[("view", &["plot"])]).help("Draws abundance on a log scale, which brings out the rare species."),
    Param::text("start", "From", 40).main().cleared_by(TABLE).help("The first time to use: a number, a year or a date."),
    Param::text("end", "To", 40).main().cleared_by(TABLE).help("The last time to use."),
    Param::choice("zeros", "Zeros", options!["skip" => "Leave those censuses out", "add" => "Add half the least value"])
        .main()
        .when(FIT)
        .help("Zero has no logarithm. The second choice adds half of a species' smallest positive value to all of its values, if it has a zero."),
    Param::choice("missing", "Missing values", options!["drop" => "Leave the census out", "zero" => "Take as 0"])
        .more("Records")
        .help("What an NA or an empty cell means. A row that is absent from a long table is always 0."),
    Param::choice("duplicates", "Duplicate records", options!["sum" => "Add together", "mean" => "Average", "first" => "Keep the first"])
        .more("Records")
        .help("For records with the same plot, time and species."),
    Param::text("omit", "Leave out", 20_000).more("Records").cleared_by(TABLE).help("Species or columns that are no part of the community, divided by commas."),
    Param::whole("nulls", "Cyclic shifts", [0, 10_000], "999").more("Resampling").when(MEASURES).acts(&[]).help("Random shifts behind the null interval; fewer for a very large table."),
    Param::whole("boots", "Bootstrap replicates", [0, 5000], "500").more("Resampling").when(FIT).help("Rebuilt series behind the intervals; fewer for a very long series."),
    Param::text("time", "Time", NAME).cleared_by(TABLE).help("The column of years, steps or dates; none for row order. Guessed when absent."),
    Param::text("month", "Month or week", NAME).cleared_by(TABLE).help("If time is the year, a column of months, or of weeks or days if its name says so; or none."),
    Param::text("day", "Day", NAME).cleared_by(TABLE).help("A column of days to go with the month; or none."),
    Param::text("species", "Species", NAME).cleared_by(TABLE).help("The column of species names; none for a wide table. Guessed when absent."),
    Param::text("value", "Abundance", NAME).cleared_by(TABLE).help("A long table's column of abundances. Guessed when absent."),
    Param::text("group", "Plot", NAME).cleared_by(TABLE).help("The column of plots; none for a single plot. Guessed when absent."),
    Param::text("site", "Within site", NAME).cleared_by(TABLE).help("A column that the plots are numbered within; or none."),
    Param::choice(
        "dates", "Dates", options!["auto" => "Work it out", "dmy" => "Day first", "mdy" => "Month first"])
        .cleared_by(TABLE)
        .help("Needed only if no date shows which comes first."),
    Param::text("plot", "Plot shown", NAME).acts(&[("view", &["plot", "fit"])]).cleared_by(&["file", "sheet", "group", "site"]).help("The plot to show or fit; the richest when absent."),
    Param::text("fit", "Species to fit", 4000).acts(FIT).cleared_by(&["file", "sheet", "species", "group", "plot", "omit"]).help("Up to 20, divided by commas. When absent, up to four of the most often present."),
    Param::choice("example", "Example", Example::OPTIONS)
        .acts(&[("file", &[""]), ("from", &[""])])
        .cleared_by(&["file"])
        .help("The simulated data that is used when there is no file or from."),
    FILE,
    FROM,
    SHEET,
    DECIMAL,
];

pub fn idle(s: &Scenario) -> Vec<Idle> {
    let is_handed_over = s.is_set("from") && !s.is_set("file");
    let reason = tr!("the run keeps the other lab's seed, and only the resampling changes");
    Vec::from_iter(idle_if(is_handed_over, &["seed", "student"], reason))
}
