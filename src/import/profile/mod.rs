//! What a table's rows and columns hold, whatever they turn out to mean.

mod across;
mod column;
mod frame;
mod groups;
mod header;
mod selection;
pub mod words;

pub use across::Across;
pub use column::{Kind, Profile, is_missing_code};
pub use frame::{Frame, Source};
pub use groups::Groups;
pub use header::Header;
pub use selection::select;
