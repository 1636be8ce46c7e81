//! The keys that both data labs use to find their table.

use crate::scenario::{ANY, Conditions, Param};

choices! { Mark {
    Auto = "auto" => "Work it out",
    Point = "point" => "Point",
    Comma = "comma" => "Comma",
} }

/// What a key that describes the table no longer applies to.
pub const TABLE: &[&str] = &["file", "sheet"];
pub const WITH_FILE: Conditions = &[("file", &[ANY])];

params! {
    key {
        file: Option<String> = Param::text("File", 255)
            .help("The name of the file in use. The file itself never travels in a link.");
        dataset: Option<String> = Param::text("Data set", 100)
            .cleared_by(&["file"])
            .help("The name of a file in the site's own content/data/, which is used as the data.");
        packed: Option<String> = Param::text("File in the link", 40_000)
            .cleared_by(&["file"])
            .help("A small file, gzipped and in URL-safe base64, which may unpack to 2 MB.");
        from: Option<String> = Param::text("From another lab", 60_000)
            .acts(&[("file", &[""])])
            .cleared_by(&["file"])
            .help("A link to another lab, whose community is used in place of a file.");
        sheet: String = Param::text("Sheet", 100)
            .acts(WITH_FILE)
            .cleared_by(&["file"])
            .help("A workbook's sheet, an R object or a table in an archive, by name or by number from 1. Needed if several hold numbers.");
        decimal: Mark = Param::choice("Decimal mark")
            .cleared_by(&["file"])
            .help("Needed only if the file leaves it in doubt, as 1,234 alone does.");
        encoding: String = Param::text("Text encoding", 40)
            .more("File")
            .acts(WITH_FILE)
            .cleared_by(&["file"])
            .help("Such as windows-1250, macintosh or shift_jis. Worked out when absent.");
        only: Vec<String> = Param::text("Only rows with", 4000)
            .more("File")
            .cleared_by(TABLE)
            .help("Such as treatment:control, divided by commas. A row needs one of the values given for each column.");
        skip: bool = Param::flag("Leave out rows that do not fit", "0")
            .more("File")
            .cleared_by(TABLE)
            .help("Rows with too many cells, or without a time, a plot or a species.");
        accept: Vec<String> = Param::text("Doubts settled", 500)
            .cleared_by(TABLE)
            .help("The doubts that the user has answered with “This is right”. They become notices.");
    }
}

part! {
    /// Which table of the user's file is meant, and the doubts about it that are settled.
    FileKeys { file, dataset, packed, sheet, decimal, encoding, accept }
}
