//! The field-data lab's parameters.

use crate::{
    ecology::{growth::Errors, series::Trend},
    import::survey::{Duplicates, Given, Layout, Options, Period, TimeOrder},
    labs::series::measure::Measure,
    scenario::{ANY, Choose, Conditions, Param, Scenario},
    study::{
        file_keys::{ACCEPT, DATASET, DECIMAL, ENCODING, FILE, FROM, ONLY, PACKED, SHEET, SKIP, TABLE},
        idle::{Idle, idle_if},
    },
};

const MEASURES: Conditions = &[("view", &["plot", "plots"])];
const ACROSS: Conditions = &[("view", &["plots"])];
/// What a key that names a column of plots no longer applies to.
const PLOTS: &[&str] = &["file", "sheet", "header", "heads", "example", "counts"];
/// The views in which `run` gives the measures.
const SURVEYED: Conditions = &[("view", &["plot", "plots", "fit", "data"])];
const GROWTH: Conditions = &[("view", &["growth"])];
const FIT: Conditions = &[("view", &["fit"])];
/// What a key that names a column no longer applies to.
const COLUMNS: &[&str] = &["file", "sheet", "header", "heads"];
const NAME: usize = 300;

choices! { Example {
    Independent = "grassland" => "Independent shocks",
    Climate = "climate" => "A shared climate",
    Trend = "trend" => "A steady increase",
    Treated = "treated" => "A treatment that makes species move together",
} }

choices! { impl Errors {
    Plain = "plain" => "Of one size",
    Log = "log" => "In proportion (log)",
} }

choices! { impl Duplicates {
    Sum = "sum" => "Add together",
    Mean = "mean" => "Average",
    First = "first" => "Keep the first",
} }

choices! { impl Layout {
    Auto = "auto" => "Work it out",
    Long = "long" => "A row for each record",
    Wide = "wide" => "A column for each species",
    Across = "across" => "A row for each species",
} }

choices! { impl TimeOrder {
    Auto = "auto" => "Work it out",
    DayFirst = "dmy" => "Day first",
    MonthFirst = "mdy" => "Month first",
    AsListed = "listed" => "Labels, in the order they appear",
} }

choices! { impl Period {
    Auto = "auto" => "Work it out",
    Date = "date" => "A date",
    Month = "month" => "A month",
    Year = "year" => "A year",
} }

pub const PARAMS: &[Param] = &[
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
    Param::flag("relative", "Relative to each mean", "0").main().when(&[("view", &["plot"])]).help("Draws each species, and the total, divided by its own mean."),
    Param::flag("log", "Log scale", "0").main().when(&[("view", &["plot", "growth"])]).help("Draws abundance on a log scale, which brings out the rare species."),
    Param::choice("errors", "Counting errors are", Errors::OPTIONS).main().when(GROWTH).help("Fits the counts, or their logarithms, which gives small counts more say and leaves out zeros."),
    Param::flag("reveal", "Show the true values", "0").main().when(&[("view", &["growth"]), ("file", &[""]), ("counts", &[""]), ("from", &[""])]).help("The r, K and α that the simulated cultures were made with."),
    Param::text("start", "From", 40).main().cleared_by(TABLE).help("The first time to use: a number, a year or a date."),
    Param::text("end", "To", 40).main().cleared_by(TABLE).help("The last time to use."),
    Param::choice("zeros", "Zeros", options!["skip" => "Omit the census", "add" => "Add half the least value"])
        .main()
        .when(FIT)
        .help("Zero has no logarithm. The second choice adds half of a species' smallest positive value to all of its values, if it has a zero."),
    Param::choice("missing", "Missing values", options!["drop" => "Leave the census out", "zero" => "Take as 0"])
        .more("Records")
        .help("What an NA or an empty cell means. A row that is absent from a long table is always 0."),
    Param::choice("duplicates", "Duplicate records", Duplicates::OPTIONS)
        .more("Records")
        .help("For records with the same plot, time and species."),
    Param::text("omit", "Leave out", 20_000).more("Records").cleared_by(COLUMNS).help("Species or columns that are no part of the community, divided by commas."),
    Param::whole("nulls", "Cyclic shifts", [0, 10_000], "999").more("Resampling").when(MEASURES).acts(&[]).help("Random shifts behind the null interval; fewer for a very large table."),
    Param::whole("boots", "Bootstrap replicates", [0, 5000], "500").more("Resampling").when(&[("view", &["fit", "growth"])]).help("Rebuilt series behind the intervals; fewer for a very long series."),
    Param::text("time", "Time", NAME).cleared_by(COLUMNS).help("The column of years, steps or dates; none for row order. Guessed when absent."),
    Param::text("month", "Month or week", NAME).cleared_by(COLUMNS).help("If time is the year, a column of months, or of weeks or days if its name says so; or none."),
    Param::text("day", "Day", NAME).cleared_by(COLUMNS).help("A column of days to go with the month; or none."),
    Param::text("species", "Species", NAME).cleared_by(COLUMNS).help("The column of species names; none for a wide table. Guessed when absent."),
    Param::text("value", "Abundance", NAME).cleared_by(COLUMNS).help("A long table's column of abundances; none to count its rows. Guessed when absent."),
    Param::text("group", "Plot", NAME).cleared_by(COLUMNS).help("The column of plots; none for a single plot. Guessed when absent."),
    Param::text("site", "Within site", 2000).cleared_by(COLUMNS).help("Further columns that name a plot together with group, divided by commas; or none."),
    Param::text("season", "Season", NAME).cleared_by(COLUMNS).help("A column of seasons, cuts or visits within each time."),
    Param::text("genus", "Genus", NAME).cleared_by(COLUMNS).help("A column that goes before the species' name."),
    Param::choice("layout", "Layout", Layout::OPTIONS).cleared_by(TABLE).help("Long has a column of species, wide a column for each, and across has times across the top."),
    Param::whole("header", "Line of the headings", [0, 100_000], "").more("File").cleared_by(TABLE).help("Counted as in the file; 0 if there are none. Worked out when absent."),
    Param::whole("heads", "Rows of headings", [1, 50], "").more("File").cleared_by(TABLE).help("With species in rows, how many rows describe the samples. Worked out when absent."),
    Param::flag("fill", "Fill merged cells", "0").more("File").cleared_by(TABLE).help("An empty time, plot or species is the same as the one before."),
    Param::choice("dates", "Dates", TimeOrder::OPTIONS).more("Records").cleared_by(TABLE).help("Needed only if no date shows which comes first, or the times are no dates."),
    Param::choice("per", "One census is", Period::OPTIONS).more("Records").cleared_by(TABLE).help("Groups dated records by month or by year."),
    Param::text("keep", "Keep only", 20_000).more("Records").cleared_by(COLUMNS).help("The only species, or columns of species, to use; divided by commas."),
    Param::text("also", "Also count", 20_000).cleared_by(COLUMNS).help("Species or columns to count, though they look like something else."),
    Param::text("na", "Codes for missing", 1000).more("Records").cleared_by(TABLE).help("Numbers or words that stand for a missing value, divided by commas; none for not even −99."),
    ONLY,
    SKIP,
    ENCODING,
    ACCEPT,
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

pub fn options(s: &Scenario) -> Options {
    let text = |key: &str| s.text(key).to_owned();
    Options {
        layout: s.choice("layout"),
        header: s.optional("header").map(|line| line as usize),
        heads: s.optional("heads").map(|rows| rows as usize),
        given: Given {
            time: text("time"),
            month: text("month"),
            day: text("day"),
            season: text("season"),
            species: text("species"),
            genus: text("genus"),
            value: text("value"),
            group: text("group"),
            site: text("site"),
        },
        keep: s.list("keep"),
        also: s.list("also"),
        omit: s.list("omit"),
        only: s.list("only"),
        na: s.list("na"),
        covariates: ["by", "against"].into_iter().filter(|key| s.is_set(key)).map(text).collect(),
        start: text("start"),
        end: text("end"),
        dates: s.choice("dates"),
        per: s.choice("per"),
        duplicates: s.choice("duplicates"),
        missing_is_zero: s.text("missing") == "zero",
        fill: s.flag("fill"),
        skip: s.flag("skip"),
    }
}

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
