//! What takes any lab from a link to its results.

pub mod blocks;
mod catalogue;
pub mod checks;
pub mod data;
pub mod declaration;
mod dispatch;
pub mod figures;
pub mod file_keys;
mod given;
pub mod halves;
pub mod hand_off;
pub mod idle;
pub mod lattice;
pub mod single;
pub mod task;
mod workbench;

pub use catalogue::Catalogue;
pub use data::Data;
pub use declaration::Lab;
pub use dispatch::{LONGEST_RUN_SECONDS, Study, Ticket};
pub use given::{Given, given};
pub use task::{Animation, Planned, Task};
pub use workbench::Workbench;
