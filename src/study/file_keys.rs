//! The keys that both data labs use to find their table.

use crate::scenario::{ANY, Choose, Conditions, Param};

choices! { Mark {
    Auto = "auto" => "Work it out",
    Point = "point" => "Point",
    Comma = "comma" => "Comma",
} }

/// What a key that describes the table no longer applies to.
pub const TABLE: &[&str] = &["file", "sheet"];
pub const WITH_FILE: Conditions = &[("file", &[ANY])];
pub const FILE: Param = Param::text("file", "File", 255)
    .help("The name of the file in use. The file itself never travels in a link.");
pub const DATASET: Param = Param::text("dataset", "Data set", 100)
    .cleared_by(&["file"])
    .help("The name of a file in the site's own content/data/, which is used as the data.");
pub const PACKED: Param = Param::text("packed", "File in the link", 40_000)
    .cleared_by(&["file"])
    .help("A small file, gzipped and in URL-safe base64, which may unpack to 2 MB.");
pub const FROM: Param = Param::text("from", "From another lab", 4000)
    .acts(&[("file", &[""])])
    .cleared_by(&["file"])
    .help("A link to another lab, whose community is used in place of a file.");
pub const SHEET: Param = Param::text("sheet", "Sheet", 100)
    .acts(WITH_FILE)
    .cleared_by(&["file"])
    .help("A workbook's sheet, an R object or a table in an archive, by name or by number from 1. Needed if several hold numbers.");
pub const DECIMAL: Param = Param::choice("decimal", "Decimal mark", Mark::OPTIONS)
    .cleared_by(&["file"])
    .help("Needed only if the file leaves it in doubt, as 1,234 alone does.");
pub const ENCODING: Param = Param::text("encoding", "Text encoding", 40)
    .more("File")
    .acts(WITH_FILE)
    .cleared_by(&["file"])
    .help("Such as windows-1250, macintosh or shift_jis. Worked out when absent.");
pub const ONLY: Param = Param::text("only", "Only rows with", 4000).more("File").cleared_by(TABLE).help(
    "Such as treatment:control, divided by commas. A row needs one of the values given for each column.",
);
pub const SKIP: Param = Param::flag("skip", "Leave out rows that do not fit", "0")
    .more("File")
    .cleared_by(TABLE)
    .help("Rows with too many cells, or without a time, a plot or a species.");
pub const ACCEPT: Param = Param::text("accept", "Doubts settled", 500)
    .cleared_by(TABLE)
    .help("The doubts that the user has answered with “This is right”. They become notices.");
