//! The keys that say how a survey is read.

use crate::{
    import::survey::{Duplicates, Given, Layout, Options, Period, TimeOrder},
    scenario::{Choose, Param, Scenario},
    study::file_keys::{ACCEPT, ENCODING, ONLY, SKIP, TABLE},
};

/// What a key that names a column no longer applies to.
const COLUMNS: &[&str] = &["file", "sheet", "header", "heads"];
/// The longest name of a column.
pub const NAME: usize = 300;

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
    AsWritten = "written" => "Numbers that never start again",
} }

choices! { impl Period {
    Auto = "auto" => "Work it out",
    Date = "date" => "A date",
    Month = "month" => "A month",
    Year = "year" => "A year",
} }

pub const KEYS: &[Param] = &[
    Param::text("start", "From", 40)
        .main()
        .cleared_by(TABLE)
        .help("The first time to use: a number, a year or a date."),
    Param::text("end", "To", 40).main().cleared_by(TABLE).help("The last time to use."),
    Param::choice(
        "missing",
        "Missing values",
        options!["drop" => "Leave the census out", "zero" => "Take as 0"],
    )
    .more("Records")
    .help("What an NA or an empty cell means. A row that is absent from a long table is always 0."),
    Param::choice("duplicates", "Duplicate records", Duplicates::OPTIONS)
        .more("Records")
        .help("For records with the same plot, time and species."),
    Param::flag("floor", "Negative values are 0", "0")
        .more("Records")
        .cleared_by(TABLE)
        .help("For readings from which a blank has been subtracted."),
    Param::text("omit", "Leave out", 20_000)
        .more("Records")
        .cleared_by(COLUMNS)
        .help("Species or columns that are no part of the community, divided by commas. first:last stands for a run of columns."),
    Param::text("time", "Time", NAME)
        .cleared_by(COLUMNS)
        .help("The column of years, steps or dates; none for row order. Guessed when absent."),
    Param::text("month", "Month or week", NAME)
        .cleared_by(COLUMNS)
        .help("If time is the year, a column of months, or of weeks or days if its name says so; or none."),
    Param::text("day", "Day", NAME)
        .cleared_by(COLUMNS)
        .help("A column of days to go with the month; or none."),
    Param::text("clock", "Time of day", NAME)
        .cleared_by(COLUMNS)
        .help("A column of times of day, to join to the date or the day's number. Guessed when absent."),
    Param::text("species", "Species", NAME)
        .cleared_by(COLUMNS)
        .help("The column of species names; none for a wide table. Guessed when absent."),
    Param::text("value", "Abundance", NAME)
        .cleared_by(COLUMNS)
        .help("A long table's column of abundances; none to count its rows. Guessed when absent."),
    Param::text("group", "Plot", NAME)
        .cleared_by(COLUMNS)
        .help("The column of plots; none for a single plot. Guessed when absent."),
    Param::text("site", "Within site", 2000)
        .cleared_by(COLUMNS)
        .help("Further columns that name a plot together with group, divided by commas; or none."),
    Param::text("season", "Season", NAME)
        .cleared_by(COLUMNS)
        .help("A column of seasons, cuts or visits within each time."),
    Param::text("genus", "Genus", NAME)
        .cleared_by(COLUMNS)
        .help("A column that goes before the species' name."),
    Param::choice("layout", "Layout", Layout::OPTIONS)
        .cleared_by(TABLE)
        .help("Long has a column of species, wide a column for each, and across has times across the top."),
    Param::text("melt", "Stack columns", 20_000).cleared_by(COLUMNS).help(
        "Columns of numbers, as in A1:H12 or a,b,c, that become one, called cells, beside a column called heading; or none. Guessed when absent.",
    ),
    Param::text("split", "Split labels", 2000).cleared_by(COLUMNS).help(
        "Such as heading:_, sample:last - or well:digits, which makes the columns “well part 1”, “well part 2”; or none. Guessed when absent.",
    ),
    Param::flag("apart", "Species were grown apart", "0")
        .more("Records")
        .cleared_by(TABLE)
        .help("Each species in each plot is a plot of its own."),
    Param::text("merge", "Merge spellings in", 2000).cleared_by(TABLE).help(
        "Columns whose labels are the same if they differ only in case, spaces, full stops or underscores; 1 for all.",
    ),
    Param::whole("header", "Line of the headings", [0, 100_000], "")
        .more("File")
        .cleared_by(TABLE)
        .help("Counted as in the file; 0 if there are none. Worked out when absent."),
    Param::whole("heads", "Rows of headings", [1, 50], "")
        .more("File")
        .cleared_by(TABLE)
        .help("With species in rows, how many rows describe the samples. Worked out when absent."),
    Param::flag("fill", "Fill merged cells", "0")
        .more("File")
        .cleared_by(TABLE)
        .help("An empty time, plot or species is the same as the one before."),
    Param::choice("dates", "Dates", TimeOrder::OPTIONS)
        .more("Records")
        .cleared_by(TABLE)
        .help("Needed only if no date shows which comes first, or the times are no dates."),
    Param::choice("per", "One census is", Period::OPTIONS)
        .more("Records")
        .cleared_by(TABLE)
        .help("Groups dated records by month or by year."),
    Param::text("keep", "Keep only", 20_000)
        .more("Records")
        .cleared_by(COLUMNS)
        .help("The only species, or columns of species, to use; divided by commas."),
    Param::text("also", "Also count", 20_000)
        .cleared_by(COLUMNS)
        .help("Species or columns to count, though they look like something else."),
    Param::text("na", "Codes for missing", 1000)
        .more("Records")
        .cleared_by(TABLE)
        .help("Numbers or words that stand for a missing value, divided by commas; none for not even −99."),
    ONLY,
    Param::text("except", "Leave out rows with", 20_000)
        .more("File")
        .cleared_by(TABLE)
        .help("Such as treatment:blank, divided by commas."),
    SKIP,
    ENCODING,
    ACCEPT,
];

pub fn options(s: &Scenario) -> Options {
    let text = |key: &str| s.text(key).to_owned();
    Options {
        layout: s.choice("layout"),
        header: s.optional("header").map(|line| line as usize),
        heads: s.optional("heads").map(|rows| rows as usize),
        stack: s.list("melt"),
        split: s.list("split"),
        apart: s.flag("apart"),
        merge: s.list("merge"),
        given: Given {
            time: text("time"),
            month: text("month"),
            day: text("day"),
            clock: text("clock"),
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
        except: s.list("except"),
        na: s.list("na"),
        covariates: ["by", "against", "unit", "blocks"]
            .into_iter()
            .filter(|key| s.is_set(key))
            .map(text)
            .collect(),
        start: text("start"),
        end: text("end"),
        dates: s.choice("dates"),
        per: s.choice("per"),
        duplicates: s.choice("duplicates"),
        missing_is_zero: s.text("missing") == "zero",
        floor: s.flag("floor"),
        fill: s.flag("fill"),
        skip: s.flag("skip"),
    }
}
