//! The keys that both data labs use to find their table.

use crate::scenario::{ANY, Conditions, Param};

pub const WITH_FILE: Conditions = &[("file", &[ANY])];
pub const FILE: Param = Param::text("file", "File", 255)
    .help("The name of the file in use. The file itself never travels in a link.");
pub const FROM: Param = Param::text("from", "From another lab", 4000)
    .acts(&[("file", &[""])])
    .cleared_by(&["file"])
    .help("A link to another lab, whose community is used in place of a file.");
pub const SHEET: Param = Param::text("sheet", "Sheet", 100)
    .acts(WITH_FILE)
    .cleared_by(&["file"])
    .help("A workbook's sheet, by name or by number from 1. Needed if several hold numbers.");
pub const DECIMAL: Param = Param::choice(
    "decimal",
    "Decimal mark",
    options!["auto" => "Work it out", "point" => "Point", "comma" => "Comma"],
)
.acts(WITH_FILE)
.cleared_by(&["file"])
.help("Needed only if the file leaves it in doubt, as 1,234 alone does.");
