//! What a table's rows and columns hold, whatever they turn out to mean.

mod across;
mod column;
mod cut;
mod frame;
mod groups;
mod header;
mod selection;
mod stack;
pub mod words;

pub use across::Across;
pub use column::{Kind, Profile, is_missing_code};
pub use cut::{Cut, split_item};
pub use frame::{Frame, HEADING, Source};
pub use groups::Groups;
pub use header::Header;
pub use selection::{exclude, filter_of, select};
pub use stack::{column_list, heading_rows, listed_columns, tells_apart};
