//! The keys that say how a survey is read.

use crate::{
    import::survey::{Duplicates, Layout, Period, TimeOrder},
    scenario::{Conditions, Param},
    study::file_keys::{TABLE, key as file_key},
};

/// What a key that names a column no longer applies to.
const COLUMNS: &[&str] = &["file", "sheet", "header", "heads"];
/// In a plan, a period would seem to be that of the planned study.
const SURVEYS: Conditions = &[("view", &["plot", "plots", "disturbance", "fit", "growth", "data"])];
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

choices! { Missing {
    Drop = "drop" => "Leave the census out",
    Zero = "zero" => "Take as 0",
} }

params! {
    key {
        start: String = Param::text("From", 40)
            .main().when(SURVEYS).acts(&[])
            .cleared_by(TABLE)
            .help("The first time to use: a number, a year or a date.");
        end: String = Param::text("To", 40).main().when(SURVEYS).acts(&[]).cleared_by(TABLE).help("The last time to use.");
        missing: Missing = Param::choice("Missing values")
            .more("Records")
            .help("What an NA or an empty cell means. A row that is absent from a long table is always 0.");
        duplicates: Duplicates = Param::choice("Duplicate records")
            .more("Records")
            .help("For records with the same plot, time and species.");
        floor: bool = Param::flag("Negative values are 0", "0")
            .more("Records")
            .cleared_by(TABLE)
            .help("For readings from which a blank has been subtracted.");
        omit: Vec<String> = Param::text("Leave out", 20_000)
            .more("Records")
            .cleared_by(COLUMNS)
            .help("Species or columns that are no part of the community, divided by commas. first:last stands for a run of columns.");
        time: String = Param::text("Time", NAME)
            .cleared_by(COLUMNS)
            .help("The column of years, steps or dates; none for row order. Guessed when absent.");
        month: String = Param::text("Month or week", NAME)
            .cleared_by(COLUMNS)
            .help("If time is the year, a column of months, or of weeks or days if its name says so; or none.");
        day: String = Param::text("Day", NAME)
            .cleared_by(COLUMNS)
            .help("A column of days to go with the month; or none.");
        clock: String = Param::text("Time of day", NAME)
            .cleared_by(COLUMNS)
            .help("A column of times of day, to join to the date or the day's number. Guessed when absent.");
        species: String = Param::text("Species", NAME)
            .cleared_by(COLUMNS)
            .help("The column of species names; none for a wide table. Guessed when absent.");
        value: String = Param::text("Abundance", NAME)
            .cleared_by(COLUMNS)
            .help("A long table's column of abundances; none to count its rows. Guessed when absent.");
        group: String = Param::text("Plot", NAME)
            .cleared_by(COLUMNS)
            .help("The column of plots; none for a single plot. Guessed when absent.");
        site: String = Param::text("Within site", 2000)
            .cleared_by(COLUMNS)
            .help("Further columns that name a plot together with group, divided by commas; or none.");
        season: String = Param::text("Season", NAME)
            .cleared_by(COLUMNS)
            .help("A column of seasons, cuts or visits within each time.");
        genus: String = Param::text("Genus", NAME)
            .cleared_by(COLUMNS)
            .help("A column that goes before the species' name.");
        layout: Layout = Param::choice("Layout")
            .cleared_by(TABLE)
            .help("Long has a column of species, wide a column for each, and across has times across the top.");
        melt: Vec<String> = Param::text("Stack columns", 20_000)
            .cleared_by(COLUMNS)
            .help("Columns of numbers, as in A1:H12 or a,b,c, that become one, called cells, beside a column called heading; or none. Guessed when absent.");
        split: Vec<String> = Param::text("Split labels", 2000)
            .cleared_by(COLUMNS)
            .help("Such as heading:_, sample:last - or well:digits, which makes the columns “well part 1”, “well part 2”; or none. Guessed when absent.");
        apart: bool = Param::flag("Species were grown apart", "0")
            .more("Records")
            .cleared_by(TABLE)
            .help("Each species in each plot is a plot of its own.");
        merge: Vec<String> = Param::text("Merge spellings in", 2000)
            .cleared_by(TABLE)
            .help("Columns whose labels are the same if they differ only in case, spaces, full stops or underscores; 1 for all.");
        header: Option<usize> = Param::whole("Line of the headings", [0, 100_000], "")
            .more("File")
            .cleared_by(TABLE)
            .help("Counted as in the file; 0 if there are none. Worked out when absent.");
        heads: Option<usize> = Param::whole("Rows of headings", [1, 50], "")
            .more("File")
            .cleared_by(TABLE)
            .help("With species in rows, how many rows describe the samples. Worked out when absent.");
        fill: bool = Param::flag("Fill merged cells", "0")
            .more("File")
            .cleared_by(TABLE)
            .help("An empty time, plot or species is the same as the one before.");
        dates: TimeOrder = Param::choice("Dates")
            .more("Records")
            .cleared_by(TABLE)
            .help("Needed only if no date shows which comes first, or the times are no dates.");
        per: Period = Param::choice("One census is")
            .more("Records")
            .cleared_by(TABLE)
            .help("Groups dated records by month or by year.");
        keep: Vec<String> = Param::text("Keep only", 20_000)
            .more("Records")
            .cleared_by(COLUMNS)
            .help("The only species, or columns of species, to use; divided by commas.");
        also: Vec<String> = Param::text("Also count", 20_000)
            .cleared_by(COLUMNS)
            .help("Species or columns to count, though they look like something else.");
        na: Vec<String> = Param::text("Codes for missing", 1000)
            .more("Records")
            .cleared_by(TABLE)
            .help("Numbers or words that stand for a missing value, divided by commas; none for not even −99.");
        only: file_key::only = file_key::only;
        except: Vec<String> = Param::text("Leave out rows with", 20_000)
            .more("File")
            .cleared_by(TABLE)
            .help("Such as treatment:blank, divided by commas.");
        skip: file_key::skip = file_key::skip;
        encoding: file_key::encoding = file_key::encoding;
        accept: file_key::accept = file_key::accept;
    }
}
